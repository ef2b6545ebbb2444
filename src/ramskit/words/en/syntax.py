PHRASES = {
    "invalid": "This is not valid YAML ({detail}).",
    "fix_invalid": "Check the indentation, colons, brackets and quotes.",
    "control": "The line holds the invisible control character {code}.",
    "fix_control": "Type the line again.",
    "tab": "This line is indented with a tab, and others with spaces.",
    "fix_tab": "Indent with spaces only.",
    "quote": "The quoted text that starts here does not end.",
    "fix_quote": "Add the closing quote.",
    "escape": "A backslash has a special meaning inside double quotes.",
    "fix_escape": "Use single quotes instead.",
    "bracket": "What stands in brackets here cannot be read; reading stopped on line {line}.",
    "fix_bracket": (
        "Look for a missing comma or closing bracket, and put quotes round any text with a colon, "
        "a bracket or a # in it."
    ),
    "no_colon": "This line has no colon followed by a space.",
    "fix_no_colon": "Write it as 'key: value'.",
    "colon": "This line has a second colon.",
    "fix_colon": "Put quotes round a text with a colon in it, and braces round several keys on one line.",
    "indent": "This line does not fit with the lines above it.",
    "fix_indent": (
        "Indent keys that belong together equally, and look for a missing colon or a stray bracket or quote, "
        "here or on the line before."
    ),
    "character": "A text here starts with a character that YAML reserves.",
    "fix_character": "Put quotes round the text.",
    "tag": "'{name}' is read as a YAML tag, and a study has no tags.",
    "fix_tag": "Put quotes round a text that starts with '!'. A negation is written {{not: NAME}}.",
    "alias": "'*{name}' refers to nothing that is complete above it.",
    "fix_alias": "Mark the value with an anchor (&) first, or put quotes round a text that starts with '*'.",
    "merge": "'<<' can stand once among a set of keys, and takes only aliases of other sets of keys.",
    "fix_merge": "Write '<<: *name' or '<<: [*first, *second]'.",
    "key": "A key cannot be a list or stand in braces.",
    "fix_key": "Several components share a line as 'P1, P2: ...', without brackets.",
    "two_documents": "A second YAML document starts here.",
    "fix_two_documents": "Remove the '---' above it, or move it to a file of its own.",
    "too_deep": "The brackets are nested too deeply to read.",
    "fix_too_deep": "Give some of the gates names; a chain of named gates may be of any length.",
    "too_large": "The repeated parts of the study grow too large when they are written out.",
    "fix_too_large": "Give the repeated part a name, as a gate or a system, and use that.",
    "holds_itself": "The study holds a list or mapping that holds itself.",
    "python_type": "A study holds text, numbers, lists and mappings, but this one has a {kind}.",
}
