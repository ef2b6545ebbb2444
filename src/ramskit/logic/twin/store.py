"""Budgets, and the nodes that are charged to them."""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Iterator
from typing import NamedTuple

TERMINAL_LEVEL = sys.maxsize
STEPS_BETWEEN_POLLS = 4096

# What CPython takes for a node or a cached result: a tuple, its integers and its place in a dict.
_ENTRY_BYTES = 200

Node = tuple[int, int, int]  # level, high edge, low edge


class Budget:
    """Time and memory. One may stand inside another, and then both must hold."""

    def __init__(self, size: int, parent: Budget | None = None) -> None:
        self._size, self._parent, self._deadline = size, parent, math.inf
        self.used = 0

    def allow(self, seconds: float) -> None:
        self._deadline = time.monotonic() + seconds

    @property
    def room(self) -> int:
        return max(0, min(budget._size - budget.used for budget in self._chain()))

    def poll(self) -> None:
        if any(time.monotonic() >= budget._deadline for budget in self._chain()):
            raise TimeoutError

    def charge(self, size: int) -> None:
        if size > 0 and size > self.room:
            raise MemoryError
        for budget in self._chain():
            budget.used += size

    def _chain(self) -> Iterator[Budget]:
        budget: Budget | None = self
        while budget:
            yield budget
            budget = budget._parent


class Charged:
    """Holds nodes, and gives its memory back to the budget when it goes."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.nodes: list[Node] = [(TERMINAL_LEVEL, 0, 0)]
        self._charged = 0

    def settle(self, other_entries: int = 0) -> None:
        size = (len(self.nodes) + other_entries) * _ENTRY_BYTES
        self.budget.charge(size - self._charged)
        self._charged = size

    def __del__(self) -> None:
        self.budget.charge(-self._charged)


class Store(Charged):
    """The nodes of a diagram under construction, each held once, and a cache of results."""

    def __init__(self, budget: Budget) -> None:
        super().__init__(budget)
        self._edges: dict[Node, int] = {}
        self.memo: dict[tuple[int, int], int] = {}

    def find_or_add(self, node: Node) -> int:
        edge = self._edges.get(node)
        if edge is None:
            edge = self._edges[node] = 2 * len(self.nodes)
            self.nodes.append(node)
        return edge

    def poll(self) -> None:
        self.settle(len(self.memo))
        self.budget.poll()

    def seal(self) -> None:
        self._edges, self.memo = {}, {}
        self.settle()

    def collect(self, roots: list[int]) -> list[int]:
        """Keeps only what the roots reach, and returns their new edges."""
        kept = self.nodes[:1]
        roots = self.export(roots, kept)
        self.nodes[:] = kept
        self._edges, self.memo = {node: 2 * number for number, node in enumerate(kept)}, {}
        self.settle()
        return roots

    def export(self, roots: list[int], target: list[Node]) -> list[int]:
        reached = {root >> 1 for root in roots}
        for number in range(len(self.nodes) - 1, 0, -1):
            if number in reached:
                reached.update(edge >> 1 for edge in self.nodes[number][1:])
        moved = {0: 0}
        for number in sorted(reached - {0}):
            level, high, low = self.nodes[number]
            moved[number] = 2 * len(target)
            target.append((level, moved[high >> 1] | high & 1, moved[low >> 1] | low & 1))
        return [moved[root >> 1] | root & 1 for root in roots]


class Module(NamedTuple):
    inputs: list[int]  # the signal of each level
    numbers: range  # of its nodes
    root: int


class Forest(Charged):
    """A finished diagram: modules whose levels test signals.

    A signal is a variable's index, or the number of variables plus an earlier module's index. The last
    module is the whole. Every other signal feeds one level at most.
    """

    def __init__(self, variables: int, budget: Budget) -> None:
        super().__init__(budget)
        self.variables = variables
        self.modules: list[Module] = []

    @property
    def size(self) -> int:
        return len(self.nodes)

    def append(self, store: Store, root: int, inputs: list[int]) -> int:
        begin = len(self.nodes)
        [root] = store.export([root], self.nodes)
        self.modules.append(Module(inputs, range(begin, len(self.nodes)), root))
        self.settle()
        return self.variables + len(self.modules) - 1
