"""The patterns of data whose likelihood has no finite maximum, known before any step is taken."""

from __future__ import annotations

import numpy as np

from ramskit.errors import Problem
from ramskit.methods.life.results import NoMaximum
from ramskit.model.life_data import LifeData
from ramskit.words import Message


def refusal(reason: str, fix: str, **values: object) -> NoMaximum:
    return NoMaximum(Problem(Message(f"likelihood.{reason}", **values), fix=Message(f"likelihood.{fix}")))


def require_maximum(data: LifeData, *, logarithmic: bool, free_spread: bool, stressed: bool) -> None:
    if data.running.all():
        raise refusal("no_failures", "no_failures_fix")
    first, last = float(data.upper.min()), float(data.lower.max())
    if logarithmic and first == 0:
        raise refusal("failure_at_zero", "failure_at_zero_fix")
    if not (data.lower > data.entry).any():
        raise refusal("no_exposure", "no_exposure_fix")
    if free_spread and last <= first:
        if data.inspected.any():
            raise refusal("overlapping", "fix_shape", time=first)
        raise refusal("only_failure_last" if data.failures == 1 else "all_equal", "fix_shape", time=first)
    if stressed and data.stress is not None:
        tested, failed = data.stress[data.lower > data.entry], data.stress[~data.running]
        tested = np.concatenate([tested, failed])
        if tested.min() == tested.max():
            raise refusal("one_stress", "stress_fix")
        if failed.min() == failed.max() and failed[0] in (tested.min(), tested.max()):
            raise refusal("separated", "stress_fix", value=float(failed[0]))


def require_ages(data: LifeData, wanted: int) -> None:
    found = len(np.unique(data.upper[~data.running]))
    if found < wanted:
        raise refusal("few_failures", "plain_weibull", wanted=wanted, found=found)
