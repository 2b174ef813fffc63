"""Runs one dispatching rule."""

from solver.algorithms.dispatch import DispatchParams
from solver.algorithms.dispatch.rules import RULE_FOR_GOAL, rule_placement
from solver.kernels.random import new_rng
from solver.search.run import Run, Slices


def search(run: Run, params: DispatchParams) -> Slices:
    rule = RULE_FOR_GOAL[run.objective] if params.rule == "by-goal" else params.rule
    placement = yield from rule_placement(run.shop, rule, new_rng(run.seed))
    run.count(1)
    run.offer(*placement)
