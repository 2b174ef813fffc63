"""Rank matrices (Bräsel, Tautenhahn and Werner), to and from schedules."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solver.model.base.errors import InputError
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance


def rank_matrix(schedule: Schedule) -> NDArray[np.int64]:
    """Jobs x centers: how many operations the longest chain up to each one holds; 0 where it is skipped."""
    ticks = schedule.instance.ticks
    job_pred, machine_pred = schedule.links.job_pred.tolist(), schedule.links.machine_pred.tolist()
    rank = [0] * (len(job_pred) + 1)
    for op in schedule.order.tolist():
        rank[op] = 1 + max(rank[job_pred[op]], rank[machine_pred[op]])
    matrix = np.zeros(ticks.time.shape, np.int64)
    matrix[ticks.job, ticks.center] = rank[:-1]
    return matrix


def schedule_from_ranks(shop: Instance, ranks: ArrayLike) -> Schedule:
    """The schedule in which each job and each center takes its operations by rising rank."""
    ticks = shop.ticks
    matrix = np.asarray(ranks)
    if matrix.shape != ticks.time.shape:
        raise InputError(f"The rank matrix must have {shop.job_count} rows of {shop.center_count} ranks.")
    rank = matrix[ticks.job, ticks.center]
    for owner, names, capacity in (
        (ticks.job, shop.job_names, (1,) * shop.job_count),
        (ticks.center, shop.center_names, shop.machines),
    ):
        pairs, counts = np.unique(np.column_stack((owner, rank)), axis=0, return_counts=True)
        for index, repeated in pairs[counts > np.array(capacity)[pairs[:, 0]]]:
            raise InputError(f"The rank matrix gives {names[index]} rank {repeated} too often.")
    return Schedule.from_order(shop, np.argsort(rank, kind="stable"))
