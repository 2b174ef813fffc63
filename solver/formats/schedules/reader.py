"""Reads a schedule against its shop: the schedule if it is feasible, and otherwise each of its faults."""

import re
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from statistics import mode
from typing import Any, NamedTuple

import numpy as np

from solver.formats.detect import examine
from solver.formats.files.atomic import AnyPath
from solver.formats.files.delimited import text_grid
from solver.formats.files.grid import Grid
from solver.formats.files.json_values import expect, expect_number, is_json, parse_json
from solver.formats.files.notes import Notes
from solver.formats.files.text import decode, file_bytes, naming
from solver.formats.files.words import ColumnRole, Derived, center_rank, loosely, meaning
from solver.formats.files.workbook_reader import is_workbook, read_sheets
from solver.formats.reading import Options
from solver.formats.research.lisa import is_lisa
from solver.formats.tables.headings import TITLE_ROWS
from solver.formats.tables.quantities import decimal_mark
from solver.model.base.errors import InputError
from solver.model.base.limits import MAX_OBJECTIVE_TICKS, MAX_TIME
from solver.model.base.names import key
from solver.model.base.numbers import Number, count_of
from solver.model.base.phrases import quoted
from solver.model.rules.check import violations
from solver.model.rules.lengths import ends
from solver.model.rules.timetable import Operation
from solver.model.schedule.schedule import Schedule
from solver.model.shop.edits import ShopEdit
from solver.model.shop.instance import Instance
from solver.model.shop.typed_rules import places
from solver.model.time.amounts import amount, is_nothing, is_whole
from solver.model.time.clock import Clock
from solver.model.time.daytime import DAY
from solver.model.time.reader import TimeReader
from solver.model.time.written import WrittenTime, date_order, written_time

_GUESS = Options()


@dataclass(frozen=True)
class ScheduleReading:
    schedule: Schedule | None  # left-shifted; None where there are violations
    violations: tuple[str, ...]
    notes: tuple[str, ...]
    operations: tuple[Operation, ...] = ()  # as written, those that name a job and a center of the shop


class _Entry(NamedTuple):
    """An operation as a file has it: job, center and machine are names, or indices from 0."""

    place: str
    job: str | int
    center: str | int
    machine: str | int | None
    start: Number
    end: Number | None
    starts_at: WrittenTime | None = None  # the start again, as a time of day


def read_schedule(path: AnyPath, shop: Instance, options: Options = _GUESS) -> ScheduleReading:
    """From a table, a JSON export, a project or a LiSA file."""
    notes = Notes()
    with naming(path):
        entries = _entries(file_bytes(path), shop, options, notes)
    if entries is None:
        entries = _stored_entries(path, notes)
    lag = _lag(entries, shop.clock, notes)
    operations, faults = _operations(entries, shop, notes)
    found = violations(shop, operations)
    if found and lag:
        timed, _ = _operations(entries, shop, Notes(), lag)
        if len(left := violations(shop, timed)) < len(found):
            notes.add(f"The file's day starts at {shop.clock.moment(lag)}, so its times of day were used.")
            operations, found = timed, left
    if found and not faults and (near := _nearly(shop, operations)):
        notes.add("The schedule holds for times rounded to three decimals. It was given the exact times.")
        return ScheduleReading(near, (), notes.sentences, tuple(operations))
    if faults or found:
        return ScheduleReading(None, (*faults, *found), notes.sentences, tuple(operations))
    schedule = Schedule(shop, operations)
    if moved := sum(
        given.start != op.start for given, op in zip(sorted(operations), schedule.operations, strict=True)
    ):
        ends = shop.clock.moment(max(op.end for op in operations))
        earlier = count_of(moved, "operation")
        notes.add(f"As written, the schedule ends at {ends}. In the same order, {earlier} moved up.")
    return ScheduleReading(schedule, (), notes.sentences, tuple(operations))


