"""Dense schedules: no machine stays idle while an operation could start on it (Liaw, section 4)."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import heap_pop, heap_push
from solver.kernels.jit import kernel, step
from solver.kernels.pacer import Pacer
from solver.kernels.priority import BY_KEY, FIRST_COME, LEAST_LEFT, LTRP, RANDOM
from solver.kernels.random import Rng, random_below
from solver.model.base.ticks import Floats, IntMatrix, Ints, Placement, Ticks

_PLACED, _NOW, _PENDING = range(3)


class Dispatcher(NamedTuple):
    counters: Ints
    key: Floats
    start: Ints
    machine: Ints
    waiting: IntMatrix  # [center, k]: the jobs that still need it
    waiting_count: Ints
    available: Ints  # per center: how many of those are free now
    idle: Ints  # per center: how many of its machines are
    center_left: Ints
    job_left: Ints
    job_free: Ints
    running: Ints  # per job: the operation it began last, or -1
    machine_free: Ints
    pending: Ints  # heap of the jobs that are busy or not yet released


def dense_schedule(
    ticks: Ticks, rule: int, rng: Rng, key: Floats | None = None
) -> Generator[None, None, Placement]:
    """Yields between slices on a large shop: `placement = yield from dense_schedule(...)`."""
    jobs, centers = ticks.time.shape
    operations = len(ticks.job)
    state = Dispatcher(
        counters=np.array([0, 0, jobs], np.int64),
        key=np.zeros(operations) if key is None else np.array(key, np.float64),
        start=np.full(operations, -1, np.int64),
        machine=np.zeros(operations, np.int64),
        waiting=np.ascontiguousarray(np.argsort(ticks.time.T == 0, axis=1, kind="stable")),
        waiting_count=np.count_nonzero(ticks.time, axis=0),
        available=np.zeros(centers, np.int64),
        idle=ticks.machines.copy(),
        center_left=ticks.time.sum(axis=0),
        job_left=ticks.time.sum(axis=1),
        job_free=ticks.release.copy(),
        running=np.full(jobs, -1, np.int64),
        machine_free=np.zeros(ticks.machine_count, np.int64),
        pending=np.argsort(ticks.release, kind="stable"),
    )
    pacer = Pacer(first=1 + 2_000_000 // (jobs + centers))
    while True:
        pacer.done(_dispatch(ticks, state, rule, rng, pacer.grant()))
        if state.counters[_PLACED] == operations:
            return Placement(state.start, state.machine)
        yield


@step
def _announce(ticks: Ticks, state: Dispatcher, job: int, change: int) -> None:
    """Tell the centers that a job still needs that it has become free (+1) or busy (-1)."""
    for op in range(ticks.first_op[job], ticks.first_op[job + 1]):
        if state.start[op] < 0:
            state.available[ticks.center[op]] += change


@step
def _advance_clock(ticks: Ticks, state: Dispatcher) -> None:
    counters, pending = state.counters, state.pending
    counters[_NOW] = state.job_free[pending[0]]
    while counters[_PENDING] > 0 and state.job_free[pending[0]] == counters[_NOW]:
        job = pending[0]
        counters[_PENDING] = heap_pop(pending, counters[_PENDING], state.job_free)
        if state.running[job] >= 0:
            state.idle[ticks.center[state.running[job]]] += 1
        _announce(ticks, state, job, 1)


@step
def _free_job(ticks: Ticks, state: Dispatcher, center: int, rule: int, rng: Rng) -> tuple[int, float]:
    """The place in the center's waiting list of the job that the rule prefers, and its key."""
    now, waiting = state.counters[_NOW], state.waiting[center]
    skip = random_below(rng, state.available[center]) if rule == RANDOM else -1
    chosen, lowest = -1, np.inf
    for place in range(state.waiting_count[center]):
        job = waiting[place]
        if state.job_free[job] > now:
            continue
        if rule == LTRP:
            key = float(ticks.time[job, center] - state.job_left[job])
        elif rule == BY_KEY:
            key = state.key[ticks.op_at[job, center]]
        elif rule == FIRST_COME:
            key = float(state.job_free[job])
        elif rule == LEAST_LEFT:
            key = state.key[ticks.op_at[job, center]] * state.job_left[job]
        elif skip == 0:
            return place, 0.0
        else:
            skip -= 1
            continue
        if chosen < 0 or key < lowest or (key == lowest and job < waiting[chosen]):
            chosen, lowest = place, key
    return chosen, lowest


@step
def _idle_center(ticks: Ticks, state: Dispatcher, rule: int, rng: Rng) -> int:
    """The center to serve next, or -1 where nothing can start now."""
    chosen, lowest, machines_seen = -1, np.inf, 0
    for center in range(len(state.idle)):
        if state.idle[center] == 0 or state.available[center] == 0:
            continue
        if rule == RANDOM:
            machines_seen += state.idle[center]
            if random_below(rng, machines_seen) < state.idle[center]:
                chosen = center
            continue
        if rule == LTRP:
            key = -state.center_left[center] / ticks.machines[center]
        else:
            key = _free_job(ticks, state, center, rule, rng)[1]
        if chosen < 0 or key < lowest:
            chosen, lowest = center, key
    return chosen


@step
def _begin(ticks: Ticks, state: Dispatcher, center: int, place: int) -> None:
    counters, job = state.counters, state.waiting[center, place]
    op, now = ticks.op_at[job, center], counters[_NOW]
    state.waiting_count[center] -= 1
    state.waiting[center, place] = state.waiting[center, state.waiting_count[center]]
    _announce(ticks, state, job, -1)
    machine_id = ticks.first_machine[center]
    while state.machine_free[machine_id] > now:
        machine_id += 1
    state.start[op], state.machine[op], state.running[job] = now, machine_id - ticks.first_machine[center], op
    state.job_free[job] = state.machine_free[machine_id] = now + ticks.duration[op]
    state.job_left[job] -= ticks.duration[op]
    state.center_left[center] -= ticks.duration[op]
    state.idle[center] -= 1
    counters[_PENDING] = heap_push(state.pending, counters[_PENDING], state.job_free, job)
    counters[_PLACED] += 1


@kernel
def _dispatch(ticks: Ticks, state: Dispatcher, rule: int, rng: Rng, most: int) -> int:
    count = min(most, len(ticks.job) - state.counters[_PLACED])
    placed = 0
    while placed < count:
        center = _idle_center(ticks, state, rule, rng)
        if center < 0:
            _advance_clock(ticks, state)
        else:
            _begin(ticks, state, center, _free_job(ticks, state, center, rule, rng)[0])
            placed += 1
    return count
