"""Is it getting worse? The answers in plain words."""

from __future__ import annotations

from ramskit.methods.repairable.analysis import Prediction, TrendAnalysis
from ramskit.methods.repairable.availability import Availability
from ramskit.methods.repairable.renewal import Renewal
from ramskit.methods.repairable.trend_tests import LEVEL
from ramskit.report.document import Finding, Shown, Tone
from ramskit.report.text import figure
from ramskit.units import unit_name
from ramskit.words import number, say

_TONES: dict[str, Tone] = {"worsening": "bad", "improving": "good", "unclear": "caution", "no_trend": "plain"}
_FEW = 10  # failures, below which the tests miss most trends


def all_findings(analysis: TrendAnalysis) -> list[Finding]:
    found = [_verdict(analysis)]
    if analysis.renewal:
        found.append(_mtbf(analysis, analysis.renewal))
    if analysis.availability:
        found.append(_availability(analysis, analysis.availability))
    return found + [_prediction(analysis, prediction) for prediction in analysis.predictions]


def duration(analysis: TrendAnalysis, value: float) -> str:
    return Shown(
        f"{number(value)}\xa0{unit_name(analysis.log.unit)}" if analysis.log.unit else number(value), value
    )


def _verdict(analysis: TrendAnalysis) -> Finding:
    log, verdict = analysis.log, analysis.verdict
    worse = tuple(say(f"trend.{name}") for name, test in analysis.tests.items() if test.p_worsening < LEVEL)
    better = tuple(say(f"trend.{name}") for name, test in analysis.tests.items() if test.p_improving < LEVEL)
    detail = []
    if worse:
        detail.append(say("trend.tests_worse", names=worse))
    if better:
        detail.append(say("trend.tests_better", names=better))
    if verdict in ("worsening", "improving"):
        now, mean = analysis.power_law.current_mtbf, float(log.end.sum()) / len(log.time)
        detail.append(say("trend.pace", now=duration(analysis, now), mean=duration(analysis, mean)))
        if say("trend.mann") not in worse + better:
            detail.append(say("trend.not_mann"))
    elif verdict == "unclear":
        detail.append(say("trend.unclear_detail"))
    else:
        detail.append(say("trend.no_test"))
        if len(log.time) < _FEW:
            detail.append(say("trend.few", n=len(log.time)))
    return Finding(say(f"trend.is_{verdict}"), " ".join(detail), _TONES[verdict])


def _mtbf(analysis: TrendAnalysis, renewal: Renewal) -> Finding:
    low, high = (duration(analysis, value) for value in renewal.mtbf_interval)
    key = "trend.mtbf_if" if analysis.verdict == "unclear" else "trend.mtbf_is"
    detail = [say("trend.mtbf_interval", low=low, high=high)]
    if weibull := renewal.weibull:
        least, most = weibull.intervals["shape"]
        kind = "regular" if least > 1 else "clustered" if most < 1 else "random"
        low, high = (duration(analysis, value) for value in weibull.intervals["mean"])
        mean = duration(analysis, weibull.mean)
        detail.append(say(f"trend.gaps_{kind}", shape=weibull.shape, mean=mean, low=low, high=high))
    return Finding(say(key, mtbf=duration(analysis, renewal.mtbf)), " ".join(detail))


def _availability(analysis: TrendAnalysis, found: Availability) -> Finding:
    headline, detail = [], []
    for kind, share in (("operational", found.operational), ("inherent", found.inherent)):
        if share is None:
            detail.append(say(f"trend.{kind}_lacking"))
        else:
            headline.append(say(f"trend.{kind}_is", percent=figure(100 * share, whole=100)))
            detail.append(say(f"trend.{kind}_counts"))
    if analysis.verdict in ("worsening", "improving"):
        detail.append(say("trend.availability_past"))
    return Finding(" ".join(headline), " ".join(detail))


def _prediction(analysis: TrendAnalysis, found: Prediction) -> Finding:
    time, (low, high) = duration(analysis, found.time), found.further_interval
    key = "trend.expect_each" if len(analysis.log.end) > 1 else "trend.expect"
    detail = []
    if found.further:
        key_more = "trend.further_fleet" if len(analysis.log.end) > 1 else "trend.further"
        detail.append(say(key_more, n=found.further, low=low, high=high))
        if found.further_at_constant_rate is not None:
            detail.append(say("trend.further_constant", n=found.further_at_constant_rate))
    if found.differ_widely:
        detail.append(say("trend.differ_widely", likelihood=found.expected, regression=found.regression))
    if far := found.time > 2 * analysis.log.end.max():
        detail.append(say("trend.far_ahead"))
    tone: Tone = "caution" if found.differ_widely or far else "plain"
    return Finding(say(key, time=time, n=found.expected), " ".join(detail), tone)
