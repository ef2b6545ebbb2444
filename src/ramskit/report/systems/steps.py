"""A system's chapter of the report, in the five steps of a fault-tree study."""

from __future__ import annotations

from ramskit.methods.systems.analysis import SystemAnalysis
from ramskit.methods.systems.results import MinimalSets
from ramskit.model.study import Study
from ramskit.report.document import Block, Cell, Facts, Figure, Paragraph, Section, Table
from ramskit.report.systems import over_time, statements
from ramskit.report.text import figure, without_empty_columns
from ramskit.study.analysis import Options, StudyAnalysis
from ramskit.words import say

_DRAWINGS = 20
_PATH_SETS = 20  # they are long and much alike, so more are listed only on request
_BARS = 15
_DIGITS = 6  # enough to tell the hand formulas from the exact figure
_MEASURES = ("criticality", "birnbaum", "fussell_vesely", "raw", "rrw", "structural")
_IMPORTANCE_ROWS = 50


def sections(analysis: StudyAnalysis, explain: bool) -> list[Section]:
    return [_chapter(analysis, result, explain) for result in analysis.systems.values()]


def _chapter(analysis: StudyAnalysis, result: SystemAnalysis, explain: bool) -> Section:
    system, kind = result.system, statements.kind(result.system)
    left_out: list[Block] = [Paragraph(say("steps.probability_only"))]
    brief = analysis.options.probability_only
    steps = [
        Section(say(f"steps.define_{kind}"), _definition(result)),
        Section(say(f"steps.build_{kind}"), _drawings(analysis, result)),
        Section(say("steps.find"), left_out if brief else _sets(result, analysis.options)),
        Section(
            say("steps.read"),
            [*statements.requirement(result), *left_out] if brief else _reading(analysis, result),
        ),
        Section(say("steps.quantify"), _figures(analysis.study, result, brief)),
    ]
    if not brief and result.constant is None:
        steps.append(Section(say("steps.importance"), _importance(analysis.study, result)))
    steps += over_time.sections(result)
    if explain:
        from ramskit.report.systems.working import working

        steps += working(analysis, result)
    title = say(f"findings.title_{kind}", name=system.name)
    return Section(title, steps, statements.subject(system), new_page=True)


def _definition(result: SystemAnalysis) -> list[Block]:
    system = result.system
    unstated = say("steps.not_stated")
    rows = [
        (say("steps.what"), statements.subject(system) or unstated),
        (say("steps.where"), system.where or unstated),
        (say("steps.when"), system.when or unstated),
        (say("steps.excludes"), "; ".join(system.excludes) or unstated),
        (say("findings.requirement"), say("steps.no_single_failure") if system.no_single_failure else ""),
    ]
    if all(value in (unstated, "") for _, value in rows):
        return [Paragraph(say("steps.nothing_stated"))]
    return [Facts(rows)]


def _drawings(analysis: StudyAnalysis, result: SystemAnalysis) -> list[Block]:
    from ramskit.report.diagrams import draw_pages

    probabilities = {**analysis.components, **result.gate_probabilities()}
    if result.exact:
        probabilities[result.system.name] = result.probability
    singles = () if analysis.options.probability_only else result.single_failures
    drawn = draw_pages(analysis.study, result.system, probabilities, singles, _DRAWINGS)
    kind = statements.kind(result.system)
    # A standby group is one event, and a common cause is one more, so the events are not the blocks drawn.
    parts = (analysis.study.components.get(name) for name in result.events)
    if kind == "diagram" and (result.standby_groups or any(each and each.part_of for each in parts)):
        kind = "grouped_diagram"
    blocks: list[Block] = [Paragraph(say(f"steps.about_{kind}", n=len(result.events)))]
    if singles:
        blocks.append(Paragraph(say("steps.marked")))
    if drawn.left_out:
        blocks.append(Paragraph(say("steps.drawings_left_out", n=len(drawn.pages), rest=drawn.left_out)))
    return [*blocks, *(Figure(page.svg) for page in drawn.pages)]