def _nearly(shop: Instance, operations: list[Operation]) -> Schedule | None:
    """Older files hold twenty minutes as 0.333 hours, while the table beside them says 0:20."""
    if (1000 * shop.tick).denominator == 1:
        return None
    edit = ShopEdit(shop)
    edit.convert_times(lambda holds, time: round(time, 3))
    try:
        rough = Schedule(edit.shop(), operations)
        return Schedule.from_order(shop, rough.order, rough.machine)
    except InputError:
        return None


def _entries(data: bytes, shop: Instance, options: Options, notes: Notes) -> list[_Entry] | None:
    """None where the file holds a shop of its own."""
    if is_workbook(data):
        sheets = read_sheets(data)
        first = next((i for i, sheet in enumerate(sheets) if _find_columns(sheet.grid)), 0)
        sheet = sheets[options.chosen([sheet.name for sheet in sheets], first)]
        return _table_entries(sheet.grid, None, shop, options, notes)
    text, _ = decode(data, options.encoding, notes)
    if is_json(text):
        document = parse_json(text)
        listed = document.get("operations") if isinstance(document, dict) else document
        if listed is None:
            return None
        items = expect(listed, list, "operations")
        return [_json_entry(item, f"Operation {number}", shop.clock) for number, item in enumerate(items, 1)]
    return None if is_lisa(text) else _table_entries(*text_grid(text), shop, options, notes)


def _stored_entries(path: AnyPath, notes: Notes) -> list[_Entry]:
    reading = examine(path)
    if reading.schedule is None:
        with naming(path):
            raise InputError(" ".join(("The file holds no schedule.", *reading.notes)))
    shop, named = reading.shop, "job_names" in reading.given
    operations = (
        (shop.job_names[op.job], shop.center_names[op.center], *op[2:]) if named else op
        for op in reading.schedule.operations
    )
    return [_Entry(f"Operation {number}", *op) for number, op in enumerate(operations, 1)]


def _json_entry(value: Any, place: str, clock: Clock) -> _Entry:
    item = expect(value, dict, place)

    def named(field: str) -> str | int:
        given = item.get(f"{field}_name", item.get(field))
        return given if isinstance(given, str) else expect(given, int, f"{place}, {field}")

    machine = expect(item["machine"], int, f"{place}, machine") if "machine" in item else None
    start, end = (expect_number(item.get(field), f"{place}, {field}") for field in ("start", "end"))
    starts_at = written_time(str(item.get("starts_at", "")), near=clock.date)
    return _Entry(place, named("job"), named("center"), machine, start, end, starts_at)


def _find_columns(grid: Grid) -> tuple[int, dict[str, int]] | None:
    """The row of headings, and the first column for each field."""
    for index, row in enumerate(grid.rows[:TITLE_ROWS]):
        places = [column for column, heading in enumerate(row) if meaning(heading) is ColumnRole.CENTER]
        places.sort(key=lambda column: center_rank(row[column]))
        columns = {"center": places[0]} if places else {}
        for column, heading in enumerate(row):
            if column not in places[:1] and (field := _field(heading)):
                columns.setdefault(field, column)
        if {"job", "center", "start"} <= columns.keys():
            return index, columns
    return None


def _field(heading: str) -> str | None:
    words, means = key(heading), meaning(heading)
    if means is ColumnRole.NAME or (means is ColumnRole.ID and words.startswith("job")):
        return "job"
    if re.fullmatch(r"(start|begin)\w*( time| at)?", words):
        return "start"
    if means is Derived.END:
        return "end"
    return "machine" if means is ColumnRole.CENTER and re.match("machine|room|resource", words) else None


