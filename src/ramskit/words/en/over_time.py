"""A system over time: how often it fails, its reliability and its hazard."""

PHRASES = {
    "title": "Over time",
    "hours": "{hours} h",
    "hours_and_years": "{hours} h ({years} years)",
    "per_hour": "{rate} per hour ({yearly} a year)",
    "approximately": "about {value} (Vesely's approximation)",
    "never": "∞: it may never fail",
    "frequency": "Frequency of failure, F0",
    "mean_up_time": "Mean up time",
    "mean_down_time": "Mean down time",
    "up_and_down": "Mean up and down time",
    "both_times": "{up} h and {down} h",
    "reliability": "Reliability, R0({time} h)",
    "unreliability": "Unreliability, 1 − R0({time} h)",
    "mttf": "Mean time to first failure",
    "column_f": "Failures per hour",
    "column_r": "Reliability at {time} h",
    "column_mttf": "Hours to first failure",
    "is_no_repair": "Exact: no repair comes before the first failure",
    "is_markov": "Exact, from the Markov chain",
    "is_vesely": "Vesely's approximation",
    "not_stated": (
        "No reliability is given, as an expression of the time does not say whether its event is repaired."
    ),
    "negation": "Frequency and reliability are not given under negation.",
    "lasts": "It lasts {time} h from new without a failure with probability {value}.",
    "lasts_about": "It lasts {time} h from new without a failure with probability about {value}.",
    "first_failure": "The first failure comes after {mttf} on average.",
    "may_never": "It may never fail, so the mean time to its first failure is infinite.",
    "stops": "In the long run it fails {yearly} times a year, and is then down for {down} h on average.",
    "why_vesely": (
        "No small Markov chain holds this system, so that rests on Vesely's approximation. It is close"
        " where failures are rare and soon repaired, and tends to be pessimistic elsewhere."
        " 'ramskit simulate' estimates it without that approximation."
    ),
    "axis_time": "Hours from new",
    "axis_probability": "Probability of being failed, Q0(t)",
    "axis_reliability": "Reliability, R0(t)",
    "axis_hazard": "Hazard, per hour",
    "long_run": "Long-run mean",
    "horizon": "{time} h",
    "caption_probability": "The probability that the system is failed at each moment, from new.",
    "caption_reliability": "The probability that the system has not yet failed.",
    "caption_hazard": "The rate at which a system that has not yet failed does so.",
    "caption_vesely": "{caption} The curve is Vesely's approximation.",
    "shape_constant": "The system's hazard is constant: it does not age.",
    "shape_rising": "The system's hazard is rising.",
    "shape_falling": "The system's hazard is falling.",
    "shape_bathtub": (
        "The system's hazard is a bathtub: it falls to {hazard} per hour at {time} h, then rises."
    ),
    "shape_humped": "The system's hazard is humped: it rises to {hazard} per hour at {time} h, then falls.",
    "shape_irregular": "The system's hazard is irregular: it has none of the usual shapes.",
    "shape_saw_tooth": "The system's hazard is a saw-tooth: it grows between tests, and drops after them.",
    "class_IFR": "Its life is of class IFR (increasing failure rate).",
    "class_DFR": "Its life is of class DFR (decreasing failure rate).",
    "class_IFRA": "Its life is of class IFRA (increasing failure rate on average), but not IFR.",
    "class_DFRA": "Its life is of class DFRA (decreasing failure rate on average), but not DFR.",
    "class_none": "Its life is in none of the classes IFR, IFRA, DFR and DFRA.",
    "given_start": "That is said of a system that works at the start.",
    "term_frequency": "Frequency",
    "method_frequency": (
        "The sum over the components of Birnbaum's measure times the component's own frequency of failing."
        " Mean up time is (1 − Q0) / F0, and mean down time is Q0 / F0."
    ),
    "term_no_repair": "Reliability with no repair",
    "method_no_repair": (
        "R0(t) = 1 − Q0(t), and the mean time to failure is its integral. The repair of a single-point"
        " failure comes too late to count."
    ),
    "term_markov": "Reliability with repair",
    "method_markov": (
        "From the Markov chain of the states in which the system works, started from new. Tests reset it,"
        " and fixed probabilities are drawn once at the start."
    ),
    "term_vesely": "Vesely's approximation",
    "method_vesely": (
        "R0(t) ≈ (1 − Q0(0)) exp(−∫ F0 / (1 − Q0) dt), which ignores whether the system has failed before."
    ),
    "working_frequency": "Working: frequency and mean times",
    "working_sum": (
        "A component fails the system when it fails (w, per hour) while it is critical (Birnbaum's I)."
    ),
    "working_averaged": (
        "The products are averaged over the tests, so each is not quite the mean I times the mean w."
    ),
    "up": "MUT",
    "down": "MDT",
    "working_reliability": "Working: reliability and time to first failure",
    "working_no_repair": (
        "No repair comes before the first failure, so R0 is the chance of working without repair."
    ),
    "working_integral": "R0(t) is a sum of exponentials, and each term c exp(−λt) has the integral c / λ.",
    "working_numeric": "The mean is the area under R0(t), by numerical integration.",
    "working_infinite": "R0(t) does not fall to 0, or too slowly, so the area under it is infinite.",
    "working_chain": (
        "The states in which the system works, and the rates per hour between them. The mean time to failure"
        " from a state is T = (1 + the sum of each rate times its target's T) / the sum of the rates."
    ),
    "working_tested_chain": (
        "The states in which the system works, and the rates per hour between them. A test moves a state to"
        " the one without the failures that it finds, or into their repair."
    ),
    "working_large_chain": (
        "The system works in {n} states of {chains} Markov {chains:chain|chains}, too many to list."
    ),
    "working_solved": (
        "The chain's equations dp/dt = p A are solved from new, and R0 is the chance of a working state."
    ),
    "working_shortcut": "The textbook takes the failures to come at the constant rate F0:",
    "working_vesely": "No small Markov chain holds this system, so Vesely's approximation is used.",
    "state": "State",
    "failed_in_it": "Failed",
    "start": "At the start",
    "moves": "Rates to other states",
    "to_failure": "Rate to failure",
    "mean_time": "T, hours",
    "nothing": "nothing",
    "in_repair": "{name} (in repair)",
    "move": "{rate} to {state}",
}
