"""A schedule in a planner's terms: waits, late jobs and utilisation. All times are in the user's unit."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.model.base.numbers import Number
from solver.model.schedule.schedule import Schedule


@dataclass(frozen=True)
class JobSummary:
    job: int
    start: Number
    end: Number
    work: Number
    wait: Number  # the open time from its release to its end in which it is not served, walking or away
    lateness: Number | None  # end less due time; None where it has no due time

    @property
    def late(self) -> bool:
        return self.lateness is not None and self.lateness > 0


@dataclass(frozen=True)
class MachineSummary:
    center: int
    machine: int
    operations: int
    busy: Number
    utilisation: float  # its share of its open time from the first start in the shop to the last end


@dataclass(frozen=True)
class Summary:
    jobs: tuple[JobSummary, ...]  # those that have an operation
    machines: tuple[MachineSummary, ...]

    @cached_property
    def mean_wait(self) -> float:
        return sum(job.wait for job in self.jobs) / max(len(self.jobs), 1)

    @cached_property
    def longest_wait(self) -> Number:
        return max((job.wait for job in self.jobs), default=0)

    @cached_property
    def late_jobs(self) -> int:
        return sum(job.late for job in self.jobs)

    @property
    def utilisation(self) -> float:
        return sum(machine.utilisation for machine in self.machines) / len(self.machines)


def summarise(schedule: Schedule) -> Summary:
    shop, start, end = schedule.instance, schedule.placement.start, schedule.completion
    ticks = shop.ticks
    first_start = end.copy()
    np.minimum.at(first_start, ticks.job, start)
    work, wait = np.zeros((2, shop.job_count), np.int64)
    np.add.at(work, ticks.job, schedule.work)
    np.add.at(wait, ticks.job, schedule.wait)
    lateness = end - np.array([due or 0 for due in shop.due_ticks])
    columns = [shop.array_to_user(times).tolist() for times in (first_start, end, work, wait, lateness)]
    jobs = tuple(
        JobSummary(job, begins, ends, works, waits, None if due is None else late)
        for job, (due, begins, ends, works, waits, late) in enumerate(
            zip(shop.due_ticks, *columns, strict=True)
        )
        if works
    )
    machine_ids = [
        (center, machine) for center, count in enumerate(shop.machines) for machine in range(count)
    ]
    busy = np.zeros(len(machine_ids), np.int64)
    np.add.at(busy, schedule.machine_id, schedule.work)
    counts = np.bincount(schedule.machine_id, minlength=len(machine_ids)).tolist()
    ids = np.arange(len(machine_ids))
    first, last = (np.full_like(ids, time) for time in (start.min(initial=end.max()), end.max()))
    # History may have been worked in closed time.
    open_time = np.maximum(schedule.open_between(ids, first, last), np.maximum(busy, 1)).tolist()
    machines = tuple(
        MachineSummary(center, machine, count, shop.to_user(used), used / span)
        for (center, machine), count, used, span in zip(
            machine_ids, counts, busy.tolist(), open_time, strict=True
        )
    )
    return Summary(jobs, machines)
