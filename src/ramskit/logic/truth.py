"""A function's value in many given cases at once, with one bit of an integer for each case."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import reduce
from operator import and_, xor

from ramskit.logic.graph import AND, VARIABLE, VOTE, Graph

_CASES_AT_ONCE = 8192


def truth(graph: Graph, root: int, variable: Callable[[int], int], cases: int) -> int:
    """The cases in which the function is true, from those in which each variable is."""
    return _truth(graph, root, graph.uses(root), variable, cases)


def _truth(
    graph: Graph, root: int, reached: Iterable[int], variable: Callable[[int], int], cases: int
) -> int:
    every = (1 << cases) - 1
    value: dict[int, int] = {}
    for index in reached:
        operator, number, literals = graph.nodes[index]
        inputs = [value[each >> 1] ^ every if each & 1 else value[each >> 1] for each in literals]
        if operator == VARIABLE:
            value[index] = variable(number)
        elif operator == AND:
            value[index] = reduce(and_, inputs)
        elif operator == VOTE:
            value[index] = _at_least(number, inputs, every)
        else:
            value[index] = reduce(xor, inputs, 0)
    return value[root >> 1] ^ every if root & 1 else value[root >> 1]


def _at_least(least: int, inputs: list[int], every: int) -> int:
    # A binary counter for each case, started so that the input that makes the vote overflows it.
    bits = least.bit_length()
    counter = [every if (1 << bits) - least >> bit & 1 else 0 for bit in range(bits)]
    reached = 0
    for carry in inputs:
        for bit in range(bits):
            counter[bit], carry = counter[bit] ^ carry, counter[bit] & carry
        reached |= carry
    return reached


def sufficient_alone(graph: Graph, root: int, variables: int) -> list[int]:
    """The variables that turn the function true while all others are false: its minimal sets of one."""
    reached = graph.uses(root)
    if _truth(graph, root, reached, lambda _: 0, 1):
        return []
    found = []
    for first in range(0, variables, _CASES_AT_ONCE):
        block = range(first, min(first + _CASES_AT_ONCE, variables))
        alone = {number: 1 << case for case, number in enumerate(block)}
        true = _truth(graph, root, reached, lambda number: alone.get(number, 0), len(block))  # noqa: B023
        found += [number for number, bit in alone.items() if true & bit]
    return found
