"""Cells and users' text, as every output writes them."""

from __future__ import annotations

import re

from ramskit.report.document import Cell, Table
from ramskit.words import count, number

_BREAKS = re.compile(r"[\t\n\r\u2028\u2029]+")
# Control codes, overrides of the writing direction, and what no encoding can hold.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def harmless(text: str) -> str:
    r"""One line of text, with any control character spelt out.

    >>> print(harmless("Pump\n\x1b[2J"))
    Pump \x1b[2J
    """
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], _BREAKS.sub(" ", text))


def written(cell: Cell) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return harmless(cell)
    return count(cell) if isinstance(cell, int) else number(cell)


def numeric_columns(table: Table) -> list[bool]:
    """Which columns hold no text, and so are set flush right."""
    return [not any(isinstance(row[i], str) for row in table.rows) for i in range(len(table.header))]


def without_empty_columns(table: Table) -> Table:
    keep = [i for i in range(len(table.header)) if any(row[i] not in (None, "") for row in table.rows)]
    rows = [[row[i] for i in keep] for row in table.rows]
    return Table([table.header[i] for i in keep], rows, table.caption, table.struck)
