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
    "never_starts": "The initiating system cannot fail here, so no outcome occurs.",
    "initiator_system": (
        "The initiating event is the failure of {name}, which occurs {frequency} times a year."
    ),
    "initiator_bound": (
        "The initiating event is the failure of {name}, which occurs at most {frequency} times a year."
    ),
    "at_time": "The figures are at {hours} h from new.",
    "averaged": "Each path is averaged as a whole over {hours} h of the test schedule.",
    "textbook": "Textbook",
    "outcomes_textbook": (
        "Outcomes. Each probability is given the initiating event; the textbook's multiplies the branches"
        " as if they were independent."
    ),
    "textbook_low": (
        "Multiplying the branches understates {outcome}: {textbook}, where the exact probability is {exact}."
    ),
    "textbook_high": (
        "Multiplying the branches overstates {outcome}: {textbook}, where the exact probability is {exact}."
    ),
    "why_shared": "The barriers are not independent, as they share {names}.",
    "why_bow_tie": "The initiator and the barriers are not independent, as they share {names}.",
    "why_tests": (
        "Tested components rise and fall with their tests, so the average of a product is not the product"
        " of the averages."
    ),
    "why_repeated": "A path asks about the same barrier more than once.",
    "textbook_loss": "The textbook's expected loss is {loss} a year.",
    "barrier": "Barrier",
    "fork": "Fork",
    "always": "If always",
    "if_perfect": "If perfect",
    "if_gone": "If gone",
    "saves": "It saves",
    "could_save": "Left to gain",
    "loss_a_year": "Expected loss",
    "change": "Change",
    "now": "Now",
    "then": "Then",
    "worth": "What each barrier is worth: the expected loss a year with it perfect and with it gone.",
    "worth_forks": "The expected loss a year if a fork always took one branch.",
    "guards_a_year": "What each barrier is worth: the outcomes that grow most without it, per year.",
    "guards_probability": (
        "What each barrier is worth: the probabilities of the outcomes that grow most without it."
    ),
    "guards_forks_a_year": "The outcome that would grow most if a fork always took one branch, per year.",
    "guards_forks_probability": (
        "The probability of the outcome that would grow most if a fork always took one branch."
    ),
    "worth_shared": (
        "A perfect barrier always takes its working branch, and one that is gone its failing branch. What"
        " it shares ({names}) fails as before for the rest of the tree, so perfect means independent of"
        " that too. The barriers' figures do not add up."
    ),
    "worth_time": "What the barriers are worth was left out, as the time limit was met.",
    "worth_memory": "What the barriers are worth was left out, as the memory limit was met.",
    "worth_too_many": "What the barriers are worth was left out, as the tree has too many forks.",
    "more_rows": "{n} more {n:row is|rows are} in the full report.",
    "cause": "Component",
    "cause_fails": "Fails",
    "cause_starts": "Starts it",
    "causes": "What sets off the initiating event, and what comes of it, per year.",
    "working": "The hand calculation",
    "too_large": "The tree is too large for a hand calculation that can be read.",
    "no_working": (
        "A hand calculation needs exact figures for every branch, outcomes that add up to 1, and a run"
        " without --probability-only."
    ),
    "step_bow_tie": (
        "The initiating event occurs when a component fails while it is critical. Each term is a"
        " component's failures a year, times the chance that it is critical when it fails; for an outcome,"
        " times the chance that it is critical and the path holds with it failed. The terms are those of"
        " {names}."
    ),
    "step_paths": (
        "Multiply along each path. The exact figure takes each branch given all that comes before it. The"
        " textbook takes each barrier's own probability."
    ),
    "step_outcomes": (
        "Add the paths of each outcome. Its frequency is the initiating event's times that sum."
    ),
    "step_loss": (
        "The expected loss is the initiating event's frequency times the sum of probability times loss."
    ),
    "turn": "{barrier} ({state})",
    "route": "{route} → {outcome}",
    "line_exact": "exact: {terms} = {value}",
    "line_textbook": "textbook: {terms} = {value}",
    "line_a_year": "{name}: {terms} = {value} a year",
    "expected": "Expected loss",
    "with_perfect": "With {barrier} perfect",
    "with_gone": "With {barrier} gone",
    "term_bow_tie": "Frequency of an outcome in a bow tie",
    "definition_bow_tie": (
        "The sum over the initiating system's components of w, the frequency of its failures, times the"
        " chance that it is critical and that the path holds with it failed. The product is formed at each"
        " moment and then averaged."
    ),
}
