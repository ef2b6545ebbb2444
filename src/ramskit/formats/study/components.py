"""The `components` section."""

from __future__ import annotations

import math

from ramskit.formats.study import kinds
from ramskit.formats.study.nodes import Pairs, Value, is_blank
from ramskit.formats.study.reader import Fields, Reader, Table
from ramskit.model.components import Component, Failure, OnDemand, Repaired, State, Unrepaired

_WAYS_TO_FAIL = ("probability", "state", "rate", "mttf")
_PARTS_OF_MDT = ("repair_time", "logistic_delay", "administrative_delay")

COMPONENT = Table(
    "component",
    {
        "label": kinds.TEXT,
        "probability": kinds.PROBABILITY,
        "state": kinds.choice("failed", "working"),
        "rate": kinds.RATE,
        "mttf": kinds.POSITIVE_DURATION,
        "mdt": kinds.DURATION,
        **dict.fromkeys(_PARTS_OF_MDT, kinds.DURATION),
    },
    planned=(
        *("test_interval", "first_test", "diagnostic_coverage", "test_coverage", "overhaul_interval"),
        *("spurious_rate", "ageing", "life", "repair"),
    ),
    advice={
        "mtbf": "advice_mtbf",
        "mttr": "advice_mttr",
        **dict.fromkeys(("lambda", "λ", "failure_rate"), "advice_rate"),
        **dict.fromkeys(("p", "q", "prob", "reliability", "availability"), "advice_probability"),
        **dict.fromkeys(("name", "description"), "advice_label"),
    },
    rules={"type": ["object", "null"]},
)

SECTION = kinds.named(COMPONENT.schema)


def read_components(reader: Reader, section: Value) -> None:
    entries = reader.entries(section, "components")
    in_braces = isinstance(section, Pairs) and section.braces
    for at, (key, node) in enumerate(entries):
        item = f"components.{key.text}"
        if in_braces and is_blank(node) and at + 1 < len(entries) and not is_blank(entries[at + 1][1]):
            following = entries[at + 1][0].text
            reader.error(
                "names_in_braces", key.line, item, "fix_names_in_braces", name=key.text, next=following
            )
        if key.text in COMPONENT.keys and not isinstance(node, Pairs) and not is_blank(node):
            reader.error("key_as_component", key.line, item, "fix_indent", name=key.text)
            continue
        fields = reader.fields(node, COMPONENT, item)
        failure = _failure(reader, fields, item)
        for name in reader.names_in(key, "components"):
            reader.builder.add_component(
                Component(name, failure, fields.get("label", ""), reader.place(key.line))
            )


def _failure(reader: Reader, fields: Fields, item: str) -> Failure | None:
    lines = fields.lines
    ways = tuple(key for key in _WAYS_TO_FAIL if key in lines)
    repair = tuple(key for key in ("mdt", *_PARTS_OF_MDT) if key in lines)
    if len(ways) > 1:
        reader.error("exclusive", lines[ways[-1]], item, "fix_keep_one", keys=ways)
    elif "mdt" in repair and len(repair) > 1:
        reader.error("mdt_and_parts", lines["mdt"], item, "fix_mdt_and_parts", keys=repair[1:])
    elif not fields.sound:
        return None
    elif repair and ways not in (("rate",), ("mttf",)):
        reader.error(
            "repair_without_rate", lines[repair[0]], f"{item}.{repair[0]}", "fix_repair", keys=repair
        )
    elif "probability" in fields:
        return OnDemand(fields["probability"])
    elif "state" in fields:
        return State(fields["state"] == "failed")
    elif ways:
        rate = fields["rate"] if "rate" in fields else 1 / fields["mttf"]
        if not repair:
            return Unrepaired(rate)
        mdt = sum(fields[key] for key in repair)
        if mdt > 0 and math.isfinite(rate * mdt):
            return Repaired(rate, mdt)
        # People write 0 both for "repaired at once" and for "never repaired", which are opposites.
        key, fix = ("mdt_huge", None) if mdt else ("mdt_zero", "fix_mdt_zero")
        reader.error(key, lines[repair[0]], f"{item}.{repair[0]}", fix)
    return None
