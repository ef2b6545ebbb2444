"""Reads one or more sources into one study. Well-formed input only, so far."""
# mypy: ignore-errors
from __future__ import annotations

import hashlib
from collections.abc import Mapping
from pathlib import Path

from ramskit.errors import Place
from ramskit.model.builder import StudyBuilder
from ramskit.model.components import Component, OnDemand, Repaired, State, Unrepaired
from ramskit.model.study import SourceFile, Study
from ramskit.model.systems import BlockDiagram, FaultTree, Gate, Network, nested


def load(*sources) -> Study:
    b = StudyBuilder()
    for source in sources:
        if isinstance(source, Mapping):
            _study(source, b)
            continue
        data = Path(source).read_bytes()
        b.files.append(SourceFile(str(source), hashlib.sha256(data).hexdigest()))
        if str(source).endswith(".xml"):
            _xml(data, str(source), b)
        else:
            from ruamel.yaml import YAML

            _study(YAML(typ="safe").load(data), b)
    return b.build()


def _hours(v):
    n, _, u = str(v).partition(" ")
    return float(n) * {"": 1, "h": 1, "d": 24, "y": 8760}[u[:1]]


def _node(n):
    if not isinstance(n, Mapping):
        return str(n)
    label = n.get("label", "")
    if "links" in n:
        return Network(tuple((a, z) for a, zs in n["links"].items() for z in zs), label)
    if "of" in n:
        k = n["failed"] if "failed" in n else len(n["of"]) - n["working"] + 1
        return Gate("vote", tuple(map(_node, n["of"])), k, "working" in n, label)
    key = next(k for k in ("and", "or", "not", "xor", "series", "parallel") if k in n)
    items = n[key] if isinstance(n[key], list) else [n[key]]
    return Gate({"series": "or", "parallel": "and"}.get(key, key), tuple(map(_node, items)), label=label)


def _study(d, b):
    b.title = d.get("title", "")
    b.mission_time = _hours(d.get("mission_time", 8760))
    for names, c in d.get("components", {}).items():
        c, f = c or {}, None
        if "probability" in c:
            f = OnDemand(c["probability"])
        elif "state" in c:
            f = State(c["state"] == "failed")
        elif "rate" in c or "mttf" in c:
            rate = float(c["rate"]) if "rate" in c else 1 / _hours(c["mttf"])
            f = Repaired(rate, _hours(c["mdt"])) if "mdt" in c else Unrepaired(rate)
        for name in names.split(","):
            b.add_component(Component(name.strip(), f, c.get("label", "")))
    for section in ("fault_trees", "block_diagrams"):
        for name, t in d.get(section, {}).items():
            about = {k: t[k] for k in ("label", "what", "where", "when", "no_single_failure") if k in t}
            about["excludes"] = tuple(t.get("excludes", ()))
            if section == "fault_trees":
                b.add_system(FaultTree(name, t["top"], {k: _node(g) for k, g in t["gates"].items()}, **about))
            else:
                b.add_system(BlockDiagram(name, _node(t), **about))


def _xml(data, file, b):
    from lxml import etree

    def formula(e):
        if e.get("name"):
            return e.get("name")
        kind = "vote" if e.tag == "atleast" else e.tag
        return Gate(kind, tuple(map(formula, e)), int(e.get("min", 0)), place=Place(file, e.sourceline))

    root = etree.fromstring(data, etree.XMLParser(resolve_entities=False))
    gates = {g.get("name"): formula(g[-1]) for g in root.iter("define-gate")}
    used = {n for g in gates.values() for n in nested(g) if isinstance(n, str)}
    for e in root.iter("define-basic-event"):
        b.add_component(Component(e.get("name"), OnDemand(float(e[-1].get("value")))))
    for name in gates:
        if name not in used:
            b.add_system(FaultTree(name, name, gates))
