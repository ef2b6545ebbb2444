"""The first passage of a large sparse chain in which all that fails is repaired.

After a few repair times the working states' shares stop changing, and from there R(t) is exponential. So
the chain is stepped only that far, however long the time is.
"""

from __future__ import annotations

import math

import numpy as np

from ramskit.logic.sets import Array
from ramskit.methods.reliability.matrices import Poll
from ramskit.methods.reliability.states import FAILED, StateSpace, TooManyStatesError
from ramskit.methods.reliability.survival import Survival, from_chances

MOST_STATES = 30_000
_MOST_WORK, _MOST_STEPS = 2e9, 50_000  # the work is steps times moves
_SETTLED = 1e-13  # the change of any share in one step
_SPREAD = 12  # standard deviations of the number of steps


class SettlingChain:
    def __init__(self, space: StateSpace, poll: Poll) -> None:
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import connected_components

        self.space, self._poll, size = space, poll, len(space.states)
        sources, targets, rates = (np.array(column) for column in zip(*space.moves, strict=True))
        ends = targets == FAILED
        leaving, failing = np.bincount(sources, rates, size), np.bincount(sources[ends], rates[ends], size)
        self._pace = pace = 1.25 * leaving.max()
        jump = csr_array((rates[~ends] / pace, (targets[~ends], sources[~ends])), shape=(size, size))
        stay = 1 - leaving / pace
        # What is drawn at the start splits the states into classes, each of which settles on its own.
        count, classes = connected_components(jump, connection="weak")
        chances = np.array([space.start.get(state, 0.0) for state in range(size)])
        rows, lost = [], space.start[FAILED]
        for step in range(int(min(_MOST_STEPS, _MOST_WORK / len(rates)))):
            rows.append((lost, chances.sum(), chances @ failing))
            after = jump @ chances + stay * chances
            if step % 16 == 15:
                poll()
                self._mass = np.bincount(classes, chances, count)
                self._decay = np.bincount(classes, chances * failing, count) / self._mass.clip(1e-300)
                if np.allclose(after, chances * (1 - self._decay / pace)[classes], _SETTLED, 1e-280):
                    break
            chances, lost = after, lost + rows[-1][2] / pace
        else:
            raise TooManyStatesError
        self._steps = np.array(rows)  # after each: failed, working, and the density of failing

    @property
    def mean(self) -> float:
        with np.errstate(divide="ignore"):
            tail = self._mass[self._mass > 0] / self._decay[self._mass > 0]
        return float(self._steps[:-1, 1].sum() / self._pace + tail.sum())

    def at(self, times: Array) -> Survival:
        return from_chances(*np.array([self._at(time) for time in times.tolist()]).T)

    def _at(self, time: float) -> Array:
        """The number of steps by `time` is Poisson."""
        self._poll()
        mean, last = self._pace * time, len(self._steps) - 1
        logs = np.log1p(-self._decay / self._pace)
        if mean * math.exp(logs.min()) > last + _SPREAD * (math.sqrt(last) + _SPREAD):
            return self._tail((-self._decay * time - last * logs)[None, :])[0]  # type: ignore[no-any-return]
        reach = _SPREAD * (math.sqrt(mean) + _SPREAD)
        counts = np.arange(int(max(0, mean - reach)), int(mean + reach))
        weights = np.append(0, np.log(max(mean, 1e-300) / counts[1:]).cumsum())
        weights = np.exp(weights - weights.max())
        later = self._tail(np.outer(counts[counts > last] - last, logs))
        return np.asarray(weights @ np.vstack([self._steps[counts[counts <= last]], later]) / weights.sum())

    def _tail(self, exponents: Array) -> Array:
        left = np.exp(exponents) * self._mass
        failed = self._steps[-1, 0] - np.expm1(exponents) @ self._mass
        return np.column_stack([failed, left.sum(axis=1), left @ self._decay])
