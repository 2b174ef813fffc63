"""A shop whose day has begun: what a schedule started before now is pinned."""

import datetime

from solver.model.base.names import matched
from solver.model.base.numbers import Number
from solver.model.rules.rows import Pin
from solver.model.rules.shop_data import ShopData
from solver.model.rules.timetable import Timetable
from solver.model.time.clock import Clock
from solver.model.time.daytime import DAY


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


def _on_clock(time: Number, old: Clock, new: Clock) -> Number:
    """The same moment, should the edit have changed the unit or the start of the day."""
    if old == new or not (old.unit and new.unit):
        return time
    seconds = old.to_seconds(time)
    if old.start is not None and new.start is not None:
        days = old.date - new.date if old.date and new.date else datetime.timedelta()
        seconds += old.start - new.start + days.days * DAY
    return new.from_seconds(seconds)
