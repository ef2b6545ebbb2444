"""Importance measures. Where chances vary with time, each numerator and denominator is averaged."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ramskit.logic import kernel
from ramskit.methods.systems.results import Importance
from ramskit.methods.systems.unavailability import Chances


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
        rows = diagram.evaluate(chances.failed, chances.working, True)
        top = float(chances.average(rows[0]))
        birnbaum, if_failed, if_working = chances.average(rows[2:]).reshape(3, count).tolist()
        critical = chances.average(rows[2 : 2 + count] * chances.failed).tolist()
        total, *parts = (
            chances.average(cuts.weigh(chances.failed, True)).tolist() if cuts else [0.0] * (count + 1)
        )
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


def _ratio(above: float, below: float) -> float | None:
    if below:
        return above / below
    return math.inf if above > 0 else None


def _rank(measures: Importance) -> list[float]:
    # Rounded, so that like components keep the study's order.
    return [
        -float(f"{each or 0:.9e}") for each in (measures.criticality, measures.birnbaum, measures.structural)
    ]
