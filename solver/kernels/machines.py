"""From starts that only respect each center's capacity to a left-shifted schedule with machines."""

import numpy as np

from solver.kernels.jit import kernel
from solver.model.base.ticks import Ints, Placement, Ticks


def assign_machines(ticks: Ticks, start: Ints) -> Placement:
    """Give the operations, in order of start, to the machine that is free first. None starts later for it."""
    placement = Placement(np.empty(len(start), np.int64), np.empty(len(start), np.int64))
    machine_free = np.zeros(ticks.machine_count, np.int64)
    _assign_machines(ticks, np.argsort(start, kind="stable"), *placement, ticks.release.copy(), machine_free)
    return placement


@kernel
def _assign_machines(
    ticks: Ticks, order: Ints, start: Ints, machine: Ints, job_free: Ints, machine_free: Ints
) -> None:
    for op in order:
        job, first = ticks.job[op], ticks.first_machine[ticks.center[op]]
        machine_id = first
        for other in range(first + 1, first + ticks.machines[ticks.center[op]]):
            if machine_free[other] < machine_free[machine_id]:
                machine_id = other
        start[op], machine[op] = max(job_free[job], machine_free[machine_id]), machine_id - first
        job_free[job] = machine_free[machine_id] = start[op] + ticks.duration[op]
