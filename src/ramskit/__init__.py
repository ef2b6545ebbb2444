"""Reliability, availability, maintainability and safety from one study file.

>>> import ramskit
>>> study = ramskit.load({
...     "components": {"A, B": {"probability": 0.1}},
...     "block_diagrams": {"pumps": {"parallel": ["A", "B"]}},
... })
>>> round(ramskit.analyse(study).block_diagrams["pumps"].probability, 12)
0.01

Only what `__all__` names is public.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ramskit.version import __version__

__all__ = [
    "EventTreeResult",
    "InputError",
    "LimitError",
    "RamskitError",
    "Result",
    "SafetyFunctionResult",
    "Study",
    "SystemResult",
    "__version__",
    "analyse",
    "convert",
    "load",
]

# Imported on first use, so that a command pays only for what it runs.
_HOMES = {
    "EventTreeResult": "api.event_trees",
    "InputError": "errors",
    "LimitError": "errors",
    "RamskitError": "errors",
    "Result": "api.result",
    "SafetyFunctionResult": "api.safety_functions",
    "Study": "api.study",
    "SystemResult": "api.systems",
    "analyse": "api.result",
    "convert": "api.conversion",
    "load": "api.study",
}

if TYPE_CHECKING:
    from ramskit.api.conversion import convert
    from ramskit.api.event_trees import EventTreeResult
    from ramskit.api.result import Result, analyse
    from ramskit.api.safety_functions import SafetyFunctionResult
    from ramskit.api.study import Study, load
    from ramskit.api.systems import SystemResult
    from ramskit.errors import InputError, LimitError, RamskitError
else:
    # Hidden from type checkers, which would otherwise accept any misspelt name.
    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
