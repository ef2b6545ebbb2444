"""Warnings for the keys that only a simulation follows."""

from __future__ import annotations

from collections.abc import Iterator

from ramskit.errors import Problem
from ramskit.methods.systems.left_out import keeps_its_age, left_out
from ramskit.model.checks_gates import some
from ramskit.model.study import Study
from ramskit.words import Message


def unheeded_keys(study: Study) -> Iterator[Problem]:
    fix = Message("simulation_model.fix_simulate")
    if (crews := study.simulation.crews) and "crews" in left_out(study, study.components.values()):
        message = Message("simulation_model.crews_ignored", crews=crews)
        yield Problem(message, study.simulation.place, "simulation.crews", fix)
    minimal = [each for each in study.components.values() if keeps_its_age(each)]
    if minimal:
        message = Message("simulation_model.minimal_ignored", names=some([each.name for each in minimal]))
        yield Problem(message, minimal[0].place, "components", fix)
