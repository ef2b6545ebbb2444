"""Bad or doubtful data for components, parameters and common-cause groups."""

PHRASES = {
    # Tests
    "tests_without_rate": "A test interval needs 'rate', 'mttf' or 'life' to go with it.",
    "without_tests": "'{name}' belongs to an item that is tested, and this one has no 'test_interval'.",
    "fix_without_tests": "Give it one, or take '{name}' out.",
    "late_first_test": "The first test, at {first} h, comes after the test interval of {interval} h.",
    "fix_late_first_test": "To stagger tests, give a time within the interval, such as half of it.",
    "early_overhaul": "The overhaul interval of {overhaul} h is shorter than the test interval "
    "of {interval} h.",
    "idle_overhaul": "Overhauls change nothing here, as without 'test_coverage' every test "
    "finds every failure.",
    "no_overhaul": "The failures that tests miss need an 'overhaul_interval' at which they are found.",
    "fix_no_overhaul": "If they are never found, give the item's service life.",
    "coverage_without_mdt": "The failures that diagnostics detect need a down time.",
    "fix_mdt": "Give 'mdt', the time from detection until the item works again.",
    "tested_repair": "The repair after a test takes a fixed time, and cannot have a distribution.",
    "fix_tested_repair": "Give its mean as 'mdt'.",
    "ageing_and": "ramskit cannot solve '{name}' exactly for an item that ages.",
    "fix_ageing_and": "Give a constant 'rate', or make each failure mode a component of its own, in series.",
    # Lives and repairs
    "ageing_without_mttf": "'ageing' needs 'mttf' to go with it.",
    "fix_ageing": "Write it like {{mttf: 5 years, ageing: medium}}, or give the whole "
    "distribution as 'life'.",
    "no_family": "The distribution is not named.",
    "wrong_form": "These values do not make up the distribution.",
    "fix_form": "It takes {forms:this set|one of these sets} of keys: {forms}.",
    "mixture_list": "A mixture is a list of its parts.",
    "no_weight": "This part of the mixture has no 'weight'.",
    "fix_mixture": "Write each part like {{weight: 0.1, weibull: {{shape: 0.8, scale: 500 h}}}}.",
    "fixed_life": "A life of a fixed length has no failure rate.",
    "fix_fixed_life": "Give a distribution with some spread, such as a narrow normal.",
    "no_mean": "The mean of this distribution is not above 0.",
    "single_value": "A distribution is needed here, and not a single value.",
    "fix_single_life": "Give a mean as 'mttf', or write it like {{weibull: {{shape: 2, scale: 5 years}}}}.",
    "fix_single_repair": "Give a mean time as 'repair_time', or an exact one like {{fixed: 8 h}}.",
    "endless_mean": "The mean of this distribution is infinite or too large, so the item has no "
    "steady state.",
    "life_below_zero": "{percent} % of this distribution lies below 0, and counts as failed from the start.",
    "repair_below_zero": "{percent} % of this distribution lies below 0, and counts as repaired at once.",
    "much_below_zero": "{percent} % of this distribution lies below 0, too much for an item "
    "that is repaired.",
    "fix_below_zero": "A lognormal or gamma distribution has nothing below 0.",
    # Uncertain values and parameters
    "error_factor": "The error factor is the 95th percentile over the median, and must be above 1.",
    "empty_range": "The low end must be below the high end.",
    "too_wide": "No distribution of this kind has such a spread round this mean.",
    "beta_not_probability": "A beta distribution lies between 0 and 1, and fits only a "
    "probability or a share.",
    "mean_above_one": "The mean of this probability is above 1.",
    "draws_below_zero": "More than one draw in a thousand of this value would be below 0.",
    "must_be_certain": "The times of tests and overhauls are chosen, and cannot be uncertain.",
    "parameter_name": "The name '{name}' would be read as a number where it is used.",
    "fix_parameter_name": "Begin it with a letter.",
    "unknown_parameter": "'{name}' is neither a number nor a parameter.",
    "fix_unknown_parameter": "Define it under 'parameters', or write a number.",
    "two_dimensions": "The parameter '{name}' is used as {here} here, and as {there} elsewhere.",
    "a_duration": "a time",
    "a_rate": "a rate",
    "a_probability": "a probability",
    "a_number": "a plain number",
    "unused_parameters": "Nothing uses the {names:parameter|parameters} {names}.",
    "own_draws": "{names} have the same uncertain '{name}', but each has a draw of its own.",
    "fix_own_draws": "If it comes from the same data, name it under 'parameters' so that they share one.",
    # Common cause
    "unnamed_group": "'{name}' stands where the name of a group is needed.",
    "group_lacks": "The group lacks {keys}.",
    "fix_group": "Write it like 'valves: {{members: [V1, V2], beta: 0.1}}'.",
    "few_members": "A common-cause group needs at least two members.",
    "not_a_member": "'{name}' is not a component.",
    "member_twice": "'{name}' is listed twice.",
    "two_groups": "'{name}' is already a member of the group '{other}'.",
    "fix_two_groups": "A component can be in one group; model a second cause as a component of its own.",
    "member_kind": "'{name}' is a house event or an expression, and has no rate or probability to share.",
    "ageing_member": "ramskit cannot solve common cause exactly for '{name}', whose life or "
    "repair is not exponential.",
    "fix_ageing_member": "Give the members 'rate' and 'mdt', or model the cause as a component of its own.",
    "unlike_kinds": "The members '{first}' and '{name}' are unlike: they fail or are restored "
    "in different ways.",
    "unlike_values": "The members '{first}' and '{name}' are unlike: they differ in {keys}.",
    "fix_unlike": "Members may differ only in when they are tested. Else model the cause as a "
    "component of its own.",
    "idle_beta_detected": "'beta_detected' changes nothing, as the members have no 'diagnostic_coverage'.",
}
