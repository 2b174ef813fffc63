"""A shop whose day has begun: what a schedule started before now is pinned."""

import datetime
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from solver.model.base.names import matched
from solver.model.base.numbers import Number
from solver.model.rules.lengths import works
from solver.model.rules.rows import Pin
from solver.model.rules.shop_data import ShopData
from solver.model.rules.timetable import Timetable
from solver.model.time.clock import Clock
from solver.model.time.daytime import DAY


def has_begun(pin: Sequence[Any], now: Number | None) -> bool:
    """Whether the pin is history."""
    return bool(pin[3] < (now or 0))


def history(pins: Iterable[Sequence[Any]], now: Number | None) -> set[tuple[int, int]]:
    """The job and the center of each of the pins that has begun."""
    return {(pin[0], pin[1]) for pin in pins if has_begun(pin, now)}


def pins_underway(shop: ShopData, schedule: Timetable, now: Number) -> list[Pin]:
    """The shop's own pins overrule the schedule, which may be older than they are."""
    old = schedule.instance
    jobs = {was: job for job, was in enumerate(matched(old.job_names, shop.job_names))}
    centers = {was: center for center, was in enumerate(matched(old.center_names, shop.center_names))}
    pins = {pin[:2]: pin for pin in shop.pins}
    for op in schedule.operations:
        job, center = jobs.get(op.job), centers.get(op.center)
        if job is None or center is None or not shop.times[job, center]:
            continue
        start = _on_clock(op.start, old.clock, shop.clock)
        pin = Pin(job, center, op.machine, start)
        # History that already lay before the release when the schedule was made was meant so.
        release = shop.releases[job]
        if start < 0 or (
            start < release and release > _on_clock(old.releases[op.job], old.clock, shop.clock)
        ):
            if pins.get((job, center)) == pin:
                del pins[job, center]
        elif start < now and op.machine < shop.machines[center]:
            pins.setdefault((job, center), pin)
    return list(pins.values())


def is_over(shop: ShopData, job: int, center: int) -> bool:
    """Of an operation that is pinned."""
    return bool(shop.rules.record.end[shop.op_at(job, center)] < shop.rules.now)


def work_left(schedule: Timetable, op: int) -> Number:
    """Of an operation that is under way, in the shop's unit."""
    now = np.clip([schedule.instance.rules.now], schedule.start[op], schedule.end[op])
    done = schedule.open_between(schedule.machine_id[[op]], schedule.start[[op]], now)[0]
    return schedule.instance.to_user(schedule.work[op] - done)


def paused_history(shop: ShopData) -> list[tuple[str, str]]:
    """The names of the job and the center of each operation that has begun, and pauses."""
    if not (shop.now and any(shop.pausable)):
        return []
    rules, ticks = shop.rules, shop.ticks
    ops = np.flatnonzero(rules.has_begun)
    ops = ops[
        rules.record.end[ops] - rules.record.start[ops] > works(rules, ops, rules.record.machine_id[ops])
    ]
    return [(shop.job_names[ticks.job[op]], shop.center_names[ticks.center[op]]) for op in ops]


def _on_clock(time: Number, old: Clock, new: Clock) -> Number:
    """The same moment, should the edit have changed the unit or the start of the day."""
    if old == new or not (old.unit and new.unit):
        return time
    seconds = old.to_seconds(time)
    if old.start is not None and new.start is not None:
        days = old.date - new.date if old.date and new.date else datetime.timedelta()
        seconds += old.start - new.start + days.days * DAY
    return new.from_seconds(seconds)
