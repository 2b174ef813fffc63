"""Adds the rules of a spreadsheet's blocks to the shop of its table."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from solver.formats.files.notes import Notes, Remedy
from solver.formats.files.words import loosely
from solver.formats.reading import Reading
from solver.formats.tables.blocks import RULE_LISTS, TIMES_AT, Block, BlockKind
from solver.formats.tables.moments import settled_date_order
from solver.model.base.errors import InputError
from solver.model.base.limits import MAX_MACHINES
from solver.model.base.names import clean_name
from solver.model.base.numbers import Number
from solver.model.base.phrases import quoted
from solver.model.rules.rows import Holds, RuleColumn
from solver.model.shop.edits import ShopEdit
from solver.model.shop.instance import Instance
from solver.model.shop.rule_fields import Rows
from solver.model.shop.stages import Stage, stage_pairs, typed_stage
from solver.model.shop.typed_rules import Site, means_all, places, typed_days, typed_flag
from solver.model.time.amounts import is_nothing, is_whole
from solver.model.time.daytime import HOUR, clock_seconds, clock_text
from solver.model.time.reader import TimeReader, time_of_day
from solver.model.time.remarks import DAYS_OF_WORK

_Found = TypeVar("_Found")
_OF_THE_CLOCK = (Holds.MOMENT, Holds.TIME_OF_DAY, Holds.DAYS)


def with_rules(reading: Reading, blocks: Sequence[Block], notes: Notes) -> Reading:
    if not blocks:
        return reading
    reader = _Reader(reading, [cell for block in blocks for cell in _clock_cells(block)], notes)
    for block in sorted(blocks, key=lambda block: list(BlockKind).index(block.kind)):
        reader.read(block)
    shop = reader.edit.shop()
    if shop.hours and shop.time_unit == "days":
        notes.add(DAYS_OF_WORK, "a time of 1 is 24 open hours")
    added = {field.name for field in shop.contents if not field.same(shop, reading.shop)} - {"times"}
    return replace(reading, shop=shop, given=reading.given | added)


def _clock_cells(block: Block) -> list[str]:
    """Only these say how the rules tell the time. A job may be called 8:00, and a center 3/4/2026."""
    if block.kind is BlockKind.NOW:
        return block.grid.rows[0][1:]
    columns = RULE_LISTS[block.kind].columns if block.kind in RULE_LISTS else ()
    timed = {column.heading for column in columns if column.holds in _OF_THE_CLOCK}
    return [
        cell
        for at, heading in enumerate(block.headings)
        if heading in timed
        for cell in block.grid.column(at)[1:]
    ]


class _Names(dict[str, _Found]):
    """Finds a name whatever a spreadsheet or a typist did to its letter case, zeros or apostrophe."""

    def __init__(self, kind: str, named: Mapping[str, _Found]) -> None:
        super().__init__(named)
        self._kind, self._similar = kind, {loosely(name): found for name, found in named.items()}

    def find(self, cell: str, place: str) -> _Found:
        for name in (clean_name(cell), clean_name(cell).removeprefix("'")):
            if name in self:
                return self[name]
        if cell and loosely(cell) in self._similar:
            return self._similar[loosely(cell)]
        cause = f"the table has no {self._kind} {quoted(cell)}" if cell else f"the {self._kind} is missing"
        raise InputError(f"{place}: {cause}.")

    def find_or_all(self, cell: str, place: str) -> _Found | None:
        return None if means_all(cell) and cell not in self else self.find(cell, place)


class _Line:
    """A row of a block, by its headings."""

    def __init__(self, block: Block, row: int, columns: Mapping[str | None, int]) -> None:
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
    def __init__(self, reading: Reading, clock_cells: list[str], notes: Notes) -> None:
        self._notes, options = notes, reading.options
        self._adopt(self._with_clock(reading.shop, clock_cells))
        order = settled_date_order(clock_cells, self._shop.clock.date, options.date_order, notes)
        self._time = TimeReader(self._shop.clock, notes.add, options.decimal, order, bare_times=True)

    def read(self, block: Block) -> None:
        match block.kind:
            case BlockKind.NAMES:
                self._machine_names(block)
            case BlockKind.TIMES:
                self._machine_times(block)
            case BlockKind.CENTERS:
                self._center_settings(block)
            case BlockKind.ORDER:
                self._order(block)
            case BlockKind.WAYS:
                self._walking_table(block)
            case BlockKind.WALKING:
                self.edit.values["walking"] = self._length(block.grid.rows[0][1], block.place(0, 1))
            case BlockKind.NOW:
                self.edit.values["now"] = self._moment(block.grid.rows[0][1], block.place(0, 1))
            case kind if kind in RULE_LISTS:
                self._rule_list(RULE_LISTS[kind], block)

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

    def _lines(self, block: Block) -> Iterator[_Line]:
        headings = block.headings
        for heading, cell in zip(headings, block.grid.rows[0], strict=True):
            if heading is None:
                title = quoted(cell) if cell else "cells with no heading"
                self._notes.add("Left out beside the rules: {}.", title)
        columns = {heading: at for at, heading in reversed(list(enumerate(headings)))}
        return (_Line(block, row, columns) for row in range(1, len(block.grid.rows)))

    def _rule_list(self, field: Rows[Any], block: Block) -> None:
        if field is Instance.pins:
            # A pin is checked against the times, which the times per machine may have changed.
            self._shop = self._shop.replace(times=self.edit.times)
        for line in self._lines(block):
            entries: list[Any] = []
            for column in field.columns:
                entries.append(self._entry(line, column, entries[-1] if column.ends else None))
            if field is Instance.past_hours and entries[-1] > (self.edit.values["now"] or 0):
                self._notes.doubt("Past hours count only until the time now: {}.", line.place.lower())
            self._add(field, line, *entries)

    def _entry(self, line: _Line, column: RuleColumn, start: Any) -> Any:
        """`start` is what this entry ends, if it ends anything."""
        match column.holds:
            case Holds.JOB:
                find = self._jobs.find_or_all if column.optional else self._jobs.find
                return line.read(column.heading, find)
            case Holds.CENTER if column.heading != "Center":
                return line.read(column.heading, self._centers.find)
            case Holds.CENTER | Holds.MACHINE:
                center, machine = self._where(line)
                return center if column.holds is Holds.CENTER else machine
            case Holds.MOMENT:
                return line.read(column.heading, self._moment, start)
            case Holds.LENGTH:
                return line.read(column.heading, self._length)
            case Holds.TIME_OF_DAY:
                return line.read(column.heading, time_of_day, start)
            case Holds.DAYS:
                return line.read(column.heading, self._days)
        return line[column.heading] or None

    def _add(self, field: Rows[Any], line: _Line, *entries: Any) -> None:
        self.edit.values[field.name].append(field.row(entries, line.place, self._shop))

    def _length(self, cell: str, place: str) -> Number:
        return 0 if is_nothing(cell) else self._time.length(cell, place)

    def _moment(self, cell: str, place: str, follows: Number | None = None) -> Number:
        return self._time.moment(cell, place, follows or 0, ends=follows is not None)

    def _days(self, cell: str, place: str) -> object:
        written = self._time.written(cell, place) if any(map(str.isdigit, cell)) else None
        return written.date if written and written.date else typed_days(cell)

    def _machine(self, cell: str, place: str, center: int) -> int | None:
        number, names = cell.lstrip("#"), self._machines[center]
        if cell not in names and is_whole(number) and 0 < int(number) <= len(names):
            return int(number) - 1
        return names.find_or_all(cell, place)

    def _where(self, line: _Line) -> Site:
        """A machine's name says enough, in either column."""
        center, machine = line["Center"], line["Machine"]
        if center not in self._centers and (means_all(center) or means_all(machine)):
            found = line.read("Machine" if means_all(center) else "Center", self._places.find_or_all)
            return found or (None, None)
        whose = line.read("Center", self._centers.find)
        return whose, line.read("Machine", self._machine, whose)

    def _machine_names(self, block: Block) -> None:
        named: dict[int, dict[int, str]] = {}
        for line in self._lines(block):
            own = named.setdefault(line.read("Center", self._centers.find), {})
            number = line["Machine"].rpartition("#")[2] or str(len(own) + 1)
            if not (is_whole(number) and 0 < int(number) <= MAX_MACHINES):
                raise InputError(f"{line.place}: {quoted(number)} is not the number of a machine.")
            own[int(number) - 1] = line["Machine name"]
        for center, own in named.items():
            count, name = max(own) + 1, self.edit.center_names[center]
            if count > self.edit.machines[center]:
                self._notes.add("Given as many machines as they have names: {}.", name)
                self.edit.machines[center] = count
            self.edit.values["machine_names"][center] = [own.get(at) for at in range(count)]
        self._adopt(self.edit.shop())

    def _machine_times(self, block: Block) -> None:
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
        sentence = f"With no row under {quoted(title)}, these take as long on every machine: {{}}."
        for name in (name for job, name in unlisted.items() if times[job, center]):
            self._notes.add(sentence, name)

    def _center_settings(self, block: Block) -> None:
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

    def _order(self, block: Block) -> None:
        for line in self._lines(block):
            pair = [line.read(heading, self._centers.find) for heading in ("Only after", "Center")]
            if (job := line.read("Job", self._jobs.find_or_all)) is None:
                self._add(Instance.order, line, *pair)
            else:
                self._add(Instance.job_order, line, job, *pair)

    def _walking_table(self, block: Block) -> None:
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
        ways = {(at, at): 0 for at in centers} | {way[::-1]: time for way, time in given.items()} | given
        self.edit.values["walking"] = [[ways.get((one, to), usual) for to in centers] for one in centers]
