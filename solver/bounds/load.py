"""The load bound on the makespan: no job and no center can be done sooner than its own work allows."""

import numpy as np
from numpy.typing import NDArray

from solver.model.ticks import Ticks


def earliest_completions(shop: Ticks) -> NDArray[np.int64]:
    """When each job would end if it never waited; 0 for a job with no operations."""
    total = shop.time.sum(axis=1)
    return np.where(total > 0, shop.release + total, 0)


def center_loads(shop: Ticks) -> NDArray[np.int64]:
    """Each center's work per machine, rounded up."""
    return -(-shop.time.sum(axis=0) // shop.machines)


def load_bound(shop: Ticks) -> int:
    return int(max(earliest_completions(shop).max(), center_loads(shop).max()))
