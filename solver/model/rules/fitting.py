"""When an operation may run, and the one routine that gives operations their times.

Kernels compile these very functions, so they keep to loops, numbers and arrays.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from solver.model.base.ticks import NEVER, Int64s, Ints
from solver.model.rules.tables import JOB, MACHINE, Rules
from solver.model.time.calendars import DAWN, first_opening, last_opening
from solver.model.time.spans import next_span

# As a limit it limits nothing, and there is room to subtract from it.
FAR = NEVER // 2


class Usage(NamedTuple):
    """Per resource, while operations are placed one after another."""

    last: Ints  # the operation that ends last so far, or -1
    end: Ints


class Timed(NamedTuple):
    """A schedule in the making. All but `order` are per operation."""

    order: Ints
    machine_id: Ints
    start: Ints
    end: Ints
    held: Ints  # it cannot start sooner, whatever its neighbours do
    room: Ints  # how much later it could start and last no longer. Below zero it misses its deadline


def new_usage(rules: Rules) -> Usage:
    count = len(rules.resources.calendar)
    return Usage(np.full(count, -1), np.zeros(count, np.int64))


def untimed(rules: Rules, order: Int64s, machine_id: Int64s) -> Timed:
    """For `time_operations` to fill in. Only the recorded operations have their times."""
    record, blank = rules.record, np.zeros_like(machine_id)
    machine_id = np.where(rules.is_free, machine_id, record.machine_id)
    return Timed(order, machine_id, record.start.copy(), record.end.copy(), blank, blank.copy())


def work_on(rules: Rules, op: int, machine_id: int) -> int:
    """0 where that machine cannot take the operation."""
    ops = rules.operations
    work = ops.times[ops.first_time[op] + machine_id] if ops.has_times[op] else ops.duration[op]
    return work if work <= rules.resources.longest[machine_id] else 0


def transition(rules: Rules, role: Any, before: Any, after: Any) -> Any:
    """The least time between two consecutive operations, or arrays of them. It is 0 where either is -1."""
    resources = rules.resources
    return resources.transitions[resources.leaves[role, before] + resources.enters[role, after]]


def must_precede(rules: Rules, before: Any, after: Any) -> Any:
    """Whether an order rule binds two operations of one job, or arrays of them."""
    ops = rules.operations
    return ops.precedes[ops.order_of[ops.job[before]], ops.center[before], ops.center[after]] > 0


def job_ready(rules: Rules, usage: Usage, op: int) -> int:
    job = rules.resources.first_job + rules.operations.job[op]
    return usage.end[job] + transition(rules, JOB, usage.last[job], op)


def machine_ready(rules: Rules, usage: Usage, op: int, machine_id: int) -> int:
    return usage.end[machine_id] + transition(rules, MACHINE, usage.last[machine_id], op)


def occupy(rules: Rules, usage: Usage, op: int, machine_id: int, end: int) -> None:
    for resource in (machine_id, rules.resources.first_job + rules.operations.job[op]):
        if end > usage.end[resource]:
            usage.last[resource], usage.end[resource] = op, end


def earliest_fit(rules: Rules, op: int, machine_id: int, ready: int) -> tuple[int, int, int]:
    """The first start from `ready` on that all its resources allow, its end, and the room to delay both.

    A later `ready` never gives an earlier end. The machine must be able to take the operation.
    """
    work, start, resources = work_on(rules, op, machine_id), max(ready, rules.earliest[op]), rules.resources
    calendar, pausable = resources.calendar[machine_id], resources.pausable[machine_id] != 0
    while True:
        start, end, room = first_opening(resources.calendars, calendar, work, pausable, start)
        begins, ends = next_span(rules.barred, machine_id, start)
        job_begins, job_ends = next_span(rules.barred, rules.job_spans[op], start)
        if job_begins < begins:
            begins, ends = job_begins, job_ends
        if end <= begins:
            return start, end, min(room, begins - end)
        start = ends


def latest_fit(rules: Rules, op: int, machine_id: int, by: int) -> int:
    """The last start that ends by `by` and by the deadline. It may be too early, even before zero."""
    work, by, resources = work_on(rules, op, machine_id), min(by, rules.deadline[op], -DAWN), rules.resources
    calendar, pausable = resources.calendar[machine_id], resources.pausable[machine_id] != 0
    while True:
        start, end = last_opening(resources.calendars, calendar, work, pausable, by)
        by = min(
            next_span(rules.barred, machine_id, start)[0],
            next_span(rules.barred, rules.job_spans[op], start)[0],
        )
        if end <= by:
            return start


def start_ranges(
    rules: Rules, op: int, machine_id: int, ready: int, by: int
) -> Iterator[tuple[int, int, int]]:
    """All starts from `ready` on that end by `by`, as (first, last, length). Deadlines aside."""
    while work_on(rules, op, machine_id):
        start, end, room = earliest_fit(rules, op, machine_id, ready)
        if end > by:
            return
        ready = start + min(room, by - end) + 1
        yield start, ready - 1, end - start


def time_operations(rules: Rules, timed: Timed, usage: Usage) -> None:
    """Start the operations in `timed.order`, each as early as those before it and the rules allow.

    One whose machine is -1, or cannot take it, goes to the machine that ends it first. A pin stays where it
    is: what comes before it in the order may have to go behind it, and what comes after it stays behind it.
    The order must keep the order rules. Nothing but a deadline can then be missed.
    """
    for op in timed.order:
        if rules.record.start[op] < 0:
            place_operation(rules, timed, usage, op)
        if timed.start[op] >= rules.now:
            occupy(rules, usage, op, timed.machine_id[op], timed.end[op])


def place_operation(rules: Rules, timed: Timed, usage: Usage, op: int) -> None:
    first, past = timed.machine_id[op], timed.machine_id[op] + 1
    if first < 0 or not work_on(rules, op, first):
        first, past = rules.operations.first_machine[op], rules.operations.past_machine[op]
    in_job, best_end, best_free = job_ready(rules, usage, op), NEVER, NEVER
    for machine_id in range(first, past):
        if not work_on(rules, op, machine_id):
            continue
        free = machine_ready(rules, usage, op, machine_id)
        ready = max(in_job, free)
        start, end, room = earliest_fit(rules, op, machine_id, ready)
        if end < best_end or (end == best_end and free < best_free):
            best_end, best_free = end, free
            timed.machine_id[op], timed.start[op], timed.end[op] = machine_id, start, end
            timed.held[op] = start if start > ready else rules.earliest[op]
            timed.room[op] = min(room, rules.deadline[op] - end, FAR - start)


def readable(arrays: Any) -> Any:
    """The same named tuple, with arrays that give plain numbers, which Python reads several times faster."""
    if isinstance(arrays, tuple):
        return type(arrays)(*map(readable, arrays))
    return arrays.data if isinstance(arrays, np.ndarray) else arrays
