"""The best bound that costs next to nothing. Every search starts from it."""

from solver.bounds.centers import packing_bound, staggered_bound, window_bound
from solver.bounds.flow import total_completion_bound
from solver.bounds.load import earliest_completions, load_bound
from solver.bounds.queues import queue_bound
from solver.model.features import VALUES, WITHOUT_RULES
from solver.model.instance import Instance
from solver.model.objective import Objective, goal_value

# The features under which the bounds below are known to hold.
VALID_UNDER = WITHOUT_RULES


def quick_bound(shop: Instance, objective: Objective) -> int:
    ticks, goal = shop.ticks, objective.goal(shop)
    if shop.beyond(VALID_UNDER):
        # Whatever the rule, no job ends before time zero.
        return goal_value(goal, 0 * ticks.release)
    if objective is Objective.MAKESPAN and not shop.beyond(VALUES):
        return load_bound(ticks)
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
