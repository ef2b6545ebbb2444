"""Life data in a report: charts, captions and definitions."""

PHRASES = {
    "age": "Age",
    "age_in": "Age ({unit})",
    "axis_failed": "Failed (%)",
    "axis_density": "Density f(t)",
    "axis_survival": "Surviving (%)",
    "axis_hazard": "Failure rate z(t)",
    "axis_fraction": "Share of the failures",
    "axis_ttt": "Share of the total time on test",
    "density": "Density",
    "survival": "Survival",
    "hazard": "Hazard",
    "paper": "{name} paper",
    "papers": "Four probability papers",
    "with_aic": "{name} (AIC {aic:.1f})",
    "papers_caption": "The same data on four probability papers, each with its fit. "
    "A distribution suits the data where the points follow its line.",
    "overview": "The fitted distribution",
    "overview_caption": "The fit in orange and the data in blue. The band holds approximate {per_cent}\xa0% "
    "limits at each age. Curves are dashed beyond the greatest age seen.",
    "choice": "Choice of distribution",
    "no_model": "With no distribution assumed",
    "kaplan_meier": "Kaplan-Meier",
    "kaplan_meier_caption": "The Kaplan-Meier estimate of survival, with Greenwood's {per_cent}\xa0% "
    "limits at each age.",
    "turnbull": "Turnbull",
    "turnbull_caption": "Turnbull's estimate of survival. Where it slopes, the inspections do not say at "
    "what age it falls.",
    "ttt": "Total time on test",
    "ttt_caption": "The scaled total-time-on-test (TTT) plot. The diagonal is a constant hazard.",
    "above": "Above: ageing",
    "below": "Below: falling hazard",
    "reading_too_few": "There are too few failures to read a shape from this curve.",
    "reading_constant": "The curve strays no further from the diagonal than chance could take it, so it "
    "shows no clear change in the hazard.",
    "reading_rising": "The curve lies above the diagonal by more than chance explains: the hazard rises "
    "with age.",
    "reading_falling": "The curve lies below the diagonal by more than chance explains: the hazard falls "
    "with age.",
    "reading_bathtub": "The curve is convex and then concave, each by more than chance explains: a bathtub.",
    "reading_hump": "The curve is concave and then convex, each by more than chance explains: the hazard "
    "rises and then falls.",
    "groups_caption": "Each group with its own {name} fit. A line further right means longer lives.",
    "some_groups": "Groups {first} to {last} of {n}, each with its own {name} fit.",
    "stress": "Stress",
    "temperature": "Temperature ({unit})",
    "levels": "The levels of the test",
    "factor": "Acceleration factor",
    "levels_caption": "Each level of stress, with the one model that is fitted to all. "
    "Points that slope unlike their line suggest another way of failing at that level.",
    "use": "Use",
    "use_at": "Use, {level}",
    "failures": "Failed",
    "running": "Still running",
    "b90": "B90 life",
    "life_stress": "Life against stress",
    "life_stress_caption": "Life against stress, by the {law}.",
    "log_likelihood": "Log-likelihood of the fit",
    "term_fit": "Fitted distribution",
    "means_fit": "By maximum likelihood, counting units still running. Intervals are two-sided, from the "
    "likelihood ratio, and approximate with few failures. Standard errors come from the observed "
    "information.",
    "term_aic": "AIC",
    "means_aic": "Twice the number of parameters, less twice the log-likelihood. Lower is better. "
    "It ranks the fits, and does not show that any is good.",
    "term_b10": "B10 life",
    "means_b10": "The age by which 10\xa0% have failed. By the B1 life, 1\xa0% have.",
    "field_data": "Field data",
    "point_values": "The study's figures use the estimates below. The intervals show how far the data pin "
    "them down.",
    "value": "{name} {value}",
    "source": "{names}: {name} ({values}; in hours), fitted to {file}. {reading}",
    "source_best": "{names}: {name} ({values}; in hours), which has the lowest AIC for {file}. {reading}",
    "better": "The {name} distribution fits these data better, by {gain:.1f} in AIC.",
    "fitted_to": "{key} fitted to {file}",
}
