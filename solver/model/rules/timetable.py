"""Operations in time, and who follows whom. Unlike a `Schedule`, a timetable need not be feasible."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.base.numbers import Number
from solver.model.base.ticks import Int64s, frozen
from solver.model.rules.fitting import transition
from solver.model.rules.lengths import works
from solver.model.rules.opening import open_times
from solver.model.rules.shop_data import ShopData
from solver.model.rules.tables import JOB, MACHINE


class Operation(NamedTuple):
    """One visit of a job to a machine. Indices count from 0, the machine within its center."""

    job: int
    center: int
    machine: int
    start: Number
    end: Number


class Links(NamedTuple):
    """The neighbours of each operation in its job and on its machine; -1 where there is none."""

    job_pred: Int64s
    job_succ: Int64s
    machine_pred: Int64s
    machine_succ: Int64s


class Timetable:
    """Columns with an entry per operation. Times are in ticks."""

    instance: ShopData
    job: Int64s
    center: Int64s
    machine: Int64s
    start: Int64s
    end: Int64s

    def __init__(self, shop: ShopData, *columns: Int64s) -> None:
        named = zip(("job", "center", "machine", "start", "end"), map(frozen, columns), strict=True)
        vars(self).update(named, instance=shop)

    @cached_property
    def operations(self) -> tuple[Operation, ...]:
        """By job, then by center."""
        start, end = map(self.instance.array_to_user, (self.start, self.end))
        columns = (self.job, self.center, self.machine, start, end)
        return tuple(map(Operation._make, zip(*(column.tolist() for column in columns), strict=True)))

    @cached_property
    def machine_id(self) -> Int64s:
        """Each operation's machine, numbered through all centers."""
        return frozen(self.instance.ticks.first_machine[self.center] + self.machine)

    @cached_property
    def order(self) -> Int64s:
        """The operations by start, which in a schedule is a topological order."""
        return frozen(np.argsort(self.start, kind="stable"))

    @cached_property
    def links(self) -> Links:
        return Links(*_chains(self.order, self.job), *_chains(self.order, self.machine_id))

    @cached_property
    def op(self) -> Int64s:
        """Each operation's number in the shop."""
        return frozen(self.instance.ticks.op_at[self.job, self.center])

    @cached_property
    def work(self) -> Int64s:
        """Each operation's processing time on its machine, in ticks. One that pauses lasts longer."""
        shop = self.instance
        return frozen(
            works(shop.rules, self.op, self.machine_id) if shop.has_rules else shop.ticks.duration[self.op]
        )

    @cached_property
    def pinned(self) -> NDArray[np.bool_]:
        shop = self.instance
        return frozen(~shop.rules.is_free[self.op] if shop.pins else np.zeros(len(self.job), bool))

    @cached_property
    def history(self) -> NDArray[np.bool_]:
        """Which operations are pinned before now."""
        return frozen(self.instance.rules.has_begun[self.op]) if self.instance.pins else self.pinned

    @cached_property
    def job_ready(self) -> Int64s:
        """When each operation's job has walked to it from the one before. 0 for a job's first."""
        return self._ready_after(self.links.job_pred, JOB)

    @cached_property
    def machine_ready(self) -> Int64s:
        """When each operation's machine is clean after the one before. 0 for a machine's first."""
        return self._ready_after(self.links.machine_pred, MACHINE)

    def _ready_after(self, pred: Int64s, role: int) -> Int64s:
        ready = np.append(self.end, 0)[pred]
        if self.instance.has_rules:
            ready += transition(self.instance.rules, role, np.append(self.op, -1)[pred], self.op)
        return frozen(ready)

    @cached_property
    def ready(self) -> Int64s:
        """When all that precedes each operation lets it start. Only closed time or absence puts it off."""
        shop = self.instance
        release = shop.ticks.release[self.job]
        earliest = np.maximum(release, shop.rules.now) if shop.now else release
        ready = np.maximum(np.maximum(self.job_ready, self.machine_ready), earliest)
        return frozen(np.where(self.pinned, self.start, ready) if shop.pins else ready)

    @cached_property
    def completion(self) -> Int64s:
        """Per job; 0 for one with no operation."""
        completion = np.zeros(self.instance.job_count, np.int64)
        np.maximum.at(completion, self.job, self.end)
        return frozen(completion)

    @cached_property
    def open_work(self) -> tuple[Int64s, NDArray[np.bool_]]:
        """For how long its machine is open during each operation, and whether it is at both ends."""
        shop, resources = self.instance, self.instance.resources
        if not (shop.closed or shop.hours):
            return self.end - self.start, np.ones(len(self.job), bool)
        edges = np.array([self.start, self.start + 1, self.end - 1, self.end])
        until = open_times(resources.calendars, resources.calendar[self.machine_id], edges)
        return until[3] - until[0], (until[1] > until[0]) & (until[3] > until[2])

    def open_between(self, machine_id: Int64s, begin: Int64s, end: Int64s) -> Int64s:
        """For how long each machine is open. An id of -1 stands for the shop as a whole."""
        if not self.instance.has_rules:
            return end - begin
        calendars, which = self.instance.resources.calendars, self.instance.resources.calendar[machine_id]
        return open_times(calendars, which, end) - open_times(calendars, which, begin)


def _chains(order: Int64s, owner: Int64s) -> tuple[Int64s, Int64s]:
    """Predecessors and successors among the operations that have the same owner."""
    # The limits keep jobs and machines within 16 bits, for which numpy sorts in linear time.
    grouped = order[np.argsort(owner[order].astype(np.uint16), kind="stable")]
    same = owner[grouped[1:]] == owner[grouped[:-1]]
    earlier, later = grouped[:-1][same], grouped[1:][same]
    pred, succ = np.full(len(order), -1), np.full(len(order), -1)
    pred[later], succ[earlier] = earlier, later
    return frozen(pred), frozen(succ)
