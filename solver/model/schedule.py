"""A schedule: always feasible and left-shifted, so that it has a critical path."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solver.model.check import Operation, violations
from solver.model.errors import InputError
from solver.model.instance import Instance
from solver.model.numbers import Number
from solver.model.objective import Objective, completions, goal_value
from solver.model.ticks import Placement, Ticks, frozen

_FAULTS_QUOTED = 5


class Links(NamedTuple):
    """The neighbours of each operation in its job and on its machine; -1 where there is none."""

    job_pred: NDArray[np.int64]
    job_succ: NDArray[np.int64]
    machine_pred: NDArray[np.int64]
    machine_succ: NDArray[np.int64]


class Schedule:
    """An immutable schedule of `instance`.

    The constructor refuses infeasible operations, and moves the others as early as their order allows.
    """

    instance: Instance
    # In ticks, by the shop's operation numbers. Not part of the public API.
    placement: Placement

    def __init__(self, instance: Instance, operations: Iterable[Operation]) -> None:
        listed = [Operation(*operation) for operation in operations]
        if faults := violations(instance, listed):
            more = len(faults) - _FAULTS_QUOTED
            quoted = " ".join(faults[:_FAULTS_QUOTED]) + (f" And {more} more." if more > 0 else "")
            raise InputError(f"The schedule is not feasible. {quoted}")
        listed.sort()
        order = np.argsort([operation.start for operation in listed], kind="stable")
        self._adopt(instance, _decode(instance.ticks, order, [operation.machine for operation in listed]))

    @staticmethod
    def from_order(shop: Instance, order: ArrayLike, machine: ArrayLike | None = None) -> "Schedule":
        """Start the operations in this order, each as early as those before it allow.

        Where `machine` is None or -1, an operation takes the machine of its center that is free first.
        """
        machines = np.full(shop.operation_count, -1) if machine is None else machine
        return object.__new__(Schedule)._adopt(shop, _decode(shop.ticks, order, machines))

    @staticmethod
    def from_placement(shop: Instance, placement: Placement) -> "Schedule":
        """Check what a search produced, and left-shift it. Raises RuntimeError if it is not feasible."""
        ticks = shop.ticks
        start, machine = (np.array(array, np.int64) for array in placement)
        if (
            start.shape != ticks.job.shape
            or not ((machine >= 0) & (machine < ticks.machines[ticks.center])).all()
        ):
            raise RuntimeError("The search left an operation without a machine.")
        schedule = object.__new__(Schedule)._adopt(shop, Placement(start, machine))
        end = np.append(schedule.end, 0)
        links = schedule.links
        earliest = np.maximum.reduce([end[links.job_pred], end[links.machine_pred], ticks.release[ticks.job]])
        if (start < earliest).any():
            raise RuntimeError("The search produced a schedule in which operations overlap.")
        return Schedule.from_order(shop, schedule.order, machine) if (start > earliest).any() else schedule

    def _adopt(self, shop: Instance, placement: Placement) -> "Schedule":
        vars(self).update(instance=shop, placement=Placement(*map(frozen, placement)))
        return self

    @cached_property
    def operations(self) -> tuple[Operation, ...]:
        """By job, then by center."""
        shop = self.instance
        start, end = shop.array_to_user(self.placement.start), shop.array_to_user(self.end)
        columns = (shop.ticks.job, shop.ticks.center, self.placement.machine, start, end)
        return tuple(map(Operation._make, zip(*(column.tolist() for column in columns), strict=True)))

    @property
    def makespan(self) -> Number:
        return self.instance.to_user(self.completion.max())

    def value(self, objective: str = "makespan") -> Number:
        chosen = Objective.named(objective)
        if reason := chosen.why_not(self.instance):
            raise InputError(reason)
        return chosen.to_user(self.instance, goal_value(chosen.goal(self.instance), self.completion))

    @cached_property
    def end(self) -> NDArray[np.int64]:
        return frozen(self.placement.start + self.instance.ticks.duration)

    @cached_property
    def completion(self) -> NDArray[np.int64]:
        return frozen(completions(self.instance.ticks, self.placement.start))

    @cached_property
    def machine_id(self) -> NDArray[np.int64]:
        """Each operation's machine, numbered through all centers."""
        ticks = self.instance.ticks
        return frozen(ticks.first_machine[ticks.center] + self.placement.machine)

    @cached_property
    def order(self) -> NDArray[np.int64]:
        """The operations by start, which is a topological order."""
        return frozen(np.argsort(self.placement.start, kind="stable"))

    @cached_property
    def links(self) -> Links:
        return Links(*_chains(self.order, self.instance.ticks.job), *_chains(self.order, self.machine_id))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Schedule cannot be changed.")

    def __reduce__(self) -> tuple[Any, ...]:
        return Schedule.from_placement, (self.instance, self.placement)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Schedule):
            return NotImplemented
        return self.instance == other.instance and all(map(np.array_equal, self.placement, other.placement))

    def __hash__(self) -> int:
        return hash(self.placement.start.tobytes())

    def __repr__(self) -> str:
        return f"<Schedule of {self.instance.operation_count} operations, makespan {self.makespan}>"


def _decode(ticks: Ticks, order: ArrayLike, machines: ArrayLike) -> Placement:
    job, center, duration = ticks.job.tolist(), ticks.center.tolist(), ticks.duration.tolist()
    machine = np.asarray(machines, np.int64).tolist()
    job_free = ticks.release.tolist()
    center_free = [[0] * count for count in ticks.machines.tolist()]
    start = [0] * len(job)
    for op in np.asarray(order, np.int64).tolist():
        free = center_free[center[op]]
        if machine[op] < 0:
            machine[op] = free.index(min(free))
        start[op] = max(job_free[job[op]], free[machine[op]])
        job_free[job[op]] = free[machine[op]] = start[op] + duration[op]
    return Placement(np.array(start, np.int64), np.array(machine, np.int64))


def _chains(
    order: NDArray[np.int64], owner: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Predecessors and successors among the operations that have the same owner."""
    # The limits keep jobs and machines within 16 bits, for which numpy sorts in linear time.
    grouped = order[np.argsort(owner[order].astype(np.uint16), kind="stable")]
    same = owner[grouped[1:]] == owner[grouped[:-1]]
    earlier, later = grouped[:-1][same], grouped[1:][same]
    pred, succ = np.full(len(order), -1), np.full(len(order), -1)
    pred[later], succ[earlier] = earlier, later
    return frozen(pred), frozen(succ)
