PHRASES = {
    "help": "Write a model as a study (.yaml), in Open-PSA (.xml) or in Galileo (.dft).",
    "help_output": "OUT is the file to write. Its extension picks the format.",
    "help_only": "Write only this tree or diagram, with what it needs.",
    "written": "Wrote {path}.",
    "format": "A model cannot be written in this format.",
    "fix_format": "End the name with .yaml for a study, .xml for Open-PSA or .dft for Galileo.",
    "no_such_system": "There is no tree or diagram called '{name}'.",
    "fix_names": "The study has {names}.",
    "target_study": "a study file",
    "target_openpsa": "an Open-PSA file",
    "target_galileo": "a Galileo file",
    # Errors
    "unknown_section": "The study's {names} cannot be written to {target}.",
    "unknown_kind": "Data of the kind {kind} cannot be written to {target}: {names}.",
    "unknown_field": "'{field}' cannot be written to {target}: {names}.",
    "event_trees": "Event trees cannot be written to {target}: {names}.",
    "safety_functions": "Safety functions and their requirements were left out: {names}.",
    "fix_only": "--only NAME writes one fault tree or block diagram without them.",
    "never_fails": "A network that links 'in' straight to 'out' never fails, and makes no tree: {names}.",
    "no_system": "A Galileo file needs a top event, but there is no fault tree or block diagram.",
    "no_data": "Galileo needs a probability or a rate for each event, and there is none for {names}.",
    "gate_kind": "Galileo has no '{kind}' gate, which is needed in {names}.",
    "tests": "The periodic tests of {names} cannot be written to {target} without changing the figures.",
    # Warnings
    "not_averaged": (
        "The periodic tests of {names} were written, but an Open-PSA model is judged at the mission time. "
        "Its probability will be that of one moment, and not the study's average over the tests."
    ),
    "life_frozen": "The lives of {names} were replaced by their probabilities at {hours} h, and "
    "hold only then.",
    "means_only": "The lives and repairs of {names} were replaced by their means, which keep "
    "the steady state.",
    "fitted": "The fitted distributions of {names} were written with today's values, and no longer follow "
    "the field data.",
    "delays": "The delays of {names} were merged into the mean down time.",
    "renamed": "Names that are not allowed or not unique in {target} were changed: {names}.",
    "description": "There is no place in {target} for {names}, which {names:was|were} left out.",
    "idle_gates": "Gates that lead to no top event were left out: {names}.",
    "attributes": "Open-PSA attributes were left out: {names}.",
    "unused_parameters": "Parameters that nothing uses were left out: {names}.",
    "unused_no_data": "Unused components with no data were left out: {names}.",
    "diagram": "Block diagrams were written as the fault trees of their failure: {names}.",
    "groups": "Common-cause groups became separate events, with the same probabilities: {names}.",
    "parameters": "Parameters were replaced by their values: {names}.",
    "uncertainty": "Uncertain values were replaced by their means in {names}.",
    "frozen": "The expressions of {names} were replaced by their values at {hours} h, and hold only then.",
    "time_parameter": (
        "Open-PSA has no mission time, so {hours} h was written as the parameter {names}. "
        "To analyse another time, change that parameter."
    ),
    "frequency": (
        "Open-PSA has no frequency of an initiating event, so the outcomes of {names} keep their "
        "probabilities but lose their frequencies."
    ),
    "loss": "Open-PSA has no loss of an outcome, so the expected loss of {names} is left out.",
    "open_ends": "Paths that end in no outcome were given the sequence {names}.",
    "other_tops": (
        "Galileo has one top event, here {top}. The gates of {names} were written, but will not be "
        "reported. --only NAME picks another top."
    ),
    "comments": "Galileo has no title or labels, so they were written as comments, which are not read back.",
    "no_mission_time": (
        "Galileo has no mission time, so the rates of {names} were replaced by their probabilities at "
        "{hours} h. Rates are kept when the mission time is 1 year."
    ),
    "steady_state": (
        "Static Galileo has no repair, so the rates and down times of {names} were replaced by their "
        "steady-state unavailabilities."
    ),
    "house_events": (
        "Galileo has no house events, so the probability 0 or 1 was written for {names}. "
        "Cut sets will now include them."
    ),
    "worksheets": "Worksheets were left out: {names}.",
    "function_diagrams": "Function diagrams were left out: {names}.",
    "mort": "MORT reviews were left out: {names}.",
    "risk_matrix": "The risk matrix and the rating scales were left out.",
}
