"""A study that holds a MORT review with nothing answered yet."""

from __future__ import annotations

from pathlib import Path

from ramskit.errors import Problem
from ramskit.formats.writing import yaml_text
from ramskit.formats.writing.reviews import seen_from, tree_data
from ramskit.study.loading import load
from ramskit.words import say


def blank_review(folder: Path, tree_file: str | None, with_tree: bool) -> tuple[str, tuple[Problem, ...]]:
    """The text, and the warnings from reading the tree."""
    study = load({"mort": {"review": {"tree": tree_file}}})
    tree = study.mort["review"].tree
    guide = [*say("mort.form_guide").splitlines(), *([] if tree_file else [say("mort.abridged")])]
    lines = [
        *(f"# {line}" for line in guide),
        *yaml_text.indented({"title": say("mort.form_title")}, 0),
        "",
        "mort:",
        "  review:",
        f"    what:  # {say('mort.form_what')}",
    ]
    if with_tree:
        lines += yaml_text.indented({"tree": tree_data(tree)}, 4)
    elif tree_file:
        lines += yaml_text.indented({"tree": seen_from(folder, tree_file)}, 4)
    lines.append("    answers:")
    trails: list[str] = []
    for at, topic in enumerate(tree):
        trails.append(f"{trails[topic.parent]} > {topic.label}" if topic.parent else str(topic.label))
        if topic.gate:
            continue
        if topic.parent is not None and (tree[at - 1].gate or tree[at - 1].parent != topic.parent):
            lines += ["", _comment(f"== {trails[topic.parent]}")]
        (key,) = yaml_text.indented({topic.name: ""}, 6)
        lines += [
            _comment(str(topic.question)),
            key.removesuffix(' ""'),
            "        answer:",
            "        evidence:",
        ]
    return "\n".join(lines) + "\n", study.warnings


def _comment(text: str) -> str:
    return "      # " + "".join(each if each.isprintable() else " " for each in text)
