"""The best bound that costs next to nothing. Every search starts from it."""

from solver.bounds.load import earliest_completions, load_bound
from solver.model.instance import Instance
from solver.model.objective import Objective, goal_value


def quick_bound(shop: Instance, objective: Objective) -> int:
    bound = goal_value(objective.goal(shop), earliest_completions(shop.ticks))
    return max(bound, load_bound(shop.ticks)) if objective is Objective.MAKESPAN else bound
