"""Cells as clipboard text, and clipboard text as a block of cells."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from PySide6.QtCore import QLocale, QPoint, QRect

from openshop_gui.document.cells import cell_text
from openshop_gui.document.draft import Draft
from openshop_gui.document.layouts import layout_of_rows
from openshop_gui.document.state import DocumentState, JobField
from solver import InputError
from solver.formats.files import page_writer
from solver.formats.files.cells import amount, is_text, is_value
from solver.formats.files.delimited import join_grid, split_grid
from solver.formats.files.words import has_meaning
from solver.formats.tables.shop_writer import shop_rows
from solver.model.written import written_time

_DAWN = 4 * 3600  # among plain numbers, a longer 11:30 is more likely a time of day


def cells_text(state: DocumentState, ranges: Sequence[QRect]) -> str:
    """The smallest rectangle around the ranges."""
    cells = reduce(QRect.united, ranges)
    columns = state.columns[cells.left() : cells.right() + 1]
    jobs = range(cells.top(), cells.bottom() + 1)
    # A spreadsheet in a land of decimal commas would take 12.5 for a date.
    point = "," if QLocale().decimalPoint() == "," else "."
    return join_grid(
        [[cell_text(state.shop, job, column).replace(".", point) for column in columns] for job in jobs]
    )


def table_text(state: DocumentState) -> str:
    """As a CSV file has it, with names, machine counts and the clock: pasting it makes the same shop."""
    return join_grid([list(map(page_writer.cell_text, row)) for row in shop_rows(state.shop)])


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

    def corner(self, anchor: QPoint) -> QPoint:
        """Rows that bring their names begin at the first center."""
        return anchor if self.names is None else QPoint(0, anchor.y())

    def paste(self, draft: Draft, state: DocumentState, corner: QPoint) -> None:
        """Grows the matrix to hold the block."""
        draft.set_job_count(max(state.shop.job_count, corner.y() + self.height))
        columns, centers = list(state.columns), state.shop.center_count
        if corner.x() + self.width > len(columns):
            if isinstance(columns[corner.x()], JobField):
                raise InputError(f"The pasted cells reach beyond the {state.fields[-1].heading} column.")
            # Too wide to have been meant for the optional columns, so all of it is processing times.
            draft.insert_centers(centers, corner.x() + self.width - centers)
            columns = list(range(corner.x() + self.width))
        if self.headings:
            for column, name in zip(columns[corner.x() :], self.rows[0], strict=False):
                if isinstance(column, int):
                    draft.center_names[column] = name
            return
        if self.names:
            draft.job_names[corner.y() : corner.y() + self.height] = self.names
        if state.proportionate and any(row != self.rows[0] for row in self.rows):
            draft.proportionate = False
        timed = [
            at
            for at, column in enumerate(columns[corner.x() :])
            if column in (JobField.RELEASE, JobField.DUE)
        ]
        draft.expect({row[at] for row in self.rows for at in timed if at < self.width})
        for job, row in enumerate(self.rows, corner.y()):
            for column, text in zip(columns[corner.x() :], row, strict=False):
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


def _has_other_layout(rows: list[list[str]], state: DocumentState) -> bool:
    """Whether they are whole rows of the sheet that the shop came from, or give a center a time of day."""
    named = any(map(_is_word, rows[0]))
    if not any(map(is_value, rows[0])) or not (named or len(rows[0]) > len(state.columns)):
        return False
    if state.shop.operation_count and layout_of_rows(state.shop, rows):
        return True
    found = [each for row in rows for cell in row[1 : 1 + state.shop.center_count] if (each := amount(cell))]
    clocked = any(each.kind == "clock" and each.value > _DAWN for each in found)
    return named and clocked and any(each.kind == "number" and each.value for each in found)
