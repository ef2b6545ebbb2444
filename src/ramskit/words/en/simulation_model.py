"""The study's keys for simulation, and what a simulation cannot take from a study."""

PHRASES = {
    "too_small": "This must be at least {least}, but is {value}.",
    "fix_crews": "Leave 'crews' out for as many as are needed.",
    "minimal_unrepaired": "'repair_kind' says what a repair does, but this component is not repaired.",
    "fix_minimal_unrepaired": "Give it 'mdt', 'repair_time' or 'repair'.",
    "no_data": "{name} has no data, so {system} cannot be simulated.",
    "fix_no_data": "Give it a 'rate', an 'mttf', a 'life' or a 'probability'.",
    "expression": (
        "The expression of {name} does not say when it fails and is repaired, so it cannot be simulated."
    ),
    "fix_expression": (
        "Use a constant, or exponential, Weibull, GLM, or periodic-test with 4 or 5 arguments, of the"
        " mission time."
    ),
    "resting_on_demand": (
        "{name} has both a rate and a chance of failing on demand, and rests in a standby group."
    ),
    "fix_resting_on_demand": "Write it as two components in series.",
    "two_tasks": (
        "The maintenance plan gives {name} two tasks of one kind, and a simulation can follow only one."
    ),
    "fix_two_tasks": "Give each failure mode a component of its own.",
    "tested_member": (
        "The maintenance plan tests {names}, but not the rest of the common-cause group {group}."
    ),
    "fix_tested_member": "Give every member a 'test_interval'.",
    "never_repaired": (
        "{names} {names:has|have} a planned replacement but no repair time. In the simulation a failure is"
        " then never repaired, while the plan takes it to be repaired at once."
    ),
    "no_task": (
        "{names} {names:has|have} no planned replacement or test. The simulation runs {names:it|them} to"
        " failure, with no monitoring, and counts the corrective cost alone."
    ),
    "no_accidents": "The simulated cost leaves out accidents from demands that find {names} failed.",
    "counted_twice": (
        "The cost of a failure of {names} includes lost production, and 'down_time_cost' may count it again."
    ),
    "crews_ignored": (
        "The figures of 'analyse' give every repair a crew at once. With only {crews} {crews:crew|crews}"
        " they can be too optimistic."
    ),
    "minimal_ignored": (
        "The figures of 'analyse' for components and systems take {names} to be as new after a repair,"
        " though the repair is minimal. Where an item wears out, they are too optimistic."
    ),
    "fix_simulate": "Go by the simulation, which follows this: see 'ramskit simulate'.",
    "idealised": "By the formulas, the probability of failure is {q}.",
    "without_crews": "This leaves out the wait for a repair crew, which only the simulation follows.",
    "without_minimal_repair": "This leaves out that repair is minimal, which only a simulation follows.",
    "without_crews_minimal_repair": (
        "This leaves out the wait for a repair crew, and that repair is minimal. Only the simulation follows"
        " them."
    ),
    "cell_crews": "crews",
    "cell_minimal_repair": "minimal repair",
    "cell_crews_minimal_repair": "crews, minimal repair",
    "working": "Simulating {name}: {runs} runs",
    "term": "{term}, simulated",
    "no_time": "This was not simulated, as its runs would not fit in the time limit.",
    "out_of_time": "The time limit ended the simulation early.",
    "fix_no_limit": "Use 'ramskit simulate', which has no time limit.",
    "standby_lost": "{target} has no standby groups, which {names} {names:needs|need}.",
    "fix_standby_lost": "Write a study file, or choose another system with --only.",
    "left_out": "{target} has no place for the 'simulation' section, so it is left out.",
    "minimal_lost": "{target} cannot say that the repair of {names} is minimal.",
}
