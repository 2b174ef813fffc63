"""Turns a table's cells into numbers: lengths in one time unit, counts and weights."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from solver.formats.files.notes import Notes, Remedy
from solver.formats.reading import Options
from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.names import key
from solver.model.base.numbers import Number, format_number
from solver.model.base.phrases import quoted
from solver.model.shop.typed_rules import PRIORITIES
from solver.model.time.amounts import (
    Amount,
    Numeric,
    amount,
    decimal_marks,
    is_ambiguous,
    is_nothing,
    not_a_number,
    rounded,
)
from solver.model.time.clock import SECONDS_PER_UNIT, Clock

_TICKS = {
    **dict.fromkeys(("1", "x", "×", "✓", "✔", "☑", "•", "y", "yes", "true", "ja", "oui", "si", "sí"), True),
    **dict.fromkeys(("0", "☐", "n", "no", "false", "nein", "non"), False),
}


@dataclass(frozen=True)
class Column:
    """Cells of one kind, with the unit that their heading gives, and the place of each for messages."""

    cells: Sequence[str]
    place: Callable[[int], str]
    unit: str | None = None
    title: str = ""
    in_minutes: bool = False  # its heading says that 2:30 is minutes and seconds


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


class Quantities:
    """Reads the columns of one table. `clock` and `has_decimals` follow from what has been read."""

    def __init__(self, clock: Clock, decimal: str | None, notes: Notes) -> None:
        self.clock = clock
        self.has_decimals = False
        self._seconds = clock.unit_seconds
        self._decimal = decimal or "."
        self._notes = notes

    def lengths(self, column: Column) -> list[Number]:
        """Processing times; 0 for no operation."""
        lengths: list[Number] = []
        convert = column.unit not in (None, self.clock.unit)
        for index, cell in enumerate(column.cells):
            if cell.isdigit() and cell.isascii() and len(cell) < 10 and not convert:
                lengths.append(int(cell))
            elif (found := self._amount(column, index)) is None:
                lengths.append(0)
            elif found.day is not None:
                raise not_a_number(cell, column.place(index))
            else:
                self.has_decimals |= found.kind == "number" and "." in cell.replace(",", ".")
                if found.kind != "number" and not column.in_minutes:
                    kind = "as hours and minutes (h:mm)" if found.kind == "clock" else "with a unit"
                    self._notes.add(f"Times written {kind} were converted to {self.clock.unit or 'minutes'}.")
                lengths.append(self.checked(self._in_unit(found, column), column, index))
        return lengths

    def matrix(self, rows: Sequence[Sequence[str]], source: Callable[[int], str]) -> list[list[Number]]:
        """Rows of processing times. `source` says where a row is from."""

        def column(row: int) -> Column:
            return Column(rows[row], lambda at: f"{source(row)} (job {row + 1}, time {at + 1})")

        return [self.lengths(column(row)) for row in range(len(rows))]

    def counts(self, column: Column) -> list[int | None]:
        counts = [self._plain(column, index, limits.MAX_MACHINES) for index in range(len(column.cells))]
        for index, count in enumerate(counts):
            if count is not None and (count < 1 or not isinstance(count, int)):
                raise InputError(f"{column.place(index)}: {count} is not a whole number of at least 1.")
        return [None if count is None else int(count) for count in counts]

    def weights(self, column: Column) -> list[Number | None]:
        levels = {cell: PRIORITIES.get(key(cell)) for cell in column.cells if not is_nothing(cell)}
        if not levels or not all(levels.values()):
            return [self._plain(column, index, limits.MAX_WEIGHT) for index in range(len(column.cells))]
        usual = PRIORITIES["normal"]
        for cell, level in sorted(levels.items(), key=lambda item: item[1] or 0):
            self._notes.add("Priorities became weights: {}.", f"{cell.lower()} {level}")
        if len(levels) < len(set(column.cells)):
            self._notes.add(f"A blank priority counts as normal, {usual}.")
        return [levels.get(cell, usual) for cell in column.cells]

    def moments(self, column: Column, *, signed: bool = False) -> list[Number | None]:
        """Numbers and lengths, as time since the start."""
        amounts = (self._amount(column, index) for index in range(len(column.cells)))
        return [
            each and self.checked(self._in_unit(each, column), column, index, moment=True, signed=signed)
            for index, each in enumerate(amounts)
        ]

    def _amount(self, column: Column, index: int) -> Amount | None:
        cell = column.cells[index]
        found = amount(cell, self._decimal)
        if found is None and not is_nothing(cell):
            raise not_a_number(cell, column.place(index))
        if found and column.in_minutes and re.fullmatch(r"\d+:\d\d", cell):
            return Amount(found.value / 60, "span")
        if found and found.kind == "number" and " " in cell:
            self._notes.doubt("Read as one number, despite the space: {}.", quoted(cell))
        return found

    def _plain(self, column: Column, index: int, limit: int) -> Number | None:
        found = self._amount(column, index)
        if found and found.kind != "number":
            raise not_a_number(column.cells[index], column.place(index))
        return found and self.checked(found.value, column, index, limit=limit)

    def _in_unit(self, found: Amount, column: Column) -> float:
        if found.kind != "number":
            self.clock = self.clock if self.clock.unit else replace(self.clock, unit="minutes")
            return found.value / self._seconds
        if column.unit in (None, self.clock.unit):
            return found.value
        self._notes.add(f"Columns in {{}} were converted to {self.clock.unit}.", column.unit or "")
        return found.value * SECONDS_PER_UNIT[column.unit or ""] / self._seconds

    def checked(
        self,
        value: float,
        column: Column,
        index: int,
        *,
        moment: bool = False,
        signed: bool = False,
        limit: int = limits.MAX_TIME,
    ) -> Number:
        clock = self.clock if limit == limits.MAX_TIME else None
        number, cell = rounded(value, clock, moment=moment), column.cells[index]
        if abs(number) > limit:
            raise InputError(f"{column.place(index)}: {cell} is too large; the limit is {limit:,}.")
        if number < 0 and not signed:
            raise InputError(f"{column.place(index)}: {cell} is negative.")
        if abs(number - value) > (1e-6 if round(number, 3) != number else 1e-9 * max(1, abs(value) / 1000)):
            self._notes.add("Rounded to three decimals: {}.", f"{cell} to {format_number(number)}")
        return number
