"""The nine steps of RCM, with the answers and the rows behind each task."""

from __future__ import annotations

from collections.abc import Sequence

from ramskit.methods.maintenance.item import ItemAnalysis
from ramskit.methods.maintenance.plan import Plan
from ramskit.methods.maintenance.selection import Source
from ramskit.model.study import YEAR
from ramskit.report.document import Block, Cell, Paragraph, Section, Table
from ramskit.report.maintenance import intervals
from ramskit.report.maintenance.plan import header, task_name, yearly
from ramskit.report.systems.statements import some
from ramskit.report.text import without_empty_columns
from ramskit.words import Message, say


def nine(plan: Plan, explain: bool) -> list[Block]:
    items = list(plan.items.values())
    components = list(dict.fromkeys(each.item.component for each in items if each.item.component))
    steps = [
        [_text("prepare", n=len(items))],
        [_text("bound", names=some(components, 40)) if components else _text("bound_none")],
        _critical(plan),
        _significant(plan),
        _table(
            ("item", "component", "life", "mttf", "mdt", "preventive", "failure_cost"),
            list(map(_data, items)),
        ),
        _modes(items),
        [_text("choose"), *_table(("item", *_QUESTIONS, "task"), list(map(_answers, items)))],
        _intervals(plan, explain),
        [_text("current")],
    ]
    return [Section(say(f"maintenance.step_{at}"), blocks) for at, blocks in enumerate(steps, 1) if blocks]


_QUESTIONS = ("indicator", "continuous", "ageing", "overhaul", "hidden")


def _text(key: str, **values: object) -> Block:
    return Paragraph(say(f"maintenance.text_{key}", **values))


def _table(keys: Sequence[str], rows: list[list[Cell]]) -> list[Block]:
    return [without_empty_columns(Table(header(*keys), rows))] if rows else []


def _where(sources: Sequence[Source]) -> str:
    return "; ".join(say("maintenance.at_row", sheet=each.sheet, row=str(each.row.row)) for each in sources)


def _critical(plan: Plan) -> list[Block]:
    rows: list[list[Cell]] = [
        [
            _where([source]),
            source.row.function,
            source.row.mode,
            ", ".join(name for name, each in plan.every.items() if source in each.entry.critical)
            or say("maintenance.no_item"),
        ]
        for source in plan.selection.critical
    ]
    if not rows:
        return [_text("no_critical" if plan.selection.has_ffa else "no_ffa")]
    return [_text("critical"), *_table(("row", "function", "functional_failure", "item"), rows)]


def _significant(plan: Plan) -> list[Block]:
    rows: list[list[Cell]] = [
        [
            name,
            each.item.label,
            " ".join(say(f"maintenance.chosen_{key}") for key in each.entry.grounds),
            _where([*each.entry.critical, *each.entry.rows]),
        ]
        for name, each in plan.items.items()
    ]
    passed = plan.selection.passed_over
    return _table(("item", "label", "grounds", "row"), rows) + (
        [_text("passed_over", n=passed)] if passed else []
    )


def _data(each: ItemAnalysis) -> list[Cell]:
    life = None
    if each.life:
        shape = each.life.parameters.get("shape")
        life = each.life.name.capitalize()
        life = say("maintenance.with_shape", family=life, shape=shape) if shape else life
    item = each.item
    return [item.name, item.component, life, each.mttf, each.mdt, item.costs.preventive, each.failure_cost]


def _modes(items: Sequence[ItemAnalysis]) -> list[Block]:
    rows: list[list[Cell]] = []
    for each in items:
        for source in each.entry.rows:
            row = source.row
            effect = row.system_effect or row.effect or row.local_effect
            rows.append([each.item.name, _where([source]), row.mode, row.mechanism, row.cause, effect])
    return _table(("item", "row", "mode", "mechanism", "cause", "effect"), rows) or [_text("no_fmeca")]


def _answers(each: ItemAnalysis) -> list[Cell]:
    cells: list[Cell] = []
    for key in _QUESTIONS:
        answer = each.choice.asked.get(key)
        word = Message("maintenance." + {None: "unanswered", True: "yes", False: "no"}[answer])
        if key not in each.choice.asked:
            cells.append("–")
        elif source := each.entry.answered_in.get(key):
            cells.append(say("maintenance.answer_from", answer=word, source=_where([source])))
        else:
            cells.append(str(word))
    return [each.item.name, *cells, task_name(each)]


def _intervals(plan: Plan, explain: bool) -> list[Block]:
    rows: list[list[Cell]] = [
        [
            name,
            each.mttf and each.mttf / YEAR,
            each.effective_mttf and each.effective_mttf / YEAR,
            yearly(each.run_to_failure),
            yearly(each.cost_rate),
            None if each.cost_rate is None else plan.life_cycle_cost(each.cost_rate),
        ]
        for name, each in plan.items.items()
    ]
    blocks = _table(("item", "mttf_years", "effective", "idle", "yearly", "life_cycle"), rows)
    return blocks + intervals.sections(plan, explain)
