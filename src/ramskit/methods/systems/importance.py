"""Importance measures, and the frequency that follows from them.

Where chances vary with time, each numerator and denominator is averaged.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ramskit.logic import kernel
from ramskit.methods.systems.results import Importance
from ramskit.methods.systems.unavailability import Chances
from ramskit.model.components import Ageing, Failure, Repaired, Tested


def importance(
    diagram: kernel.Diagram, cuts: kernel.Family | None, names: Sequence[str], chances: Chances | None
) -> dict[str, Importance]:
    """Most important first.

    birnbaum        Q0 given i failed - Q0 given i working; `structural` is that with every q = 1/2
    criticality     birnbaum q_i / Q0
    fussell_vesely  the share of the rare-event sum from cut sets that hold i
    raw, rrw        Q0 given i failed / Q0; Q0 / Q0 given i working
    """
    count = len(names)
    half = np.full((count, 1), 0.5)
    structural = diagram.evaluate(half, half, True)[2 : 2 + count, 0].tolist()
    if chances is None:
        measures = [Importance(None, None, None, None, None, each) for each in structural]
    else:
        effects, critical_sum, shares = np.zeros(2 + 3 * count), np.zeros(count), np.zeros(1 + count)
        for columns, failed, working in chances.blocks():
            rows, weights = diagram.evaluate(failed, working, True), chances.weights[columns]
            effects += rows @ weights
            critical_sum += (rows[2 : 2 + count] * failed) @ weights
            if cuts:
                shares += cuts.weigh(failed, True) @ weights
        top, critical = float(effects[0]), critical_sum.tolist()
        birnbaum, if_failed, if_working = effects[2:].reshape(3, count).tolist()
        total, *parts = shares.tolist()
        measures = [
            Importance(
                birnbaum[at],
                _ratio(critical[at], top),
                _ratio(parts[at], total),
                _ratio(if_failed[at], top),
                _ratio(top, if_working[at]),
                structural[at],
            )
            for at in range(count)
        ]
    return dict(sorted(zip(names, measures, strict=True), key=lambda each: _rank(each[1])))


def knows_frequency(chances: Chances) -> bool:
    return not any(np.isnan(rate).any() for rate in chances.rates if not isinstance(rate, float))


def top_frequency(diagram: kernel.Diagram, chances: Chances) -> float:
    """F0, the sum over i of birnbaum_i(t) w_i(t), averaged as Q0 is."""
    if not any(rate if isinstance(rate, float) else rate.any() for rate in chances.rates):
        return 0.0
    total = 0.0
    for columns, failed, working in chances.blocks():
        birnbaum = diagram.evaluate(failed, working, True)[2 : 2 + len(failed)]
        # A density may be infinite at time 0, which counts for nothing where the component is not critical.
        terms = birnbaum * np.where(birnbaum == 0, 0.0, chances.frequency_in(columns))
        total += float(terms.sum(axis=0) @ chances.weights[columns])
    return total


def is_restored(failure: Failure) -> bool:
    return isinstance(failure, Repaired | Tested) or (
        isinstance(failure, Ageing) and failure.repair is not None
    )


def _ratio(above: float, below: float) -> float | None:
    if below:
        return above / below
    return math.inf if above > 0 else None


def _rank(measures: Importance) -> list[float]:
    # Rounded, so that like components keep the study's order.
    return [
        -float(f"{each or 0:.9e}") for each in (measures.criticality, measures.birnbaum, measures.structural)
    ]
