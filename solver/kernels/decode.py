"""From an order of operations to their starts, and from there to the value of any goal."""

import numpy as np

from solver.kernels.arrays import copy, fill
from solver.kernels.jit import step, unsigned
from solver.model.base.ticks import NEVER, Goal, Ints, Ticks


@step
def decode(
    ticks: Ticks, order: np.ndarray, machine_id: np.ndarray, start: Ints, completion: Ints, machine_free: Ints
) -> None:
    """Start each operation as early as those before it in `order` allow. Fills `start` and `completion`.

    With one machine at every center, `machine_id` is `ticks.center`. `machine_free` is scratch.
    """
    job, duration = ticks.job, ticks.duration
    copy(ticks.release, completion, len(completion))
    fill(machine_free, 0)
    for place in range(len(job)):
        op = unsigned(order[place])
        own_job, own_machine = unsigned(job[op]), unsigned(machine_id[op])
        begin = max(completion[own_job], machine_free[own_machine])
        start[op] = begin
        completion[own_job] = machine_free[own_machine] = begin + duration[op]


@step
def value_of(goal: Goal, completion: Ints) -> int:
    total, worst = 0, -NEVER
    for job in range(len(goal.due)):
        lateness = completion[job] - goal.due[job]
        total += goal.weight[job] * max(lateness, 0)
        worst = max(worst, lateness)
    return total if goal.is_sum else worst