def _table_entries(
    grid: Grid, separator: str | None, shop: Instance, options: Options, notes: Notes
) -> list[_Entry]:
    found = _find_columns(grid)
    if found is None:
        raise InputError("A schedule needs the columns job, center, machine, start and end.")
    head, columns = found
    starts = [at for at, heading in enumerate(grid.rows[head]) if _field(heading) == "start"]
    timed = [columns[field] for field in ("start", "end") if field in columns]
    times = dict.fromkeys(row[column] for row in grid.rows[head + 1 :] for column in timed)
    decimal = decimal_mark(times, separator, options, notes)
    clock = shop.clock
    order, doubtful = date_order((cell for cell in times if not is_whole(cell)), clock.date)
    if doubtful:
        notes.doubt(f"Dates such as {quoted(doubtful)} were read {order}.")
    if "end" not in columns:
        notes.add("There is no end column, so each operation was given its own length.")

    reader = TimeReader(clock, notes.add, decimal, order, limit=MAX_OBJECTIVE_TICKS)
    offsets = _lengths_among(times, clock.start or 0)

    def moment(index: int, column: int, follows: Number = 0) -> Number:
        row = grid.rows[index]
        try:
            cell = row[column]
            return reader.offset(cell) if cell in offsets else reader.moment(cell, follows=follows)
        except InputError as error:
            place = grid.place(index, column, row[columns["job"]][:60], grid.rows[head][column][:60])
            raise InputError(error.cause, place) from None

    entries, named = [], {name for names in shop.machine_names for name in names or () if name}
    for index, row in enumerate(grid.rows[head + 1 :], head + 1):
        job, center, place = row[columns["job"]], row[columns["center"]], grid.row_name(index).capitalize()
        if sum(map(bool, row)) == 1 or (not center and (not job or meaning(job) is Derived.TOTAL)):
            notes.add("Left out, since they name no operation: {}.", grid.row_name(index))
            continue
        cell = row[columns["machine"]] if "machine" in columns else ""
        machine = cell if cell in named and not is_whole(cell) else _machine(cell, center, place)
        start = moment(index, columns["start"])
        end = moment(index, columns["end"], start) if "end" in columns else None
        starts_at = written_time(row[starts[1]], order, near=clock.date) if len(starts) > 1 else None
        entries.append(_Entry(place, job, center, machine, start, end, starts_at))
    return _counted_from_zero(entries, notes)


