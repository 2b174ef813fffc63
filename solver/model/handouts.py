"""What each job has been told, so that after a change only those are told again whose times are different."""

from collections.abc import Mapping
from typing import NamedTuple

from solver.model.daytime import DAY
from solver.model.instance import Instance
from solver.model.names import matched
from solver.model.schedule import Schedule


class Visit(NamedTuple):
    """In terms that outlast an edit of the shop's jobs, centers or clock."""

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


def handouts_of(schedule: Schedule) -> Handouts:
    shop, clock, order = schedule.instance, schedule.instance.clock, schedule.order
    start, end = (shop.array_to_user(times[order]) for times in (schedule.start, schedule.end))
    if clock.start is not None:
        zero = clock.start + (clock.date.toordinal() * DAY if clock.date else 0)
        start, end = (zero + (times * clock.unit_seconds).round() for times in (start, end))
    machines = [name for names in shop.machine_index for name in names]
    columns = (schedule.job[order], schedule.machine_id[order], start, end)
    visits: dict[int, list[Visit]] = {}
    for job, machine_id, *times in zip(*(column.tolist() for column in columns), strict=True):
        visits.setdefault(job, []).append(Visit(machines[machine_id], *times))
    return {shop.job_names[job]: tuple(visits[job]) for job in sorted(visits)}


def renamed(told: Handouts, old: Instance, new: Instance, *, jobs: bool) -> Handouts:
    """With the names that the machines, and perhaps the `jobs`, have in the edited shop."""
    machines = {
        before: after
        for center, was in enumerate(matched(old.center_names, new.center_names))
        if was >= 0
        for before, after in zip(old.machine_index[was], new.machine_index[center], strict=False)
        if before != after
    }
    names = dict(zip(old.job_names, new.job_names, strict=True)) if jobs else {}
    if not machines and all(before == after for before, after in names.items()):
        return told
    return {
        names.get(name, name): tuple(
            visit._replace(machine=machines.get(visit.machine, visit.machine)) for visit in visits
        )
        for name, visits in told.items()
    }


def changes(told: Handouts, due: Handouts, index: Mapping[str, int]) -> list[Change]:
    """In the order of the jobs, and then those that are gone. `index` has the jobs' numbers."""
    return [
        Change(name, index[name] if name in due else -1, told.get(name, ()), due.get(name, ()))
        for name in {**due, **told}
        if told.get(name) != due.get(name)
    ]
