"""Runs ruin and recreate for makespan and maximum lateness."""

from solver.algorithms.general.rebuild import RebuildParams
from solver.algorithms.general.rebuild.first import first_schedule
from solver.algorithms.general.rebuild.longest_path import BEST, RESTARTS, PathSettings, new_paths, rounds
from solver.algorithms.general.rebuild.ruin import ruin_up_to
from solver.algorithms.general.rebuild.window import open_window, show_round, whole_schedule
from solver.kernels.random import new_rng
from solver.model.base.ticks import NEVER, RESTART
from solver.search.run import Run, Slices

# A share of the mean time. Larger shops have so many equally good schedules that they need ever less.
_TEMPERATURE = 0.04
_FULL_HEAT_SIZE = 120
# Building from nothing costs the square of the size, in one piece.
_MAX_RESTART_SIZE = 2500
_MAX_WINDOW = 50_000
_ROUNDS_PER_WINDOW = 100
_PATIENCE = 5000


def search(run: Run, params: RebuildParams) -> Slices:
    ticks, rng = run.shop.ticks, new_rng(run.seed)
    yield from first_schedule(run, rng)
    operations = len(ticks.job)
    size = min(operations, _MAX_WINDOW)
    most = min(params.largest_ruin, max(2, 2 * size // 3))
    heat = params.heat * _TEMPERATURE * min(1, _FULL_HEAT_SIZE / operations) ** 2
    patience = _PATIENCE if operations <= _MAX_RESTART_SIZE else NEVER
    settings = PathSettings(ruin_up_to(most, noise=1.0), heat * float(ticks.duration.mean()), patience)
    # Early restarts follow one another at once. A schedule that the user gave deserves full patience.
    placement, restarts = run.best, 0 if run.start is None and operations <= _MAX_RESTART_SIZE else -1
    while True:
        window, around = open_window(ticks, placement, size, rng)
        paths = new_paths(ticks, run.goal, window, around, run.best_value, restarts)
        left = NEVER if size == operations else _ROUNDS_PER_WINDOW
        while left > 0 and paths.counters[BEST] <= run.best_value:
            count = rounds(window, paths, settings, rng, run.bound, run.log, min(left, run.steps()))
            left -= count
            if count and run.watched:
                show_round(run, window, around, restarted=run.log.event[count - 1] == RESTART)
            run.record(count)
            if paths.counters[BEST] < run.best_value:
                run.offer(*whole_schedule(ticks, window, around, window.best))
            yield
        # Where another search has done better, go on from its schedule.
        placement = run.best if left else whole_schedule(ticks, window, around, window.kept)
        restarts = int(paths.counters[RESTARTS])
