"""Minimal cut and path sets: their counts, the most probable, and the approximations built on them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ramskit.logic import kernel, sets
from ramskit.logic.sets import Array
from ramskit.methods.systems.results import ListedSet, MinimalSets
from ramskit.methods.systems.unavailability import Chances


def summarise(
    family: kernel.Family, names: Sequence[str], chances: Array | None, weights: Array, listed: int
) -> MinimalSets:
    """`chances` are of failing for cut sets, and of working for path sets."""
    by_order = sets.count_by_order(family, len(names))
    ranking = np.full(len(names), 0.5) if chances is None else chances @ weights
    found = []
    for members in sets.most_probable(family, ranking, listed):
        members.sort()
        chance = None if chances is None else float(chances[members].prod(axis=0) @ weights)
        found.append((members, chance))
    # Rounded, so that the order of multiplication does not decide between equals.
    found.sort(key=lambda each: (-float(f"{each[1] or 0:.12e}"), len(each[0]), each[0]))
    return MinimalSets(
        sum(by_order.values()),
        by_order,
        tuple(ListedSet(tuple([names[each] for each in members]), chance) for members, chance in found),
    )


def rare_event(cuts: kernel.Family, chances: Chances) -> float:
    """The sum of the cut sets' probabilities."""
    return float(chances.average(cuts.weigh(chances.failed)[0]))


def min_cut_upper_bound(cuts: kernel.Family, chances: Chances) -> float:
    """1 - the product over the cut sets of (1 - the set's probability)."""
    log_none = sets.log_chance_of_none(cuts, chances.failed, chances.working, floor=-40)
    return float(chances.average(-np.expm1(log_none))) + 0.0


def min_path_lower_bound(paths: kernel.Family, chances: Chances) -> float:
    """The product over the path sets of (1 - the chance that the path works); 0 where below about 1e-43."""
    log_none = sets.log_chance_of_none(paths, chances.working, chances.failed, floor=-100)
    return float(chances.average(np.exp(log_none)))
