"""Algorithm 2: beam search over insertions, which can pause after any son."""

from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.beam_insert.partial import (
    Operations,
    Partial,
    added_completion,
    copy_partial,
    generate_sons,
    insert,
    path_through,
    rank_at,
)
from solver.algorithms.kernels.arrays import copy, fill
from solver.algorithms.kernels.jit import kernel, step
from solver.model.ticks import NEVER, IndexMatrix, IntMatrix, Ints

IndexMatrices = Annotated[NDArray[np.uint32], ("uint32", 3, True)]

# The entries of `Beam.counters`.
PLACED, FATHERS, _EXPANDED, _GENERATED, _PRICED, _SELECTED, _BUILT = range(7)
# A row of `Beam.fathers` or `Beam.sons`. It begins with the position, and the next four columns rank it.
COST, _PATH, _FATHER, _RANK, SLOT = range(4, 9)
_ROW = 9
_BYTES_PER_OPERATION = 40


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


def widest_beam(operation_count: int, memory: int) -> int:
    return max(1, memory // (_BYTES_PER_OPERATION * operation_count))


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
    for column in range(COST, SLOT):
        if son[column] != other[column]:
            return son[column] < other[column]
    return False


@step
def select_insert1(beam: Beam, son: Ints) -> None:
    """Keep the best sons of all fathers, best first."""
    sons, place = beam.sons, beam.counters[_SELECTED]
    beam.counters[_SELECTED] = min(place + 1, len(sons))
    while place > 0 and _is_better(son, sons[place - 1]):
        if place < len(sons):
            copy(sons[place - 1], sons[place], _ROW)
        place -= 1
    if place < len(sons):
        copy(son, sons[place], _ROW)


@step
def select_insert2(beam: Beam, son: Ints) -> None:
    """Keep the best son of each father."""
    father = son[_FATHER]
    if beam.counters[_SELECTED] == father or _is_better(son, beam.sons[father]):
        copy(son, beam.sons[father], _ROW)
        beam.counters[_SELECTED] = father + 1


@step
def _consider_son(operations: Operations, beam: Beam, op: int, by_sum: bool, per_father: bool) -> int:
    """Steps S2 and S3 for the next son. Returns the work done."""
    counters, work = beam.counters, 0
    son, number = beam.positions[counters[_PRICED]], counters[_EXPANDED] - 1
    counters[_PRICED] += 1
    father = partial_in(beam, beam.fathers[number, SLOT])
    son[COST] = son[_PATH] = path_through(operations, father, op, son)
    son[_FATHER], son[_RANK], son[SLOT] = number, rank_at(father, son), beam.fathers[number, SLOT]
    if by_sum:
        rival = number if per_father else len(beam.sons) - 1
        to_beat = beam.sons[rival, COST] if rival < counters[_SELECTED] else NEVER
        before = beam.fathers[number, COST]
        added, work = added_completion(operations, father, op, son, beam.trial_end, to_beat - before)
        son[COST] = before + added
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
    partial, source = partial_in(beam, son[SLOT]), beam.fathers[son[_FATHER], SLOT]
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
def advance(operations: Operations, beam: Beam, by_sum: bool, insert2: bool, until: int, budget: int) -> int:
    """Work until `until` operations are placed, or about `budget` have been visited. Returns the visits."""
    counters, work = beam.counters, 0
    while work < budget and counters[PLACED] < until:
        op = counters[PLACED] + 1
        if counters[_PRICED] < counters[_GENERATED]:
            per_father = insert2 and counters[FATHERS] == len(beam.fathers)
            work += _ROW + _consider_son(operations, beam, op, by_sum, per_father)
        elif counters[_EXPANDED] < counters[FATHERS]:
            father = partial_in(beam, beam.fathers[counters[_EXPANDED], SLOT])
            counters[_GENERATED], counters[_PRICED] = generate_sons(operations, father, op, beam.positions), 0
            counters[_EXPANDED] += 1
            if by_sum:
                copy(father.end, beam.trial_end, op)
        else:
            _build_son(operations, beam, op)
            work += op
            if counters[_BUILT] == counters[_SELECTED]:
                _next_generation(beam)
    return work
