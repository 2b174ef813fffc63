"""Puts jobs back where the given schedule had them, wherever the search moved them for no gain."""

from collections.abc import Iterator

import numpy as np

from solver.kernels.timing import time_in_order
from solver.model.base.ticks import NEVER, Goal, Ints, Placement
from solver.model.schedule.schedule import Schedule
from solver.model.schedule.timing import placed
from solver.model.shop.instance import Instance
from solver.model.shop.objective import goal_value

# How many operations all tries together may time, and the most tries for each job.
_EFFORT, _TRIES_PER_JOB = 1_000_000, 30
# Less waiting is a gain only if it comes to this share of a mean time for each job that is moved.
_WORTH_MOVING = 0.25


def restored(
    shop: Instance, goal: Goal, given: Schedule, found: Placement, *, minds_waiting: bool
) -> Placement:
    """`given` itself, unless `found` gains something over it."""
    ticks, free = shop.ticks, np.flatnonzero(~given.pinned)
    price = 1 + int(_WORTH_MOVING * ticks.duration.mean())

    def cost(start: Ints, end: Ints, machine_id: Ints) -> tuple[int, int]:
        completion = np.zeros(shop.job_count, np.int64)
        np.maximum.at(completion, ticks.job, end)
        moved = np.count_nonzero(
            np.bincount(ticks.job, (start != given.start) | (machine_id != given.machine_id))
        )
        waiting = int(completion.sum()) if minds_waiting else 0
        return goal_value(goal, completion), waiting + price * int(moved)

    table = placed(shop, found)
    start, machine_id = table.start, table.machine_id
    lowest = cost(start, table.end, machine_id)
    if cost(given.start, given.end, given.machine_id) <= lowest:
        return given.placement
    for jobs in _groups(given):
        back = np.isin(ticks.job, jobs)
        turn, machines = np.where(back, given.start, start), np.where(back, given.machine_id, machine_id)
        timed = time_in_order(shop.rules, free[np.lexsort((~back[free], turn[free]))], machines)
        if timed.room.min() >= 0 and (tried := cost(timed.start, timed.end, machines)) < lowest:
            lowest, start, machine_id = tried, timed.start, machines
    return Placement(start, machine_id - ticks.first_machine[ticks.center])


def _groups(given: Schedule) -> Iterator[Ints]:
    """Runs of jobs that the given schedule begins one after the other, and in the end each job alone."""
    count, rng = given.instance.job_count, np.random.default_rng(0)
    begins = np.full(count, NEVER)
    np.minimum.at(begins, given.job[~given.pinned], given.start[~given.pinned])
    jobs = np.argsort(begins, kind="stable")
    tries = min(_EFFORT // len(given.job), _TRIES_PER_JOB * count)
    for _ in range(tries - min(2 * count, tries)):
        length = 1 + int(count * rng.random() ** 2)
        first = max(0, int(rng.integers(1 - length, count)))
        yield jobs[first : first + length]
    yield from np.tile(jobs, 2)[:tries, None]
