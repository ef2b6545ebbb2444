"""A whole study, after it has been checked."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from ramskit.errors import Problem
from ramskit.model.common_cause import CommonCause
from ramskit.model.components import Component
from ramskit.model.event_trees import EventTree
from ramskit.model.fitted import FittedLife
from ramskit.model.safety_functions import SafetyFunction
from ramskit.model.simulation import SimulationSettings
from ramskit.model.stated import Law
from ramskit.model.systems import Gate, System

if TYPE_CHECKING:
    from ramskit.model.function_diagrams import FunctionDiagram
    from ramskit.model.maintenance import MaintenanceItem, PlanSettings
    from ramskit.model.mort import MortReview
    from ramskit.model.risk import RiskMatrix
    from ramskit.model.worksheet_entries import WorksheetEntry
    from ramskit.model.worksheets import Worksheet

YEAR = 8760.0


class SourceFile(NamedTuple):
    """An input file, with the digest that ties a report to it."""

    path: str
    sha256: str


@dataclass(frozen=True, eq=False)
class Study:
    title: str = ""
    mission_time: float = YEAR
    components: Mapping[str, Component] = field(default_factory=dict)
    systems: Mapping[str, System] = field(default_factory=dict)
    files: tuple[SourceFile, ...] = ()
    warnings: tuple[Problem, ...] = ()
    event_trees: Mapping[str, EventTree] = field(default_factory=dict)
    common_causes: Mapping[str, CommonCause] = field(default_factory=dict)
    # For each member of a group, the OR of its parts. Both the member and its parts are in `components`.
    stand_ins: Mapping[str, Gate] = field(default_factory=dict)
    # Tops of a model that none of its event trees uses. They are analysed only when asked for by name.
    other_tops: Mapping[str, System] = field(default_factory=dict)
    # Names of what the files hold beside the model, so that a conversion can say what it leaves out.
    attributes: tuple[str, ...] = ()
    unused_parameters: tuple[str, ...] = ()
    safety_functions: Mapping[str, SafetyFunction] = field(default_factory=dict)
    worksheets: Mapping[str, Worksheet] = field(default_factory=dict)
    worksheet_entries: Mapping[str, WorksheetEntry] = field(default_factory=dict)  # by the same names
    risk_matrix: RiskMatrix | None = None  # None: the default
    function_diagrams: Mapping[str, FunctionDiagram] = field(default_factory=dict)
    mort: Mapping[str, MortReview] = field(default_factory=dict)
    maintenance: Mapping[str, MaintenanceItem] = field(default_factory=dict)
    maintenance_plan: PlanSettings | None = None
    simulation: SimulationSettings = field(default_factory=SimulationSettings)

    @property
    def fits(self) -> dict[tuple[str, str], FittedLife]:
        """What was fitted to field data, by component and key: `life` or `repair`."""
        return {
            (name, key): law.fitted
            for name, component in self.components.items()
            for key, law in (component.stated or {}).items()
            if isinstance(law, Law) and law.fitted
        }

    def with_tops(self, names: Iterable[str]) -> Study:
        """The study with those of `names` that are other tops among its systems."""
        asked = {name: self.other_tops[name] for name in names if name in self.other_tops}
        return replace(self, systems={**self.systems, **asked}) if asked else self

    def resolve(self, system: System, name: str) -> Gate | Component | System:
        """What `name` means inside `system`."""
        gate = system.gates.get(name) or self.stand_ins.get(name)
        return gate or self.components.get(name) or self.systems[name]
