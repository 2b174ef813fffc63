"""A walk through one neighbourhood: the current schedule, a neighbour on trial, and the best so far."""

from typing import NamedTuple

import numpy as np

from solver.algorithms.papers.andresen.neighbourhoods import NEIGHBOURHOODS
from solver.algorithms.papers.andresen.neighbourhoods.critical import critical_move
from solver.algorithms.papers.andresen.neighbourhoods.journal import clear, new_journal
from solver.algorithms.papers.andresen.neighbourhoods.moves import (
    api_move,
    pi_move,
    shift_move,
    try_shift_both,
)
from solver.algorithms.papers.andresen.neighbourhoods.reinsertion import (
    Reinsertion,
    choose_operations,
    is_idle,
    new_reinsertion,
    reinsert_step,
)
from solver.algorithms.papers.andresen.neighbourhoods.sequence import (
    SequenceGraph,
    copy_graph,
    evaluate,
    new_sequence,
)
from solver.kernels.arrays import copy
from solver.kernels.graph import Graph, new_graph
from solver.kernels.jit import kernel, routine, step
from solver.kernels.pacer import Pacer
from solver.kernels.random import Rng, random_below
from solver.model.base.ticks import NEVER, IntMatrix, Ints, Ticks
from solver.search.run import Run

API, CRIT_API, K_API, SHIFT, SHIFT_BOTH, CRIT_SHIFT, PI, H_REINSERTION = range(len(NEIGHBOURHOODS))
SWAPS = (API, CRIT_API, K_API, PI)
# The entries of `Walk.values`.
CURRENT, BEST = range(2)
# What `next_neighbour` gives in place of a value.
UNFINISHED, NO_NEIGHBOUR = -1, -2
_SLICE_NODES, _LOOK_AHEAD_NODES = 20_000_000, 200_000_000


class Walk(NamedTuple):
    neighbourhood: int
    is_sum: bool
    values: Ints
    current: Graph
    trial: SequenceGraph  # equal to `current` between neighbours
    journal: IntMatrix  # how `trial` came from `current`
    best_end: Ints
    path: Ints  # backwards, the critical path on which the latest neighbour was drawn
    borders: Ints  # scratch
    reinsertion: Reinsertion


def new_walk(ticks: Ticks, is_sum: bool, start: Ints, neighbourhood: str, depth: int) -> Walk:
    nodes = len(ticks.job) + 1
    walk = Walk(
        neighbourhood=NEIGHBOURHOODS.index(neighbourhood),
        is_sum=is_sum,
        values=np.full(BEST + 1, NEVER, np.int64),
        current=new_graph(ticks),
        trial=new_sequence(ticks, start),
        journal=new_journal(depth),
        best_end=np.zeros(nodes, np.int64),
        path=np.zeros(nodes, np.int64),
        borders=np.zeros(nodes, np.int64),
        reinsertion=new_reinsertion(ticks),
    )
    _begin(walk)
    return walk


def calls_allowed(walk: Walk, pacer: Pacer) -> int:
    """How often a slice may call `next_neighbour`.

    Changes near the end of the schedule are cheap to evaluate, and a run of them would mislead the pacer.
    """
    return min(pacer.grant(), 1 + _SLICE_NODES // len(walk.best_end))


def calls_to_look_ahead(walk: Walk) -> int:
    """Nothing can stop a look at the next iteration, so one that would take longer is given up."""
    return 1 + _LOOK_AHEAD_NODES // len(walk.best_end)


def offer_best(run: Run, walk: Walk) -> None:
    if walk.values[BEST] < run.best_value:
        run.offer((walk.best_end - walk.current.duration)[:-1])


@step
def uses_path(walk: Walk) -> bool:
    return walk.neighbourhood in (CRIT_API, CRIT_SHIFT)


@routine
def next_neighbour(walk: Walk, rng: Rng) -> int:
    """Turn `trial` into a random neighbour and give its value; then `accept` or `reject` it.

    A call costs about one evaluation. Where a neighbour takes more, it gives UNFINISHED: call again.
    """
    trial, journal, neighbourhood = walk.trial, walk.journal, walk.neighbourhood
    if is_idle(walk.reinsertion):
        clear(journal)
    if neighbourhood == H_REINSERTION:
        if is_idle(walk.reinsertion):
            choose_operations(trial, walk.reinsertion, journal, rng)
        reinsert_step(trial, walk.reinsertion, walk.is_sum, journal, rng)
        if not is_idle(walk.reinsertion):
            return UNFINISHED
    elif neighbourhood == SHIFT:
        shift_move(trial, journal, rng)
    elif neighbourhood == SHIFT_BOTH:
        if not try_shift_both(trial, journal, rng):
            reject(walk)
            return UNFINISHED
    elif neighbourhood == PI:
        pi_move(trial, journal, rng)
    elif neighbourhood in (API, K_API):
        api_move(trial, 1 if neighbourhood == API else 1 + random_below(rng, len(journal)), journal, rng)
    elif not critical_move(trial, neighbourhood == CRIT_API, walk.path, walk.borders, journal, rng):
        return NO_NEIGHBOUR
    return evaluate(trial, walk.is_sum)


@step
def accept(walk: Walk, value: int) -> None:
    copy_graph(walk.trial.graph, walk.current)
    walk.values[CURRENT] = value
    if value < walk.values[BEST]:
        walk.values[BEST] = value
        copy(walk.current.end, walk.best_end, len(walk.best_end))


@step
def reject(walk: Walk) -> None:
    copy_graph(walk.current, walk.trial.graph)


@kernel
def _begin(walk: Walk) -> None:
    accept(walk, evaluate(walk.trial, walk.is_sum))
