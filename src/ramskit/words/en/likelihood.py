"""Checks on life data, and why a distribution cannot be fitted."""

PHRASES = {
    "rows": "See {n:row|rows} {rows}.",
    "rows_first": "There are {n} such rows, and the first are {rows}.",
    "not_numbers": "This must be a list of numbers, one for each row.",
    "lengths": (
        "This has {found} {found:value|values}, but there {wanted:is|are} {wanted} {wanted:time|times}."
    ),
    "upper_and_failed": "Give either upper bounds or which units failed, not both.",
    "no_bound": "A row needs a lower bound, an upper bound or both.",
    "bounds_reversed": "An upper bound cannot be below its lower bound.",
    "bad_status": "This must be true or 1 for a failure, and false or 0 for a unit still running.",
    "bad_time": "An age must be a finite number, 0 or more.",
    "bad_count": "A count must be a whole number, 0 or more.",
    "bad_stress": "A stress must be a finite number.",
    "entry_late": "A unit cannot come under observation after it failed or was last seen.",
    "no_lives": "There are no lives to fit.",
    "bad_share": "A B-life needs a share above 0 and below 1, such as 0.1, not {value}.",
    "bad_confidence": "The confidence must be above 0 and below 1, such as 0.95, not {value}.",
    "bad_shape": "A fixed shape must be a number above 0, not {value}.",
    "unknown_distribution": "There is no distribution called '{name}'.",
    "unknown_law": "There is no stress law called '{name}'.",
    "choices": "The choices are {names}.",
    "no_shape": "The {name} distribution has no shape that can be fixed.",
    "not_accelerated": "The {name} distribution cannot be fitted to an accelerated test.",
    "law_needs_stress": "A stress law needs the stress of each unit.",
    "use_needs_law": "A use level needs a stress law.",
    "no_use_level": "An accelerated test gives lives only at a stated stress. Give the use level.",
    "below_absolute_zero": "The temperature {value} is not above absolute zero.",
    "stress_not_positive": "The power law needs every stress above 0, not {value}.",
    "no_groups": "A comparison needs at least two groups.",
    "no_failures": "Nothing has failed, so the likelihood has no maximum: any longer life fits better.",
    "no_failures_fix": (
        "Fix the Weibull shape from experience with like items, to get the Weibayes lower bound on the life: "
        "--shape 1 assumes a constant failure rate."
    ),
    "no_exposure": "No unit is known to have run for any time, so any shorter life fits better.",
    "no_exposure_fix": "Add the units that survived, or ages at which the failed ones still worked.",
    "failure_at_zero": (
        "A unit failed at age 0, where the likelihood of the Weibull and its like has no finite maximum."
    ),
    "failure_at_zero_fix": (
        "Leave out units that were dead on arrival and count them apart, or give the age by which they "
        "had failed, or assume a constant failure rate with --distribution exponential."
    ),
    "all_equal": (
        "Every failure is at {time} and no unit outlived them, so the likelihood grows without bound "
        "as the spread shrinks."
    ),
    "only_failure_last": (
        "The only failure is at the greatest age, {time}, so the likelihood grows without bound "
        "as the spread shrinks."
    ),
    "overlapping": (
        "Every unit could have failed at one and the same age, {time}, so the data say nothing of the spread "
        "and the likelihood has no single maximum."
    ),
    "fix_shape": (
        "Fix the Weibull shape from experience with like items, as with --shape 2, or assume a constant "
        "failure rate with --distribution exponential, or add data."
    ),
    "one_stress": "All units ran at one stress, so its effect cannot be estimated.",
    "separated": (
        "Units failed at one stress only, {value}, and none at a stress to either side of it can balance "
        "them, "
        "so the effect of stress has no finite estimate."
    ),
    "stress_fix": "Test until there are failures at two or more levels, or fit the one level without a law.",
    "no_convergence": (
        "No finite maximum of the likelihood was found: it levels out or keeps rising towards the edge "
        "of the parameters' range."
    ),
    "no_convergence_stress_fix": "Fix the Weibull shape, or add failures at more than one stress.",
    "out_of_range": "The fitted parameters are too large or too small to be held as numbers.",
    "few_failures": (
        "This distribution needs failures at {wanted} or more different ages, and there {found:is|are} "
        "{found}."
    ),
    "location_at_failure": (
        "The likelihood keeps rising as the location nears the first failure, as it does when the shape is "
        "near 1 or below, so it has no maximum."
    ),
    "location_at_zero": (
        "The likelihood has no maximum at a location above 0: the data show no failure-free period."
    ),
    "no_mixture": (
        "No maximum was found with two distinct parts that each account for several failures "
        "and together fit better than one Weibull."
    ),
    "plain_weibull": "Use the two-parameter Weibull.",
}