def _sets(result: SystemAnalysis, options: Options) -> list[Block]:
    blocks: list[Block] = []
    for part, sets in (("cut_sets", result.cut_sets), ("path_sets", result.path_sets)):
        if sets:
            blocks.append(Paragraph(say(f"steps.about_{part}", n=sets.count)))
            if sets.listed:
                asked = part == "cut_sets" or options.path_sets or options.cut_sets != Options().cut_sets
                shown = len(sets.listed) if asked else min(len(sets.listed), _PATH_SETS)
                blocks.append(statements.listing(sets, shown, part, _caption(sets, shown)))
        blocks += map(Paragraph, statements.gaps(result, [part]))
    return blocks


def _caption(sets: MinimalSets, shown: int) -> str:
    order = "smallest" if sets.listed[0].probability is None else "likeliest"
    extent = "all" if shown == sets.count else "some"
    return say(f"steps.{extent}_{order}", n=shown)


def _reading(analysis: StudyAnalysis, result: SystemAnalysis) -> list[Block]:
    blocks: list[Block] = [*statements.requirement(result), Paragraph(statements.single_failures(result))]
    if result.single_failures:
        rows: list[list[Cell]] = [
            [name, analysis.study.components[name].label, analysis.components.get(name)]
            for name in result.single_failures
        ]
        header = [say(f"report.{key}") for key in ("component", "description", "q")]
        blocks.append(without_empty_columns(Table(header, rows, say("findings.single_failures"))))
    if result.cut_sets and result.cut_sets.count:
        header = [say("findings.order"), say("findings.minimal_cut_sets")]
        blocks.append(Table(header, sorted(result.cut_sets.by_order.items()), say("steps.by_order")))
    return blocks


def _figures(study: Study, result: SystemAnalysis, brief: bool) -> list[Block]:
    answer, q = statements.answer(result), result.probability
    if q is None:
        return [answer]
    rows: list[list[Cell]] = []

    def add(name: str, value: Cell, standing: str) -> None:
        rows.append([say(f"steps.{name}"), value, say(f"steps.is_{standing}")])

    if result.exact:
        how = "sampled" if result.chances and result.chances.sampled else "exact"
        how = "idealised" if result.left_out and how == "exact" else how
        add("term_probability", figure(q, _DIGITS), how)
        if result.availability is not None:
            add("availability", figure(result.availability, _DIGITS), how)
    elif result.bounds:
        bounds = statements.outwards(result.bounds)
        add("at_least", bounds["low"], "lower")
        add("at_most", bounds["high"], "upper")
    if not brief:
        above = "above" if result.coherent else "no_bound"
        for name, value, standing in (
            ("term_rare_event", result.rare_event, above),
            ("term_upper", result.min_cut_upper_bound, above),
            ("term_lower", result.min_path_lower_bound, "below"),
        ):
            if value is not None:
                add(name, figure(value, _DIGITS), standing)
    table = Table(
        [say(f"steps.{key}") for key in ("figure", "value", "standing")],
        rows,
        statements.moment(study, result),
    )
    return [answer, table] if answer.detail else [table]


def _importance(study: Study, result: SystemAnalysis) -> list[Block]:
    if not result.importance:
        return [Paragraph(gap) for gap in statements.gaps(result, ["importance"])]
    from ramskit.report.plots.bars import bar_chart

    measure, ranked = statements.ranking(result)
    bars = [(statements.described(study, name), value) for name, value in ranked[:_BARS]]
    chart = bar_chart(bars, say(f"steps.axis_{measure}"), result.system.name)
    rows: list[list[Cell]] = [
        [name, *(getattr(result.importance[name], key) for key in _MEASURES)]
        for name, _ in ranked[:_IMPORTANCE_ROWS]
    ]
    header = [say("report.component"), *(say(f"steps.{key}") for key in _MEASURES)]
    table = without_empty_columns(Table(header, rows, _first(len(rows), len(ranked), "steps.first_rows")))
    meanings = [
        (say(f"steps.{key}"), say(f"steps.means_{key}"))
        for key in _MEASURES
        if say(f"steps.{key}") in table.header
    ]
    return [Figure(chart, _first(len(bars), len(ranked), "steps.first_bars")), table, Facts(meanings)]


def _first(shown: int, total: int, key: str) -> str:
    return say(key, n=shown, total=total) if shown < total else ""
