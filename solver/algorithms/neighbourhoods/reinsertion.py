"""Random neighbours in h-reinsertion, made in small steps, since one neighbour takes many evaluations.

An operation's feasible places form a staircase: for each place in its job, an unbroken range of places on its
machine, which overlaps the next range. So adjacent swaps can take it through all of them.
"""

from typing import NamedTuple

import numpy as np

from solver.algorithms.kernels.graph import JOB, MACHINE, Graph, new_graph
from solver.algorithms.kernels.jit import signed, step
from solver.algorithms.kernels.random import Rng, random_below, shuffle
from solver.algorithms.neighbourhoods.journal import OP, note
from solver.algorithms.neighbourhoods.sequence import Sequence, copy_graph, evaluate, swap_arc
from solver.model.ticks import NEVER, IntMatrix, Ints, Ticks

_PHASE, _CHOSEN, _DONE, _LOWEST, _TIES = range(5)
_IDLE, _TO_FRONT, _TO_RANGE_START, _SWEEP = range(4)


class Reinsertion(NamedTuple):
    counters: Ints
    best: Graph  # with the operation at the best place so far
    job_ops: Ints  # scratch


def new_reinsertion(shop: Ticks) -> Reinsertion:
    return Reinsertion(np.zeros(_TIES + 1, np.int64), new_graph(shop), np.zeros(len(shop.machines), np.int64))


@step
def is_idle(state: Reinsertion) -> bool:
    return state.counters[_PHASE] == _IDLE


@step
def choose_operations(sequence: Sequence, state: Reinsertion, journal: IntMatrix, rng: Rng) -> None:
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
    counters[_PHASE], counters[_CHOSEN], counters[_DONE], counters[_LOWEST] = _TO_FRONT, chosen, 0, NEVER


@step
def _judge_place(sequence: Sequence, state: Reinsertion, is_sum: bool, rng: Rng) -> None:
    counters, value = state.counters, evaluate(sequence, is_sum)
    if value <= counters[_LOWEST]:
        counters[_TIES] = counters[_TIES] + 1 if value == counters[_LOWEST] else 1
        counters[_LOWEST] = value
        if random_below(rng, counters[_TIES]) == 0:
            copy_graph(sequence.graph, state.best)


@step
def reinsert_step(sequence: Sequence, state: Reinsertion, is_sum: bool, journal: IntMatrix, rng: Rng) -> None:
    """Take the operation one place further. After the last place, put it at the best and turn to the next."""
    counters = state.counters
    op = journal[counters[_DONE], OP]
    if counters[_PHASE] != _SWEEP:
        moved = swap_arc(sequence, MACHINE, op, False)
        if not moved and counters[_PHASE] == _TO_FRONT:
            moved = swap_arc(sequence, JOB, op, False)
        if not moved:
            counters[_PHASE] = _SWEEP
        return
    _judge_place(sequence, state, is_sum, rng)
    if swap_arc(sequence, MACHINE, op, True):
        return
    if swap_arc(sequence, JOB, op, True):
        counters[_PHASE] = _TO_RANGE_START
        return
    copy_graph(state.best, sequence.graph)
    counters[_DONE] += 1
    counters[_PHASE], counters[_LOWEST] = _TO_FRONT if counters[_DONE] < counters[_CHOSEN] else _IDLE, NEVER
