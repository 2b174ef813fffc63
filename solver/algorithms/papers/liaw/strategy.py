"""The search strategy (section 3.3): aspiration, the all-tabu rule, restarts and back jump tracking."""

from typing import NamedTuple

from solver.algorithms.papers.liaw.moves import (
    WITH_FOLLOW,
    WITH_LEAD,
    apply_move,
    estimate_moves,
    is_candidate,
)
from solver.kernels.arrays import copy, fill
from solver.kernels.critical_path import critical_path, critical_start
from solver.kernels.graph import MACHINE, Graph, link
from solver.kernels.jit import kernel, signed, step
from solver.kernels.random import Rng, random_below
from solver.kernels.tabu_list import EMPTY, arc_code, push, shifts_to_clear
from solver.model.base.ticks import (
    BACK_JUMP,
    NEVER,
    RESTART,
    IndexMatrix,
    Indices,
    IntMatrix,
    Ints,
    Log,
    Ticks,
)

# The entries of `TabuState.counters`.
BEST, IDLE, SINCE_RESTART, PATIENCE, STORED, STORE_TOP, FRESH_BEST, FINISHED = range(8)
COUNTERS = 8
# The entries of `last_move`: the arc (i, j), the cross neighbours that moved, the estimate.
MOVE_I, MOVE_J, MOVE_LEAD, MOVE_FOLLOW, MOVE_ESTIMATE = range(5)


class TabuSettings(NamedTuple):
    restart_after: int
    repeats_restarts: bool
    patience: int
    patience_step: int


class TabuState(NamedTuple):
    counters: Ints
    last_move: Ints
    tabu: Ints
    best_order: Indices
    best_end: Ints
    stored_orders: IndexMatrix  # the list B, as a ring
    stored_tabu: IntMatrix
    sources: Indices  # the first operation on each machine
    path: Indices
    kinds: Indices
    marks: Indices
    stack: Indices


@step
def arc_codes(graph: Graph, along: int, i: int, j: int, move: int) -> tuple[int, int, int]:
    code = arc_code(signed(i), signed(j))
    lead, follow = signed(graph.pred[1 - along, j]), signed(graph.succ[1 - along, i])
    return (
        code,
        arc_code(lead, signed(j)) if move & WITH_LEAD else code,
        arc_code(signed(i), follow) if move & WITH_FOLLOW else code,
    )


@step
def choose_move(graph: Graph, state: TabuState, arcs: int, rng: Rng) -> tuple[int, int, int]:
    """The best allowed move, ties at random, as (arc of the path, move, estimate)."""
    path, kinds, best = state.path, state.kinds, state.counters[BEST]
    chosen, lowest, ties = (-1, 0, NEVER), NEVER - 1, 0
    oldest, fewest_shifts = (-1, 0, NEVER), NEVER
    for arc in range(arcs):
        if not is_candidate(kinds, arcs, arc):
            continue
        along, i, j = kinds[arc], path[arc], path[arc + 1]
        estimates = estimate_moves(graph, along, i, j)
        for move in range(4):
            estimate = estimates[move]
            if estimate > lowest:
                continue
            shifts = (
                0 if estimate < best else shifts_to_clear(state.tabu, arc_codes(graph, along, i, j, move))
            )
            if shifts == 0:
                ties = ties + 1 if estimate == lowest else 1
                if ties == 1 or random_below(rng, ties) == 0:
                    chosen, lowest = (arc, move, estimate), estimate
            elif shifts < fewest_shifts or (shifts == fewest_shifts and estimate < oldest[2]):
                oldest, fewest_shifts = (arc, move, estimate), shifts
    if chosen[0] >= 0:
        return chosen
    # Every move is tabu: repeat the youngest arc until the move with the oldest arcs is free.
    for _ in range(fewest_shifts):
        push(state.tabu, state.tabu[len(state.tabu) - 1])
    return oldest


@step
def make_move(ticks: Ticks, graph: Graph, state: TabuState, arc: int, move: int, estimate: int) -> None:
    along, i, j = state.kinds[arc], state.path[arc], state.path[arc + 1]
    lead = signed(graph.pred[1 - along, j]) if move & WITH_LEAD else -1
    follow = signed(graph.succ[1 - along, i]) if move & WITH_FOLLOW else -1
    codes = arc_codes(graph, along, i, j, move)
    push(state.tabu, codes[0])
    if move & WITH_LEAD:
        push(state.tabu, codes[1])
    if move & WITH_FOLLOW:
        push(state.tabu, codes[2])
    apply_move(graph, along, i, move, state.marks, state.stack)
    for op in (signed(j), follow):
        if op >= 0 and graph.pred[MACHINE, op] == len(ticks.job):
            state.sources[ticks.center[op]] = op
    note = state.last_move
    note[MOVE_I], note[MOVE_J], note[MOVE_LEAD], note[MOVE_FOLLOW] = i, j, lead, follow
    note[MOVE_ESTIMATE] = estimate


