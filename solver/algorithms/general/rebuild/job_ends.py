"""Ruin and recreate for the goals that are sums over jobs."""

import math
from typing import NamedTuple, cast

import numpy as np

from solver.algorithms.general.rebuild.columns import NO_PATH, Ends, aim, cost_of, cost_of_cut, new_ends
from solver.algorithms.general.rebuild.cuts import cheapest_cut
from solver.algorithms.general.rebuild.ruin import NEAR_IN_TIME, RELATED, WHOLE_JOBS, Ruin, choose_ruin
from solver.algorithms.general.rebuild.window import (
    JOB_PRED,
    JOB_SUCC,
    MACHINE_PRED,
    MACHINE_SUCC,
    ORDER,
    Surroundings,
    Window,
    copy_state,
    keep,
    put_back,
    take_out,
)
from solver.kernels.arrays import copy
from solver.kernels.jit import kernel, signed, step, unsigned
from solver.kernels.random import Rng, random_below, random_unit
from solver.kernels.vectors import (
    WIDTH,
    Singles,
    larger,
    load,
    plus,
    spread,
    store,
)
from solver.model.base.ticks import Floats, Goal, Ints, Ticks

# The entries of `costs`, both relative to the schedule that the window was opened on.
CURRENT, BEST = range(2)
_DEAREST = cast(float, np.float32(np.inf))


class SumSettings(NamedTuple):
    ruin: Ruin
    temperature: float
    ambition: float  # how much earlier than now a job may be asked to end


def ends_of(ticks: Ticks, goal: Goal, window: Window, around: Surroundings, completion: Ints) -> Ends:
    def tails_behind(tail: np.ndarray, origin: int) -> float:
        _tails_behind(ticks, around.order[around.past :], around.machine_id, tail.ravel(), tail.shape[1])
        return NO_PATH

    return new_ends(goal, window, around, completion, tails_behind)


@step
def _update_tails(window: Window, ends: Ends, last: int) -> None:
    order, job_succ, machine_succ = window.live[ORDER], window.live[JOB_SUCC], window.live[MACHINE_SUCC]
    tails, columns = ends.tails, ends.columns
    for block in range(0, columns, WIDTH):
        for place in range(last, -1, -1):
            op = order[unsigned(place)]
            after = larger(
                load(tails, job_succ[op] * columns + block), load(tails, machine_succ[op] * columns + block)
            )
            store(tails, op * columns + block, plus(after, spread(window.duration[op])))


@step
def _measure(window: Window, ends: Ends) -> None:
    """Set `shift` from the last node of every chain."""
    first_sink = window.size + window.chains
    for block in range(0, ends.columns, WIDTH):
        shift = load(ends.outside, block)
        for chain in range(window.chains):
            last = window.live[JOB_PRED if chain < window.jobs else MACHINE_PRED, first_sink + chain]
            tail = load(ends.tails, (first_sink + chain) * ends.columns + block)
            shift = larger(shift, plus(tail, spread(window.end[last] - ends.origin)))
        store(ends.shift, block, shift)


@step
def _price(
    guide: tuple[Ends, int], start: int, job_succ: int, machine_succ: int, lowest: float
) -> tuple[float, float]:
    ends, duration = guide
    return cost_of_cut(ends, start + duration, start + duration, job_succ, machine_succ)


@step
def recreate(window: Window, ends: Ends, count: int, threshold: float) -> float:
    """Put the removed operations back. Returns the new cost, and gives up once it passes the threshold."""
    placed, last = window.size - count, window.size - count - 1
    _measure(window, ends)
    cost = cost_of(ends)
    for index in range(count):
        _update_tails(window, ends, last)
        op = signed(window.removed[index])
        guide = ends, window.duration[op]
        _, machine_id, job_pred, machine_pred = cheapest_cut(window, op, _price, guide, _DEAREST)
        finish = spread(
            max(window.end[job_pred], window.end[machine_pred]) + window.duration[op] - ends.origin
        )
        job_row = window.live[JOB_SUCC, job_pred] * ends.columns
        machine_row = window.live[MACHINE_SUCC, machine_pred] * ends.columns
        for block in range(0, ends.columns, WIDTH):
            after = larger(load(ends.tails, job_row + block), load(ends.tails, machine_row + block))
            store(ends.shift, block, larger(load(ends.shift, block), plus(finish, after)))
        cost = cost_of(ends)
        if cost > threshold:
            break
        last = put_back(window, placed + index, op, machine_id, job_pred, machine_pred)
    return cost


@kernel
def rounds(
    window: Window, ends: Ends, costs: Floats, settings: SumSettings, rng: Rng, bound: float, most: int
) -> int:
    for done in range(most):
        if costs[BEST] <= bound:
            return done
        how = (WHOLE_JOBS, RELATED, NEAR_IN_TIME)[random_below(rng, 3)]
        count = choose_ruin(window, random_below(rng, window.size), how, settings.ruin, rng)
        take_out(window, count)
        aim(ends, settings.ambition, rng)
        threshold = costs[CURRENT] - settings.temperature * math.log(random_unit(rng))
        cost = recreate(window, ends, count, threshold)
        if cost > threshold:
            copy_state(window.kept, window.live)
            continue
        keep(window)
        copy(ends.shift, ends.kept_shift, ends.columns)
        costs[CURRENT] = cost
        if cost < costs[BEST]:
            costs[BEST] = cost
            copy_state(window.kept, window.best)
    return most


@kernel
def _tails_behind(ticks: Ticks, ops: Ints, machine_id: Ints, tail: Singles, columns: int) -> None:
    for place in range(len(ops) - 1, -1, -1):
        op = ops[place]
        job_row, machine_row = ticks.job[op] * columns, (ticks.job_count + machine_id[op]) * columns
        for block in range(0, columns, WIDTH):
            reach = plus(
                larger(load(tail, job_row + block), load(tail, machine_row + block)),
                spread(ticks.duration[op]),
            )
            store(tail, job_row + block, reach)
            store(tail, machine_row + block, reach)
