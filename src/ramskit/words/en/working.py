PHRASES = {
    "title": "Working",
    "too_large": "This model is too large to be worked by hand in a way that can be read.",
    "gate_name": "G{n}",
    "path_name": "path{n}",
    "not_failed": "not {name}",
    # The expansion
    "expansion": "Working: from the top down to the cut sets",
    "too_many_rows": "The expansion has too many rows to read.",
    "start": "Start with one row that holds {name}, and replace one gate at a time. Each row, in braces, is "
    "one way for the system to fail.",
    "step": "{n}. {rule}",
    "or": "{name} is an OR (series): one row for each of {inputs}.",
    "and": "{name} is an AND (parallel): {inputs} widen its row.",
    "vote": "{name} fails when {k} or more of {inputs} fail, so it makes one row for each choice of {k}.",
    "not": "{name} fails when {inputs} does not (NOT).",
    "xor": "{name} fails when an odd number of {inputs} fail (XOR), so it makes one row for each such state.",
    "network": "{name} is a network. It fails when each of its minimal paths is broken, so they widen its "
    "row.",
    "path": "{name} runs through {inputs}. Any of them breaks it, so it makes one row for each.",
    "or_not": "{name} works when all of {inputs} work, so they widen its row.",
    "and_not": "{name} works when any of {inputs} works, so it makes one row for each.",
    "vote_not": "{name} works when {k} or more of {inputs} work, so it makes one row for each choice of {k}.",
    "not_not": "{name} works when {inputs} fails.",
    "xor_not": "{name} works when an even number of {inputs} fail, so it makes one row for each such state.",
    "network_not": "{name} is a network. It works when any of its minimal paths does, so it makes one row "
    "for each.",
    "path_not": "{name} works when all of {inputs} work, so they widen its row.",
    "reduce": "No gate is left. Merge the repeats within each row, and strike out each row that holds all of "
    "another.",
    "reduce_negation": "A cut set names only failures, and all else is taken to work, so each “not” is "
    "dropped.",
    "reduce_house": "A house event is dropped from a row that its state agrees with, and rules out any "
    "other.",
    "row": "Row",
    "merged": "Merged",
    "verdict": "Verdict",
    "row_minimal": "minimal",
    "row_repeat": "struck: same as a row above",
    "row_superset": "struck: holds {smaller}",
    "row_house": "struck: ruled out by {name}",
    "row_contradiction": "struck: {name} both fails and works",
    "cut_sets": "The minimal cut {sets:set is|sets are} {sets}.",
    "no_cut_sets": "No row is left, so there is no cut set.",
    # The structure function
    "structure": "Working: the structure function",
    "too_many_terms": "Multiplied out, the structure function has too many terms to read.",
    "variables": "Each x is 1 while its component works, and 0 when it has failed:",
    "house_failed": "{name} is a house event that has failed, so it stands as 0.",
    "house_working": "{name} is a house event that works, so it stands as 1.",
    "modules": "φ says the same of a module. A series (OR gate) is the product of its parts, and a parallel "
    "(AND gate) is 1 − (1 − a)(1 − b). Each module is multiplied out in turn, and the last is the system.",
    "states": "A large vote, or an XOR gate, is the sum over the states in which it works.",
    "strike": "Strike the powers, since x² = x:",
    "strike_unseen": "Multiplied out, that has {n} terms. Strike the powers, since x² = x:",
    # The numbers
    "numbers": "Working: the numbers",
    "components": "q is the probability that a component is failed, and p that it works.",
    "origin": "q comes from",
    "put_in": "With no powers left, each x can be replaced by its p. That gives h, the probability that the "
    "system works:",
    "sum": "The sum over the minimal cut sets is the rare-event approximation, which is never below Q0:",
    "sum_negation": "The sum over the minimal cut sets ignores the negations, so it is only an "
    "approximation:",
    "birnbaum": "Working: Birnbaum's measure",
    "derivative": "Birnbaum's measure is the derivative of h with respect to the component's p.",
    "derivative_no_data": "With each x replaced by p, the probability that its component works, the "
    "structure function gives h, the probability that the system works. Birnbaum's measure is its "
    "derivative. Failure data is missing, so every p is set to 1/2, which gives the structural importance.",
}
