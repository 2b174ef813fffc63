"""Open shop scheduling. The names below are the public API; the modules behind them may change."""

__version__ = "0.2.0"

# Each name is imported on first use, and nothing at all before that, not even `typing`. So a program waits
# only for what it needs, and the commands can take charge of Ctrl-C before numpy loads.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from solver.algorithms.solve import solve
    from solver.formats.detect import read
    from solver.formats.picture import chart
    from solver.formats.writing import write
    from solver.instances.library import load
    from solver.model.base.errors import Infeasible, InputError
    from solver.model.rules.timetable import Operation
    from solver.model.schedule.schedule import Schedule
    from solver.model.shop.instance import Instance
    from solver.search.control import Control
    from solver.search.result import Progress, Result

__all__ = [
    "Control",
    "Infeasible",
    "InputError",
    "Instance",
    "Operation",
    "Progress",
    "Result",
    "Schedule",
    "chart",
    "load",
    "read",
    "solve",
    "write",
]

_MODULES = {
    "Control": "search.control",
    "Infeasible": "model.base.errors",
    "InputError": "model.base.errors",
    "Instance": "model.shop.instance",
    "Operation": "model.rules.timetable",
    "Progress": "search.result",
    "Result": "search.result",
    "Schedule": "model.schedule.schedule",
    "chart": "formats.picture",
    "load": "instances.library",
    "read": "formats.detect",
    "solve": "algorithms.solve",
    "write": "formats.writing",
}


def __getattr__(name: str) -> object:
    from importlib import import_module

    if name not in _MODULES:
        raise AttributeError(f"module 'solver' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"solver.{_MODULES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *_MODULES})
