"""How each figure of a system is found."""

from __future__ import annotations

from ramskit.model.components import Ageing, Calculated, OnDemand, Repaired, State, Tested, Unrepaired
from ramskit.model.expressions import Operation
from ramskit.model.stated import varying
from ramskit.report.systems import over_time
from ramskit.study.analysis import StudyAnalysis
from ramskit.words import number, say

_MODELS = {Repaired: "repaired", Unrepaired: "unrepaired", OnDemand: "on_demand", State: "house"}


def definitions(analysis: StudyAnalysis) -> list[tuple[str, str]]:
    """Only what the report shows is defined."""
    results = list(analysis.systems.values())
    if not results:
        return []
    models = {type(component.failure) for component in analysis.study.components.values()}
    keys = ["independence", *(key for model, key in _MODELS.items() if model in models)]
    quantified = [result for result in results if result.probability is not None]
    used = {
        "probability": any(result.exact for result in quantified),
        "bounds": any(not result.exact for result in quantified),
    }
    if not analysis.options.probability_only:
        used |= {
            "cut_sets": any(result.cut_sets for result in results),
            "negation": any(not result.coherent for result in results),
            "path_sets": any(result.path_sets for result in results),
            "rare_event": any(result.rare_event is not None for result in results),
            "upper": any(result.min_cut_upper_bound is not None for result in results),
            "lower": any(result.min_path_lower_bound is not None for result in results),
            "importance": any(result.importance for result in results),
        }
    keys += [key for key, shown in used.items() if shown]
    terms = [(say(f"steps.term_{key}"), say(f"steps.method_{key}")) for key in keys]
    stated = (component.stated or {} for component in analysis.study.components.values())
    values = (getattr(value, "value", value) for keys in stated for _, value in varying(keys))
    time = analysis.options.time
    for key, applies in (
        ("at_time", time is not None),
        ("uncertain", any(isinstance(value, Operation) for value in values)),
        ("ageing", Ageing in models),
        ("tested", Tested in models),
    ):
        if applies:
            method = say(f"component_report.method_{key}", time=number(time or 0.0, 6))
            terms.insert(1, (say(f"component_report.term_{key}"), method))
    if analysis.study.common_causes:
        terms.insert(1, (say("calculated.common_cause"), say("calculated.method_common_cause")))
    if Calculated in models:
        terms.insert(1, (say("calculated.model"), say("calculated.method")))
    return terms + over_time.definitions(results)
