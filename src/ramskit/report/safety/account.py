"""The order in which a safety function is told: any disagreement with the textbook comes first."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ramskit.model.components import Tested
from ramskit.model.study import YEAR
from ramskit.report.document import Block, Cell, Facts, Figure, Finding, Paragraph, Section, Table
from ramskit.report.safety import intervals, statements
from ramskit.report.systems.statements import omission, some
from ramskit.study.analysis import StudyAnalysis
from ramskit.words import Message, say

if TYPE_CHECKING:
    from ramskit.methods.safety.analysis import SafetyAnalysis

_ON_SCREEN, _IN_REPORT, _DRAWINGS = 6, 40, 4


def summary(analysis: StudyAnalysis, explain: bool, all_sets: bool = False) -> list[Block]:
    blocks: list[Block] = []
    for result in _disputed_first(analysis):
        inside = [*_headlines(result), *statements.figures(result), *_advice(result)]
        inside += [*statements.groups(result, _ON_SCREEN), *_caveat(result)]
        blocks.append(_section(result, inside + _working(result, explain)))
    return blocks + _trade(analysis)


def findings(analysis: StudyAnalysis) -> list[Block]:
    blocks: list[Block] = [
        _section(result, [*_headlines(result), *_advice(result), *_caveat(result)])
        for result in _disputed_first(analysis)
    ]
    return blocks + _trade(analysis)


def sections(analysis: StudyAnalysis, explain: bool) -> list[Section]:
    return [
        _section(result, _account(analysis, result) + _working(result, explain), new_page=True)
        for result in analysis.safety_functions.values()
    ]


def definitions(analysis: StudyAnalysis) -> list[tuple[str, str]]:
    results = analysis.safety_functions.values()
    keys = [(f"by_{key}", key) for key in ("exact", "textbook", "iec")] if results else []
    keys += [("term_longest", "longest")] if any(each.longest for each in results) else []
    keys += [("term_trips", "trips")] if any(each.trips for each in results) else []
    return [(say(f"safety.{term}"), say(f"safety.define_{key}")) for term, key in keys]


def _disputed_first(analysis: StudyAnalysis) -> list[SafetyAnalysis]:
    return sorted(analysis.safety_functions.values(), key=lambda result: not result.textbook_disagrees)


def _section(result: SafetyAnalysis, blocks: list[Block], new_page: bool = False) -> Section:
    return Section(say("safety.title", name=result.function.name), blocks, result.function.label, new_page)


def _headlines(result: SafetyAnalysis) -> list[Block]:
    return [
        *statements.disagreement(result),
        statements.verdict(result),
        *statements.iec_disagreement(result),
    ]


def _advice(result: SafetyAnalysis) -> list[Block]:
    if result.system.left_out:  # the advice would promise a pass
        return statements.trips(result)
    blocks = [*intervals.longest(result), *intervals.trap(result), *intervals.staggering(result)]
    return blocks + statements.trips(result)


def _caveat(result: SafetyAnalysis) -> list[Block]:
    return [] if result.pfd_avg is None else [Paragraph(say("safety.caveat"), note=True)]


def _trade(analysis: StudyAnalysis) -> list[Block]:
    rows: list[list[Cell]] = [
        [name, each.pfd_avg, each.spurious_trip_rate * YEAR]
        for name, each in analysis.safety_functions.items()
        if each.spurious_trip_rate is not None and each.basis != "bounds"
    ]
    header = [say(f"safety.{key}") for key in ("function", "pfd", "trips_a_year")]
    return [Section(say("safety.trade"), [Table(header, rows)])] if len(rows) > 1 else []


def _working(result: SafetyAnalysis, explain: bool) -> list[Block]:
    if not explain or not result.demand:
        return []
    from ramskit.report.safety.working import working

    return [Section(say("safety.heading_working"), working(result, result.demand))]


def _account(analysis: StudyAnalysis, result: SafetyAnalysis) -> list[Block]:
    from ramskit.report.safety import charts

    blocks: list[Block] = [*_headlines(result), _facts(result)]
    if result.function.system in analysis.study.systems.keys() - analysis.systems.keys():
        from ramskit.report.diagrams import draw_pages

        drawn = draw_pages(analysis.study, result.system.system, max_pages=_DRAWINGS)
        blocks += [Figure(page.svg) for page in drawn.pages]
    differs = abs((result.pfd_textbook or 0) - (result.pfd_avg or 0)) > 1e-3 * (result.pfd_avg or 0)
    explained = differs and result.pfd_textbook is not None and not result.textbook_disagrees
    gap: list[Block] = [Paragraph(statements.gap(result))] if explained else []
    groups = statements.groups(result, _IN_REPORT, full=True)
    if groups:
        groups.append(Paragraph(say("safety.groups_note"), note=True))
    testing = [*intervals.longest(result), *intervals.trap(result), *intervals.table(result)]
    parts = {
        "figures": [*statements.figures(result), *gap, *_caveat(result)],
        "groups": groups + statements.trips(result),
        "time": charts.saw_tooth(result),
        "interval": [*testing, *charts.against_interval(result), *intervals.staggering(result, full=True)],
    }
    if result.system.left_out and parts["interval"]:
        parts["interval"].insert(0, Finding(omission(result.system.left_out), tone="caution"))
    return blocks + [Section(say(f"safety.heading_{key}"), part) for key, part in parts.items() if part]


def _facts(result: SafetyAnalysis) -> Facts:
    tested: dict[float, list[str]] = {}
    for component in result.layout.events:
        if isinstance(component.failure, Tested):
            tested.setdefault(component.failure.tests[0].interval, []).append(component.name)
    tests = [
        Message("safety.every", names=some(names), interval=intervals.duration(interval))
        for interval, names in tested.items()
    ]
    return Facts(
        [
            (say("safety.system"), result.function.system),
            (say("safety.requirement"), statements.need(result.function)),
            (say("safety.tests"), "; ".join(map(str, some(tests)))),
        ]
    )
