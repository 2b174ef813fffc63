"""Builds an optimal schedule for two machines. Two jobs are the same problem with the roles exchanged."""

import numpy as np
from numpy.typing import NDArray

from solver.model.schedule.schedule import Schedule
from solver.search.params import NoParams
from solver.search.run import Run, Slices


def search(run: Run, params: NoParams) -> Slices:
    ticks = run.shop.ticks
    ops = ticks.op_at[np.ix_(ticks.time.any(axis=1), ticks.time.any(axis=0))]
    if ops.shape[1] > 2:
        ops = ops.T
    ops = np.pad(ops, ((0, 0), (0, 2 - ops.shape[1])), constant_values=-1)
    order = ops.ravel()[two_machine_order(np.append(ticks.duration, 0)[ops])]
    run.count(1)
    run.offer(*Schedule.from_order(run.shop, order[order >= 0]).placement)
    yield


def two_machine_order(times: NDArray[np.int64]) -> NDArray[np.int64]:
    """The cells of a jobs x 2 matrix, numbered row by row, in an order that meets the load bound.

    The pivot is the job whose shorter operation is longest. That operation is the last on its machine, and
    the pivot's other one is the first on the second machine. All other jobs go from the first machine to
    the second, led by those that are no longer on the first than on the second.
    """
    pivot = int(times.min(axis=1).argmax())
    first = int(times[pivot].argmin())
    second = 1 - first
    jobs = np.argsort(times[:, first] > times[:, second], kind="stable")
    others = 2 * jobs[jobs != pivot, np.newaxis] + (first, second)
    return np.concatenate(([2 * pivot + second], others.ravel(), [2 * pivot + first]))
