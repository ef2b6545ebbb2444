"""Ranks a study's worksheet by the study's risk matrix and the worksheet's own keys."""

from __future__ import annotations

from dataclasses import replace

from ramskit.methods.worksheets.analysis import analyse_sheet
from ramskit.methods.worksheets.results import SheetAnalysis
from ramskit.model.risk import RiskMatrix
from ramskit.model.study import Study


def analyse_entry(study: Study, name: str) -> SheetAnalysis:
    entry, matrix = study.worksheet_entries[name], study.risk_matrix or RiskMatrix()
    matrix = replace(
        matrix,
        frequency_first=entry.frequency_first or matrix.frequency_first,
        severity_first=entry.severity_first or matrix.severity_first,
    )
    return analyse_sheet(study.worksheets[name], matrix, entry.scale, entry.high_rpn)
