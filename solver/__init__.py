"""Open shop scheduling. The names below are the public API; the modules behind them may change."""

from solver.algorithms.solve import solve
from solver.formats.detect import read
from solver.formats.writing import write
from solver.instances.library import load
from solver.model.check import Operation
from solver.model.errors import InputError
from solver.model.instance import Instance
from solver.model.schedule import Schedule
from solver.search.control import Control
from solver.search.result import Progress, Result

__all__ = [
    "Control",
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
