"""Moves an operation of a critical block to the block's edge, or an edge into the block.

Blocks lie on machines or in jobs. A move backwards is a move forwards with time reversed, so one routine
serves both: `near` is the ends or the reaches, whichever lie behind the move, and `far` the others.
"""

from typing import NamedTuple

from solver.algorithms.general.rebuild.window import (
    JOB_PRED,
    JOB_SUCC,
    MACHINE_PRED,
    MACHINE_SUCC,
    ORDER,
    Window,
    copy_state,
    update_plain_ends,
    update_reach,
)
from solver.kernels.arrays import copy
from solver.kernels.jit import kernel, signed, step, unsigned
from solver.kernels.random import Rng, random_below
from solver.model.base.ticks import NEVER, IndexMatrix, Indices, IntMatrix, Ints, Log
from solver.model.rules.tables import Relations

# The entries of `Tabu.counters`.
ITERATION, CURRENT, BEST, IDLE = range(4)
# A kind of arc is also the row of `Window.live` that holds the predecessors; two rows on are the successors.
_IN_JOB = JOB_PRED


class Tabu(NamedTuple):
    tenure: int
    counters: Ints
    reach: Ints
    position: Indices  # in the order
    until: IndexMatrix  # [operation, column of another]: until when it may not be put before that one
    column: IndexMatrix  # [kind, operation]: its center within a job, or its job on a machine
    layer: Indices  # of the order rules
    path: Indices
    kind: Indices  # of the arc into each operation of the path
    scratch: IntMatrix


@step
def _update(window: Window, tabu: Tabu, first: int, last: int) -> int:
    """Ends from place `first` on, and reaches from `last` back. Returns the value."""
    update_plain_ends(window, first, window.size)
    update_reach(window, tabu.reach, last)
    value = -NEVER
    for source in range(window.size, window.size + window.jobs):
        value = max(value, window.end[source] + tabu.reach[window.live[JOB_SUCC, source]])
    return value


@step
def _critical_path(window: Window, tabu: Tabu, rng: Rng) -> int:
    """A random one. Returns its length."""
    live, reach, op, ties = window.live, tabu.reach, 0, 0
    for source in range(window.size, window.size + window.jobs):
        if window.end[source] + reach[live[JOB_SUCC, source]] == tabu.counters[CURRENT]:
            ties += 1
            op = signed(live[JOB_SUCC, source]) if random_below(rng, ties) == 0 else op
    length = 0
    while op < window.size:
        tabu.path[length] = op
        length += 1
        in_job, on_machine = signed(live[JOB_SUCC, op]), signed(live[MACHINE_SUCC, op])
        along = reach[on_machine] > reach[in_job] or (
            reach[on_machine] == reach[in_job] and random_below(rng, 2) > 0
        )
        op, tabu.kind[length] = (on_machine, MACHINE_PRED) if along else (in_job, JOB_PRED)
    return length


@step
def _estimate(
    window: Window, tabu: Tabu, precedes: Relations, kind: int, moved: int, past: int
) -> tuple[int, bool]:
    """The longest path through the block once `path[moved]` has passed `path[past]`, and if that is tabu.

    NEVER where the move might close a cycle, or would break an order rule.
    """
    live, path, duration, heads = window.live, tabu.path, window.duration, tabu.scratch[0]
    way = 1 if past > moved else -1
    near, far = (window.end, tabu.reach) if way > 0 else (tabu.reach, window.end)
    across_near, across_far = live[2 - kind - way], live[2 - kind + way]
    op, last = path[moved], path[past]
    other = across_far[op]
    if (
        other < window.size
        and far[other] - duration[other] >= far[last]
        and near[other] <= near[last] - duration[last]
    ):
        return NEVER, False
    free, barred = near[live[kind + 1 - way, op]], False
    for index in range(moved + way, past + way, way):
        passed = path[unsigned(index)]
        first, second = (passed, op) if way > 0 else (op, passed)
        if kind == _IN_JOB and precedes[tabu.layer[op], tabu.column[kind, second], tabu.column[kind, first]]:
            return NEVER, False
        barred |= tabu.until[first, tabu.column[kind, second]] > tabu.counters[ITERATION]
        heads[unsigned(index)] = max(free, near[across_near[passed]])
        free = heads[unsigned(index)] + duration[passed]
    rest = max(far[live[kind + 1 + way, last]], far[other]) + duration[op]
    longest = max(free, near[across_near[op]]) + rest
    for index in range(past, moved, -way):
        passed = path[unsigned(index)]
        rest = max(rest, far[across_far[passed]]) + duration[passed]
        longest = max(longest, heads[unsigned(index)] + rest)
    return longest, barred


