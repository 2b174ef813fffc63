"""Runs the tabu search for parallel machines several times over, in slices."""

from solver.algorithms.papers.abdelmaguid import TabuCentersParams
from solver.algorithms.papers.abdelmaguid.first_schedule import ds_random
from solver.algorithms.papers.abdelmaguid.procedure import (
    BEST,
    FINISHED,
    MOVE_U,
    CenterTabuState,
    Limits,
    begin,
    iterate,
)
from solver.algorithms.papers.liaw.tabu_list import arcs_in
from solver.kernels.graph import JOB, Graph, heads
from solver.kernels.random import Rng, new_rng
from solver.model.ticks import RESTART, Placement
from solver.search.run import Run, Slices


def search(run: Run, params: TabuCentersParams) -> Slices:
    ticks, rng = run.shop.ticks, new_rng(run.seed)
    for number in range(1, params.runs + 1):
        first = run.start.placement if run.start and number == 1 else (yield from ds_random(ticks, rng))
        if number > 1:
            run.steps()  # A later run begins with an iteration of its own, which marks it on the plot.
            run.log.value[0], run.log.event[0] = (first.start + ticks.duration).max(), RESTART
            run.record(1)
        run.offer(*first)
        if run.watched:
            run.show(*first, caption=f"The first schedule of run {number} of {params.runs}.")
        yield
        yield from _one_run(run, params, first, rng)


def _one_run(run: Run, params: TabuCentersParams, first: Placement, rng: Rng) -> Slices:
    ticks, clock = run.shop.ticks, run.seconds
    deadline = clock() + params.time_factor * ticks.time.size
    graph, state = begin(ticks, first, params.tabu_length)
    limits = Limits(params.run_length, params.patience)
    while not state.counters[FINISHED]:
        count = iterate(ticks, graph, state, limits, rng, run.bound, run.log, run.steps())
        if count and run.watched:
            _show(run, graph, state, first)
        run.record(count)
        if state.counters[BEST] < run.best_value:
            run.offer((state.best_end - graph.duration)[:-1], first.machine)
        yield
        if clock() >= deadline:
            return


def _show(run: Run, graph: Graph, state: CenterTabuState, first: Placement) -> None:
    u, v, along = state.counters[MOVE_U:].tolist()
    caption = (
        f"Put {run.op_name(v)} before {run.op_name(u)}, in a {'job' if along == JOB else 'machine'} block."
    )
    run.show(heads(graph), first.machine, caption=caption, moved=(u, v), tabu_arcs=arcs_in(state.tabu))
