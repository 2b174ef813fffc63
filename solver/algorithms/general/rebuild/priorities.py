"""Annealing the order in which a dispatcher prefers jobs.

Where many jobs queue, their order matters most, and moving single operations changes it too slowly. The
dispatcher here knows nothing but that order, so it can keep sets of jobs as bits and is many times
faster than the general one.
"""

import math
from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from solver.kernels.arrays import copy, fill, heap_pop, heap_push
from solver.kernels.decode import value_of
from solver.kernels.jit import kernel, signed, step, unsigned
from solver.kernels.random import Rng, random_below, random_unit
from solver.model.base.ticks import NEVER, Goal, IntMatrix, Ints, Log, Ticks

CURRENT, BEST = range(2)


class Priorities(NamedTuple):
    """A set of jobs has a bit per place in `order`."""

    values: Ints
    order: Ints
    best_start: Ints
    centers: Ints  # per center, its rank from the busiest down
    by_release: Ints
    place: Ints  # per job
    start: Ints
    job_free: Ints
    needing: IntMatrix  # per center, a set of jobs
    free: Ints  # a set of jobs
    idle: Ints  # per center
    open_centers: Ints  # those with an idle machine, in no order
    running: Ints  # per job, its center
    busy: Ints  # heap of jobs


def new_priorities(ticks: Ticks, order: Ints) -> Priorities:
    jobs, centers = ticks.time.shape
    words = (jobs + 63) // 64
    busiest_first = np.argsort(-ticks.time.sum(axis=0) / ticks.machines, kind="stable")
    return Priorities(
        values=np.full(2, NEVER),
        order=order,
        best_start=np.zeros(len(ticks.job), np.int64),
        centers=np.argsort(busiest_first),
        by_release=np.argsort(ticks.release, kind="stable"),
        place=np.zeros(jobs, np.int64),
        start=np.zeros(len(ticks.job), np.int64),
        job_free=np.zeros(jobs, np.int64),
        needing=np.zeros((centers, words), np.int64),
        free=np.zeros(words, np.int64),
        idle=np.zeros(centers, np.int64),
        open_centers=np.zeros(centers, np.int64),
        running=np.zeros(jobs, np.int64),
        busy=np.zeros(jobs, np.int64),
    )


@step
def _flip(jobs: Ints, place: int) -> None:
    jobs[unsigned(place >> 6)] ^= 1 << (place & 63)


@step
def _reset(ticks: Ticks, state: Priorities) -> None:
    fill(state.free, 0)
    copy(ticks.release, state.job_free, len(state.job_free))
    for center in range(len(state.idle)):
        fill(state.needing[center], 0)
        state.idle[center], state.open_centers[center] = ticks.machines[center], center
    for place in range(len(state.order)):
        job = state.order[place]
        state.place[job] = place
        for op in range(ticks.first_op[job], ticks.first_op[job + 1]):
            _flip(state.needing[ticks.center[op]], place)


@step
def _first_choice(state: Priorities, open_count: int) -> tuple[int, int]:
    """The first free job that an open center can serve, as its place and the center's index; else -1."""
    for word in range(len(state.free)):
        lowest, chosen = NEVER, -1
        for index in range(open_count if state.free[word] else 0):
            center = unsigned(state.open_centers[index])
            waiting = state.needing[center, word] & state.free[word]
            key = (signed(trailing_zeros(waiting)) << 32) + state.centers[center] if waiting else NEVER
            lowest, chosen = (key, index) if key < lowest else (lowest, chosen)
        if chosen >= 0:
            return 64 * word + (lowest >> 32), chosen
    return -1, -1


@step
def dispatch(ticks: Ticks, state: Priorities) -> None:
    """Fill `start` and `job_free` with the dense schedule of `order`."""
    _reset(ticks, state)
    job_free, busy, jobs = state.job_free, state.busy, len(state.order)
    released, busy_count, open_count, left = 0, 0, len(state.idle), len(ticks.job)
    while left:
        now = job_free[unsigned(busy[0])] if busy_count else NEVER
        if released < jobs:
            now = min(now, ticks.release[state.by_release[released]])
        while released < jobs and ticks.release[state.by_release[released]] == now:
            _flip(state.free, state.place[state.by_release[released]])
            released += 1
        while busy_count and job_free[unsigned(busy[0])] == now:
            job = unsigned(busy[0])
            busy_count = heap_pop(busy, busy_count, job_free)
            _flip(state.free, state.place[job])
            center = state.running[job]
            if state.idle[unsigned(center)] == 0:
                state.open_centers[unsigned(open_count)] = center
                open_count += 1
            state.idle[unsigned(center)] += 1
        while open_count:
            place, index = _first_choice(state, open_count)
            if place < 0:
                break
            job, center = unsigned(state.order[unsigned(place)]), state.open_centers[unsigned(index)]
            op = unsigned(ticks.op_at[job, unsigned(center)])
            state.start[op], job_free[job], state.running[job] = now, now + ticks.duration[op], center
            _flip(state.free, place)
            _flip(state.needing[unsigned(center)], place)
            busy_count = heap_push(busy, busy_count, job_free, signed(job))
            state.idle[unsigned(center)] -= 1
            if state.idle[unsigned(center)] == 0:
                open_count -= 1
                state.open_centers[unsigned(index)] = state.open_centers[unsigned(open_count)]
            left -= 1


@step
def _move(order: Ints, source: int, target: int) -> None:
    job, direction = order[source], 1 if target > source else -1
    for place in range(source, target, direction):
        order[place] = order[place + direction]
    order[target] = job


@kernel
def reorder(
    ticks: Ticks, goal: Goal, state: Priorities, temperature: float, rng: Rng, bound: int, log: Log, most: int
) -> int:
    values, jobs = state.values, len(state.order)
    for done in range(most):
        if values[BEST] <= bound:
            return done
        source = random_below(rng, jobs)
        distance = 1 + random_below(rng, 1 + random_below(rng, 1 + jobs // 3))
        target = min(max(source + (distance if random_below(rng, 2) else -distance), 0), jobs - 1)
        _move(state.order, source, target)
        dispatch(ticks, state)
        value = value_of(goal, state.job_free)
        if value - values[CURRENT] <= -temperature * math.log(random_unit(rng)):
            values[CURRENT] = value
        else:
            _move(state.order, target, source)
        if value < values[BEST]:
            values[BEST] = value
            copy(state.start, state.best_start, len(state.start))
        log.value[done] = values[CURRENT]
    return most
