"""A study's results as a document: a summary for a screen, or the full report."""

from __future__ import annotations

from dataclasses import replace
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
from ramskit.report.document import Block, Document, Facts, Finding, Paragraph, Section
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

# A study with many parts is told in the order of the work, so that no chapter rests on a later one.
_AS_WORKED: tuple[Method, ...] = (
    reviews,
    field_data,
    systems,
    safety,
    event_trees,
    maintenance,
    included_simulation,
    uncertainty,
)
_MANY_PARTS, _FEW_SYSTEMS = 5, 3


def has_many_parts(analysis: StudyAnalysis) -> bool:
    """Whether so many methods have results that their summaries would run for pages."""
    parts = (
        analysis.systems,
        analysis.safety_functions,
        analysis.event_trees,
        analysis.maintenance,
        analysis.worksheets,
        analysis.mort,
        analysis.simulation,
    )
    return sum(map(bool, parts)) >= _MANY_PARTS


def brief(analysis: StudyAnalysis) -> Document:
    """For a terminal: what to do, and each part's main findings."""
    from ramskit.report.actions import what_to_do

    blocks: list[Block] = [what_to_do(analysis)]
    for method in METHODS:
        if method is systems and len(analysis.systems) > _FEW_SYSTEMS:
            blocks += method.summary(analysis, False, False)  # one table
        else:
            blocks += [_shortened(method, block) for block in method.findings(analysis)]
    return Document(_title(analysis), [*blocks, Paragraph(say("actions.in_short"), note=True)])


def _shortened(method: Method, part: Block) -> Block:
    """The first finding keeps its detail, which says what the figure holds for."""
    if not isinstance(part, Section):
        return part
    found = [each for each in part.blocks if isinstance(each, Finding)]
    if not found:
        return part
    of_several = method in (reviews, included_simulation, uncertainty)  # each finding has its own subject
    rest = [Paragraph(each.headline) for each in found[1:] if of_several or each.tone != "plain"]
    caveats = [each for each in part.blocks if method is safety and isinstance(each, Paragraph) and each.note]
    return replace(part, blocks=[found[0], *rest, *caveats])


def summary(analysis: StudyAnalysis, explain: bool = False, all_sets: bool = False) -> Document:
    """The answers, short enough for a terminal or a notebook. `all_sets` shows every listed cut set."""
    blocks = [block for method in METHODS for block in method.summary(analysis, explain, all_sets)]
    return Document(_title(analysis), blocks or [_nothing(), *basis.components(analysis)])


def full_report(analysis: StudyAnalysis, explain: bool = False) -> Document:
    """What to do and the findings first, then each method's account, then what the figures rest on."""
    from ramskit.report.actions import what_to_do

    many = has_many_parts(analysis)
    findings = [block for method in METHODS for block in method.findings(analysis)] or [_nothing()]
    first = what_to_do(analysis)
    if analysis.warnings:  # said on the first page, for a reader who goes no further
        see = Paragraph(say("report.see_warnings", n=len(analysis.warnings)))
        if many:
            first = replace(first, blocks=[*first.blocks, see])
        else:
            findings.append(see)
    blocks: list[Block] = [first, Section(say("report.findings"), findings, new_page=many)]
    for method in _AS_WORKED if many else METHODS:
        blocks += method.sections(analysis, explain)
    blocks += [*basis.warnings(analysis), basis.inputs(analysis)]
    if definitions := [row for method in METHODS for row in method.definitions(analysis)]:
        blocks.append(Section(say("report.methods"), [Facts(definitions)]))
    return Document(
        _title(analysis), blocks, say("report.subtitle"), say("report.footer", version=__version__), many
    )


def _title(analysis: StudyAnalysis) -> str:
    study = analysis.study
    return study.title or ", ".join(PurePath(file.path).name for file in study.files) or say("report.study")


def _nothing() -> Block:
    return Paragraph(say("report.nothing"))
