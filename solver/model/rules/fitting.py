"""A shop's rules in ticks, and where they let one operation go. Kernels compile these very functions.

A pin is no operation to be placed, but an obstacle to the others: it bars a span of its machine and of its
job, and gives the operations that come after it an earliest start, and those before it a deadline.
"""

from collections.abc import Iterator
from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.base.ticks import FixedIntMatrix, FixedInts
from solver.model.time.calendars import DAWN, Calendars, first_opening, last_opening
from solver.model.time.spans import Spans, next_span

Relations = Annotated[NDArray[np.uint8], ("uint8", 3, False)]


class Rules(NamedTuple):
    """Machines are given by their ids."""

    duration: FixedInts  # per operation: its shortest time
    has_times: FixedInts  # per operation: whether its machines are unequal
    first_time: FixedInts  # per such operation: add a machine to find its entry of `times`
    times: FixedInts
    earliest: FixedInts  # per operation: its release, now, and the pins before it
    deadline: FixedInts  # per operation: the latest end that the pins after it leave, or NEVER
    pin_machine: FixedInts  # per operation, or -1
    pin_start: FixedInts
    pin_end: FixedInts
    job_spans: FixedInts  # per operation: the set of `barred` that its job's absences and pins make
    order_of: FixedInts  # per job: its layer of `precedes`
    precedes: Relations  # [layer, center, center], closed transitively
    spot: FixedInts  # per center: its row and column of `walk`
    walk: FixedIntMatrix  # by the quickest way
    cleaning: FixedInts  # per machine
    pausable: FixedInts  # per machine
    longest: FixedInts  # per machine: the most work that fits its open time
    calendar: FixedInts  # per machine. One entry more is for the shop as a whole
    calendars: Calendars
    barred: Spans  # the first sets are the machines' pins, with their cleaning
    now: int


def work_on(rules: Rules, op: int, machine_id: int) -> int:
    """0 where that machine cannot take the operation."""
    work = rules.times[rules.first_time[op] + machine_id] if rules.has_times[op] else rules.duration[op]
    return work if work <= rules.longest[machine_id] else 0


def earliest_fit(rules: Rules, op: int, machine_id: int, ready: int) -> tuple[int, int, int]:
    """The first start from `ready` on that the rules allow, its end, and how much later both could be.

    A later `ready` never gives an earlier end. The machine must be able to take the operation.
    """
    work, start = work_on(rules, op, machine_id), max(ready, rules.earliest[op])
    calendar, pausable = rules.calendar[machine_id], rules.pausable[machine_id] != 0
    while True:
        start, end, room = first_opening(rules.calendars, calendar, work, pausable, start)
        begins, ends = next_span(rules.barred, machine_id, start)
        job_begins, job_ends = next_span(rules.barred, rules.job_spans[op], start)
        if job_begins < begins:
            begins, ends = job_begins, job_ends
        if end <= begins:
            return start, end, min(room, begins - end)
        start = ends


def latest_fit(rules: Rules, op: int, machine_id: int, by: int) -> int:
    """The last start that ends by `by` and by the deadline. It may be too early, even before zero."""
    work, by = work_on(rules, op, machine_id), min(by, rules.deadline[op], -DAWN)
    calendar, pausable = rules.calendar[machine_id], rules.pausable[machine_id] != 0
    while True:
        start, end = last_opening(rules.calendars, calendar, work, pausable, by)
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
