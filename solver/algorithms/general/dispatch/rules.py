"""The priority rules, as keys for the dense dispatcher. The lowest key goes first."""

from collections.abc import Callable, Generator

import numpy as np

from solver.kernels.dense import dense_schedule
from solver.kernels.priority import BY_KEY, FIRST_COME, LEAST_LEFT, LTRP, RANDOM
from solver.kernels.random import Rng
from solver.model.base.ticks import Floats, Placement
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective

RULE_FOR_GOAL = {
    Objective.MAKESPAN: "ltrp",
    Objective.TOTAL_COMPLETION: "ect",
    Objective.WEIGHTED_COMPLETION: "wect",
    Objective.WEIGHTED_TARDINESS: "wect",
    Objective.MAX_LATENESS: "edd",
}


def rule_placement(shop: Instance, rule: str, rng: Rng) -> Generator[None, None, Placement]:
    """For a shop without rules, and one of `RULES`: `placement = yield from rule_placement(...)`."""
    kind, key = priorities(shop, rule)
    return dense_schedule(shop.ticks, kind, rng, key)


def priorities(shop: Instance, rule: str) -> tuple[int, Floats | None]:
    kind, key = _RULES[rule]
    return kind, key(shop) if key else None


def _time(shop: Instance) -> Floats:
    return shop.ticks.duration.astype(np.float64)


def _per_weight(shop: Instance, amount: Floats | float) -> Floats:
    """Infinite for a job of no weight, which so comes last."""
    with np.errstate(divide="ignore"):
        return amount / np.array(shop.weight_ticks, np.float64)[shop.ticks.job]


def _due(shop: Instance) -> Floats:
    return np.array([np.inf if due is None else due for due in shop.due_ticks], np.float64)[shop.ticks.job]


_RULES: dict[str, tuple[int, Callable[[Instance], Floats] | None]] = {
    "ltrp": (LTRP, None),
    "random": (RANDOM, None),
    "fcfs": (FIRST_COME, None),
    "spt": (BY_KEY, _time),
    "wspt": (BY_KEY, lambda shop: _per_weight(shop, _time(shop))),
    "lpt": (BY_KEY, lambda shop: -_time(shop)),
    "ect": (LEAST_LEFT, lambda shop: np.ones(shop.operation_count)),
    "wect": (LEAST_LEFT, lambda shop: _per_weight(shop, 1.0)),
    "edd": (BY_KEY, _due),
}
