"""A study's function diagrams and MORT reviews."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from typing import TYPE_CHECKING

from ramskit.api.languages import Displayed, in_language
from ramskit.api.mirror import Mirror
from ramskit.api.outputs import check_drawing_path
from ramskit.methods.mort import OPEN, Assessment

if TYPE_CHECKING:
    from ramskit.model.study import Study


class FunctionDiagramResult(Mirror, Displayed):
    def __init__(self, study: Study, name: str) -> None:
        self._study, self._diagram = study, study.function_diagrams[name]

    @property
    def label(self) -> str:
        return self._diagram.label

    @property
    def function(self) -> str:
        return self._diagram.function

    @property
    def subsystems(self) -> tuple[str, ...]:
        return self._diagram.subsystems

    @property
    def surroundings(self) -> Mapping[str, tuple[str, ...]]:
        """Inputs, outputs, support and the rest, by the study's keys."""
        return self._diagram.surroundings

    def draw(self, path: str | PathLike[str] | None = None, *, lang: str | None = None) -> str:
        """The diagram as SVG. With `path`, it is saved there too."""
        from ramskit.report.diagrams.functions import draw_function_diagram

        with in_language(lang):
            return _saved(draw_function_diagram(self._diagram), path, self._study)

    def __repr__(self) -> str:
        return f"<FunctionDiagramResult {self._diagram.name!r}>"

    def _repr_html_(self) -> str:
        return self.draw()


@dataclass(frozen=True)
class MortQuestion:
    label: str
    question: str
    answer: str
    evidence: str


class MortResult(Mirror, Displayed):
    def __init__(self, study: Study, name: str) -> None:
        self._study, self._assessment = study, Assessment(study.mort[name])

    @property
    def abridged(self) -> bool:
        """True for the built-in tree."""
        return self._assessment.review.generic

    @property
    def explains_top(self) -> bool | None:
        """Whether what is less than adequate passes the gates to the top. None: open questions decide."""
        return self._assessment.explains_top

    @property
    def less_than_adequate(self) -> tuple[str, ...]:
        return tuple(topic.name for topic, _ in self._assessment.answered("less_than_adequate"))

    @property
    def open(self) -> tuple[str, ...]:
        """The questions that are unknown or not answered."""
        return tuple(topic.name for topic, _ in self._assessment.answered(*OPEN))

    @property
    def questions(self) -> Mapping[str, MortQuestion]:
        return {t.name: MortQuestion(t.label, t.question, *answer) for t, answer in self._assessment.leaves}

    @property
    def branches(self) -> Mapping[str, str]:
        """The worst answer under each."""
        pairs = zip(self._assessment.review.tree, self._assessment.states, strict=True)
        return {topic.name: state for topic, state in pairs if topic.gate}

    def draw(self, path: str | PathLike[str] | None = None, *, lang: str | None = None) -> str:
        """The coloured tree as SVG. With `path`, it is saved there too."""
        from ramskit.report.diagrams.mort import draw_mort

        with in_language(lang):
            return _saved(draw_mort(self._assessment)[0], path, self._study)

    def __repr__(self) -> str:
        return f"<MortResult {self._assessment.review.name!r} open={len(self.open)}>"

    def _repr_html_(self) -> str:
        return self.draw()


def _saved(svg: str, path: str | PathLike[str] | None, study: Study) -> str:
    from ramskit.report.output import write_atomically

    if path is not None:
        check_drawing_path(path, study)
        write_atomically(path, svg.encode())
    return svg
