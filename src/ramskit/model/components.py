"""Components and how they fail. Times are hours and rates are per hour."""

from __future__ import annotations

from dataclasses import dataclass, field

from ramskit.errors import NOWHERE, Place
from ramskit.model.expressions import Expression


@dataclass(frozen=True)
class State:
    """A house event: known to be failed, or known to work."""

    failed: bool


@dataclass(frozen=True)
class OnDemand:
    probability: float


@dataclass(frozen=True)
class Unrepaired:
    rate: float


@dataclass(frozen=True)
class Repaired:
    """A failure is seen at once, and repaired in an exponential time of mean `mdt`."""

    rate: float
    mdt: float


@dataclass(frozen=True)
class Calculated:
    """The probability of being failed is an expression, which may hold the time and uncertain values."""

    expression: Expression


Failure = State | OnDemand | Unrepaired | Repaired | Calculated


@dataclass(frozen=True)
class Component:
    name: str
    failure: Failure | None = None  # None: no data, so qualitative results only
    label: str = ""
    place: Place = field(default=NOWHERE, compare=False)
    part_of: str = ""  # the common-cause group that made this event, if the user did not write it
