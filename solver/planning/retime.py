"""Carries a schedule over to an edited shop: what did not change keeps its order, and the rest finds room."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.base.errors import InputError
from solver.model.base.names import matched
from solver.model.base.ticks import NEVER, Int64s
from solver.model.rules.fitting import earliest_fit, readable, work_on
from solver.model.rules.lengths import works
from solver.model.rules.precedence import ordered_pairs
from solver.model.rules.tables import Rules
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective, goal_value
from solver.planning.gaps import into_gaps

Marks = NDArray[np.bool_]

# Finding gaps for more operations than this would hold up the window. They keep their turn instead.
_MOST_INSERTED = 12_000
_MOST_INSERTED_UNDER_RULES = 3000
# Up to so many, the gaps are also handed out in other orders.
_FEW_INSERTED = 500


def same_problem(first: Instance, second: Instance) -> bool:
    """Whether the shops differ at most in their names and their clock."""
    return first is second or (
        first.fields() == second.fields() and all(field.means_same(first, second) for field in first.fields())
    )


def retime(
    schedule: Schedule, shop: Instance, objective: Objective = Objective.MAKESPAN, *, transposed: bool = False
) -> Schedule | None:
    """A schedule of `shop` in which the operations that the edit did not touch keep their order and machines.

    New operations go into gaps. One that has lost its place or its machine, or whose center has gained a
    machine, goes into a gap or pushes in, as is better for `objective`. One that takes longer, or could come
    sooner, moves only for a gain. None where the shops have no operation in common, or a pin would be missed.
    """
    if schedule.instance is shop:
        return schedule
    if not transposed and same_problem(schedule.instance, shop) and shop.operation_count:
        return Schedule.from_order(shop, schedule.order, schedule.machine)
    old_op = _old_ops(schedule.instance, shop, transposed)
    if (old_op < 0).all():
        return None
    edit = _Edit(schedule, shop, old_op, transposed)
    goal = (Objective.MAKESPAN if objective.why_not(shop) else objective).goal(shop)
    best, best_rank = None, (NEVER, 0.0)
    for attempt in edit.attempts():
        with suppress(InputError):
            found = edit.schedule(attempt)
            value = goal_value(goal, found.completion)
            rank = (value, np.inf if attempt.needs_gain else found.completion.sum(dtype=float))
            if rank < best_rank:
                best, best_rank = found, rank
    return best


def _old_ops(old: Instance, shop: Instance, transposed: bool) -> Int64s:
    """Each operation's number before the edit, or -1."""
    if transposed:
        return old.ticks.op_at[shop.ticks.center, shop.ticks.job]
    jobs, centers = matched(old.job_names, shop.job_names), matched(old.center_names, shop.center_names)
    # The added row and column are what index -1 finds.
    op_at = np.pad(old.ticks.op_at, (0, 1), constant_values=-1)
    return op_at[np.array(jobs)[shop.ticks.job], np.array(centers)[shop.ticks.center]]


class _Attempt(NamedTuple):
    time: NDArray[np.float64]  # gives the order
    machine: Int64s
    to_insert: Marks  # these go into gaps
    needs_gain: bool = False  # in the objective itself, and not only in the jobs' ends


