"""The one feasibility check. Every schedule passes it, whether a search, a file or the user made it.

History need only keep to its pins.
"""

import math
from collections.abc import Iterable, Iterator
from numbers import Integral

import numpy as np

from solver.model.base.errors import PINS, BrokenPin, InputError
from solver.model.base.limits import MAX_OBJECTIVE_TICKS
from solver.model.base.numbers import Number, count_of
from solver.model.base.ticks import Int64s
from solver.model.rules.lengths import own_times
from solver.model.rules.precedence import ordered_pairs
from solver.model.rules.remaining import absences
from solver.model.rules.shop_data import ShopData
from solver.model.rules.timetable import Operation, Timetable
from solver.model.rules.wording import Wording

_MOST_SUSPECTS = 50


def violations(shop: ShopData, operations: Iterable[Operation]) -> list[str]:
    """One sentence for each fault. An empty list means that the operations are a feasible schedule."""
    return checked(shop, operations)[1]


def checked(shop: ShopData, operations: Iterable[Operation]) -> tuple[Timetable, list[str]]:
    """The operations that could be understood, and all faults."""
    clock = shop.clock
    latest = max(MAX_OBJECTIVE_TICKS // clock.grain, math.ceil(shop.horizon * shop.tick))

    def grains(time: Number, place: str) -> int:
        if type(time) is int and abs(time) <= latest:
            return time * clock.grain
        return clock.grains(time, place, signed=True, limit=latest)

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
            times = grains(start, f"{place}, start"), grains(end, f"{place}, end")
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
    missing = (
        f"{shop.job_names[job]} at {shop.center_names[center]} is missing."
        for job, center in zip(shop.ticks.job.tolist(), shop.ticks.center.tolist(), strict=True)
        if (job, center) not in rows
    )
    return table, [*found, *faults(table, missing)]


def _is_index(value: object, count: int) -> bool:
    return isinstance(value, Integral) and 0 <= int(value) < count


def _timetable(shop: ShopData, rows: list[tuple[int, ...]]) -> Timetable:
    """From times in grains. Where they fall between the shop's ticks, it is of a copy with finer ones."""
    tick = int(shop.tick * shop.clock.grain)
    unit = math.gcd(tick, *(time for row in rows for time in row[3:]))
    in_ticks = [
        (job, center, machine, start // unit, end // unit) for job, center, machine, start, end in rows
    ]
    columns = np.array(in_ticks, np.int64).reshape(-1, 5).T
    return Timetable(shop if unit == tick else shop.with_tick(unit), *columns)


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


def faults(table: Timetable, missing: Iterable[str] = ()) -> Iterator[str]:
    """What is wrong with the times of operations that all exist. `missing` is told among these faults."""
    words = Wording(table)
    yield from _lengths(table, words)
    yield from _releases(table, words)
    yield from missing
    for one, other in _overlaps(table, table.job, table.links.job_pred):
        yield f"Overlap in {words.job(one)}: {words.both(one, other, words.center)}."
    for one, other in _overlaps(table, table.machine_id, table.links.machine_pred):
        yield f"Overlap on {words.machine(one)}: {words.both(one, other, words.job)}."
    if table.instance.has_rules:
        for rule in (_pins, _machines, _absences, _lags, _order):
            yield from rule(table, words)


def _where(mask: np.ndarray) -> list[int]:
    return np.flatnonzero(mask).tolist()


def _lengths(table: Timetable, words: Wording) -> Iterator[str]:
    lasts, needed = table.end - table.start, table.work
    if table.instance.has_rules:
        rules, (worked, ends_open) = table.instance.rules, table.open_work
        needed = np.where(table.history, (rules.record.end - rules.record.start)[table.op], needed)
        may_pause = (rules.resources.pausable[table.machine_id] > 0) & ~table.history & (lasts > 0)
        # Work that pauses has no length while it lies in closed time, which is a fault of its own.
        lasts = np.where(may_pause, np.where(ends_open, worked, needed), lasts)
    for op in _where(lasts != needed):
        lengths = f"it lasts {words.span(lasts[op])} but needs {words.span(needed[op])}"
        yield f"{words.place(op)} has the wrong length: {lengths}."


def _releases(table: Timetable, words: Wording) -> Iterator[str]:
    release = table.instance.ticks.release[table.job]
    its_release = "its release at " if table.instance.clock.start is None else "its arrival at "
    for op in _where((table.start < release) & ~table.history):
        yield f"{words.starts(op)}, before {its_release if release[op] else ''}{words.moment(release[op])}."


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


def _pins(table: Timetable, words: Wording) -> Iterator[str]:
    shop, rules = table.instance, table.instance.rules
    machine_id, start = rules.record.machine_id[table.op], rules.record.start[table.op]
    for op in _where(table.pinned & ((table.start != start) | (table.machine_id != machine_id))):
        machine = shop.machine_name(*shop.machine_at(machine_id[op]))
        yield (
            f"{words.place(op)} is pinned to {machine} at {words.moment(start[op])}, "
            f"but is on {words.machine(op)} at {words.moment(table.start[op])}."
        )
    for op in _where(~table.pinned & (table.start < rules.now) & (rules.now > 0)):
        yield f"{words.starts(op)}, but it is now {words.moment(rules.now)}."


def _machines(table: Timetable, words: Wording) -> Iterator[str]:
    rules = table.instance.rules
    for op in _where((own_times(rules, table.op, table.machine_id) == 0) & ~table.history):
        yield f"{words.place(op)} is on {words.machine(op)}, which cannot take it."
    worked, ends_open = table.open_work
    sound = np.where(rules.resources.pausable[table.machine_id], ends_open, worked == table.end - table.start)
    for op in _where(~sound & ~table.history):
        yield f"{words.place(op)} ({words.when(op)}) falls in time when {words.machine(op)} is closed."


def _absences(table: Timetable, words: Wording) -> Iterator[str]:
    away = absences(table.instance)
    for op in _where(np.isin(table.job, list(away)) & ~table.history):
        for start, end in away[table.job[op]]:
            if table.start[op] < end and start < table.end[op]:
                span = f"{words.moment(start)} to {words.moment(end)}"
                yield f"{words.place(op)} ({words.when(op)}) falls in an absence, {span}."


def _lags(table: Timetable, words: Wording) -> Iterator[str]:
    links = table.links
    for pred, ready, what, name in (
        (links.job_pred, table.job_ready, "walking from", words.center),
        (links.machine_pred, table.machine_ready, "cleaning after", words.job),
    ):
        for op in _where(
            (pred >= 0) & (table.end[pred] <= table.start) & (table.start < ready) & ~table.history
        ):
            end = table.end[pred[op]]
            yield (
                f"{words.starts(op)}, but {what} {name(pred[op])} "
                f"takes {words.span(ready[op] - end)} from {words.moment(end)}."
            )


def _order(table: Timetable, words: Wording) -> Iterator[str]:
    row = np.full(table.instance.operation_count, -1)
    row[table.op[~table.history]] = np.flatnonzero(~table.history)
    for first, second in ordered_pairs(table.instance):
        known = (row[first] >= 0) & (row[second] >= 0)
        before, after = row[first[known]], row[second[known]]
        for at in _where(table.start[after] < table.start[before]):
            both = words.both(after[at], before[at], words.center)
            yield f"Wrong order in {words.job(after[at])}: {both} must come the other way round."
