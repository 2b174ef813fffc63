"""Finishes a rank matrix that a constructive method has filled only in part."""

import numpy as np
from numpy.typing import NDArray

from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance


def completed_starts(shop: Instance, rank: NDArray[np.int64]) -> NDArray[np.int64]:
    """Starts for one rank per operation. Those of rank 0 come last, by the diagonals of the matrix."""
    ticks = shop.ticks
    diagonal = (ticks.job - ticks.center) % max(ticks.time.shape)
    full = np.where(rank > 0, rank, rank.max() + 1 + diagonal)
    return Schedule.from_order(shop, np.argsort(full, kind="stable")).placement.start
