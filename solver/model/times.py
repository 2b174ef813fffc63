"""The field of the processing times: a row per job and a column per center."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from solver.model import limits
from solver.model.clock import Clock
from solver.model.entries import listed
from solver.model.errors import InputError
from solver.model.fields import Conversion, Field, Holds
from solver.model.numbers import FLOAT_NOISE, count_of
from solver.model.ticks import frozen

if TYPE_CHECKING:
    from solver.model.instance import Instance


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
    def read(self, given: Any, shop: "Instance") -> NDArray[Any]:
        grain = shop.clock.grain
        time = _all_at_once(given, shop.clock)
        if time is None:
            time = _cell_by_cell(given, shop)
        return frozen(time / grain if (time % grain).any() else time // grain)

    def is_used(self, shop: "Instance") -> bool:
        return False

    def same(self, first: "Instance", second: "Instance") -> bool:
        return np.array_equal(first.times, second.times)

    def grains(self, shop: "Instance") -> Iterable[int]:
        return [int(np.gcd.reduce(in_grains(shop.times, shop.clock.grain), axis=None))]

    def editable(self, shop: "Instance") -> NDArray[Any]:
        return shop.times.astype(np.float64)

    def rearranged(self, value: Any, axis: Holds, sources: Sequence[int]) -> Any:
        along = 0 if axis is Holds.JOB else 1
        # The added row or column is what index -1 finds.
        return np.insert(value, value.shape[along], 0, axis=along).take(sources, axis=along)

    def converted(self, value: Any, convert: Conversion) -> Any:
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


def _cell_by_cell(rows: Any, shop: "Instance") -> NDArray[np.int64]:
    """The slow way, which finds the cell to blame."""
    return np.array(
        [
            [
                0 if cell is None else shop.clock.grains(cell, f"{job}, {center}")
                for center, cell in zip(shop.center_names, row, strict=True)
            ]
            for job, row in zip(shop.job_names, rows, strict=True)
        ],
        np.int64,
    )
