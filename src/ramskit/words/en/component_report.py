"""Tested, ageing and uncertain components in a report."""

PHRASES = {
    "tested": "Tested",
    "ageing_repaired": "Ageing, repaired",
    "ageing_unrepaired": "Ageing, not repaired",
    "tests": "tested every {interval}\xa0h",
    "tests_first": "tested every {interval}\xa0h, first at {first}\xa0h",
    "overhauls": "overhauled every {interval}\xa0h",
    "overhauls_first": "overhauled every {interval}\xa0h, first at {first}\xa0h",
    "mdt": "MDT\xa0{hours}\xa0h",
    "diagnostics": "diagnostic coverage {percent}\xa0%",
    "test_coverage": "test coverage {percent}\xa0%",
    "waiting": "{hours}\xa0h of the down time is waiting",
    "spurious": "spurious trips {rate}\xa0/h",
    "life": "life: {distribution}",
    "down_time": "down time: {distribution}",
    "law_exponential": "exponential (mean {mean}\xa0h)",
    "law_weibull": "Weibull (shape {shape}, scale {scale}\xa0h, mean {mean}\xa0h)",
    "law_weibull_location": "Weibull (shape {shape}, scale {scale}\xa0h, from {location}\xa0h, "
    "mean {mean}\xa0h)",
    "law_gamma": "gamma (shape {shape}, scale {scale}\xa0h, mean {mean}\xa0h)",
    "law_lognormal": "lognormal (μ {mu}, σ {sigma}, mean {mean}\xa0h)",
    "law_loglogistic": "loglogistic (shape {shape}, scale {scale}\xa0h, mean {mean}\xa0h)",
    "law_normal": "normal (mean {mu}\xa0h, σ {sigma}\xa0h)",
    "law_gumbel": "smallest extreme value (μ {mu}\xa0h, σ {sigma}\xa0h, mean {mean}\xa0h)",
    "law_fixed": "exactly {time}\xa0h",
    "mixture": "a mixture of {parts}",
    "part": "{percent}\xa0% {distribution}",
    "delayed": "{hours}\xa0h, then {distribution}",
    "parameter": "{key} is the parameter {name}",
    "uncertain_lognormal": "{key} is uncertain (lognormal, mean {first}, error factor {second})",
    "uncertain_gamma": "{key} is uncertain (gamma, shape {first}, scale {second})",
    "uncertain_beta": "{key} is uncertain (beta, α {first}, β {second})",
    "uncertain_uniform": "{key} is uncertain (uniform, {first} to {second})",
    "uncertain_normal": "{key} is uncertain (normal, mean {first}, σ {second})",
    # When a figure holds
    "at_time": "This is at {time}\xa0h, with everything new at the start.",
    "cycle": "This is the average over the cycle of tests, which is {span}\xa0h long.",
    "no_cycle": "This is the average over {span}\xa0h, as the tests have no shorter cycle.",
    "unrepaired_at": "Components that are not repaired are taken at the end of the mission "
    "time, {time}\xa0h.",
    # Methods
    "term_tested": "Tested component",
    "method_tested": "A failure stays hidden until a test: q(t) = 1 − exp(−λa), with a the time "
    "since the last. "
    "The repair then takes exactly MDT. What diagnostics detect is repaired without waiting for a test, and "
    "what tests miss waits for an overhaul. Unless a time is asked for, the system's probability is found at "
    "each moment and then averaged over the cycle of tests.",
    "term_ageing": "Ageing component",
    "method_ageing": "Without repair, q is the life distribution's F(t). A repair makes the "
    "component new, and "
    "in the long run q = MDT / (MTTF + MDT) whatever the distributions.",
    "term_at_time": "A given time",
    "method_at_time": "Every q is at {time}\xa0h from new, in place of the long run, the "
    "average or the mission "
    "time. For a repaired component that ages, it comes from the renewal equation, to about six digits.",
    "term_uncertain": "Uncertain value",
    "method_uncertain": "The point figures use its mean.",
    # Working
    "textbook": "The textbook's q",
    "renewal": "the renewal equation at {hours}\xa0h",
    "cycle_mean": "the mean of q(t) over its tests",
    "test_by_test": "q(t), followed test by test to {hours}\xa0h",
    "averaged_first": "The working below puts each component's average q in, as the textbook "
    "does. The exact Q0 "
    "is {q}: it is found at each moment, and averaged afterwards. The two differ where "
    "components are tested, "
    "since the average of a product is not the product of the averages. Redundant items that are tested "
    "together are at their worst together, so the shortcut is too optimistic: (λτ)²/4 for a pair, against "
    "(λτ)²/3. With staggered tests it is too pessimistic.",
}
