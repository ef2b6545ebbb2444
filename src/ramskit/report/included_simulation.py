"""A study's simulation as a part of its analysis."""

from __future__ import annotations

from ramskit.report.document import Block, Finding, Section
from ramskit.study.analysis import StudyAnalysis
from ramskit.words import say


def summary(analysis: StudyAnalysis, explain: bool, all_sets: bool = False) -> list[Block]:
    if not analysis.simulation or not analysis.simulation.systems:
        return []
    from ramskit.report import simulation

    return [Section(say("simulate.subtitle"), simulation.summary(analysis.simulation, included=True).blocks)]


def findings(analysis: StudyAnalysis) -> list[Block]:
    if not analysis.simulation or not analysis.simulation.systems:
        return []
    from ramskit.report import simulation

    blocks = simulation.findings(analysis.simulation)
    if analysis.maintenance and any(each.policy for each in analysis.maintenance.every.values()):
        blocks.append(Finding(say("actions.follows_plan"), say("actions.without_plan"), "caution"))
    return [Section(say("simulate.subtitle"), blocks)]


def sections(analysis: StudyAnalysis, explain: bool) -> list[Section]:
    if not analysis.simulation:
        return []
    from ramskit.report import simulation

    return simulation.sections(analysis.simulation, included=True)


def definitions(analysis: StudyAnalysis) -> list[tuple[str, str]]:
    if not analysis.simulation or not analysis.simulation.systems:
        return []
    from ramskit.report import simulation

    return [(say("simulation_model.term", term=term), text) for term, text in simulation.definitions()]
