"""Lagrangian relaxation of the machines' capacity, with a bound, branching and searches.

They are parts of `auto`, not methods of their own.
"""

import numpy as np

from solver.bounds.load import load_bound
from solver.model.shop.features import WITH_RULES
from solver.model.shop.instance import Instance

# Of the operations that no rule puts in order, on the mean of a job. Its routes double with each.
_MAX_UNORDERED = 9
_MAX_BRANCHED_OPERATIONS = 150
_MAX_MACHINES = 500
# A cell of time must be short beside an operation, and there can be only so many cells.
_MAX_OPERATIONS_IN_A_ROW = 1000


def suits(shop: Instance) -> bool:
    ticks = shop.ticks
    if shop.unsupported_features(WITH_RULES) or ticks.machine_count > _MAX_MACHINES:
        return False
    ordered = 0.0
    if shop.has_rules:
        operations = shop.operation_table
        ordered = operations.precedes.any(axis=1).sum(axis=1)[operations.order_of].mean()
    unordered = shop.operation_count / np.count_nonzero(np.diff(ticks.first_op)) - ordered / 2
    return bool(
        unordered <= _MAX_UNORDERED and load_bound(ticks) <= _MAX_OPERATIONS_IN_A_ROW * ticks.duration.mean()
    )


def branches(shop: Instance) -> bool:
    """Whether the shop is small enough for branching to close its gap."""
    return shop.operation_count <= _MAX_BRANCHED_OPERATIONS
