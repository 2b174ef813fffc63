"""Moving one operation by hand.

The operation is dropped at a point in time. In its job and on its machine it then follows everything that is
at least half done by then. All other operations keep their order. Since one order of all operations, that of
their midpoints, contains the order of every job and machine, no move can make a cycle.
A drop that the order rules forbid lands as near as they allow.
"""

import math
from typing import NamedTuple

import numpy as np

from solver.model.base.errors import InputError
from solver.model.base.numbers import count_of
from solver.model.base.ticks import NEVER
from solver.model.rules.fitting import must_precede, work_on
from solver.model.rules.lengths import ends
from solver.model.rules.wording import Wording
from solver.model.schedule.schedule import Schedule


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
    middle = schedule.start + schedule.end
    before = middle <= 2 * time
    if shop.has_rules:
        _check_allowed(schedule, op, machine)
        own = schedule.job == schedule.job[op]
        ahead = schedule.history | (own & must_precede(shop.rules, schedule.op, op))
        behind = own & must_precede(shop.rules, op, schedule.op) & ~schedule.history
        before = (before & (middle < middle[behind].min(initial=NEVER))) | ahead
        before |= middle <= middle[ahead & own & ~schedule.history].max(initial=-1)
    before[op] = False

    def last(among: np.ndarray) -> int:
        ops = np.flatnonzero(before & among)
        return int(ops[schedule.end[ops].argmax()]) if len(ops) else -1

    on_machine = schedule.machine_id == shop.ticks.first_machine[center] + machine
    return Move(op, machine, last(on_machine), last(shop.ticks.job == shop.ticks.job[op]))


def is_idle(schedule: Schedule, op: int, machine: int, start: float) -> bool:
    """Whether that machine of its center would be free for `op` from then on, in ticks, and can take it."""
    shop = schedule.instance
    machine_id = shop.machines_of(schedule.center[op])[machine]
    if not work_on(shop.rules, op, machine_id):
        return False
    end = ends(shop.rules, *(np.array([value]) for value in (op, machine_id, math.ceil(start - 1e-6))))[0]
    in_the_way = (schedule.machine_id == machine_id) & (schedule.start < end) & (schedule.end > start + 1e-6)
    in_the_way[op] = False
    return not in_the_way.any()


def _check_allowed(schedule: Schedule, op: int, machine: int) -> None:
    shop, words = schedule.instance, Wording(schedule)
    if schedule.pinned[op]:
        raise InputError(f"{words.place(op)} {'has begun' if schedule.history[op] else 'is pinned'}.")
    if not work_on(shop.rules, op, shop.machines_of(schedule.center[op])[machine]):
        raise InputError(f"{shop.machine_name(schedule.center[op], machine)} cannot take {words.job(op)}.")


def apply_move(schedule: Schedule, move: Move) -> Schedule:
    """The schedule after a move that `move_to` gave for it, with everything as early as it can be.

    Raises InputError if a job would then be late for a pin.
    """
    # Four times the midpoints, which leaves an odd number free just after each of them.
    rank = 2 * (schedule.placement.start + schedule.end)
    # History comes first whatever its rank, and one that is still under way would drag the operation along.
    preds = [pred for pred in (move.machine_pred, move.job_pred) if pred >= 0 and not schedule.history[pred]]
    rank[move.op] = 1 + rank[preds].max(initial=0)
    machine = schedule.placement.machine.copy()
    machine[move.op] = move.machine
    return Schedule.from_order(schedule.instance, np.argsort(rank, kind="stable"), machine)
