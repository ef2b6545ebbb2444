"""Components and how they fail. Times are hours and rates are per hour."""

from __future__ import annotations

from dataclasses import dataclass, field

from ramskit.errors import NOWHERE, Place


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


Failure = State | OnDemand | Unrepaired | Repaired


@dataclass(frozen=True)
class Component:
    name: str
    failure: Failure | None = None  # None: no data, so qualitative results only
    label: str = ""
    place: Place = field(default=NOWHERE, compare=False)
