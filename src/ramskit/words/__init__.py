"""Every phrase that a person reads.

A key is `area.name`, and its text stands in `words/<language>/<area>.py`, in `PHRASES`, as a
`str.format` template. A value may be another `Message`, a float (written by `number`), a whole number
(written by `count`), or a tuple of values (written as "a, b and c"). `{n:one|many}` picks a word by n.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import cache
from importlib import import_module
from string import Formatter
from typing import Any


class Message:
    """A phrase and its values, worded only when someone reads it."""

    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values

    def __str__(self) -> str:
        return say(self.key, **self.values)

    def __repr__(self) -> str:
        return f"Message({self.key!r}, **{self.values!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.key, self.values) == (other.key, other.values)

    def __hash__(self) -> int:
        return hash(self.key)


def say(key: str, /, **values: object) -> str:
    """The phrase `key`, with its values put in."""
    area, _, name = key.partition(".")
    return _FORMATTER.vformat(_phrases(area)[name], (), values)


def number(value: float, digits: int = 4) -> str:
    """A figure as people read it.

    >>> number(0.00337146981), number(1.5549e-6), number(7590.883), number(220134.647)
    ('0.003371', '1.555e-6', '7591', '220135')
    """
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if 10**digits - 0.5 <= abs(value) < 1e9:
        return f"{value:.0f}"
    mantissa, _, exponent = f"{value + 0.0:.{digits}g}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa


def count(value: int) -> str:
    """A whole number, in groups of three from five digits up.

    >>> count(8760), count(130281976), count(2**100)
    ('8760', '130,281,976', '1.268e30')
    """
    if abs(value) >= 10**18:
        from decimal import Decimal

        return f"{Decimal(value):.3e}".replace("+", "")
    return f"{value:,}" if abs(value) >= 10_000 else str(value)


@cache
def _phrases(area: str) -> Mapping[str, str]:
    phrases: Mapping[str, str] = import_module(f"{__name__}.en.{area}").PHRASES
    return phrases


class _Wording(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if "|" in format_spec:
            one, many = format_spec.split("|")
            return one if (len(value) if isinstance(value, tuple) else value) == 1 else many
        if isinstance(value, tuple):
            items = [self.format_field(item, format_spec) for item in value]
            if len(items) < 2:
                return "".join(items)
            return say("common.list", head=", ".join(items[:-1]), last=items[-1])
        if format_spec:
            return format(value, format_spec)
        if isinstance(value, float):
            return number(value)
        return count(value) if isinstance(value, int) else str(value)


_FORMATTER = _Wording()
