"""The last word of `auto`: among the schedules of equal value, one that a planner would choose."""

from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective

GAP_FILLER = "solver.algorithms.general.tidy.gaps"
_WAITING_SECONDS, _WAITING_SHARE = 1.0, 0.1


def minds_waiting(shop: Instance, objective: Objective) -> bool:
    """Whether jobs arrive and wait, and the goal leaves open for how long."""
    settled = objective is Objective.TOTAL_COMPLETION or (
        objective is Objective.WEIGHTED_COMPLETION and all(shop.weights)
    )
    return (shop.has_releases or shop.start_time is not None) and not settled


def waiting_seconds(shop: Instance, objective: Objective, time_limit: float, left: float = 0.0) -> float:
    """The time that is kept for lessening the waiting, or more if the search has `left` some."""
    if not minds_waiting(shop, objective):
        return 0.0
    return min(_WAITING_SECONDS, max(_WAITING_SHARE * time_limit, left))
