"""Runs the sampled tabu search. An iteration is one move, to the best neighbour of a sample."""

from copy import deepcopy
from typing import NamedTuple

import numpy as np

from solver.algorithms.papers.andresen.neighbourhoods.describing import candidate, change_text, path_of
from solver.algorithms.papers.andresen.neighbourhoods.journal import BACK, moved_in, new_journal
from solver.algorithms.papers.andresen.neighbourhoods.sequence import copy_graph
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
    uses_path,
)
from solver.algorithms.papers.andresen.starts.build import ranked_starts
from solver.algorithms.papers.andresen.tabu_sampled import TabuSampledParams
from solver.algorithms.papers.andresen.tabu_sampled.sample import (
    SampleRecord,
    finish_sample,
    finished_sample,
    new_record,
    note_draw,
)
from solver.algorithms.papers.andresen.tabu_sampled.tabu_list import (
    forbid_reversal,
    forget_oldest,
    moves_until_free,
    new_tabu_list,
)
from solver.algorithms.papers.look_ahead import scratch_log
from solver.algorithms.papers.wording import with_outlook
from solver.kernels.arrays import copy
from solver.kernels.graph import Graph, heads, new_graph
from solver.kernels.jit import kernel, step
from solver.kernels.pacer import Pacer
from solver.kernels.random import Rng, new_rng
from solver.kernels.tabu_list import arcs_in
from solver.model.base.ticks import IntMatrix, Ints, Log
from solver.search.run import Run, Slices

# The entries of `SampledTabuState.counters`.
_LEFT, _SAMPLED, _LOWEST, _REFUSED = range(4)
# After this many tabu draws in a row, all neighbours are taken to be tabu.
_ALL_TABU = 100


class SampledTabuState(NamedTuple):
    sample_size: int
    counters: Ints
    tabu: IntMatrix
    chosen: Graph  # the best of the sample so far
    chosen_journal: IntMatrix
    # The rest is for someone who is watching.
    chosen_path: Ints
    record: SampleRecord
    last_journal: IntMatrix  # of the move made last
    previous_end: Ints  # before that move


def search(run: Run, params: TabuSampledParams) -> Slices:
    ticks, rng = run.shop.ticks, new_rng(run.seed)
    start, *_ = yield from ranked_starts(run, params.initial, rng)
    walk = new_walk(ticks, run.goal.is_sum, start, params.neighbourhood, params.depth)
    state = SampledTabuState(
        sample_size=params.sample_size,
        counters=np.array([params.solutions, 0, 0, 0], np.int64),
        tabu=new_tabu_list(params.tabu_length, params.depth),
        chosen=new_graph(ticks),
        chosen_journal=new_journal(params.depth),
        chosen_path=np.zeros_like(walk.path),
        record=new_record(params.depth),
        last_journal=new_journal(params.depth),
        previous_end=np.zeros_like(walk.best_end),
    )
    if run.watched:
        _show(run, walk, state, rng)
    yield
    pacer = Pacer()
    while state.counters[_LEFT]:
        calls = calls_allowed(walk, pacer)
        count, work = _iterate(walk, state, rng, run.bound, run.log, run.allowance(), calls)
        pacer.done(work)
        if count and run.watched:
            _show(run, walk, state, rng)
        run.record(count)
        offer_best(run, walk)
        yield


def _show(run: Run, walk: Walk, state: SampledTabuState, rng: Rng) -> None:
    """The move just made, and the sample that is drawn next."""
    caption, moved = "The first schedule.", moved_in(state.last_journal)
    if moved:
        change = change_text(run.shop, state.last_journal, state.previous_end, walk.current.end)
        caption = f"The best move of the sample {change}."
    next_walk, next_state, next_rng = deepcopy((walk, state, rng))
    moves, _ = _iterate(
        next_walk, next_state, next_rng, run.bound, scratch_log(), 1, calls_to_look_ahead(walk)
    )
    candidates = [candidate(run, walk, *draw) for draw in finished_sample(next_state.record)] if moves else []
    run.show(
        heads(walk.current),
        caption=with_outlook(caption, candidates),
        moved=sorted(moved),
        tabu_arcs=arcs_in(state.tabu.ravel()),
        candidates=candidates,
        path=path_of(walk, next_state.chosen_path) if moves else (),
    )


@step
def _copy_journal(source: IntMatrix, target: IntMatrix) -> None:
    for row in range(len(source)):
        copy(source[row], target[row], BACK + 1)


@step
def add_to_sample(walk: Walk, state: SampledTabuState, value: int) -> None:
    """Count the neighbour on trial unless it is tabu, and keep it if it is the best of the sample."""
    counters = state.counters
    tabu_for = moves_until_free(state.tabu, walk.journal)
    leads = tabu_for == 0 and (counters[_SAMPLED] == 0 or value < counters[_LOWEST])
    note_draw(state.record, walk.journal, value, tabu_for, leads)
    if tabu_for:
        counters[_REFUSED] += 1
        if counters[_REFUSED] % _ALL_TABU == 0:
            forget_oldest(state.tabu)
        return
    if leads:
        counters[_LOWEST] = value
        copy_graph(walk.trial.graph, state.chosen)
        _copy_journal(walk.journal, state.chosen_journal)
        if uses_path(walk):
            copy(walk.path, state.chosen_path, len(walk.path))
    counters[_SAMPLED] += 1
    counters[_LEFT] -= 1
    counters[_REFUSED] = 0


@step
def move_to_best_of_sample(walk: Walk, state: SampledTabuState) -> None:
    finish_sample(state.record)
    _copy_journal(state.chosen_journal, state.last_journal)
    copy(walk.current.end, state.previous_end, len(state.previous_end))
    copy_graph(state.chosen, walk.trial.graph)
    accept(walk, state.counters[_LOWEST])
    forbid_reversal(state.tabu, state.chosen_journal)
    state.counters[_SAMPLED] = 0


@kernel
def _iterate(
    walk: Walk, state: SampledTabuState, rng: Rng, bound: int, log: Log, most: int, most_work: int
) -> tuple[int, int]:
    """Gives the iterations made, and the calls of `next_neighbour` that they took."""
    counters, count = state.counters, 0
    for work in range(most_work):
        if count == most or counters[_LEFT] == 0:
            return count, work
        value = NO_NEIGHBOUR if walk.values[BEST] <= bound else next_neighbour(walk, rng)
        if value == NO_NEIGHBOUR:
            counters[_LEFT] = 0
        elif value != UNFINISHED:
            add_to_sample(walk, state, value)
            reject(walk)
            if counters[_SAMPLED] == state.sample_size or counters[_LEFT] == 0:
                move_to_best_of_sample(walk, state)
                log.value[count] = walk.values[CURRENT]
                count += 1
    return count, most_work
