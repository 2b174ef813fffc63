"""Runs the tabu search for parallel machines several times over, in slices."""

from collections.abc import Generator

from solver.algorithms.papers.abdelmaguid import TabuCentersParams
from solver.algorithms.papers.abdelmaguid.first_schedule import ds_random
from solver.algorithms.papers.abdelmaguid.procedure import BEST, FINISHED, IDLE, MOVES, Limits, begin, iterate
from solver.algorithms.papers.abdelmaguid.show import show
from solver.kernels.random import Rng, new_rng
from solver.model.base.ticks import RESTART, Placement
from solver.search.run import Run, Slices


def search(run: Run, params: TabuCentersParams) -> Slices:
    ticks, rng, ending = run.shop.ticks, new_rng(run.seed), ""
    for number in range(1, params.runs + 1):
        first = run.start.placement if run.start and number == 1 else (yield from ds_random(ticks, rng))
        if number > 1:
            run.steps()  # A later run begins with an iteration of its own, which marks it on the plot.
            run.log.value[0], run.log.event[0] = (first.start + ticks.duration).max(), RESTART
            run.record(1)
        run.offer(*first)
        opening = f"{ending}The first schedule of run {number} of {params.runs}."
        reason = yield from _one_run(run, params, first, rng, opening)
        ending = f"Run {number} ended, as {reason}. "


def _one_run(
    run: Run, params: TabuCentersParams, first: Placement, rng: Rng, opening: str
) -> Generator[None, None, str]:
    """Gives the reason why it ended."""
    ticks, limits = run.shop.ticks, Limits(params.run_length, params.patience)
    seconds_left = params.time_factor * ticks.time.size
    graph, state = begin(ticks, first, params.tabu_length)
    if run.watched:
        show(run, graph, state, limits, rng, opening)
    yield
    while True:
        began = run.seconds()
        count = iterate(ticks, graph, state, limits, rng, run.bound, run.log, run.steps())
        # Showing a move takes far longer than making it, and must not end the run any sooner.
        if not run.watched:
            seconds_left -= run.seconds() - began
        elif count:
            show(run, graph, state, limits, rng)
        run.record(count)
        if state.counters[BEST] < run.best_value:
            run.offer((state.best_end - graph.duration)[:-1], first.machine)
        yield
        if state.counters[IDLE] == params.patience:
            return "its patience had run out"
        if state.counters[MOVES] > params.run_length:
            return "it had reached its length"
        if state.counters[FINISHED]:
            return "every move was tabu"
        if seconds_left <= 0:
            return "its time was up"
