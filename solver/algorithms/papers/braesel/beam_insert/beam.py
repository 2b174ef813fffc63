"""Algorithm 2: beam search over insertions, which can pause after any son."""

from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.papers.braesel.beam_insert.partial import (
    Operations,
    Partial,
    added_completion,
    copy_partial,
    generate_sons,
    insert,
    path_through,
    settle,
)
from solver.kernels.arrays import copy, fill
from solver.kernels.jit import kernel, step
from solver.model.base.ticks import NEVER, IndexMatrix, IntMatrix, Ints

IndexMatrices = Annotated[NDArray[np.uint32], ("uint32", 3, True)]

# The entries of `Beam.counters`.
PLACED, FATHERS, _EXPANDED, _UNVALUED, _SETTLED, _SELECTED, _WORST, _BUILT = range(8)
# A row of `Beam.fathers` or `Beam.sons`. It begins with the position; `_PATH` breaks ties in `COST`.
COST, _PATH, FATHER, SLOT = range(4, 8)
_ROW = 8
_BYTES_PER_OPERATION, _BYTES_PER_CHAIN = 40, 4


class Beam(NamedTuple):
    """Each partial schedule lives in a slot: one index into the six arrays that make a `Partial`."""

    links: IndexMatrices
    last: IndexMatrix
    rank: IndexMatrix
    order: IndexMatrix
    end: IntMatrix
    reach: IntMatrix
    counters: Ints
    fathers: IntMatrix  # the set SR
    sons: IntMatrix  # those selected so far in this step
    positions: IntMatrix  # of all the sons of one father
    trial_end: Ints
    taken: Ints  # per slot


