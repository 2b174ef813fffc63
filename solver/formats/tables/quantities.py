"""Turns a table's cells into numbers in one time unit, and its clock times into times since the start."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

from solver.formats.files.cells import (
    DAY,
    Amount,
    Numeric,
    amount,
    decimal_marks,
    is_ambiguous,
    is_nothing,
    not_a_number,
    rounded,
)
from solver.formats.files.notes import Notes, quoted
from solver.formats.files.words import key
from solver.formats.reading import Options
from solver.model import limits
from solver.model.clock import SECONDS_PER_UNIT, Clock, clock_text
from solver.model.errors import InputError
from solver.model.numbers import Number, format_number

# Clock text below this is more likely time since the start than the small hours.
DAWN = 4 * 3600
_USUAL_START = 8 * 3600
_LEVELS = {
    **dict.fromkeys(("low", "lowest", "routine", "niedrig"), 1),
    **dict.fromkeys(("normal", "medium", "standard", "regular", "mittel"), 2),
    **dict.fromkeys(("high", "important", "hoch"), 3),
    **dict.fromkeys(("urgent", "highest", "very high", "critical", "emergency", "rush", "vip"), 4),
}


@dataclass(frozen=True)
class Column:
    """Cells of one kind, with the unit that their heading gives, and the place of each for messages."""

    cells: Sequence[str]
    place: Callable[[int], str]
    unit: str | None = None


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
        (notes.doubt if doubtful else notes.add)(
            f"{quoted(example)} was read with {'a thousands separator' if grouped else 'a decimal mark'}. "
            "If that is wrong, choose the decimal mark."
        )
    return mark


class Quantities:
    """Reads the columns of one table. `unit` and `start` follow from what has been read."""

    def __init__(self, clock: Clock, decimal: str | None, notes: Notes) -> None:
        self.unit = clock.unit
        self.start = clock.start
        self._seconds = clock.unit_seconds
        self._decimal = decimal or "."
        self._notes = notes

    def lengths(self, column: Column) -> list[Number]:
        """Processing times; 0 for no operation."""
        lengths: list[Number] = []
        convert = column.unit not in (None, self.unit)
        for index, cell in enumerate(column.cells):
            if cell.isdigit() and cell.isascii() and len(cell) < 10 and not convert:
                lengths.append(int(cell))
            elif (found := self._amount(column, index)) is None:
                lengths.append(0)
            elif found.day is not None:
                raise not_a_number(cell, column.place(index))
            else:
                if found.kind != "number":
                    kind = "as hours and minutes (h:mm)" if found.kind == "clock" else "with a unit"
                    self._notes.add(f"Times written {kind} were converted to {self.unit or 'minutes'}.")
                lengths.append(self._checked(self._in_unit(found, column), column, index))
        return lengths

    def matrix(self, rows: Sequence[Sequence[str]], source: Callable[[int], str]) -> list[list[Number]]:
        """Rows of processing times. `source` says where a row is from."""

        def column(row: int) -> Column:
            return Column(rows[row], lambda at: f"{source(row)} (job {row + 1}, time {at + 1})")

        return [self.lengths(column(row)) for row in range(len(rows))]

    def rough_value(self, cell: str) -> float:
        """The length in a cell that is not needed, without complaint: nan if there is none."""
        found = amount(cell, self._decimal)
        if found is None:
            return math.nan
        return found.value if found.kind == "number" else found.value / self._seconds

    def counts(self, column: Column) -> list[int | None]:
        counts = [self._plain(column, index, limits.MAX_MACHINES) for index in range(len(column.cells))]
        for index, count in enumerate(counts):
            if count is not None and (count < 1 or not isinstance(count, int)):
                raise InputError(f"{column.place(index)}: {count} is not a whole number of at least 1.")
        return [None if count is None else int(count) for count in counts]

    def weights(self, column: Column) -> list[Number | None]:
        levels = {cell: _LEVELS.get(key(cell)) for cell in column.cells if not is_nothing(cell)}
        if not levels or not all(levels.values()):
            return [self._plain(column, index, limits.MAX_WEIGHT) for index in range(len(column.cells))]
        usual = _LEVELS["normal"]
        for cell, level in sorted(levels.items(), key=lambda item: item[1] or 0):
            self._notes.add("Priorities became weights: {}.", f"{cell.lower()} {level}")
        if len(levels) < len(set(column.cells)):
            self._notes.add(f"A blank priority counts as normal, {usual}.")
        return [levels.get(cell, usual) for cell in column.cells]

    def moments(self, releases: Column, dues: Column) -> tuple[list[Number | None], list[Number | None]]:
        """Releases and dues. Clock times count from the start of the day, which is inferred if need be."""
        found = [[self._amount(column, i) for i in range(len(column.cells))] for column in (releases, dues)]
        first_day = min((each.day for each in chain(*found) if each and each.day is not None), default=0)
        for amounts in found:
            amounts[:] = [
                Amount(each.value + (each.day - first_day) * DAY, "clock") if each and each.day else each
                for each in amounts
            ]
        if self.start is None:
            self.start = self._inferred_start(
                *([a.value for a in each if a and a.kind == "clock"] for each in found)
            )
        early, late = (
            self._since_start(releases, found[0], signed=False),
            self._since_start(dues, found[1], signed=True),
        )
        for index, (release, due) in enumerate(zip(early, late, strict=True)):
            if due is not None and due < (release or 0) and ":" in dues.cells[index]:
                self._notes.doubt(
                    "Due before its release: {}. Write 13:00 for the afternoon, 1:00 +1d for the next day.",
                    dues.place(index),
                )
        return early, late

    def _inferred_start(self, releases: list[float], dues: list[float]) -> int | None:
        if not releases and not dues:
            return None
        earliest = int(min(releases or dues))
        if earliest < DAWN:
            report = self._notes.doubt if max(releases or dues) >= 3 * DAWN else self._notes.add
            report(
                "Release and due times were read as hours and minutes since the start, not as times of day."
            )
            return None
        if releases:
            start = min(earliest, DAY - 1)
            self._notes.add(f"The day starts at {clock_text(start)}, the earliest release.")
        else:
            start = min(_USUAL_START, earliest // 3600 * 3600 - 3600)
            self._notes.doubt(
                f"Due times are times of day, but no start time is given: {clock_text(start)} was assumed."
            )
        return start

    def _since_start(
        self, column: Column, found: list[Amount | None], *, signed: bool
    ) -> list[Number | None]:
        start = self.start or 0
        clocked = self.start is not None and any(each and each.kind == "clock" for each in found)
        moments: list[Number | None] = []
        for index, each in enumerate(found):
            if each and each.kind == "clock":
                if each.value < start and not signed:
                    cell = quoted(column.cells[index])
                    raise InputError(
                        f"{column.place(index)}: {cell} is before the day starts at {clock_text(start)}."
                    )
                each = Amount(each.value - start, "span")
            elif each and each.value and clocked and each.kind == "number":
                self._notes.doubt(
                    "Read as time since the start, not as a time of day: {}.", quoted(column.cells[index])
                )
            moments.append(
                each and self._checked(self._in_unit(each, column), column, index, moment=True, signed=signed)
            )
        return moments

    def _amount(self, column: Column, index: int) -> Amount | None:
        cell = column.cells[index]
        found = amount(cell, self._decimal)
        if found is None and not is_nothing(cell):
            raise not_a_number(cell, column.place(index))
        if found and found.kind == "number" and " " in cell:
            self._notes.doubt("Read as one number, despite the space: {}.", quoted(cell))
        return found

    def _plain(self, column: Column, index: int, limit: int) -> Number | None:
        found = self._amount(column, index)
        if found and found.kind != "number":
            raise not_a_number(column.cells[index], column.place(index))
        return found and self._checked(found.value, column, index, limit=limit)

    def _in_unit(self, found: Amount, column: Column) -> float:
        if found.kind != "number":
            self.unit = self.unit or "minutes"
            return found.value / self._seconds
        if column.unit in (None, self.unit):
            return found.value
        self._notes.add(f"Columns in {{}} were converted to {self.unit}.", column.unit or "")
        return found.value * SECONDS_PER_UNIT[column.unit or ""] / self._seconds

    def _checked(
        self,
        value: float,
        column: Column,
        index: int,
        *,
        moment: bool = False,
        signed: bool = False,
        limit: int = limits.MAX_TIME,
    ) -> Number:
        number, cell = rounded(value, moment=moment), column.cells[index]
        if abs(number) > limit:
            raise InputError(f"{column.place(index)}: {cell} is too large; the limit is {limit:,}.")
        if number < 0 and not signed:
            raise InputError(f"{column.place(index)}: {cell} is negative.")
        if abs(number - value) > 1e-9 * max(1, abs(value) / 1000):
            self._notes.add("Rounded to three decimals: {}.", f"{cell} to {format_number(number)}")
        return number
