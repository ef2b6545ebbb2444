PHRASES = {
    "title": "Log of failures",
    "subtitle": "Trend analysis of repairable systems",
    # Findings
    "is_worsening": "It is getting worse: failures come faster as time goes by.",
    "is_improving": "It is getting better: failures come more seldom as time goes by.",
    "is_unclear": "It may be changing, but the tests do not agree.",
    "is_no_trend": "There is no sign that it is getting worse, or better.",
    "tests_worse": "At the 5\xa0% level, the {names} {names:test finds|tests find} it worsening.",
    "tests_better": "At the 5\xa0% level, the {names} {names:test finds|tests find} it improving.",
    "pace": "By the power law, the mean time between failures is {now} at the end of the log, against {mean} "
    "over the whole of it. No single MTBF or life distribution describes these gaps.",
    "not_mann": "The Mann test does not confirm it, and the other two can be misled by failures that come in "
    "clusters.",
    "unclear_detail": "It takes two tests, and none against, to call it a trend. Test again after more "
    "failures.",
    "no_test": "None of the three tests finds a trend at the 5\xa0% level.",
    "few": "With only {n} failures, they would miss all but a strong one.",
    "mtbf_is": "The MTBF is {mtbf}, in operating time.",
    "mtbf_if": "If there is no trend, the MTBF is {mtbf}, in operating time.",
    "mtbf_interval": "Its 95\xa0% interval is {low} to {high}, if failures come at random.",
    "gaps_random": "The gaps agree with that: their Weibull shape of {shape} is not clearly other than 1.",
    "gaps_regular": "The gaps are more regular than that (Weibull shape {shape}), as when each repair renews "
    "a part that wears. The Weibull fit suits them better: a mean of {mean}, from {low} to {high}.",
    "gaps_clustered": "The gaps vary more than that (Weibull shape {shape}), as when one failure brings on "
    "another. The Weibull fit suits them better: a mean of {mean}, from {low} to {high}.",
    "operational_is": "The operational availability is {percent}\xa0%.",
    "inherent_is": "The inherent availability is {percent}\xa0%.",
    "operational_counts": "Operational availability counts all down time in the log, with waiting and "
    "preventive work.",
    "inherent_counts": "Inherent availability counts only the active repair of failures.",
    "operational_lacking": "Operational availability needs each stop's whole down time, with the waiting.",
    "inherent_lacking": "Inherent availability needs each failure's active repair time.",
    "availability_past": "This is an average over the log: with a trend, it does not hold for "
    "the time ahead.",
    "expect": "By {time}, the power law expects {n} failures in all.",
    "expect_each": "By an age of {time}, the power law expects {n} failures in each system.",
    "further": "It expects {n} after the end of the log, and that count lies from {low} to {high} with "
    "95\xa0% confidence.",
    "further_fleet": "It expects {n} more in the whole fleet as each system goes on to that age, and that "
    "count lies from {low} to {high} with 95\xa0% confidence.",
    "further_constant": "At a constant rate it would be {n}.",
    "differ_widely": "The two fits differ widely: {likelihood} in all by likelihood, against {regression} by "
    "the textbook's regression. Plan by the likelihood and its interval, and take neither figure as precise.",
    "far_ahead": "This looks more than twice as far as the log reaches, and holds only if the "
    "same law goes on.",
    # Tables
    "section_tests": "Is there a trend?",
    "military_handbook": "Military Handbook",
    "laplace": "Laplace",
    "mann": "Mann",
    "test": "Test",
    "statistic": "Statistic",
    "p_worsening": "p, worsening",
    "p_improving": "p, improving",
    "p_is": "p is",
    "exact": "exact",
    "normal": "approximate",
    "tests_caption": "Trend tests. A p below 0.05 speaks for a trend that way.",
    "power_law": "Power law",
    "power_law_caption": "The power law, E N(t) = (t / scale)^shape. A shape above 1 is worsening.",
    "parameter": "Parameter",
    "estimate": "Estimate",
    "likelihood": "Likelihood",
    "regression": "Regression",
    "interval": "95\xa0% interval",
    "range": "{low} to {high}",
    "shape": "Shape",
    "scale": "Scale",
    "line_slope": "Slope of the regression",
    "line_slope_standard_error": "Its standard error, as in the textbook",
    "line_intercept": "Intercept",
    "line_r_squared": "R²",
    "line_rate": "λ = 1 / scale",
    "predictions": "Predictions",
    "predictions_caption": "Failures expected in one system from its start, and in all after the log's end.",
    "by": "By",
    "more": "To come",
    "renewal": "Renewal process",
    "mtbf": "MTBF at a constant rate",
    "weibull_shape": "Weibull shape of the gaps",
    "weibull_scale": "Weibull scale",
    "weibull_mean": "Weibull mean",
    "no_weibull": "No Weibull distribution is fitted, as some gaps are 0 or the gaps are too much alike.",
    "availability": "Availability",
    "inherent": "Inherent availability",
    "operational": "Operational availability",
    "mean_mttf": "MTTF: up time for each failure",
    "mean_mttr": "MTTR: active repair for each failure",
    "mean_mtbm": "MTBM: up time for each stop",
    "mean_mdt": "MDT: down time for each stop",
    "mean_mtbf": "MTBF with the down time",
    "log_caption": "The log, as it was read.",
    "log_cut": "The log, as it was read: the first {shown} rows of {n}.",
    "system": "System",
    "failure": "Failure",
    "failures": "Failures",
    "watched": "Observed for",
    "ended": "Ended",
    "at_a_time": "at a set time",
    "by_a_failure": "by its last failure",
    "gap": "Gap",
    "time": "Operating time",
    # Plots
    "observed": "Observed",
    "mcf": "Mean cumulative function",
    "constant_rate": "Constant rate",
    "end_of_log": "End of the log",
    "axis_count": "Failures so far, N(t)",
    "axis_each": "Failures in each system",
    "plot_count": "Failures against time. A curve that bends upward is getting worse, a straight one is "
    "steady, and one that flattens is getting better.",
    "plot_mcf": "The mean number of failures in a system by each age, with its 95\xa0% "
    "interval. A curve that "
    "bends upward is getting worse. Its right end rests on the few systems that are that old.",
    "plot_log_log": "On logarithmic axes the power law is a straight line, whose slope is the shape. Points "
    "that bend away from every line speak against the power law.",
    "plot_ahead": "The two fits, carried on past the end of the log.",
    # Methods
    "verdict": "Verdict",
    "how_military_handbook": "U = 2 Σ ln(T / S) over the failure times S, where T is the end of observation. "
    "At a constant rate U is chi-squared, with two degrees of freedom for each failure. A failure that ends "
    "the observation is not counted.",
    "how_laplace": "Σ (S − T/2) / √(Σ T² / 12) over the same failures. At a constant rate it is close to "
    "standard normal.",
    "how_mann": "The number of pairs of one system's gaps in which the later is longer, against all orders "
    "of the same gaps. It holds whatever their distribution. Exact, with ties, up to about 100 gaps.",
    "how_verdict": "A trend takes two of the three tests at the one-sided 5 % level, and none against.",
    "how_power_law": "Maximum likelihood, with no bias correction, for a repair that leaves the system as it "
    "was just before the failure. The intervals are exact for one system observed to a failure, and "
    "approximate otherwise. A fleet's systems are taken to be alike.",
    "how_regression": "Least squares of ln N on ln t, as in the textbook. The points are not independent, so "
    "its R² and its standard error make it look surer than it is.",
    "how_mcf": "Nelson's estimate, with the standard error of Lawless and Nadeau. It assumes no model.",
    "how_predictions": "From the likelihood fit. The interval for the failures to come covers both the doubt "
    "about the parameters and the chance in the count, but not the doubt about the power law itself.",
    "how_renewal": "The MTBF is all operating time over all failures, with the chi-squared interval. The "
    "Weibull fit is by likelihood, and counts the time since each last failure as a suspension.",
    "how_availability": "Inherent: MTTF / (MTTF + MTTR). Operational: MTBM / (MTBM + MDT).",
}
