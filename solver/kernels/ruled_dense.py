"""Dense schedules under the rules: no machine stays idle while an operation may start on it."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from solver.kernels.fitting import (
    earliest_fit,
    job_ready,
    machine_ready,
    must_precede,
    next_stretch,
    occupy,
    work_on,
)
from solver.kernels.jit import kernel, step
from solver.kernels.pacer import Pacer
from solver.kernels.priority import FIRST_COME, LEAST_LEFT, LTRP, RANDOM
from solver.kernels.random import Rng, random_unit
from solver.model.base.ticks import NEVER, Floats, IntMatrix, Ints, Placement, Ticks
from solver.model.rules.fitting import Usage, new_usage
from solver.model.rules.tables import Rules

_LEFT, _ADMITTED = range(2)


class RuledDispatcher(NamedTuple):
    counters: Ints
    key: Floats
    start: Ints
    machine_id: Ints
    blockers: Ints  # per operation: how many must still be placed before it
    by_release: Ints  # jobs
    waiting: IntMatrix  # [center, k]: operations that only wait for their time
    waiting_count: Ints
    next_time: Ints  # per center: nothing can start there sooner
    center_left: Floats  # work per machine
    job_left: Ints
    usage: Usage


def ruled_dense_schedule(
    ticks: Ticks, rules: Rules, rule: int, rng: Rng, key: Floats | None = None
) -> Generator[None, None, Placement]:
    """Like `dense_schedule`. It goes round the pins, but takes no heed of deadlines."""
    jobs, centers = ticks.time.shape
    free, usage = rules.is_free, new_usage(rules)
    usage.end[:] = np.append(np.full(ticks.machine_count, rules.now), ticks.release)
    state = RuledDispatcher(
        counters=np.array([free.sum(), 0], np.int64),
        key=np.zeros(len(free)) if key is None else np.array(key, np.float64),
        start=rules.record.start.copy(),
        machine_id=rules.record.machine_id.copy(),
        blockers=np.zeros(len(free), np.int64),
        by_release=np.argsort(ticks.release, kind="stable"),
        waiting=np.zeros((centers, jobs), np.int64),
        waiting_count=np.zeros(centers, np.int64),
        next_time=np.full(centers, NEVER),
        center_left=np.bincount(ticks.center, ticks.duration * free, centers) / ticks.machines,
        job_left=np.bincount(ticks.job, ticks.duration * free, jobs).astype(np.int64),
        usage=usage,
    )
    pacer = Pacer(first=1 + 200_000 // (jobs + centers))
    while True:
        pacer.done(_dispatch(ticks, rules, state, rule, rng, pacer.grant()))
        if state.counters[_LEFT] == 0:
            return Placement(state.start, state.machine_id - ticks.first_machine[ticks.center])
        yield


@step
def _job_free(ticks: Ticks, state: RuledDispatcher, op: int) -> int:
    return state.usage.end[ticks.machine_count + ticks.job[op]]


@step
def _enqueue(ticks: Ticks, state: RuledDispatcher, op: int) -> None:
    center = ticks.center[op]
    state.waiting[center, state.waiting_count[center]] = op
    state.waiting_count[center] += 1
    state.next_time[center] = min(state.next_time[center], _job_free(ticks, state, op))


@step
def _admit(ticks: Ticks, rules: Rules, state: RuledDispatcher, job: int) -> None:
    for op in range(ticks.first_op[job], ticks.first_op[job + 1]):
        for other in range(ticks.first_op[job], ticks.first_op[job + 1]):
            state.blockers[op] += state.start[other] < 0 and must_precede(rules, other, op)
        if state.start[op] < 0 and state.blockers[op] == 0:
            _enqueue(ticks, state, op)


@step
def _key(ticks: Ticks, state: RuledDispatcher, op: int, rule: int, rng: Rng) -> float:
    job = ticks.job[op]
    if rule == LTRP:
        return float(ticks.duration[op] - state.job_left[job])
    if rule == RANDOM:
        return random_unit(rng)
    if rule == FIRST_COME:
        return float(_job_free(ticks, state, op))
    return state.key[op] * (state.job_left[job] if rule == LEAST_LEFT else 1)


@step
def _first_to_start(
    ticks: Ticks, rules: Rules, state: RuledDispatcher, center: int, rule: int, rng: Rng
) -> tuple[int, int, int, int]:
    """Of those that can start soonest, the one that the rule prefers: its place, machine, start and end."""
    first, past, opening = ticks.first_machine[center], ticks.first_machine[center + 1], NEVER
    for machine_id in range(first, past):
        free = state.usage.end[machine_id]
        if state.usage.last[machine_id] >= 0:
            free += rules.resources.least_transition[machine_id]
        opening = min(
            opening,
            max(free, next_stretch(rules.resources.calendars, rules.resources.calendar[machine_id], free)[0]),
        )
    best, lowest = (-1, -1, NEVER, NEVER), np.inf
    for place in range(state.waiting_count[center]):
        op = state.waiting[center, place]
        ready = max(job_ready(rules, state.usage, op), opening)
        if ready > best[2]:
            continue
        key = _key(ticks, state, op, rule, rng)
        for machine_id in range(first, past if ready < best[2] or key < lowest else first):
            begin = max(ready, machine_ready(rules, state.usage, op, machine_id))
            if begin <= best[2] and work_on(rules, op, machine_id):
                start, end, _ = earliest_fit(rules, op, machine_id, begin)
                if start < best[2] or (
                    start == best[2] and (end < best[3] if place == best[0] else key < lowest)
                ):
                    best, lowest = (place, machine_id, start, end), key
    return best


@step
def _begin(ticks: Ticks, rules: Rules, state: RuledDispatcher, op: int, machine_id: int, end: int) -> None:
    job, center = ticks.job[op], ticks.center[op]
    state.machine_id[op] = machine_id
    occupy(rules, state.usage, op, machine_id, end)
    state.job_left[job] -= ticks.duration[op]
    state.center_left[center] -= ticks.duration[op] / ticks.machines[center]
    state.counters[_LEFT] -= 1
    for other in range(ticks.first_op[job], ticks.first_op[job + 1]):
        if state.start[other] < 0 and must_precede(rules, op, other):
            state.blockers[other] -= 1
            if state.blockers[other] == 0:
                _enqueue(ticks, state, other)


@kernel
def _dispatch(ticks: Ticks, rules: Rules, state: RuledDispatcher, rule: int, rng: Rng, most: int) -> int:
    counters, next_time, left = state.counters, state.next_time, state.center_left
    for done in range(most):
        if counters[_LEFT] == 0:
            return done
        center = 0
        for other in range(1, len(next_time)):
            sooner = next_time[center] - next_time[other]
            center = other if sooner > 0 or (sooner == 0 and left[other] > left[center]) else center
        arriving = state.by_release[min(counters[_ADMITTED], ticks.job_count - 1)]
        if counters[_ADMITTED] < ticks.job_count and ticks.release[arriving] <= next_time[center]:
            _admit(ticks, rules, state, arriving)
            counters[_ADMITTED] += 1
            continue
        place, machine_id, start, end = _first_to_start(ticks, rules, state, center, rule, rng)
        if start > next_time[center]:
            next_time[center] = start
            continue
        op = state.waiting[center, place]
        state.waiting_count[center] -= 1
        state.waiting[center, place] = state.waiting[center, state.waiting_count[center]]
        state.start[op] = start
        _begin(ticks, rules, state, op, machine_id, end)
    return most
