"""The schedule that ruin and recreate begins with: the best of a few dense ones."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from solver.algorithms.general.dispatch.dense import dense_placement
from solver.kernels.priority import BY_KEY, LTRP
from solver.kernels.random import Rng
from solver.model.base.ticks import Floats, Goal, Ticks
from solver.model.shop.objective import Objective
from solver.search.run import Run, Slices

# Further rules are tried only while they look at fewer waiting jobs than this in all.
_EFFORT = 200_000_000


def first_schedule(run: Run, rng: Rng) -> Slices:
    """Offers them to the run, unless it has a schedule already."""
    if run.has_best:
        return
    ticks = run.shop.ticks
    if run.objective is Objective.MAKESPAN:
        run.offer(*(yield from dense_placement(run, LTRP, rng)))
        yield
        return
    affordable = 1 + _EFFORT // (len(ticks.job) * ticks.job_count)
    for job_key in islice(_job_keys(ticks, run.goal, run.objective), affordable):
        # By the job's rank and, within a job, the busiest center first.
        key = np.argsort(np.argsort(job_key))[ticks.job] - 0.5 * _busyness(ticks)[ticks.center]
        run.offer(*(yield from dense_placement(run, BY_KEY, rng, key)))
        yield


def _busyness(ticks: Ticks) -> Floats:
    load = ticks.time.sum(axis=0) / ticks.machines
    return load / load.max()


def _job_keys(ticks: Ticks, goal: Goal, objective: Objective) -> Iterator[Floats]:
    weight = np.maximum(goal.weight, 1e-9)
    for emphasis in (4, 0, 16):
        # A job's work in terms of how long it holds up the busy centers.
        share = _busyness(ticks) ** emphasis
        work = ticks.time @ (share / ticks.machines) / share.sum()
        if not goal.is_sum:
            yield goal.due - ticks.time.sum(axis=1) * emphasis / 16
            continue
        if objective.uses_dues:
            for patience in (1, 0.25):
                yield work / weight * len(work) * np.mean(weight) + patience * goal.due
        yield work / weight
    if objective is Objective.WEIGHTED_TARDINESS:
        yield goal.due.astype(np.float64)
