"""Worksheets in a study: their keys, the risk matrix, and how they bear on the calculations."""

PHRASES = {
    "file_or_rows": "A worksheet needs either 'file' or 'rows'.",
    "only_for_file": "This applies only to a worksheet in a file.",
    "not_a_row": "Expected a row of the worksheet.",
    "fix_row": (
        "Write each row like '- {{item: Pump, mode: Leaks, severity: 7, occurrence: 3, detection: 4}}'."
    ),
    "cell_twice": "The row has '{name}' twice.",
    "cut_by_comma": "'{text}' has no value, so a comma has probably cut the text before it in two.",
    "fix_comma": "Put quotes round a text that holds a comma.",
    "no_such_component": "The study has no component named '{name}'.",
    "not_components": (
        "These are not components of the study, so their rows are tied to no calculation: {names}."
    ),
    "two_matrices": "The study has a risk matrix already, in another file.",
    "bad_classes": "List two or more classes, each with a name of its own, from the mildest to the worst.",
    "classes_reversed": "The classes stand worst first. List them from the mildest to the worst.",
    "bad_rates": "Give {n} rising {n:rate|rates}: where each frequency class after the first begins.",
    "cells_or_sums": "The matrix has 'cells', so it cannot also be coloured by sums.",
    "needs_colours": "A matrix that is not 5 by 5 needs 'cells', or both 'moderate_from' and 'high_from'.",
    "bad_sums": (
        "'moderate_from' and 'high_from' lie between 2 and {most}, and the first may not be the greater."
    ),
    "cell_rows": "Give one row for each frequency class: {names}.",
    "cell_row": "Give {n} risks that never fall, from the mildest severity to the worst.",
    "bad_scale": "Give {n} falling numbers above 0, from rating 1 to the worst rating.",
    "needs_limit": "A scale that does not end at 10 needs its own '{name}'.",
    "bad_limit": "This must lie between 1 and {most}.",
    "not_in_tree": "'{mode}' is critical, but no fault tree or block diagram holds {names}.",
    "fix_not_in_tree": "Add it to a tree, or check the row's rating.",
    "untied": (
        "{n} critical {n:row names|rows name} no component, so no tree can be shown to hold {n:it|them}: "
        "{rows}."
    ),
    "fix_untied": "Name the component in a column 'component', or with 'columns: {{component: HEADER}}'.",
    "uncovered": (
        "No worksheet row covers {names}, {n:a single-point failure|single-point failures} of {system}."
    ),
    "fix_uncovered": "Add a row with the name under 'component'.",
    "title": "Worksheet {name}",
    "beside": "The team's ranking beside the importance in {system}",
    "component": "Component",
    "row": "Row",
    "mode": "Failure mode",
    "rating": "Team's rating",
    "rpn": "RPN {rpn}",
    "team_rank": "Team's rank",
    "criticality": "Criticality importance",
    "structural": "Structural importance",
    "computed_rank": "Computed rank",
    "remark": "Remark",
    "underrated": "rated too low?",
    "overrated": "rated too high?",
    "disagree": "Worksheet {name} and the calculation of {system} disagree.",
    "disagree_underrated": "{names} {n:matters|matter} more to it than the team's ranking says.",
    "disagree_overrated": "{names} {n:matters|matter} less to it than the team's ranking says.",
    "how_compared": (
        "Each component stands with its worst row, and its importance includes its common causes. The two "
        "disagree on a pair when the team ranks one higher and the other is at least twice as important. A "
        "row may rightly rank high for harm that this system does not model."
    ),
    "beside_title": "Beside the calculation",
    "named": "Worksheet {name}: {text}",
    "more": "{n} more {n:is|are} in the report (--report) and the JSON.",
    "risk_low": "low risk",
    "risk_moderate": "moderate risk",
    "risk_high": "high risk",
    "fix_as_key": "{fix} A study's worksheet has the {keys:key|keys} {keys} for this.",
    "too_small": "This must be at least {least}.",
    "bad_top": (
        "The worst rating must lie between 2 and {most}. For a longer scale, give the worksheet 'scale'."
    ),
    "findings_title": "Worksheets and reviews",
    "nearly_component": "'{name}' is spelt almost as a component, but is not tied to it.",
}
