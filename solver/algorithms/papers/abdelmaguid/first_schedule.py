"""DS/RANDOM (section 3.1): a dense schedule with random jobs on random idle machines."""

from collections.abc import Generator

import numpy as np

from solver.kernels.arrays import heap_pop, heap_push
from solver.kernels.dense import dense_schedule
from solver.kernels.jit import kernel
from solver.kernels.priority import RANDOM
from solver.kernels.random import Rng, random_below
from solver.model.base.ticks import Ints, Placement, Ticks


def ds_random(ticks: Ticks, rng: Rng) -> Generator[None, None, Placement]:
    """Which idle machine an operation takes changes no start, so the machines are drawn afterwards."""
    start, machine = yield from dense_schedule(ticks, RANDOM, rng)
    idle, busy, free_at = np.zeros((3, ticks.machines.max()), np.int64)
    _draw_machines(ticks, np.lexsort((start, ticks.center)), start, machine, rng, idle, busy, free_at)
    return Placement(start, machine)


@kernel
def _draw_machines(
    ticks: Ticks, order: Ints, start: Ints, machine: Ints, rng: Rng, idle: Ints, busy: Ints, free_at: Ints
) -> None:
    """`order` is by center, then by start. `busy` is a heap."""
    center, idle_count, busy_count = -1, 0, 0
    for op in order:
        if ticks.center[op] != center:
            center, idle_count, busy_count = ticks.center[op], ticks.machines[ticks.center[op]], 0
            for number in range(idle_count):
                idle[number] = number
        while busy_count > 0 and free_at[busy[0]] <= start[op]:
            idle[idle_count] = busy[0]
            idle_count, busy_count = idle_count + 1, heap_pop(busy, busy_count, free_at)
        place = random_below(rng, idle_count)
        machine[op], idle[place] = idle[place], idle[idle_count - 1]
        free_at[machine[op]] = start[op] + ticks.duration[op]
        idle_count, busy_count = idle_count - 1, heap_push(busy, busy_count, free_at, machine[op])
