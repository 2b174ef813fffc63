"""The one feasibility check. Every schedule passes it, whether a search, a file or the user made it."""

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from numbers import Integral

import numpy as np

from solver.model.errors import InputError
from solver.model.instance import Instance
from solver.model.limits import MAX_OBJECTIVE_TICKS
from solver.model.numbers import Number, count_of, plain
from solver.model.timetable import Column, Operation, Timetable


def violations(shop: Instance, operations: Iterable[Operation]) -> list[str]:
    """One sentence for each fault. An empty list means that the operations are a feasible schedule."""
    return checked(shop, operations)[1]


def checked(shop: Instance, operations: Iterable[Operation]) -> tuple[Timetable, list[str]]:
    """The operations that could be understood, and all faults."""
    found: list[str] = []
    rows: dict[tuple[int, int], tuple[int, int, int] | None] = {}
    for number, (job, center, machine, start, end) in enumerate(operations, 1):
        if not (_is_index(job, shop.job_count) and _is_index(center, shop.center_count)):
            found.append(f"Operation {number}: the shop has no job {job!r} at a center {center!r}.")
            continue
        place = f"{shop.job_names[job]} at {shop.center_names[center]}"
        try:
            if (job, center) in rows:
                raise InputError(f"{place} is scheduled more than once.")
            rows[job, center] = None
            times = _moment(shop, start, f"{place}, start"), _moment(shop, end, f"{place}, end")
            if not shop.times[job, center]:
                raise InputError(f"{place} is scheduled, but the job skips that center.")
            if not _is_index(machine, shop.machines[center]):
                named = machine + 1 if isinstance(machine, Integral) else repr(machine)
                available = count_of(shop.machines[center], "machine")
                raise InputError(f"{place} is on machine {named}, but the center has {available}.")
            rows[job, center] = (machine, *times)
        except InputError as error:
            found.append(str(error))
    table = _timetable(shop, [(*cell, *row) for cell, row in sorted(rows.items()) if row])
    found += _own_faults(table)
    for job, center in zip(shop.ticks.job.tolist(), shop.ticks.center.tolist(), strict=True):
        if (job, center) not in rows:
            found.append(f"{shop.job_names[job]} at {shop.center_names[center]} is missing.")
    return table, [*found, *_pair_faults(table)]


def faults(table: Timetable) -> Iterator[str]:
    """What is wrong with the times of operations that all exist."""
    yield from _own_faults(table)
    yield from _pair_faults(table)


def _own_faults(table: Timetable) -> Iterator[str]:
    shop, words = table.instance, Wording(table)
    needed = table.scaled(shop.ticks.time[table.job, table.center])
    for op in np.flatnonzero(table.end - table.start != needed).tolist():
        lasts = f"it lasts {words.span(table.end[op] - table.start[op])} but needs {words.span(needed[op])}"
        yield f"{words.place(op)} has the wrong length: {lasts}."
    release = table.scaled(shop.ticks.release[table.job])
    for op in np.flatnonzero(table.start < release).tolist():
        earliest = f"its release at {words.moment(release[op])}" if release[op] else words.moment(0)
        yield f"{words.place(op)} starts at {words.moment(table.start[op])}, before {earliest}."


def _pair_faults(table: Timetable) -> Iterator[str]:
    words = Wording(table)
    for one, other in _overlaps(table, table.job, table.links.job_pred):
        yield f"Overlap in {words.job(one)}: {words.both(one, other, words.center)}."
    for one, other in _overlaps(table, table.machine_id, table.links.machine_pred):
        yield f"Overlap on {words.machine(one)}: {words.both(one, other, words.job)}."


class Wording:
    """A timetable's operations and times as the check's sentences name them."""

    def __init__(self, table: Timetable) -> None:
        self._table, self._shop = table, table.instance

    def job(self, op: int) -> str:
        return self._shop.job_names[self._table.job[op]]

    def center(self, op: int) -> str:
        return self._shop.center_names[self._table.center[op]]

    def machine(self, op: int) -> str:
        return self._shop.machine_name(self._table.center[op], self._table.machine[op])

    def place(self, op: int) -> str:
        return f"{self.job(op)} at {self.center(op)}"

    def moment(self, time: int) -> str:
        return self._shop.clock.moment(self._number(time))

    def span(self, length: int) -> str:
        return self._shop.clock.span(self._number(length))

    def when(self, op: int) -> str:
        return f"{self.moment(self._table.start[op])} to {self.moment(self._table.end[op])}"

    def both(self, one: int, other: int, name: Callable[[int], str]) -> str:
        return f"{name(one)} ({self.when(one)}) and {name(other)} ({self.when(other)})"

    def _number(self, time: int) -> Number:
        return plain(Fraction(int(time), self._table.scale) * self._shop.tick)


def _is_index(value: object, count: int) -> bool:
    return isinstance(value, Integral) and 0 <= int(value) < count


def _moment(shop: Instance, value: Number, place: str) -> int:
    if type(value) is int and abs(value) <= MAX_OBJECTIVE_TICKS:
        return value * shop.clock.grain
    return shop.clock.grains(value, place, signed=True, limit=MAX_OBJECTIVE_TICKS)


def _timetable(shop: Instance, rows: list[tuple[int, ...]]) -> Timetable:
    """From times in grains, which may fall between the shop's ticks."""
    tick = int(shop.tick * shop.clock.grain)
    unit = math.gcd(tick, *(time for row in rows for time in row[3:]))
    times = [[row[column] // unit for row in rows] for column in (3, 4)]
    largest = max(shop.horizon * (tick // unit), *(max(map(abs, column), default=0) for column in times))
    columns = [np.array([row[column] for row in rows], np.int64) for column in range(3)]
    columns += (np.array(column, np.int64 if largest <= MAX_OBJECTIVE_TICKS else object) for column in times)
    return Timetable(shop, *columns, scale=tick // unit)


def _overlaps(table: Timetable, owner: Column, pred: Column) -> Iterator[tuple[int, int]]:
    """Each operation that begins inside an earlier one, behind the earlier one that ends last."""
    for crowded in np.unique(owner[(pred >= 0) & (table.start < table.end[pred])]):
        latest, *later = table.order[owner[table.order] == crowded].tolist()
        for op in later:
            if table.start[op] < table.end[latest]:
                yield latest, op
            if table.end[op] > table.end[latest]:
                latest = op
