"""Lessens the waiting at the same value of the goal, undoes needless moves, and fills the gaps."""

import importlib

import numpy as np

from solver.algorithms.auto import ALGORITHM
from solver.algorithms.general.tidy import GAP_FILLER, minds_waiting, waiting_seconds
from solver.algorithms.solve import solve
from solver.bounds.deciding import deciding_jobs
from solver.model.base.errors import InputError
from solver.model.base.ticks import Placement
from solver.model.schedule.schedule import Schedule
from solver.model.schedule.timing import placed
from solver.model.shop.objective import Objective
from solver.search.run import Run

_WAITING_ITERATIONS = 30_000
_RESTORE = "solver.algorithms.general.tidy.restore"


def finish(run: Run) -> Placement:
    """A schedule that is no worse than the best."""
    shop, placement, waits = run.shop, run.best, minds_waiting(run.shop, run.objective)
    if not run.load([GAP_FILLER]):
        return placement
    without_gaps = importlib.import_module(GAP_FILLER).without_gaps
    if run.is_inner:
        return without_gaps(shop, placement)
    if waits and not run.stopped:
        placement = _least_waiting(run, without_gaps(shop, placement))
    if run.start is not None and run.load([_RESTORE]):
        restored = importlib.import_module(_RESTORE).restored
        placement = restored(shop, run.goal, run.start, placement, minds_waiting=waits)
    given = run.start is not None and all(map(np.array_equal, placement, run.start.placement))
    return placement if given else without_gaps(shop, placement)


def _least_waiting(run: Run, placement: Placement) -> Placement:
    """Minimises the total completion time, with each job away from the moment that would cost the goal.

    It is away for longer than all jobs wait together, so no schedule that ends after that can be better.
    """
    shop, goal, table = run.shop, run.goal, placed(run.shop, placement)
    end = table.completion
    latest = np.maximum(end, goal.due) if goal.is_sum else goal.due + run.value_of(*placement)
    absence = int(np.maximum(end - shop.ticks.release, 0).sum()) + 1
    bound = np.flatnonzero(deciding_jobs(shop, goal)).tolist()
    away = [(job, *map(shop.to_user, (latest[job], latest[job] + absence))) for job in bound]
    try:
        hurried = shop.replace(away=[*shop.away, *away])
    except InputError:
        return placement  # the times have grown too large
    if not run.load(ALGORITHM.modules(hurried, Objective.TOTAL_COMPLETION)):
        return placement
    seconds = waiting_seconds(shop, run.objective, run.time_limit, run.seconds_left())
    result = solve(
        hurried,
        objective=Objective.TOTAL_COMPLETION,
        time_limit=seconds if run.iteration_limit is None else None,
        iterations=min(run.iteration_limit or 0, _WAITING_ITERATIONS) or None,
        seed=run.seed,
        threads=run.threads,
        start=Schedule.from_placement(hurried, placement),
        control=run.inner_control(),
    )
    return result.schedule.placement