@step
def _best_move(window: Window, tabu: Tabu, precedes: Relations, length: int, rng: Rng) -> tuple[int, int]:
    """Places in the path. A random tabu move where there is no other, and (0, 0) where there is none."""
    best, lowest, ties, barred_seen, first = (0, 0), NEVER, 0, 0, 0
    while first < length - 1:
        kind, last = signed(tabu.kind[first + 1]), first + 1
        while last + 1 < length and tabu.kind[last + 1] == kind:
            last += 1
        for number in range(4 * (last - first)):
            edge = first if number & 1 else last
            inner = (first + 1 if number & 1 else first) + (number >> 2)
            # Swaps of neighbours, and moves between the two edges, would come up twice.
            if number & 2 and (abs(edge - inner) == 1 or inner in (first, last)):
                continue
            moved, past = (edge, inner) if number & 2 else (inner, edge)
            if last == first + 1 and number & 1:
                continue
            estimate, barred = _estimate(window, tabu, precedes, kind, moved, past)
            if estimate == NEVER:
                continue
            if barred and estimate >= tabu.counters[BEST]:
                barred_seen += 1
                best = (moved, past) if lowest == NEVER and random_below(rng, barred_seen) == 0 else best
            elif estimate <= lowest:
                ties = ties + 1 if estimate == lowest else 1
                best, lowest = (moved, past) if random_below(rng, ties) == 0 else best, estimate
        first = last
    return best


@step
def _make_move(window: Window, tabu: Tabu, moved: int, past: int, until: int) -> int:
    """Returns the new value."""
    live, order, path = window.live, window.live[ORDER], tabu.path
    way, op, last = 1 if past > moved else -1, path[moved], path[past]
    kind = signed(tabu.kind[max(moved, past)])
    for index in range(moved + way, past + way, way):
        first, second = (op, path[index]) if way > 0 else (path[index], op)
        tabu.until[first, tabu.column[kind, second]] = until
    behind, ahead = live[kind + 1 - way], live[kind + 1 + way]
    ahead[behind[op]], behind[ahead[op]] = ahead[op], behind[op]
    behind[op], ahead[op] = last, ahead[last]
    behind[ahead[last]] = op
    ahead[last] = op
    # In the order, whatever hangs on the moved operation passes along with it.
    begin, stop, carried = signed(tabu.position[op]), signed(tabu.position[last]), 0
    place, marked = begin, tabu.scratch[1]
    for old in range(begin, stop + way, way):
        other = order[unsigned(old)]
        if other == op or marked[live[1 - way, other]] or marked[live[2 - way, other]]:
            window.later[carried], marked[other] = other, 1
            carried += 1
        else:
            order[unsigned(place)], tabu.position[other] = other, place
            place += way
    for index in range(carried):
        other = window.later[index]
        order[unsigned(place)], tabu.position[other], marked[other] = other, place, 0
        place += way
    return _update(window, tabu, min(begin, stop), max(begin, stop))


@kernel
def iterate(
    window: Window, tabu: Tabu, precedes: Relations, rng: Rng, bound: int, patience: int, log: Log, most: int
) -> int:
    """Returns early at the bound, and after `patience` iterations with no gain."""
    counters = tabu.counters
    if counters[ITERATION] == 0:
        counters[CURRENT] = counters[BEST] = _update(window, tabu, 0, window.size - 1)
        copy_state(window.live, window.best)
    for done in range(most):
        if counters[BEST] <= bound or counters[IDLE] >= patience:
            return done
        moved, past = _best_move(window, tabu, precedes, _critical_path(window, tabu, rng), rng)
        counters[ITERATION] += 1
        counters[IDLE] += 1
        if moved != past:
            until = counters[ITERATION] + tabu.tenure + random_below(rng, 1 + tabu.tenure)
            counters[CURRENT] = _make_move(window, tabu, moved, past, until)
        if counters[CURRENT] < counters[BEST]:
            counters[BEST], counters[IDLE] = counters[CURRENT], 0
            copy(window.live[ORDER], window.best[ORDER], window.size)
        log.value[done] = counters[CURRENT]
    return most
