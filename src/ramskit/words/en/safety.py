PHRASES = {
    "title": "Safety function {name}",
    "warn_undecided": "It cannot be shown that the requirement is met, so --require counts it as not met.",
    "warn_no_down_time": (
        "No mdt is given for {names}, so a false trip of one never waits for another's, and the "
        "spurious-trip rate is too low."
    ),
    "part_groups": "the shares of the groups",
    "part_search": "the search for the longest test interval",
    "part_staggering": "the staggered tests",
    "part_trials": "the PFD at other test intervals",
    # Times
    "hours": "{hours} h",
    "in_days": "{hours} h ({n} {n:day|days})",
    "in_months": "{hours} h ({n} {n:month|months})",
    "in_years": "{hours} h ({n} {n:year|years})",
    "every": "{names} every {interval}",
    # The verdict
    "need_pfd": "a PFD of at most {pfd}",
    "need_sil": "SIL {sil}, a PFD below {pfd}",
    "is_exact": "{pfd}",
    "is_stretch": "{pfd}",
    "is_sample": "about {pfd}",
    "is_bounds": "between {low} and {high}",
    "met": "The requirement is met: the average PFD is {value}, and it asks for {need}.",
    "not_met": "The requirement is NOT met: the average PFD is {value}, and it asks for {need}.",
    "undecided": "No verdict can be given: the average PFD is {value}, and the requirement is {need}.",
    "no_requirement": "The average PFD is {value}. No requirement is stated.",
    "no_data": "There is no PFD, since there are no failure data for {names}.",
    "about_stretch": "The tests never repeat in a short cycle, so the average is over {years} years of them.",
    "about_sample": (
        "The average is over a sample of moments, and is estimated to lie between {low} and {high}."
    ),
    "about_bounds": "A limit kept the exact figure out of reach, but the bounds are guaranteed.",
    "band": "That is in the band of SIL {sil}.",
    "band_at_least": "That is in the band of SIL {sil} or better.",
    "band_none": "That does not reach the band of SIL 1.",
    "band_unknown": "It cannot be shown to reach the band of SIL 1.",
    "caveat": (
        "A SIL here is the PFD band only, in low-demand mode. A SIL claim also needs the standard's "
        "architectural and systematic requirements."
    ),
    "textbook_passes": "The textbook formula passes this function, but it does NOT meet its requirement.",
    "textbook_fails": "The textbook formula fails this function, but it does meet its requirement.",
    "iec_fails": "The formula of IEC 61508-6 gives {pfd}, which does not meet the requirement.",
    "iec_passes": "The formula of IEC 61508-6 gives {pfd}, which would meet the requirement.",
    "iec_gap": "It is an approximation, and the verdict follows the time average.",
    "both_figures": "The textbook gives {textbook} and the time average is {value}, against {need}.",
    "gap_optimistic": (
        "The textbook averages each component first. But redundant components that are tested together are "
        "at their worst together, just before the test, so they fail together more often than their "
        "averages say: λ²τ²/3 for a pair, and not λ²τ²/4."
    ),
    "gap_staggered": (
        "The textbook averages each component first, and so takes no credit for staggered tests, with which "
        "one channel is fresh while another is at its worst."
    ),
    "gap_first_order": (
        "The textbook's λτ/2 and λ MDT are the first terms of a series, and overstate a component's chance "
        "of being failed."
    ),
    "gap_other": (
        "The textbook averages each component first, and so misses how they vary together over time."
    ),
    # The three figures
    "method": "Method",
    "pfd": "Average PFD",
    "sil": "SIL band",
    "verdict": "Verdict",
    "passes": "passes",
    "fails": "fails",
    "unproven": (
        "The requirement is not shown to be met: the formulas' average PFD is {value}, and it asks for"
        " {need}."
    ),
    "not_shown": "not shown",
    "too_close": "undecided",
    "by_exact": "Exact time average",
    "by_stretch": "Time average",
    "by_sample": "Sampled time average",
    "by_bounds": "Upper bound",
    "by_textbook": "Textbook, λτ/2",
    "by_iec": "IEC 61508-6 formula",
    "iec_negation": "The formula of IEC 61508-6 does not apply, since the logic has negation.",
    "iec_not_voted": (
        "The formula of IEC 61508-6 does not apply, since {names} are no series of voted groups."
    ),
    "iec_unlike": "The formula of IEC 61508-6 does not apply, since the channels of {names} are not alike.",
    "iec_no_constant_rate": (
        "The formula of IEC 61508-6 does not apply, since it needs a constant rate with tests or repair for "
        "{names}."
    ),
    "iec_common_cause": (
        "The formula of IEC 61508-6 does not apply, since a common cause among {names} does not strike every "
        "channel once."
    ),
    "iec_constant": "The formula of IEC 61508-6 does not apply, since no component affects this system.",
    "iec_no_data": "The formula of IEC 61508-6 needs failure data for every component.",
    # The test interval
    "longest": "Test {names} at least every {interval}.",
    "longest_detail": "Every interval up to that meets the requirement.",
    "longest_peak": (
        "Every interval up to that meets the requirement. At {peak} the tests fall into "
        "step with others, and "
        "the PFD jumps above it, though some longer intervals may pass."
    ),
    "longest_end": "Every test interval of {names} up to {interval} meets the requirement.",
    "longest_end_detail": "The search ends at the overhaul interval, or else at 1000 years.",
    "longest_any": "Any test interval of {names} meets the requirement.",
    "longest_any_detail": "It is met even if {names:it is|they are} never tested.",
    "longest_none": "No test interval of {names} is short enough to meet the requirement.",
    "longest_none_short": (
        "The shortest test intervals of {names} fail the requirement, so no longest is given."
    ),
    "floor": "Even with a test every hour the PFD is {pfd}.",
    "in_the_way": "What stands in the way: {groups}.",
    "group_with": "{names} with {pfd}",
    "present_passes": "The present schedule passes, but some shorter intervals do not.",
    "textbook_longest": "The textbook allows {interval}.",
    "textbook_any": "The textbook allows any interval.",
    "textbook_none": "The textbook allows no interval.",
    "trap": "The textbook would pass a test every {interval}, but that does NOT meet the requirement.",
    "trap_detail": "There the textbook gives {textbook}, and the time average is {pfd}.",
    "trap_staggered": "Only with staggered tests does it pass, at {pfd}.",
    "interval": "Test interval",
    "intervals": "The PFD at other test intervals of {names}",
    "column_textbook": "Textbook",
    "column_exact": "Time average",
    "column_staggered": "Staggered",
    "with_verdict": "{pfd} {verdict}",
    "first_test": "{name} at {hours} h",
    "staggered": "Staggering the tests of {names} would give {pfd}.",
    "staggered_met": "Staggering the tests of {names} would give {pfd}, which meets the requirement.",
    "staggered_not_met": (
        "Staggering the tests of {names} would give {pfd}, which still misses the requirement."
    ),
    "staggered_no_gain": "Spreading the tests of {names} evenly would gain nothing: it gives {pfd}.",
    "staggered_longest": "The longest interval would then be {interval}.",
    "staggered_firsts": "The first tests would be: {firsts}.",
    # Spurious trips
    "trips": "It trips without a demand about {rate} times a year, or once in {years} years.",
    "trips_never": "It never trips without a demand, by the rates given.",
    "trips_left_out": "That counts nothing for {names}, which {names:has|have} no spurious_rate.",
    "trips_unknown": (
        "There is no spurious-trip rate, since the logic has negation or uses a component twice."
    ),
    "trade": "Safety against production",
    "function": "Safety function",
    "trips_a_year": "False trips a year",
    # The report
    "system": "System",
    "requirement": "Requirement",
    "tests": "Tests",
    "heading_figures": "The PFD by three methods",
    "heading_groups": "Where the PFD comes from",
    "heading_time": "The PFD over time",
    "heading_interval": "How often to test",
    "heading_working": "The hand calculation",
    "group": "Group in series",
    "voting": "Voting",
    "share": "Share",
    "more_groups": "The {n} groups with the smallest shares are not listed.",
    "groups_note": (
        "MooN works while M of its N channels work. A share is of the sum of the groups' averages."
    ),
    "axis_time": "Time (h)",
    "axis_interval": "Test interval of {names} (h)",
    "axis_pfd": "PFD",
    "line_now": "PFD(t)",
    "line_average": "Average",
    "line_longest": "Longest interval",
    "saw_tooth": "The PFD climbs between tests and drops at each. The requirement applies to its average.",
    "saw_tooth_part": "The first part of the cycle of tests. The requirement applies to the whole average.",
    "interval_chart": (
        "The average PFD against the test interval, where the tests are out of step with others."
    ),
    "define_exact": (
        "The system's exact probability of being failed at each moment, averaged over a full cycle of the "
        "tests. The verdict and the SIL band follow it."
    ),
    "define_textbook": (
        "Each component's λτ/2, with terms for repair and coverage where it has them, put into the structure "
        "function. An approximation that can err either way."
    ),
    "define_iec": (
        "The simplified formulas of Annex B, summed over voted groups of like channels, with fixed "
        "probabilities added. They assume that λτ is small and that the channels are tested together."
    ),
    "term_longest": "Longest test interval",
    "define_longest": "The longest common interval of the tuned components below which all pass, to 0.1 %.",
    "term_trips": "Spurious-trip rate",
    "define_trips": (
        "N λs (λs MDT)^(M-1) C(N-1, M-1) for an MooN group, summed over the groups. A first-order "
        "approximation, with no common cause."
    ),
    # The hand calculation
    "step_components": "The textbook's figure for each component:",
    "step_structure": "These go into the structure function, a group at a time:",
    "step_exact": "The time average takes the same function at each moment, and only then averages it:",
    "step_iec": "By IEC 61508-6 Annex B:",
    "step_trips": "False trips an hour:",
    "step_verdict": "The verdict:",
    "too_large": "There are too many components to write the calculation out.",
    "by_diagram": "{names}: Q = {pfd}, from the decision diagram",
    "all_groups": "PFD = {formula} = {pfd}",
    "moments": "with {moments} moments between the tests of {hours} h",
    "ratio": "{names}: {pfd}, which is {ratio} times the textbook's {textbook}",
    "unlike_trips": "{names}: {rate}, summed over the channels",
    "per_year": "In all {rate} an hour, or {yearly} a year",
}
