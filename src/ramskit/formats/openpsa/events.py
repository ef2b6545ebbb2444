"""Basic events, and the expressions that give their probabilities."""

from __future__ import annotations

from ramskit.errors import InputError
from ramskit.formats.openpsa.document import Document, Element
from ramskit.model.components import Component, Failure, OnDemand
from ramskit.units import parse_probability


def read_basic_event(document: Document, element: Element) -> None:
    name = document.required(element, "name", "")
    label, expressions = document.content(element, name)
    failures = [_failure(document, expression, name) for expression in expressions]
    if sum(failure is not None for failure in failures) > 1:
        document.error("two_values", expressions[1], name)
    if name:
        failure = failures[0] if failures else None
        document.builder.add_component(Component(name, failure, label, document.place(element)))


def _failure(document: Document, expression: Element, item: str) -> Failure | None:
    if expression.tag != "float":
        document.refuse(expression, item, ("label", "float"))
        return None
    for child in expression:
        document.refuse(child, item, ())
    text = document.required(expression, "value", item)
    try:
        return OnDemand(parse_probability(text)) if text else None
    except InputError as error:
        document.builder.error(error.problems[0].message, document.place(expression), item)
        return None
