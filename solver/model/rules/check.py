"""The one feasibility check. Every schedule passes it, whether a search, a file or the user made it."""

import math
from collections.abc import Iterable, Iterator
from numbers import Integral

import numpy as np

from solver.model.base.errors import PINS, BrokenPin, InputError
from solver.model.base.limits import MAX_OBJECTIVE_TICKS
from solver.model.base.numbers import Number, count_of
from solver.model.base.ticks import Int64s
from solver.model.rules.rule_check import needed_lengths, rule_faults
from solver.model.rules.shop_data import ShopData
from solver.model.rules.timetable import Operation, Timetable
from solver.model.rules.wording import Wording

_MOST_SUSPECTS = 50


def violations(shop: ShopData, operations: Iterable[Operation]) -> list[str]:
    """One sentence for each fault. An empty list means that the operations are a feasible schedule."""
    return checked(shop, operations)[1]


def checked(shop: ShopData, operations: Iterable[Operation]) -> tuple[Timetable, list[str]]:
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
    lasts, needed = (
        needed_lengths(table) if shop.has_rules else (table.end - table.start, table.scaled(table.work))
    )
    for op in np.flatnonzero(lasts != needed).tolist():
        lengths = f"it lasts {words.span(lasts[op])} but needs {words.span(needed[op])}"
        yield f"{words.place(op)} has the wrong length: {lengths}."
    release = table.scaled(shop.ticks.release[table.job])
    for op in np.flatnonzero((table.start < release) & ~table.history).tolist():
        earliest = (
            f"its {'release' if shop.clock.start is None else 'arrival'} at {words.moment(release[op])}"
            if release[op]
            else words.moment(0)
        )
        yield f"{words.starts(op)}, before {earliest}."


def _pair_faults(table: Timetable) -> Iterator[str]:
    words = Wording(table)
    for one, other in _overlaps(table, table.job, table.links.job_pred):
        yield f"Overlap in {words.job(one)}: {words.both(one, other, words.center)}."
    for one, other in _overlaps(table, table.machine_id, table.links.machine_pred):
        yield f"Overlap on {words.machine(one)}: {words.both(one, other, words.job)}."
    if table.instance.has_rules:
        yield from rule_faults(table)


def check_pins(shop: ShopData) -> None:
    """Refuse pins that break a rule, or clash, whatever else is scheduled."""
    ticks, rules = shop.ticks, shop.rules
    ops = np.flatnonzero(~rules.is_free)
    machine = rules.record.machine_id[ops] - ticks.first_machine[ticks.center[ops]]
    columns = np.array(
        [ticks.job[ops], ticks.center[ops], machine, rules.record.start[ops], rules.record.end[ops]]
    )
    if fault := next(faults(Timetable(shop, *columns)), None):
        named = [at for at, job in enumerate(columns[0].tolist()) if shop.job_names[job] in fault]
        # Without a pin that is to blame, that fault is gone.
        cells = [
            (int(columns[0, at]), int(columns[1, at]))
            for at in named[:_MOST_SUSPECTS]
            if fault not in faults(Timetable(shop, *np.delete(columns, at, axis=1)))
        ]
        raise BrokenPin(fault, cells, PINS)


def _is_index(value: object, count: int) -> bool:
    return isinstance(value, Integral) and 0 <= int(value) < count


def _moment(shop: ShopData, value: Number, place: str) -> int:
    if type(value) is int and abs(value) <= MAX_OBJECTIVE_TICKS:
        return value * shop.clock.grain
    return shop.clock.grains(value, place, signed=True, limit=MAX_OBJECTIVE_TICKS)


def _timetable(shop: ShopData, rows: list[tuple[int, ...]]) -> Timetable:
    """From times in grains, which may fall between the shop's ticks."""
    tick = int(shop.tick * shop.clock.grain)
    unit = math.gcd(tick, *(time for row in rows for time in row[3:]))
    times = [[row[column] // unit for row in rows] for column in (3, 4)]
    largest = max(shop.horizon * (tick // unit), *(max(map(abs, column), default=0) for column in times))
    columns = [np.array([row[column] for row in rows], np.int64) for column in range(3)]
    columns += (np.array(column, np.int64 if largest <= MAX_OBJECTIVE_TICKS else object) for column in times)
    return Timetable(shop, *columns, scale=tick // unit)


def _overlaps(table: Timetable, owner: Int64s, pred: Int64s) -> Iterator[tuple[int, int]]:
    """Each operation that begins inside an earlier one, behind the earlier one that ends last."""
    crowded = owner[(pred >= 0) & (table.start < table.end[pred])]
    if len(crowded) == 0:
        return
    ops, latest = table.order[np.isin(owner[table.order], crowded)], -1
    for op in ops[np.argsort(owner[ops], kind="stable")].tolist():
        same = latest >= 0 and owner[op] == owner[latest]
        if same and table.start[op] < table.end[latest]:
            yield latest, op
        if not same or table.end[op] > table.end[latest]:
            latest = op
