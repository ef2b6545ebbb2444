"""The probability of one Boolean function of components: exact, or bounds where a limit is met."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np

from ramskit.logic import kernel
from ramskit.logic.agenda import Agenda
from ramskit.logic.graph import Graph
from ramskit.logic.solve import Limit
from ramskit.methods.systems.unavailability import Chances


class Probability:
    """Goes on the agenda when made, and is solved when first read."""

    def __init__(
        self,
        graph: Graph,
        root: int,
        chances: Chances,
        agenda: Agenda,
        announce: Callable[[], None] = lambda: None,
    ) -> None:
        self._chances = chances
        self.settled = settled_events(chances)
        typical = chances.average(chances.failed).tolist()
        self.task = agenda.add(graph, graph.given(root, self.settled), len(typical), typical, announce)

    @property
    def stopped_by(self) -> Limit | None:
        return self.task.solution.stopped_by

    @cached_property
    def upper(self) -> tuple[float, float]:
        """The probability or its upper bound, and one minus that."""
        diagram = self.task.solution.upper
        return average_of(diagram, self._chances) if diagram else (1.0, 0.0)

    @cached_property
    def bounds(self) -> tuple[float, float]:
        if not self.stopped_by:
            return self.upper[0], self.upper[0]
        diagram = self.task.solution.lower
        return average_of(diagram, self._chances)[0] if diagram else 0.0, self.upper[0]


def settled_events(chances: Chances) -> dict[int, bool]:
    """Those of probability 0 or 1, which are constants to a probability, though not to cut sets."""
    varies = np.logical_and(chances.failed.any(axis=1), chances.working.any(axis=1))
    return {at: bool(chances.failed[at, 0]) for at in np.flatnonzero(~varies).tolist()}


def average_of(diagram: kernel.Diagram, chances: Chances) -> tuple[float, float]:
    """The chance of true and of false."""
    true, false = chances.average(diagram.evaluate(chances.failed, chances.working))
    return min(float(true), 1.0), min(float(false), 1.0)
