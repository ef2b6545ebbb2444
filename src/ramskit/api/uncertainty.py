"""What was sampled in a study."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral

from ramskit.errors import InputError, Problem
from ramskit.study.analysis import StudyAnalysis
from ramskit.words import Message


@dataclass(frozen=True)
class Sampling:
    """The last three give, for each item, the number of samples that were not used as they were drawn."""

    samples: int  # asked for
    seed: int
    inputs: tuple[str, ...]
    moved: Mapping[str, int]  # to the edge of the range
    scaled: Mapping[str, int]  # to sum to 1
    left_out: Mapping[str, int]


def sampling_of(analysis: StudyAnalysis) -> Sampling | None:
    found = analysis.uncertainty
    if not found:
        return None
    counts = map(found.counted, ("moved", "scaled", "unusable"))
    return Sampling(found.samples, found.seed, tuple(found.inputs.names.values()), *counts)


def checked_samples(samples: int | None, seed: int) -> tuple[int | None, int]:
    def is_count(value: object, least: int) -> bool:
        return isinstance(value, Integral) and not isinstance(value, bool) and int(value) >= least

    problems = []
    if samples is not None and not is_count(samples, 1):
        problems.append(Problem(Message("uncertainty.not_a_count", value=repr(samples)), item="uncertainty"))
    if not is_count(seed, 0):
        problems.append(Problem(Message("api.not_a_count", value=repr(seed)), item="seed"))
    if problems:
        raise InputError(problems)
    return None if samples is None else int(samples), int(seed)
