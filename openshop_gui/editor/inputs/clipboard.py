"""Cells as clipboard text, and clipboard text as a block of cells."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from PySide6.QtCore import QPoint, QRect

from openshop_gui.document.cells import cell_text
from openshop_gui.document.layouts import layout_of_rows
from openshop_gui.document.state import DocumentState
from solver import InputError
from solver.formats.files.delimited import join_grid, split_grid
from solver.formats.files.words import has_meaning
from solver.model.time.amounts import amount, is_text, is_value
from solver.model.time.daytime import EARLIEST_ARRIVAL, display
from solver.model.time.written import written_time
from solver.planning.columns import JobField
from solver.planning.draft import Draft


def cells_text(state: DocumentState, ranges: Sequence[QRect]) -> str:
    """The smallest rectangle around the ranges."""
    cells = reduce(QRect.united, ranges)
    columns = state.columns[cells.left() : cells.right() + 1]
    jobs = range(cells.top(), cells.bottom() + 1)
    # A spreadsheet in a land of decimal commas would take 12.5 for a date.
    point = display.decimal
    return join_grid(
        [[cell_text(state.shop, job, column).replace(".", point) for column in columns] for job in jobs]
    )


def table_text(state: DocumentState) -> str:
    """As a CSV file has it, with names, counts, clock and rules: pasting it makes the same shop."""
    from solver.formats.files.page_writer import rows_text
    from solver.formats.tables.shop_writer import shop_rows  # slow to import

    return rows_text(shop_rows(state.shop))


@dataclass(frozen=True)
class CellBlock:
    """Values for a rectangle of cells, and perhaps a job's name for each row."""

    rows: list[list[str]]
    names: list[str] | None = None
    headings: bool = False  # the one row holds the names of centers

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return len(self.rows[0])

    def corner(self, anchor: QPoint, state: DocumentState) -> QPoint:
        """Rows that bring their names begin at the first center, unless they begin with an arrival."""
        if self.names is None:
            return anchor
        return QPoint(
            int(JobField.RELEASE in state.fields and not _leads_with_arrival(self.rows)), anchor.y()
        )

    def paste(self, draft: Draft, state: DocumentState, corner: QPoint) -> None:
        """Grows the matrix to hold the block."""
        draft.set_job_count(max(state.shop.job_count, corner.y() + self.height))
        columns, centers = list(state.columns[corner.x() :]), state.shop.center_count
        if self.names is not None and corner.x():
            # Whole rows, as an exported table has them.
            columns = [*(column for column in columns if not isinstance(column, JobField)), *state.fields]
        if self.width > len(columns):
            if columns[0] in (JobField.DUE, JobField.WEIGHT):
                last = state.fields[-1].heading(state.shop)
                raise InputError(f"The pasted cells reach beyond the {last} column.")
            # Too wide to have been meant for the last columns, so the rest is processing times.
            columns[1:] = [column for column in columns[1:] if not isinstance(column, JobField)]
            draft.insert_centers(centers, self.width - len(columns))
            columns += range(centers, len(draft.center_names))
        if self.headings:
            for column, name in zip(columns, self.rows[0], strict=False):
                if isinstance(column, int):
                    draft.center_names[column] = name
            return
        if self.names:
            draft.job_names[corner.y() : corner.y() + self.height] = self.names
        if state.proportionate and any(row != self.rows[0] for row in self.rows):
            draft.proportionate = False
        timed = [at for at, column in enumerate(columns) if column in (JobField.RELEASE, JobField.DUE)]
        draft.expect({row[at] for row in self.rows for at in timed if at < self.width})
        for job, row in enumerate(self.rows, corner.y()):
            for column, text in zip(columns, row, strict=False):
                draft.enter(job, column, text)


def block_of(text: str, state: DocumentState) -> CellBlock | None:
    """None for more than a block of cells: a table with headings, rows of another layout, or some file."""
    if not text:
        raise InputError("The clipboard holds no cells. Copy some in a spreadsheet first.")
    rows = split_grid(text)
    # A spreadsheet puts the same number of tabs on every line.
    if len(rows) > 1 and {line.count("\t") for line in text.splitlines()} != {len(rows[0]) - 1}:
        return None
    if _has_other_layout(rows, state):
        return None
    names, values = [row[0] for row in rows], [row[1:] for row in rows]
    if len(rows) == 1 and not (_is_word(names[0]) and any(map(is_value, values[0]))):
        return CellBlock(rows, headings=len(rows[0]) > 1 and all(map(_is_word, rows[0])))
    if any(map(_is_word, values[0])):
        return None
    if all(map(_is_word, names)):
        # `Machines` and `Total` are no jobs, and lines such as `4 x 4` no list of names.
        plain = not any(map(has_meaning, names)) and (
            values[0] or not any(name[0].isdigit() for name in names)
        )
        return CellBlock(values, names) if plain and (any(values[0]) or not values[0]) else None
    return None if _is_word(names[0]) or all(map(_is_word, names[1:])) else CellBlock(rows)


def _is_word(cell: str) -> bool:
    """`Tue 9:00` is none, though `Tue` may be a name."""
    dated = (
        any(map(str.isdigit, cell)) and not cell.isalnum() and written_time(cell, near=datetime.date.today())
    )
    return is_text(cell) and not dated


def _leads_with_arrival(rows: list[list[str]]) -> bool:
    times = (written_time(row[0], near=datetime.date.today()) for row in rows if row)
    return any(
        time and (time.seconds > EARLIEST_ARRIVAL or time.date or time.weekday is not None) for time in times
    )


def _has_other_layout(rows: list[list[str]], state: DocumentState) -> bool:
    """Whether they are whole rows of the sheet that the shop came from, or give a center a time of day."""
    named = any(map(_is_word, rows[0]))
    if not any(map(is_value, rows[0])) or not (named or len(rows[0]) > len(state.columns)):
        return False
    if state.shop.operation_count and layout_of_rows(state.shop, rows):
        return True
    first = 1 + (JobField.RELEASE in state.fields and _leads_with_arrival([row[1:] for row in rows]))
    cells = (cell for row in rows for cell in row[first : first + state.shop.center_count])
    found = [each for cell in cells if (each := amount(cell))]
    clocked = any(each.kind == "clock" and each.value > EARLIEST_ARRIVAL for each in found)
    return named and clocked and any(each.kind == "number" and each.value for each in found)
