"""A tabu search on critical blocks, with path relinking, for shops whose jobs follow order rules.

The fewer orders a job can take, the less ruin and recreate gains from that freedom, and the more it pays to
move one operation at a time, very fast. It is a part of `auto`, not a method of its own.
"""

from solver.model.shop.features import ORDER, VALUES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective

_HANDLES = VALUES | ORDER | {Instance.releases}
# The tabu list has an entry for each operation and each other job or center.
_MAX_ENTRIES = 5_000_000


def suits(shop: Instance, objective: Objective) -> bool:
    entries = shop.operation_count * (shop.job_count + shop.center_count)
    return (
        shop.has_rules
        and not objective.is_sum
        and not shop.unsupported_features(_HANDLES)
        and entries <= _MAX_ENTRIES
    )
