"""Gathers what the readers find in one or more files, and checks it once."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ramskit.errors import NOWHERE, InputError, Place, Problem
from ramskit.model.checks import Scope, StructureCheck, section_item
from ramskit.model.checks_event_trees import initiator_errors, unknown_names
from ramskit.model.checks_gates import BROKEN
from ramskit.model.checks_usage import usage_warnings
from ramskit.model.common_cause import CommonCause, Part, expand
from ramskit.model.components import Component
from ramskit.model.event_trees import EventTree, branches_of, with_aliases
from ramskit.model.safety_functions import SafetyFunction, name_errors
from ramskit.model.simulation import SimulationSettings
from ramskit.model.standby import with_groups
from ramskit.model.study import YEAR, SourceFile, Study
from ramskit.model.systems import Gate, System, nested
from ramskit.words import Message

if TYPE_CHECKING:
    from ramskit.model.function_diagrams import FunctionDiagram
    from ramskit.model.maintenance import MaintenanceItem, PlanSettings
    from ramskit.model.mort import MortReview
    from ramskit.model.risk import RiskMatrix
    from ramskit.model.worksheet_entries import WorksheetEntry
    from ramskit.model.worksheets import Worksheet

__all__ = ["BROKEN", "StudyBuilder", "defined_twice"]


class StudyBuilder:
    """A reader adds a bad item all the same, so that its name is known and no false errors follow.

    A bad component goes in without data, and `BROKEN` stands for a part of a structure that is bad.
    """

    def __init__(self) -> None:
        self.title = ""
        self.mission_time = YEAR
        self.components: dict[str, Component] = {}
        self.systems: dict[str, System] = {}
        self.event_trees: dict[str, EventTree] = {}
        self.safety_functions: dict[str, SafetyFunction] = {}
        self.maintenance: dict[str, MaintenanceItem] = {}
        self.maintenance_plan: PlanSettings | None = None
        self.simulation = SimulationSettings()
        self.worksheets: dict[str, Worksheet] = {}
        self.worksheet_entries: dict[str, WorksheetEntry] = {}
        self.risk_matrix: RiskMatrix | None = None
        self.function_diagrams: dict[str, FunctionDiagram] = {}
        self.mort: dict[str, MortReview] = {}
        self.mentioned: set[str] = set()  # components that a worksheet names, for which they need no data
        self.common_causes: dict[str, CommonCause] = {}
        self.stand_ins: dict[str, Gate] = {}
        self.other_tops: dict[str, System] = {}
        self.attributes: dict[str, None] = {}
        self.unused_parameters: list[str] = []
        self.files: list[SourceFile] = []
        self.errors: list[Problem] = []
        self.warnings: list[Problem] = []
        self.incomplete = False  # some input could not be read, so an unknown name may stand in it
        self.used: set[str] = set()  # components that something other than a system uses
        # For what may refer to a later file. They run before all other checks, lowest number first.
        self.last_steps: list[tuple[int, Callable[[], None]]] = []
        self.parameter_drafts: dict[str, Any] = {}  # as the study reader keeps them until they are used
        self.fitted_laws: dict[object, Any] = {}  # by table and options, so that each is fitted once
        self._mission_place: Place | None = None
        self._scopes: dict[int, Scope] = {}

    def error(self, message: Message, place: Place, item: str = "", fix: Message | None = None) -> None:
        self.errors.append(Problem(message, place, item, fix))

    def warn(self, message: Message, place: Place, item: str = "", fix: Message | None = None) -> None:
        self.warnings.append(Problem(message, place, item, fix))

    def give_up(self, error: InputError) -> None:
        """Records that a whole source could not be read."""
        self.errors.extend(error.problems)
        self.incomplete = True

    def set_mission_time(self, hours: float, place: Place = NOWHERE) -> None:
        if self._mission_place is None:
            self.mission_time, self._mission_place = hours, place
        elif hours != self.mission_time:
            message = Message("checks.two_mission_times", here=hours, there=self.mission_time)
            self.error(message, place, "mission_time", _other_place(self._mission_place))

    def add_component(self, component: Component) -> None:
        if self._is_new(component.name, component.place, f"components.{component.name}"):
            self.components[component.name] = component

    def add_common_cause(self, group: CommonCause, parts: Sequence[Part]) -> None:
        """The members are components already, and are in no other group."""
        events, stand_ins = expand(group, parts, self.components)
        for event in events:
            self.add_component(event)
        self.common_causes[group.name] = group
        self.stand_ins.update(stand_ins)

    def add_system(self, system: System, top_place: Place | None = None) -> None:
        item = section_item(system)
        if self._is_new(system.name, system.place, item):
            self.systems[system.name] = system
        self.add_gates(system.gates, f"{item}.gates.")
        self._scopes[id(system.gates)].systems[system] = top_place or system.place

    def add_event_tree(self, tree: EventTree) -> None:
        """The reader has added the gates of its conditions, and checked any formulas in them."""
        if first := self.event_trees.get(tree.name):
            self.errors.append(defined_twice(tree.name, tree.place, f"event_trees.{tree.name}", first.place))
        else:
            self.event_trees[tree.name] = tree
        nodes = {condition.node for branch in branches_of(tree) for condition in branch.conditions}
        nodes.update([tree.initiator.system] if tree.initiator.system else [])
        self.used.update(name for node in nodes for name in nested(node) if isinstance(name, str))

    def add_safety_function(self, function: SafetyFunction) -> None:
        if first := self.safety_functions.get(function.name):
            item = f"safety_functions.{function.name}"
            self.errors.append(defined_twice(function.name, function.place, item, first.place))
        else:
            self.safety_functions[function.name] = function
        self.used.add(function.system)

    def add_named(
        self, section: dict[str, Any], each: FunctionDiagram | MortReview | WorksheetEntry, item: str
    ) -> None:
        """Adds to a section whose names are its own."""
        if (first := section.setdefault(each.name, each)) is not each:
            self.errors.append(defined_twice(each.name, each.place, item, first.place))

    def add_gates(self, gates: Mapping[str, Gate], prefix: str = "") -> None:
        """Gates that several trees will share. They are checked once, even if no tree comes of them."""
        self._scopes.setdefault(id(gates), Scope(gates, prefix, {}))

    def build(self) -> Study:
        """The study, or an `InputError` with every error in it."""
        for _, step in sorted(self.last_steps, key=lambda pair: pair[0]):
            step()
        check = StructureCheck(self.components, self.systems, list(self._scopes.values()), self.incomplete)
        check.run()
        self._check_event_trees(bool(self.errors))
        unsound = bool(self.errors)
        for function in () if self.incomplete else self.safety_functions.values():
            self.errors += name_errors(function, check, unsound)
        if self.errors or check.errors:
            raise InputError(self._in_reading_order(self.errors + check.errors))
        warnings = self.warnings + check.warnings
        stands_alone = self.event_trees or self.worksheets or self.function_diagrams or self.mort
        if self.components or self.systems or not stands_alone:  # these need no components
            warnings += usage_warnings(check, self.used, bool(self.event_trees), self.mentioned)
        study = Study(
            self.title,
            self.mission_time,
            self.components,
            self.systems,
            tuple(self.files),
            tuple(self._in_reading_order(warnings)),
            common_causes=self.common_causes,
            stand_ins=self.stand_ins,
            other_tops=self.other_tops,
            event_trees=self.event_trees,
            safety_functions=self.safety_functions,
            maintenance=self.maintenance,
            maintenance_plan=self.maintenance_plan,
            simulation=self.simulation,
            worksheets=self.worksheets,
            worksheet_entries=self.worksheet_entries,
            risk_matrix=self.risk_matrix,
            function_diagrams=self.function_diagrams,
            mort=self.mort,
            attributes=tuple(self.attributes),
            unused_parameters=tuple(self.unused_parameters),
        )
        return with_groups(study)

    def _check_event_trees(self, unsound: bool) -> None:
        """A safety function that stands as a barrier is replaced by its system here."""
        if not self.event_trees or self.incomplete:
            return
        known = {*self.components, *self.systems}
        aliases = {
            name: function.system if function.system in known else BROKEN
            for name, function in self.safety_functions.items()
            if name not in known
        }
        self.event_trees = {name: with_aliases(tree, aliases) for name, tree in self.event_trees.items()}
        study = Study(
            components=self.components,
            systems=self.systems,
            event_trees=self.event_trees,
            stand_ins=self.stand_ins,
        )
        self.errors += [*unknown_names(study), *initiator_errors(study, unsound)]

    def _is_new(self, name: str, place: Place, item: str) -> bool:
        first = self.components.get(name) or self.systems.get(name)
        if first:
            self.errors.append(defined_twice(name, place, item, first.place))
        return not first

    def _in_reading_order(self, problems: list[Problem]) -> list[Problem]:
        order = {file.path: at for at, file in enumerate(self.files)}
        # Aliases repeat a problem word for word. Messages hash by key alone, so their values are added.
        distinct = {(p.place, p.item, repr(p.message)): p for p in problems}
        return sorted(distinct.values(), key=lambda p: (order.get(p.place.file, -1), p.place.line))


def defined_twice(name: str, place: Place, item: str, first: Place) -> Problem:
    return Problem(Message("checks.defined_twice", name=name), place, item, _other_place(first))


def _other_place(place: Place) -> Message:
    return (
        Message("checks.fix_other_place", place=str(place)) if place.file else Message("checks.fix_keep_one")
    )
