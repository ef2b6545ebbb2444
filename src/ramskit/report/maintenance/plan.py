"""The plan as one table, with what it saves and what is still open."""

from __future__ import annotations

from ramskit.methods.maintenance.item import ItemAnalysis
from ramskit.methods.maintenance.plan import Plan
from ramskit.model.study import YEAR
from ramskit.report.document import Block, Cell, Finding, Paragraph, Table
from ramskit.report.systems.statements import some
from ramskit.report.text import without_empty_columns
from ramskit.words import Message, say


def header(*keys: str) -> list[str]:
    return [say(f"maintenance.column_{key}") for key in keys]


def yearly(rate: float | None) -> float | None:
    return None if rate is None else rate * YEAR


def task_name(each: ItemAnalysis) -> str:
    return say(f"maintenance.task_{'none' if each.reason == 'no_gain' else each.task or 'open'}")


def shown_interval(each: ItemAnalysis) -> float | None:
    """One that a safety function sets is never shown longer than it is."""
    return each.interval // 1 if each.interval and each.reason in ("capped", "cap_only") else each.interval


def in_calendar(each: ItemAnalysis) -> str | None:
    return say(f"maintenance.{each.rounded.unit}", n=each.rounded.count) if each.rounded else None


def reason(each: ItemAnalysis) -> str:
    key: str = each.reason
    if key == "cheapest":
        key = each.model
    tasks = tuple(Message(f"maintenance.task_{task}") for task in each.choice.possible)
    return say(f"maintenance.why_{key}", function=each.cap.function if each.cap else "", tasks=tasks)


def table(plan: Plan, reasons: bool = True) -> Table:
    rows: list[list[Cell]] = [
        [
            name,
            task_name(each),
            shown_interval(each),
            in_calendar(each),
            yearly(each.cost_rate),
            yearly(each.saving),
            reason(each) if reasons else None,
        ]
        for name, each in plan.items.items()
    ]
    keys = "item", "task", "interval", "rounded", "yearly", "saving", "reason"
    return without_empty_columns(Table(header(*keys), rows))


def findings(plan: Plan) -> list[Block]:
    return [*_headlines(plan), *([table(plan)] if plan.items else []), *notes(plan), *still_open(plan)]


def on_screen(plan: Plan) -> list[Block]:
    """A terminal is too narrow for the reasons to stand in the table."""
    if not plan.items:
        return _headlines(plan)
    rows: list[list[Cell]] = [
        [name, reason(each), each.textbook.interval if each.textbook else None]
        for name, each in plan.items.items()
    ]
    why = without_empty_columns(Table(header("item", "reason", "textbook"), rows))
    return [*_headlines(plan), table(plan, reasons=False), why, *notes(plan), *still_open(plan)]


def still_open(plan: Plan) -> list[Block]:
    rows: list[list[Cell]] = [
        [name, say(f"maintenance.waits_{part}"), say("maintenance.needs", needs=_needs(keys))]
        for name, each in plan.items.items()
        for part, keys in (
            ("interval" if each.task else "task", each.open_questions),
            ("cost", each.open_costs),
        )
        if keys
    ]
    return [Table(header("item", "waiting", "needs"), rows, say("maintenance.open"))] if rows else []


def notes(plan: Plan) -> list[Block]:
    costed = [each for each in plan.items.values() if each.cost_rate is not None]
    keys = ["monitoring"] if any("monitoring" in (each.task or "") for each in costed) else []
    keys += ["minimal"] if any(each.renews and each.model == "minimal_repair" for each in costed) else []
    texts = [say(f"maintenance.note_{key}") for key in keys]
    if names := [name for name, each in plan.items.items() if each.overstated]:
        texts.append(say("maintenance.note_overstated", names=some(names)))
    return [Paragraph(text, note=True) for text in texts]


def _needs(keys: tuple[str, ...]) -> tuple[Message, ...]:
    return tuple(Message(f"maintenance.need_{key}") for key in keys)


def _headlines(plan: Plan) -> list[Block]:
    found: list[Block] = [Finding(str(each.message), each.item, "bad") for each in plan.broken]
    if not plan.items:
        found.append(Finding(say("maintenance.no_items")))
    if totals := plan.totals:
        cost, idle = totals.cost_rate * YEAR, totals.run_to_failure_cost_rate * YEAR
        detail = say(
            "maintenance.life_cycle" if plan.study.maintenance_plan else "maintenance.life_cycle_default",
            years=totals.horizon / YEAR,
            percent=100 * totals.discount_rate,
            cost=totals.life_cycle_cost,
            idle=totals.run_to_failure_life_cycle_cost,
        )
        if totals.left_out:
            detail += " " + say("maintenance.left_out", names=some(totals.left_out))
        found.append(Finding(say("maintenance.total", cost=cost, idle=idle), detail))
    for key in ("no_gain", "unsafe", "open"):
        if names := [name for name, each in plan.items.items() if each.reason == key]:
            headline = say(f"maintenance.found_{key}", names=some(names))
            found.append(Finding(headline, tone="bad" if key == "unsafe" else "caution"))
    return found
