"""The simulation that `analyse` includes for a study with a `simulation` section."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from ramskit.errors import InputError, Problem
from ramskit.logic.limits import Limits
from ramskit.methods.maintenance.item import Policy
from ramskit.methods.simulation.building import build_plan
from ramskit.methods.simulation.chunks import work_per_run
from ramskit.model.study import Study
from ramskit.study.gathering import LONG_RUN
from ramskit.study.simulation import Options, Progress, StudySimulation, simulate_study
from ramskit.words import Message


def simulate_within(
    study: Study,
    names: Iterable[str],
    policies: list[Policy],
    limits: Limits,
    tell: Callable[[Message], None],
) -> StudySimulation:
    """What cannot be simulated, or not in the time left, is a warning: the analysis stands without it."""
    # The seed is fixed, since `analyse` gives the same answer each time.
    horizon, seed = study.simulation.horizon or study.mission_time, study.simulation.seed or 0
    fix = Message("simulation_model.fix_no_limit")
    warnings: list[Problem] = []
    ready: list[str] = []

    def watch(now: Progress) -> bool:
        tell(Message("simulation_model.working", name=now.system, runs=now.runs))
        return not limits.left

    with limits.spending():
        for name in names:
            try:
                work = limits.left and work_per_run(
                    build_plan(study, study.systems[name], horizon, policies).plan, horizon
                )
            except InputError as error:
                warnings += error.problems
                continue
            if limits.left and work <= LONG_RUN:  # a thread cannot be stopped within a run
                ready.append(name)
            else:
                warnings.append(Problem(Message("simulation_model.no_time"), item=name, fix=fix))
        if not ready:
            return StudySimulation(study, horizon, seed, warnings=warnings)
        result = simulate_study(study, Options(tuple(ready), seed=seed), watch, policies, limits)
        if result.interrupted and limits.left:
            raise KeyboardInterrupt
    if result.interrupted:
        warnings.append(Problem(Message("simulation_model.out_of_time"), item="simulation", fix=fix))
    result.warnings = [*warnings, *(each for each in result.warnings if each not in study.warnings)]
    return result