def _lengths_among(cells: Iterable[str], start: int) -> Container[str]:
    """Hours such as 0h and 2h count from the start, unless they all fit a shift that begins then."""
    hours = {
        cell: found.value
        for cell in cells
        if (found := amount(cell)) and found.kind == "span" and written_time(cell)
    }
    early = [seconds for seconds in hours.values() if seconds < start]
    fit = len(early) < len(hours) and all(start - seconds >= DAY // 2 for seconds in early)
    return () if fit else hours


def _lag(entries: list[_Entry], clock: Clock, notes: Notes) -> Number:
    """By how much the file's day starts later than the shop's.

    An export has each start as a number and as a time of day, and people edit just one of them.
    """
    day_starts = {}  # by place, in minutes
    for entry in entries:
        if (time := entry.starts_at) and abs(entry.start) <= MAX_TIME:
            minutes = round(float(time.seconds - clock.to_seconds(entry.start)) / 60)
            day_starts[entry.place] = minutes + (time.date.toordinal() * 1440 if time.date else 0)
    usual = mode(day_starts.values()) if day_starts else 0
    for place in (place for place, minutes in day_starts.items() if abs(minutes - usual) > 1):
        notes.doubt(
            "Start and Starts at disagree in {}, and Start was used. "
            "To use the times of day, delete the columns Start and End.",
            place.lower(),
        )
    if not day_starts or clock.start is None:
        return 0
    dated = clock.date and any(entry.starts_at and entry.starts_at.date for entry in entries)
    return clock.from_seconds(60 * usual - clock.epoch if dated else 60 * usual % DAY - clock.start)


def _counted_from_zero(entries: list[_Entry], notes: Notes) -> list[_Entry]:
    """A table counts machines from 1, unless most of its centers have a machine 0."""
    with_zero = {entry.center for entry in entries if entry.machine == 0}
    first = 0 if 2 * len(with_zero) > len({entry.center for entry in entries}) else 1
    if first == 0:
        notes.add("Machines were counted from 0.")
    return [
        each._replace(machine=each.machine - first) if isinstance(each.machine, int) else each
        for each in entries
    ]


def _machine(cell: str, center: str, place: str) -> int | None:
    """From `2` or `Lab #2`."""
    if is_nothing(cell) or (cell == center and not is_whole(cell)):
        return None
    number = re.search(r"(?:^|[^\d.,-])(\d{1,9})(?:[.,]0*)?$", cell)
    if number is None:
        raise InputError(f"{quoted(cell)} is not the number of a machine.", place)
    return int(number[1])


def _operations(
    entries: list[_Entry], shop: Instance, notes: Notes, lag: Number = 0
) -> tuple[list[Operation], list[str]]:
    """Each `lag` later than it is written, and a fault for each entry that the shop has no place for."""
    jobs = _indices([entry.job for entry in entries], shop.job_names, "Jobs", notes)
    centers = _indices([entry.center for entry in entries], shop.center_names, "Centers", notes)
    sites = {name: site for name, site in places(shop).items() if None not in site}
    operations, faults = [], []
    free_from = [np.zeros(count) for count in shop.machines]
    for entry in sorted(entries, key=lambda entry: entry.start):
        job, center, machine = jobs[entry.job], centers[entry.center], entry.machine
        if center is None and entry.center in sites:
            center, machine = sites[str(entry.center)]
        if center is None and (full := [name for name in sites if name.endswith(f": {entry.center}")]):
            faults.append(f"{entry.place}: say which machine is meant, as in {quoted(full[0])}.")
            continue
        if job is None or center is None:
            kind, name = ("job", entry.job) if job is None else ("center", entry.center)
            faults.append(f"{entry.place}: the shop has no {kind} {quoted(str(name))}.")
            continue
        if isinstance(machine, str) and (machine := shop.machine_index[center].get(machine)) is None:
            faults.append(
                f"{entry.place}: {shop.center_names[center]} has no machine {quoted(str(entry.machine))}."
            )
            continue
        if machine is None:
            machine = int(free_from[center].argmin())
            if shop.machines[center] > 1:
                notes.add("Where no machine is given, the one that is free first was taken.")
        start, end = entry.start, entry.end
        if lag:
            start, end = shop.clock.nearest(start + lag), end and shop.clock.nearest(end + lag)
        end = _end(shop, job, center, machine, start) if end is None else end
        if 0 <= machine < shop.machines[center]:
            free_from[center][machine] = end
        operations.append(Operation(job, center, machine, start, end))
    return operations, faults


def _end(shop: Instance, job: int, center: int, machine: int, start: Number) -> Number:
    """After the machine's own time, and any pause."""
    op, time = shop.op_at(job, center), shop.times.item(job, center)
    if shop.has_rules and op >= 0 and 0 <= machine < shop.machines[center] and 0 <= start <= MAX_TIME:
        tick = shop.to_ticks(start)
        place = (np.array([value]) for value in (op, shop.machines_of(center)[machine], tick))
        time = shop.to_user(ends(shop.rules, *place)[0] - tick)
    return shop.clock.nearest(start + time)


def _indices(
    given: Sequence[str | int], names: Sequence[str], kind: str, notes: Notes
) -> dict[str | int, int | None]:
    """By name, in any letter case; by number where the file has only numbers and the shop has none."""
    wanted = set(given)
    if (
        wanted
        and all(isinstance(each, str) and is_whole(each) for each in wanted)
        and not any(map(is_whole, names))
    ):
        first = 0 if "0" in wanted else 1
        notes.add(f"{kind} were found by their numbers, counted from {first}.")
        return {each: int(each) - first if 0 <= int(each) - first < len(names) else None for each in wanted}
    exact: dict[str | int, int] = {each: index for index, name in enumerate(names) for each in (index, name)}
    by_loose_name = {loosely(name): index for index, name in enumerate(names)}
    return {
        each: exact.get(each, by_loose_name.get(loosely(each)) if isinstance(each, str) else None)
        for each in wanted
    }
