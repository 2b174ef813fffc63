"""Procedure TS (section 3.3), but for its limit on running time."""

from typing import NamedTuple

import numpy as np

from solver.algorithms.kernels.arrays import copy
from solver.algorithms.kernels.graph import JOB, MACHINE, Graph, link, new_graph
from solver.algorithms.kernels.jit import kernel, signed, step
from solver.algorithms.kernels.random import Rng, random_below
from solver.algorithms.tabu.moves import apply_move, critical_path, critical_start
from solver.algorithms.tabu.tabu_list import EMPTY, arc_code, push, shifts_to_clear
from solver.algorithms.tabu_centers.neighbourhood import Chains, is_move, makespan_after, rewind
from solver.model.ticks import NEVER, Indices, Ints, Log, Placement, Ticks

# The entries of `State.counters`. The last three describe the latest move.
BEST, ITERATION, IDLE, FINISHED, MOVE_U, MOVE_V, MOVE_ALONG = range(7)


class Limits(NamedTuple):
    iterations: int
    patience: int


class State(NamedTuple):
    counters: Ints
    lane: Ints
    chains: Chains
    tabu: Ints
    best_end: Ints
    path: Indices
    kinds: Indices
    marks: Indices
    stack: Indices


def begin(shop: Ticks, first: Placement, tabu_length: int) -> tuple[Graph, State]:
    """Step 1."""
    graph = new_graph(shop)
    graph.order[:-1] = np.argsort(first.start, kind="stable")
    nodes, lanes = len(graph.order), int(shop.first_lane[-1])
    state = State(
        np.zeros(MOVE_ALONG + 1, np.int64),
        shop.first_lane[shop.center] + first.machine,
        Chains(lanes, *np.full((3, lanes + len(shop.time)), nodes - 1, np.uint32)),
        np.full(tabu_length, EMPTY, np.int64),
        np.append(first.start + shop.duration, 0),
        *np.zeros((4, nodes), np.uint32),
    )
    state.counters[BEST] = state.best_end.max()
    _load(shop, graph, state)
    return graph, state


@step
def _note_if_first(shop: Ticks, graph: Graph, state: State, op: int) -> None:
    if graph.pred[MACHINE, op] == len(shop.job):
        state.chains.first[state.lane[op]] = op
    if graph.pred[JOB, op] == len(shop.job):
        state.chains.first[state.chains.machine_count + shop.job[op]] = op


@kernel
def _load(shop: Ticks, graph: Graph, state: State) -> None:
    link(graph, shop.job, state.lane)
    for op in range(len(shop.job)):
        _note_if_first(shop, graph, state, op)


@step
def select_move(graph: Graph, state: State, arcs: int, rng: Rng) -> tuple[int, int]:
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
def make_move(shop: Ticks, graph: Graph, state: State, arc: int) -> None:
    """The rest of step 9, and steps 10 and 11."""
    along, u, v = state.kinds[arc], state.path[arc], state.path[arc + 1]
    apply_move(graph, along, u, 0, state.marks, state.stack)
    _note_if_first(shop, graph, state, signed(v))
    push(state.tabu, arc_code(signed(u), signed(v)))
    state.counters[MOVE_U], state.counters[MOVE_V], state.counters[MOVE_ALONG] = u, v, along


@step
def keep_if_best(graph: Graph, state: State, makespan: int) -> None:
    """Step 12."""
    if makespan < state.counters[BEST]:
        state.counters[BEST], state.counters[IDLE] = makespan, 0
        copy(graph.end, state.best_end, len(graph.end))
    else:
        state.counters[IDLE] += 1


@kernel
def iterate(
    shop: Ticks, graph: Graph, state: State, limits: Limits, rng: Rng, bound: int, log: Log, most: int
) -> int:
    """Steps 2 to 13, for up to `most` moves. Returns how many were made."""
    counters, sources = state.counters, state.chains.first[: state.chains.machine_count]
    for made in range(most):
        arc, makespan = -1, NEVER
        if counters[BEST] > bound:
            arcs = critical_path(graph, critical_start(graph, sources, rng), rng, state.path, state.kinds)
            arc, makespan = select_move(graph, state, arcs, rng)
        if arc < 0:
            counters[FINISHED] = 1
            return made
        make_move(shop, graph, state, arc)
        keep_if_best(graph, state, makespan)
        log.value[made] = makespan
        if counters[ITERATION] == limits.iterations or counters[IDLE] == limits.patience:
            counters[FINISHED] = 1
            return made + 1
        counters[ITERATION] += 1
    return most
