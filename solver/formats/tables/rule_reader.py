"""Adds the rules of a spreadsheet's blocks to the shop of its table."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from solver.formats.files.notes import Notes, Remedy
from solver.formats.files.words import loosely
from solver.formats.reading import Reading
from solver.formats.tables.rule_blocks import TIMES_AT, RuleBlock, RuleKind
from solver.model.base.errors import InputError
from solver.model.base.limits import MAX_MACHINES
from solver.model.base.names import clean_name
from solver.model.base.numbers import Number
from solver.model.base.phrases import quoted
from solver.model.rules.rows import Row
from solver.model.shop.edits import ShopEdit
from solver.model.shop.instance import Instance
from solver.model.shop.rule_fields import Rows
from solver.model.shop.stages import Stage, stage_pairs, typed_stage
from solver.model.shop.typed_rules import Place, means_all, places, typed_days, typed_flag, typed_hour
from solver.model.time.amounts import amount, in_unit, is_nothing, is_whole, not_a_number
from solver.model.time.clock import Clock
from solver.model.time.dates import DateOrder
from solver.model.time.daytime import DAY, HOUR, clock_seconds, clock_text
from solver.model.time.written import date_order, written_time

_Found = TypeVar("_Found")
_TIMED = (RuleKind.HOURS, RuleKind.CLOSED, RuleKind.AWAY, RuleKind.PINS, RuleKind.NOW, RuleKind.PAST_HOURS)


def with_rules(reading: Reading, blocks: Sequence[RuleBlock], notes: Notes) -> Reading:
    if not blocks:
        return reading
    reader = _Reader(reading, blocks, notes)
    for kind in RuleKind:
        for block in (block for block in blocks if block.kind is kind):
            getattr(reader, kind.name.lower())(block)
    shop = reader.edit.shop()
    added = {field.name for field in shop.contents if not field.same(shop, reading.shop)} - {"times"}
    return replace(reading, shop=shop, given=reading.given | added)


def read_moment(
    cell: str, clock: Clock, follows: Number | None = None, order: DateOrder | None = None
) -> Number | None:
    """A time of day or a date, or else a number or a length since the start. None where it is none of these.

    A day alone is its beginning or, where it `follows` another moment, its end.
    """
    bare = clock.start is not None and clock.unit != "days"
    if written := written_time(cell, order, bare=bare, near=clock.date):
        if follows is not None and not written.has_time:
            written = replace(written, seconds=written.seconds + DAY, has_time=True)
        return clock.since_start(clock.in_context(written, follows or 0))
    found = amount(cell)
    return in_unit(found, clock, moment=True) if found and abs(found.value) < 1e30 else None


class _Names(dict[str, _Found]):
    """Finds a name whatever a spreadsheet or a typist did to its letter case, zeros or apostrophe."""

    def __init__(self, kind: str, named: Mapping[str, _Found]) -> None:
        super().__init__(named)
        self._kind, self._loose = kind, {loosely(name): found for name, found in named.items()}

    def find(self, cell: str, place: str) -> _Found:
        for name in (clean_name(cell), clean_name(cell).removeprefix("'")):
            if name in self:
                return self[name]
        if cell and loosely(cell) in self._loose:
            return self._loose[loosely(cell)]
        cause = f"the table has no {self._kind} {quoted(cell)}" if cell else f"the {self._kind} is missing"
        raise InputError(f"{place}: {cause}.")

    def find_or_all(self, cell: str, place: str) -> _Found | None:
        return None if means_all(cell) and cell not in self else self.find(cell, place)


class _Line:
    """A row of a block, by its headings."""

    def __init__(self, block: RuleBlock, row: int, columns: Mapping[str | None, int]) -> None:
        self._block, self._row, self._columns = block, row, columns
        self.place = block.place(row)

    def read(self, heading: str, reader: Callable[..., _Found], *more: Any) -> _Found:
        """`reader` takes the cell, blank if its column is missing, and its place."""
        if (column := self._columns.get(heading)) is None:
            return reader("", self.place, *more)
        return reader(self._block.grid.rows[self._row][column], self._block.place(self._row, column), *more)

    def __getitem__(self, heading: str) -> str:
        return self.read(heading, lambda cell, place: cell)


class _Reader:
    """It has a method for each kind of block."""

    def __init__(self, reading: Reading, blocks: Sequence[RuleBlock], notes: Notes) -> None:
        self._notes, self._options = notes, reading.options
        cells = [cell for block in blocks if block.kind in _TIMED for row in block.grid.rows for cell in row]
        self._shop = self._with_clock(reading.shop, cells)
        self._order, doubtful = date_order(set(cells), self._shop.clock.date)
        if doubtful and self._options.date_order is None:
            other = "month-first" if self._order == "day-first" else "day-first"
            notes.doubt(
                f"Dates such as {quoted(doubtful)} were read {self._order}.", "", Remedy("date_order", other)
            )
        self._order = self._options.date_order or self._order
        self._adopt(self._shop)

    def _adopt(self, shop: Instance) -> None:
        self._shop, self.edit = shop, ShopEdit(shop)
        self._jobs, self._centers = _Names("job", shop.job_index), _Names("center", shop.center_index)
        self._places = _Names("center or machine", places(shop))
        self._machines = [_Names("machine", names) for names in shop.machine_index]

    def _with_clock(self, shop: Instance, cells: list[str]) -> Instance:
        times = [clock_seconds(cell) for cell in cells if ":" in cell] if shop.start_time is None else []
        if not (seconds := [time for time in times if time is not None]):
            return shop
        start = clock_text(min(int(min(seconds)) // HOUR, 8) * HOUR)
        sentence = f"The rules have times of day, so the day was taken to start at {start}."
        self._notes.doubt(sentence, remedy=Remedy("start_time", "9:00"))
        return shop.replace(start_time=start)

    def _lines(self, block: RuleBlock) -> Iterator[_Line]:
        headings = block.headings
        for heading, cell in zip(headings, block.grid.rows[0], strict=True):
            if heading is None:
                self._notes.add(
                    "Left out beside the rules: {}.", quoted(cell) if cell else "cells with no heading"
                )
        columns = {heading: at for at, heading in reversed(list(enumerate(headings)))}
        return (_Line(block, row, columns) for row in range(1, len(block.grid.rows)))

    def _add(self, field: Rows, line: _Line, *cells: Any) -> None:
        self.edit.values[field.name].append(field.row(cells, line.place, self._shop))

    def _length(self, cell: str, place: str) -> Number:
        if is_nothing(cell):
            return 0
        found, clock = amount(cell, self._options.decimal or "."), self._shop.clock
        if found is None or found.day is not None or not abs(found.value) < 1e30:
            raise not_a_number(cell, place)
        return clock.number(clock.grains(in_unit(found, clock, moment=False), place))

    def _moment(self, cell: str, place: str, follows: Number | None = None) -> Number:
        text = cell.replace(",", ".") if self._options.decimal == "," and amount(cell) else cell
        if (time := read_moment(text, self._shop.clock, follows, self._order)) is not None:
            return time
        if written_time(cell):
            raise InputError(f"{place}: {quoted(cell)} names a day, but the table has no row Start date.")
        raise InputError(f"{place}: {quoted(cell)} is not a time." if cell else f"{place}: it is blank.")

    def _machine(self, cell: str, place: str, center: int) -> int | None:
        number, names = cell.lstrip("#"), self._machines[center]
        if cell not in names and is_whole(number) and 0 < int(number) <= len(names):
            return int(number) - 1
        return names.find_or_all(cell, place)

    def _where(self, line: _Line) -> Place:
        """A machine's name says enough, in either column."""
        center, machine = line["Center"], line["Machine"]
        if center not in self._centers and (means_all(center) or means_all(machine)):
            found = line.read("Machine" if means_all(center) else "Center", self._places.find_or_all)
            return found or (None, None)
        whose = line.read("Center", self._centers.find)
        return whose, line.read("Machine", self._machine, whose)

    def _span(self, line: _Line, heading: str) -> tuple[Number, Number]:
        start = line.read(heading, self._moment)
        return start, line.read("Until", self._moment, start)

    def names(self, block: RuleBlock) -> None:
        named: dict[int, dict[int, str]] = {}
        for line in self._lines(block):
            own = named.setdefault(line.read("Center", self._centers.find), {})
            number = line["Machine"].rpartition("#")[2] or str(len(own) + 1)
            if not (is_whole(number) and 0 < int(number) <= MAX_MACHINES):
                raise InputError(f"{line.place}: {quoted(number)} is not the number of a machine.")
            own[int(number) - 1] = line["Machine name"]
        for center, own in named.items():
            if max(own) >= self.edit.machines[center]:
                self._notes.add(
                    "Given as many machines as they have names: {}.", self.edit.center_names[center]
                )
                self.edit.machines[center] = max(own) + 1
            self.edit.values["machine_names"][center] = [own.get(at) for at in range(max(own) + 1)]
        self._adopt(self.edit.shop())

    def times(self, block: RuleBlock) -> None:
        (title, *headings), *rows = block.grid.rows
        center = self._centers.find(title[len(TIMES_AT) :], block.place(0, 0))
        machines = [self._machine(cell, block.place(0, at), center) for at, cell in enumerate(headings, 1)]
        if None in machines or len(set(machines)) < len(machines):
            raise InputError(f"{block.place(0)}: each column must name another machine.")
        times = self.edit.values["times"] = self.edit.times.astype(object)
        unlisted = dict(enumerate(self._shop.job_names))
        for row, (name, *cells) in enumerate(rows, 1):
            unlisted.pop(job := self._jobs.find(name, block.place(row, 0)), None)
            given = {m: self._length(cells[at], block.place(row, at + 1)) for at, m in enumerate(machines)}
            usual = self._shop.times.item(job, center)
            own = tuple(given.get(machine, usual) for machine in range(self._shop.machines[center]))
            if usual != min(filter(None, own), default=0):
                self._notes.doubt(
                    f"For {{}}, the times under {quoted(title)} were used, and not that in the table. "
                    "Change them there, or delete the row there.",
                    name,
                )
            times[job, center] = own if any(own) else 0
        for name in (name for job, name in unlisted.items() if times[job, center]):
            self._notes.add(
                f"With no row under {quoted(title)}, these take as long on every machine: {{}}.", name
            )

    def centers(self, block: RuleBlock) -> None:
        values, stages = self.edit.values, list[Stage]([None] * self._shop.center_count)
        for line in self._lines(block):
            center = line.read("Center", self._centers.find)
            stages[center] = line.read("Stage", typed_stage)
            values["cleaning"][center] = line.read("Cleaning", self._length) or values["cleaning"][center]
            values["pausable"][center] |= line.read("May pause", typed_flag)
            values["machines"][center] = line.read("Machines", self._length) or values["machines"][center]
        values["order"] += stage_pairs(stages)
        if tuple(values["machines"]) != self._shop.machines:
            self._adopt(self.edit.shop())

    def order(self, block: RuleBlock) -> None:
        for line in self._lines(block):
            pair = [line.read(heading, self._centers.find) for heading in ("Only after", "Center")]
            job = line.read("Job", self._jobs.find_or_all)
            self._add(*((Instance.order, line) if job is None else (Instance.job_order, line, job)), *pair)

    def walking(self, block: RuleBlock) -> None:
        self.edit.values["walking"] = self._length(block.grid.rows[0][1], block.place(0, 1))

    def ways(self, block: RuleBlock) -> None:
        """A way that is left blank takes as long as the way back, or else the one walking time."""
        (_, *headings), *rows = block.grid.rows
        goals = [self._centers.find(cell, block.place(0, at)) for at, cell in enumerate(headings, 1)]
        given = {
            (self._centers.find(name, block.place(row, 0)), goal): self._length(cell, block.place(row, at))
            for row, (name, *cells) in enumerate(rows, 1)
            for at, (goal, cell) in enumerate(zip(goals, cells, strict=True), 1)
            if not is_nothing(cell)
        }
        usual, centers = self.edit.values["walking"], range(self._shop.center_count)
        if isinstance(usual, list):
            raise InputError(f"{block.place(0)}: there is a table of walking times already.")
        self.edit.values["walking"] = [
            [given.get((one, other), given.get((other, one), usual * (one != other))) for other in centers]
            for one in centers
        ]

    def _opening(self, line: _Line) -> Row:
        opens = line.read("Opens", typed_hour)
        return (*self._where(line), typed_days(line["Days"]), opens, line.read("Closes", typed_hour, opens))

    def hours(self, block: RuleBlock) -> None:
        for line in self._lines(block):
            self._add(Instance.hours, line, *self._opening(line))

    def past_hours(self, block: RuleBlock) -> None:
        for line in self._lines(block):
            if (until := line.read("Held until", self._moment)) > (self.edit.values["now"] or 0):
                self._notes.doubt("Past hours count only until the time now: {}.", line.place.lower())
            self._add(Instance.past_hours, line, *self._opening(line), until)

    def closed(self, block: RuleBlock) -> None:
        for line in self._lines(block):
            self._add(Instance.closed, line, *self._where(line), *self._span(line, "Closed from"))

    def away(self, block: RuleBlock) -> None:
        for line in self._lines(block):
            self._add(Instance.away, line, line.read("Job", self._jobs.find), *self._span(line, "Away from"))

    def pins(self, block: RuleBlock) -> None:
        # A pin is checked against the times, which the times per machine may have changed.
        self._shop = self._shop.replace(times=self.edit.times)
        for line in self._lines(block):
            job, start = line.read("Job", self._jobs.find), line.read("Pinned at", self._moment)
            self._add(Instance.pins, line, job, *self._where(line), start)

    def now(self, block: RuleBlock) -> None:
        self.edit.values["now"] = self._moment(block.grid.rows[0][1], block.place(0, 1))
