"""From an order of operations to their starts, and from there to the value of any goal."""

import numpy as np

from solver.algorithms.kernels.arrays import copy, fill
from solver.algorithms.kernels.jit import step, unsigned
from solver.model.ticks import NEVER, Goal, Ints, Ticks


@step
def decode(
    shop: Ticks, order: np.ndarray, lane: np.ndarray, start: Ints, completion: Ints, lane_free: Ints
) -> None:
    """Start each operation as early as those before it in `order` allow. Fills `start` and `completion`.

    With one machine at every center, `lane` is `shop.center`. `lane_free` is scratch, one entry per lane.
    """
    job, duration = shop.job, shop.duration
    copy(shop.release, completion, len(completion))
    fill(lane_free, 0)
    for place in range(len(job)):
        op = unsigned(order[place])
        own_job, own_lane = unsigned(job[op]), unsigned(lane[op])
        begin = max(completion[own_job], lane_free[own_lane])
        start[op] = begin
        completion[own_job] = lane_free[own_lane] = begin + duration[op]


@step
def value_of(goal: Goal, completion: Ints) -> int:
    total, worst = 0, -NEVER
    for job in range(len(goal.due)):
        lateness = completion[job] - goal.due[job]
        total += goal.weight[job] * max(lateness, 0)
        worst = max(worst, lateness)
    return total if goal.is_sum else worst
