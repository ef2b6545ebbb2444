PHRASES = {
    "the_outcomes": "the outcomes",
    "overlap": (
        "Two branches of {barrier} lead to {outcome} and can be taken together, and their paths mix formulas"
        " with numbers. Adding them would count the same case twice."
    ),
    "overlap_fix": "Make the branches exclude each other: give the success branch its formula or number too.",
    "too_many_terms": "The paths to {outcome} mix formulas with numbers in more than {n} different ways.",
    "free_path": (
        "One path to {outcome} has neither a formula nor a number, so it counts as certain."
        " Some tools leave such a path out."
    ),
    "above_one": "The paths to {outcome} add up to {value}, which is too much for a probability.",
    "title": "Event tree {name}",
    "outcome": "Outcome",
    "description": "Description",
    "paths": "Paths",
    "probability": "Probability",
    "at_least": "At least",
    "at_most": "At most",
    "a_year": "Per year",
    "a_year_at_most": "Per year, at most",
    "loss": "Loss",
    "outcomes": "Outcomes. Each probability is given the initiating event.",
    "unlisted": "{n} less probable {n:outcome is|outcomes are} in the report and in --json.",
    "initiator": "The initiating event occurs {frequency} times a year.",
    "expected_loss": "The expected loss is {loss} a year.",
    "expected_loss_bound": "The expected loss is at most {loss} a year.",
    "likeliest": "The most probable outcome is {outcome}, at {probability} (exact).",
    "only": "The one outcome is {outcome}, with probability {probability} (exact).",
    "impossible": "No outcome can occur: each has probability 0.",
    "bounded": "{n} {n:outcome has|outcomes have} bounds in place of an exact probability.",
    "no_data": "{n} {n:outcome has|outcomes have} no probability, as a component has no data.",
    "total_below": "The outcomes add up to {total}, so the tree leaves some cases out.",
    "total_above": "The outcomes add up to {total}, so some of them overlap.",
    "figure": (
        "Each branch shows its probability given all that comes before it. Barriers that share a component"
        " depend on each other, so this can differ from the barrier's own probability."
    ),
    "cut": "The tree is cut at {n} {n:place|places} to fit the drawing. The analysis covers all of it.",
    "unknown": "A branch with no figure lacks data, cannot be reached, or was not solved in time.",
    "initiating_event": "Initiating event",
    "per_year": "{frequency} a year",
    "path_probability": "Probability of the path",
    "goes_on": "Goes on, not drawn",
    "no_outcome": "No outcome",
    "term": "Probability of an outcome",
    "definition": (
        "The chance that one of its paths is taken, given the initiating event. A path is one Boolean"
        " function, success branches included, so what barriers share counts once. A number on a branch is"
        " independent of all else. A frequency is the initiating event's times this probability."
    ),
}
