"""Moving one operation by hand.

The operation is dropped at a point in time. In its job and on its machine it then follows everything that is
at least half done by then. All other operations keep their order. Since one order of all operations, that of
their midpoints, contains the order of every job and machine, no move can make a cycle.
"""

from typing import NamedTuple

import numpy as np

from solver.model.errors import InputError
from solver.model.numbers import count_of
from solver.model.schedule import Schedule


class Move(NamedTuple):
    """Where `op` goes. Drops that have the same effect give equal moves."""

    op: int
    machine: int
    machine_pred: int  # -1 where it goes first
    job_pred: int


def move_to(schedule: Schedule, op: int, time: float, machine: int | None = None) -> Move:
    """The move that drops `op` at `time`, in ticks, on a machine of its center: by default its own."""
    shop = schedule.instance
    center = shop.ticks.center[op]
    if machine is None:
        machine = int(schedule.placement.machine[op])
    elif not 0 <= machine < shop.machines[center]:
        available = count_of(shop.machines[center], "machine")
        raise InputError(
            f"{shop.center_names[center]} has {available}, so there is no machine {machine + 1}."
        )
    before = schedule.placement.start + schedule.end <= 2 * time
    before[op] = False

    def last(among: np.ndarray) -> int:
        ops = np.flatnonzero(before & among)
        return int(ops[schedule.end[ops].argmax()]) if len(ops) else -1

    on_machine = schedule.machine_id == shop.ticks.first_machine[center] + machine
    return Move(op, machine, last(on_machine), last(shop.ticks.job == shop.ticks.job[op]))


def apply_move(schedule: Schedule, move: Move) -> Schedule:
    """The schedule after a move that `move_to` gave for it, with everything as early as it can be."""
    # Four times the midpoints, which leaves an odd number free just after each of them.
    rank = 2 * (schedule.placement.start + schedule.end)
    rank[move.op] = 1 + max(rank[pred] if pred >= 0 else 0 for pred in (move.machine_pred, move.job_pred))
    machine = schedule.placement.machine.copy()
    machine[move.op] = move.machine
    return Schedule.from_order(schedule.instance, np.argsort(rank, kind="stable"), machine)
