"""MORT reviews: reading them, the blank form and the report."""

PHRASES = {
    "adequate": "adequate",
    "less_than_adequate": "less than adequate",
    "unknown": "unknown",
    "unanswered": "not answered",
    "not_relevant": "not relevant",
    "open": "open",
    "and": "AND",
    "or": "OR",
    "no_such_question": "The tree has no question named '{name}'.",
    "fix_no_such_question": "'ramskit new mort' writes a review with all the questions.",
    "answered_twice": "'{name}' is answered twice.",
    "branch_answered": "'{name}' is a branch, which can only be marked not_relevant.",
    "fix_branch_answered": "Answer the questions under it.",
    "no_evidence": "No evidence is given for {names}.",
    "fix_no_evidence": "Write as in {{answer: adequate, evidence: Work order 4711}}.",
    "leaf_or_branch": "A topic needs exactly one of 'question', 'and' and 'or'.",
    "empty_branch": "The branch has no topics under it.",
    "help_new": "Write a MORT review with every question ready to be answered.",
    "help_tree": "Ask the questions of your own tree.",
    "help_with_tree": "Write the tree into the review as well, so that you can change it.",
    "form_title": "MORT review",
    "form_guide": (
        "Answer each question with adequate (yes), less_than_adequate (no), unknown or not_relevant,\n"
        "and give the evidence. A question that is left blank is listed as open."
    ),
    "form_what": "the accident or the safety programme under review",
    "title": "MORT review {name}",
    "abridged": "The tree is abridged: the full MORT chart has far more questions.",
    "headline": (
        "MORT review {name} finds {lacking} of {n} {n:topic|topics} less than adequate, "
        "and leaves {open} open."
    ),
    "explained": "By the tree's gates, these answers are enough to explain '{top}'.",
    "undecided": "Whether the tree's gates lead to '{top}' depends on the open questions.",
    "unexplained": "By the tree's gates, these answers do not lead to '{top}'.",
    "caption_lacking": "Less than adequate",
    "caption_open": "Open questions",
    "caption_settled": "Adequate or not relevant",
    "more_open": "{n} more open {n:question is|questions are} in the report (--report) and the JSON.",
    "topic": "Topic",
    "key": "Key",
    "question": "Question",
    "answer": "Answer",
    "evidence": "Evidence",
    "legend": (
        "A branch shows the worst answer under it. AND: a loss needs all its topics. OR: one is enough."
    ),
    "continued": "{title}, continued",
}
