"""What the rules need to know of a shop. `Instance` reads these values from its arguments."""

from fractions import Fraction
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from solver.model.base.numbers import Number, plain
from solver.model.base.ticks import Ticks
from solver.model.rules.rows import Absence, Closure, JobOrder, Opening, Order, PastOpening, Pin
from solver.model.rules.tables import Operations, Resources, Rules
from solver.model.time.clock import Clock


class ShopData:
    job_count: int
    center_count: int
    job_names: tuple[str, ...]
    center_names: tuple[str, ...]
    machines: tuple[int, ...]
    machine_names: tuple[tuple[str | None, ...] | None, ...]
    times: NDArray[Any]
    releases: tuple[Number, ...]
    order: tuple[Order, ...]
    job_order: tuple[JobOrder, ...]
    walking: Number | tuple[tuple[Number, ...], ...]
    cleaning: tuple[Number, ...]
    closed: tuple[Closure, ...]
    hours: tuple[Opening, ...]
    pausable: tuple[bool, ...]
    away: tuple[Absence, ...]
    pins: tuple[Pin, ...]
    now: Number | None
    past_hours: tuple[PastOpening, ...]

    # The exact form that the solver works on. Not part of the public API.
    clock: Clock
    unequal_times: dict[tuple[int, int], tuple[Number, ...]]  # by job and center
    tick: Fraction
    ticks: Ticks
    has_rules: bool  # an operation needs more than that its job, and any machine of its center, are free
    horizon: int  # in ticks: no left-shifted schedule ends later

    @property
    def operation_table(self) -> Operations:
        raise NotImplementedError

    @property
    def resources(self) -> Resources:
        raise NotImplementedError

    @property
    def rules(self) -> Rules:
        raise NotImplementedError

    def with_tick(self, grains: int) -> Self:
        raise NotImplementedError

    @property
    def operation_count(self) -> int:
        return len(self.ticks.job)

    @cached_property
    def job_index(self) -> dict[str, int]:
        return {name: job for job, name in enumerate(self.job_names)}

    @cached_property
    def center_index(self) -> dict[str, int]:
        return {name: center for center, name in enumerate(self.center_names)}

    @cached_property
    def machine_index(self) -> list[dict[str, int]]:
        """Per center."""
        return [
            {self.machine_name(center, machine): machine for machine in range(count)}
            for center, count in enumerate(self.machines)
        ]

    def to_ticks(self, time: Number) -> int:
        """One of the shop's own times."""
        return (
            round(time * self.clock.grain) * self.tick.denominator // (self.tick.numerator * self.clock.grain)
        )

    def to_user(self, ticks: int | np.integer) -> Number:
        """A time in the user's own unit."""
        return plain(int(ticks) * self.tick)

    def array_to_user(self, ticks: NDArray[np.int64]) -> NDArray[Any]:
        scaled = ticks * self.tick.numerator
        return scaled if self.tick.denominator == 1 else scaled / self.tick.denominator

    def machine_name(self, center: int, machine: int) -> str:
        """`Lab`, or `Lab #2` where the center has several machines, unless it has a name of its own."""
        if (names := self.machine_names[center]) and (own := names[machine]):
            return own
        name = self.center_names[center]
        return name if self.machines[center] == 1 else f"{name} #{machine + 1}"

    def op_at(self, job: int, center: int) -> int:
        """The number of an operation, or -1 where the job skips the center."""
        return int(self.ticks.op_at[job, center])

    def ops_of(self, job: int) -> range:
        return range(*self.ticks.first_op[job : job + 2])

    def machines_of(self, center: int) -> range:
        """As ids, which count through all centers."""
        return range(*self.ticks.first_machine[center : center + 2])

    def machine_at(self, machine_id: int) -> tuple[int, int]:
        """The center, and the machine within it."""
        center = int(self.ticks.first_machine.searchsorted(machine_id, "right")) - 1
        return center, int(machine_id - self.ticks.first_machine[center])
