"""Clipboard text that is no table of its own, but a block of cells for the matrix."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from solver.formats.files.delimited import split_grid
from solver.formats.files.grid import Grid
from solver.formats.files.notes import Notes
from solver.formats.files.words import ColumnRole, has_meaning
from solver.formats.reading import Options
from solver.formats.tables.guess.roles import guess_roles
from solver.formats.tables.outline import find_table
from solver.formats.tables.table import is_word
from solver.model.base.errors import InputError
from solver.model.time.amounts import is_value
from solver.model.time.daytime import EARLIEST_ARRIVAL
from solver.model.time.written import written_time
from solver.planning.columns import JobField, MatrixColumn
from solver.planning.draft import Draft

Rows = list[list[str]]


@dataclass(frozen=True)
class CellBlock:
    """Values for a rectangle of cells, and perhaps a job's name for each row."""

    columns: Sequence[MatrixColumn]  # of the matrix
    top: int
    left: int
    rows: Rows
    names: list[str] | None = None

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return len(self.rows[0])

    def paste(self, draft: Draft) -> None:
        """Grows the matrix to hold the block. A lone row of words names the centers."""
        draft.set_job_count(max(len(draft.job_names), self.top + self.height))
        columns = self._targets(draft)
        if self.height == 1 and all(map(is_word, self.rows[0])) and not self.names:
            for column, name in zip(columns, self.rows[0], strict=False):
                if isinstance(column, int):
                    draft.center_names[column] = name
            return
        if self.names:
            draft.job_names[self.top : self.top + self.height] = self.names
        if any(row != self.rows[0] for row in self.rows):
            draft.proportionate = False
        timed = [at for at, column in enumerate(columns) if column in (JobField.RELEASE, JobField.DUE)]
        draft.expect({row[at] for row in self.rows for at in timed if at < self.width})
        for job, row in enumerate(self.rows, self.top):
            for column, text in zip(columns, row, strict=False):
                draft.enter(job, column, text)

    def _targets(self, draft: Draft) -> list[MatrixColumn]:
        columns, centers = list(self.columns[self.left :]), len(draft.center_names)
        fields = [column for column in self.columns if isinstance(column, JobField)]
        if self.names and self.left:
            # Whole rows, as an exported table has them.
            columns = [*(column for column in columns if column not in fields), *fields]
        if self.width > len(columns):
            if columns[0] in (JobField.DUE, JobField.WEIGHT):
                raise InputError(
                    f"The pasted cells reach beyond the {fields[-1].heading(draft.base)} column."
                )
            # Too wide to have been meant for the last columns, so the rest is processing times.
            columns[1:] = [column for column in columns[1:] if column not in fields]
            draft.insert_centers(centers, self.width - len(columns))
            columns += range(centers, len(draft.center_names))
        return columns


def cell_block(
    text: str, columns: Sequence[MatrixColumn], top: int, left: int, from_sheet: Callable[[Rows], object]
) -> CellBlock | None:
    """None for more than a block of cells: a table with headings, rows of another layout, or some file.

    `top` and `left` are the cursor's place, and `from_sheet` knows the rows of the shop's own sheet.
    """
    if not text:
        raise InputError("The clipboard holds no cells. Copy some in a spreadsheet first.")
    rows = split_grid(text)
    # A spreadsheet puts the same number of tabs on every line.
    if len(rows) > 1 and {line.count("\t") for line in text.splitlines()} != {len(rows[0]) - 1}:
        return None
    (corner, *first), names = rows[0], [row[0] for row in rows]
    worded, valued = any(map(is_word, rows[0])), any(map(is_value, rows[0]))
    if valued and (worded or len(rows[0]) > len(columns)) and from_sheet(rows):
        return None
    labelled = is_word(corner) and valued if len(rows) == 1 else worded or all(map(is_word, names[1:]))
    if not labelled:
        return CellBlock(columns, top, left, rows)
    # Lines such as `4 x 4` are no list of names.
    listed = any(first) if first else not any(name[0].isdigit() for name in names if name)
    if not listed or any(map(is_word, first)) or not all(map(is_word, names)):
        return None
    values = [row[1:] for row in rows]
    arrives = JobField.RELEASE in columns and any(_is_time_of_day(row[0]) for row in values if row)
    centers = sum(not isinstance(column, JobField) for column in columns)
    if not _are_plain_jobs(names, [row[arrives:][:centers] or [""] for row in values]):
        return None
    # Rows that bring their names begin at the first center, unless they begin with an arrival.
    return CellBlock(columns, top, int(JobField.RELEASE in columns and not arrives), values, names)


def _are_plain_jobs(names: list[str], times: Rows) -> bool:
    """Whether the table reader finds no headings, totals, settings or columns of other figures in them."""
    # Unless a name is a known word, the rows are neither titles beside blanks nor headings such as 1, 2, 3.
    options, blank = (Options(), "") if any(map(has_meaning, names)) else (Options(header=False), "0")
    rows = ([name, *(cell or blank for cell in row)] for name, row in zip(names, times, strict=True))
    try:
        table = find_table(Grid.of(enumerate(rows, 1)), options, {}, Notes(), spaced=False)
    except InputError:
        return False
    guess_roles(table)
    return len(table.rows()) == len(names) and {*table.roles[1:]} == {ColumnRole.CENTER}


def _is_time_of_day(cell: str) -> bool:
    """Where a release is expected: whether it names a day, or is later than dawn."""
    time = written_time(cell, near=datetime.date.today())
    return time is not None and (time.seconds > EARLIEST_ARRIVAL or time.has_day)
