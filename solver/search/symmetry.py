"""The one symmetry that the exact searches break."""

from solver.model.shop.features import VALUES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective

_REVERSIBLE = VALUES | {Instance.machines}


def mirror_anchor(shop: Instance, objective: Objective) -> int | None:
    """An operation that may be held to the first half, where a schedule run backwards is as good."""
    if objective is Objective.MAKESPAN and not shop.unsupported_features(_REVERSIBLE):
        return int(shop.ticks.duration.argmax())
    return None
