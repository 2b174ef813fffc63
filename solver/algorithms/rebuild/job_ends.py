"""Ruin and recreate for the goals that are sums over jobs.

Each operation carries one tail per job, so a cut tells at once how every job's end would move. Ends are
held as 32-bit floats, relative to where they were when the window opened. They only steer the search: a
schedule's value is always computed again, exactly.
"""

import math
from typing import NamedTuple

import numpy as np

from solver.algorithms.rebuild.ruin import NEAR_IN_TIME, RELATED, WHOLE_JOBS, Ruin, choose_ruin
from solver.algorithms.rebuild.window import (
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
    aligned_singles,
    larger,
    largest,
    load,
    minus,
    plus,
    spread,
    store,
    times,
    total,
)
from solver.model.ticks import NEVER, Floats, Goal, Ints, Ticks

# The entries of `Ends.costs`, both relative to the schedule that the window was opened on.
CURRENT, BEST = range(2)
MAX_COLUMNS = 4 * WIDTH
_SHARED_COLUMNS = 8
_NO_PATH = -1e30


class SumSettings(NamedTuple):
    ruin: Ruin
    temperature: float
    ambition: float  # how much earlier than now a job may be asked to end


class Ends(NamedTuple):
    """A column stands for one job or, on a large shop, for several that end long after the window."""

    columns: int
    origin: int  # subtracted from every time, to keep the floats small
    costs: Floats
    tails: Singles  # nodes x columns: duration + longest path to the job's end, less that end
    weight: Singles
    floor: Singles  # ending earlier than this gains nothing
    outside: Singles  # the end that paths which miss the window's chains force
    shift: Singles  # each end, as far as the operations now in place force it
    kept_shift: Singles
    target: Singles
    level: Singles  # the later of shift and target


