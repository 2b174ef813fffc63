"""The best bound that costs next to nothing. Every search starts from it."""

import numpy as np

from solver.bounds.centers import packing_bound, staggered_bound, window_bound
from solver.bounds.flow import total_completion_bound
from solver.bounds.load import earliest_completions, load_bound
from solver.bounds.queues import queue_bound
from solver.bounds.ruled import RuledBounds, without_rules
from solver.model.base.ticks import Goal, Ticks
from solver.model.shop.features import VALUES, WITH_RULES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective, goal_value


def quick_bound(shop: Instance, objective: Objective) -> int:
    ticks, goal = shop.ticks, objective.goal(shop)
    if shop.unsupported_features(WITH_RULES):
        # Whatever the rule, no job ends before time zero.
        return goal_value(goal, 0 * ticks.release)
    if shop.has_rules:
        return _with_rules(shop, objective, goal)
    if objective is Objective.MAKESPAN and not shop.unsupported_features(VALUES):
        return load_bound(ticks)
    return _without_rules(ticks, objective, goal)


def _without_rules(ticks: Ticks, objective: Objective, goal: Goal) -> int:
    bounds = [goal_value(goal, earliest_completions(ticks))]
    if goal.is_sum:
        bounds.append(queue_bound(ticks, goal))
        if not objective.uses_dues:
            bounds.append(int(goal.weight.min()) * total_completion_bound(ticks))
    else:
        bounds += (window_bound(ticks, goal), staggered_bound(ticks, goal))
        if objective is Objective.MAKESPAN:
            bounds.append(packing_bound(ticks))
    return max(bounds)


def _with_rules(shop: Instance, objective: Objective, goal: Goal) -> int:
    ruled, left = RuledBounds(shop), without_rules(shop)
    bounds = [goal_value(goal, ruled.alone.completion)]
    if not goal.is_sum:
        bounds.append(ruled.of_centers(goal))
    if len(left.job):
        over = np.diff(left.first_op) == 0
        # The bounds without rules count a job that is over as ending at zero.
        settled = goal_value(goal, ruled.alone.completion * over) - goal_value(goal, 0 * goal.due)
        bounds.append(_without_rules(left, objective, goal) + (settled if goal.is_sum else 0))
    return max(bounds)
