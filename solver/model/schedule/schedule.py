"""A schedule: always complete, feasible and left-shifted, so that it has a critical path."""

from collections.abc import Iterable
from enum import IntEnum
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solver.model.base.errors import InputError
from solver.model.base.numbers import Number
from solver.model.base.ticks import NEVER, Int64s, Placement, frozen
from solver.model.rules.check import checked, faults
from solver.model.rules.fitting import must_precede
from solver.model.rules.opening import closed_spans
from solver.model.rules.remaining import absences
from solver.model.rules.timetable import Operation, Timetable
from solver.model.schedule.lateness import late_for_pin
from solver.model.schedule.timing import placed, timed
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective, goal_value

_FAULTS_QUOTED = 5


class Reason(IntEnum):
    """What an operation waited for last. Where several agree, the first of these is given."""

    PIN = 0
    AWAY = 1  # its job to come back
    CLOSED = 2  # its machine to open, for long enough
    JOB = 3  # the operation before it in its job, and the walk from there
    MACHINE = 4  # the one before it on its machine, and the cleaning
    RELEASE = 5  # its job's release, or time zero
    NOW = 6


class Schedule(Timetable):
    """An immutable schedule of `instance`.

    The constructor refuses infeasible operations, and moves the others as early as their order allows.

    Views read the columns below and those of `Timetable`, and compute no times of their own. All are in
    ticks, and by the numbers that index `operations`. They are not part of the public API.
    """

    instance: Instance

    def __init__(self, instance: Instance, operations: Iterable[Operation]) -> None:
        table, found = checked(instance, (Operation(*operation) for operation in operations))
        if found:
            more = len(found) - _FAULTS_QUOTED
            quoted = " ".join(found[:_FAULTS_QUOTED]) + (f" And {more} more." if more > 0 else "")
            raise InputError(f"The schedule is not feasible. {quoted}")
        vars(self).update(vars(Schedule.from_order(instance, table.order, table.machine)))

    @staticmethod
    def from_order(shop: Instance, order: ArrayLike, machine: ArrayLike | None = None) -> "Schedule":
        """Start the operations in this order, each as early as those before it allow.

        Where `machine` is None or -1, an operation takes the machine of its center that is free first.
        Raises InputError if the order would make a job late for a pin.
        """
        ops = np.asarray(order, np.int64)
        if len(ops) != shop.operation_count or not np.bincount(ops, minlength=len(ops))[: len(ops)].all():
            raise InputError(f"An order must hold each of the {shop.operation_count} operations once.")
        table = timed(shop, ops, np.full(len(ops), -1) if machine is None else machine)
        if late := late_for_pin(table):
            raise late
        if fault := next(faults(table), None):
            raise InputError(fault)
        return _adopt(table)

    @staticmethod
    def from_placement(shop: Instance, placement: Placement) -> "Schedule":
        """Check what a search produced, and left-shift it. Raises RuntimeError if it is not feasible."""
        ticks = shop.ticks
        start, machine = map(np.asarray, placement)
        if (
            start.shape != ticks.job.shape
            or not ((machine >= 0) & (machine < ticks.machines[ticks.center])).all()
        ):
            raise RuntimeError("The search left an operation without a machine.")
        table = placed(shop, placement)
        if fault := next(faults(table), None):
            raise RuntimeError(f"The search produced a schedule that is not feasible. {fault}")
        return (
            Schedule.from_order(shop, table.order, machine) if (start > table.ready).any() else _adopt(table)
        )

    def rows(self) -> list[dict[str, Any]]:
        """A dict per operation, by start, with names for indices: ready for `pandas.DataFrame`."""
        clock, columns = self.instance.clock, self.named_columns()
        if clock.start is not None:
            for name, times in (("starts_at", columns["start"]), ("ends_at", columns["end"])):
                columns[name] = [clock.datetime_at(time) or clock.stamp(time) for time in times]
        return [{name: column[op] for name, column in columns.items()} for op in self.order.tolist()]

    def named_columns(self) -> dict[str, list[Any]]:
        """An entry per operation, in the order of `operations`."""
        shop = self.instance
        places = list(zip(self.center.tolist(), self.machine.tolist(), strict=True))
        machines = {place: shop.machine_name(*place) for place in set(places)}
        times = {"start": self.start, "end": self.end, "duration": self.work, "wait": self.wait}
        return {
            "job": [shop.job_names[job] for job in self.job.tolist()],
            "center": [shop.center_names[center] for center, _ in places],
            "machine": [machines[place] for place in places],
            **{name: shop.array_to_user(ticks).tolist() for name, ticks in times.items()},
        }

    @property
    def makespan(self) -> Number:
        return self.instance.to_user(self.completion.max())

    def value(self, objective: str = "makespan") -> Number:
        chosen = Objective.named(objective)
        if reason := chosen.why_not(self.instance):
            raise InputError(reason)
        return chosen.to_user(self.instance, goal_value(chosen.goal(self.instance), self.completion))

    @cached_property
    def placement(self) -> Placement:
        """As searches take and give it."""
        return Placement(self.start, self.machine)

    @cached_property
    def reason(self) -> Int64s:
        """Why each operation starts when it does, as a `Reason`."""
        after_job = (self.links.job_pred >= 0) & (self.job_ready == self.ready)
        after_machine = (self.links.machine_pred >= 0) & (self.machine_ready == self.ready)
        later = self.start > self.ready
        back = np.zeros_like(later)
        for job, spans in self.absences.items():
            own = self.instance.ops_of(job)
            back[own] = np.isin(self.start[own], [end for _, end in spans])
        released = self.ready == self.release[self.job]
        reasons = [self.pinned, later & back, later, after_job, after_machine, released]
        return frozen(np.select(reasons, list(Reason)[:-1], Reason.NOW))

    @cached_property
    def wait(self) -> Int64s:
        """How long each operation's job waits for it, while the shop is open and the job is not away."""
        since = np.minimum(np.maximum(self.job_ready, self.release[self.job]), self.start)
        whole_shop = np.full_like(since, -1)
        wait = self.open_between(whole_shop, since, self.start)
        for job, spans in self.absences.items():
            own = self.instance.ops_of(job)
            for span in spans:
                away = (np.clip(edge, since[own], self.start[own]) for edge in span)
                wait[own] -= self.open_between(whole_shop[own], *away)
        return frozen(wait)

    @cached_property
    def idle(self) -> Int64s:
        """How long each operation's machine stands open, clean and idle before it."""
        return frozen(
            self.open_between(self.machine_id, np.minimum(self.machine_ready, self.start), self.start)
        )

    @cached_property
    def walk(self) -> Int64s:
        """How long each operation's job takes to get there from the one before."""
        pred = self.links.job_pred
        return frozen(np.where((pred >= 0) & ~self.history, self.job_ready - self.end[pred], 0))

    @cached_property
    def cleaning(self) -> Int64s:
        """How long each operation's machine is cleaned after it."""
        return frozen(self.instance.resources.least_transition[self.machine_id])

    @property
    def now(self) -> int | None:
        return None if self.instance.now is None else self.instance.rules.now

    @cached_property
    def calendar(self) -> Int64s:
        """Per resource: a number that those share which close together. The last is the whole shop's."""
        return self.instance.resources.calendar

    def closed_spans(self, machine_id: int, begin: int, end: int, most: int = 5000) -> Int64s:
        """Two rows: when the machine closes and opens again. Empty where that happens over `most` times."""
        return closed_spans(self.instance.resources.calendars, self.calendar[machine_id], begin, end, most)

    def was_open_before(self, op: int) -> bool:
        """Whether the operation's machine is open right up to its start."""
        start = int(self.start[op])
        return not self.closed_spans(self.machine_id[op], start - 1, start).size

    def must_precede(self, op: int, later: int) -> bool:
        """Whether an order rule binds these two operations of one job."""
        return self.instance.has_rules and bool(must_precede(self.instance.rules, op, later))

    def worked_spans(self, op: int) -> list[tuple[int, int]]:
        """One, or for work that pauses several."""
        start, end = int(self.start[op]), int(self.end[op])
        if end - start == self.work[op]:
            return [(start, end)]
        edges = [start, *self.closed_spans(self.machine_id[op], start, end).T.ravel().tolist(), end]
        return [span for span in zip(edges[::2], edges[1::2], strict=True) if span[0] < span[1]]

    @cached_property
    def absences(self) -> dict[int, list[tuple[int, int]]]:
        return absences(self.instance)

    @property
    def release(self) -> Int64s:
        """Per job."""
        return self.instance.ticks.release

    @cached_property
    def due(self) -> Int64s:
        """Per job; NEVER for one with no due time or no operation."""
        due = np.array([NEVER if due is None else due for due in self.instance.due_ticks], np.int64)
        return frozen(np.where(self.completion > 0, due, NEVER))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Schedule cannot be changed.")

    def __reduce__(self) -> tuple[Any, ...]:
        return Schedule.from_placement, (self.instance, self.placement)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Schedule):
            return NotImplemented
        return self.instance == other.instance and all(map(np.array_equal, self.placement, other.placement))

    def __hash__(self) -> int:
        return hash(self.start.tobytes())

    def __repr__(self) -> str:
        return f"<Schedule of {self.instance.operation_count} operations, makespan {self.makespan}>"


def _adopt(table: Timetable) -> Schedule:
    """With all that the check has already worked out."""
    schedule = object.__new__(Schedule)
    vars(schedule).update(vars(table))
    return schedule
