"""Everything about one event tree. Each figure is computed on first use."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ramskit.errors import InputError, Problem
from ramskit.logic.agenda import Agenda
from ramskit.logic.graph import TRUE, VARIABLE
from ramskit.logic.solve import Limit
from ramskit.methods.event_trees.paths import Paths, Ways
from ramskit.methods.systems.probability import Probability, settled_events
from ramskit.methods.systems.structure import Structure
from ramskit.methods.systems.unavailability import chances_of
from ramskit.model.components import OnDemand
from ramskit.model.event_trees import Branch, EventTree, branches_of
from ramskit.model.study import Study
from ramskit.model.systems import System
from ramskit.words import Message

_DRAWING_SECONDS = 10.0
_ROUNDING = 1e-9
_UNREACHED = Ways({}, paths=0, free=False)


@dataclass(frozen=True)
class OutcomeResult:
    probability: float | None  # given the initiating event. None without data; the upper bound unless exact
    frequency: float | None  # per hour; None where the initiating event has none
    exact: bool
    bounds: tuple[float, float] | None  # around the probability


class EventTreeAnalysis:
    def __init__(
        self,
        study: Study,
        tree: EventTree,
        agenda: Agenda,
        progress: Callable[[Message], None] = lambda message: None,
    ) -> None:
        self.tree = tree
        self._limits, self._progress = agenda.limits, progress
        structure = Structure(study)
        self._graph = graph = structure.graph
        failures = {
            each: structure.failure_of(System(tree.name, each.node, each.gates), each.states)
            for branch in branches_of(tree)
            for each in branch.conditions
        }
        events = structure.events
        self._without_data = {at for at, event in enumerate(events) if event.failure is None}
        # The stand-in only fills a row: nothing that depends on it is evaluated.
        self._chances = chances_of([event.failure or OnDemand(0.5) for event in events], study.mission_time)
        settled = settled_events(self._chances)
        folded = {literal: graph.given(literal, settled) for literal in dict.fromkeys(failures.values())}
        self._taken = {
            branch: graph.all_of(folded[failures[each]] ^ (not each.failed) for each in branch.conditions)
            for branch in branches_of(tree)
        }
        paths = Paths(tree, graph, self._taken)
        self.ways = {name: paths.to.get(name, _UNREACHED) for name in {**tree.outcomes, **paths.to}}
        self._overlaps = paths.overlaps
        literals = [literal for ways in self.ways.values() for literal in ways.terms]
        literals += [overlap.literal for overlap in self._overlaps]
        self._solved = self._probabilities(literals, agenda)

    @cached_property
    def outcomes(self) -> Mapping[str, OutcomeResult]:
        """Raises InputError where paths can be neither joined by OR nor added."""
        return {name: self._outcome(name) for name in self._checked_ways()}

    @property
    def stopped_by(self) -> Limit | None:
        return next((each.stopped_by for each in self._solved.values() if each.stopped_by), None)

    @property
    def exact(self) -> bool:
        return all(outcome.exact for outcome in self.outcomes.values())

    @property
    def answered(self) -> bool:
        """False where a limit left every outcome with nothing but the bounds 0 and 1."""
        return not self.outcomes or any(o.exact or o.bounds != (0, 1) for o in self.outcomes.values())

    @cached_property
    def expected_loss(self) -> float | None:
        """Per hour; the upper bound where the tree is not exact."""
        frequency, parts = self.tree.initiator.frequency, []
        for name, outcome in self.tree.outcomes.items():
            if outcome.loss is not None:
                bounds = self.outcomes[name].bounds
                if frequency is None or bounds is None:
                    return None
                parts.append(max(frequency * bound * outcome.loss for bound in bounds))
        return math.fsum(parts) if parts else None

    @cached_property
    def warnings(self) -> tuple[Problem, ...]:
        found = []
        if not self.exact:
            found.append(Message("engine.bounds", limit=Message(f"engine.{self.stopped_by}_limit")))
        for name, outcome in self.outcomes.items():
            ways = self.ways[name]
            if ways.free and (ways.weighted or ways.conditional):
                found.append(Message("event_trees.free_path", outcome=name))
            elif outcome.bounds and outcome.bounds[0] > 1 + _ROUNDING:
                found.append(Message("event_trees.above_one", outcome=name, value=outcome.bounds[0]))
        return tuple(Problem(message, self.tree.place, f"event_trees.{self.tree.name}") for message in found)

    def along(self, steps: Sequence[tuple[int | None, Branch]]) -> list[float | None]:
        """The probability of getting to the end of each step, where it is exact within a few seconds.

        A step is a branch, with the index of the earlier step that it follows.
        """
        reached: list[tuple[int, float]] = []
        for before, branch in steps:
            literal, weight = (TRUE, 1.0) if before is None else reached[before]
            literal = self._graph.all_of([literal, self._taken[branch]])
            reached.append((literal, weight * math.prod(branch.factors)))
        with self._limits.spending(_DRAWING_SECONDS):
            solved = self._probabilities([literal for literal, _ in reached], Agenda(self._limits))
            exact = {literal: each.upper[0] for literal, each in solved.items() if not each.stopped_by}
        exact |= {0: 0.0, TRUE: 1.0}
        return [weight * exact[literal] if literal in exact else None for literal, weight in reached]

    def _probabilities(self, literals: list[int], agenda: Agenda) -> dict[int, Probability]:
        """Of those that are not constant and have all their data."""
        working = Message("engine.working", name=self.tree.name, part=Message("event_trees.the_outcomes"))
        return {
            literal: Probability(self._graph, literal, self._chances, agenda, lambda: self._progress(working))
            for literal in dict.fromkeys(literals)
            if literal > TRUE and not self._lacks_data(literal)
        }

    def _lacks_data(self, literal: int) -> bool:
        if not self._without_data:
            return False
        nodes = (self._graph.nodes[index] for index in self._graph.uses(literal))
        return any(operator == VARIABLE and number in self._without_data for operator, number, _ in nodes)

    def _bounds(self, literal: int) -> tuple[float, float] | None:
        if literal <= TRUE:
            return float(literal), float(literal)
        return self._solved[literal].bounds if literal in self._solved else None

    def _checked_ways(self) -> Mapping[str, Ways]:
        problems = {
            (fork, outcome): Problem(
                Message("event_trees.overlap", barrier=fork.barrier, outcome=outcome),
                fork.place,
                f"event_trees.{self.tree.name}",
                Message("event_trees.overlap_fix"),
            )
            for literal, fork, outcome in self._overlaps
            if (bounds := self._bounds(literal)) and bounds[0] > 0
        }
        if problems:
            raise InputError(problems.values())
        return self.ways

    def _outcome(self, name: str) -> OutcomeResult:
        terms = self.ways[name].terms
        known = [(weight, bounds) for literal, weight in terms.items() if (bounds := self._bounds(literal))]
        if len(known) < len(terms):
            return OutcomeResult(None, None, True, None)
        lows = [weight * low for weight, (low, _) in known]
        high = math.fsum(weight * high for weight, (_, high) in known)
        # Where a limit kept an overlap from being ruled out, the sum is only an upper bound.
        doubt = any(self._stopped(each.literal) for each in self._overlaps if each.outcome == name)
        low = 0.0 if doubt else math.fsum(lows)
        frequency = self.tree.initiator.frequency
        exact = not doubt and not any(map(self._stopped, terms))
        return OutcomeResult(high, None if frequency is None else frequency * high, exact, (low, high))

    def _stopped(self, literal: int) -> bool:
        return literal in self._solved and self._solved[literal].stopped_by is not None
