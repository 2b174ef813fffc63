"""Procedure TS (section 3.3), but for its limit on running time."""

from typing import NamedTuple

import numpy as np

from solver.algorithms.papers.abdelmaguid.neighbourhood import Chains, is_move, makespan_after, rewind
from solver.kernels.arrays import copy
from solver.kernels.critical_path import critical_path, critical_start
from solver.kernels.graph import JOB, MACHINE, Graph, link, new_graph, swap_with_successor
from solver.kernels.jit import kernel, signed, step
from solver.kernels.random import Rng, random_below
from solver.kernels.reorder import reorder
from solver.kernels.tabu_list import EMPTY, arc_code, push, shifts_to_clear
from solver.model.base.ticks import NEVER, Indices, Ints, Log, Placement, Ticks

# The entries of `CenterTabuState.counters`. The last two are the arc that was reversed last.
BEST, MOVES, IDLE, FINISHED, MOVE_U, MOVE_V = range(6)


class Limits(NamedTuple):
    iterations: int
    patience: int


class CenterTabuState(NamedTuple):
    counters: Ints
    machine_id: Ints
    chains: Chains
    tabu: Ints
    best_end: Ints
    path: Indices
    kinds: Indices
    marks: Indices
    stack: Indices


def begin(ticks: Ticks, first: Placement, tabu_length: int) -> tuple[Graph, CenterTabuState]:
    """Step 1."""
    graph = new_graph(ticks)
    graph.order[:-1] = np.argsort(first.start, kind="stable")
    nodes, machine_count = len(graph.order), ticks.machine_count
    state = CenterTabuState(
        np.zeros(MOVE_V + 1, np.int64),
        ticks.first_machine[ticks.center] + first.machine,
        Chains(machine_count, *np.full((3, machine_count + ticks.job_count), nodes - 1, np.uint32)),
        np.full(tabu_length, EMPTY, np.int64),
        np.append(first.start + ticks.duration, 0),
        *np.zeros((4, nodes), np.uint32),
    )
    state.counters[BEST] = state.best_end.max()
    _load(ticks, graph, state)
    return graph, state


@step
def _note_if_first(ticks: Ticks, graph: Graph, state: CenterTabuState, op: int) -> None:
    if graph.pred[MACHINE, op] == len(ticks.job):
        state.chains.first[state.machine_id[op]] = op
    if graph.pred[JOB, op] == len(ticks.job):
        state.chains.first[state.chains.machine_count + ticks.job[op]] = op


@kernel
def _load(ticks: Ticks, graph: Graph, state: CenterTabuState) -> None:
    link(graph, ticks.job, state.machine_id)
    for op in range(len(ticks.job)):
        _note_if_first(ticks, graph, state, op)


@step
def select_move(graph: Graph, state: CenterTabuState, arcs: int, rng: Rng) -> tuple[int, int]:
    """Steps 5 to 9: the arc of the best allowed move, ties at random, and its makespan; -1 if none is."""
    chosen, lowest, ties = -1, NEVER, 0
    rewind(graph, state.chains)
    for arc in range(arcs):
        if not is_move(state.kinds, arcs, arc):
            continue
        u, v = state.path[arc], state.path[arc + 1]
        code = arc_code(signed(u), signed(v))
        is_tabu = shifts_to_clear(state.tabu, (code, code, code)) > 0
        allowed = min(lowest, state.counters[BEST] - 1) if is_tabu else lowest
        makespan = makespan_after(graph, state.chains, state.kinds[arc], u, v, allowed)
        if makespan <= allowed:
            ties = ties + 1 if makespan == lowest else 1
            if ties == 1 or random_below(rng, ties) == 0:
                chosen, lowest = arc, makespan
    return chosen, lowest


@step
def make_move(ticks: Ticks, graph: Graph, state: CenterTabuState, arc: int) -> None:
    """The rest of step 9, and steps 10 and 11."""
    along, u, v = state.kinds[arc], state.path[arc], state.path[arc + 1]
    swap_with_successor(graph, along, u)
    reorder(graph, signed(graph.position[u]), signed(graph.position[v]), state.marks, state.stack)
    _note_if_first(ticks, graph, state, signed(v))
    push(state.tabu, arc_code(signed(u), signed(v)))
    state.counters[MOVE_U], state.counters[MOVE_V] = u, v


@step
def keep_if_best(graph: Graph, state: CenterTabuState, makespan: int) -> None:
    """Step 12."""
    if makespan < state.counters[BEST]:
        state.counters[BEST], state.counters[IDLE] = makespan, 0
        copy(graph.end, state.best_end, len(graph.end))
    else:
        state.counters[IDLE] += 1


@kernel
def iterate(
    ticks: Ticks,
    graph: Graph,
    state: CenterTabuState,
    limits: Limits,
    rng: Rng,
    bound: int,
    log: Log,
    most: int,
) -> int:
    """Steps 2 to 13, for up to `most` moves. Returns how many were made."""
    counters, sources = state.counters, state.chains.first[: state.chains.machine_count]
    for made in range(most):
        arc, makespan = -1, NEVER
        if counters[BEST] > bound and not counters[FINISHED]:
            arcs = critical_path(graph, critical_start(graph, sources, rng), rng, state.path, state.kinds)
            arc, makespan = select_move(graph, state, arcs, rng)
        if arc < 0:
            counters[FINISHED] = 1
            return made
        make_move(ticks, graph, state, arc)
        keep_if_best(graph, state, makespan)
        log.value[made] = makespan
        counters[MOVES] += 1
        # The paper counts iterations from 0.
        if counters[MOVES] > limits.iterations or counters[IDLE] == limits.patience:
            counters[FINISHED] = 1
            return made + 1
    return most
