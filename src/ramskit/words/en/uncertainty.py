"""Sampling the uncertain values of a study."""

PHRASES = {
    # The command
    "help": "Draw the uncertain values N times, and give the spread of each figure. 10000 is a good start.",
    "help_seed": "The seed of the draws, 0 unless given. The same seed gives the same figures.",
    "idle_seed": "This has no effect without --uncertainty.",
    "not_a_count": "This must be a whole number, 1 or more, not {value}.",
    "progress": "{name}: {done} of {n} samples",
    # Warnings
    "nothing": "No value in the study is uncertain, so no figure has any spread.",
    "unused": "No uncertain value bears on a probability that was computed, so no figure has any spread.",
    "few": "The percentiles are very rough with only {n} {n:sample|samples}.",
    "fix_few": "Take 10000 samples.",
    "count": "{name} ({n} {n:sample|samples})",
    "more": "{n} more",
    "moved": "Draws outside a value's range were moved to its nearest edge, which shifts its mean: {items}.",
    "scaled": "Drawn chances that must sum to 1 were divided by their sum, which can "
    "shift their means: {items}.",
    "unusable": "Samples in which an item had no valid value were left out, "
    "which can bias the rest: {items}.",
    "fix_range": "Choose a distribution that stays in the range: beta for a probability, "
    "and lognormal or gamma for a rate or a time.",
    "stopped": "Sampling stopped at {limit}, after {done} of {n} samples.",
    "no_diagram": "It was not sampled, because a limit or missing data left no diagram to sample with.",
    "sampled_moments": "Each sample's average over time is approximate, as the tests are too many to follow.",
    # The report
    "title": "Uncertainty",
    "subtitle": "{n} {n:sample|samples} asked for, seed {seed}",
    "figure": "Figure",
    "point": "Point value",
    "mean": "Mean",
    "error": "Std. error",
    "p05": "5 %",
    "p50": "Median",
    "p95": "95 %",
    "name_system": "{name}: probability of failure",
    "name_function": "{name}: PFD",
    "name_probability": "{name}: probability of {outcome}",
    "name_frequency": "{name}: {outcome}, a year",
    "name_initiator": "{name}: initiating events a year",
    "name_loss": "{name}: expected loss a year",
    "name_upper": "{figure}, upper bound",
    "name_lower": "{figure}, lower bound",
    "range_system": "The probability that {name} fails lies between {low} and {high} in 90 % of the samples.",
    "range_function": "The PFD of {name} lies between {low} and {high} in 90 % of the samples.",
    "range_loss": "The expected loss of {name} lies between {low} and {high} a year in 90 % of the samples.",
    "range_bounds": "A limit left only bounds, so the range is from the 5th percentile of the lower "
    "bound to the 95th of the upper, and holds at least that share.",
    "mean_fails": "The samples' mean misses the requirement, though the point value meets it.",
    "beside_point": "The mean is {mean}, beside the point value {point}.",
    "chance": "{name} meets its requirement in {percent} % of the samples.",
    "chance_at_least": "{name} is shown to meet its requirement in {percent} % of the samples.",
    "chance_interval": "The 95 % interval of that chance is {low} % to {high} %.",
    "driven": "Of all inputs, {name} drives the spread most, with {percent} % of it.",
    "partial": "This rests on {done} of the {n} samples asked for.",
    "left_out": "{n} more {n:figure is|figures are} in the JSON.",
    "samples_axis": "Samples",
    "requirement": "Requirement",
    "middle": "5 % to 95 %",
    "caption_histogram": "How {n} {n:sample is|samples are} spread.",
    "drivers_axis": "Share of the spread, %",
    "caption_drivers": "The inputs that drive the spread. Better data for the first would narrow it most.",
    "sil": "At least SIL",
    "sil_chance": "Share of the samples, %",
    "term_spread": "Uncertainty",
    "define_spread": "Each sample draws every uncertain value once, and works the figure out from "
    "those values as the point value is from the means. "
    "The percentiles show doubt about the data, and not about the model. "
    "The standard error is that of the mean, and shrinks with more samples; the spread does not.",
    "term_share": "Share of the spread",
    "define_share": "The part of the variance of a figure's ranks that an input's ranks explain: "
    "the square of Spearman's correlation. Shares that chance alone could give are not listed.",
}
