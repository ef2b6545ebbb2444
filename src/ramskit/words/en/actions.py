PHRASES = {
    "title": "What to do",
    "ranked": "{rank}. {text}",
    "order": "Requirements come first, then risks with no action, savings, weak points and open questions.",
    "nothing": "The results give nothing to put on this list. That alone does not show that the risk is "
    "acceptable.",
    "left_out": "{n} more {n:point|points} of the same {n:kind is|kinds are} in the findings.",
    # Requirements
    "test": "Test {names} at least every {interval}.",
    "stagger": "Stagger the tests of {names}.",
    "improve": "Improve the safety function {name}.",
    "settle": "Find out whether the safety function {name} meets its requirement.",
    "missed": "The safety function {name} misses its requirement: its average PFD is {pfd}, and it asks for "
    "{need}.",
    "test_meets": "This interval meets it.",
    "or_stagger": "So does the present one, if the tests of {names} are staggered.",
    "stagger_meets": "That gives {pfd}, which meets it.",
    "tests_fall_short": "More frequent tests of {names} are not enough.",
    "largest": "The largest part of the PFD comes from {names}.",
    "unsettled": "The analysis cannot show that it does. It asks for {need}.",
    "remove_single": "Remove the single-point failures of {name}.",
    "single_required": "The study requires that there are none.",
    "replan": "Shorten the test intervals in the maintenance plan.",
    # Worksheets
    "act": "Decide on an action for {subjects}.",
    "no_action": "The worksheet {name} has none in {rows:row|rows} {rows}, though the rating calls for one.",
    "consequence": "The consequence is “{text}”.",
    "still_high": "Find a further measure for {subjects}.",
    "still_high_why": "In the worksheet {name}, the risk in {rows:row|rows} {rows} is still high "
    "after action.",
    "quoted": "“{text}”",
    "correct": "Correct what the MORT review {name} found less than adequate.",
    # Maintenance
    "replacement": "Replace {item} every {interval}.",
    "overhaul": "Overhaul {item} every {interval}.",
    "function_test": "Test {item} every {interval}.",
    "periodic_monitoring": "Check the condition of {item} every {interval}.",
    "continuous_monitoring": "Monitor {item} continuously.",
    "saves": "This saves about {saving} a year against running to failure.",
    "saves_at_most": "This saves at most about {saving} a year against running to failure, if every "
    "failure is caught in time.",
    "by_age": "The interval counts from the last renewal.",
    # Weak points and open questions
    "single": "Consider a defence against the single-point {n:failure|failures} of {name}.",
    "single_why": "{n:This alone|Any one of these} is enough to fail it: {names}.",
    "common_cause": "the common cause of the group {name}",
    "answer": "Answer the open maintenance questions for {names}.",
    "answer_why": "The plan lists what each needs for a task, an interval or a cost.",
    "data": "Find failure data for {names}.",
    "data_why": "Without it, {systems} {systems:has|have} no probability.",
    "deviations": "Go through the {n} {n:deviation|deviations} that the HAZOP {name} has not considered.",
    "mort_open": "Answer the {n} open {n:question|questions} of the MORT review {name}.",
    # A study with many parts
    "in_short": "This is the short version. --only NAME shows one part in full, and --report FILE all.",
    "follows_plan": "The simulation follows the maintenance plan, and the other figures do not.",
    "without_plan": "The trees, diagrams and safety functions take the components as they stand, "
    "without the planned replacements and tests, so the two can differ.",
}
