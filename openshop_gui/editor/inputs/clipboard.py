"""Cells as clipboard text, and clipboard text as a block of cells."""

from collections.abc import Sequence
from functools import partial, reduce
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QRect

from openshop_gui.document.cells import cell_text
from openshop_gui.document.layouts import layout_of_rows
from openshop_gui.document.state import DocumentState
from solver.formats.files.delimited import join_grid
from solver.model.time.daytime import display

if TYPE_CHECKING:
    from solver.formats.merging.cells import CellBlock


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


def block_of(text: str, state: DocumentState, cursor: QPoint) -> "CellBlock | None":
    """None where the text is a table of its own."""
    from solver.formats.merging.cells import cell_block  # slow to import

    return cell_block(text, state.columns, cursor.y(), cursor.x(), partial(layout_of_rows, state.shop))
