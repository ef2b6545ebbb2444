"""A trend analysis as a document: a summary for a screen, or the full report."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import PurePath

from ramskit.formats.event_log.reading import Reading
from ramskit.methods.repairable.analysis import TrendAnalysis
from ramskit.report.document import Block, Document, Facts, Paragraph, Section, Table
from ramskit.report.trend import findings, tables
from ramskit.version import __version__
from ramskit.words import say


def summary(analysis: TrendAnalysis, reading: Reading) -> Document:
    blocks = [
        Paragraph(str(reading.account)),
        *findings.all_findings(analysis),
        tables.tests(analysis),
        tables.power_law(analysis),
        *tables.predictions(analysis),
    ]
    return Document(_title(reading), blocks)


def full_report(analysis: TrendAnalysis, reading: Reading) -> Document:
    from ramskit.report.trend import plots

    first: list[Block] = [*findings.all_findings(analysis), Paragraph(str(reading.account))]
    if warnings := reading.warnings:
        first.append(Paragraph(say("report.see_warnings", n=len(warnings))))
    inputs: list[Block] = [*tables.log(analysis)]
    if reading.file:
        inputs.append(Table([say("report.file"), say("report.digest")], [reading.file], say("report.files")))
    methods = [(say(f"trend.{name}"), say(f"trend.how_{name}")) for name in _explained(analysis)]
    sections: dict[str, Sequence[Block]] = {
        "report.findings": first,
        "trend.section_tests": [plots.failures(analysis), tables.tests(analysis)],
        "trend.power_law": [tables.power_law(analysis), *tables.line(analysis), plots.log_log(analysis)],
        "trend.predictions": [*tables.predictions(analysis), *plots.ahead(analysis)],
        "trend.renewal": tables.renewal(analysis),
        "trend.availability": tables.availability(analysis),
        "report.warnings": [Paragraph(str(warning)) for warning in warnings],
        "report.inputs": inputs,
        "report.methods": [Facts(methods)],
    }
    return Document(
        _title(reading),
        [Section(say(title), blocks) for title, blocks in sections.items() if blocks],
        say("trend.subtitle"),
        say("report.footer", version=__version__),
    )


def _explained(analysis: TrendAnalysis) -> list[str]:
    used = {
        "mcf": analysis.mcf.standard_error is not None,
        "predictions": analysis.predictions,
        "renewal": analysis.renewal,
        "availability": analysis.availability,
    }
    return [*analysis.tests, "verdict", "power_law", "regression", *(name for name in used if used[name])]


def _title(reading: Reading) -> str:
    return PurePath(reading.file.path).name if reading.file else say("trend.title")
