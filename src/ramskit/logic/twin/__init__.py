"""The kernel in plain Python, for machines with no compiler. It also documents the compiled one's interface.

An edge is twice a node's number, plus one if complemented. Node 0 is the terminal, so edge 0 is false (or
the empty family) and edge 1 is true (or the family of the empty set). Children come before parents.
"""

from ramskit.logic.twin.builder import Builder, Circuit
from ramskit.logic.twin.diagram import Diagram
from ramskit.logic.twin.family import Family
from ramskit.logic.twin.store import Budget

__all__ = ["Budget", "Builder", "Circuit", "Diagram", "Family"]
