"""The load bound on the makespan: no job and no center can be done sooner than its own work allows."""

import numpy as np
from numpy.typing import NDArray

from solver.model.base.ticks import Ticks


def earliest_completions(ticks: Ticks) -> NDArray[np.int64]:
    """When each job would end if it never waited; 0 for a job with no operations."""
    total = ticks.time.sum(axis=1)
    return np.where(total > 0, ticks.release + total, 0)


def center_loads(ticks: Ticks) -> NDArray[np.int64]:
    """Each center's work per machine, rounded up."""
    return -(-ticks.time.sum(axis=0) // ticks.machines)


def load_bound(ticks: Ticks) -> int:
    return int(max(earliest_completions(ticks).max(), center_loads(ticks).max()))
