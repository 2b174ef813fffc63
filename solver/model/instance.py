"""The shop: which job needs which center for how long."""

import datetime
import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.model import limits
from solver.model.clock import Clock, clock_text
from solver.model.errors import InputError
from solver.model.names import checked_names, clean_name, default_names
from solver.model.numbers import FLOAT_NOISE, Number, count_of, from_thousandths, plain, thousandths
from solver.model.ticks import Ticks, frozen

_KEYWORDS = (
    "machines",
    "job_names",
    "center_names",
    "releases",
    "dues",
    "weights",
    "time_unit",
    "start_time",
)


class Instance:
    """An immutable open shop.

    `times` has a row per job and a column per center; 0 or None means that the job skips that center.
    `machines` counts the identical machines of each center. `releases`, `dues` and `weights` are per job,
    and None in them means none. Numbers may have three decimals. With a `start_time` such as "8:00",
    releases and dues may be clock times. `name` is only a title, and plays no part in equality.
    """

    times: NDArray[Any]
    machines: tuple[int, ...]
    job_names: tuple[str, ...]
    center_names: tuple[str, ...]
    releases: tuple[Number, ...]
    dues: tuple[Number | None, ...]
    weights: tuple[Number, ...]
    name: str
    # The exact form that the solver works on. Not part of the public API.
    clock: Clock
    tick: Fraction
    ticks: Ticks
    due_ticks: tuple[int | None, ...]
    weight_tick: Fraction
    weight_ticks: tuple[int, ...]

    def __init__(
        self,
        times: Any,
        machines: Iterable[int] | None = None,
        *,
        job_names: Iterable[str] | None = None,
        center_names: Iterable[str] | None = None,
        releases: Iterable[Number | str | None] | None = None,
        dues: Iterable[Number | str | None] | None = None,
        weights: Iterable[Number | None] | None = None,
        time_unit: str | None = None,
        start_time: str | datetime.time | None = None,
        name: str = "",
    ) -> None:
        rows = _rows(times)
        jobs = _names(job_names, "Job", len(rows))
        centers = _names(center_names, "Center", len(rows[0]))
        clock = Clock.checked(time_unit, start_time)
        counts = _machine_counts(machines, centers)
        time = _matrix(rows, jobs, centers)
        release = [value or 0 for value in _moments(releases, "release", jobs, clock, signed=False)]
        due = _moments(dues, "due", jobs, clock, signed=True)
        weight = [
            1000 if value is None else thousandths(value, f"{job}, weight", limit=limits.MAX_WEIGHT)
            for job, value in zip(jobs, _one_each(weights, "weights", len(jobs), "job"), strict=True)
        ]
        unit = math.gcd(int(np.gcd.reduce(time, axis=None)), *release, *(d or 0 for d in due)) or 1000
        weight_unit = math.gcd(*weight) or 1000
        vars(self).update(
            times=frozen(time / 1000 if (time % 1000).any() else time // 1000),
            machines=counts,
            job_names=jobs,
            center_names=centers,
            releases=tuple(map(from_thousandths, release)),
            dues=tuple(None if d is None else from_thousandths(d) for d in due),
            weights=tuple(map(from_thousandths, weight)),
            name=clean_name(name),
            clock=clock,
            tick=Fraction(unit, 1000),
            ticks=_ticks(time // unit, counts, np.array(release, np.int64) // unit),
            due_ticks=tuple(None if d is None else d // unit for d in due),
            weight_tick=Fraction(weight_unit, 1000),
            weight_ticks=tuple(w // weight_unit for w in weight),
        )
        latest = self.horizon + max(abs(d or 0) for d in self.due_ticks)
        if latest * max(sum(self.weight_ticks), len(jobs)) > limits.MAX_OBJECTIVE_TICKS:
            raise InputError(
                "The times and weights are too large to be added up exactly. "
                "Use a larger time unit, or fewer decimals."
            )

    @property
    def job_count(self) -> int:
        return len(self.job_names)

    @property
    def center_count(self) -> int:
        return len(self.center_names)

    @property
    def operation_count(self) -> int:
        return len(self.ticks.job)

    @property
    def time_unit(self) -> str | None:
        return self.clock.unit

    @property
    def start_time(self) -> str | None:
        return None if self.clock.start is None else clock_text(self.clock.start)

    @property
    def has_parallel_machines(self) -> bool:
        return max(self.machines) > 1

    @property
    def has_releases(self) -> bool:
        return any(self.releases)

    @property
    def has_dues(self) -> bool:
        return any(due is not None for due in self.dues)

    @property
    def has_weights(self) -> bool:
        return any(weight != 1 for weight in self.weights)

    @cached_property
    def is_proportionate(self) -> bool:
        """Whether every job has the same times, as in a PMOSP shop."""
        return bool((self.ticks.time == self.ticks.time[0]).all())

    @cached_property
    def horizon(self) -> int:
        """In ticks: no left-shifted schedule ends later."""
        return int(self.ticks.release.max()) + int(self.ticks.duration.sum())

    def to_user(self, ticks: int | np.integer) -> Number:
        """A time in the user's own unit."""
        return plain(int(ticks) * self.tick)

    def array_to_user(self, ticks: NDArray[np.int64]) -> NDArray[Any]:
        scaled = ticks * self.tick.numerator
        return scaled if self.tick.denominator == 1 else scaled / self.tick.denominator

    def machine_name(self, center: int, machine: int) -> str:
        """`Lab`, or `Lab #2` where the center has several machines."""
        name = self.center_names[center]
        return name if self.machines[center] == 1 else f"{name} #{machine + 1}"

    def replace(self, **changes: Any) -> "Instance":
        """A copy with some of the constructor's arguments changed."""
        return Instance(**{**self._arguments(), **changes})

    def transposed(self) -> "Instance":
        """Jobs become centers. Machine counts, releases, dues and weights have no place after that."""
        named_jobs = self.job_names != default_names("Job", self.job_count)
        named_centers = self.center_names != default_names("Center", self.center_count)
        return Instance(
            self.times.T,
            job_names=self.center_names if named_centers else None,
            center_names=self.job_names if named_jobs else None,
            time_unit=self.time_unit,
            start_time=self.start_time,
            name=self.name,
        )

    def _arguments(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("times", "name", *_KEYWORDS)}

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("An Instance cannot be changed; use replace().")

    def __reduce__(self) -> tuple[Any, ...]:
        # Unpickled arrays are writable, which kernels would refuse: build the shop again instead.
        return _from_arguments, (self._arguments(),)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        return self is other or (
            np.array_equal(self.times, other.times)
            and all(getattr(self, key) == getattr(other, key) for key in _KEYWORDS)
        )

    def __hash__(self) -> int:
        return hash((self.ticks.time.tobytes(), self.machines))

    def __repr__(self) -> str:
        title = f"{self.name}: " if self.name else ""
        return f"<Instance {title}{count_of(self.job_count, 'job')}, {count_of(self.center_count, 'center')}>"


def _from_arguments(arguments: dict[str, Any]) -> Instance:
    return Instance(**arguments)


def _listed(values: Any, place: str) -> list[Any]:
    if not isinstance(values, str | bytes | Mapping):
        try:
            return list(values)
        except TypeError:
            pass
    raise InputError(f"{place}: expected a list, not {values!r:.40}.")


def _one_each(values: Any, place: str, count: int, owner: str) -> list[Any]:
    if values is None:
        return [None] * count
    listed = _listed(values, place)
    if len(listed) != count:
        raise InputError(f"{place}: {count_of(len(listed), 'value')} for {count_of(count, owner)}.")
    return listed


def _rows(times: Any) -> Sequence[Any] | NDArray[Any]:
    if hasattr(times, "__array__"):
        times = np.asarray(times)
        if times.ndim == 2:
            limits.check_size(*times.shape)
            return times
    rows = [_listed(row, f"times, row {number}") for number, row in enumerate(_listed(times, "times"), 1)]
    limits.check_size(len(rows), len(rows[0]) if rows else 0)
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise InputError(f"Row {number} has {count_of(len(row), 'time')}, but row 1 has {len(rows[0])}.")
    return rows


def _names(names: Iterable[str] | None, kind: str, count: int) -> tuple[str, ...]:
    if names is None:
        return default_names(kind, count)
    return checked_names(_one_each(names, f"{kind.lower()}_names", count, kind.lower()), kind)


def _machine_counts(machines: Iterable[int] | None, centers: Sequence[str]) -> tuple[int, ...]:
    counts = []
    for center, value in zip(centers, _one_each(machines, "machines", len(centers), "center"), strict=True):
        place = f"{center}, machines"
        count = 1000 if value is None else thousandths(value, place, limit=limits.MAX_MACHINES)
        if count == 0 or count % 1000:
            raise InputError(f"{place}: {value} is not a whole number of at least 1.")
        counts.append(count // 1000)
    if sum(counts) > limits.MAX_MACHINES:
        raise InputError(f"The shop has {sum(counts):,} machines; the limit is {limits.MAX_MACHINES:,}.")
    return tuple(counts)


def _matrix(rows: Any, jobs: Sequence[str], centers: Sequence[str]) -> NDArray[np.int64]:
    """The times in thousandths. Sound numbers pass all at once; the slow way finds the cell to blame."""
    if isinstance(rows, np.ndarray):
        numeric = rows.dtype.kind in "iuf"
    else:
        numeric = all(type(cell) in (int, float) and cell <= limits.MAX_TIME for row in rows for cell in row)
    if numeric and np.min(rows) >= 0 and np.max(rows) <= limits.MAX_TIME:
        scaled = np.array(rows, np.float64, order="C") * 1000
        whole = np.rint(scaled)
        if (np.abs(scaled - whole) <= np.where(whole > 0, FLOAT_NOISE, 0)).all():
            return whole.astype(np.int64)
    return np.array(
        [
            [
                0 if cell is None else thousandths(cell, f"{job}, {center}")
                for center, cell in zip(centers, row, strict=True)
            ]
            for job, row in zip(jobs, rows, strict=True)
        ],
        np.int64,
    )


def _moments(values: Any, kind: str, jobs: Sequence[str], clock: Clock, *, signed: bool) -> list[int | None]:
    moments: list[int | None] = []
    for job, value in zip(jobs, _one_each(values, f"{kind}s", len(jobs), "job"), strict=True):
        place = f"{job}, {kind} time"
        if isinstance(value, str) and (parsed := clock.parse_moment(value)) is not None:
            if clock.start is None:
                raise InputError(f"{place}: {value} is a time of day, but the shop has no start time.")
            if parsed < 0 and not signed:
                raise InputError(f"{place}: {value} is before the day starts at {clock.moment(0)}.")
            value = parsed
        moments.append(None if value is None else thousandths(value, place, signed=signed))
    return moments


def _ticks(time: NDArray[np.int64], machines: Sequence[int], release: NDArray[np.int64]) -> Ticks:
    job, center = np.nonzero(time)
    op_at = np.full(time.shape, -1)
    op_at[job, center] = np.arange(len(job))
    first_op = np.concatenate(([0], np.cumsum(np.count_nonzero(time, axis=1))))
    first_machine = np.concatenate(([0], np.cumsum(machines)))
    arrays = (time, op_at, job, center, time[job, center], first_op, machines, first_machine, release)
    fixed: list[Any] = [frozen(np.array(array, np.int64, order="C")) for array in arrays]
    return Ticks._make([*fixed, len(time), sum(machines)])
