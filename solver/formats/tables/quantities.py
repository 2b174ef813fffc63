"""Turns a table's cells into numbers: lengths in one time unit, counts and weights."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from solver.formats.files.notes import Notes, Remedy
from solver.formats.reading import Options
from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.names import key
from solver.model.base.numbers import Number
from solver.model.base.phrases import quoted
from solver.model.shop.typed_rules import PRIORITIES
from solver.model.time.amounts import Numeric, amount, decimal_marks, is_ambiguous, is_nothing
from solver.model.time.clock import Clock
from solver.model.time.dates import DateOrder
from solver.model.time.reader import TimeReader

_Read = TypeVar("_Read")
_TICKS = {
    **dict.fromkeys(("1", "x", "×", "✓", "✔", "☑", "•", "y", "yes", "true", "ja", "oui", "si", "sí"), True),
    **dict.fromkeys(("0", "☐", "n", "no", "false", "nein", "non"), False),
}


@dataclass(frozen=True)
class CellColumn:
    """Cells of one kind, with the unit that their heading gives, and the place of each for messages."""

    cells: Sequence[str]
    place: Callable[[int], str]
    unit: str | None = None
    title: str = ""
    in_minutes: bool = False  # its heading says that 2:30 is minutes and seconds

    def without(self, dropped: Iterable[object]) -> "CellColumn":
        """Blank wherever `dropped` has something true."""
        return replace(
            self, cells=["" if drop else cell for cell, drop in zip(self.cells, dropped, strict=True)]
        )

    def each(self, read: Callable[[str], _Read]) -> list[_Read | None]:
        """None for a blank. A cell's place is worked out only for an error."""
        values: list[_Read | None] = []
        try:
            for cell in self.cells:
                values.append(None if is_nothing(cell) else read(cell))
        except InputError as error:
            raise InputError(error.cause, self.place(len(values))) from None
        return values


def is_tick(cell: str) -> bool:
    """Whether it says yes or no."""
    return is_nothing(cell) or cell.lower() in _TICKS


def ticked(cell: str) -> bool:
    return _TICKS.get(cell.lower(), False)


def decimal_mark(cells: Iterable[str], separator: str | None, options: Options, notes: Notes) -> str | None:
    """What decides the meaning of 1,234 and 1.234; None where there is no such cell."""
    marked = {cell for cell in cells if ("." in cell or "," in cell) and not isinstance(cell, Numeric)}
    ambiguous = sorted(filter(is_ambiguous, marked))
    if not ambiguous or options.decimal:
        return options.decimal
    certain = decimal_marks(marked)
    commas = ["," in cell for cell in ambiguous]
    if len(certain) == 1:
        mark = min(certain)
    else:
        # Whoever separates cells with commas writes decimal points; whoever uses semicolons rarely does.
        mark = "," if separator != "," and (any if separator == ";" else all)(commas) else "."
    grouped = [cell for cell in ambiguous if mark not in cell]
    doubtful = len(certain) != 1 and (mark == "," or separator == ";" or bool(grouped))
    if doubtful or grouped:
        example = (grouped or ambiguous)[0]
        notes.add(
            f"{quoted(example)} was read with {'a thousands separator' if grouped else 'a decimal mark'}.",
            remedy=Remedy("decimal", "," if mark == "." else "."),
            doubt=doubtful,
        )
    return mark


@dataclass
class Quantities:
    """Reads the columns of one table. `clock` and the last two fields follow from what has been read."""

    clock: Clock
    decimal: str | None
    notes: Notes
    date_order: DateOrder | None = None
    has_decimals: bool = False

    @property
    def reader(self) -> TimeReader:
        return TimeReader(self.clock, self.notes.add, self.decimal, self.date_order)

    def lengths(self, column: CellColumn) -> list[Number]:
        """Processing times; 0 for no operation."""
        as_it_is = column.unit is None or column.unit == self.clock.unit != "days"

        def length(cell: str) -> Number:
            if as_it_is and cell.isdigit() and cell.isascii() and len(cell) < 10:
                return int(cell)
            text, kind = self._prepared(cell, column)
            self.has_decimals |= kind == "number" and "." in cell.replace(",", ".")
            if kind != "number" and not column.in_minutes:
                how = "as hours and minutes (h:mm)" if kind == "clock" else "with a unit"
                self.notes.add(f"Times written {how} were converted to {self.clock.unit}.")
            return self.reader.length(text, unit=column.unit)

        return [time or 0 for time in column.each(length)]

    def matrix(self, rows: Sequence[Sequence[str]], source: Callable[[int], str]) -> list[list[Number]]:
        """Rows of processing times. `source` says where a row is from."""

        def column(row: int) -> CellColumn:
            return CellColumn(rows[row], lambda at: f"{source(row)} (job {row + 1}, time {at + 1})")

        return [self.lengths(column(row)) for row in range(len(rows))]

    def count(self, cell: str, place: str = "") -> int:
        count = self._number(cell, limits.MAX_MACHINES, place)
        if count < 1 or not isinstance(count, int):
            raise InputError(f"{count} is not a whole number of at least 1.", place)
        return count

    def weights(self, column: CellColumn) -> list[Number | None]:
        levels = {cell: PRIORITIES.get(key(cell)) for cell in column.cells if not is_nothing(cell)}
        if not levels or not all(levels.values()):
            return column.each(lambda cell: self._number(cell, limits.MAX_WEIGHT))
        usual = PRIORITIES["normal"]
        for cell, level in sorted(levels.items(), key=lambda item: item[1] or 0):
            self.notes.add("Priorities became weights: {}.", f"{cell.lower()} {level}")
        if len(levels) < len(set(column.cells)):
            self.notes.add(f"A blank priority counts as normal, {usual}.")
        return [levels.get(cell, usual) for cell in column.cells]

    def moments(self, column: CellColumn, *, signed: bool = False) -> list[Number | None]:
        """Numbers and lengths, as time since the start."""

        def offset(cell: str) -> Number:
            text, _ = self._prepared(cell, column)
            if (time := self.reader.offset(text, unit=column.unit)) < 0 and not signed:
                raise InputError(f"{cell} is negative.")
            return time

        return column.each(offset)

    def _number(self, cell: str, limit: int, place: str = "") -> Number:
        text, _ = self._prepared(cell, CellColumn((), str))
        return replace(self.reader, clock=Clock(), limit=limit).number(text, place)

    def _prepared(self, cell: str, column: CellColumn) -> tuple[str, str]:
        """The text to read, and its kind of amount. One with a unit gives a table without any minutes."""
        found = amount(cell, self.decimal or ".")
        if found is None or found.kind == "number":
            if found and " " in cell:
                self.notes.doubt("Read as one number, despite the space: {}.", quoted(cell))
            if column.unit not in (None, self.clock.unit):
                self.notes.add(f"Columns in {{}} were converted to {self.clock.unit}.", column.unit or "")
            return cell, "number"
        if self.clock.unit is None:
            self.clock = replace(self.clock, unit="minutes")
        if column.in_minutes and re.fullmatch(r"\d+:\d\d", cell):
            return f"{found.value / 60:.0f} s", "span"
        return cell, found.kind
