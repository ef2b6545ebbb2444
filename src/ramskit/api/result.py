"""Analysing a study, and what comes of it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING

from ramskit.api.components import ComponentResult, component_results
from ramskit.api.event_trees import EventTreeResult
from ramskit.api.languages import Displayed, in_language
from ramskit.api.limits import to_bytes, to_hours, to_seconds
from ramskit.api.mirror import Mirror
from ramskit.api.outputs import check_report_target
from ramskit.api.safety_functions import SafetyFunctionResult
from ramskit.api.study import Source, Study, load
from ramskit.api.systems import SystemResult, system_results
from ramskit.api.uncertainty import Sampling, checked_samples, sampling_of
from ramskit.errors import InputError, Problem
from ramskit.model.systems import BlockDiagram, FaultTree
from ramskit.study.analysis import Options, StudyAnalysis
from ramskit.words import Message

if TYPE_CHECKING:
    from ramskit.api.linked_worksheets import WorksheetResult
    from ramskit.api.maintenance import MaintenanceResult
    from ramskit.api.reviews import FunctionDiagramResult, MortResult
    from ramskit.api.simulation import SimulationResult
    from ramskit.methods.maintenance.plan import Totals


class Result(Mirror, Displayed):
    """Everything that a study gives. A method's results are one property here, and so one key of the JSON."""

    def __init__(self, analysis: StudyAnalysis) -> None:
        self._analysis = analysis

    @property
    def title(self) -> str:
        return self._analysis.study.title

    @property
    def mission_time(self) -> float:
        """In hours."""
        return self._analysis.study.mission_time

    @cached_property
    def components(self) -> Mapping[str, ComponentResult]:
        return component_results(self._analysis)

    @cached_property
    def fault_trees(self) -> Mapping[str, SystemResult]:
        return system_results(self._analysis, FaultTree)

    @cached_property
    def block_diagrams(self) -> Mapping[str, SystemResult]:
        return system_results(self._analysis, BlockDiagram)

    @cached_property
    def event_trees(self) -> Mapping[str, EventTreeResult]:
        return {name: EventTreeResult(self._analysis, name) for name in self._analysis.event_trees}

    @cached_property
    def safety_functions(self) -> Mapping[str, SafetyFunctionResult]:
        return {name: SafetyFunctionResult(self._analysis, name) for name in self._analysis.safety_functions}

    @cached_property
    def maintenance(self) -> Mapping[str, MaintenanceResult]:
        plan = self._analysis.maintenance
        if not plan:
            return {}
        from ramskit.api.maintenance import MaintenanceResult

        return {name: MaintenanceResult(self._analysis, plan, name) for name in plan.items}

    @property
    def maintenance_plan(self) -> Totals | None:
        """The plan's costs in all."""
        return self._analysis.maintenance.totals if self._analysis.maintenance else None

    @cached_property
    def worksheets(self) -> Mapping[str, WorksheetResult]:
        if not self._analysis.worksheets:
            return {}
        from ramskit.api.linked_worksheets import WorksheetResult

        return {name: WorksheetResult(self._analysis, name) for name in self._analysis.worksheets}

    @cached_property
    def function_diagrams(self) -> Mapping[str, FunctionDiagramResult]:
        if not self._analysis.function_diagrams:
            return {}
        from ramskit.api.reviews import FunctionDiagramResult

        return {
            name: FunctionDiagramResult(self._analysis.study, name)
            for name in self._analysis.function_diagrams
        }

    @cached_property
    def mort(self) -> Mapping[str, MortResult]:
        if not self._analysis.mort:
            return {}
        from ramskit.api.reviews import MortResult

        return {name: MortResult(self._analysis.study, name) for name in self._analysis.mort}

    @property
    def uncertainty(self) -> Sampling | None:
        """How the samples were drawn. Each figure's spread stands with its system, function or event tree."""
        return sampling_of(self._analysis)

    @cached_property
    def simulation(self) -> SimulationResult | None:
        """What `simulate` gives, if the study has a `simulation` section."""
        if not self._analysis.simulation:
            return None
        from ramskit.api.simulation import SimulationResult

        return SimulationResult(self._analysis.simulation)

    @property
    def requirements_met(self) -> bool:
        """False if any requirement is not met, or if a safety function's cannot be shown to be."""
        return self._analysis.requirements_met

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those from reading and those from computing, so reading this computes everything."""
        return tuple(map(str, self._analysis.warnings))

    def report(self, path: str | PathLike[str], *, explain: bool = False, lang: str | None = None) -> None:
        """Write the report, in the format that the extension names. `explain` adds the hand calculation."""
        from ramskit.report.analysis import full_report
        from ramskit.report.output import write_report

        check_report_target(path, self._analysis.study)
        with in_language(lang):
            write_report(full_report(self._analysis, explain=explain), path)

    def __repr__(self) -> str:
        event_trees = f" event_trees={list(self.event_trees)}" if self.event_trees else ""
        return (
            f"<Result {self.title!r} fault_trees={list(self.fault_trees)}"
            f" block_diagrams={list(self.block_diagrams)}{event_trees}>"
        )

    def _repr_html_(self) -> str:
        from ramskit.api.notebook import as_html

        return as_html(self._analysis)


def analyse(
    study: Study | Source,
    /,
    *,
    only: str | Iterable[str] = (),
    time: float | str | None = None,
    cut_sets: int = Options.cut_sets,
    probability_only: bool = False,
    path_sets: bool = False,
    uncertainty: int | None = None,
    seed: int = Options.seed,
    time_limit: float | str = Options.time_limit,
    memory_limit: float | str = Options.memory_limit / 1e6,
) -> Result:
    """Analyse a study, or anything that `load` reads. Each figure is computed when it is first read.

    `only` names the systems and event trees to analyse, and `cut_sets` how many sets to list.
    With `time` (hours, or "3 months") every figure is at that time, from new.
    `probability_only` leaves out cut sets, path sets and importance. `path_sets` insists on path sets.
    `uncertainty` draws the uncertain values so many times, from `seed`, for the spread of each figure.
    Past `time_limit` (seconds, or "5 min") or `memory_limit` (megabytes, or "4 GB") the answer is bounds.

    >>> result = analyse({
    ...     "components": {"A, B, C": {"probability": 0.5}},
    ...     "fault_trees": {"trip": {"top": "T", "gates": {"T": {"failed": 2, "of": ["A", "B", "C"]}}}},
    ... })
    >>> result.fault_trees
    {'trip': <SystemResult 'trip' probability=0.5>}
    >>> result.to_dict()["fault_trees"]["trip"]["cut_sets"]["by_order"]
    {'2': 3}
    """
    if not isinstance(cut_sets, int) or cut_sets < 0:
        raise InputError(Problem(Message("api.not_a_count", value=repr(cut_sets)), item="cut_sets"))
    uncertainty, seed = checked_samples(uncertainty, seed)
    options = Options(
        only=(only,) if isinstance(only, str) else tuple(only),
        time=None if time is None else to_hours(time, "time"),
        cut_sets=cut_sets,
        probability_only=probability_only,
        path_sets=path_sets,
        uncertainty=uncertainty,
        seed=seed,
        time_limit=to_seconds(time_limit, "time_limit"),
        memory_limit=to_bytes(memory_limit, "memory_limit"),
    )
    loaded = study if isinstance(study, Study) else load(study)
    return Result(StudyAnalysis(loaded._model, options))
