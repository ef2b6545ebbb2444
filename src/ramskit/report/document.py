"""The neutral document that every result becomes, and that every output is made from.

All strings are plain text: an output escapes them. The one exception is `Figure.svg`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Tone = Literal["plain", "good", "caution", "bad"]

# Numbers stay numbers until an output writes them. None is an empty cell.
Cell = str | int | float | None


@dataclass(frozen=True)
class Paragraph:
    text: str
    note: bool = False  # small print


@dataclass(frozen=True)
class Finding:
    """A conclusion in plain words."""

    headline: str
    detail: str = ""
    tone: Tone = "plain"


@dataclass(frozen=True)
class Facts:
    """Names with their values."""

    rows: Sequence[tuple[str, Cell]]


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""


@dataclass(frozen=True)
class Working:
    """Lines of a hand calculation, kept as they are laid out."""

    lines: Sequence[str]


@dataclass(frozen=True)
class Figure:
    svg: str  # a whole <svg> element, its text already escaped
    caption: str = ""


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]


Block = Paragraph | Finding | Facts | Table | Working | Figure | Section


@dataclass(frozen=True)
class Document:
    title: str
    blocks: Sequence[Block]
    subtitle: str = ""
