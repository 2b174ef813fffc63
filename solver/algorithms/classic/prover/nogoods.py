"""Storing, watching and forgetting learnt nogoods."""

import numpy as np

from solver.algorithms.classic.prover.state import (
    BY_NOGOOD,
    CONFLICT_SIZE,
    CONFLICTS,
    FULL,
    MAX_NOGOODS,
    NOGOODS,
    POOL,
    WATCHES,
    ProverState,
    assert_literal,
    fails,
    holds,
    literal,
    negation,
    view_of,
)
from solver.kernels.arrays import fill
from solver.kernels.jit import kernel, routine, step, unsigned
from solver.model.base.ticks import Ints

HEADER = 2
_AGE_PER_GLUE = 300
_SHARED_GLUE = 4


@step
def _watch(state: ProverState, lit: int, place: int, excuse: int) -> None:
    nogoods, view = state.nogoods, unsigned(view_of(lit))
    start, count = nogoods.watch_start[view], nogoods.watch_count[view]
    if count == nogoods.watch_room[view]:
        moved, room = state.counters[WATCHES], 2 * count + 16
        if moved + room > len(nogoods.watch):
            state.counters[FULL] = 1
            return
        for index in range(count):
            nogoods.watch[unsigned(moved + index)] = nogoods.watch[unsigned(start + index)]
        start = nogoods.watch_start[view] = moved
        nogoods.watch_room[view], state.counters[WATCHES] = room, moved + room
    nogoods.watch[unsigned(start + count)] = literal(place, lit >> 32)
    nogoods.watch[unsigned(start + count + 1)] = excuse
    nogoods.watch_count[view] = count + 2


@step
def add_nogood(state: ProverState, literals: Ints, size: int, glue: int, used: int) -> int:
    """Returns its place in the pool."""
    nogoods, place, number = state.nogoods, state.counters[POOL], state.counters[NOGOODS]
    nogoods.pool[place], nogoods.pool[place + 1] = size, number
    for index in range(size):
        nogoods.pool[place + HEADER + index] = literals[index]
    nogoods.place[number], nogoods.glue[number], nogoods.used[number] = place, glue, used
    state.counters[POOL], state.counters[NOGOODS] = place + HEADER + size, number + 1
    for index in range(2):
        _watch(state, literals[index], place, literals[1 - index])
    return place


@step
def visit_watches(state: ProverState, view: int) -> bool:
    """After a view's bound has risen. False on a conflict."""
    nogoods, low = state.nogoods, state.low
    pool, watch, bound = nogoods.pool, nogoods.watch, low[unsigned(view)]
    index = start = nogoods.watch_start[unsigned(view)]
    past = start + nogoods.watch_count[unsigned(view)]
    consistent = True
    while index < past:
        entry = watch[unsigned(index)]
        if entry >> 32 > bound or fails(low, watch[unsigned(index + 1)]):
            index += 2
            continue
        # A nogood holds each view once, so a new watch never lands in the list that is being walked.
        place = view_of(entry)
        first, own = place + HEADER, literal(view, entry >> 32)
        other = pool[unsigned(first)] ^ pool[unsigned(first + 1)] ^ own
        watch[unsigned(index + 1)] = other
        if fails(low, other):
            index += 2
            continue
        free, past_last = first + 2, first + pool[unsigned(place)]
        while free < past_last and holds(low, pool[unsigned(free)]):
            free += 1
        if free < past_last:
            replacement = pool[unsigned(free)]
            if fails(low, replacement):
                watch[unsigned(index + 1)] = replacement
                index += 2
                continue
            pool[unsigned(first)], pool[unsigned(first + 1)], pool[unsigned(free)] = other, replacement, own
            _watch(state, replacement, place, other)
            past -= 2
            watch[unsigned(index)], watch[unsigned(index + 1)] = (
                watch[unsigned(past)],
                watch[unsigned(past + 1)],
            )
            continue
        if holds(low, other):
            for at in range(first, past_last):
                state.conflict[at - first] = pool[at]
            state.counters[CONFLICT_SIZE] = past_last - first
            nogoods.used[pool[place + 1]] = state.counters[CONFLICTS]
            consistent = False
            break
        pool[unsigned(first)], pool[unsigned(first + 1)] = other, own
        assert_literal(state, negation(other), place, BY_NOGOOD)
        index += 2
    nogoods.watch_count[unsigned(view)] = past - start
    return consistent


def forget(state: ProverState, keep: int) -> None:
    """Keep the nogoods that were used last, favouring those of low glue. Only with no decision made."""
    nogoods, count = state.nogoods, state.counters[NOGOODS]
    worth = nogoods.used[:count] - _AGE_PER_GLUE * nogoods.glue[:count]
    _rebuild_pool(state, np.sort(np.argsort(-worth, kind="stable")[:keep]))


def short_nogoods(state: ProverState, first: int) -> Ints:
    """Those from this number on that are worth telling other provers, as `adopt` takes them."""
    nogoods = state.nogoods
    numbers = first + np.flatnonzero(nogoods.glue[first : state.counters[NOGOODS]] <= _SHARED_GLUE)
    parts = [
        nogoods.pool[place : place + HEADER + nogoods.pool[place]].copy() for place in nogoods.place[numbers]
    ]
    for part, glue in zip(parts, nogoods.glue[numbers], strict=True):
        part[1] = glue
    return np.concatenate([np.zeros(0, np.int64), *parts])


@routine
def _add_open_part(state: ProverState, literals: Ints, glue: int, used: int) -> None:
    """With no decision made: without the literals that hold, and not at all if one fails."""
    size = 0
    for lit in literals:
        if fails(state.low, lit):
            return
        if not holds(state.low, lit):
            state.conflict[size] = lit
            size += 1
    if size > 1:
        add_nogood(state, state.conflict, size, glue, used)


@kernel
def adopt(state: ProverState, told: Ints) -> None:
    """Add another prover's nogoods, while there is room. Only with no decision made."""
    at, counters = 0, state.counters
    while (
        at < len(told)
        and 4 * counters[NOGOODS] < 3 * MAX_NOGOODS
        and 3 * counters[POOL] < 2 * len(state.nogoods.pool)
    ):
        _add_open_part(state, told[at + HEADER : at + HEADER + told[at]], told[at + 1], counters[CONFLICTS])
        at += HEADER + told[at]


@kernel
def _rebuild_pool(state: ProverState, kept: Ints) -> None:
    nogoods, counters = state.nogoods, state.counters
    fill(nogoods.watch_count, 0)
    fill(nogoods.watch_room, 0)
    counters[NOGOODS] = counters[POOL] = counters[WATCHES] = 0
    for number in kept:
        first = nogoods.place[number] + HEADER
        literals = nogoods.pool[first : first + nogoods.pool[first - HEADER]]
        _add_open_part(state, literals, nogoods.glue[number], nogoods.used[number])
