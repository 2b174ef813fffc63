"""The one place where operations get their times. Everything else reads them from a schedule."""

import numpy as np
from numpy.typing import ArrayLike

from solver.model.instance import Instance
from solver.model.timetable import Timetable


def timed(shop: Instance, order: ArrayLike, machines: ArrayLike) -> Timetable:
    """Start the operations in this order, each as early as those before it allow.

    One whose machine is -1 takes the machine of its center that is free first.
    """
    ticks = shop.ticks
    job, center, duration = ticks.job.tolist(), ticks.center.tolist(), ticks.duration.tolist()
    machine = np.asarray(machines, np.int64).tolist()
    job_free = ticks.release.tolist()
    center_free = [[0] * count for count in shop.machines]
    start = [0] * len(job)
    for op in np.asarray(order, np.int64).tolist():
        free = center_free[center[op]]
        if machine[op] < 0:
            machine[op] = free.index(min(free))
        start[op] = max(job_free[job[op]], free[machine[op]])
        job_free[job[op]] = free[machine[op]] = start[op] + duration[op]
    begin = np.array(start, np.int64)
    return Timetable(
        shop, ticks.job, ticks.center, np.array(machine, np.int64), begin, begin + ticks.duration
    )
