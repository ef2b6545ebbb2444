"""The kernel in use: the compiled one, or else its Python twin. RAMSKIT_KERNEL=python forces the twin."""

from __future__ import annotations

import os
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ramskit.logic.twin import Budget, Builder, Circuit, Diagram, Family

__all__ = ["NAME", "Budget", "Builder", "Circuit", "Diagram", "Family", "select"]

NAME = ""

_MODULES = {"compiled": "ramskit.logic._kernel", "python": "ramskit.logic.twin"}


def select(name: str) -> None:
    """Uses the named kernel from now on. Raises ImportError if it was not built."""
    module = import_module(_MODULES[name])
    globals().update({kind: getattr(module, kind) for kind in __all__[1:-1]}, NAME=name)


try:
    select("python" if os.environ.get("RAMSKIT_KERNEL") == "python" else "compiled")
except ImportError:
    select("python")
