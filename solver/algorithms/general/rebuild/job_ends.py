"""Ruin and recreate for the goals that are sums over jobs."""

import math
from typing import NamedTuple, cast

import numpy as np

from solver.algorithms.general.rebuild.columns import (
    NO_PATH,
    Ends,
    aim,
    cost_of,
    cost_of_cut,
    new_ends,
    push_ends,
)
from solver.algorithms.general.rebuild.cuts import cheapest_cut
from solver.algorithms.general.rebuild.ruin import Ruin, choose_ruin_for_sum
from solver.algorithms.general.rebuild.window import (
    JOB_SUCC,
    MACHINE_SUCC,
    ORDER,
    Surroundings,
    Window,
    copy_state,
    keep,
    last_in_chain,
    put_back,
    take_out,
)
from solver.kernels.arrays import copy
from solver.kernels.jit import kernel, signed, step, unsigned
from solver.kernels.random import Rng, random_unit
from solver.kernels.vectors import WIDTH, Singles, load, store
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
            in_job, on_machine = job_succ[op] * columns + block, machine_succ[op] * columns + block
            after = max(load(tails, in_job), load(tails, on_machine))
            store(tails, op * columns + block, after + window.duration[op])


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
    copy(ends.outside, ends.shift, ends.columns)
    for chain in range(window.chains):
        push_ends(ends, window.size + window.chains + chain, window.end[last_in_chain(window, chain)])
    cost = cost_of(ends)
    for index in range(count):
        _update_tails(window, ends, last)
        op = signed(window.removed[index])
        guide = ends, window.duration[op]
        _, machine_id, job_pred, machine_pred = cheapest_cut(window, op, _price, guide, _DEAREST)
        finish = max(window.end[job_pred], window.end[machine_pred]) + window.duration[op]
        push_ends(ends, window.live[JOB_SUCC, job_pred], finish)
        push_ends(ends, window.live[MACHINE_SUCC, machine_pred], finish)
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
        count = choose_ruin_for_sum(window, settings.ruin, rng)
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
            reach = max(load(tail, job_row + block), load(tail, machine_row + block)) + ticks.duration[op]
            store(tail, job_row + block, reach)
            store(tail, machine_row + block, reach)
