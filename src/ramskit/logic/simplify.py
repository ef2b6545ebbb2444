"""Rewrites a function into an equal one whose decision diagram is cheaper. Each pass is linear."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable

from ramskit.logic.graph import AND, TRUE, Graph

# Literals known to hold are passed down only while they are few, to stay linear.
_MOST_KNOWN = 256
_MOST_ROUNDS = 4


def simplify(graph: Graph, root: int, poll: Callable[[], None] = lambda: None) -> tuple[Graph, int]:
    """A new graph with the same variables, and the function's literal in it."""
    graph, root = _merge_nested(graph, root)
    for _ in range(_MOST_ROUNDS):
        size = len(graph.nodes)
        for rewrite in (_use_siblings, _factor, _merge_nested):
            poll()
            graph, root = rewrite(graph, root)
        if len(graph.nodes) == size:
            break
    return _group_companions(graph, root)


def _merge_nested(old: Graph, root: int) -> tuple[Graph, int]:
    """An AND that only one other AND uses becomes part of it."""
    nodes, uses = old.nodes, old.uses(root)
    merged = {
        literal
        for index in uses
        if nodes[index][0] == AND
        for literal in nodes[index][2]
        if not literal & 1 and uses[literal >> 1] == 1 and nodes[literal >> 1][0] == AND
    }
    new, moved = Graph(), {0: 0}
    for index in uses:
        if 2 * index in merged:
            continue
        operator, number, inputs = nodes[index]
        literals, stack = [], list(inputs)
        while stack:
            literal = stack.pop()
            if literal in merged:
                stack += nodes[literal >> 1][2]
            else:
                literals.append(moved[literal >> 1] ^ literal & 1)
        moved[index] = new.gate(operator, number, literals)
    return new, moved[root >> 1] ^ root & 1


def _use_siblings(old: Graph, root: int) -> tuple[Graph, int]:
    """In `a AND f(a)`, f matters only while a holds. A gate may assume what all its users let it."""
    nodes, uses = old.nodes, old.uses(root)
    nothing: frozenset[int] = frozenset()
    known, inputs_of = {root >> 1: nothing}, {}
    for index in reversed(uses):
        operator, _, inputs = nodes[index]
        if not inputs:
            continue
        holds = known.pop(index)
        inputs_of[index] = [
            TRUE if each in holds else TRUE ^ 1 if each ^ 1 in holds else each for each in inputs
        ]
        if operator == AND and len(holds) < _MOST_KNOWN:
            holds = holds.union([each for each in inputs if uses[each >> 1] > 1][:_MOST_KNOWN])
        for literal in inputs:
            if nodes[child := literal >> 1][2]:
                known[child] = known[child] & holds if child in known else holds
    new, moved = Graph(), {0: 0}
    for index in uses:
        operator, number, _ = nodes[index]
        literals = [moved[each >> 1] ^ each & 1 for each in inputs_of.get(index, ())]
        moved[index] = new.gate(operator, number, literals)
    return new, moved[root >> 1] ^ root & 1


def _factor(old: Graph, root: int) -> tuple[Graph, int]:
    """`(a OR b) AND (a OR c)` becomes `a OR (b AND c)`."""
    nodes, uses = old.nodes, old.uses(root)
    new, moved = Graph(), {0: 0}
    for index in uses:
        operator, number, inputs = nodes[index]
        literals = [moved[each >> 1] ^ each & 1 for each in inputs]
        if operator == AND:
            own = [
                literal
                for literal, was in zip(literals, inputs, strict=True)
                if literal & 1 and uses[was >> 1] == 1 and new.nodes[literal >> 1][0] == AND
            ]
            if len(own) > 1:
                literals = [*set(literals).difference(own), *_factored(new, own)]
        moved[index] = new.gate(operator, number, literals)
    return new, moved[root >> 1] ^ root & 1


def _factored(graph: Graph, negated_terms: list[int]) -> list[int]:
    """Negated ANDs, joined by the inputs that most of them share."""
    terms = {literal: set(graph.nodes[literal >> 1][2]) for literal in negated_terms}
    holders = defaultdict(list)
    for literal, inputs in terms.items():
        for each in inputs:
            holders[each].append(literal)
    joined = []
    for candidates in sorted(holders.values(), key=len, reverse=True):
        group = [literal for literal in candidates if literal in terms]
        if len(group) > 1:
            parts = [terms.pop(literal) for literal in group]
            common = set.intersection(*parts)
            rest = graph.any_of([graph.all_of(part - common) for part in parts])
            joined.append(graph.all_of([*common, rest]) ^ 1)
    return [*terms, *joined]


def _group_companions(old: Graph, root: int) -> tuple[Graph, int]:
    """Inputs that always stand together, in several ANDs, become one."""
    nodes, uses = old.nodes, old.uses(root)
    users = defaultdict(list)
    for index in uses:
        if nodes[index][0] == AND:
            for literal in nodes[index][2]:
                users[literal].append(index)
    companions = defaultdict(list)
    for literal, indexes in users.items():
        if len(indexes) > 1:
            companions[tuple(indexes)].append(literal)
    group_of = {literal: group for group in companions.values() if len(group) > 1 for literal in group}
    new, moved = Graph(), {0: 0}
    for index in uses:
        operator, number, inputs = nodes[index]
        literals = []
        for literal in inputs:
            if operator != AND or literal not in group_of:
                literals.append(moved[literal >> 1] ^ literal & 1)
            elif literal == group_of[literal][0]:
                literals.append(new.all_of([moved[each >> 1] ^ each & 1 for each in group_of[literal]]))
        moved[index] = new.gate(operator, number, literals)
    return new, moved[root >> 1] ^ root & 1
