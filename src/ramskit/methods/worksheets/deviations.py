"""The deviations that make sense for each parameter of a HAZOP."""

from __future__ import annotations

GUIDE_WORDS = ("no", "less", "more", "part of", "as well as", "reverse", "other than")

SENSIBLE: dict[str, tuple[str, ...]] = {
    "flow": GUIDE_WORDS,
    "pressure": ("less", "more"),
    "temperature": ("less", "more"),
    "level": ("no", "less", "more"),
    "composition": ("less", "more", "part of", "as well as", "other than"),
    "reaction": GUIDE_WORDS,
    "mixing": ("no", "less", "more"),
    "speed": ("no", "less", "more", "reverse"),
    "viscosity": ("less", "more"),
    "ph": ("less", "more"),
    "voltage": ("no", "less", "more", "reverse"),
    "current": ("no", "less", "more", "reverse"),
    "signal": ("no", "less", "more", "part of", "other than"),
    "time": ("less", "more"),
}


def sensible_guide_words(parameter: str) -> tuple[str, ...]:
    """All the guide words for a parameter that is not known, since none can be ruled out."""
    return SENSIBLE.get(parameter.strip().casefold(), GUIDE_WORDS)
