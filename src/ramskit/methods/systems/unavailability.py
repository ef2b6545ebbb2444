"""The chance that components are failed."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ramskit.logic.sets import Array
from ramskit.model.components import Calculated, Failure, OnDemand, Repaired, State, Unrepaired


class Chances(NamedTuple):
    """Of being failed and of working: a row for each component, and a column for each moment."""

    failed: Array
    working: Array
    weights: Array  # of the moments, summing to 1

    def average(self, values: Array) -> Array:
        return values @ self.weights


def chances_of(failures: Sequence[Failure], mission_time: float) -> Chances:
    both = np.array([failed_and_working(failure, mission_time) for failure in failures]).reshape(-1, 2)
    return Chances(both[:, :1].copy(), both[:, 1:].copy(), np.ones(1))


def failed_and_working(failure: Failure, mission_time: float) -> tuple[float, float]:
    """Both chances, since one minus the other would lose a small one.

    Not repaired: 1 - exp(-λt) at the mission time. Repaired: MDT / (MTTF + MDT), at steady state.
    """
    match failure:
        case State(failed):
            return float(failed), float(not failed)
        case OnDemand(probability):
            return probability, 1 - probability
        case Unrepaired(rate):
            return -math.expm1(-rate * mission_time), math.exp(-rate * mission_time)
        case Repaired(rate, mdt):
            return rate * mdt / (1 + rate * mdt), 1 / (1 + rate * mdt)
        case Calculated(expression):
            from ramskit.methods.expressions import Evaluator

            probability = float(Evaluator(mission_time).value(expression))
            return probability, 1 - probability