def new_ends(
    ticks: Ticks, goal: Goal, window: Window, around: Surroundings, completion: Ints, best: float
) -> Ends:
    origin = int(window.end[0])
    reference = np.maximum(completion, goal.due)
    # Jobs that are over before the window, or have no weight, need no column.
    open_jobs = np.flatnonzero((completion > around.free[: len(completion)]) & (goal.weight > 0))
    open_jobs = open_jobs[np.argsort(completion[open_jobs], kind="stable")]
    column = _columns(completion[open_jobs] > goal.due[open_jobs])
    columns = WIDTH * (int(column.max(initial=0)) // WIDTH + 1)

    tail = np.full((len(around.free), columns), _NO_PATH, np.float32)
    tail[open_jobs, column] = origin - reference[open_jobs]
    _tails_behind(ticks, around.order[around.past :], around.machine_id, tail.ravel(), columns)
    tails = aligned_singles(len(window.end) * columns, _NO_PATH)
    tails[-window.chains * columns :] = tail[around.chain].ravel()
    tail[around.chain] = _NO_PATH
    outside = (tail + (around.free - origin).astype(np.float32)[:, None]).max(axis=0)

    floor = np.full(columns, _NO_PATH, np.float32)
    np.maximum.at(floor, column, (goal.due - reference)[open_jobs].astype(np.float32))
    floor[floor == np.float32(_NO_PATH)] = 0
    weight = np.bincount(column, goal.weight[open_jobs], columns).astype(np.float32)
    shift, kept_shift, target, level = (aligned_singles(columns, 0) for _ in range(4))
    costs = np.array([0.0, best])
    return Ends(
        columns,
        origin,
        costs,
        tails,
        weight,
        floor,
        np.maximum(outside, floor),
        shift,
        kept_shift,
        target,
        level,
    )


def _columns(late: np.ndarray) -> Ints:
    """A column for each job, given in order of their ends. Those that share one are all late or all not."""
    column = np.arange(len(late))
    if len(late) > MAX_COLUMNS:
        own = MAX_COLUMNS - _SHARED_COLUMNS
        rest = len(late) - own
        column[own:] = own + np.arange(rest) * (_SHARED_COLUMNS - 1) // rest
        column[own:][~late[own:]] = MAX_COLUMNS - 1
    return column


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
def _cost(ends: Ends) -> float:
    """Also brings `level` up to date."""
    cost = spread(0)
    for block in range(0, ends.columns, WIDTH):
        shift = load(ends.shift, block)
        store(ends.level, block, larger(shift, load(ends.target, block)))
        cost = plus(cost, times(shift, load(ends.weight, block)))
    return total(cost)


@step
def cheapest_cut(window: Window, ends: Ends, op: int) -> tuple[int, int, int]:
    """The cut that pushes jobs least past their targets, then the one with the least worst overshoot."""
    end, job_succ, machine_succ = window.end, window.live[JOB_SUCC], window.live[MACHINE_SUCC]
    tails, columns, zero = ends.tails, ends.columns, spread(0)
    best, lowest, least_overshoot = (0, 0, 0), np.float32(np.inf), np.float32(np.inf)
    for machine_id in range(signed(window.first_machine[op]), signed(window.past_machine[op])):
        in_job, on_machine = unsigned(window.job[op]), unsigned(machine_id)
        while True:
            next_in_job, next_on_machine = unsigned(job_succ[in_job]), unsigned(machine_succ[on_machine])
            head = max(end[in_job], end[on_machine])
            following = min(end[next_in_job], end[next_on_machine])
            if following > head:
                finish = spread(head + window.duration[op] - ends.origin)
                job_row, machine_row = signed(next_in_job) * columns, signed(next_on_machine) * columns
                costs, overshoots = zero, spread(_NO_PATH)
                for block in range(0, columns, WIDTH):
                    shift = plus(
                        finish, larger(load(tails, job_row + block), load(tails, machine_row + block))
                    )
                    excess = larger(minus(shift, load(ends.level, block)), zero)
                    costs = plus(costs, times(excess, load(ends.weight, block)))
                    overshoots = larger(overshoots, minus(shift, load(ends.target, block)))
                cost = total(costs)
                if cost <= lowest and (cost < lowest or largest(overshoots) < least_overshoot):
                    best = (machine_id, signed(in_job), signed(on_machine))
                    lowest, least_overshoot = cost, largest(overshoots)
            if following == NEVER:
                break
            job_first = end[next_in_job] == following
            in_job = next_in_job if job_first else in_job
            on_machine = on_machine if job_first else next_on_machine
    return best


@step
def recreate(window: Window, ends: Ends, count: int, threshold: float) -> float:
    """Put the removed operations back. Returns the new cost, and gives up once it passes the threshold."""
    placed, last = window.size - count, window.size - count - 1
    _measure(window, ends)
    cost = _cost(ends)
    for index in range(count):
        _update_tails(window, ends, last)
        op = signed(window.removed[index])
        machine_id, job_pred, machine_pred = cheapest_cut(window, ends, op)
        finish = spread(
            max(window.end[job_pred], window.end[machine_pred]) + window.duration[op] - ends.origin
        )
        job_row = window.live[JOB_SUCC, job_pred] * ends.columns
        machine_row = window.live[MACHINE_SUCC, machine_pred] * ends.columns
        for block in range(0, ends.columns, WIDTH):
            after = larger(load(ends.tails, job_row + block), load(ends.tails, machine_row + block))
            store(ends.shift, block, larger(load(ends.shift, block), plus(finish, after)))
        cost = _cost(ends)
        if cost > threshold:
            break
        last = put_back(window, placed + index, op, machine_id, job_pred, machine_pred)
    return cost


@kernel
def rounds(window: Window, ends: Ends, settings: SumSettings, rng: Rng, bound: float, most: int) -> int:
    costs = ends.costs
    for done in range(most):
        if costs[BEST] <= bound:
            return done
        how = (WHOLE_JOBS, RELATED, NEAR_IN_TIME)[random_below(rng, 3)]
        count = choose_ruin(window, random_below(rng, window.size), how, settings.ruin, rng)
        take_out(window, count)
        for column in range(ends.columns):
            ends.target[column] = max(
                ends.floor[column], ends.kept_shift[column] - settings.ambition * random_unit(rng)
            )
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
