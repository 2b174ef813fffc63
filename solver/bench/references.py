"""The values that a summary measures gaps against."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from solver.bench.batch import Task
from solver.bench.results import Outcome
from solver.bench.tables import rows_by_name
from solver.bounds.flow import preemptive_bound
from solver.bounds.load import load_bound
from solver.instances.library import known_optimum
from solver.model.base.errors import InputError
from solver.model.base.numbers import Number
from solver.model.base.ticks import Ticks
from solver.model.shop.features import WITH_RULES, refusal
from solver.model.shop.objective import Objective

# From one task on a shop, and the outcomes of all the batch's runs on that shop and goal.
Reference = Callable[[Task, Sequence[Outcome]], Number]


def best_bound(task: Task, outcomes: Sequence[Outcome]) -> Number:
    return max(outcome.lower_bound for outcome in outcomes)


def _best_value(task: Task, outcomes: Sequence[Outcome]) -> Number:
    values = (outcome.value for outcome in outcomes if outcome.value is not None)
    return min(values, default=best_bound(task, outcomes))


def _computed(bound: Callable[[Ticks], int]) -> Reference:
    def reference(task: Task, outcomes: Sequence[Outcome]) -> Number:
        shop = task.case.shop
        if reason := refusal("The reference", shop, WITH_RULES):
            raise InputError(reason)
        return shop.to_user(bound(shop.ticks))

    return reference


def _optimum(task: Task, outcomes: Sequence[Outcome]) -> Number:
    if (optimum := known_optimum(task.case.shop)) is None:
        raise InputError(
            f"Reference: the optimum is known only of Taillard's shops, not of {task.case.name}."
        )
    return optimum


# With each, the one goal that it is a reference for, if it is not for all.
_NAMED: dict[str, tuple[Reference, Objective | None]] = {
    "bound": (best_bound, None),
    "best": (_best_value, None),
    "optimum": (_optimum, Objective.MAKESPAN),
    "load": (_computed(load_bound), Objective.MAKESPAN),
    "preemptive": (_computed(preemptive_bound), Objective.TOTAL_COMPLETION),
}


def reference_named(text: str, tasks: Sequence[Task]) -> Reference:
    """One of the names above, or `FILE:COLUMN`. Refuses one that fails a task, before any time is spent."""
    objectives = {task.objective for task in tasks}
    if text in _NAMED:
        reference, only = _NAMED[text]
        if only is not None and objectives - {only}:
            raise InputError(f"Reference: {text} is a bound for {only} only.")
        for task in tasks if reference is _optimum else ():
            reference(task, ())
        return reference
    file, _, column = text.rpartition(":")
    if not file:
        raise InputError(f"Reference: {text!r} is not {', '.join(_NAMED)} or FILE:COLUMN.")
    tables = {goal: rows_by_name(Path(file), goal.value) for goal in objectives}
    if len(tables) > 1 and any("objective" not in row for rows in tables.values() for row in rows.values()):
        raise InputError(
            "Reference: one column cannot serve several objectives, without a column `objective`."
        )
    values = {
        (task.case.name, task.objective): _value(tables[task.objective], task, column.lower(), file)
        for task in tasks
    }
    return lambda task, outcomes: values[task.case.name, task.objective]


def _value(rows: dict[str, dict[str, str]], task: Task, column: str, file: str) -> float:
    name = task.case.name
    if name not in rows:
        raise InputError(f"{file} has no row for {name} under {task.objective}.")
    if column not in rows[name]:
        raise InputError(f"{file} has no column {column!r}. It has {', '.join(rows[name])}.")
    with suppress(ValueError):
        if math.isfinite(value := float(rows[name][column])):
            return value
    raise InputError(f"{file}, {name}, {column}: {rows[name][column]!r} is not a number.")
