"""Headers, their units, and the roles that they name."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

# For each role, the folded headers that name it.
Roles = Mapping[str, frozenset[str]]

_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "#": " number ", "°": " "})
_UNITS = {
    "s": "s sec secs seconds sek sekunder",
    "min": "min mins minutes minutter",
    "h": "h hr hrs hour hours t timer driftstimer",
    "d": "d day days dag dager dogn",
    "weeks": "wk wks week weeks uke uker",
    "months": "mo month months mnd maneder",
    "years": "y yr yrs year years ar",
    "km": "km kilometres kilometers kilometer",
    "miles": "mi miles",
    "cycles": "cycle cycles sykluser sykler",
    "kilocycles": "kcycles kilocycles",
    "revolutions": "revolutions revs omdreininger",
    "demands": "demands",
}
UNITS = {word: unit for unit, words in _UNITS.items() for word in words.split()}
_BRACKETS = re.compile(r"(.*?)[(\[]([^)\]]*)[)\]](.*)")


def fold(text: str) -> str:
    """Text without case, accents or punctuation.

    >>> fold("TimeToFailure"), fold(" Leverandør_nr. ")
    ('time to failure', 'leverandor nr')
    """
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text).casefold().translate(_LETTERS)
    text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", text))


def spellings(text: str) -> frozenset[str]:
    """The folded forms of headers listed with commas between."""
    return frozenset(fold(each) for each in text.split(","))


class Header(NamedTuple):
    """`name` is folded, without the unit. `note` is what stood in brackets, and `unit` a known unit."""

    text: str
    name: str
    note: str = ""
    unit: str = ""

    @classmethod
    def of(cls, text: str) -> Header:
        """
        >>> Header.of("Time (h)")[1:], Header.of("age_in_days")[1:], Header.of("Hours")[1:]
        (('time', 'h', 'h'), ('age', '', 'd'), ('hours', '', 'h'))
        """
        if bracketed := _BRACKETS.fullmatch(text[:200]):
            note = bracketed[2].strip()
            unit = UNITS.get(fold(note).removeprefix("in "), "")
            return cls(text, fold(f"{bracketed[1]} {bracketed[3]}") or fold(note), note, unit)
        words = fold(text[:200]).split()
        if len(words) > 1 and words[-1] in UNITS and words[-2] not in ("or", "f"):
            name = words[:-2] if words[-2] in ("in", "i") else words[:-1]
            return cls(text, " ".join(name), "", UNITS[words[-1]])
        return cls(
            text, " ".join(words), "", next((UNITS[w] for w in words if len(w) > 1 and w in UNITS), "")
        )

    def roles(self, roles: Roles) -> list[str]:
        """The roles that it may name. The whole header goes before the header without its unit."""
        for name in (fold(self.text[:200]), self.name):
            if found := [role for role, names in roles.items() if name and name in names]:
                return found
        return []
