"""The scales and checklists that go with each form, from the values by which a sheet is judged."""

from __future__ import annotations

from collections.abc import Sequence

from ramskit.methods.worksheets.deviations import GUIDE_WORDS
from ramskit.model.risk import THREE_BY_THREE, Risk, RiskMatrix, Scales
from ramskit.report.document import Block, Cell, Facts, Paragraph, Section, Shown, Table, Tone
from ramskit.words import numeral, say

RISK_TONES: dict[Risk, Tone] = {"low": "good", "moderate": "caution", "high": "bad"}

_SEVERITIES = ("unnoticed", *["slight"] * 2, *["reduced"] * 3, *["unusable"] * 2, *["unsafe"] * 2)
_HARMS = ("gravity", "motion", "electricity", "fire", "substances", "surroundings")
_MEASURES = ("remove", "change", "engineer", "organise", "protect")


def classes(names: Sequence[str]) -> tuple[str, ...]:
    return tuple(say(f"forms.class_{name}") for name in names)


def risk_name(matrix: RiskMatrix, risk: Risk) -> str:
    return say(f"forms.class_{risk[0].upper() if matrix == THREE_BY_THREE else risk}")


def fmeca(scales: Scales) -> Section:
    steps = zip(_SEVERITIES, scales.occurrence, scales.cpk, scales.detection, strict=True)
    rows: list[list[Cell]] = [
        [rating, say(f"forms.severity_{harm}"), int(occurs), Shown(numeral(f"{cpk:.2f}"), cpk), int(escapes)]
        for rating, (harm, occurs, cpk, escapes) in enumerate(steps, 1)
    ]
    tones: dict[tuple[int, int], Tone] = {
        (row, 1): "bad" for row in range(scales.high_severity - 1, len(rows))
    }
    return _guide(
        Table(_phrases("rating", "how_bad", "occurs", "cpk", "escapes"), rows, tones=tones),
        Paragraph(say("forms.about_rpn", rpn=scales.high_rpn, severity=scales.high_severity)),
        *map(Paragraph, _phrases("about_between", "about_causes", "about_rate", "about_nesting")),
    )


def ffa() -> Section:
    names = (say("forms.none"), *classes(THREE_BY_THREE.severities))
    rows = list(zip(names, _phrases("ffa_none", "ffa_low", "ffa_medium", "ffa_high"), strict=True))
    tones = {(row, 0): tone for row, tone in enumerate(RISK_TONES.values(), 1)}
    return _guide(
        Table(_phrases("class", "meaning"), rows, tones=tones),
        *map(Paragraph, _phrases("about_worst", "about_functions")),
    )


def hazop(matrix: RiskMatrix) -> Section:
    keys = [word.replace(" ", "_") for word in GUIDE_WORDS]
    words = Facts([(say(f"forms.word_{key}"), say(f"forms.means_{key}")) for key in keys])
    starts = tuple(
        say("forms.class_from", name=name, rate=rate)
        for name, rate in zip(classes(matrix.frequencies)[1:], matrix.rates, strict=True)
    )
    return _guide(
        Section(say("forms.guide_words"), [words]),
        Section(
            say("forms.matrix"), [*_matrix(matrix), Paragraph(say("forms.about_classes", starts=starts))]
        ),
    )


def sja(matrix: RiskMatrix) -> Section:
    harms = [[*_phrases(f"harm_{harm}", f"look_{harm}"), say("forms.tick")] for harm in _HARMS]
    measures = [(say(f"forms.measure_{key}"), say(f"forms.example_{key}")) for key in _MEASURES]
    return Section(
        say("forms.checklist"),
        [
            Table(_phrases("source", "look_for", "applies"), harms),
            Section(say("forms.measures"), [Facts(measures)]),
            Section(say("forms.matrix"), _matrix(matrix)),
        ],
    )


def _matrix(matrix: RiskMatrix) -> list[Block]:
    """The most frequent class on top."""
    names = classes(matrix.frequencies)[::-1]
    risks = [
        [matrix.risk(frequency, severity + 1) for severity in range(len(matrix.severities))]
        for frequency in range(len(names), 0, -1)
    ]
    rows = [
        [name, *(risk_name(matrix, risk) for risk in row)] for name, row in zip(names, risks, strict=True)
    ]
    tones = {(i, j): RISK_TONES[risk] for i, row in enumerate(risks) for j, risk in enumerate(row, 1)}
    table = Table(["", *classes(matrix.severities)], rows, say("forms.axes"), tones=tones, layout="matrix")
    return [table, Paragraph(say("forms.about_risk"))]


def _guide(*blocks: Block) -> Section:
    return Section(say("forms.scales"), blocks)


def _phrases(*keys: str) -> list[str]:
    return [say(f"forms.{key}") for key in keys]
