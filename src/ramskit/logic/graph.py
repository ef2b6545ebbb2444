"""A Boolean function as a graph of gates, each held once, with constants folded as it is built.

A literal is twice a node's index, plus one if negated, so `literal ^ 1` is NOT. An OR is a negated AND of
negations, which halves the rules that work on the graph.
"""

from __future__ import annotations

from collections.abc import Iterable

AND, XOR, VOTE, VARIABLE, CONSTANT = range(5)
FALSE, TRUE = 0, 1

# The operator; a vote's least count or a variable's number; the input literals. Inputs come first in a graph.
Node = tuple[int, int, tuple[int, ...]]


class Graph:
    """
    >>> graph = Graph()
    >>> a, b = graph.variable(0), graph.variable(1)
    >>> graph.any_of([a, a ^ 1]) == TRUE, graph.at_least(2, [a, b, TRUE]) == graph.any_of([b, a])
    (True, True)
    """

    def __init__(self) -> None:
        self.nodes: list[Node] = [(CONSTANT, 0, ())]
        self._literals: dict[Node, int] = {}

    def variable(self, number: int) -> int:
        return self._add((VARIABLE, number, ()))

    def all_of(self, literals: Iterable[int]) -> int:
        inputs = set(literals)
        inputs.discard(TRUE)
        if FALSE in inputs:
            return FALSE
        if len(inputs) < 2:
            return inputs.pop() if inputs else TRUE
        for literal in inputs:
            if literal ^ 1 in inputs:
                return FALSE
        return self._add((AND, 0, tuple(sorted(inputs))))

    def any_of(self, literals: Iterable[int]) -> int:
        return self.all_of([literal ^ 1 for literal in literals]) ^ 1

    def odd_of(self, literals: Iterable[int]) -> int:
        inputs: set[int] = set()
        negated = 0
        for literal in literals:
            negated ^= literal & 1
            inputs ^= {literal & ~1}
        inputs.discard(FALSE)
        if len(inputs) < 2:
            return (inputs.pop() if inputs else FALSE) ^ negated
        return self._add((XOR, 0, tuple(sorted(inputs)))) ^ negated

    def at_least(self, least: int, literals: Iterable[int]) -> int:
        given = list(literals)
        least -= given.count(TRUE)
        inputs = sorted(literal for literal in given if literal > TRUE)
        if not 0 < least <= len(inputs):
            return TRUE if least <= 0 else FALSE
        if least == 1:
            return self.any_of(inputs)
        if least == len(inputs):
            return self.all_of(inputs)
        return self._add((VOTE, least, tuple(inputs)))

    def gate(self, operator: int, number: int, literals: Iterable[int]) -> int:
        """A node of any kind, from its parts."""
        if operator == AND:
            return self.all_of(literals)
        if operator == VARIABLE:
            return self.variable(number)
        if operator == VOTE:
            return self.at_least(number, literals)
        return self.odd_of(literals)

    def uses(self, root: int) -> dict[int, int]:
        """The nodes that `root` reaches, inputs first, and how often each is used."""
        uses, stack = {root >> 1: 1}, [root >> 1]
        while stack:
            for literal in self.nodes[stack.pop()][2]:
                index = literal >> 1
                if index in uses:
                    uses[index] += 1
                else:
                    uses[index] = 1
                    stack.append(index)
        return dict(sorted(uses.items()))

    def is_monotone(self, root: int) -> bool:
        """Whether no variable stands under a negation."""
        seen, stack = {root}, [root]
        while stack:
            literal = stack.pop()
            operator, _, inputs = self.nodes[literal >> 1]
            if operator == XOR or (operator == VARIABLE and literal & 1):
                return False
            fresh = {each ^ literal & 1 for each in inputs} - seen
            seen |= fresh
            stack += fresh
        return True

    def given(self, root: int, values: dict[int, bool]) -> int:
        """The function with some variables fixed."""
        if not values or root <= TRUE:
            return root
        moved: dict[int, int] = {}
        for index in self.uses(root):
            operator, number, inputs = self.nodes[index]
            if operator == VARIABLE and number in values:
                moved[index] = int(values[number])
            else:
                moved[index] = self.gate(operator, number, [moved[each >> 1] ^ each & 1 for each in inputs])
        return moved[root >> 1] ^ root & 1

    def _add(self, node: Node) -> int:
        literal = self._literals.get(node)
        if literal is None:
            literal = self._literals[node] = 2 * len(self.nodes)
            self.nodes.append(node)
        return literal
