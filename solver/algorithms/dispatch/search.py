"""Runs one dispatching rule."""

from solver.algorithms.dispatch import DispatchParams
from solver.algorithms.kernels.dense import LTRP, RANDOM, dense_schedule
from solver.algorithms.kernels.random import new_rng
from solver.search.run import Run, Slices


def search(run: Run, params: DispatchParams) -> Slices:
    rule = LTRP if params.rule == "ltrp" else RANDOM
    placement = yield from dense_schedule(run.shop.ticks, rule, new_rng(run.seed))
    run.count(1)
    run.offer(*placement)
