"""The `common_cause` section."""

from __future__ import annotations

import math
from functools import partial

from ramskit.errors import Place
from ramskit.formats.study import kinds, values
from ramskit.formats.study.nodes import Value
from ramskit.formats.study.reader import Fields, Kind, Reader, Table, listed
from ramskit.formats.study.values import PROBABILITY, complain
from ramskit.model.builder import defined_twice
from ramskit.model.common_cause import CommonCause, shares_of_rate
from ramskit.model.components import Ageing, Calculated, Component, State, Tested
from ramskit.model.stated import point_value
from ramskit.model.suggestions import did_you_mean
from ramskit.words import Message

GROUP = Table(
    "common_cause_group",
    {
        "label": kinds.TEXT,
        "members": Kind({"type": "array", "items": kinds.ANY_TEXT, "minItems": 2}),
        "beta": PROBABILITY.kind,
        "beta_detected": PROBABILITY.kind,
    },
    rules={"required": ["members", "beta"]},
)
SECTION = kinds.named(GROUP.schema)

# What members must have in common. Their tests may differ.
_ALIKE = ("probability", "rate", "mdt", "diagnostic_coverage", "test_coverage")


def read_common_cause(reader: Reader, section: Value) -> None:
    for key, node in reader.entries(section, "common_cause"):
        name = reader.name(key, "common_cause")
        item = f"common_cause.{name}"
        if name in GROUP.keys and not hasattr(node, "pairs"):
            complain(reader, "unnamed_group", key.line, item, "fix_group", name=name)
            continue
        fields = reader.fields(node, GROUP, item)
        if fields.sound and (missing := tuple(each for each in ("members", "beta") if each not in fields)):
            complain(reader, "group_lacks", key.line, item, "fix_group", keys=missing)
        else:
            step = partial(_add_group, reader, name, fields, reader.place(key.line))
            reader.builder.last_steps.append((values.GROUPS, step))


def _add_group(reader: Reader, name: str, fields: Fields, place: Place) -> None:
    builder, item = reader.builder, f"common_cause.{name}"
    if first := builder.common_causes.get(name):
        builder.errors.append(defined_twice(name, place, item, first.place))
        return
    beta, detected = (
        values.resolve(reader, fields[key], PROBABILITY, f"{item}.{key}") if key in fields else None
        for key in ("beta", "beta_detected")
    )
    members = _members(reader, fields["members"], f"{item}.members") if "members" in fields else []
    if beta is None or not members or not _are_alike(reader, members, fields.lines["members"], item):
        return
    failure = members[0].failure
    if detected is not None and failure and not getattr(failure, "diagnostic_coverage", 0):
        where = reader.place(fields.lines["beta_detected"])
        builder.warn(Message("components.idle_beta_detected"), where, f"{item}.beta_detected")
    names = tuple(member.name for member in members)
    group = CommonCause(name, "beta-factor", names, (beta,), None, fields.get("label", ""), place, detected)
    builder.add_common_cause(group, shares_of_rate(group, [each.failure for each in members], point_value))


def _members(reader: Reader, node: Value, item: str) -> list[Component]:
    """Empty after an error."""
    builder, nodes = reader.builder, listed(node)
    found: dict[str, Component] = {}
    for each in nodes:
        before = len(builder.errors)
        name = reader.name(each, item)
        if len(builder.errors) > before:
            continue
        if name in found:
            complain(reader, "member_twice", each.line, item, name=name)
        elif name in builder.stand_ins:
            other = next(group.name for group in builder.common_causes.values() if name in group.members)
            complain(reader, "two_groups", each.line, item, "fix_two_groups", name=name, other=other)
        elif name in builder.components and not builder.components[name].part_of:
            found[name] = builder.components[name]
        elif "," in name:
            complain(
                reader, "not_a_member", each.line, item, Message("checks.fix_list", names=name), name=name
            )
        elif not builder.incomplete:
            complain(
                reader, "not_a_member", each.line, item, did_you_mean(name, builder.components), name=name
            )
    if len(found) < len(nodes):
        return []
    if len(found) < 2:
        complain(reader, "few_members", node.line, item)
        return []
    return list(found.values())


def _are_alike(reader: Reader, members: list[Component], line: int, item: str) -> bool:
    first, item = members[0], f"{item}.members"
    if reader.builder.errors and not all(member.failure for member in members):
        return False  # their data may be what was refused
    for member in members:
        failure = member.failure
        names = {"first": first.name, "name": member.name}
        if isinstance(failure, Ageing) or (isinstance(failure, Tested) and failure.life):
            complain(reader, "ageing_member", line, item, "fix_ageing_member", name=member.name)
        elif isinstance(failure, State | Calculated):
            complain(reader, "member_kind", line, item, name=member.name)
        elif type(failure) is not type(first.failure):
            complain(reader, "unlike_kinds", line, item, "fix_unlike", **names)
        elif keys := tuple(
            key
            for key in _ALIKE
            if not math.isclose(getattr(failure, key, 0), getattr(first.failure, key, 0), rel_tol=1e-9)
        ):
            complain(reader, "unlike_values", line, item, "fix_unlike", keys=keys, **names)
        else:
            continue
        return False
    return True
