"""The field of the processing times: a row per job and a column per center."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.model.base import limits
from solver.model.base.errors import InputError, Place
from solver.model.base.lists import listed, one_each
from solver.model.base.numbers import FLOAT_NOISE, count_of
from solver.model.base.ticks import frozen
from solver.model.rules.rows import Holds
from solver.model.rules.shop_data import ShopData
from solver.model.shop.fields import Conversion, Field
from solver.model.time.clock import Clock


def rows_of(times: Any) -> Sequence[Any] | NDArray[Any]:
    """The argument as rows of equal length, within the limits."""
    if hasattr(times, "__array__"):
        times = np.asarray(times)
        if times.ndim == 2:
            limits.check_size(*times.shape)
            return times
    rows = [listed(row, f"times, row {number}") for number, row in enumerate(listed(times, "times"), 1)]
    limits.check_size(len(rows), len(rows[0]) if rows else 0)
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise InputError(f"Row {number} has {count_of(len(row), 'time')}, but row 1 has {len(rows[0])}.")
    return rows


def in_grains(times: NDArray[Any], grain: int) -> NDArray[np.int64]:
    return times * grain if times.dtype.kind == "i" else np.rint(times * grain).astype(np.int64)


class Times(Field[NDArray[Any]]):
    """The attribute has each cell's shortest time. The feature is that some cell has one per machine."""

    def read(self, given: Any, shop: ShopData) -> NDArray[Any]:
        """Also fills the shop's `unequal_times`."""
        grain = shop.clock.grain
        time = _all_at_once(given, shop.clock)
        if time is None:
            time = _cell_by_cell(given, shop)
        return frozen(time / grain if (time % grain).any() else time // grain)

    def is_used(self, shop: ShopData) -> bool:
        return bool(shop.unequal_times)

    def argument(self, shop: ShopData) -> NDArray[Any]:
        if not shop.unequal_times:
            return shop.times
        cells = shop.times.astype(object)
        for cell, times in shop.unequal_times.items():
            cells[cell] = times
        return cells

    def same(self, first: ShopData, second: ShopData) -> bool:
        return np.array_equal(first.times, second.times) and first.unequal_times == second.unequal_times

    def grains(self, shop: ShopData) -> Iterable[int]:
        times = np.append(shop.times, [time for times in shop.unequal_times.values() for time in times])
        return [int(np.gcd.reduce(in_grains(times, shop.clock.grain)))]

    def editable(self, shop: ShopData) -> NDArray[Any]:
        """An array of objects where some cells are tuples."""
        return self.argument(shop) if shop.unequal_times else shop.times.astype(np.float64)

    def trimmed(self, value: Any, values: dict[str, Any]) -> Any:
        """A new machine is as fast as the fastest."""
        if value.dtype != object:
            return value
        cells = value.copy()
        for (job, center), cell in np.ndenumerate(value):
            if isinstance(cell, tuple) and len(cell) != (count := int(values["machines"][center])):
                fastest = min(filter(None, cell), default=0)
                cells[job, center] = (*cell, *[fastest] * min(count, limits.MAX_MACHINES))[:count]
        return cells

    def rearranged(self, value: Any, axis: Holds, sources: Sequence[int]) -> Any:
        along = 0 if axis is Holds.JOB else 1
        # The added row or column is what index -1 finds.
        return np.insert(value, value.shape[along], 0, axis=along).take(sources, axis=along)

    def converted(self, value: Any, convert: Conversion) -> Any:
        def each(cell: Any) -> Any:
            return tuple(map(each, cell)) if isinstance(cell, tuple) else cell and convert(Holds.LENGTH, cell)

        if value.dtype == object:
            return np.frompyfunc(each, 1, 1)(value)
        distinct, where = np.unique(value, return_inverse=True)
        return np.array([convert(Holds.LENGTH, time) for time in distinct.tolist()], np.float64)[where]


def _all_at_once(rows: Any, clock: Clock) -> NDArray[np.int64] | None:
    """In grains, if every cell is a sound number."""
    if isinstance(rows, np.ndarray):
        numeric = rows.dtype.kind in "iuf"
    else:
        numeric = all(type(cell) in (int, float) and cell <= limits.MAX_TIME for row in rows for cell in row)
    if not (numeric and np.min(rows) >= 0 and np.max(rows) <= limits.MAX_TIME):
        return None
    numbers = np.array(rows, np.float64, order="C")
    whole = np.rint(numbers * 1000)
    finer = np.abs(numbers * 1000 - whole) > np.where(whole > 0, FLOAT_NOISE, 0)
    time = whole.astype(np.int64) * (clock.grain // 1000)
    distinct, where = np.unique(numbers[finer], return_inverse=True)
    try:
        time[finer] = np.array([clock.grains(number, "") for number in distinct.tolist()], np.int64)[where]
    except InputError:
        return None
    return time


def _cell_by_cell(rows: Any, shop: ShopData) -> NDArray[np.int64]:
    """The slow way, which finds the cell to blame."""
    time = []
    for job, row in enumerate(rows):
        for center, cell in enumerate(row):
            if type(cell) is int and 0 <= cell <= limits.MAX_TIME:
                time.append(cell * shop.clock.grain)
                continue
            place = Place(
                f"{shop.job_names[job]}, {shop.center_names[center]}", "times", job=job, center=center
            )
            if isinstance(cell, list | tuple) or getattr(cell, "ndim", 0) == 1:
                time.append(_per_machine(cell, (job, center), place, shop))
            else:
                time.append(0 if cell is None else shop.clock.grains(cell, place))
    return np.array(time, np.int64).reshape(shop.job_count, -1)


def _per_machine(given: Any, cell: tuple[int, int], place: str, shop: ShopData) -> int:
    """The shortest of a cell's times, in grains."""
    times = [
        0 if time is None else shop.clock.grains(time, f"{place}, machine {number}")
        for number, time in enumerate(one_each(given, place, shop.machines[cell[1]], "machine"), 1)
    ]
    if not any(times):
        raise InputError("no machine can take it. A job that skips a center has a plain 0 there.", place)
    if len(set(times)) > 1:
        shop.unequal_times[cell] = tuple(map(shop.clock.number, times))
    return min(filter(None, times))