class _Edit:
    """What an edit did to each operation of the new shop. Times are in that shop's ticks."""

    def __init__(self, schedule: Schedule, shop: Instance, old_op: Int64s, transposed: bool) -> None:
        self._shop, old, ticks, rules = shop, schedule.instance, shop.ticks, shop.rules
        kept, self._free = old_op >= 0, rules.is_free
        scale = float(old.tick / shop.tick)
        self._time = np.where(kept, schedule.start[old_op] * scale, np.inf)
        machine = schedule.machine[old_op]
        self._machine = np.where(kept & (machine < ticks.machines[ticks.center]), machine, -1)
        self._new = ~kept
        # The jobs begin evenly spread over the machines, and go round the centers from there.
        self._turn = (
            ticks.first_machine[ticks.center] / ticks.machine_count - ticks.job / ticks.job_count
        ) % 1
        self._widened = self._displaced = self._may_gain = np.zeros_like(kept)
        # With another clock the numbers mean something else, and only their order carries over.
        if transposed or old.clock != shop.clock:
            return
        self._time = np.where(self._free, self._time, rules.record.start)
        # Rounded down, since a time may lie between two ticks of the new shop, but no rule's edge does.
        self._start = np.floor(np.where(kept, self._time + 1e-6, 0)).astype(np.int64)
        kept = kept & self._free
        self._widened = kept & (ticks.machines[ticks.center] > old.ticks.machines[schedule.center[old_op]])
        self._displaced = kept & self._lost_their_place()
        machine_id = ticks.first_machine[ticks.center] + np.maximum(self._machine, 0)
        longer = works(rules, np.arange(len(kept)), machine_id) > schedule.work[old_op] * scale + 1e-6
        release = schedule.release[schedule.job[old_op]]
        sooner = kept & (schedule.start[old_op] == release) & (rules.earliest < release * scale - 1e-6)
        self._may_gain = kept & (longer | np.isin(ticks.job, ticks.job[sooner]))

    def attempts(self) -> Iterator[_Attempt]:
        """Those that move less come first, and win a tie."""
        pushed = self._pushed_in() if self._displaced.any() else self._time
        yield _Attempt(pushed, self._machine, self._new)
        if self._widened.any():
            yield _Attempt(pushed, np.where(self._widened, -1, self._machine), self._new)
        to_insert = (self._new | self._displaced | self._widened) & self._free
        if (to_insert & ~self._new).any():
            yield _Attempt(self._time, self._machine, to_insert)
        if 1 < to_insert.sum() <= _FEW_INSERTED:
            for choosing in (self._turn, -self._shop.ticks.duration):
                yield _Attempt(np.where(to_insert, choosing, self._time), self._machine, to_insert)
        if (late := self._late_for_pins()).any():
            yield _Attempt(
                np.where(late, self._shop.rules.earliest, pushed), self._machine, self._new & ~late
            )
        if (self._may_gain & ~to_insert).any():
            yield _Attempt(self._time, self._machine, to_insert | self._may_gain, needs_gain=True)

    def schedule(self, attempt: _Attempt) -> Schedule:
        shop, machine = self._shop, attempt.machine
        order = np.lexsort((self._turn, attempt.time))
        to_insert = attempt.to_insert & self._free
        for before, after in ordered_pairs(shop) if to_insert.any() else ():
            to_insert[after[to_insert[before] & self._free[after]]] = True
        if 0 < to_insert.sum() <= (_MOST_INSERTED_UNDER_RULES if shop.has_rules else _MOST_INSERTED):
            order, machine = into_gaps(shop, order, machine, to_insert)
        return Schedule.from_order(shop, order, machine)

    def _late_for_pins(self) -> Marks:
        """All that must precede a pin, in the jobs where some of it no longer does."""
        ticks, deadline = self._shop.ticks, self._shop.rules.deadline
        late = (deadline < NEVER) & (self._time + ticks.duration > deadline)
        return (deadline < NEVER) & np.isin(ticks.job, ticks.job[late])

    def _lost_their_place(self) -> Marks:
        shop, time = self._shop, self._time
        lost = (self._machine < 0) | (self._start < shop.rules.earliest)
        if shop.has_rules:
            rules = readable(shop.rules)
            for op in np.flatnonzero(~lost & self._free).tolist():
                start = int(self._start[op])
                lost[op] = self._fit(rules, op, start)[0] != start
            for before, after in ordered_pairs(shop):
                lost[after[(time[after] < time[before]) & ~self._new[before]]] = True
        return lost

    def _pushed_in(self) -> NDArray[np.float64]:
        """A job that lost a place goes on in its order from when it can, so that nobody waits for it."""
        shop, time, rules = self._shop, self._time.copy(), readable(self._shop.rules)
        for job in np.unique(shop.ticks.job[self._displaced]).tolist():
            ready = 0
            for op in sorted(shop.ops_of(job), key=time.__getitem__):
                if self._free[op] and not self._new[op] and (ready or self._displaced[op]):
                    start, ready = self._fit(rules, op, max(ready, int(self._start[op])))
                    time[op] = max(time[op], start)
        return time

    def _fit(self, rules: Rules, op: int, ready: int) -> tuple[int, int]:
        """Its start and end on its old machine, were it alone. With that machine gone, its start is -1."""
        machine = int(self._machine[op])
        machine_id = int(self._shop.ticks.first_machine[self._shop.ticks.center[op]]) + machine
        if machine < 0 or not work_on(rules, op, machine_id):
            return -1, max(ready, rules.earliest[op]) + rules.operations.duration[op]
        return earliest_fit(rules, op, machine_id, ready)[:2]
