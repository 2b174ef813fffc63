"""The shop: which job needs which center for how long."""

import datetime
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache, cached_property, partial
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.numbers import Number, count_of
from solver.model.base.ticks import Ticks, frozen
from solver.model.rules.check import check_pins
from solver.model.rules.compiling import check_that_all_fit, horizon_of, operations_of, resources_of
from solver.model.rules.remaining import record_of, remaining_shop
from solver.model.rules.rows import Absence, Closure, Holds, JobOrder, Opening, Order, PastOpening, Pin
from solver.model.rules.shop_data import ShopData
from solver.model.rules.tables import Operations, Resources, Rules
from solver.model.rules.timetable import Timetable
from solver.model.rules.underway import pins_underway
from solver.model.shop import entries
from solver.model.shop.fields import Colours, Each, Field, Names, Single, Title
from solver.model.shop.frames import plain_arguments
from solver.model.shop.rule_fields import Hours, MachineNames, PastHours, Pins, Rows, Walking
from solver.model.shop.times import Times, in_grains, rows_of
from solver.model.time.clock import Clock
from solver.model.time.daytime import DAY

JOB, CENTER, MOMENT, LENGTH = Holds.JOB, Holds.CENTER, Holds.MOMENT, Holds.LENGTH
Length = Number | datetime.timedelta
Moment = Length | str | datetime.time | datetime.date
RuleRows = Iterable[Iterable[Any]]


