"""Random neighbours in h-reinsertion, made in small steps, since one neighbour takes many evaluations.

An operation's feasible places form a staircase: for each place in its job, an unbroken range of places on its
machine, which overlaps the next range. So adjacent swaps can take it through all of them.
"""

from typing import NamedTuple

import numpy as np

from solver.algorithms.papers.andresen.neighbourhoods.journal import OP, note
from solver.algorithms.papers.andresen.neighbourhoods.sequence import (
    SequenceGraph,
    copy_graph,
    evaluate,
    swap_arc,
)
from solver.kernels.graph import JOB, MACHINE, Graph, new_graph
from solver.kernels.jit import signed, step
from solver.kernels.random import Rng, random_below, shuffle
from solver.model.base.ticks import NEVER, IntMatrix, Ints, Ticks

# The entries of `Reinsertion.counters`. LEFT counts the operations still to be reinserted.
_LEFT, _DONE, _LOWEST, _TIES = range(4)


class Reinsertion(NamedTuple):
    counters: Ints
    best: Graph  # with the operation at the best place so far
    job_ops: Ints  # scratch


def new_reinsertion(ticks: Ticks) -> Reinsertion:
    return Reinsertion(
        np.zeros(_TIES + 1, np.int64), new_graph(ticks), np.zeros(len(ticks.machines), np.int64)
    )


@step
def is_idle(state: Reinsertion) -> bool:
    return state.counters[_LEFT] == 0


@step
def choose_operations(sequence: SequenceGraph, state: Reinsertion, journal: IntMatrix, rng: Rng) -> None:
    """From 1 to h operations of one job, in random order. h is the length of the journal."""
    member = sequence.job_last[random_below(rng, len(sequence.job_last))]
    first, count = signed(sequence.first_mate[JOB, member]), signed(sequence.mate_count[JOB, member])
    for index in range(count):
        state.job_ops[index] = sequence.mates[JOB, first + index]
    shuffle(rng, state.job_ops, count)
    chosen = 1 + random_below(rng, min(count, len(journal)))
    for row in range(chosen):
        op = state.job_ops[row]
        note(journal, row, op, op, op)
    counters = state.counters
    counters[_LEFT], counters[_DONE], counters[_LOWEST] = chosen, 0, NEVER


@step
def _judge_place(sequence: SequenceGraph, state: Reinsertion, is_sum: bool, rng: Rng) -> None:
    counters, value = state.counters, evaluate(sequence, is_sum)
    if value <= counters[_LOWEST]:
        counters[_TIES] = counters[_TIES] + 1 if value == counters[_LOWEST] else 1
        counters[_LOWEST] = value
        if random_below(rng, counters[_TIES]) == 0:
            copy_graph(sequence.graph, state.best)


@step
def _to_range_start(sequence: SequenceGraph, op: int) -> None:
    while swap_arc(sequence, MACHINE, op, False):
        pass


@step
def _to_first_place(sequence: SequenceGraph, op: int) -> None:
    _to_range_start(sequence, op)
    while swap_arc(sequence, JOB, op, False):
        _to_range_start(sequence, op)


@step
def _to_next_place(sequence: SequenceGraph, op: int) -> bool:
    if swap_arc(sequence, MACHINE, op, True):
        return True
    if not swap_arc(sequence, JOB, op, True):
        return False
    _to_range_start(sequence, op)
    return True


@step
def reinsert_step(
    sequence: SequenceGraph, state: Reinsertion, is_sum: bool, journal: IntMatrix, rng: Rng
) -> None:
    """Judge one place of an operation. After the last, put it at the best and turn to the next operation."""
    counters = state.counters
    op = journal[counters[_DONE], OP]
    if counters[_LOWEST] == NEVER:
        _to_first_place(sequence, op)
    _judge_place(sequence, state, is_sum, rng)
    if not _to_next_place(sequence, op):
        copy_graph(state.best, sequence.graph)
        counters[_LEFT] -= 1
        counters[_DONE] += 1
        counters[_LOWEST] = NEVER
