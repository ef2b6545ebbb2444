"""The first passage of a small Markov chain, which tests may reset."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ramskit.logic.sets import Array
from ramskit.methods.reliability import matrices
from ramskit.methods.reliability.states import StateSpace, TooManyStatesError
from ramskit.methods.reliability.survival import Survival, from_chances

MOST_STATES = 800
_MOST_INSTANTS = 20_000
_MOST_WORK = 6e10  # multiplications, which is a few seconds
_PRODUCTS_A_TRANSITION = 30


class Chain:
    """With no tests."""

    def __init__(self, space: StateSpace, poll: matrices.Poll) -> None:
        self.space, self._poll = space, poll
        size = len(space.states) + 1
        self.rates, self.start = np.zeros((size, size)), np.zeros(size)
        for source, target, rate in space.moves:
            self.rates[source, target] += rate
        self.start[list(space.start)] = list(space.start.values())

    def at(self, times: Array) -> Survival:
        chances = self._chances(times)
        return from_chances(chances[:, -1], chances[:, :-1].sum(axis=1), chances @ self.rates[:, -1])

    @cached_property
    def mean_times(self) -> Array:
        """To failure, from each working state."""
        return matrices.mean_times(self.rates, np.ones(len(self.rates)))

    @property
    def mean(self) -> float:
        used = self.start[:-1] > 0
        return float(self.start[:-1][used] @ self.mean_times[used])

    def _chances(self, times: Array) -> Array:
        return matrices.advance(self.rates, np.tile(self.start, (len(times), 1)), times, self._poll)


class TestedChain(Chain):
    """Runs from one test or end of repair to the next. It holds past `span` only if that is a cycle."""

    def __init__(self, space: StateSpace, span: float, poll: matrices.Poll) -> None:
        from ramskit.methods.systems.moments import instants

        super().__init__(space, poll)
        if sum(span / schedule.interval for schedule, _ in space.resets) > _MOST_INSTANTS:
            raise TooManyStatesError
        self.span, grain = span, span * 1e-12
        moments = [instants([schedule], grain, span + grain) for schedule, _ in space.resets]
        ends = np.sort(np.concatenate([*moments, [span]]))
        self.ends = ends[np.diff(ends, prepend=-span) > 2 * grain]
        self._resets: list[list[dict[int, int]]] = [[] for _ in self.ends]
        for times, (_, targets) in zip(moments, space.resets, strict=True):
            for at in np.searchsorted(self.ends, times - 2 * grain).tolist():
                self._resets[at].append(targets)
        self._lengths = [float(f"{length:.11e}") for length in np.diff(self.ends, prepend=0)]
        products = len(self.ends) + _PRODUCTS_A_TRANSITION * len(set(self._lengths))
        if products * max(len(self.rates), 100) ** 3 > _MOST_WORK:
            raise TooManyStatesError
        self._steps = {length: matrices.transition(self.rates, length, poll) for length in set(self._lengths)}

    @cached_property
    def mean_times(self) -> Array:
        return matrices.mean_times(*self._cycle)

    @cached_property
    def _cycle(self) -> tuple[Array, Array]:
        chances, spent = np.eye(len(self.rates)), np.zeros(len(self.rates))
        for at, length in enumerate(self._lengths):
            spent += chances @ self._steps[length][1]
            chances = self._through(chances, at)
        return chances, spent

    def _through(self, chances: Array, at: int) -> Array:
        """From the start of one stretch to just after the tests that end it."""
        self._poll()
        chances = chances @ self._steps[self._lengths[at]][0]
        for targets in self._resets[at]:
            moved = chances[:, list(targets)]
            chances[:, list(targets)] = 0
            np.add.at(chances.T, list(targets.values()), moved.T)
        return chances

    def _chances(self, times: Array) -> Array:
        """At a test's very instant, those just before it."""
        early = times * (1 - 1e-14)
        passed = np.floor(early / self.span)
        stretch = np.searchsorted(self.ends, early - passed * self.span).clip(max=len(self.ends) - 1)
        cycles, rows = np.unique(passed, return_inverse=True)
        now = np.tile(self.start, (len(cycles), 1))
        if cycles.any():
            now = matrices.repeat(self._cycle[0], now, cycles, self._poll)
        chances = np.empty((len(times), len(self.rates)))
        for at in range(stretch.max(initial=0) + 1):
            chances[stretch == at] = now[rows[stretch == at]]
            now = self._through(now, at)
        since = times - passed * self.span - np.append(0, self.ends)[stretch]
        return matrices.advance(self.rates, chances, since.clip(0), self._poll)
