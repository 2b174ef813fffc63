"""Runs one dispatching rule."""

from solver.algorithms.general.dispatch import DispatchParams
from solver.algorithms.general.dispatch.dense import dense_placement
from solver.algorithms.general.dispatch.rules import RULE_FOR_GOAL, priorities
from solver.kernels.random import new_rng
from solver.search.run import Run, Slices


def search(run: Run, params: DispatchParams) -> Slices:
    rule = RULE_FOR_GOAL[run.objective] if params.rule == "by-goal" else params.rule
    kind, key = priorities(run.shop, rule)
    placement = yield from dense_placement(run, kind, new_rng(run.seed), key)
    run.count(1)
    run.offer(*placement)
