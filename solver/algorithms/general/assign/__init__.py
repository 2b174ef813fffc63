"""Assigns the work to unequal machines, leaving the order aside. It is a part of `auto`.

No schedule is shorter than its heaviest machine or its longest job, and in an open shop one that short nearly
always exists. So the best assignment gives a strong bound, and a good one leads to a good schedule.
"""

from solver.model.shop.features import LAGS, ORDER, WITHOUT_RULES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective

_HANDLES = WITHOUT_RULES | ORDER | LAGS | {Instance.times}
_MAX_CELLS = 1_000_000


def suits(shop: Instance, objective: Objective) -> bool:
    small = shop.operation_count * max(shop.machines) <= _MAX_CELLS
    return (
        objective is Objective.MAKESPAN
        and bool(shop.unequal_times)
        and small
        and not shop.unsupported_features(_HANDLES)
    )
