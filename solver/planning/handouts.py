"""What each job has been told, so that after a change only those are told again whose times are different."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.base.names import matched
from solver.model.base.ticks import Int64s
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.time.clock import Clock
from solver.planning.retime import same_problem


class Visit(NamedTuple):
    """In terms that outlast an edit of the shop's jobs or centers, or another start of the day."""

    machine: str
    start: float  # in seconds since the first midnight of the calendar or, with no clock, in the shop's unit
    end: float


# By the job's name, in the order of its day.
Handouts = Mapping[str, tuple[Visit, ...]]


class Change(NamedTuple):
    name: str
    job: int  # -1 where it has no visit any more
    was: tuple[Visit, ...]
    now: tuple[Visit, ...]


def _lasting(shop: Instance, ticks: Int64s) -> NDArray[Any]:
    """As a `Visit` has its times."""
    clock, times = shop.clock, shop.array_to_user(ticks)
    if clock.start is None:
        return times
    return clock.epoch + (times * clock.unit_seconds).round()


def handouts_of(schedule: Schedule) -> Handouts:
    shop, order = schedule.instance, schedule.order
    order = order[np.argsort(schedule.job[order], kind="stable")]
    start, end = (_lasting(shop, times[order]).tolist() for times in (schedule.start, schedule.end))
    machines = np.array([name for names in shop.machine_index for name in names], object)
    visits = tuple(map(Visit._make, zip(machines[schedule.machine_id[order]], start, end, strict=True)))
    edges = pairwise(np.searchsorted(schedule.job[order], np.arange(shop.job_count + 1)).tolist())
    return {
        name: visits[first:last]
        for name, (first, last) in zip(shop.job_names, edges, strict=True)
        if last > first
    }


def epoch_shift(old: Clock, new: Clock) -> int:
    """The seconds by which one moment is counted higher once a clock gains or loses its start or date."""
    if (old.start is None) != (new.start is None):
        return new.epoch - old.epoch
    if (old.date is None) != (new.date is None):
        return replace(new, start=old.start).epoch - old.epoch
    return 0


def _on_clock(visit: Visit, old: Clock, new: Clock, shift: int) -> Visit:
    def converted(time: float) -> float:
        seconds = shift + (old.to_seconds(time) if old.start is None else round(time))
        return new.from_seconds(seconds) if new.start is None else round(seconds)

    return Visit(visit.machine, converted(visit.start), converted(visit.end))


def reclocked(told: Handouts, old: Instance, new: Instance, schedule: Schedule | None) -> Handouts:
    """On the clock of the edited shop. A time that is merely counted otherwise is no other time.

    Times of day are told in whole seconds. The edited shop's `schedule` supplies what that rounded away.
    """
    before, after = old.clock, new.clock
    shift = epoch_shift(before, after)
    if before.start is None and after.start is None:
        # Where the numbers were kept, the unit alone was set right.
        alike = before.unit_seconds == after.unit_seconds or np.array_equal(old.times, new.times)
    else:
        alike = not shift and (before.start is None) == (after.start is None)
    if alike:
        return told
    due = handouts_of(schedule).values() if schedule else ()
    planned = {_on_clock(visit, after, before, -shift): visit for visits in due for visit in visits}
    return {
        job: tuple(planned.get(visit) or _on_clock(visit, before, after, shift) for visit in visits)
        for job, visits in told.items()
    }


def renamed(told: Handouts, old: Instance, new: Instance, schedule: Schedule | None) -> Handouts:
    """With the names of the edited shop. A name that is corrected is no other job, and no other machine.

    Where several machines had a visit's name, the edited shop's `schedule` tells which of them is meant.
    """
    machines = defaultdict(list)
    for center, was in enumerate(matched(old.center_names, new.center_names)):
        if was >= 0:
            for before, after in zip(old.machine_index[was], new.machine_index[center], strict=False):
                machines[before].append(after)
    retyped = {*old.job_names} != {*new.job_names} and same_problem(old, new)
    jobs = dict(zip(old.job_names, new.job_names, strict=True)) if retyped else {}
    if not jobs and all({before} == {*after} for before, after in machines.items()):
        return told
    due = handouts_of(schedule) if schedule else {}

    def carried(job: str, visit: Visit) -> Visit:
        meant = [visit._replace(machine=name) for name in machines.get(visit.machine, [visit.machine])]
        return next((one for one in meant if one in due.get(job, ())), visit if visit in meant else meant[0])

    cards = {jobs.get(job, job): visits for job, visits in told.items()}
    return {job: tuple(carried(job, visit) for visit in visits) for job, visits in cards.items()}


def changes(told: Handouts, schedule: Schedule, due: Handouts | None = None) -> list[Change]:
    """In the order of the jobs, and then those that are gone. A job that is wholly past needs no telling.

    `due` are the schedule's handouts, where they are at hand.
    """
    shop, due = schedule.instance, due or handouts_of(schedule)
    (now,) = _lasting(shop, np.array([schedule.now or 0]))
    return [
        Change(name, shop.job_index[name] if name in due else -1, told.get(name, ()), due.get(name, ()))
        for name in {**due, **told}
        if told.get(name) != due.get(name)
        and any(visit.end > now for visit in (*told.get(name, ()), *due.get(name, ())))
    ]
