PHRASES = {
    "unnamed": "This maintenance item has no name.",
    "no_component": "This maintenance item does not say which component it is about.",
    "unknown_component": "There is no component called '{name}'.",
    "unknown_system": "There is no tree or diagram called '{name}'.",
    "nothing_to_watch": "An indicator cannot be watched continuously where 'indicator' says there is none.",
    "free_task": "A task that costs nothing has no best interval: more often would always be better.",
    "fix_free_task": "Give the cost of doing it once, working hours included.",
    "no_cost": "This consequence has no cost.",
    "one_chance": "A consequence needs either a 'probability' or a 'system' to take it from, and not both.",
    "no_cost_curve": "This item has no cost curve, so the cost at another interval is not known.",
    "overruled": "{name} already has another answer to '{question}', and that one is used.",
    "left_out": "The maintenance plan was left out: {names}.",
}
