"""Races variable orders on one module, dropping the slow ones early.

Work is counted in the kernel's steps and never in seconds, so the same order wins on every run.
"""

from __future__ import annotations

from functools import partial

from ramskit.logic import kernel
from ramskit.logic.limits import UNLIMITED
from ramskit.logic.modules import Part
from ramskit.logic.orders import candidate_orders
from ramskit.logic.threads import side_by_side

_FIRST_STEPS = 50_000


class _Runner:
    def __init__(self, order: list[int]) -> None:
        self.order = order
        self.builder: kernel.Builder | None = None
        self.gates_done = 0


class Race:
    """Starts with a short run of one order, which is enough for most modules."""

    def __init__(self, part: Part, budget: kernel.Budget) -> None:
        self.part, self._budget = part, budget
        self.winner: kernel.Builder | None = None
        self._circuit = kernel.Circuit(len(part.leaves), part.gates)
        self._orders = candidate_orders(part, self._circuit)
        self._runners = [_Runner(next(self._orders))]
        self._width = UNLIMITED
        self._until = _FIRST_STEPS
        self._round(self._runners)

    def run(self, most_steps: int = UNLIMITED) -> None:
        """Goes on until there is a winner, or for `most_steps`. Raises MemoryError if no order fits."""
        self._runners += map(_Runner, self._orders)
        while not self.winner and self._until < most_steps:
            if not self._runners:
                raise MemoryError
            self._until = min(2 * self._until, most_steps)
            self._round(self._runners[: self._width])

    def give_up(self) -> None:
        self._runners = []

    def _round(self, field: list[_Runner]) -> None:
        side_by_side([partial(self._lap, runner, field) for runner in field], self._budget)
        finished = [runner.builder for runner in field if runner.builder and runner.builder.done]
        if finished:
            self.winner = min(finished, key=lambda builder: builder.steps)
            self._runners = []
            return
        self._runners[: len(field)] = sorted(field, key=lambda runner: -runner.gates_done)
        if not all(runner.builder for runner in field):
            # Out of memory. From here each order has all of it in turn, the most promising first.
            if len(field) == 1:
                del self._runners[0]
            self._width = 1
        elif self._until > 500_000:
            self._width = min(self._width, 2)
        for runner in self._runners[self._width :]:
            runner.builder = None

    def _lap(self, runner: _Runner, field: list[_Runner]) -> None:
        try:
            builder = runner.builder = runner.builder or kernel.Builder(
                self._circuit, runner.order, self._budget
            )
            try:
                builder.run(self._until)
            finally:
                runner.gates_done = builder.gates_done
        except MemoryError:
            runner.builder = None
            return
        if builder.done:
            for other in field:
                if rival := other.builder:
                    rival.cut_short(builder.steps + 1)
