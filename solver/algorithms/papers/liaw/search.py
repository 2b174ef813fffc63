"""Runs Liaw's tabu search in slices."""

import numpy as np

from solver.algorithms.papers.liaw import TabuParams, strategy
from solver.algorithms.papers.liaw.show import FIRST, show
from solver.algorithms.papers.liaw.strategy import BEST, FINISHED, PATIENCE, TabuSettings, TabuState
from solver.kernels.dense import dense_schedule
from solver.kernels.graph import Graph, new_graph
from solver.kernels.priority import LTRP, RANDOM
from solver.kernels.random import new_rng
from solver.model.base.ticks import Ints, Ticks
from solver.search.run import Run, Slices


def search(run: Run, params: TabuParams) -> Slices:
    ticks, rng = run.shop.ticks, new_rng(run.seed)
    if run.start is None:
        first = yield from dense_schedule(ticks, LTRP if params.initial == "ltrp" else RANDOM, rng)
        run.offer(first.start)
    else:
        first = run.start.placement
    graph, state, settings = prepare(ticks, params, first.start)
    if run.watched:
        show(run, graph, state, settings, rng, FIRST)
    yield
    while not state.counters[FINISHED]:
        count = strategy.iterate(ticks, graph, state, settings, rng, run.bound, run.log, run.steps())
        if count and run.watched:
            show(run, graph, state, settings, rng, int(run.log.event[count - 1]))
        run.record(count)
        if state.counters[BEST] < run.best_value:
            run.offer((state.best_end - graph.duration)[:-1])
        yield


def prepare(ticks: Ticks, params: TabuParams, start: Ints) -> tuple[Graph, TabuState, TabuSettings]:
    graph = new_graph(ticks)
    graph.order[:-1] = np.argsort(start, kind="stable")
    nodes = len(graph.order)
    state = TabuState(
        counters=np.zeros(strategy.COUNTERS, np.int64),
        last_move=np.zeros(strategy.MOVE_ESTIMATE + 1, np.int64),
        tabu=np.zeros(params.tabu_length, np.int64),
        best_order=np.zeros(nodes, np.uint32),
        best_end=np.zeros(nodes, np.int64),
        stored_orders=np.zeros((params.back_jumps, nodes), np.uint32),
        stored_tabu=np.zeros((params.back_jumps, params.tabu_length), np.int64),
        sources=np.zeros(len(ticks.machines), np.uint32),
        path=np.zeros(nodes, np.uint32),
        kinds=np.zeros(nodes, np.uint32),
        marks=np.zeros(nodes, np.uint32),
        stack=np.zeros(nodes, np.uint32),
    )
    state.counters[PATIENCE] = params.patience
    strategy.begin(ticks, graph, state)
    settings = TabuSettings(
        restart_after=params.restart_factor * ticks.time.size,
        repeats_restarts=params.restarts == "repeated",
        patience=params.patience,
        patience_step=params.patience_step,
    )
    return graph, state, settings
