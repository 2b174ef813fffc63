"""Runs the best method that suits the shop."""

from solver.algorithms.kernels.dense import LTRP, dense_schedule
from solver.algorithms.kernels.random import new_rng
from solver.algorithms.params import NoParams
from solver.algorithms.tabu import ALGORITHM as TABU
from solver.algorithms.tabu import TabuParams
from solver.algorithms.tabu.search import search as tabu
from solver.search.run import Run, Slices


def search(run: Run, params: NoParams) -> Slices:
    run.fork("dispatch").offer(*(yield from dense_schedule(run.shop.ticks, LTRP, new_rng(run.seed))))
    if not TABU.why_not(run.shop, run.objective):
        yield from tabu(run.fork("tabu"), TabuParams())