class Instance(ShopData):
    """An immutable open shop. Each argument is also an attribute. Bad input raises `InputError`.

    Numbers may have three decimals. A moment is a number or, with a `start_time`, a time such as "8:20".
    In a rule, a job, center or machine is given by its name or its index, and None stands for all.

    times: a row per job and a column per center. 0 or None skips that center; a list has a time per machine.
    machines: per center, how many work in parallel.
    name, job_names, center_names, machine_names: a title, which plays no part in equality, and unique names.
    releases, dues, weights: per job. None is no release, no due time, and a weight of 1.
    time_unit: "seconds", "minutes", "hours" or "days".
    start_time, start_date: the time of day and the date of time zero.
    order, job_order: rows of (before, after), and of (job, before, after).
    walking: the time that a job needs between centers, as one number or a table.
    cleaning, pausable: per center, the time between operations, and whether work may pause while closed.
    closed: rows of (center, machine, start, end).
    hours: rows of (center, machine, days, opens, closes), such as (None, None, "Mon-Fri", "8:00", "16:00").
    away: rows of (job, start, end).
    pins: rows of (job, center, machine, start). Those before `now` are history.
    now: the earliest start of all that is not pinned.
    past_hours: rows of `hours`, each with the moment until which it held.
    """

    # They are read in this order, so a field may depend on those above it.
    name = Title("title", changes_problem=False)
    job_names = Names(JOB)
    job_colours = Colours("colours", changes_problem=False)  # the window's, and not part of the public API
    center_names = Names(CENTER)
    machines = Each(CENTER, "parallel machines", "machines", entries.machine_count, blank=1)
    times = Times("unequal machines")
    releases = Each(JOB, "release times", "release time", entries.moment, blank=0, holds=MOMENT)
    dues: Each[Number | None] = Each(JOB, "due times", "due time", entries.due_time, blank=None, holds=MOMENT)
    weights = Each(JOB, "weights", "weight", entries.weight, blank=1)
    time_unit = Field[str | None]("time unit", changes_problem=False)
    start_time = Field[str | None]("start time", changes_problem=False)
    start_date = Field[str | None]("start date", changes_problem=False)
    machine_names = MachineNames()
    order = Rows("order rules", Order)
    job_order = Rows("order rules for single jobs", JobOrder)
    walking = Walking("walking times")
    cleaning = Each(CENTER, "cleaning times", "cleaning", entries.length, blank=0, holds=LENGTH)
    closed = Rows("closed times", Closure)
    hours = Hours("opening hours", Opening)
    pausable = Each(CENTER, "pausable work", "pausable", entries.flag, blank=False)
    away = Rows("absences", Absence)
    pins = Pins("pins", Pin)
    now = Single("present time", entries.moment, MOMENT)
    past_hours = PastHours("past opening hours", PastOpening)

    # Not part of the public API.
    due_ticks: tuple[int | None, ...]
    weight_tick: Fraction
    weight_ticks: tuple[int, ...]

    def __init__(
        self,
        times: Any,
        machines: Iterable[int] | None = None,
        *,
        name: str = "",
        job_names: Iterable[str] | None = None,
        job_colours: Iterable[int] | None = None,
        center_names: Iterable[str] | None = None,
        releases: Iterable[Moment | None] | None = None,
        dues: Iterable[Moment | None] | None = None,
        weights: Iterable[Number | None] | None = None,
        time_unit: str | None = None,
        start_time: str | datetime.time | None = None,
        start_date: str | datetime.date | None = None,
        machine_names: Iterable[Iterable[str | None] | None] | None = None,
        order: RuleRows | None = None,
        job_order: RuleRows | None = None,
        walking: Length | Iterable[Iterable[Length | None]] | None = None,
        cleaning: Iterable[Length | None] | None = None,
        closed: RuleRows | None = None,
        hours: RuleRows | None = None,
        pausable: Iterable[bool] | None = None,
        away: RuleRows | None = None,
        pins: RuleRows | None = None,
        now: Moment | None = None,
        past_hours: RuleRows | None = None,
    ) -> None:
        self._read(locals())

    def _read(self, arguments: dict[str, Any], tick: int = 0) -> None:
        given = plain_arguments(arguments, self.fields())
        cells = given["times"] = rows_of(given["times"])
        clock = Clock.checked(given.get("time_unit"), given.get("start_time"), given.get("start_date"))
        vars(self).update(job_count=len(cells), center_count=len(cells[0]), clock=clock, unequal_times={})
        given |= clock.arguments()
        for field in self.fields():
            vars(self)[field.name] = field.read(given.get(field.name), self)
        if self.now and clock.date and clock.wall_seconds(self.now) >= 7 * DAY:
            vars(self)["clock"] = Clock(clock.unit, clock.start, clock.date, always_dated=True)
        if (count := sum(self.machines)) > limits.MAX_MACHINES:
            raise InputError(f"The shop has {count:,} machines; the limit is {limits.MAX_MACHINES:,}.")
        self._count_in_ticks(tick)
        if self.pins:
            check_pins(self)

    def _count_in_ticks(self, tick: int) -> None:
        grain, timed = self.clock.grain, dict.fromkeys((Instance.times, *self.features))
        unit = tick or math.gcd(*(time for field in timed for time in field.grains(self))) or grain
        weights = [round(weight * 1000) for weight in self.weights]
        weight_unit = math.gcd(*weights) or 1000
        release = in_grains(np.array(self.releases), grain) // unit
        vars(self).update(
            tick=Fraction(unit, grain),
            ticks=ticks_of(in_grains(self.times, grain) // unit, self.machines, release),
            due_ticks=tuple(None if due is None else round(due * grain) // unit for due in self.dues),
            weight_tick=Fraction(weight_unit, 1000),
            weight_ticks=tuple(weight // weight_unit for weight in weights),
        )
        plain = (Instance.machines, Instance.releases, Instance.dues, Instance.weights)
        vars(self)["has_rules"] = bool(self.unsupported_features(plain))
        vars(self)["horizon"] = horizon_of(self)
        latest = self.horizon + max(abs(due or 0) for due in self.due_ticks)
        # No goal is added up in a tick that was asked for, which only serves to check a schedule.
        terms = 1 if tick else max(sum(self.weight_ticks), self.job_count)
        if latest * terms > limits.MAX_OBJECTIVE_TICKS:
            raise InputError(
                "The times and weights are too large to be added up exactly. "
                "Use a larger time unit, or fewer decimals."
            )

    @classmethod
    @cache
    def fields(cls) -> tuple[Field[Any], ...]:
        declared = (value for owner in reversed(cls.__mro__) for value in vars(owner).values())
        return tuple(value for value in declared if isinstance(value, Field))

    @cached_property
    def used_fields(self) -> tuple[Field[Any], ...]:
        """Those that are not blank."""
        return tuple(field for field in self.fields() if field.is_used(self))

    @cached_property
    def contents(self) -> tuple[Field[Any], ...]:
        """What a file must hold to give this shop again."""
        return tuple(field for field in self.used_fields if field.is_content)

    @cached_property
    def features(self) -> tuple[Field[Any], ...]:
        """What makes this more than a textbook open shop."""
        return tuple(field for field in self.used_fields if field.changes_problem)

    def unsupported_features(self, handled: Iterable[Field[Any]]) -> tuple[Field[Any], ...]:
        """The features that are not among these. Whatever names only these must leave such a shop alone."""
        known = set(handled)
        return tuple(field for field in self.features if field not in known)

    @property
    def has_parallel_machines(self) -> bool:
        return Instance.machines in self.features

    @property
    def has_releases(self) -> bool:
        return Instance.releases in self.features

    @property
    def has_dues(self) -> bool:
        return Instance.dues in self.features

    @property
    def has_weights(self) -> bool:
        return Instance.weights in self.features

    @cached_property
    def is_proportionate(self) -> bool:
        """Whether every job has the same times, as in a PMOSP shop."""
        return not self.unequal_times and bool((self.ticks.time == self.ticks.time[0]).all())

    @cached_property
    def operation_table(self) -> Operations:
        return operations_of(self)

    @cached_property
    def resources(self) -> Resources:
        return resources_of(self)

    @cached_property
    def rules(self) -> Rules:
        """The remaining shop, with the pins as its record."""
        now = self.to_ticks(self.now or 0)
        rules = remaining_shop(self, record_of(self, now), now)
        check_that_all_fit(self, rules)
        return rules

    @cached_property
    def machine_times(self) -> tuple[tuple[tuple[Number, ...], ...], ...]:
        """By job, center and machine. 0 where that machine cannot take the job, or the job skips it."""
        return tuple(
            tuple(
                self.unequal_times.get((job, center)) or (time,) * self.machines[center]
                for center, time in enumerate(row)
            )
            for job, row in enumerate(self.times.tolist())
        )

    def arguments(self) -> dict[str, Any]:
        """The keywords that make this shop again. Blank fields are left out."""
        return {field.name: field.argument(self) for field in (Instance.times, *self.used_fields)}

    def replace(self, **changes: Any) -> Self:
        """A copy with some of the constructor's arguments changed."""
        return type(self)(**{**self.arguments(), **changes})

    def with_tick(self, grains: int) -> Self:
        """An equal shop that counts in ticks of so many grains, which must divide its own tick."""
        finer = object.__new__(type(self))
        finer._read(self.arguments(), grains)
        return finer

    def underway(self, schedule: Timetable, now: object) -> Self:
        """A copy with that `now`, in which all that `schedule` starts earlier is pinned.

        The schedule may be from before an edit. An operation that the edit removed is dropped, and one that
        now lies before its job's release did not happen.
        """
        if not hasattr(schedule, "operations"):
            raise InputError(f"schedule: expected a Schedule, not {type(schedule).__name__}.")
        moment = entries.moment(now, "now", self)
        return self.replace(now=moment, pins=pins_underway(self, schedule, moment))

    def transposed(self) -> "Instance":
        """Jobs become centers. Only the times, the names and the clock have a place after that."""
        return Instance(
            self.times.T,
            job_names=self.center_names if Instance.center_names in self.used_fields else None,
            center_names=self.job_names if Instance.job_names in self.used_fields else None,
            name=self.name,
            **self.clock.arguments(),
        )

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("An Instance cannot be changed; use replace().")

    def __reduce__(self) -> tuple[Any, ...]:
        # Unpickled arrays are writable, which kernels would refuse: build the shop again instead.
        return partial(Instance, **self.arguments()), ()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        return self is other or (
            self.fields() == other.fields()
            and all(field.same(self, other) for field in self.fields() if field.is_content)
        )

    def __hash__(self) -> int:
        return hash((self.ticks.time.tobytes(), self.machines))

    def __repr__(self) -> str:
        title = f"{self.name}: " if self.name else ""
        return f"<Instance {title}{count_of(self.job_count, 'job')}, {count_of(self.center_count, 'center')}>"


def ticks_of(time: NDArray[np.int64], machines: Sequence[int], release: NDArray[np.int64]) -> Ticks:
    job, center = np.nonzero(time)
    op_at = np.full(time.shape, -1)
    op_at[job, center] = np.arange(len(job))
    first_op = np.concatenate(([0], np.cumsum(np.count_nonzero(time, axis=1))))
    first_machine = np.concatenate(([0], np.cumsum(machines)))
    arrays = (time, op_at, job, center, time[job, center], first_op, machines, first_machine, release)
    fixed: list[Any] = [frozen(np.array(array, np.int64, order="C")) for array in arrays]
    return Ticks._make([*fixed, len(time), sum(machines)])
