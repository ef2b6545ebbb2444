"""Standby groups."""

PHRASES = {
    "one_unit": "A standby group needs the duty unit and at least one reserve.",
    "fix_one_unit": "List the duty unit first, as in {{standby: [DUTY, RESERVE]}}.",
    "twice": "{name} is listed twice, but cannot be its own reserve.",
    "fix_twice": "Give each unit a name of its own.",
    "stray_switch": "'switch_failure' belongs to a standby group, and this block is not one.",
    "fix_stray_switch": "Write it beside 'standby', as in {{standby: [A, B], switch_failure: 5 %}}.",
    "unsolved": (
        "{name} gets no figures from 'analyse', since its standby group cannot be solved as a Markov chain."
        " {why}"
    ),
    "fix_unsolved": (
        "Use 'ramskit simulate', or write 'parallel' for reserves that run all the time and need no switch."
    ),
    "warm": "Its reserves can fail while they rest.",
    "stray_dormancy": "'dormancy' belongs to a standby group, and this block is not one.",
    "fix_stray_dormancy": "Write it beside 'standby', as in {{standby: [A, B], dormancy: 10 %}}.",
    "shared": "{names} {names:is|are} also used outside the group, or in two of its units.",
    "kind": "{names} {names:has|have} no data, or tests, or a life or repair that is not exponential.",
    "common_cause": "{name} is in a common-cause group.",
    "nested": "A unit is more than a component or a series of components.",
    "large": "It has too many units.",
    "no_figures": "No figures: a standby group cannot be solved",
    "cell_unsolved": "not solved",
    "no_figures_why": "The warning says why. The cut sets hold, as they need only the logic.",
    "one_event": (
        "{names} {names:is a standby group, which counts|are standby groups, each of which counts} as one"
        " event in the cut sets, though it takes more than one failure."
    ),
    "model": "Cold standby",
    "data": (
        "{units} in turn; a switch-over fails with probability {switch}. A unit's own figure in this table"
        " is what it would be if it ran all the time."
    ),
    "term": "Cold standby",
    "method": (
        "One unit runs, and the reserves cannot fail while they rest. When it fails, the first unit of the"
        " list that is up takes over, unless the switch-over fails. Each unit has its own repair. A repaired"
        " unit starts at once if the group is down, and otherwise rests."
        " The group is solved as a Markov chain."
    ),
    "working": "Working: the group {name}",
    "working_alike": (
        "The units run in turn at the same rate λ. The group works while fewer than {n} failures have come"
        " and every switch-over has worked, each with probability s."
    ),
    "working_two": (
        "The group works if the duty unit lasts, or if it fails, the switch-over works (s) and the reserve"
        " lasts for the rest of the time."
    ),
    "working_mean": "Each unit adds its own mean life, if every switch-over before it has worked (s each).",
    "working_chain": "The group's states, and the rates per hour between them:",
    "working_large": "The group's Markov chain has {n} states, too many to list.",
    "working_unsolved": "No hand calculation is shown, as a standby group cannot be solved.",
    "runs": "{down} ({name} runs)",
    "none_runs": "{down} (no unit runs)",
}
