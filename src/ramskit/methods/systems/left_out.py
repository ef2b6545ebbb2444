"""What a study says of its repairs that the formulas leave out, and only a simulation follows."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal

from ramskit.model.components import Ageing, Calculated, Component, Repaired, StandbyGroup, Tested
from ramskit.model.study import Study

LeftOut = Literal["crews", "minimal_repair"]


def left_out(study: Study, events: Iterable[Component]) -> tuple[LeftOut, ...]:
    """For a figure that rests on these events. With a crew for each of them, no repair ever waits."""
    parts: dict[str, Component] = {}
    for event in events:
        units = event.failure.units if isinstance(event.failure, StandbyGroup) else ((event,),)
        parts |= {part.name: part for unit in units for part in unit}
    found: list[LeftOut] = []
    if study.simulation.crews and study.simulation.crews < sum(map(_may_need_crew, parts.values())):
        found.append("crews")
    if any(map(keeps_its_age, parts.values())):
        found.append("minimal_repair")
    return tuple(found)


def keeps_its_age(component: Component) -> bool:
    failure = component.failure
    return component.minimal_repair and isinstance(failure, Ageing | Tested) and bool(failure.life)


def _may_need_crew(component: Component) -> bool:
    failure = component.failure
    if isinstance(failure, Ageing):
        return bool(failure.repair)
    if isinstance(failure, Tested):
        return bool(failure.mdt)
    return isinstance(failure, Repaired | Calculated)
