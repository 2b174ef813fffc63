"""Which jobs and centers set the quick bound on the makespan, each by its own work alone."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.bounds.centers import packing_bound, staggered_bound, window_bound
from solver.bounds.load import center_loads, earliest_completions
from solver.bounds.quick import quick_bound
from solver.model.base.numbers import Number
from solver.model.base.ticks import Goal, Ticks
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective


class BoundSetters(NamedTuple):
    bound: Number
    jobs: NDArray[np.bool_]
    centers: NDArray[np.bool_]


def bound_setters(shop: Instance) -> BoundSetters:
    """None is marked where the bound comes from several together, or from a rule."""
    ticks = shop.ticks
    bound = quick_bound(shop, Objective.MAKESPAN) if shop.operation_count else 0
    jobs, centers = earliest_completions(ticks) == bound, center_loads(ticks) == bound
    if bound and (shop.has_parallel_machines or shop.has_releases):
        centers[_reaching(ticks, Objective.MAKESPAN.goal(shop), np.flatnonzero(~centers), bound)] = True
    return BoundSetters(shop.to_user(bound), jobs & (bound > 0), centers & (bound > 0))


def _reaching(ticks: Ticks, goal: Goal, centers: NDArray[np.int64], bound: int) -> list[int]:
    """These bounds are the largest over single centers, so a group that falls short needs no closer look."""
    if not len(centers):
        return []
    part = ticks._replace(time=ticks.time[:, centers], machines=ticks.machines[centers])
    if max(packing_bound(part), staggered_bound(part, goal), window_bound(part, goal)) < bound:
        return []
    if len(centers) == 1:
        return [int(centers[0])]
    return [center for half in np.array_split(centers, 2) for center in _reaching(ticks, goal, half, bound)]
