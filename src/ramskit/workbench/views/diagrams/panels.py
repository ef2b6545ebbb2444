"""The HTML round the picture. Every text from the study passes through `tag`, which escapes it."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from html import escape
from itertools import groupby

from ramskit.model.study import YEAR
from ramskit.report.text import figure
from ramskit.words import count, number, say
from ramskit.workbench.views.diagrams.commands import Button, Field
from ramskit.workbench.views.diagrams.figures import LISTED, Figures
from ramskit.workbench.views.diagrams.outline import SECTIONS, Diagram, Outline, Spot, text_of
from ramskit.workbench.views.diagrams.pictures import kind_name

_FIELD_KEYS = {"name": "n", "outcome": "n", "label": "l", "reuse": "r", "replace": "r", "vote": "v"}
_EXAMPLES = {"mttf", "mdt", "rate", "probability", "test_interval", "frequency", "failure_probability"}
_EXAMPLES |= {"reuse", "replace", "onward", "from_in"}
_HELP = ("arrows", "enter", "escape", "letters", "fields", "kinds", "zoom", "undo")
_MOST_NOTES = 6


class Html(str):
    """Markup that is safe as it stands."""


def joined(*parts: str) -> Html:
    return Html("".join(part if isinstance(part, Html) else escape(part) for part in parts))


def tag(element: str, /, *parts: str, **attributes: object) -> Html:
    """`element` may end in classes, as in `div.row`. An attribute that is None or False is left out."""
    name, *classes = element.split(".")
    given = {"class": " ".join(f"cv-{each}" for each in classes) or None, **attributes}
    written = "".join(
        f' {key.replace("_", "-")}="{escape(str(value))}"'
        for key, value in given.items()
        if value is not None and value is not False
    )
    return Html(f"<{name}{written}>" + ("" if name == "input" else f"{joined(*parts)}</{name}>"))


def _say(key: str, **values: object) -> str:
    return say(f"canvas.{key}", **values)


def _new_buttons() -> list[Html]:
    return [tag("button", _say(f"new_{each}"), data_do="new", data_value=each) for each in SECTIONS]


def toolbar(diagrams: Sequence[Diagram], shown: Diagram | None) -> Html:
    if not shown:
        return Html()
    groups = [
        tag(
            "optgroup",
            *(tag("option", each.name, value=at, selected=each == shown) for at, each in members),
            label=_say(section),
        )
        for section, members in groupby(enumerate(diagrams), lambda pair: pair[1].section)
    ]
    keys = (joined(tag("dt", _say(f"key_{each}")), tag("dd", _say(f"help_{each}"))) for each in _HELP)
    return joined(
        tag("select", *groups, data_field="pick", aria_label=_say("pick")),
        *_new_buttons(),
        tag("span.gap"),
        tag("button", "\N{MINUS SIGN}", data_view="out", aria_label=_say("zoom_out"), title=_say("zoom_out")),
        tag("button", "+", data_view="in", aria_label=_say("zoom_in"), title=_say("zoom_in")),
        tag("button", _say("fit"), data_view="fit"),
        tag("details.help", tag("summary", _say("keys")), tag("dl", *keys)),
    )


def welcome(readable: bool) -> Html:
    if not readable:
        return tag("div.welcome", tag("h2", _say("unreadable")), tag("p", _say("unreadable_how")))
    return tag(
        "div.welcome", tag("h2", _say("empty")), tag("p", _say("empty_how")), tag("div", *_new_buttons())
    )


def banners(failed: Collection[str], moving: Spot | None, outline: Outline | None) -> Html:
    found = []
    if outline and outline.cut_short:
        found.append(tag("div", tag("span", _say("cut_short", n=len(outline.spots)))))
    if failed:
        words = _say("what_if_on", names=tuple(sorted(failed)))
        found.append(
            tag("div.what-if", tag("span", words), tag("button", _say("restore"), data_do="restore"))
        )
    if moving:
        words = _say("moving", name=moving.name or kind_name(moving))
        found.append(tag("div", tag("span", words), tag("button", _say("cancel"), data_do="cancel")))
    return joined(*found)


def inspector(diagram: Diagram, spot: Spot | None, commands: Sequence[Button | Field], failed: bool) -> Html:
    parts = []
    if spot:
        heading = (
            _say("heading_gate", kind=kind_name(spot)) if spot.body[:1] == SECTIONS[:1] else kind_name(spot)
        )
        parts.append(tag("h3", heading))
    for row, members in groupby(commands, lambda each: each.row if isinstance(each, Button) else ""):
        made = [_button(each, failed) if isinstance(each, Button) else _field(each) for each in members]
        parts.append(tag(f"div.row.{row or 'fields'}", *made))
    shown = {each.name for each in commands}
    if spot and spot.kind == "event" and (others := tuple(key for key in spot.fields if key not in shown)):
        parts.append(tag("p.note", _say("also_given", keys=others)))
    rename = tag("input", data_field="diagram", value=diagram.name, autocomplete="off")
    remove = tag("button", _say("remove_diagram"), data_do="remove")
    return joined(
        tag("div.spot", *parts),
        tag("div.row.whole", tag("label", _say(f"name_{diagram.section}"), rename), remove),
    )


def _button(button: Button, failed: bool) -> Html:
    words = _say(button.name if button.row == "kind" else f"do_{button.name}")
    key = button.key.upper() if len(button.key) == 1 else _say("key_delete")
    switch = button.name == "what_if"
    return tag(
        "button",
        words,
        "" if button.row == "kind" else tag("kbd", key, aria_hidden="true"),
        data_do=button.name,
        data_key=button.key,
        title=_say("shortcut", shortcut=key),
        role=switch and "switch",
        aria_checked=switch and str(failed).lower(),
        aria_pressed=button.row == "kind" and str(button.pressed).lower(),
    )


def _field(field: Field) -> Html:
    # An uncertain value has keys of its own, which one line of text would overwrite.
    nested = bool(field.value) and not isinstance(field.value, str)
    example = _say(f"example_{field.name}") if field.name in _EXAMPLES else None
    box = tag(
        "input",
        data_field=field.name,
        data_key=_FIELD_KEYS.get(field.name),
        value=text_of(field.value),
        placeholder=_say("see_text") if nested else example,
        disabled=nested,
        list=bool(field.choices) and f"cv-{field.name}",
        autocomplete="off",
        spellcheck="false",
    )
    label = tag("label.half" if field.half else "label", field.caption or _say(f"field_{field.name}"), box)
    options = (tag("option", value=choice) for choice in field.choices)
    return joined(label, tag("datalist", *options, id=f"cv-{field.name}") if field.choices else "")


def waiting(phrase: str) -> Html:
    again = tag("button", _say("again"), data_do="again") if phrase == "cancelled" else ""
    return joined(tag("h3", _say("results")), tag("p.note", _say(phrase)), again)


def unfinished(problems: Sequence[tuple[str, int | None]]) -> Html:
    """Each problem, with the number of the spot that has it."""
    items = [
        tag("li", words if at is None else tag("button.link", words, data_do="select", data_value=at))
        for words, at in problems[:_MOST_NOTES]
    ]
    more = len(problems) - len(items)
    rest = tag("p.note", _say("more_problems", n=more)) if more else ""
    return joined(tag("h3", _say("results")), tag("p", _say("not_yet")), tag("ul.problems", *items), rest)


def results(found: Figures, what_if: bool) -> Html:
    members = found.members
    parts = [tag("p.flag", _say("what_if_figures"))] if what_if else []
    if found.outcomes is not None:
        parts += _outcomes(found)
    elif found.bounds:
        low, high = map(figure, found.bounds)
        parts += [tag("h3", _say("probability")), tag("p.answer.long", _say("between", low=low, high=high))]
    elif found.probability is not None:
        parts += [
            tag("h3", _say("probability")),
            tag("p.answer", figure(found.probability)),
            tag("p.note", _say("sampled" if found.approximate else "exact")),
        ]
    elif found.without_data:
        names, more = found.without_data[:5], len(found.without_data) - 5
        words = _say("no_data", names=(*names, _say("others", n=more)) if more > 0 else names)
        parts += [tag("h3", _say("probability")), tag("p", words)]
    parts += [tag("p.note", note) for note in found.notes]
    if found.cut_sets and found.cut_sets.listed:
        sets = found.cut_sets
        rows = [_row(each.events or (_say("empty_set"),), members, each.probability) for each in sets.listed]
        parts += [tag("h3", _say("cut_sets", n=count(sets.count))), tag("div.list.cuts", *rows)]
        if sets.count > len(rows):
            parts.append(tag("p.note", _say("first_sets", n=len(rows))))
    if found.importance:
        measures = list(found.importance.items())
        if found.probability is None:
            heads = [_say("structural")]
            rows = [_row((name,), members, each.structural) for name, each in measures[:LISTED]]
        else:
            heads = [_say("birnbaum"), _say("criticality")]
            rows = [
                _row((name,), members, each.birnbaum, each.criticality) for name, each in measures[:LISTED]
            ]
        parts += [tag("h3", _say("importance")), _heads(*heads), tag("div.list", *rows)]
        if len(measures) > LISTED:
            parts.append(tag("p.note", _say("first_sets", n=LISTED)))
    return joined(*parts)


def _outcomes(found: Figures) -> list[Html]:
    outcomes = found.outcomes or {}
    rows = [
        _row(
            (name,), {}, each.probability, None if each.frequency is None else each.frequency * YEAR, plain=1
        )
        for name, each in outcomes.items()
    ]
    parts = []
    if found.loss is not None:
        parts += [tag("h3", _say("loss")), tag("p.answer", number(found.loss * YEAR))]
    parts += [tag("h3", _say("outcomes")), _heads(_say("given"), _say("a_year")), tag("div.list", *rows)]
    if any(each.probability is None for each in outcomes.values()):
        parts.append(tag("p.note", _say("outcomes_without_data")))
    return [*parts, tag("p.note", _say("upper_bounds" if found.approximate else "exact_outcomes"))]


def _heads(*heads: str) -> Html:
    return tag("div.heads", tag("span"), *(tag("span", head) for head in heads))


def _row(names: Sequence[str], members: dict[str, list[str]], *values: float | None, plain: int = -1) -> Html:
    """A row that lights its names up. The value at `plain` is not a probability."""
    lit = "\n".join(member for name in names for member in members.get(name, [name]))
    cells = (
        tag("span", "\N{EN DASH}" if value is None else number(value) if at == plain else figure(value))
        for at, value in enumerate(values)
    )
    return tag("button", tag("span", ", ".join(names)), *cells, data_light=lit, aria_pressed="false")
