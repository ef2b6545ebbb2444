"""The results for event trees."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from os import PathLike
from typing import TYPE_CHECKING

from ramskit.api.languages import Displayed, in_language
from ramskit.api.mirror import Mirror
from ramskit.api.outputs import check_drawing_path
from ramskit.methods.event_trees.analysis import OutcomeResult
from ramskit.methods.event_trees.comparisons import BarrierWorth, Variant
from ramskit.study.analysis import StudyAnalysis

if TYPE_CHECKING:
    from ramskit.methods.uncertainty.results import TreeSpread


class EventTreeResult(Mirror, Displayed):
    """The figures of one event tree. They are computed when one is first read."""

    def __init__(self, analysis: StudyAnalysis, name: str) -> None:
        self.name = name
        self._whole = analysis
        self._analysis = analysis.event_trees[name]

    @property
    def outcomes(self) -> Mapping[str, OutcomeResult]:
        """Each has `probability` given the initiating event, `frequency` per hour, `exact` and `bounds`."""
        return self._analysis.outcomes

    @property
    def frequency(self) -> float | None:
        """Of the initiating event, per hour."""
        return self._analysis.frequency

    @property
    def expected_loss(self) -> float | None:
        """Per hour. None without a frequency and losses; the upper bound where `exact` is false."""
        return self._analysis.expected_loss

    @property
    def exact(self) -> bool:
        """Whether every outcome is."""
        return self._analysis.exact

    @property
    def textbook(self) -> Variant | None:
        """`probabilities` and `expected_loss`, with the branches multiplied as if they were independent."""
        return self._analysis.textbook

    @property
    def barriers(self) -> Mapping[str, BarrierWorth] | None:
        """The same figures with each barrier `perfect` and `gone`, or `always` taking each branch."""
        return self._analysis.barriers

    @property
    def uncertainty(self) -> TreeSpread | None:
        """The spread of each outcome and of the loss. None unless samples were asked for."""
        sampled = self._whole.uncertainty
        return sampled.of_tree(self._analysis) if sampled else None

    @property
    def missing(self) -> Mapping[str, str]:
        """Why `textbook` or `barriers` is None."""
        return dict(self._analysis.missing)

    def draw(self, path: str | PathLike[str] | None = None, *, lang: str | None = None) -> str:
        """The tree as SVG, with the exact probability of each branch. With `path`, it is saved there too."""
        from ramskit.report.diagrams.event_trees import draw_event_tree
        from ramskit.report.output import write_atomically

        if path is not None:
            check_drawing_path(path, self._whole.study)
        with in_language(lang):
            svg = draw_event_tree(self._analysis)
        if path is not None:
            write_atomically(path, svg.encode())
        return svg

    def __repr__(self) -> str:
        return f"<EventTreeResult {self.name!r} outcomes={list(self._analysis.ways)}>"

    def _repr_html_(self) -> str:
        from ramskit.api.notebook import as_html

        return as_html(StudyAnalysis(self._whole.study, replace(self._whole.options, only=(self.name,))))
