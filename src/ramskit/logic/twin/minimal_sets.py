"""Rauzy's minimal solutions: from one module of a BDD to the ZDD of its minimal sets."""

from __future__ import annotations

from ramskit.logic.twin.store import STEPS_BETWEEN_POLLS, Forest, Store

_START, _AGAIN, _JOIN = range(3)


class TooManySteps(Exception):
    pass


class Minimiser:
    def __init__(self, diagram: Forest, resting: list[bool], monotone: bool, most_steps: int) -> None:
        self.store, self.steps_left = Store(diagram.budget), most_steps
        self._nodes, self._resting, self._monotone = diagram.nodes, resting, monotone

    def solve(self, root: int) -> int:
        """The minimal sets of inputs that must leave their resting value for `root` to be true."""
        solved, stack = {0: 0, 1: 1}, [root]
        while root not in solved:
            edge = stack[-1]
            level, moved, still = self._nodes[edge >> 1]
            if self._resting[level]:
                moved, still = still, moved
            moved, still = moved ^ edge & 1, still ^ edge & 1
            if still not in solved:
                stack.append(still)
            elif solved[still] == 1:
                solved[stack.pop()] = 1
            elif moved not in solved:
                stack.append(moved)
            else:
                self._step()
                others = solved[still]
                solved[stack.pop()] = self._make(level, self._without(solved[moved], others), others)
        return solved[root]

    def _step(self) -> None:
        self.steps_left -= 1
        if self.steps_left < 0:
            raise TooManySteps
        if not self.steps_left % STEPS_BETWEEN_POLLS:
            self.store.poll()

    def _make(self, level: int, high: int, low: int) -> int:
        return self.store.find_or_add((level, high, low)) if high else low

    def _without(self, left: int, right: int) -> int:
        """The sets of `left` that hold no set of `right`. In a monotone function, only an equal one can."""
        nodes, memo = self.store.nodes, self.store.memo
        tasks: list[tuple[int, int, int]] = [(_START, left, right)]
        results: list[int] = []
        while tasks:
            stage, left, right = tasks.pop()
            if stage == _JOIN:
                low = results.pop()
                results[-1] = memo[left, right] = self._make(nodes[left >> 1][0], results[-1], low)
                continue
            if stage == _AGAIN:
                left = results.pop()
            level, high, low = nodes[left >> 1]
            while left > 1 and nodes[right >> 1][0] < level:
                right = nodes[right >> 1][2]
            if left in (0, right) or right == 1:
                results.append(0)
            elif right == 0 or left == 1:
                results.append(left)
            elif (left, right) in memo:
                results.append(memo[left, right])
            else:
                self._step()
                _, shared, rest = nodes[right >> 1] if nodes[right >> 1][0] == level else (0, 0, right)
                tasks += [(_JOIN, left, right), (_START, low, rest)]
                if not self._monotone:
                    tasks.append((_AGAIN, 0, rest))
                tasks.append((_START, high, shared))
        return results[0]
