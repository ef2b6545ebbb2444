"""The Boolean formulas of gates."""

from __future__ import annotations

from collections.abc import Iterator

from ramskit.errors import Place
from ramskit.formats.openpsa.document import Document, Element
from ramskit.model.builder import BROKEN
from ramskit.model.systems import Gate, Kind, Node

CONNECTIVES: dict[object, Kind] = {"and": "and", "or": "or", "not": "not", "xor": "xor", "atleast": "vote"}
REFERENCES = ("gate", "basic-event", "event")

# For each kind of reference, the names that it is used with, and the file, line and gate of the first use.
References = dict[object, dict[str, tuple[str, int, str]]]


def read_formula(
    document: Document, formula: Element, item: str, label: str, place: Place, seen: References
) -> Gate:
    """The gate that `formula` defines. The references in it are added to `seen`."""
    if formula.tag not in CONNECTIVES:
        line = formula.sourceline or 0
        return Gate(
            "or", (_leaf(document, formula, item, line, seen),), label=label, place=place, lines=(line,)
        )
    stack: list[tuple[Element, Iterator[Element], list[Node], list[int]]] = [(formula, iter(formula), [], [])]
    while True:
        element, rest, inputs, lines = stack[-1]
        for child in rest:
            line = child.sourceline or 0
            lines.append(line)
            if child.tag in CONNECTIVES:
                stack.append((child, iter(child), [], []))
                break
            inputs.append(_leaf(document, child, item, line, seen))
        else:
            stack.pop()
            if not stack:
                return _gate(document, element, inputs, lines, item, label, place)
            stack[-1][2].append(_gate(document, element, inputs, lines, item, "", document.place(element)))


def _leaf(document: Document, element: Element, item: str, line: int, seen: References) -> str:
    names = seen.get(element.tag)
    if names is None:
        document.refuse(element, item, (*map(str, CONNECTIVES), *REFERENCES))
        return BROKEN
    attributes = element.items()
    name = attributes[0][1].strip() if len(attributes) == 1 and attributes[0][0] == "name" else ""
    if not name:
        name = document.required(element, "name", item, "type")
        kind = element.get("type")
        if kind is not None and kind not in seen:
            document.error("attribute", element, item, name="type", value=kind)
        names = seen.get(kind, names)
    if len(element):
        document.refuse(element[0], item, ())
    if name not in names:
        names[name] = (document.file, line, item)
    return name


def _gate(
    document: Document,
    element: Element,
    inputs: list[Node],
    lines: list[int],
    item: str,
    label: str,
    place: Place,
) -> Gate:
    kind, failed = CONNECTIVES[element.tag], 0
    if kind == "vote":
        text = document.required(element, "min", item)
        if text.isdecimal() and len(text) < 18:
            failed = int(text)
        else:
            kind = "or"
            if text:
                document.error("min", element, item, text=text)
    elif element.keys():
        document.check_attributes(element, item)
    return Gate(kind, tuple(inputs), failed, False, label, place, tuple(lines))
