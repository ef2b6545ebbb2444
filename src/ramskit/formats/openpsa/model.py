"""An Open-PSA model: its containers and definitions. Several files share one set of names."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from ramskit.errors import Place
from ramskit.formats.openpsa.document import Document, Element, parse
from ramskit.formats.openpsa.events import read_basic_event
from ramskit.formats.openpsa.formulas import REFERENCES, References, read_formula
from ramskit.model.builder import BROKEN, StudyBuilder, defined_twice
from ramskit.model.systems import FaultTree, Gate
from ramskit.words import Message

Readers = Mapping[str, Callable[[Document, Element], None]]


class OpenPsaModel:
    """Call `read` for each file, and `finish` when every source of the study has been read."""

    def __init__(self, builder: StudyBuilder) -> None:
        self._builder = builder
        self._gates: dict[str, Gate] = {}
        self._trees: dict[str, Place] = {}
        self._references: list[References] = []
        builder.add_gates(self._gates)

    def read(self, text: str, file: str) -> None:
        root = parse(text, file)
        readers = {"define-fault-tree": self._fault_tree, "model-data": self._model_data}
        label = self._container(Document(file, self._builder), root, "", readers)
        self._builder.title = self._builder.title or label or root.get("name", "")

    def finish(self) -> None:
        """Checks that each reference names the kind of event that it says."""
        components = self._builder.components
        for references in self._references:
            for tag, right, wrong in (
                ("gate", self._gates, components),
                ("basic-event", components, self._gates),
            ):
                for name, (file, line, item) in references[tag].items():
                    if name in wrong and name not in right:
                        key = "openpsa.not_a_gate" if tag == "gate" else "openpsa.not_a_basic_event"
                        self._builder.error(Message(key, name=name), Place(file, line), item)

    def _container(self, document: Document, element: Element, item: str, readers: Readers) -> str:
        label, children = document.content(element, item)
        for child in children:
            if read := readers.get(str(child.tag)):
                read(document, child)
            else:
                document.refuse(child, item, ("label", *readers))
                self._builder.incomplete = True  # it may define names
        return label

    def _model_data(self, document: Document, element: Element) -> None:
        self._container(document, element, "", {"define-basic-event": read_basic_event})

    def _fault_tree(self, document: Document, element: Element) -> None:
        tree, place = document.required(element, "name", ""), document.place(element)
        if tree and tree in self._trees:
            self._builder.errors.append(defined_twice(tree, place, tree, self._trees[tree]))
        self._trees.setdefault(tree, place)
        own: list[str] = []
        references: References = {tag: {} for tag in REFERENCES}
        self._references.append(references)
        readers: Readers = {
            "define-gate": lambda document, gate: own.append(self._gate(document, gate, references)),
            "define-basic-event": read_basic_event,
        }
        label = self._container(document, element, tree, readers)
        used = {BROKEN}.union(*references.values())
        for name in own:
            if name not in used:
                gate = self._gates[name]
                self._builder.add_system(
                    FaultTree(name, name, self._gates, label or gate.label, place=gate.place)
                )

    def _gate(self, document: Document, element: Element, references: References) -> str:
        """Reads a gate, and gives its name if that is new."""
        name, place = document.required(element, "name", ""), document.place(element)
        label, formulas = document.content(element, name)
        before = len(self._builder.errors)
        gates = [read_formula(document, formula, name, label, place, references) for formula in formulas]
        if len(gates) != 1 and len(self._builder.errors) == before:
            document.error("one_formula", element, name, n=len(gates))
        if name in self._gates:
            self._builder.errors.append(defined_twice(name, place, name, self._gates[name].place))
            return BROKEN
        if name:
            self._gates[name] = gates[-1] if gates else Gate("or", (BROKEN,), place=place)
        return name
