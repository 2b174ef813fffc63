"""Cells as clipboard text, and clipboard text as a block of cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from PySide6.QtCore import QLocale, QPoint, QRect

from openshop_gui.document.cells import cell_text
from openshop_gui.document.draft import Draft
from openshop_gui.document.state import DocumentState, JobField
from solver import InputError
from solver.formats.files.cells import is_text, is_value
from solver.formats.files.delimited import join_grid, split_grid
from solver.formats.files.words import has_meaning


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
    """With names and machine counts, so that pasting it makes the same shop."""
    shop, columns = state.shop, state.columns
    rows = [["Job", *shop.center_names, *(field.heading for field in state.fields)]]
    rows += (
        [name, *(cell_text(shop, job, column) for column in columns)]
        for job, name in enumerate(shop.job_names)
    )
    if shop.has_parallel_machines:
        rows.append(["Machines", *map(str, shop.machines), *[""] * len(state.fields)])
    return join_grid(rows)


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
        for job, row in enumerate(self.rows, corner.y()):
            for column, text in zip(columns[corner.x() :], row, strict=False):
                draft.enter(job, column, text)


def block_of(text: str) -> CellBlock | None:
    """None for text that is more than a block of cells: a table with headings, or some file's contents."""
    if not text:
        raise InputError("The clipboard holds no cells. Copy some in a spreadsheet first.")
    rows = split_grid(text)
    # A spreadsheet puts the same number of tabs on every line.
    if len(rows) > 1 and {line.count("\t") for line in text.splitlines()} != {len(rows[0]) - 1}:
        return None
    names, values = [row[0] for row in rows], [row[1:] for row in rows]
    if len(rows) == 1 and not (is_text(names[0]) and any(map(is_value, values[0]))):
        return CellBlock(rows, headings=len(rows[0]) > 1 and all(map(is_text, rows[0])))
    if any(map(is_text, values[0])):
        return None
    if all(map(is_text, names)):
        # `Machines` and `Total` are no jobs, and lines such as `4 x 4` no list of names.
        plain = not any(map(has_meaning, names)) and (
            values[0] or not any(name[0].isdigit() for name in names)
        )
        return CellBlock(values, names) if plain and (any(values[0]) or not values[0]) else None
    return None if is_text(names[0]) or all(map(is_text, names[1:])) else CellBlock(rows)
