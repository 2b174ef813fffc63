"""The last word of `auto`: among the schedules of equal value, one that a planner would choose."""

from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective

_WAITING_SECONDS, _WAITING_SHARE = 1.0, 0.1


def gap_filler(shop: Instance) -> str:
    return f"solver.algorithms.general.tidy.{'with_rules' if shop.has_rules else 'without_rules'}"


def minds_waiting(shop: Instance, objective: Objective) -> bool:
    """Whether jobs arrive and wait, and the goal leaves open for how long."""
    settled = objective is Objective.TOTAL_COMPLETION or (
        objective is Objective.WEIGHTED_COMPLETION and all(shop.weights)
    )
    return (shop.has_releases or shop.start_time is not None) and not settled


def waiting_seconds(shop: Instance, objective: Objective, time_limit: float, left: float = 0.0) -> float:
    """The time that is kept for lessening the waiting, or more if the search has `left` some."""
    return min(_WAITING_SECONDS, max(_WAITING_SHARE * time_limit, left)) * minds_waiting(shop, objective)
