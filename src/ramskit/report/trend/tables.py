"""The figures of a trend analysis."""

from __future__ import annotations

from ramskit.methods.repairable.analysis import TrendAnalysis
from ramskit.methods.repairable.power_law import Interval
from ramskit.report.document import Block, Cell, Facts, Paragraph, Table
from ramskit.report.text import without_empty_columns
from ramskit.report.trend.findings import duration
from ramskit.units import unit_name
from ramskit.words import say

_ROWS = 100


def tests(analysis: TrendAnalysis) -> Table:
    rows: list[list[Cell]] = [
        [
            say(f"trend.{name}"),
            test.statistic,
            test.p_worsening,
            test.p_improving,
            say("trend.exact" if test.exact else "trend.normal"),
        ]
        for name, test in analysis.tests.items()
    ]
    header = _header("test", "statistic", "p_worsening", "p_improving", "p_is")
    return Table(header, rows, say("trend.tests_caption"))


def power_law(analysis: TrendAnalysis) -> Table:
    law, line = analysis.power_law, analysis.regression
    rows: list[list[Cell]] = [
        [say("trend.shape"), law.shape, _range(law.intervals["shape"]), line.slope if line else None],
        [
            _in_unit(analysis, "scale"),
            law.scale,
            _range(law.intervals["scale"]),
            line.scale if line else None,
        ],
    ]
    header = _header("parameter", "likelihood", "interval", "regression")
    return without_empty_columns(Table(header, rows, say("trend.power_law_caption")))


def line(analysis: TrendAnalysis) -> list[Block]:
    if (found := analysis.regression) is None:
        return []
    names = ("slope", "slope_standard_error", "intercept", "r_squared", "rate")
    return [Facts([(say(f"trend.line_{name}"), getattr(found, name)) for name in names])]


def predictions(analysis: TrendAnalysis) -> list[Block]:
    rows: list[list[Cell]] = [
        [p.time, p.expected, _range(p.expected_interval), p.regression, p.further, _range(p.further_interval)]
        for p in analysis.predictions
    ]
    header = [_in_unit(analysis, "by"), *_header("likelihood", "interval", "regression", "more", "interval")]
    return [without_empty_columns(Table(header, rows, say("trend.predictions_caption")))] if rows else []


def renewal(analysis: TrendAnalysis) -> list[Block]:
    if (found := analysis.renewal) is None:
        return []
    rows: list[list[Cell]] = [[_in_unit(analysis, "mtbf"), found.mtbf, _range(found.mtbf_interval)]]
    if weibull := found.weibull:
        rows += [
            [say("trend.weibull_shape"), weibull.shape, _range(weibull.intervals["shape"])],
            [_in_unit(analysis, "weibull_scale"), weibull.scale, _range(weibull.intervals["scale"])],
            [_in_unit(analysis, "weibull_mean"), weibull.mean, _range(weibull.intervals["mean"])],
        ]
    table = Table(_header("parameter", "estimate", "interval"), rows)
    return [table] if weibull else [table, Paragraph(say("trend.no_weibull"), note=True)]


def availability(analysis: TrendAnalysis) -> list[Block]:
    if (found := analysis.availability) is None:
        return []
    rows: list[tuple[str, Cell]] = [
        (say("trend.inherent"), found.inherent),
        (say("trend.operational"), found.operational),
    ]
    for name in ("mttf", "mttr", "mtbm", "mdt", "mtbf"):
        if (value := getattr(found, name)) is not None:
            rows.append((say(f"trend.mean_{name}"), duration(analysis, value)))
    return [Facts(rows)]


def log(analysis: TrendAnalysis) -> list[Block]:
    """The log as it was understood: one system's failures, or a fleet's systems."""
    found = analysis.log
    size = len(found.end) if len(found.end) > 1 else len(found.time)
    shown = range(min(size, _ROWS))
    rows: list[list[Cell]]
    if len(found.end) > 1:
        header = [*_header("system", "failures"), _in_unit(analysis, "watched"), say("trend.ended")]
        ended = (say("trend.at_a_time"), say("trend.by_a_failure"))
        rows = [
            [found.names[i], int(found.counts[i]), float(found.end[i]), ended[int(found.ended_by_failure[i])]]
            for i in shown
        ]
    else:
        header = [say("trend.failure"), _in_unit(analysis, "gap"), _in_unit(analysis, "time")]
        rows = [[i + 1, float(found.gaps[i]), float(found.time[i])] for i in shown]
    caption = say("trend.log_cut", shown=_ROWS, n=size) if size > _ROWS else say("trend.log_caption")
    return [Table(header, rows, caption)]


def time_axis(analysis: TrendAnalysis) -> str:
    return _in_unit(analysis, "time")


def _in_unit(analysis: TrendAnalysis, name: str) -> str:
    label = say(f"trend.{name}")
    return f"{label} ({unit_name(analysis.log.unit)})" if analysis.log.unit else label


def _header(*names: str) -> list[str]:
    return [say(f"trend.{name}") for name in names]


def _range(interval: Interval) -> str:
    return say("trend.range", low=interval[0], high=interval[1])
