"""Open shop scheduling. The names below are the public API; the modules behind them may change."""

import importlib
from typing import TYPE_CHECKING

from solver.algorithms.solve import solve
from solver.instances.library import load
from solver.model.errors import Infeasible, InputError
from solver.model.instance import Instance
from solver.model.schedule import Schedule
from solver.model.timetable import Operation
from solver.search.control import Control
from solver.search.result import Progress, Result

if TYPE_CHECKING:
    from solver.formats.detect import read
    from solver.formats.writing import write

__all__ = [
    "Control",
    "Infeasible",
    "InputError",
    "Instance",
    "Operation",
    "Progress",
    "Result",
    "Schedule",
    "load",
    "read",
    "solve",
    "write",
]

# The file formats are many small modules, which a program that opens no file should not wait for.
_ON_FIRST_USE = {"read": "solver.formats.detect", "write": "solver.formats.writing"}


def __getattr__(name: str) -> object:
    if name not in _ON_FIRST_USE:
        raise AttributeError(f"module 'solver' has no attribute {name!r}")
    return getattr(importlib.import_module(_ON_FIRST_USE[name]), name)


def __dir__() -> list[str]:
    return [*globals(), *_ON_FIRST_USE]
