"""What a search hands out: snapshots while it runs, and a result at the end."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NoReturn

from solver.model.base.numbers import Number, count_of, format_number
from solver.model.schedule.schedule import Schedule
from solver.model.schedule.summary import summarise
from solver.model.shop.objective import Objective, gap_percent, gap_text
from solver.search.moment import Moment
from solver.search.report import shop_line, value_line
from solver.search.trace import Trace

Ending = Literal["optimal", "finished", "time limit", "iteration limit", "stopped"]


class Params(dict[str, object]):
    """A dict that cannot be changed. It is one so that it prints, pickles and turns into JSON as one."""

    def _refuse(self, *arguments: object, **keywords: object) -> NoReturn:
        raise TypeError("The parameters of a result cannot be changed. Change a copy: params.copy().")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[object, ...]:
        return Params, (dict(self),)


@dataclass(frozen=True)
class Progress:
    """The best so far.

    While `preparing`, the search has not begun, and `schedule` is only a first guess. While `compiling`,
    before the search or in the middle of it, `seconds` stands still.
    """

    schedule: Schedule
    value: Number
    lower_bound: Number
    seconds: float
    iterations: int
    preparing: bool = False
    trace: Trace = field(default_factory=Trace, repr=False, compare=False)
    moment: Moment | None = field(default=None, repr=False)
    compiling: bool = field(default=False, repr=False)

    @property
    def optimal(self) -> bool:
        return self.value == self.lower_bound


@dataclass(frozen=True)
class Result:
    """`optimal` is true only where the value equals a proven lower bound."""

    schedule: Schedule
    value: Number
    lower_bound: Number
    optimal: bool
    seconds: float
    iterations: int
    algorithm: str
    objective: Objective
    seed: int
    params: Mapping[str, object]
    ending: Ending
    trace: Trace = field(default_factory=Trace, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "params", Params(self.params))

    def __str__(self) -> str:
        return "\n".join(_lines(self))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """For IPython and notebooks."""
        printer.text(str(self))

    @property
    def gap(self) -> float | None:
        """Percent above the lower bound; None where the bound is zero or less and has not been met."""
        return gap_percent(self.value, self.lower_bound)


def is_worse(result: Result, plan: Schedule) -> bool:
    """Under the result's goal, than a plan of the same shop."""
    return result.value > plan.value(result.objective)


def _lines(result: Result) -> list[str]:
    shop = result.schedule.instance
    verdict = (
        f"lower bound {format_number(result.lower_bound)}, gap {gap_text(result.value, result.lower_bound)}"
    )
    ending = {"optimal": "", "finished": "", "stopped": ", stopped"}.get(
        result.ending, f", at the {result.ending}"
    )
    lines = [
        f"{shop.name}: {shop_line(shop)}" if shop.name else shop_line(shop),
        f"{value_line(result.schedule, result.objective)}: {'optimal' if result.optimal else verdict}",
        f"{result.algorithm}: {count_of(result.iterations, 'iteration')} in {result.seconds:.2f} s{ending}",
    ]
    if shop.has_releases or shop.has_dues:
        summary = summarise(result.schedule)
        mean, longest = map(shop.clock.span, (round(summary.mean_wait, 1), summary.longest_wait))
        waits = f"Mean wait {mean}, longest {longest}"
        lines.insert(2, waits + (f", {count_of(summary.late_jobs, 'late job')}" if shop.has_dues else ""))
    return lines
