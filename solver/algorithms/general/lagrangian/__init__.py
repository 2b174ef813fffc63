"""Tolls on the machines' time, for the sum goals: a bound, a proof on small shops, and a search.

They are parts of `auto`, not methods of their own.
"""

import numpy as np

from solver.bounds.load import load_bound
from solver.model.shop.features import WITH_RULES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective

# Of the operations that no rule puts in order, on the mean of a job. Its routes double with each.
_MAX_UNORDERED = 9
_MAX_BRANCHED_OPERATIONS = 150
_MAX_MACHINES = 500
# A cell of time must be short beside an operation, and there can be only so many cells.
_MAX_OPERATIONS_IN_A_ROW = 1000


def suits(shop: Instance, objective: Objective) -> bool:
    ticks = shop.ticks
    if not objective.is_sum or shop.unsupported_features(WITH_RULES) or ticks.machine_count > _MAX_MACHINES:
        return False
    ordered = (
        shop.rules.operations.precedes.any(axis=1).sum(axis=1)[shop.rules.operations.order_of].mean()
        if shop.has_rules
        else 0
    )
    unordered = shop.operation_count / np.count_nonzero(np.diff(ticks.first_op)) - ordered / 2
    return bool(
        unordered <= _MAX_UNORDERED and load_bound(ticks) <= _MAX_OPERATIONS_IN_A_ROW * ticks.duration.mean()
    )


def branches(shop: Instance) -> bool:
    """Whether the shop is small enough for branching to close its gap."""
    return shop.operation_count <= _MAX_BRANCHED_OPERATIONS
