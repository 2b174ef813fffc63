"""A rank matrix that a constructive method has filled only in part: finishing it, and showing it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.search.run import Run

MOST_LISTED = 20  # partial schedules of a wide beam, for someone who is watching


def completed_starts(shop: Instance, rank: NDArray[np.int64]) -> NDArray[np.int64]:
    """Starts for one rank per operation. Those of rank 0 come last, by the diagonals of the matrix."""
    ticks = shop.ticks
    diagonal = (ticks.job - ticks.center) % max(ticks.time.shape)
    full = np.where(rank > 0, rank, rank.max() + 1 + diagonal)
    return Schedule.from_order(shop, np.argsort(full, kind="stable")).placement.start


def show_ranks(run: Run, rank: NDArray[np.int64], caption: str, **details: Any) -> None:
    start, pending = completed_starts(run.shop, rank), np.flatnonzero(rank == 0)
    run.show(start, caption=caption, building=True, pending=pending, **details)
