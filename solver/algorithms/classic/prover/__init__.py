"""An exact search with clause learning, for makespan and maximum lateness on single machines.

It decides, for each pair of operations that share a job or a machine, which goes first, and asks whether
everything fits under a cap on the value. It is a part of `auto`, not a method of its own.
"""

from solver.bounds.load import load_bound
from solver.model.rules.precedence import ordered_pairs
from solver.model.shop.features import LAGS, ORDER, VALUES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective

_HANDLES = VALUES | ORDER | LAGS | {Instance.releases}
# Beyond this it finds nothing that ruin and recreate would not find sooner.
_MAX_PAIRS = 10_000
_MAX_FIXED_PAIRS = 30_000
# A literal keeps its bound in 32 bits.
MAX_HORIZON = 2**29


def suits(shop: Instance, objective: Objective) -> bool:
    # Without rules, any dense schedule ends within twice the load bound.
    dense = objective is Objective.MAKESPAN and not shop.has_rules
    horizon = 2 * load_bound(shop.ticks) if dense else shop.horizon
    if objective.is_sum or shop.unsupported_features(_HANDLES) or horizon > MAX_HORIZON:
        return False
    present = shop.ticks.time > 0
    pairs = sum(
        int((counts * (counts - 1)).sum()) // 2 for counts in (present.sum(axis=0), present.sum(axis=1))
    )
    fixed = sum(len(after) for _, after in ordered_pairs(shop)) if shop.has_rules else 0
    return pairs - fixed <= _MAX_PAIRS and fixed <= _MAX_FIXED_PAIRS
