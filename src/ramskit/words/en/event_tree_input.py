"""What can be wrong with an event tree, on reading it and on writing it in another format."""

PHRASES = {
    "unnamed": "The event tree has no name.",
    "fix_unnamed": "Put a line such as 'fire:' above it, and indent the rest under that.",
    "missing": "{keys} {keys:is|are} missing here.",
    "no_end": "A branch must lead to the name of an outcome, or to another fork.",
    "two_kinds": "This fork mixes the keys of two kinds of fork.",
    "fix_two_kinds": "Write either 'barrier', 'works' and 'fails', or 'fork' and 'branches'.",
    "barrier_kind": "A barrier needs either 'failure_probability' or 'system', and not both.",
    "no_label": "A barrier that is a plain probability needs a 'label' to be known by.",
    "sum": "The branches of '{name}' add up to {sum}, not to 1.",
    "fix_sum": "Every case needs exactly one branch. A third can be written as 1/3.",
    "unknown_outcome": "The outcome '{name}' is never defined.",
    "fix_outcome": "Add it under 'outcomes'.",
    "unknown_barrier": "The barrier '{name}' is not a component, a system or a safety function.",
    "fix_barrier": "Define it, or write {{label: Crew puts it out, failure_probability: 0.1}}.",
    "unknown_initiator": "The initiator '{name}' is not a component, a fault tree or a block diagram.",
    "fix_initiator": "Define it, or write {{label: Fire breaks out, frequency: 0.1 /year}}.",
    "no_rates": "'{name}' starts the event tree, but has no frequency, as nothing in it has a rate.",
    "negation": "'{name}' starts the event tree, but has no failure frequency, as it negates {names}.",
    "expression": (
        "'{name}' starts the event tree, but has no failure frequency, as expressions in time give only the"
        " probability of {names}."
    ),
    "fix_no_frequency": (
        "An initiating system needs 'rate', 'mttf' or 'life' on the components that set it off, and no"
        " negation. Or give the initiator a 'frequency'."
    ),
    "unreached": "No branch leads to {names}.",
    "no_loss": "No loss is given for {names}, so the expected loss counts {names:it|them} as 0.",
    "no_frequency": "There are losses but no expected loss, as the initiator has no frequency.",
    "value_at_time": "At {hours} h, this expression has the value {value}, which is not possible here.",
    "choice_in_time": (
        "An 'if' in this event tree depends on the time and was decided at the mission time, so the tree"
        " holds only at {hours} h."
    ),
    "fix_choice_in_time": "Leave out --time, or set 'mission_time' in a study file beside the model.",
    # Conversion
    "bow_tie": "Open-PSA has no system as an initiating event, which is needed in {names}.",
    "shape": (
        "Event trees cannot be written to {target} unless every path ends in an outcome, and every fork is"
        " either one formula and its negation, or numbers that add up to 1, with no house events set:"
        " {names}."
    ),
    "too_large": "Written out, with shared branches repeated, these event trees are too large: {names}.",
    "plain_branches": "The named and uncertain probabilities of these forks became plain numbers: {names}.",
    "new_events": "Numbers on branches became basic events, as SCRAM cannot mix them with formulas: {names}.",
    "new_trees": "Barriers that were gates or formulas became fault trees of their own: {names}.",
    "decided": "An 'if' that depends on the time was decided at {hours} h in {names}.",
}
