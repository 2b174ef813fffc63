"""Searches with the dispatcher alone, which is compiled several times sooner than ruin and recreate.

Each try dispatches by the best schedule's starts, with a few jobs moved ahead or back.
"""

import time

import numpy as np

from solver.algorithms.general.dispatch.dense import dense_placement
from solver.algorithms.general.rebuild.first import first_schedule
from solver.kernels.priority import BY_KEY
from solver.kernels.random import new_rng
from solver.search.run import Run, Slices

_JOBS_MOVED, _REACH = 3, 3  # how many on average, and by how many mean operations
# Seconds. The cores are wanted for compiling.
_WORK, _REST = 0.01, 0.04


def search(run: Run, params: object) -> Slices:
    rng, draw, ticks = new_rng(run.seed), np.random.default_rng(run.seed), run.shop.ticks
    yield from first_schedule(run, rng)
    while True:
        until = time.perf_counter() + _WORK
        while time.perf_counter() < until:
            moved = draw.random(ticks.job_count) < _JOBS_MOVED / ticks.job_count
            shift = moved[ticks.job] * draw.normal(0, _REACH * ticks.duration.mean(), len(ticks.job))
            run.offer(*(yield from dense_placement(run, BY_KEY, rng, run.best.start + shift)))
            run.count(1)
        yield
        time.sleep(_REST)
