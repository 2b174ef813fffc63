"""The shop: which job needs which center for how long."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import NDArray

from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.numbers import Number, count_of, plain
from solver.model.base.ticks import Ticks, frozen
from solver.model.rules import rows as rule_rows
from solver.model.rules.check import check_pins
from solver.model.rules.compiling import horizon_under, rules_of
from solver.model.rules.fitting import Rules
from solver.model.rules.underway import pins_underway
from solver.model.shop import entries
from solver.model.shop.fields import Colours, Each, Field, Holds, Names, Single, Title
from solver.model.shop.frames import plain_arguments
from solver.model.shop.rule_fields import Hours, MachineNames, PastHours, Pins, Rows, Walking
from solver.model.shop.times import Times, in_grains, rows_of
from solver.model.time.clock import Clock
from solver.model.time.daytime import DAY

if TYPE_CHECKING:
    from solver.model.schedule.schedule import Schedule

JOB, CENTER, MOMENT, LENGTH = Holds.JOB, Holds.CENTER, Holds.MOMENT, Holds.LENGTH


def _of_clock(label: str) -> Single[str | None]:
    return Single(label, lambda value, name, shop: shop.clock.arguments()[name], changes_problem=False)


class Instance:
    """An immutable open shop. Each field below is a keyword argument and an attribute.

    `times` has a row per job and a column per center; 0 or None means that the job skips that center.
    `machines` counts the identical machines of each center. `releases`, `dues` and `weights` are per job,
    and None in them means none. Numbers may have three decimals. With a `start_time` such as "8:00",
    releases and dues may be clock times. `name` is only a title, and plays no part in equality.
    The rules, from `order` on, are described in docs/rules.md.
    """

    # They are read in this order, so a field may depend on those above it.
    name = Title()
    job_names = Names(JOB)
    job_colours = Colours()  # the window's, and not part of the public API
    center_names = Names(CENTER)
    machines = Each(CENTER, "parallel machines", "machines", entries.machine_count, blank=1)
    times = Times("unequal machines")
    releases = Each(JOB, "release times", "release time", entries.moment, blank=0, holds=MOMENT)
    dues: Each[Number | None] = Each(
        JOB, "due times", "due time", entries.any_moment, blank=None, holds=MOMENT
    )
    weights = Each(JOB, "weights", "weight", entries.weight, blank=1)
    time_unit = _of_clock("time unit")
    start_time = _of_clock("start time")
    start_date = _of_clock("start date")
    machine_names = MachineNames()
    order = Rows("order rules", *rule_rows.PAIR, check=rule_rows.check_pair)
    job_order = Rows(
        "order rules for single jobs", rule_rows.JOB_PART, *rule_rows.PAIR, check=rule_rows.check_pair
    )
    walking = Walking("walking times")
    cleaning = Each(CENTER, "cleaning times", "cleaning", entries.length, blank=0, holds=LENGTH)
    closed = Rows("closed times", *rule_rows.WHERE, *rule_rows.SPAN, check=rule_rows.check_span)
    hours = Hours("opening hours", *rule_rows.WHERE, *rule_rows.OPENING, check=rule_rows.check_opening)
    pausable = Each(CENTER, "pausable work", "pausable", entries.flag, blank=False)
    away = Rows("absences", rule_rows.JOB_PART, *rule_rows.SPAN, check=rule_rows.check_span)
    pins = Pins("pins", *rule_rows.PIN, check=rule_rows.check_pin)
    now = Single("present time", entries.optional_moment, MOMENT)
    past_hours = PastHours("past opening hours", *hours.parts, rule_rows.UNTIL, check=rule_rows.check_opening)

    job_count: int
    center_count: int
    # The exact form that the solver works on. Not part of the public API.
    clock: Clock
    unequal_times: dict[tuple[int, int], tuple[Number, ...]]  # by job and center
    tick: Fraction
    ticks: Ticks
    due_ticks: tuple[int | None, ...]
    weight_tick: Fraction
    weight_ticks: tuple[int, ...]

    def __init__(self, times: Any, machines: Iterable[int] | None = None, **fields: Any) -> None:
        if unknown := fields.keys() - {field.name for field in self.fields()}:
            raise TypeError(f"Instance() got an unexpected keyword argument {min(unknown)!r}")
        given = plain_arguments({**fields, "times": times, "machines": machines}, self.fields())
        cells = given["times"] = rows_of(given["times"])
        clock = Clock.checked(given.get("time_unit"), given.get("start_time"), given.get("start_date"))
        vars(self).update(job_count=len(cells), center_count=len(cells[0]), clock=clock, unequal_times={})
        for field in self.fields():
            vars(self)[field.name] = field.read(given.get(field.name), self)
        if self.now and clock.date and clock.wall_seconds(self.now) >= 7 * DAY:
            vars(self)["clock"] = Clock(clock.unit, clock.start, clock.date, always_dated=True)
        if (count := sum(self.machines)) > limits.MAX_MACHINES:
            raise InputError(f"The shop has {count:,} machines; the limit is {limits.MAX_MACHINES:,}.")
        self._count_in_ticks()
        if self.pins:
            check_pins(self)

    def _count_in_ticks(self) -> None:
        grain, timed = self.clock.grain, dict.fromkeys((Instance.times, *self.features))
        unit = math.gcd(*(time for field in timed for time in field.grains(self))) or grain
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
        latest = self.horizon + max(abs(due or 0) for due in self.due_ticks)
        if latest * max(sum(self.weight_ticks), self.job_count) > limits.MAX_OBJECTIVE_TICKS:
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

    def beyond(self, handled: Iterable[Field[Any]]) -> tuple[Field[Any], ...]:
        """The features that are not among these. Whatever names only these must leave such a shop alone."""
        known = set(handled)
        return tuple(field for field in self.features if field not in known)

    @property
    def operation_count(self) -> int:
        return len(self.ticks.job)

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
    def horizon(self) -> int:
        """In ticks: no left-shifted schedule ends later."""
        if self.has_rules:
            return horizon_under(self, self.rules)
        return int(self.ticks.release.max()) + int(self.ticks.duration.sum())

    @cached_property
    def has_rules(self) -> bool:
        """Whether an operation needs more than that its job, and any machine of its center, are free."""
        return bool(self.beyond((Instance.machines, Instance.releases, Instance.dues, Instance.weights)))

    @cached_property
    def rules(self) -> Rules:
        return rules_of(self)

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

    def arguments(self) -> dict[str, Any]:
        """The keywords that make this shop again. Blank fields are left out."""
        return {field.name: field.argument(self) for field in (Instance.times, *self.used_fields)}

    def replace(self, **changes: Any) -> Self:
        """A copy with some of the constructor's arguments changed."""
        return type(self)(**{**self.arguments(), **changes})

    def underway(self, schedule: "Schedule", now: object) -> Self:
        """A copy with that `now`, in which all that `schedule` starts earlier is pinned.

        The schedule may be from before an edit. An operation that the edit removed is dropped, and one that
        now lies before its job's release did not happen.
        """
        if not hasattr(schedule, "operations"):
            raise InputError(f"schedule: expected a Schedule, not {type(schedule).__name__}.")
        moment = entries.any_moment(now, "now", self)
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
        return _from_arguments, (self.arguments(),)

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


def _from_arguments(arguments: dict[str, Any]) -> Instance:
    return Instance(**arguments)


def ticks_of(time: NDArray[np.int64], machines: Sequence[int], release: NDArray[np.int64]) -> Ticks:
    job, center = np.nonzero(time)
    op_at = np.full(time.shape, -1)
    op_at[job, center] = np.arange(len(job))
    first_op = np.concatenate(([0], np.cumsum(np.count_nonzero(time, axis=1))))
    first_machine = np.concatenate(([0], np.cumsum(machines)))
    arrays = (time, op_at, job, center, time[job, center], first_op, machines, first_machine, release)
    fixed: list[Any] = [frozen(np.array(array, np.int64, order="C")) for array in arrays]
    return Ticks._make([*fixed, len(time), sum(machines)])
