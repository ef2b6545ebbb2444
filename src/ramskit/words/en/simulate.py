"""Running a simulation, and its results."""

PHRASES = {
    "help": "Simulate the fault trees and block diagrams of a study.",
    "help_only": "Simulate only this tree or diagram. May be repeated.",
    "help_horizon": "How long one run lasts: hours, or with a unit. The study's, unless given.",
    "help_runs": "How many runs to make: 10,000 unless the study says. With --precision, the most to make.",
    "help_precision": "Run until the interval of the mean down time is within this share of it, such as 2%.",
    "help_seed": "One seed gives one result, on any number of cores. Chosen and shown, unless given.",
    "progress": "[{bar}] {done} %  {runs} runs of {name}",
    "bad_horizon": "The horizon must be longer than zero, and '{value}' is not.",
    "bad_runs": "The number of runs must be a whole number from 1 up, such as 10000, and '{value}' is not.",
    "bad_precision": "The precision must lie between 0 and 1, such as 0.02 or 2%, and '{value}' does not.",
    "bad_seed": "The seed must be a whole number from 0 up, of at most 19 digits, and '{value}' is not.",
    "bad_workers": "The number of workers must be a whole number from 1 up, and '{value}' is not.",
    "nothing": "The study has no fault tree or block diagram to simulate.",
    "not_a_system": "The study has no fault tree or block diagram named '{name}'.",
    "cut_short": "The simulation was interrupted. The figures rest on the {runs} runs made by then.",
    "not_reached": "The simulation was interrupted before any run of this was finished.",
    "imprecise": "The precision of {wanted} % was not reached in {runs} runs.",
    "imprecise_fix": "Allow more runs, or use `analyse`, which is better at rare failures.",
    "subtitle": "Simulation",
    "section": "Simulation of {name}",
    "extent": "{runs} {runs:run|runs} of {horizon} h, from new",
    "seed": "The seed was {seed}. With the same options, --seed {seed} gives these figures again.",
    "seed_alone": "The seed was {seed}.",
    "headline": "The mean availability of {name} is {mean} (95 % interval {low} to {high}).",
    "detail": (
        "In {horizon} h it has on average {failures} failures and {down} h of down time."
        " The chance of no failure is {low} to {high}."
    ),
    "at_least": "The mean availability of {name} is at least {low}.",
    "bounds_only": "Too few failures were seen for an estimate: rely on the bounds.",
    "none": (
        "No failure was seen in {runs} {runs:run|runs}. The bound on down time allows for stops that last the"
        " whole horizon, and that on failures for two in a run that has any. More runs narrow them."
    ),
    "few": (
        "Only {n} of {runs} runs had a failure. The bound on down time allows for stops that last the whole"
        " horizon, and that on failures for twice as many in a run as were seen. More runs narrow them."
    ),
    "figure": "Figure",
    "estimate": "Estimate",
    "interval": "95 % interval",
    "exact": "Exact",
    "between": "{low} to {high}",
    "or_more": "{low} or more",
    "just": "{low}",
    "beyond": "over {horizon}",
    "availability": "Mean availability",
    "unavailability": "Mean unavailability",
    "reliability": "Reliability",
    "failures": "Failures",
    "down_time": "Down time (h)",
    "down_time_p95": "Down time, 95th percentile (h)",
    "mean_first": "First failure, mean (h)",
    "median_first": "First failure, median (h)",
    "cost": "Cost over the horizon",
    "cost_rate": "Cost per hour",
    "spread": "How down time varies from one horizon to the next",
    "percentile": "Percentile",
    "per_cent": "{level} %",
    "hours": "Hours",
    "deviation": "Standard deviation",
    "causes": "What caused the stops",
    "causes_cut": "What caused the stops: the first {n} of {of} components",
    "component": "Component",
    "no_cause": "(nothing failed)",
    "stops": "Stops",
    "share": "Share (%)",
    "own_failures": "Own failures",
    "replacements": "Replacements",
    "time_axis": "Time (h)",
    "availability_axis": "Availability A(t)",
    "reliability_axis": "Reliability R(t)",
    "simulated": "Simulated",
    "availability_plot": "The chance of being up at each time, with its 95 % interval shaded.",
    "reliability_plot": "The chance of no failure up to each time, with its 95 % interval shaded.",
    "history": "The first run, as a sample history. A bar is a time down; short ones are widened.",
    "history_cut": "It shows {n} of the {of} items that failed.",
    "history_early": "It ends at {time} h, as the rest would be too dense to read.",
    "history_empty": "Nothing failed in the first run, so there is no sample history to show.",
    "percentiles": "Percentiles",
    "first_failure": "Time to first failure",
    "intervals": "Intervals",
    "availability_means": "The share of the horizon in which the system is up, starting from new.",
    "reliability_means": "The share of runs with no system failure, with the Clopper-Pearson interval.",
    "failures_means": "How often the system goes down in one horizon. Being down at the start counts.",
    "percentiles_means": "Read from classes 1 % wide. The interval lies between two of the ranked runs.",
    "first_failure_means": (
        "A run with no failure shows only that the time is longer than the horizon. With any such run,"
        " the mean has a lower bound and no estimate."
    ),
    "causes_means": (
        "A stop and all its down time are put down to the component whose failure completed it."
        " The figures are means over one horizon."
    ),
    "intervals_means": (
        "They show the error that comes of a limited number of runs, and not that of the data."
        " The interval of a mean allows for one more run, worse or better than any that was seen."
    ),
}
