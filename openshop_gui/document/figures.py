"""What several panels work out from one shop or schedule. The last few are kept, and can be made ahead."""

from collections import deque
from collections.abc import Callable
from operator import is_
from typing import Any, ParamSpec, TypeVar

from openshop_gui.widgets.labels import tags
from solver import Instance, Schedule
from solver.bounds import quick, setters
from solver.model.schedule import critical, summary
from solver.model.shop.objective import Objective
from solver.planning import handouts
from solver.planning.cautions import cautions_of

_Given = ParamSpec("_Given")
_Figure = TypeVar("_Figure")


def _kept(work: Callable[_Given, _Figure]) -> Callable[_Given, _Figure]:
    """By identity, since comparing two large shops takes milliseconds."""
    last: deque[tuple[tuple[Any, ...], _Figure]] = deque(maxlen=3)

    def figure(*given: _Given.args, **named: _Given.kwargs) -> _Figure:
        key = (*given, *named.values())
        for known, found in tuple(last):
            if len(known) == len(key) and all(map(is_, known, key)):
                return found
        last.append((key, found := work(*given, **named)))
        return found

    return figure


quick_bound = _kept(quick.quick_bound)
bound_setters = _kept(setters.bound_setters)
summarise = _kept(summary.summarise)
slack = _kept(critical.slack)
handouts_of = _kept(handouts.handouts_of)


def work_out(shop: Instance, schedule: Schedule | None, objective: Objective) -> None:
    """For a thread other than the window's."""
    quick_bound(shop, objective)
    bound_setters(shop)
    cautions_of(shop)
    tags(shop.job_names)
    if schedule is not None:
        summarise(schedule)
        slack(schedule, objective)
        handouts_of(schedule)
        _ = schedule.reason
