"""From starts that only respect each center's capacity to a left-shifted schedule with machines."""

import numpy as np

from solver.algorithms.kernels.jit import kernel
from solver.model.ticks import Ints, Placement, Ticks


def deal(shop: Ticks, start: Ints) -> Placement:
    """Give the operations, in order of start, to the machine that is free first. None starts later for it."""
    placement = Placement(np.empty(len(start), np.int64), np.empty(len(start), np.int64))
    lane_free = np.zeros(shop.first_lane[-1], np.int64)
    _deal(shop, np.argsort(start, kind="stable"), *placement, shop.release.copy(), lane_free)
    return placement


@kernel
def _deal(shop: Ticks, order: Ints, start: Ints, machine: Ints, job_free: Ints, lane_free: Ints) -> None:
    for op in order:
        job, first = shop.job[op], shop.first_lane[shop.center[op]]
        lane = first
        for other in range(first + 1, first + shop.machines[shop.center[op]]):
            if lane_free[other] < lane_free[lane]:
                lane = other
        start[op], machine[op] = max(job_free[job], lane_free[lane]), lane - first
        job_free[job] = lane_free[lane] = start[op] + shop.duration[op]
