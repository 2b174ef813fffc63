"""Runs simulated annealing. An iteration is one generated neighbour."""

import math
from copy import deepcopy
from typing import NamedTuple

import numpy as np

from solver.algorithms.papers.andresen.annealing import AnnealingParams
from solver.algorithms.papers.andresen.annealing.cooling import Cooling, cool, new_cooling
from solver.algorithms.papers.andresen.neighbourhoods.describing import candidate, move_text, path_of
from solver.algorithms.papers.andresen.neighbourhoods.journal import moved_in
from solver.algorithms.papers.andresen.neighbourhoods.walk import (
    BEST,
    CURRENT,
    NO_NEIGHBOUR,
    UNFINISHED,
    Walk,
    accept,
    calls_allowed,
    calls_to_look_ahead,
    new_walk,
    next_neighbour,
    offer_best,
    reject,
)
from solver.algorithms.papers.andresen.starts.build import ranked_starts
from solver.algorithms.papers.look_ahead import scratch_log
from solver.kernels.graph import heads
from solver.kernels.jit import kernel, step
from solver.kernels.pacer import Pacer
from solver.kernels.random import Rng, new_rng, random_unit
from solver.model.base.ticks import RESTART, Floats, Ints, Log
from solver.search.run import Run, Slices

# The entries of `AnnealingState.counters`. The last two describe the latest neighbour.
_GENERATED, _LEFT, _DELTA, _ACCEPTED = range(4)


class AnnealingState(NamedTuple):
    counters: Ints
    temperature: Floats  # one entry


def search(run: Run, params: AnnealingParams) -> Slices:
    rng = new_rng(run.seed)
    start, *_ = yield from ranked_starts(run, params.initial, rng)
    walk = new_walk(run.shop.ticks, run.goal.is_sum, start, params.neighbourhood, params.depth)
    cooling = new_cooling(params, float(run.shop.tick))
    state = AnnealingState(np.array([0, params.solutions, 0, 0], np.int64), np.zeros(1))
    if run.watched:
        _show(run, walk, state, cooling, rng)
    yield
    pacer = Pacer()
    while state.counters[_LEFT]:
        calls = calls_allowed(walk, pacer)
        count, work = _anneal(walk, state, cooling, rng, run.bound, run.log, run.allowance(), calls)
        pacer.done(work)
        if count and run.watched:
            _show(run, walk, state, cooling, rng)
        run.record(count)
        offer_best(run, walk)
        yield


def _show(run: Run, walk: Walk, state: AnnealingState, cooling: Cooling, rng: Rng) -> None:
    """The verdict on the latest neighbour, and the neighbour that is drawn next."""
    caption, candidates = "The first schedule.", []
    path: tuple[int, ...] = ()
    if state.counters[_GENERATED]:
        change = run.shop.to_user(state.counters[_DELTA])
        temperature = state.temperature[0] * float(run.shop.tick)
        verdict = "Accepted" if state.counters[_ACCEPTED] else "Rejected"
        move = move_text(run, walk, walk.journal)
        caption = f"{verdict} a change of {change:+} at temperature {temperature:.3g}: {move}."
    next_walk, next_state, next_rng = deepcopy((walk, state, rng))
    calls = calls_to_look_ahead(walk)
    if _anneal(next_walk, next_state, cooling, next_rng, run.bound, scratch_log(), 1, calls)[0]:
        delta, accepted = next_state.counters[_DELTA:].tolist()
        value = walk.values[CURRENT] + delta
        candidates = [candidate(run, walk, next_walk.journal, value, taken=bool(accepted))]
        path = path_of(walk, next_walk.path)
    moved = sorted(moved_in(walk.journal))
    run.show(heads(walk.current), caption=caption, moved=moved, candidates=candidates, path=path)


@step
def is_accepted(delta: int, temperature: float, rng: Rng) -> bool:
    return delta <= 0 or random_unit(rng) < math.exp(-delta / temperature)


@kernel
def _anneal(
    walk: Walk,
    state: AnnealingState,
    cooling: Cooling,
    rng: Rng,
    bound: int,
    log: Log,
    most: int,
    most_work: int,
) -> tuple[int, int]:
    """Gives the iterations made, and the calls of `next_neighbour` that they took."""
    counters, temperature, count = state.counters, state.temperature, 0
    for work in range(most_work):
        if count == most or counters[_LEFT] == 0:
            return count, work
        value = NO_NEIGHBOUR if walk.values[BEST] <= bound else next_neighbour(walk, rng)
        if value == NO_NEIGHBOUR:
            counters[_LEFT] = 0
        elif value != UNFINISHED:
            in_cycle = counters[_GENERATED] % cooling.cycle_length
            if in_cycle == 0:
                temperature[0] = cooling.initial
                log.event[count] = RESTART if counters[_GENERATED] else 0
            elif in_cycle % cooling.epoch_length == 0:
                temperature[0] = cool(cooling, temperature[0])
            counters[_DELTA] = value - walk.values[CURRENT]
            counters[_ACCEPTED] = is_accepted(counters[_DELTA], temperature[0], rng)
            if counters[_ACCEPTED]:
                accept(walk, value)
            else:
                reject(walk)
            log.value[count], log.extra[count] = walk.values[CURRENT], temperature[0]
            counters[_GENERATED] += 1
            counters[_LEFT] -= 1
            count += 1
    return count, most_work
