"""A MORT review: a tree with a question at each leaf, and a team's answers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ramskit.errors import NOWHERE, Place
from ramskit.words import Message, Text


class Topic(NamedTuple):
    """A branch, which has a gate, or a leaf, which has a question."""

    name: str
    parent: int | None  # its index in the tree
    label: str
    gate: str = ""  # "and" or "or"
    question: str = ""


class Answer(NamedTuple):
    answer: str  # adequate, less_than_adequate, unknown, not_relevant or unanswered
    evidence: str = ""


# In reading order: each branch is followed at once by all that stands under it.
Tree = tuple[Topic, ...]


@dataclass(frozen=True, eq=False)
class MortReview:
    name: str
    tree: Tree
    answers: Mapping[str, Answer]
    generic: bool = True  # the abridged tree, and not the user's own
    label: str = ""
    what: str = ""
    place: Place = NOWHERE


_GENERIC = """
losses or
 oversights and
  specific_controls or
   accident and
    energy_flow or
     energy_needed
     information
     design
     maintenance
     inspection
     supervision
     procedure
     competence
     changes
    barriers or
     barrier_at_source
     barrier_between
     barrier_on_target
     barrier_in_use
    targets or
     presence
     escape
   aftermath or
    escalation
    rescue
    recovery
  management_system or
   policy
   implementation or
    responsibility
    resources
    example
   risk_assessment or
    hazard_analysis
    requirements
    learning
    audit
 assumed_risks or
  risks_analysed
  risks_accepted
  risks_revisited
"""


def generic_tree() -> Tree:
    """The abridged tree, in the reader's language."""
    topics: list[Topic] = []
    latest: dict[int, int] = {}  # by depth
    for line in _GENERIC.strip().splitlines():
        depth = len(line) - len(line.lstrip())
        name, _, gate = line.strip().partition(" ")
        question = "" if gate else Text([Message(f"mort_tree.ask_{name}")])
        latest[depth] = len(topics)
        topics.append(
            Topic(name, latest.get(depth - 1), Text([Message(f"mort_tree.{name}")]), gate, question)
        )
    return tuple(topics)


def depths(tree: Tree) -> list[int]:
    found: list[int] = []
    for topic in tree:
        found.append(0 if topic.parent is None else found[topic.parent] + 1)
    return found
