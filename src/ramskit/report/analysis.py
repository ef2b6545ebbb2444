"""A study's results as a document: a summary for a screen, or the full report."""

from __future__ import annotations

from pathlib import PurePath
from typing import Protocol

from ramskit.report import (
    basis,
    event_trees,
    included_simulation,
    maintenance,
    reviews,
    safety,
    systems,
    uncertainty,
)
from ramskit.report.document import Block, Document, Facts, Paragraph, Section
from ramskit.report.life import components as field_data
from ramskit.study.analysis import StudyAnalysis
from ramskit.version import __version__
from ramskit.words import say


class Method(Protocol):
    """What a method's module gives the report. Each list is empty where the study does not use it."""

    def summary(self, analysis: StudyAnalysis, explain: bool, all_sets: bool) -> list[Block]: ...

    def findings(self, analysis: StudyAnalysis) -> list[Block]: ...

    def sections(self, analysis: StudyAnalysis, explain: bool) -> list[Section]: ...

    def definitions(self, analysis: StudyAnalysis) -> list[tuple[str, str]]:
        """Each figure that the method reports, and how it is found."""


METHODS: tuple[Method, ...] = (
    safety,
    maintenance,
    event_trees,
    systems,
    included_simulation,
    uncertainty,
    reviews,
    field_data,
)


def summary(analysis: StudyAnalysis, explain: bool = False, all_sets: bool = False) -> Document:
    """The answers, short enough for a terminal or a notebook. `all_sets` shows every listed cut set."""
    blocks = [block for method in METHODS for block in method.summary(analysis, explain, all_sets)]
    return Document(_title(analysis), blocks or [_nothing(), *basis.components(analysis)])


def full_report(analysis: StudyAnalysis, explain: bool = False) -> Document:
    """Findings first, then each method's account, then what the figures rest on."""
    findings = [block for method in METHODS for block in method.findings(analysis)] or [_nothing()]
    if analysis.warnings:
        findings.append(Paragraph(say("report.see_warnings", n=len(analysis.warnings))))
    blocks: list[Block] = [Section(say("report.findings"), findings)]
    for method in METHODS:
        blocks += method.sections(analysis, explain)
    blocks += [*basis.warnings(analysis), basis.inputs(analysis)]
    if definitions := [row for method in METHODS for row in method.definitions(analysis)]:
        blocks.append(Section(say("report.methods"), [Facts(definitions)]))
    return Document(
        _title(analysis), blocks, say("report.subtitle"), say("report.footer", version=__version__)
    )


def _title(analysis: StudyAnalysis) -> str:
    study = analysis.study
    return study.title or ", ".join(PurePath(file.path).name for file in study.files) or say("report.study")


def _nothing() -> Block:
    return Paragraph(say("report.nothing"))