@step
def store_best(state: TabuState) -> None:
    """Put the best schedule on the list B, with the tabu list as it stands one move later."""
    counters, room = state.counters, len(state.stored_orders)
    if room > 0:
        top = counters[STORE_TOP] = (counters[STORE_TOP] + 1) % room
        counters[STORED] = min(counters[STORED] + 1, room)
        copy(state.best_order, state.stored_orders[top], len(state.best_order))
        copy(state.tabu, state.stored_tabu[top], len(state.tabu))


@step
def back_jump(graph: Graph, state: TabuState, settings: TabuSettings) -> None:
    """Resume from the last entry of the list B, with less patience the older that entry is."""
    counters, room = state.counters, len(state.stored_orders)
    top = counters[STORE_TOP]
    copy(state.stored_orders[top], graph.order, len(graph.order))
    copy(state.stored_tabu[top], state.tabu, len(state.tabu))
    counters[PATIENCE] = max(1, settings.patience - settings.patience_step * (room - counters[STORED]))
    counters[STORE_TOP] = (top + room - 1) % room
    counters[STORED] -= 1
    counters[IDLE] = counters[SINCE_RESTART] = 0


@step
def restart(graph: Graph, state: TabuState, settings: TabuSettings) -> None:
    """Unless restarts repeat, the next one falls due only after a gain or a back jump has reset the count."""
    copy(state.best_order, graph.order, len(graph.order))
    state.counters[SINCE_RESTART] = 0 if settings.repeats_restarts else -NEVER


@step
def _reload(ticks: Ticks, graph: Graph, state: TabuState) -> None:
    link(graph, ticks.job, ticks.center)
    fill(state.sources, len(ticks.job))
    for place in range(len(ticks.job) - 1, -1, -1):
        state.sources[ticks.center[graph.order[place]]] = graph.order[place]


@step
def _keep_best(graph: Graph, state: TabuState, makespan: int) -> None:
    counters = state.counters
    counters[BEST], counters[FRESH_BEST] = makespan, 1
    counters[IDLE] = counters[SINCE_RESTART] = 0
    copy(graph.order, state.best_order, len(graph.order))
    copy(graph.end, state.best_end, len(graph.end))


@step
def _makespan(graph: Graph, state: TabuState) -> int:
    makespan = 0
    for op in state.sources:
        makespan = max(makespan, graph.reach[op])
    return makespan


@kernel
def begin(ticks: Ticks, graph: Graph, state: TabuState) -> None:
    """Take the schedule in `graph.order` as the first and so far the best."""
    fill(state.tabu, EMPTY)
    _reload(ticks, graph, state)
    _keep_best(graph, state, _makespan(graph, state))


@kernel
def iterate(
    ticks: Ticks,
    graph: Graph,
    state: TabuState,
    settings: TabuSettings,
    rng: Rng,
    bound: int,
    log: Log,
    most: int,
) -> int:
    """Make up to `most` iterations, and return how many were made. A restart or back jump counts as one."""
    counters = state.counters
    for iteration in range(most):
        exhausted = counters[IDLE] > counters[PATIENCE]
        if counters[BEST] <= bound or (exhausted and counters[STORED] == 0):
            counters[FINISHED] = 1
            return iteration
        if exhausted or counters[SINCE_RESTART] >= settings.restart_after:
            if exhausted:
                back_jump(graph, state, settings)
            else:
                restart(graph, state, settings)
            _reload(ticks, graph, state)
            log.event[iteration] = BACK_JUMP if exhausted else RESTART
        else:
            # The path has an arc, or the makespan would be one operation's time and so equal the bound.
            first = critical_start(graph, state.sources, rng)
            arcs = critical_path(graph, first, rng, state.path, state.kinds)
            arc, move, estimate = choose_move(graph, state, arcs, rng)
            make_move(ticks, graph, state, arc, move, estimate)
            if counters[FRESH_BEST]:
                store_best(state)
                counters[FRESH_BEST] = 0
            counters[IDLE] += 1
            counters[SINCE_RESTART] += 1
        log.value[iteration] = makespan = _makespan(graph, state)
        if makespan < counters[BEST]:
            _keep_best(graph, state, makespan)
    return most
