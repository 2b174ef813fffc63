"""Which jobs can have a say in a goal's value."""

import numpy as np
from numpy.typing import NDArray

from solver.model.base.ticks import Goal
from solver.model.shop.instance import Instance


def deciding_jobs(shop: Instance, goal: Goal) -> NDArray[np.bool_]:
    """The value is the same wherever the others end, in any left-shifted schedule.

    A sum counts only lateness above zero. The largest lateness may be that of a job which is never late.
    """
    least_lateness = 0 if goal.is_sum else -int(goal.due.min())
    return (goal.weight > 0) & (shop.horizon - goal.due > least_lateness)
