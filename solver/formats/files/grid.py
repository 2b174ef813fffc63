"""A rectangle of cells that remembers where in its source each one stood."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from solver.model.base.errors import InputError

MAX_ROWS = 2**20
MAX_GRID_CELLS = 8_000_000


class _Absent(str):
    pass


# Pads a line that ends early. It is blank like any other empty cell, but can be told from one.
ABSENT = _Absent()
_INVISIBLE = " \t\n\xa0\u200b\u200e\u200f\u2060\ufeff"


@dataclass(frozen=True)
class Grid:
    rows: list[list[str]]
    row_numbers: list[int]  # from 1
    column_numbers: list[int]
    flipped: bool = False

    @staticmethod
    def of(lines: Iterable[tuple[int, Sequence[str]]], padding: str = ABSENT) -> "Grid":
        """From numbered lines of cells. Trims each cell and leaves out the blank lines."""
        rows, numbers, width = [], [], 0
        for number, cells in lines:
            row = [cell if type(cell) is not str else cell.strip().strip(_INVISIBLE) for cell in cells]
            if any(row):
                rows.append(row)
                numbers.append(number)
                width = max(width, len(row))
                check_extent(number, len(rows) * width)
        for row in rows:
            row += [padding] * (width - len(row))
        return Grid(rows, numbers, list(range(1, width + 1)))

    @property
    def width(self) -> int:
        return len(self.column_numbers)

    def column(self, index: int) -> list[str]:
        return [row[index] for row in self.rows]

    def follows_gap(self, index: int) -> bool:
        """Whether the source has an empty row between this row and the one before it."""
        return index > 0 and self.row_numbers[index] > self.row_numbers[index - 1] + 1

    def with_rows(self, indices: Iterable[int]) -> "Grid":
        kept = list(indices)
        numbers = [self.row_numbers[index] for index in kept]
        return Grid([self.rows[index] for index in kept], numbers, self.column_numbers, self.flipped)

    def without_blank_columns(self) -> "Grid":
        kept = [index for index in range(self.width) if any(row[index] for row in self.rows)]
        if len(kept) == self.width:
            return self
        rows = [[row[index] for index in kept] for row in self.rows]
        return Grid(rows, self.row_numbers, [self.column_numbers[index] for index in kept], self.flipped)

    def transposed(self) -> "Grid":
        rows = [list(column) for column in zip(*self.rows, strict=True)]
        return Grid(rows, self.column_numbers, self.row_numbers, not self.flipped)

    def row_name(self, index: int) -> str:
        """`row 3`, as the source has it: after transposing, that is a column."""
        return _line_name(self.row_numbers[index], is_column=self.flipped)

    def column_name(self, index: int) -> str:
        return _line_name(self.column_numbers[index], is_column=not self.flipped)

    def place(self, row: int, column: int, *names: str) -> str:
        """`Row 3, column C (Bus, Paint)`."""
        first, second = sorted((self.row_name(row), self.column_name(column)), reverse=True)
        named = ", ".join(filter(None, names))
        return f"R{first[1:]}, {second}" + (f" ({named})" if named else "")


def check_extent(rows: int, cells: int) -> None:
    if rows > MAX_ROWS or cells > MAX_GRID_CELLS:
        raise InputError(
            f"The table is too large; the limit is {MAX_ROWS:,} rows and {MAX_GRID_CELLS:,} cells."
        )


def _line_name(number: int, *, is_column: bool) -> str:
    if not is_column:
        return f"row {number}"
    letters = ""
    while number:
        number, letter = divmod(number - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"column {letters}"
