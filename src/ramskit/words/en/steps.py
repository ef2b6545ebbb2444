PHRASES = {
    "probability_only": "Left out, as only the probability was asked for.",
    # Step 1
    "define_tree": "Step 1. The top event",
    "define_diagram": "Step 1. The system",
    "what": "What",
    "where": "Where",
    "when": "When",
    "excludes": "Left out",
    "not_stated": "Not stated",
    "nothing_stated": "The input does not say what the failure is, where and when it counts, or what is "
    "left out.",
    "no_single_failure": "No single failure may fail the system",
    # Step 2
    "build_tree": "Step 2. The fault tree",
    "build_diagram": "Step 2. The block diagram",
    "about_tree": "The tree has {n} basic {n:event|events}. One that stands in several branches counts once.",
    "about_diagram": "The system works while a route of working blocks leads from left to right. It has {n} "
    "{n:component|components}. One that is drawn in several places counts once.",
    "about_grouped_diagram": "The system works while a route of working blocks leads from left to right. "
    "A component that is drawn in several places counts once.",
    "marked": "Single-point failures have a heavy red frame.",
    "drawings_left_out": "The {n} drawings nearest the top are shown, and {rest} more {rest:is|are} left "
    "out. The results cover the whole model, and the command ramskit draw draws all of it.",
    # Step 3
    "find": "Step 3. Minimal cut sets and path sets",
    "about_cut_sets": "A minimal cut set is a group of components whose failure together fails the system, "
    "with none to spare. There {n:is|are} {n}.",
    "about_path_sets": "A minimal path set is a group of components that keeps the system working as long as "
    "all of them work, with none to spare. There {n:is|are} {n}.",
    "all_likeliest": "The most probable first",
    "all_smallest": "The smallest first",
    "some_likeliest": "The {n} most probable",
    "some_smallest": "The {n} smallest",
    # Step 4
    "read": "Step 4. Weak points, by rising order",
    "by_order": "The order of a cut set is the number of failures that it takes",
    # Step 5
    "quantify": "Step 5. Quantification",
    "figure": "Figure",
    "value": "Value",
    "standing": "What it is",
    "availability": "Probability of working, 1 − Q0",
    "at_least": "Q0 is at least",
    "at_most": "Q0 is at most",
    "is_idealised": "exact only for repair at once and as new",
    "is_exact": "Exact",
    "is_sampled": "Approximate: averaged over a sample of moments",
    "is_lower": "Guaranteed lower bound",
    "is_upper": "Guaranteed upper bound",
    "is_above": "Hand formula; never below Q0",
    "is_below": "Hand formula; never above Q0",
    "is_no_bound": "Hand formula; no bound, as the model has negations",
    # Importance
    "importance": "Which components matter most",
    "axis_criticality": "Criticality: the share of Q0 that goes if the component never fails",
    "axis_structural": "Structural importance: the share of states in which the component decides",
    "first_bars": "The {n} most important of {total} components",
    "first_rows": "The {n} most important of {total} components. --json gives them all.",
    "criticality": "Criticality",
    "birnbaum": "Birnbaum",
    "fussell_vesely": "Fussell–Vesely",
    "raw": "RAW",
    "rrw": "RRW",
    "structural": "Structural",
    "means_criticality": "The share of Q0 that goes if the component never fails: Birnbaum × q / Q0. "
    "It shows where an improvement pays.",
    "means_birnbaum": "Q0 with the component failed, minus Q0 with it working: how sensitive the system is "
    "to it.",
    "means_fussell_vesely": "The share of the rare-event sum that comes from cut sets with the component in "
    "them.",
    "means_raw": "Risk achievement worth: how many times larger Q0 is while the component is failed.",
    "means_rrw": "Risk reduction worth: how many times smaller Q0 is if the component never fails.",
    "means_structural": "Birnbaum's measure with every q at 1/2. It rests on the structure alone.",
    # The method behind each figure
    "term_independence": "Assumption",
    "method_independence": "Each component either works or is failed, independently of the others. A common "
    "cause counts only where the model has it as an event.",
    "term_repaired": "Repaired component",
    "method_repaired": "A failure is seen at once and repaired. In the long run q = MDT / (MTTF + MDT), "
    "where MDT is the mean down time and MTTF the mean time to failure.",
    "term_unrepaired": "Component not repaired",
    "method_unrepaired": "q = 1 − exp(−λt), with a constant failure rate λ and t the mission time.",
    "term_on_demand": "Fixed probability",
    "method_on_demand": "q is taken as given in the input.",
    "term_house": "House event",
    "method_house": "Its state is known, so it is settled first and stands in no cut set.",
    "term_probability": "Probability of failure, Q0",
    "method_probability": "Exact, from a binary decision diagram of the whole logic. No cut set is dropped, "
    "and no rare-event approximation is made.",
    "term_bounds": "Bounds on Q0",
    "method_bounds": "The exact probabilities of two simpler models, of which one fails only when the system "
    "does and the other whenever it does. They are printed rounded outwards.",
    "term_cut_sets": "Minimal cut sets",
    "method_cut_sets": "Derived from the decision diagram. The counts and sums cover all of them, listed or "
    "not. A cut set's probability is the product of its components' q.",
    "term_negation": "Negations",
    "method_negation": "A cut set is then a minimal set of failures that fails the system while all else "
    "works. Q0 does not rest on those sets, and the formulas that do are no bounds.",
    "term_path_sets": "Minimal path sets",
    "method_path_sets": "Derived in the same way from the logic of success. The probability that all of a "
    "path set works is the product of its components' 1 − q.",
    "term_rare_event": "Rare-event sum",
    "method_rare_event": "The sum of the minimal cut sets' probabilities.",
    "term_upper": "Min-cut upper bound",
    "method_upper": "1 minus the product, over the minimal cut sets, of 1 minus the set's probability.",
    "term_lower": "Min-path lower bound",
    "method_lower": "The product, over the minimal path sets, of 1 minus the probability that all of the "
    "set works.",
    "term_importance": "Importance",
    "method_importance": "From the exact Q0 with each component failed and working in turn. Fussell–Vesely "
    "alone rests on the rare-event sum.",
}
