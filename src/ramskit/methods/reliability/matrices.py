"""Small Markov chains as dense matrices. The last state absorbs, and a matrix of rates has a zero diagonal.

Nothing here subtracts, so a chance of 1e-12 keeps its digits however far apart the rates are. A general
matrix exponential or linear solver is accurate only beside the largest entry.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ramskit.logic.sets import Array

Poll = Callable[[], None]

_JUMPS_A_STEP, _TERMS = 0.125, 12  # a step so short that more jumps than this in it are beyond rounding


def _no_limit() -> None:
    """For work that is always brief."""


def transition(rates: Array, time: float, poll: Poll = _no_limit) -> tuple[Array, Array]:
    """From each state: the chance of each state after `time`, and the mean time spent unabsorbed."""
    jump, pace = _uniform(rates, time)
    doublings = max(4, math.ceil(math.log2(pace * time / _JUMPS_A_STEP)))
    weights = _poisson(np.array([pace * time / 2**doublings]))[0]
    step = _series(np.eye(len(rates)), jump, weights[None, :])
    alive, spent = np.append(np.ones(len(rates) - 1), 0), np.zeros(len(rates))
    for jumps in range(_TERMS):
        spent += alive * weights[jumps + 1 :].sum() / pace
        alive = jump @ alive
    for _ in range(doublings):
        poll()
        spent, step = spent + step @ spent, squared(step)
    return step, spent


def advance(rates: Array, chances: Array, times: Array, poll: Poll = _no_limit) -> Array:
    """Each row of `chances` after its own time."""
    jump, pace = _uniform(rates, float(times.max(initial=0)))
    length = 2.0 ** math.floor(math.log2(_JUMPS_A_STEP / pace))  # a power of two divides times exactly
    steps = np.floor(times / length)
    chances = _series(chances, jump, _poisson(pace * (times - steps * length)))
    if not steps.any():
        return chances
    step = _series(np.eye(len(rates)), jump, _poisson(np.array([pace * length])))
    return repeat(step, chances, steps, poll)


def repeat(step: Array, chances: Array, counts: Array, poll: Poll = _no_limit) -> Array:
    """Each row of `chances` after its own whole number of steps."""
    chances = chances.copy()
    while True:
        poll()
        counts, odd = np.divmod(counts, 2)
        chances[odd > 0] = chances[odd > 0] @ step
        if not counts.any():
            return chances
        step = squared(step)


def squared(step: Array) -> Array:
    """Rows are scaled back to 1, or rounding would double with each squaring."""
    twice: Array = step @ step
    twice[twice < 1e-150] = 0  # products of these would be subnormal, and very slow
    twice /= twice.sum(axis=1, keepdims=True)
    return twice


def mean_times(moves: Array, spent: Array) -> Array:
    """The mean time to absorption from each other state, by Grassmann, Taksar and Heyman's elimination.

    `moves` are rates, with `spent` all 1, or the chances of a step in which `spent` passes.
    """
    moves, spent, count = moves.copy(), spent[:-1].astype(float), len(moves) - 1
    leaving = np.zeros(count)
    with np.errstate(all="ignore"):
        for at in range(count):
            leaving[at] = moves[at, at + 1 :].sum()
            users = at + 1 + np.flatnonzero(moves[at + 1 : -1, at])
            share = moves[users, at] / leaving[at]
            moves[users, at + 1 :] += np.outer(share, moves[at, at + 1 :])
            spent[users] += share * spent[at]
        times = np.zeros(count)
        for at in reversed(range(count)):
            times[at] = (spent[at] + moves[at, at + 1 : -1] @ times[at + 1 :]) / leaving[at]
    return np.where(np.isnan(times), np.inf, times)  # the way out was too unlikely for a float


def _uniform(rates: Array, longest: float) -> tuple[Array, float]:
    """The chain as jumps that come at one pace, some of which lead nowhere."""
    leaving = rates.sum(axis=1)
    pace = 1.25 * float(leaving.max()) or 1 / (longest or 1)
    return rates / pace + np.diag(1 - leaving / pace), pace


def _poisson(means: Array) -> Array:
    ratios = np.column_stack([np.exp(-means), means[:, None] / np.arange(1, _TERMS + 1)])
    return np.cumprod(ratios, axis=1)


def _series(chances: Array, jump: Array, weights: Array) -> Array:
    total = chances * weights[:, :1]
    for jumps in range(1, _TERMS + 1):
        chances = chances @ jump
        total += chances * weights[:, jumps, None]
    return total