def widest_beam(operation_count: int, chain_count: int, memory: int) -> int:
    return max(1, memory // (_BYTES_PER_OPERATION * operation_count + _BYTES_PER_CHAIN * chain_count))


def new_beam(width: int, operation_count: int, chain_count: int) -> Beam:
    """One father, the empty schedule."""
    nodes = operation_count + 1
    beam = Beam(
        links=np.zeros((width, 4, nodes), np.uint32),
        last=np.zeros((width, chain_count), np.uint32),
        rank=np.zeros((width, nodes), np.uint32),
        order=np.zeros((width, nodes), np.uint32),
        end=np.zeros((width, nodes), np.int64),
        reach=np.zeros((width, nodes), np.int64),
        counters=np.zeros(_BUILT + 1, np.int64),
        fathers=np.zeros((width, _ROW), np.int64),
        sons=np.zeros((width, _ROW), np.int64),
        positions=np.zeros((chain_count, _ROW), np.int64),
        trial_end=np.zeros(nodes, np.int64),
        taken=np.zeros(width, np.int64),
    )
    beam.counters[FATHERS] = 1
    return beam


@step
def partial_in(beam: Beam, slot: int) -> Partial:
    return Partial(
        beam.links[slot], beam.last[slot], beam.rank[slot], beam.order[slot], beam.end[slot], beam.reach[slot]
    )


@step
def _is_better(son: Ints, other: Ints) -> bool:
    return son[COST] < other[COST] or (son[COST] == other[COST] and son[_PATH] < other[_PATH])


@step
def select_insert1(beam: Beam, son: Ints) -> None:
    """Keep the best sons of all fathers: a better one takes the place of the first of the worst.

    The paper leaves ties open. This rule is the one under which its table 1 comes out digit for digit.
    """
    sons, counters = beam.sons, beam.counters
    if counters[_SELECTED] < len(sons):
        copy(son, sons[counters[_SELECTED]], _ROW)
        counters[_SELECTED] += 1
    elif _is_better(son, sons[counters[_WORST]]):
        copy(son, sons[counters[_WORST]], _ROW)
    else:
        return
    if counters[_SELECTED] == len(sons):
        counters[_WORST] = 0
        for number in range(1, len(sons)):
            if _is_better(sons[counters[_WORST]], sons[number]):
                counters[_WORST] = number


@step
def select_insert2(beam: Beam, son: Ints) -> None:
    """Keep the best son of each father."""
    father = son[FATHER]
    if beam.counters[_SELECTED] == father or _is_better(son, beam.sons[father]):
        copy(son, beam.sons[father], _ROW)
        beam.counters[_SELECTED] = father + 1


@step
def _consider_son(operations: Operations, beam: Beam, op: int, is_sum: bool, per_father: bool) -> int:
    """Steps S2 and S3 for the next son. Returns the work done."""
    counters, work = beam.counters, len(beam.sons)
    counters[_UNVALUED] -= 1
    son, number = beam.positions[counters[_UNVALUED]], counters[_EXPANDED] - 1
    son[FATHER], son[SLOT] = number, beam.fathers[number, SLOT]
    father = partial_in(beam, son[SLOT])
    son[COST] = son[_PATH] = path_through(operations, father, op, son)
    if is_sum:
        has_rival = counters[_SELECTED] == (number + 1 if per_father else len(beam.sons))
        to_beat = beam.sons[number if per_father else counters[_WORST], COST] if has_rival else NEVER
        before = beam.fathers[number, COST]
        first = counters[_SETTLED] = settle(father, son, beam.trial_end, counters[_SETTLED], op - 1)
        son[COST] = before + added_completion(
            operations, father, op, son, beam.trial_end, first, to_beat - before
        )
        work += op - first
    if per_father:
        select_insert2(beam, son)
    else:
        select_insert1(beam, son)
    return work


@step
def _assign_slots(beam: Beam) -> None:
    """A father's last son takes over its slot. The others get slots that no son's father has."""
    sons, taken, count = beam.sons, beam.taken, beam.counters[_SELECTED]
    fill(taken, -1)
    for number in range(count):
        taken[sons[number, SLOT]] = number
    free = 0
    for number in range(count):
        if taken[sons[number, SLOT]] != number:
            while taken[free] >= 0:
                free += 1
            sons[number, SLOT], taken[free] = free, number


@step
def _build_son(operations: Operations, beam: Beam, op: int) -> None:
    if beam.counters[_BUILT] == 0:
        _assign_slots(beam)
    son = beam.sons[beam.counters[_BUILT]]
    beam.counters[_BUILT] += 1
    partial, source = partial_in(beam, son[SLOT]), beam.fathers[son[FATHER], SLOT]
    if source != son[SLOT]:
        copy_partial(partial_in(beam, source), partial, op - 1)
    insert(operations, partial, op, son)


@step
def _next_generation(beam: Beam) -> None:
    """Step S4."""
    counters = beam.counters
    for number in range(counters[_SELECTED]):
        copy(beam.sons[number], beam.fathers[number], _ROW)
    counters[PLACED] += 1
    counters[FATHERS] = counters[_SELECTED]
    counters[_EXPANDED] = counters[_SELECTED] = counters[_BUILT] = 0


@kernel
def advance(operations: Operations, beam: Beam, is_sum: bool, insert2: bool, until: int, budget: int) -> int:
    """Work until `until` operations are placed, or about `budget` have been visited. Returns the visits."""
    counters, work = beam.counters, 0
    while work < budget and counters[PLACED] < until:
        op = counters[PLACED] + 1
        if counters[_UNVALUED] > 0:
            per_father = insert2 and counters[FATHERS] == len(beam.fathers)
            work += _ROW + _consider_son(operations, beam, op, is_sum, per_father)
        elif counters[_EXPANDED] < counters[FATHERS]:
            father = partial_in(beam, beam.fathers[counters[_EXPANDED], SLOT])
            counters[_UNVALUED], counters[_SETTLED] = generate_sons(operations, father, op, beam.positions), 0
            counters[_EXPANDED] += 1
        else:
            _build_son(operations, beam, op)
            work += op
            if counters[_BUILT] == counters[_SELECTED]:
                _next_generation(beam)
    return work
