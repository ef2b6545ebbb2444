PHRASES = {
    # Help.
    "help": "Reliability, availability, maintainability and safety from one study file.",
    "help_end": "To get started: ramskit new study, then ramskit analyse study.yaml",
    "help_version": "Show the version and the kernel in use.",
    "help_files": "FILE is a study (.yaml), Open-PSA (.xml) or Galileo (.dft). Several are one study.",
    "help_json": "Print JSON, for scripts.",
    "help_analyse": "Compute probabilities, cut sets, path sets and importance.",
    "help_only": "Analyse only this tree, diagram, safety function, worksheet or review. May be repeated.",
    "help_time": "Give every figure at this time from new, in hours or as 3months.",
    "help_cut_sets": "How many cut sets and path sets to list, the most probable first. The default is 100.",
    "help_probability_only": "Leave out cut sets, path sets and importance.",
    "help_path_sets": "Find the path sets, however many there are.",
    "help_explain": "Show the hand calculation, step by step.",
    "help_report": "Write a report to this file: .html, .xlsx or .docx.",
    "help_require": "Exit with status 1 if a requirement of the study is not met.",
    "help_each": "Treat each file as a study of its own, and go on past a bad one.",
    "help_time_limit": "How long to compute on a study, in seconds or as 5min. The default is 60.",
    "help_memory_limit": "Memory to use on a study, in megabytes or as 4GB. The default is 2GB.",
    "help_check": "List all errors and warnings, without computing.",
    "help_draw": "Draw one fault tree, block diagram, event tree, function diagram or MORT tree as SVG.",
    "help_draw_only": "The tree or diagram to draw. The default is the first.",
    "help_draw_output": "The SVG file to write. The default is named after the study, and replaces no file.",
    "help_new": "Start a new file.",
    "help_new_study": "Write a commented study to start from. No file is ever overwritten.",
    "help_new_output": "OUT is the file to write. The default is study.yaml, or the example's own name.",
    "help_new_example": "Copy a shipped example, such as pumping, in place of the starter.",
    # What a command says when it is done.
    "version_compiled": "ramskit {version} (compiled kernel)",
    "version_python": "ramskit {version} (python kernel: the same answers, but slow on large models)",
    "checked": (
        "No errors. The study has {components} {components:component|components}, "
        "{trees} {trees:fault tree|fault trees} and {diagrams} {diagrams:block diagram|block diagrams}."
    ),
    "checked_event_trees": (
        "No errors. The study has {components} {components:component|components}, "
        "{trees} {trees:fault tree|fault trees}, {diagrams} {diagrams:block diagram|block diagrams} "
        "and {events} {events:event tree|event trees}."
    ),
    "report_written": "The report is in {path}",
    "drawn": "The drawing of {name} is in {path}",
    "study_written": "The study is in {path}. Next: ramskit analyse {argument}",
    "file_heading": "==> {path} <==",
    # Warnings.
    "warning": "warning: {problem}",
    "drew_first": "The study has {count} trees and diagrams, and the first, {name}, was drawn.",
    "drew_first_fix": "To draw another, add --only and its name, such as --only {other}.",
    "idle_option": "This has no effect with --probability-only.",
    "idle_explain": "JSON does not hold the hand calculation.",
    "idle_explain_fix": "Add --report to get it in a report, or leave out --json.",
    "nothing_required": "Nothing that was analysed has a requirement, so there is none to fail.",
    "nothing_required_fix": (
        "Add no_single_failure: true to a tree or a diagram, or required_pfd to a safety function."
    ),
    "schema_differs": "This file differs from the schema of this version, and was left as it is.",
    "schema_differs_fix": "If it is an old schema, delete it and run ramskit new study again.",
    # Errors.
    "each_report": "One report cannot hold several separate studies.",
    "each_report_fix": "Leave out --each, or run the command once for each file.",
    "nothing_to_draw": "The study has no fault tree or block diagram to draw.",
    "exists": "This already exists, and was left as it is.",
    "drawing_exists_fix": "Give this name after -o to replace the file, or give another name.",
    "not_yaml": "The name of a study file ends in .yaml.",
    "not_yaml_fix": "Try {name}.",
    "no_example": "There is no example named {name}.",
    "no_example_fix": "The examples are {names}.",
    "out_of_memory": "The computer ran out of memory before there was an answer.",
    "system_error": "The operating system reported an error: {reason}.",
    "reading": "Reading",
    "progress": "{seconds} s  {step}",
    "interrupted": "Interrupted.",
    "no_drawing": "'{name}' has no drawing.",
    "no_drawing_fix": "The study can draw {names}.",
    "checked_reviews": (
        "It also has {sheets} {sheets:worksheet|worksheets}, {diagrams} function "
        "{diagrams:diagram|diagrams} and {reviews} MORT {reviews:review|reviews}."
    ),
}
