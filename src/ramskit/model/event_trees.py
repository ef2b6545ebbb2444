"""Event trees: what may follow an initiating event, as forks and branches that end in outcomes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from ramskit.errors import NOWHERE, Place
from ramskit.model.systems import Gate, Node


@dataclass(frozen=True, eq=False, slots=True)
class Condition:
    """Holds when `node` has failed, or with `failed` false, when it works."""

    node: Node
    gates: Mapping[str, Gate] = field(default_factory=dict)  # where its names are looked up first
    states: Mapping[str, bool] = field(default_factory=dict)  # house events set on the way here
    failed: bool = True
    place: Place = NOWHERE


@dataclass(frozen=True, eq=False, slots=True)
class Branch:
    """Taken when all its conditions hold, and then with the product of its factors as the chance.

    Factors are independent of all else. One branch or fork may stand at several places in a tree.
    """

    then: Fork | str | None  # a name is an outcome; None is an end that counts towards no outcome
    state: str = ""  # of the barrier, such as "works"
    conditions: tuple[Condition, ...] = ()
    factors: tuple[float, ...] = ()
    place: Place = NOWHERE


@dataclass(frozen=True, eq=False, slots=True)
class Fork:
    barrier: str  # Open-PSA's functional event
    branches: tuple[Branch, ...]
    label: str = ""
    place: Place = NOWHERE


@dataclass(frozen=True)
class Outcome:
    """Open-PSA's sequence."""

    name: str
    label: str = ""
    loss: float | None = None
    place: Place = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Initiator:
    label: str = ""
    frequency: float | None = None  # per hour


@dataclass(frozen=True, eq=False)
class EventTree:
    name: str
    start: Branch
    outcomes: Mapping[str, Outcome] = field(default_factory=dict)  # all that its branches end in
    initiator: Initiator = Initiator()
    barriers: tuple[str, ...] = ()  # from left to right, where the file gives an order
    label: str = ""
    place: Place = NOWHERE


def branches_of(tree: EventTree) -> Iterator[Branch]:
    """Each branch once, in reading order, however many places it stands at."""
    stack, seen = [tree.start], set()
    while stack:
        branch = stack.pop()
        if branch not in seen:
            seen.add(branch)
            yield branch
            if isinstance(branch.then, Fork):
                stack.extend(reversed(branch.then.branches))
