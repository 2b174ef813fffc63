"""Times the free operations of any shop in a given order, as the model's `timed` does, and far faster."""

from typing import NamedTuple

import numpy as np

from solver.kernels.fitting import earliest_fit
from solver.kernels.jit import kernel
from solver.model.base.ticks import NEVER, Ints, Ticks
from solver.model.rules.fitting import Rules

# As a limit it limits nothing, and there is room to subtract from it.
FAR = NEVER // 2


class Timed(NamedTuple):
    """A schedule. `order` holds the free operations only, by start."""

    order: Ints
    machine_id: Ints
    start: Ints
    end: Ints
    held: Ints  # it cannot start sooner, whatever its neighbours do
    room: Ints  # how much later it could start and last no longer. Below zero it misses its deadline


def time_in_order(ticks: Ticks, rules: Rules, order: Ints, machine_id: Ints) -> Timed:
    """`order` must keep the order rules, and each machine be able to take its operation."""
    timed = Timed(
        order, machine_id, rules.pin_start.copy(), rules.pin_end.copy(), 0 * machine_id, 0 * machine_id
    )
    free = np.zeros(ticks.job_count + ticks.machine_count, np.int64)
    _time_all(ticks, rules, timed, free, np.full(ticks.job_count, -1))
    return timed._replace(order=order[np.argsort(timed.start[order], kind="stable")])


@kernel
def _time_all(ticks: Ticks, rules: Rules, timed: Timed, free: Ints, came_from: Ints) -> None:
    for op in timed.order:
        job, machine_id, spot = ticks.job[op], timed.machine_id[op], rules.spot[ticks.center[op]]
        in_job = free[job] + (rules.walk[came_from[job], spot] if came_from[job] >= 0 else 0)
        ready = max(in_job, free[ticks.job_count + machine_id])
        start, end, room = earliest_fit(rules, op, machine_id, ready)
        timed.start[op], timed.end[op] = start, end
        timed.held[op] = start if start > ready else rules.earliest[op]
        timed.room[op] = min(room, rules.deadline[op] - end, FAR - start)
        free[job], came_from[job] = end, spot
        free[ticks.job_count + machine_id] = end + rules.cleaning[machine_id]
