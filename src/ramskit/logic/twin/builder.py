"""Builds the BDD of one module in one variable order."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Sequence

from ramskit.logic.graph import AND, XOR
from ramskit.logic.twin.store import STEPS_BETWEEN_POLLS, Budget, Store

# Functions that imply a value, and its negation. They are each other's complement unless pruned.
_Value = tuple[int, int]
_FALSE, _TRUE = (0, 1), (1, 0)


class Circuit:
    """Gates as (operator, least, input literals). Leaves have the first indexes, the output the last."""

    def __init__(self, leaves: int, gates: Sequence[tuple[int, int, Sequence[int]]]) -> None:
        self.leaves, self.gates = leaves, gates

    def order_by_weights(self) -> list[int]:
        """Spreads a weight of 1 down from the output, takes the heaviest leaf away, and repeats."""
        inputs: list[list[int]] = [[] for _ in range(self.leaves)]
        inputs += [[each >> 1 for each in gate[2]] for gate in self.gates]
        left = dict.fromkeys(range(self.leaves))
        order = []
        while left:
            alive = set(left)
            for index in range(self.leaves, len(inputs)):
                inputs[index] = [each for each in inputs[index] if each in alive]
                if inputs[index]:
                    alive.add(index)
            weight = [0.0] * (len(inputs) - 1) + [1.0]
            for index in range(len(inputs) - 1, self.leaves - 1, -1):
                for each in inputs[index]:
                    weight[each] += weight[index] / len(inputs[index])
            order.append(max(left, key=weight.__getitem__))
            del left[order[-1]]
        return order

    def order_by_force(self, start: Sequence[int], rounds: int) -> list[int]:
        """FORCE: moves each leaf and gate to the middle of the gates that it touches, again and again."""
        nets = [[at, *(each >> 1 for each in gate[2])] for at, gate in enumerate(self.gates, self.leaves)]
        touches = Counter(index for net in nets for index in net)
        place = {leaf: float(level) for level, leaf in enumerate(start)}
        for gate, *inputs in nets:
            place[gate] = sum(place[each] for each in inputs) / len(inputs)
        for _ in range(rounds):
            pull = dict.fromkeys(place, 0.0)
            for net in nets:
                middle = sum(place[index] for index in net) / len(net)
                for index in net:
                    pull[index] += middle / touches[index]
            place = {index: rank for rank, index in enumerate(sorted(pull, key=pull.__getitem__))}
        return [index for index in place if index < self.leaves]


class Builder:
    """Can pause, so that several orders can race. Raises TimeoutError or MemoryError past its budget."""

    def __init__(self, circuit: Circuit, order: Sequence[int], budget: Budget) -> None:
        self.order, self.store = list(order), Store(budget)
        self.steps = self.gates_done = 0
        self._circuit = circuit
        self._until, self._cut, self._keep = 0, sys.maxsize, 0
        self._chance: list[float] = []
        self._values = [_FALSE] * circuit.leaves
        for level, leaf in enumerate(order):
            edge = self._make(level, 1, 0)
            self._values[leaf] = edge, edge ^ 1

    @property
    def done(self) -> bool:
        return self.gates_done == len(self._circuit.gates)

    @property
    def nodes(self) -> int:
        return len(self.store.nodes)

    @property
    def exact(self) -> bool:
        return self.output(False) == self.output(True) ^ 1

    def output(self, negated: bool) -> int:
        return self._values[-1][negated]

    def prune_to(self, nodes: int, leaf_probabilities: Sequence[float]) -> None:
        """From now on, cuts each diagram to about `nodes` nodes by dropping its least probable parts."""
        self._keep = max(nodes, 1)
        self._chance = [leaf_probabilities[leaf] for leaf in self.order]

    def cut_short(self, until: int) -> None:
        """Lowers `until` for a run in another thread, and for later ones."""
        self._cut = min(self._cut, until)

    def run(self, until: int) -> bool:
        """Works until done (True), or until about `until` steps have been taken in all."""
        self._until = until
        just_collected = False
        while not self.done:
            try:
                self._values.append(self._gate(*self._circuit.gates[self.gates_done]))
            except _Paused:  # the gate starts again on the next run, and finds its work in the cache
                return False
            except MemoryError:
                if just_collected:
                    raise
                edges = self.store.collect([edge for value in self._values for edge in value])
                self._values = list(zip(edges[::2], edges[1::2], strict=True))
                just_collected = True
            else:
                self.gates_done += 1
                just_collected = False
        self.store.seal()
        return True

    def _gate(self, operator: int, least: int, literals: Sequence[int]) -> _Value:
        inputs = [self._values[each >> 1][:: -1 if each & 1 else 1] for each in literals]
        inputs.sort(key=lambda value: -self.store.nodes[value[0] >> 1][0])
        result = _TRUE if operator == AND else _FALSE
        at_least = [_TRUE] + [_FALSE] * least
        for taken, (yes, no) in enumerate(inputs, 1):
            if operator == AND:
                result = self._both(result, (yes, no))
            elif operator == XOR:
                result = self._either(self._both(result, (no, yes)), self._both(_not(result), (yes, no)))
            else:
                for count in range(min(least, taken), max(0, least - len(inputs) + taken - 1), -1):
                    at_least[count] = self._either(
                        at_least[count], self._both((yes, no), at_least[count - 1])
                    )
                result = at_least[least]
        return result

    def _either(self, left: _Value, right: _Value) -> _Value:
        return _not(self._both(_not(left), _not(right)))

    def _both(self, left: _Value, right: _Value) -> _Value:
        yes, no = self._conjoin(left[0], right[0]), self._conjoin(left[1] ^ 1, right[1] ^ 1) ^ 1
        return (self._pruned(yes), self._pruned(no)) if self._keep else (yes, no)

    def _make(self, level: int, high: int, low: int) -> int:
        if high == low:
            return low
        negated = low & 1  # a low edge is never complemented, which keeps each function unique
        return self.store.find_or_add((level, high ^ negated, low ^ negated)) | negated

    def _conjoin(self, left: int, right: int) -> int:
        nodes, memo = self.store.nodes, self.store.memo
        tasks = [(left, right, -1)]
        results: list[int] = []
        while tasks:
            left, right, level = tasks.pop()
            if left > right:
                left, right = right, left
            if level >= 0:
                low = results.pop()
                results[-1] = memo[left, right] = self._make(level, results[-1], low)
                self._step()
            elif left <= 1:
                results.append(right if left else 0)
            elif left ^ right <= 1:
                results.append(left if left == right else 0)
            elif (known := memo.get((left, right))) is not None:
                results.append(known)
            else:
                a, b = nodes[left >> 1], nodes[right >> 1]
                level = min(a[0], b[0])
                tasks.append((left, right, level))
                for side in (2, 1):
                    tasks.append(
                        (
                            a[side] ^ left & 1 if a[0] == level else left,
                            b[side] ^ right & 1 if b[0] == level else right,
                            -1,
                        )
                    )
        return results[0]

    def _step(self) -> None:
        self.steps += 1
        if not self.steps % STEPS_BETWEEN_POLLS:
            self.store.poll()
        if self.steps > self._until or self.steps > self._cut:
            raise _Paused

    def _pruned(self, root: int) -> int:
        """Keeps the edges through which most probability flows to true, and turns the others to false."""
        parts: dict[int, tuple[int, int, int]] = {}
        stack = [root]
        while stack:
            edge = stack.pop()
            if edge > 1 and edge not in parts:
                level, high, low = self.store.nodes[edge >> 1]
                parts[edge] = level, high ^ edge & 1, low ^ edge & 1
                stack += parts[edge][1:]
        if len(parts) <= self._keep:
            return root
        self.store.poll()
        upwards = sorted(parts.items())
        chance, reach = {0: 0.0, 1: 1.0}, dict.fromkeys([0, 1, *parts], 0.0) | {root: 1.0}
        for edge, (level, high, low) in upwards:
            chance[edge] = self._chance[level] * chance[high] + (1 - self._chance[level]) * chance[low]
        for edge, (level, high, low) in reversed(upwards):
            reach[high] += reach[edge] * self._chance[level]
            reach[low] += reach[edge] * (1 - self._chance[level])
        dropped = sorted(reach[edge] * chance[edge] for edge in parts)[-self._keep - 1]
        rebuilt = {0: 0, 1: 1}
        for edge, (level, high, low) in upwards:
            kept = reach[edge] * chance[edge] > dropped
            rebuilt[edge] = self._make(level, rebuilt[high], rebuilt[low]) if kept else 0
        return rebuilt[root]


class _Paused(Exception):
    pass


def _not(value: _Value) -> _Value:
    return value[1], value[0]
