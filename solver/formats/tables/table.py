"""The body of a table, with a heading and a role for each column and a role for each row."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.formats.files.grid import Grid
from solver.formats.files.notes import Notes, Remedy
from solver.formats.files.words import ColumnRole, Meaning, is_equipment, meaning, unit_mentioned
from solver.formats.reading import Options
from solver.formats.roles import Key, Layout, RowRole, key_of, lists_operations, numbers_of
from solver.formats.tables.moments import says_when
from solver.formats.tables.names import joined_name
from solver.formats.tables.quantities import CellColumn
from solver.model.base.errors import InputError
from solver.model.base.phrases import quoted
from solver.model.time.amounts import amount, is_nothing, is_text
from solver.model.time.clock import SECONDS_PER_UNIT

# Beside the start time of a table that Open Shop writes, where three decimals cannot hold its times of day.
TO_THE_SECOND = "times of day are exact"
_MINUTES_AND_SECONDS = re.compile(r"(?i)(?<![:\w])(?:mm?|min):(?:ss?|sec|sek)\b")


def is_word(cell: str) -> bool:
    """Whether it may be a name. `Tue` may, and `Tue 9:00` may not."""
    return is_text(cell) and (cell.isalnum() or not (any(map(str.isdigit, cell)) and says_when(cell)))


class Table:
    """Columns and rows go by their index in `body`. A column's role is None until it is known.

    The user's choices come first, and no guess changes them.
    """

    def __init__(self, grid: Grid, options: Options, notes: Notes, *, has_headings: bool) -> None:
        self.grid, self.options, self.notes, self.has_headings = grid, options, notes, has_headings
        self.settings: dict[str, str] = {}  # time_unit, start_time, start_date, and TO_THE_SECOND
        self.units: dict[int, str] = {}  # from a row of units, by column number
        self.left_out: list[int] = []  # the numbers of the rows of titles and remarks
        self.decimal = options.decimal
        self.headings = grid.rows[0] if has_headings else [""] * grid.width
        self.body = grid.with_rows(range(has_headings, len(grid.rows)))
        self.meanings = [meaning(heading) for heading in self.headings]
        self.roles: list[ColumnRole | None] = [None] * grid.width
        self.row_roles = [RowRole.JOB] * len(self.body.rows)
        self.chosen: set[int] = set()
        self.chosen_rows: set[int] = set()
        self._by_number = dict(zip(grid.column_numbers, self.headings, strict=True))
        self._verdicts: dict[int, tuple[str, ColumnRole | None, bool]] = {}
        self._values: dict[int, NDArray[np.float64]] = {}

    def choose_rows(self, roles: Mapping[int, RowRole]) -> None:
        """The user's choices, by their numbers in the source."""
        for row, number in enumerate(self.body.row_numbers):
            if number in roles:
                self.chosen_rows.add(row)
                self.row_roles[row] = roles[number]

    def choose(self, key: Key, role: ColumnRole, width: int) -> None:
        """A choice of the user's. It may name a column that is empty, up to the `width` of the source."""
        numbers = numbers_of(key, dict.fromkeys(range(1, width + 1), "") | self._by_number)
        if not numbers:
            headings = ", ".join(quoted(heading) for heading in self.headings[:12] if heading) or "none"
            raise InputError(f"There is no column {quoted(str(key))}. The headings are: {headings}.")
        for column, number in enumerate(self.body.column_numbers):
            if number in numbers:
                self.chosen.add(column)
                self.roles[column] = role
                # The guesses then treat the column as if its heading had said so.
                self.meanings[column] = ColumnRole.WEIGHT if role is ColumnRole.RANK else role
                if role is ColumnRole.CENTER and not self.is_wordy(column):
                    self.meanings[column] = None  # one center's times, not the names of centers

    def is_chosen(self, *roles: ColumnRole) -> bool:
        return not self.chosen.isdisjoint(self.columns(*roles))

    def give(
        self,
        column: int,
        role: ColumnRole,
        note: str = "",
        other: ColumnRole | None = None,
        doubt: bool = False,
    ) -> None:
        """A guess, which replaces any earlier one. `{}` in the `note` stands for the column's title.

        `other` is the role that the user is most likely to want instead.
        """
        if column not in self.chosen:
            self.roles[column] = role
            self._verdicts[column] = note, other, doubt

    def doubt(self, column: int, role: ColumnRole, note: str, other: ColumnRole) -> None:
        self.give(column, role, note, other, doubt=True)

    def give_row(self, row: int, role: RowRole, note: str, other: RowRole, *, doubt: bool = False) -> None:
        if row not in self.chosen_rows:
            self.row_roles[row] = role
            if note:
                remedy = Remedy("rows", {self.body.row_numbers[row]: other.value})
                self.notes.add(note, self.row_title(row), remedy, doubt=doubt)

    @property
    def doubts(self) -> dict[int, str]:
        """By column."""
        verdicts = sorted(self._verdicts.items())
        return {at: note.replace("{}", self.title(at), 1) for at, (note, _, doubt) in verdicts if doubt}

    def note_guesses(self) -> None:
        """Once they are final."""
        remedies: dict[str, Remedy] = {}
        for column, (note, other, doubt) in sorted(self._verdicts.items()):
            if other and note not in remedies:
                key = key_of(self.body.column_numbers[column], self._by_number)
                remedies[note] = Remedy("columns", {key: other.value})
            if note:
                self.notes.add(note, self.title(column), remedies.get(note), doubt=doubt)

    def layout(self, source: Grid, chosen_rows: Mapping[int, RowRole]) -> Layout:
        numbers = self.body.column_numbers
        rows = dict.fromkeys(self.left_out, RowRole.IGNORE) | dict(chosen_rows)
        rows |= zip(self.body.row_numbers, self.row_roles, strict=True)
        if self.has_headings:
            rows[self.grid.row_numbers[0]] = RowRole.HEADINGS
        roles = {number: role for number, role in zip(numbers, self.roles, strict=True) if role}
        doubts = {numbers[column]: doubt for column, doubt in self.doubts.items()}
        return Layout(source, self._by_number, roles, rows, doubts)

    @property
    def is_list(self) -> bool:
        """Whether each row is an operation, or several, rather than a job's time at each center."""
        return lists_operations(self.roles)

    @property
    def is_literal(self) -> bool:
        """Whether it looks as Open Shop writes it, so that each cell means just what it says."""
        return self.headings[0] == "Job" and {"time_unit", "start_time"} <= self.settings.keys()

    def columns(self, *roles: ColumnRole | None) -> list[int]:
        return [index for index, role in enumerate(self.roles) if role in roles]

    @property
    def time_columns(self) -> list[int]:
        return (
            self.columns(ColumnRole.TIME)
            if self.is_list
            else self.columns(ColumnRole.CENTER, ColumnRole.TIME)
        )

    def headed(self, *meanings: Meaning | None) -> list[int]:
        """The columns whose headings have one of these meanings."""
        return [index for index, each in enumerate(self.meanings) if each in meanings]

    def rows(self, role: RowRole = RowRole.JOB) -> list[int]:
        return [index for index, each in enumerate(self.row_roles) if each is role]

    def cells(self, column: int) -> list[str]:
        """In the rows of jobs."""
        rows = zip(self.body.rows, self.row_roles, strict=True)
        return [row[column] for row, role in rows if role is RowRole.JOB]

    def filled(self, column: int) -> list[str]:
        return [cell for cell in self.cells(column) if not is_nothing(cell)]

    def only(self, *roles: ColumnRole) -> int | None:
        return _single(self.columns(*roles), self.title, roles[0])

    def only_row(self, role: RowRole) -> int | None:
        return _single(self.rows(role), self.body.row_name, role)

    def labels(self, rows: Sequence[int]) -> list[str]:
        """The name that each row has for its job."""
        names, codes = self.columns(ColumnRole.NAME), self.columns(ColumnRole.ID)
        lines = (self.body.rows[row] for row in rows)
        if len(names + codes) == 1:  # the very cell, which may be `Verbatim`
            return [cells[(names + codes)[0]] for cells in lines]
        return [joined_name([cells[c] for c in names], [cells[c] for c in codes]) for cells in lines]

    def title(self, column: int) -> str:
        return quoted(self.headings[column]) if self.headings[column] else self.body.column_name(column)

    def row_title(self, row: int) -> str:
        (label,) = self.labels([row])
        return quoted(label) if label else self.body.row_name(row)

    def place(self, row: int, column: int) -> str:
        return self.body.place(row, column, self.labels([row])[0][:60], self.headings[column][:60])

    def column(self, index: int | None, rows: Sequence[int]) -> CellColumn:
        if index is None:
            return CellColumn([""] * len(rows), str)
        return CellColumn(
            [self.body.rows[row][index] for row in rows],
            lambda at: self.place(rows[at], index),
            self.unit(index),
            self.title(index),
            _MINUTES_AND_SECONDS.search(self.headings[index][:200]) is not None,
        )

    def unit(self, column: int) -> str | None:
        return self.units.get(self.body.column_numbers[column]) or unit_mentioned(self.headings[column])

    def smallest_unit(self, columns: Sequence[int]) -> str | None:
        return min(filter(None, map(self.unit, columns)), key=SECONDS_PER_UNIT.__getitem__, default=None)

    def is_wordy(self, column: int) -> bool:
        """Whether most of its cells are words."""
        cells = self.filled(column)
        return 2 * sum(map(is_word, cells)) > len(cells)

    def names_centers(self, column: int) -> bool:
        """For a column with a heading such as `Test`, which may also be that of one center's times."""
        return is_equipment(self.headings[column]) or self.is_wordy(column)

    def values(self, columns: Sequence[int], rows: Sequence[int]) -> NDArray[np.float64]:
        """For judging roles: the cells as lengths in one unit, 0 for a blank and nan for anything else."""
        for column in columns:
            if column not in self._values:
                scale = SECONDS_PER_UNIT.get(self.unit(column) or "", self._seconds) / self._seconds
                self._values[column] = np.array(
                    [self._value(cell, scale) for cell in self.body.column(column)]
                )
        return np.array([self._values[column][rows] for column in columns]).reshape(len(columns), len(rows)).T

    @cached_property
    def _seconds(self) -> int:
        stated = self.settings.get("time_unit") or self.options.time_unit
        return SECONDS_PER_UNIT.get(stated or self.smallest_unit(range(self.body.width)) or "", 60)

    def _value(self, cell: str, scale: float) -> float:
        if cell.isascii() and cell.isdigit():
            return min(float(cell), 1e30) * scale
        if (found := amount(cell, self.decimal or ".")) is None or not abs(found.value) < 1e30:
            return 0 if is_nothing(cell) else math.nan
        return found.value * scale if found.kind == "number" else found.value / self._seconds


def _single(found: list[int], title: Callable[[int], str], role: str) -> int | None:
    if len(found) > 1:
        raise InputError(
            f"Both {title(found[0])} and {title(found[1])} give the {role}. Only one of them can."
        )
    return found[0] if found else None
