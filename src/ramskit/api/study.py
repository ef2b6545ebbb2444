"""Reading a study."""

from __future__ import annotations

from collections.abc import Mapping
from os import PathLike
from typing import Any

from ramskit.model import study as model
from ramskit.model.systems import BlockDiagram, FaultTree
from ramskit.study import loading

Source = str | PathLike[str] | Mapping[str, Any]


class Study:
    """A study that has been read and checked. `load` makes one, and `analyse` computes it."""

    def __init__(self, checked: model.Study) -> None:
        self._model = checked

    @property
    def title(self) -> str:
        return self._model.title

    @property
    def mission_time(self) -> float:
        """In hours."""
        return self._model.mission_time

    @property
    def components(self) -> tuple[str, ...]:
        """The names of the components."""
        return tuple(self._model.components)

    @property
    def fault_trees(self) -> tuple[str, ...]:
        """The names of the fault trees."""
        return self._names(FaultTree)

    @property
    def block_diagrams(self) -> tuple[str, ...]:
        """The names of the block diagrams."""
        return self._names(BlockDiagram)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is allowed, but looks like a slip."""
        return tuple(map(str, loading.checked_warnings(self._model)))

    def _names(self, kind: type) -> tuple[str, ...]:
        return tuple(name for name, system in self._model.systems.items() if isinstance(system, kind))

    def __repr__(self) -> str:
        return (
            f"<Study {self.title!r} components={len(self.components)}"
            f" fault_trees={list(self.fault_trees)} block_diagrams={list(self.block_diagrams)}>"
        )


def load(source: Source, /, *more: Source) -> Study:
    """Read one study from study, Open-PSA or Galileo files, or mappings with the keys of a study file.

    Raises `InputError`, which holds every error found.

    >>> load({"title": "Pumps", "components": {"P1, P2": {"mttf": "2 years"}}}).components
    ('P1', 'P2')
    """
    return Study(loading.load(source, *more))
