PHRASES = {
    "title": "Maintenance plan",
    "title_steps": "Maintenance: the nine steps of RCM",
    "item_title": "{name}: {task}",
    "task_continuous_monitoring": "Continuous monitoring",
    "task_periodic_monitoring": "Periodic monitoring",
    "task_overhaul": "Overhaul",
    "task_replacement": "Replacement",
    "task_function_test": "Function test",
    "task_none": "Run to failure",
    "task_open": "Open",
    "months": "{n} {n:month|months}",
    "weeks": "{n} {n:week|weeks}",
    "days": "{n} {n:day|days}",
    "total": "The plan costs {cost} a year, against {idle} for running to failure.",
    "life_cycle": (
        "Over {years} {years:year|years}, discounted at {percent} %, that is {cost} against {idle}."
    ),
    "life_cycle_default": (
        "Over the default {years} years, discounted at {percent} %, that is {cost} against {idle}."
    ),
    "left_out": "The sums leave out {names}, whose costs are not known.",
    "no_items": "No failure mode was found to be significant for maintenance.",
    "found_no_gain": "No interval beats running to failure for {names}.",
    "found_unsafe": "No test interval for {names} meets the safety requirement.",
    "found_open": "No task can be chosen yet for {names}, as questions are open.",
    "why_open": "Open questions leave these possible: {tasks}.",
    "why_no_task": "It gives no warning, does not wear out, and its failure is seen at once.",
    "why_continuous": "It gives a warning that can be watched all the time.",
    "why_half_warning": "It gives a warning, so it is checked at half the warning time.",
    "why_age": "It wears out with no warning, and renewing it at this age costs least.",
    "why_block": "It wears out with no warning, and renewing it this often, whatever its age, costs least.",
    "why_minimal_repair": "It wears out and repairs leave it as old, so renewing it this often costs least.",
    "why_test": "Its failure is hidden, and this interval best balances tests against risk.",
    "why_capped": "Its failure is hidden. Cost favours a longer interval, but {function} allows no more.",
    "why_cap_only": (
        "Its failure is hidden, and this is the most that {function} allows. Less may be cheaper."
    ),
    "why_no_gain": "No interval beats running to failure at these costs.",
    "why_unsafe": "Its failure is hidden, and no test interval lets {function} meet its requirement.",
    "why_not_searched": "The task follows from the answers, but the search for its interval was not made.",
    "why_lacking": "The task follows from the answers, but its interval needs more data.",
    "note_monitoring": (
        "The cost of monitoring is a lower bound: it takes every failure to be caught in time."
    ),
    "note_overstated": (
        "No saving is given for {names}. Demands are frequent and reveal failures too, which the cost of "
        "testing takes no credit for. That cost is an upper bound."
    ),
    "note_minimal": (
        "Under minimal repair the saving is counted against a repair that makes the item new, and so is a "
        "lower bound."
    ),
    "open": "Still open",
    "waits_task": "The task",
    "waits_interval": "The interval",
    "waits_cost": "The cost",
    "needs": "{needs}",
    "need_indicator": "whether it gives a warning (indicator)",
    "need_continuous": "whether a warning can be watched all the time (continuous)",
    "need_ageing": "a component with a life of finite mean, to tell whether it wears out",
    "need_overhaul": "whether it can be overhauled (overhaul)",
    "need_hidden": "whether its failure is hidden (hidden)",
    "need_warning_time": "the time from warning to failure (warning_time)",
    "need_life": "a component with a rate, mttf or life",
    "need_corrective": "the cost of a repair (corrective)",
    "need_preventive": "the cost of the planned work (preventive)",
    "need_inspection": "the cost of one check (inspection)",
    "need_monitoring_per_year": "the yearly cost of monitoring (monitoring_per_year)",
    "need_demand": "how often it is called on (demand)",
    "need_accident": "the cost of failing on demand (safety, production or damage)",
    "need_mdt": "the component's down time (mdt)",
    "need_birnbaum": (
        "a probability for each consequence, as the system named gives no Birnbaum measure for it"
    ),
    "warn_open": "This item still needs {needs}.",
    "warn_open_rows": "These items from the FMECA still lack answers or data: {names}.",
    "warn_hidden": (
        "This failure is hidden, but the cost of renewal takes it to be seen at once. The true cost is "
        "higher, and it needs a function test as well."
    ),
    "warn_demands": (
        "About {n} demands come between two tests. They too reveal failures, so the cost is overstated and "
        "the saving understated."
    ),
    "warn_unsafe": "No test interval lets {function} meet its requirement, so none is planned.",
    "warn_unsettled": (
        "What {function} allows could not be found, for lack of data, time or memory, so no interval is "
        "planned."
    ),
    "warn_keep_tests": (
        "The PFD of {functions} rests on the tests of {component}. They must go on beside this task."
    ),
    "warn_no_cap": (
        "{component} is part of {functions} but has no test_interval, so the interval is not held to the "
        "safety requirement."
    ),
    "warn_unclear": (
        "The field data do not show that it wears out: the 95 % interval of the shape, {low} to {high}, "
        "holds 1."
    ),
    "warn_shared": (
        "Several items use the whole failure rate of {component}, so its failures count more than once. Give"
        " each failure mode a component of its own."
    ),
    "warn_broken": (
        "With the plan's test intervals, exact or rounded, the PFD is {pfd} and misses the requirement."
    ),
    "warn_uncovered": "No row of an FMECA and no maintenance item covers this critical functional failure.",
    "fix_uncovered": "Give the FMECA's rows the same function, item or component as this row.",
    "warn_unrated": "This row's criticality could not be read, so it is planned for as if it were critical.",
    "step_1": "1. Prepare",
    "step_2": "2. Bound the system",
    "step_3": "3. Analyse the functional failures",
    "step_4": "4. Pick the maintenance-significant items",
    "step_5": "5. Gather data",
    "step_6": "6. Analyse the failure modes",
    "step_7": "7. Choose tasks",
    "step_8": "8. Set intervals",
    "step_9": "9. Keep the plan current",
    "text_prepare": (
        "The plan covers {n} failure {n:mode|modes}. It seeks the lowest cost in the long run that the "
        "safety functions allow. Costs are in the study's own currency."
    ),
    "text_bound": "The plan covers {names}, and no other component.",
    "text_bound_none": "No item names a component of the study.",
    "text_no_ffa": "The study has no functional failure analysis.",
    "text_no_critical": "No functional failure is of high criticality.",
    "text_critical": "These functional failures are critical.",
    "text_passed_over": ("{n} other {n:row|rows} of the FMECA {n:was|were} not found significant."),
    "text_no_fmeca": "No row of an FMECA stands behind these items.",
    "text_choose": (
        "A warning leads to monitoring; else wear leads to overhaul or replacement; else a hidden failure "
        "leads to a test. Wear is read from the component's life model. A dash marks a question that does "
        "not matter for the item."
    ),
    "text_current": (
        "Log each failure, and each renewal before failure, with the item's age. A component whose life is "
        "fitted to that log gets a new interval on each run. Go through the answers again when the design, "
        "the duty or the costs change."
    ),
    "chosen_study": "The study lists it.",
    "chosen_critical": "It leads to a critical functional failure.",
    "chosen_severe": "Its own severity or risk is high.",
    "chosen_answered": "The FMECA answers RCM questions for it.",
    "no_item": "None covers it",
    "at_row": "{sheet}, row {row}",
    "with_shape": "{family}, shape {shape}",
    "yes": "Yes",
    "no": "No",
    "unanswered": "Open",
    "answer_from": "{answer} ({source})",
    "ask_indicator": "Does it give a warning before it fails?",
    "ask_continuous": "Can the warning be watched all the time?",
    "ask_ageing": "Does its hazard rise with age?",
    "ask_overhaul": "Can it be overhauled?",
    "ask_hidden": "Is its failure hidden?",
    "column_item": "Item",
    "column_task": "Task",
    "column_interval": "Interval (h)",
    "column_rounded": "Rounded",
    "column_yearly": "Cost a year",
    "column_saving": "Saving a year",
    "column_reason": "Reason",
    "column_textbook": "Textbook (h)",
    "column_waiting": "What waits",
    "column_needs": "It needs",
    "column_component": "Component",
    "column_label": "Description",
    "column_grounds": "Why it is significant",
    "column_life": "Life",
    "column_mttf": "MTTF (h)",
    "column_mdt": "MDT (h)",
    "column_preventive": "Cost of the task",
    "column_failure_cost": "Cost of a failure",
    "column_row": "Row",
    "column_function": "Function",
    "column_functional_failure": "Functional failure",
    "column_mode": "Failure mode",
    "column_mechanism": "Mechanism",
    "column_cause": "Cause",
    "column_effect": "Effect",
    "column_indicator": "Warning",
    "column_continuous": "Continuous",
    "column_ageing": "Wears out",
    "column_overhaul": "Overhaul",
    "column_hidden": "Hidden",
    "column_mttf_years": "MTTF (years)",
    "column_effective": "MTTF under the plan (years)",
    "column_idle": "Run to failure, a year",
    "column_life_cycle": "Life-cycle cost",
    "column_model": "Model",
    "column_remark": "Remark",
    "column_moved": "Moved to",
    "column_extra": "Extra a year",
    "model_textbook": "Textbook formula",
    "model_age": "Age replacement",
    "model_block": "Block replacement",
    "model_minimal_repair": "Minimal repair",
    "model_test": "Function test",
    "define_textbook": (
        "An approximation. For renewal, C_PM/τ + λ_E(τ) C_F with λ_E(τ) = (Γ(1 + 1/α) / MTTF)^α τ^(α − 1). "
        "For a function test, the PFD is taken as λτ/2."
    ),
    "define_age": (
        "Renewed at failure or at the age τ: (C_PM R(τ) + C_F F(τ)) over the integral of R up to τ."
    ),
    "define_block": "Renewed at failure and every τ: (C_PM + C_F M(τ)) / τ, where M is the renewal function.",
    "define_minimal_repair": (
        "Renewed every τ, while a repair leaves its age: (C_PM + C_F H(τ)) / τ, where H is the cumulative "
        "hazard."
    ),
    "define_test": (
        "C_PM/τ, plus the demand rate times the PFD times the accident's cost, plus repairs. With no tests, "
        "a failure lasts until a demand meets it."
    ),
    "used": "The plan's model",
    "none_pays": "No interval pays",
    "cap": "{function} allows at most {hours} h between the tests of {names}.",
    "near": "Any interval from {low} to {high} h costs at most 5 % more.",
    "near_open": "Any interval from {low} h up costs at most 5 % more, so the task gains little.",
    "textbook_disagrees": "The textbook formula gives an interval all the same, as it does for any costs.",
    "moves": "The cost of moving the task",
    "move_rounded": "The rounded interval",
    "move_stop": "A planned stop",
    "move_by": "{factor} times the interval",
    "not_allowed": "Too long for a safety function",
    "line_total": "In all",
    "line_task": "The task",
    "line_failures": "Failures",
    "line_near": "Within 5 %",
    "line_planned": "Planned",
    "chart": "The yearly cost of {name} against the interval.",
    "working": "The working for {name}",
    "work_questions": "The questions:",
    "work_failure": "The cost of a failure is the repair, and each consequence times its probability:",
    "work_textbook": "By the textbook:",
    "work_exact": "Exactly, with the interval found by search:",
    "work_model": "{model}, τ = {interval} h:",
    "work_monitoring": "Monitoring:",
    "work_totals": "Against running to failure:",
    "work_saving": "Saving a year = {steps}",
    "work_life_cycle": "Life-cycle cost = yearly cost × annuity factor = {steps}",
}
