"""Questions about what has happened, which a shop holds as its pins before `now`."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from solver.model.base.numbers import Number
from solver.model.rules.lengths import works
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.typed_rules import Site


def has_begun(pin: Sequence[Any], now: Number | None) -> bool:
    """Whether the pin is history."""
    return bool(pin[3] < (now or 0))


def history(pins: Iterable[Sequence[Any]], now: Number | None) -> set[tuple[int, int]]:
    """The job and the center of each of the pins that has begun."""
    return {(pin[0], pin[1]) for pin in pins if has_begun(pin, now)}


def is_over(shop: Instance, job: int, center: int) -> bool:
    """Of an operation that is pinned."""
    return bool(shop.rules.record.end[shop.op_at(job, center)] < shop.rules.now)


def work_left(schedule: Schedule, op: int) -> Number:
    """Of an operation that is under way, in the shop's unit."""
    now = np.clip([schedule.instance.rules.now], schedule.start[op], schedule.end[op])
    done = schedule.open_between(schedule.machine_id[[op]], schedule.start[[op]], now)[0]
    return schedule.instance.to_user(schedule.work[op] - done)


def paused_history(shop: Instance) -> list[tuple[str, str]]:
    """The names of the job and the center of each operation that has begun, and pauses."""
    if not (shop.now and any(shop.pausable)):
        return []
    rules, ticks = shop.rules, shop.ticks
    ops = np.flatnonzero(rules.has_begun)
    ops = ops[
        rules.record.end[ops] - rules.record.start[ops] > works(rules, ops, rules.record.machine_id[ops])
    ]
    return [(shop.job_names[ticks.job[op]], shop.center_names[ticks.center[op]]) for op in ops]


def begun_centers(shop: Instance, job: int) -> set[int]:
    return {center for begun, center in history(shop.pins, shop.now) if begun == job}


def under_way(schedule: Schedule) -> list[int]:
    """The operations that have begun, and end now or later."""
    return np.flatnonzero(schedule.history & (schedule.end >= (schedule.now or 0))).tolist()


def running_at(schedule: Schedule, place: Site) -> list[int]:
    """The operations that closing the place now would interrupt."""
    return [
        op
        for op in under_way(schedule)
        if schedule.end[op] > schedule.now
        and place in ((None, None), (schedule.center[op], None), (schedule.center[op], schedule.machine[op]))
    ]


def finished_jobs(schedule: Schedule | None) -> list[int]:
    if schedule is None or not schedule.now:
        return []
    return np.flatnonzero((schedule.completion > 0) & (schedule.completion <= schedule.now)).tolist()
