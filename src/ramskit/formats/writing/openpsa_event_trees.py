"""Event trees in Open-PSA. Rules and links were followed on reading, so they are written out in place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from graphlib import CycleError, TopologicalSorter

from ramskit.formats.openpsa.document import Element
from ramskit.formats.writing.losses import Losses
from ramskit.formats.writing.markup import add, identifier
from ramskit.formats.writing.spelling import Names, figure
from ramskit.model.components import State
from ramskit.model.event_trees import Branch, Condition, EventTree, Fork, branches_of
from ramskit.model.study import Study

_DEEPEST = 40  # forks inside one another; XML parsers stop at 256 elements


class EventTrees:
    def __init__(
        self,
        study: Study,
        losses: Losses,
        write_condition: Callable[[Element, Condition], None],
        houses: Mapping[str, str],
    ) -> None:
        self._study = study
        self._losses = losses
        self._write_condition = write_condition
        self._houses = houses
        outcomes = [name for tree in study.event_trees.values() for name in tree.outcomes]
        self._sequence_names = Names(identifier, losses, outcomes)
        self._sequences: dict[str | None, str] = {}  # all trees share them

    def write(self, root: Element) -> None:
        names = Names(identifier, self._losses, self._study.event_trees)
        for tree in self._study.event_trees.values():
            self._audit(tree)
            name, label = names.keep(tree.name, tree.initiator.label)
            add(root, "define-initiating-event", name, label, event_tree=name)
            self._tree(add(root, "define-event-tree", name, tree.label), tree)

    def _audit(self, tree: EventTree) -> None:
        parts: list[object] = [tree, tree.initiator, *tree.outcomes.values()]
        for branch in branches_of(tree):
            parts += [branch, *branch.conditions, *([branch.then] if isinstance(branch.then, Fork) else [])]
        for part in parts:
            self._losses.audit(part, tree.name, tree.place)
        if any(branch.factors for branch in branches_of(tree)):
            self._losses.warn("convert.factors", tree.name, tree.place)
        if tree.initiator.frequency is not None:
            self._losses.warn("convert.frequency", tree.name, tree.place)
        if any(outcome.loss is not None for outcome in tree.outcomes.values()):
            self._losses.warn("convert.loss", tree.name, tree.place)

    def _tree(self, element: Element, tree: EventTree) -> None:
        branches = list(branches_of(tree))
        uses = Counter(branch.then for branch in branches if isinstance(branch.then, Fork))
        barriers = self._define_barriers(element, tree, list(uses))
        self._define_sequences(element, tree, any(branch.then is None for branch in branches))
        switched = dict.fromkeys(name for b in branches for each in b.conditions for name in each.states)
        start = add(element, "initial-state")
        named: dict[Fork, str] = {}
        waiting = [(start, tree.start, 0)]
        for parent, branch, depth in waiting:
            self._instructions(parent, branch, list(switched))
            fork = branch.then
            if not isinstance(fork, Fork):
                add(parent, "sequence", self._sequences[fork])
                continue
            holder = parent
            if uses[fork] > 1 or depth == _DEEPEST:
                written = fork in named
                add(parent, "branch", named.setdefault(fork, f"branch_{len(named) + 1}"))
                if written:
                    continue
                holder = add(element, "define-branch", named[fork])
            paths = add(holder, "fork", functional_event=barriers[fork])
            states = Names(identifier, self._losses)
            for each in fork.branches:
                path = add(paths, "path", state=states.keep(each.state or "path")[0])
                waiting.append((path, each, depth + 1 if holder is parent else 0))
        element.append(start)

    def _instructions(self, parent: Element, branch: Branch, switched: list[str]) -> None:
        for condition in branch.conditions:
            # Each is set anew, since a shared branch can be reached with different settings.
            for name in switched:
                if name not in self._houses:
                    self._losses.error("convert.unknown_field", name, branch.place, field="states")
                    continue
                failed = condition.states.get(name, self._study.components[name].failure == State(True))
                add(add(parent, "set-house-event", self._houses[name]), "constant", value=str(failed).lower())
            self._write_condition(add(parent, "collect-formula"), condition)
        for factor in branch.factors:
            add(add(parent, "collect-expression"), "float", value=figure(factor))

    def _define_sequences(self, element: Element, tree: EventTree, open_ends: bool) -> None:
        for outcome in tree.outcomes.values():
            if outcome.name not in self._sequences:
                name, label = self._sequence_names.keep(outcome.name, outcome.label)
                self._sequences[outcome.name] = name
                add(element, "define-sequence", name, label)
        if open_ends and None not in self._sequences:
            name = self._sequences[None] = self._sequence_names.invent("no_outcome")
            self._losses.warn("convert.open_ends", name, tree.place)
            add(element, "define-sequence", name)

    def _define_barriers(self, element: Element, tree: EventTree, forks: list[Fork]) -> dict[Fork, str]:
        """Every path must meet the functional events in the order of their definitions, and each once."""
        onward = {fork: [b.then for b in fork.branches if isinstance(b.then, Fork)] for fork in forks}
        sorter: TopologicalSorter[str] = TopologicalSorter({fork.barrier: () for fork in forks})
        for fork, later in onward.items():
            for each in later:
                sorter.add(each.barrier, fork.barrier)
        try:
            rank = {barrier: at for at, barrier in enumerate(sorter.static_order())}
            column = {fork: rank[fork.barrier] for fork in forks}
        except CycleError:  # no one order fits, so a barrier is defined once for each column that it is in
            column = {}
            for fork in TopologicalSorter(onward).static_order():
                column[fork] = min((column[each] for each in onward[fork]), default=0) - 1
        names = Names(identifier, self._losses, (fork.barrier for fork in forks))
        defined: dict[tuple[int, str], str] = {}
        for fork in sorted(forks, key=column.__getitem__):
            if (column[fork], fork.barrier) not in defined:
                name, label = names.keep(fork.barrier, fork.label)
                defined[column[fork], fork.barrier] = name
                add(element, "define-functional-event", name, label)
        asked = {fork.barrier for fork in forks}
        for barrier in tree.barriers:
            if barrier not in asked:
                add(element, "define-functional-event", *names.keep(barrier))
        return {fork: defined[column[fork], fork.barrier] for fork in forks}
