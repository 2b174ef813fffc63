"""Carries a schedule over to an edited shop, keeping its order."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from solver.model.instance import Instance
from solver.model.schedule import Schedule
from solver.model.ticks import NEVER


def same_problem(first: Instance, second: Instance) -> bool:
    """Whether the shops differ at most in their names and their clock."""
    return first is second or (
        first.fields() == second.fields() and all(field.means_same(first, second) for field in first.fields())
    )


def retime(schedule: Schedule, shop: Instance, *, transposed: bool = False) -> Schedule | None:
    """A schedule of `shop` in which the operations that it shares with `schedule` keep their order.

    They keep their machines too, where those still exist. New operations come last. None where the two
    shops have no operation in common.
    """
    old = schedule.instance
    if old is shop:
        return schedule
    if transposed:
        old_op_at = old.ticks.op_at.T
    elif same_problem(old, shop):
        old_op_at = old.ticks.op_at
    else:
        jobs, centers = _match(old.job_names, shop.job_names), _match(old.center_names, shop.center_names)
        # The added row and column are what index -1 finds.
        old_op_at = np.pad(old.ticks.op_at, (0, 1), constant_values=-1)[np.ix_(jobs, centers)]
    ticks = shop.ticks
    old_op = old_op_at[ticks.job, ticks.center]
    kept = old_op >= 0
    if not kept.any():
        return None
    start = np.where(kept, schedule.placement.start[old_op], NEVER)
    machine = schedule.placement.machine[old_op]
    machine[~kept | (machine >= ticks.machines[ticks.center])] = -1
    # New operations go along the diagonals of the matrix, so that several new jobs run side by side.
    diagonal = (ticks.center - ticks.job) % max(shop.job_count, shop.center_count)
    return Schedule.from_order(shop, np.lexsort((diagonal, start)), machine)


def _match(old: Sequence[str], new: Sequence[str]) -> NDArray[np.int64]:
    """Each new name's old index, or -1. A new name in the place of one that is gone is a renaming."""
    index = {name: place for place, name in enumerate(old)}
    renamed = {index[name] for name in index.keys() - set(new)}
    return np.array([index.get(name, place if place in renamed else -1) for place, name in enumerate(new)])
