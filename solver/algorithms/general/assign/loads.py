"""Anneals the choice of machines until no machine and no job has more than a cap."""

import math
from typing import NamedTuple

from solver.kernels.arrays import copy
from solver.kernels.jit import kernel, step, unsigned
from solver.kernels.random import Rng, random_below, random_unit
from solver.model.base.ticks import IntMatrix, Ints, Ticks

# The entries of `Loads.counters`.
CAP, EXCESS = range(2)
_MOVES_PER_ITERATION = 500


class Loads(NamedTuple):
    counters: Ints
    time: IntMatrix  # [operation, machine within its center], or 0
    cleaning: Ints  # per center
    by_center: IntMatrix  # [center, k]: its operations
    sizes: Ints  # per center
    machine: Ints
    best: Ints  # the machines that last met the cap
    load: Ints  # per job and then per machine, with what must come before and after


@step
def _over(load: int, cap: int) -> int:
    return max(load - cap, 0)


@step
def _crowded_center(ticks: Ticks, loads: Loads, rng: Rng) -> int:
    """That of a random row above the cap, or now and then any."""
    rows = len(loads.load)
    row = random_below(rng, rows)
    for _ in range(rows if random_below(rng, 8) else 0):
        if loads.load[row] > loads.counters[CAP]:
            break
        row = random_below(rng, rows)
    center = 0
    while row >= ticks.job_count + ticks.first_machine[center + 1]:
        center += 1
    return center if row >= ticks.job_count else random_below(rng, len(loads.sizes))


@step
def _try_move(ticks: Ticks, loads: Loads, center: int, allowed: float, work_price: float, rng: Rng) -> None:
    """Move an operation to another machine, or let two change places."""
    load, time, cap = loads.load, loads.time, loads.counters[CAP]
    op = unsigned(loads.by_center[center, random_below(rng, loads.sizes[center])])
    other = unsigned(loads.by_center[center, random_below(rng, loads.sizes[center])])
    here, there = loads.machine[op], loads.machine[other]
    swap = here != there and random_below(rng, 4) > 0
    there = there if swap else random_below(rng, ticks.machines[center])
    if here == there or time[op, there] == 0 or (swap and time[other, here] == 0):
        return
    cleaning, first = 0 if swap else loads.cleaning[center], ticks.job_count + ticks.first_machine[center]
    comes, goes = (time[other, here], time[other, there]) if swap else (0, 0)
    rows = (first + here, first + there, ticks.job[op], ticks.job[other])
    changes = (
        comes - time[op, here] - cleaning,
        time[op, there] + cleaning - goes,
        time[op, there] - time[op, here],
        comes - goes,
    )
    excess = 0
    for at in range(4):
        excess += _over(load[unsigned(rows[at])] + changes[at], cap) - _over(load[unsigned(rows[at])], cap)
    if excess + work_price * (changes[0] + changes[1]) <= allowed:
        for at in range(4):
            load[unsigned(rows[at])] += changes[at]
        loads.machine[other] = here if swap else loads.machine[other]
        loads.machine[op] = there
        loads.counters[EXCESS] += excess


@kernel
def anneal_assignment(
    ticks: Ticks, loads: Loads, temperature: float, work_price: float, bound: int, rng: Rng, most: int
) -> int:
    """Each time that the cap is met it is lowered. Returns early once it lies below the bound."""
    counters = loads.counters
    for done in range(most):
        if counters[CAP] < bound:
            return done
        counters[EXCESS] = 0
        for load in loads.load:
            counters[EXCESS] += _over(load, counters[CAP])
        center = _crowded_center(ticks, loads, rng)
        for _ in range(_MOVES_PER_ITERATION if loads.sizes[center] and ticks.machines[center] > 1 else 0):
            if counters[EXCESS] == 0:
                break
            _try_move(ticks, loads, center, -temperature * math.log(random_unit(rng)), work_price, rng)
        if counters[EXCESS] == 0:
            copy(loads.machine, loads.best, len(loads.best))
            counters[CAP] = 0
            for load in loads.load:
                counters[CAP] = max(counters[CAP], load - 1)
    return most
