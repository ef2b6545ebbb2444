"""Polynomials with whole coefficients, in variables that are known by number."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import prod

from ramskit.methods.systems.explain.outline import TooLargeError

# A term is its variables in rising order, each as often as its power: x0²x3 is (0, 0, 3).
Term = tuple[int, ...]
Polynomial = dict[Term, int]

_MOST_PRODUCTS = 20_000


def constant(value: int) -> Polynomial:
    return {(): value} if value else {}


def total(terms: Iterable[tuple[Term, int]]) -> Polynomial:
    """Like terms collected, the lowest degree first."""
    sums: Polynomial = {}
    for term, coefficient in terms:
        sums[term] = sums.get(term, 0) + coefficient
    return {term: sums[term] for term in sorted(sums, key=lambda term: (len(term), term)) if sums[term]}


def complement(a: Polynomial) -> Polynomial:
    """1 - a."""
    return total([((), 1), *((term, -coefficient) for term, coefficient in a.items())])


def product(factors: Iterable[Polynomial]) -> Polynomial:
    result = constant(1)
    for factor in factors:
        if len(result) * len(factor) > _MOST_PRODUCTS:
            raise TooLargeError
        result = total((tuple(sorted(s + t)), c * d) for s, c in result.items() for t, d in factor.items())
    return result


def strike_powers(a: Polynomial) -> Polynomial:
    """A variable is 0 or 1, so x² = x.

    >>> strike_powers({(0, 1): 1, (0, 0, 1): 2})
    {(0, 1): 3}
    """
    return total((tuple(dict.fromkeys(term)), coefficient) for term, coefficient in a.items())


def derivative(a: Polynomial, variable: int) -> Polynomial:
    """Of a polynomial without powers."""
    return total((tuple(v for v in term if v != variable), c) for term, c in a.items() if variable in term)


def evaluate(a: Polynomial, values: Sequence[Fraction]) -> Fraction:
    """In fractions, since the terms lie near 1 and almost cancel."""
    return Fraction(sum(c * prod(values[v] for v in term) for term, c in a.items()))
