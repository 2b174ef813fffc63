"""Events that fix visits in time or set them free: pins, and the present time, which pins what has begun."""

import datetime
from collections.abc import Collection, Iterable
from dataclasses import replace

from solver.model.base.errors import InputError
from solver.model.base.numbers import Number
from solver.model.rules.rows import Row
from solver.model.rules.underway import pins_underway
from solver.model.time.daytime import DAY
from solver.planning.draft import Typed
from solver.planning.plan import Plan
from solver.planning.record import has_begun, history


def pin(plan: Plan, job: int, center: int, machine: int, start: Typed) -> Plan:
    """Also corrects the start of a visit that has begun."""
    draft, shop, schedule = plan.draft(), plan.shop, plan.schedule
    planned = schedule.operations[shop.op_at(job, center)].start if schedule else shop.releases[job]
    start = draft.instant(start, "Starts at", planned)
    if start < 0:
        raise InputError(f"Starts at: that is before the plan begins, {draft.clock.moment(0)}.")
    if (job, center) not in history(shop.pins, shop.now):
        draft.check_ahead(start)
    draft.free([(job, center)])
    draft.values["pins"].append((job, center, machine, start))
    return plan.after(draft)


def pin_in_place(plan: Plan, ops: Iterable[int]) -> Plan:
    """Pins operations of the schedule where they are."""
    assert plan.schedule is not None
    draft, pins = plan.draft(), [plan.schedule.operations[op][:4] for op in ops]
    draft.free({pin[:2] for pin in pins})
    draft.values["pins"] += pins
    return plan.after(draft)


def free(plan: Plan, cells: Collection[tuple[int, int]]) -> Plan:
    """By job and center. A visit that was taken to have begun is planned again."""
    return plan.edited(lambda draft: draft.free(cells))


def set_now(plan: Plan, now: Typed | None) -> Plan:
    """What the schedule starts earlier becomes history. History that is no longer so is set free."""
    draft, shop = plan.draft(), plan.shop
    time = None if now is None else max(draft.instant(now, "Now", onward=True), 0)

    def names(pin: Row) -> tuple[str, str]:
        return shop.job_names[pin[0]], shop.center_names[pin[1]]

    own = {names(pin) for pin in shop.pins if not has_begun(pin, shop.now) or names(pin) in plan.booked}
    pins = pins_underway(shop, plan.schedule, time) if plan.schedule and time else shop.pins
    draft.values["pins"] = [pin for pin in pins if has_begun(pin, time) or names(pin) in own]
    draft.values["now"] = time
    if (time or 0) < (shop.now or 0):
        draft.note = "What is no longer past is free to be planned again. Undo freezes it."
    elif time is not None and not draft.note:
        draft.note = f"It is now {draft.clock.moment(time)}."
    booked = frozenset(own & {names(pin) for pin in pins if has_begun(pin, time)})
    return replace(plan.after(draft), booked=booked)


def time_in_plan(plan: Plan, moment: datetime.datetime) -> Number | None:
    """A wall clock's reading, to the minute. None on a day outside the plan."""
    shop, clock = plan.shop, plan.shop.clock
    if clock.start is None:
        return None
    end = clock.wall_seconds(plan.schedule.makespan if plan.schedule else max(shop.releases))
    seconds = moment.hour * 3600 + moment.minute * 60
    if clock.date is None:
        # With no date, it is the day that the plan has come to, or a night shift's next one.
        day = clock.wall_seconds(shop.now or 0) // DAY
        if day * DAY + seconds < clock.start and seconds + DAY <= end:
            day += 1
    elif not 0 <= (day := (moment.date() - clock.date).days) <= end // DAY:
        return None
    return clock.from_seconds(max(day * DAY + seconds - clock.start, 0))
