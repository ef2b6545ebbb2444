"""A worksheet in a study."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from ramskit.api.languages import Displayed
from ramskit.api.mirror import Mirror
from ramskit.api.sheet import SheetResult
from ramskit.methods.worksheets.links import Comparison
from ramskit.study.analysis import StudyAnalysis


class WorksheetResult(Mirror, Displayed):
    def __init__(self, analysis: StudyAnalysis, name: str) -> None:
        self._linked = analysis.worksheets[name]

    @cached_property
    def sheet(self) -> SheetResult:
        """What `ramskit.sheet` gives, by the study's risk matrix."""
        return SheetResult(self._linked.ranked)

    @property
    def comparisons(self) -> Mapping[str, Comparison]:
        """The team's ranking beside the computed importance, by system."""
        return self._linked.comparisons

    def __repr__(self) -> str:
        return f"<WorksheetResult {self._linked.entry.name!r} rows={len(self._linked.ranked.rows)}>"

    def _repr_html_(self) -> str:
        return self.sheet._repr_html_()
