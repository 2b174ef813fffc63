"""Operations in time, and who follows whom. Unlike a `Schedule`, a timetable need not be feasible."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.instance import Instance
from solver.model.numbers import Number
from solver.model.ticks import frozen

Column = NDArray[np.int64]


class Operation(NamedTuple):
    """One visit of a job to a machine. Indices count from 0, the machine within its center."""

    job: int
    center: int
    machine: int
    start: Number
    end: Number


class Links(NamedTuple):
    """The neighbours of each operation in its job and on its machine; -1 where there is none."""

    job_pred: Column
    job_succ: Column
    machine_pred: Column
    machine_succ: Column


class Timetable:
    """Columns with an entry per operation. Times are in ticks, or in `scale` parts of one."""

    instance: Instance
    job: Column
    center: Column
    machine: Column
    start: Column
    end: Column
    scale: int

    def __init__(self, shop: Instance, *columns: Column, scale: int = 1) -> None:
        named = zip(("job", "center", "machine", "start", "end"), map(frozen, columns), strict=True)
        vars(self).update(named, instance=shop, scale=scale)

    @cached_property
    def machine_id(self) -> Column:
        """Each operation's machine, numbered through all centers."""
        return frozen(self.instance.ticks.first_machine[self.center] + self.machine)

    @cached_property
    def order(self) -> Column:
        """The operations by start, which in a schedule is a topological order."""
        return frozen(np.argsort(self.start, kind="stable"))

    @cached_property
    def links(self) -> Links:
        return Links(*_chains(self.order, self.job), *_chains(self.order, self.machine_id))

    @cached_property
    def job_ready(self) -> Column:
        """When each operation's job is there for it, after the one before. 0 for a job's first."""
        return frozen(np.append(self.end, 0)[self.links.job_pred])

    @cached_property
    def machine_ready(self) -> Column:
        """When each operation's machine is ready for it, after the one before. 0 for a machine's first."""
        return frozen(np.append(self.end, 0)[self.links.machine_pred])

    @cached_property
    def ready(self) -> Column:
        """No operation can start sooner without changing places with another."""
        release = self.scaled(self.instance.ticks.release[self.job])
        return frozen(np.maximum.reduce([self.job_ready, self.machine_ready, release]))

    def scaled(self, ticks: Column) -> Column:
        """Ticks in the units of `start` and `end`."""
        return ticks if self.scale == 1 else ticks.astype(self.start.dtype) * self.scale


def _chains(order: Column, owner: Column) -> tuple[Column, Column]:
    """Predecessors and successors among the operations that have the same owner."""
    # The limits keep jobs and machines within 16 bits, for which numpy sorts in linear time.
    grouped = order[np.argsort(owner[order].astype(np.uint16), kind="stable")]
    same = owner[grouped[1:]] == owner[grouped[:-1]]
    earlier, later = grouped[:-1][same], grouped[1:][same]
    pred, succ = np.full(len(order), -1), np.full(len(order), -1)
    pred[later], succ[earlier] = earlier, later
    return frozen(pred), frozen(succ)
