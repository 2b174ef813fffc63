"""The table of processing times: its cells, its sizes, and its part in the shared selection."""

from typing import Any

import numpy as np
from PySide6.QtCore import QItemSelection, QModelIndex, QRect, Qt, Signal, Slot
from PySide6.QtGui import QColor, QPainter, QPen
from PySide6.QtWidgets import QFrame, QHeaderView, QStyle, QStyleOptionViewItem

from openshop_gui.document.cells import decimals_width
from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.spreadsheet import ENTER_KEYS, SheetDelegate, Spreadsheet
from openshop_gui.editor.matrix.headers import CHIP, PADDING, NameHeader, two_lines
from openshop_gui.editor.matrix.model import MatrixModel
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import Index
from solver.planning.columns import JobField, MatrixColumn, cell_time, center_of
from solver.planning.spares import is_spare_job

_NARROWEST, _WIDEST_CENTER, _WIDEST_JOB = 36, 96, 150
_SAMPLED = 40
_SHADES = 16
_DEEPEST_SHADE = 0.2
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_SELECTED = QStyle.StateFlag.State_Selected


class _CellDelegate(SheetDelegate):
    """Paints in one call, where the standard delegate would ask the model seven times."""

    def __init__(self, table: "MatrixTable", matrix: MatrixModel) -> None:
        super().__init__(table)
        self._matrix = matrix
        self.longest = 1.0  # the time that gets the deepest shade
        self._mix_colours()
        theme.switch().changed.connect(self._mix_colours)

    @Slot()
    def _mix_colours(self) -> None:
        colours = theme.current()
        self._shades = [
            theme.blend(colours.base, colours.muted, _DEEPEST_SHADE * step / _SHADES)
            for step in range(_SHADES + 1)
        ]
        self._selected = theme.blend(colours.base, colours.accent, 0.25)
        self._field = theme.blend(colours.base, colours.warning, 0.07)
        self._text, self._muted = QColor(colours.text), QColor(colours.muted)
        self._frame = QPen(QColor(colours.accent), 2, j=Qt.PenJoinStyle.MiterJoin)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        matrix, rect, job = self._matrix, option.rect, index.row()
        column, ink = matrix.columns[index.column()], self._text
        if isinstance(column, JobField):
            fill = self._field
            if getattr(matrix.shop, column)[job] == column.blank:
                ink = self._muted
        else:
            fill = self._shades[int(_SHADES * cell_time(matrix.shop, job, column) / self.longest)]
        painter.fillRect(rect, self._selected if option.state & _SELECTED else fill)
        painter.setPen(ink)
        painter.drawText(rect.adjusted(0, 0, -PADDING, 0), RIGHT, matrix.text(job, index.column()))
        if index == self.sheet.currentIndex():
            painter.setPen(self._frame)
            painter.drawRect(rect.adjusted(1, 1, -1, -1))


class MatrixTable(Spreadsheet):
    resized = Signal()  # its contents
    fill_typed = Signal(str)  # Ctrl+Enter: this text, into all selected cells

    def __init__(self, document: Document) -> None:
        matrix = MatrixModel(document)
        super().__init__(matrix)
        self.matrix, self._document = matrix, document
        self._following = False
        self._place = (0, 0)
        self._column: MatrixColumn = 0  # what the cursor's column holds, by which it is found again
        self._sized_for: object = None
        row_height = self.verticalHeader().defaultSectionSize()
        self.jobs = NameHeader(Qt.Orientation.Vertical, self, document)
        self.centers = NameHeader(Qt.Orientation.Horizontal, self, document)
        self.setVerticalHeader(self.jobs)
        self.setHorizontalHeader(self.centers)
        self.jobs.setDefaultSectionSize(row_height)
        self.jobs.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self._cells = _CellDelegate(self, matrix)
        self.setItemDelegate(self._cells)
        self.setSelectionMode(Spreadsheet.SelectionMode.ExtendedSelection)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setCornerButtonEnabled(False)
        self.setAccessibleName("Processing times")
        self.selectionModel().currentChanged.connect(self._follow_cursor)
        self.pressed.connect(self._follow_cursor)
        document.replaced.connect(self._forget_place)
        document.shop_changed.connect(self._fit)
        document.selection_changed.connect(self._follow_selection)
        self._fit()

    def make_read_only(self) -> None:
        self.setEditTriggers(Spreadsheet.EditTrigger.NoEditTriggers)
        self.setSelectionMode(Spreadsheet.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.reset()
        for header in (self.jobs, self.centers):
            header.sectionDoubleClicked.disconnect(header.rename)

    def ranges(self) -> list[QRect]:
        """The selected cells, with columns as x and rows as y; else the current one."""
        selection = self.selectionModel().selection()
        parts = (selection.at(index) for index in range(selection.count()))
        found = [QRect(part.left(), part.top(), part.width(), part.height()) for part in parts]
        return found or [QRect(self._place[1], self._place[0], 1, 1)]

    def select_cells(self, cells: QRect) -> None:
        matrix = self.matrix
        cells = cells.intersected(QRect(0, 0, matrix.columnCount(), matrix.rowCount()))
        first, last = matrix.index(cells.top(), cells.left()), matrix.index(cells.bottom(), cells.right())
        selection = self.selectionModel()
        selection.setCurrentIndex(first, selection.SelectionFlag.NoUpdate)
        selection.select(QItemSelection(first, last), selection.SelectionFlag.ClearAndSelect)

    def finish_typing(self) -> bool:
        return self.finish_entry() and self.jobs.finish_entry() and self.centers.finish_entry()

    def add_row(self, *, by_tab: bool) -> None:
        """Or the next job would be typed over the last.

        Solving removes a row that stays blank, but not in a shop with rules, where Enter therefore adds none.
        """
        state = self._document.state
        if state.proportionate or is_spare_job(state.shop, state.shop.job_count - 1):
            return
        if by_tab or not state.shows_rules:
            with self.refusing():
                self._document.edit("Add job", lambda draft: draft.set_job_count(state.shop.job_count + 1))

    def ends_entry(self, event: Any) -> bool:
        with_control = event.modifiers() & Qt.KeyboardModifier.ControlModifier
        if self.editor and event.key() in ENTER_KEYS and with_control:
            text = self.editor.text()
            self.closeEditor(self.editor, SheetDelegate.EndEditHint.RevertModelCache)
            self.fill_typed.emit(text)
            return True
        return super().ends_entry(event)

    @Slot(QModelIndex)
    def _follow_cursor(self, current: QModelIndex) -> None:
        self.jobs.viewport().update()
        self.centers.viewport().update()
        if current.isValid():
            self._place = job, column = current.row(), current.column()
            self._column = self.matrix.columns[column]
            if not self._following:
                center = center_of(self._column)
                visited = center >= 0 and self.matrix.shop.times[job, center]
                self._document.select(job, center if visited else -1)

    @Slot()
    def _follow_selection(self) -> None:
        job, center = self._document.selection
        if job >= 0 and (job != self._place[0] or center not in (-1, center_of(self._column))):
            self._go_to(job, self._place[1] if center < 0 else self.section_of(center))

    def section_of(self, center: int) -> int:
        """Its first column."""
        return list(map(center_of, self.matrix.columns)).index(center)

    def _go_to(self, row: int, column: int) -> None:
        self._following = True
        row, column = min(row, self.matrix.rowCount() - 1), min(column, self.matrix.columnCount() - 1)
        self.select_cells(QRect(column, row, 1, 1))
        self._following = False

    @Slot()
    def _forget_place(self) -> None:
        self._place, self._column = (0, 0), 0
        self.bubble.hide()
        self.reset()

    @Slot()
    def _fit(self) -> None:
        """Size the columns to their names and numbers. Widths set by hand last until those change."""
        shop, columns, was_reset = self.matrix.shop, self.matrix.columns, not self.currentIndex().isValid()
        self._cells.longest = float(max(shop.times.max(), *map(max, shop.unequal_times.values()), 0)) or 1.0
        numbers = self._widest_numbers()
        names = (shop.job_names, shop.center_names, shop.machine_names, shop.start_time is None)
        sized_for = (names, shop.machines, columns, list(map(len, numbers)))
        if was_reset or sized_for != self._sized_for:
            self._sized_for = sized_for
            self._size_sections(numbers)
        if was_reset and self.selectionMode() != Spreadsheet.SelectionMode.NoSelection:
            job, section = self._place
            self._go_to(job, columns.index(self._column) if self._column in columns else section)
        self.resized.emit()

    def _widest_numbers(self) -> list[str]:
        """Per column. The load beneath a center is at least as wide as any of its times."""
        shop, decimals, numbers = self.matrix.shop, decimals_width(self.matrix.shop), []
        loads = np.maximum(shop.times.sum(axis=0) / shop.machines, shop.times.max(axis=0))
        for section, column in enumerate(self.matrix.columns):
            if isinstance(column, JobField):
                values = getattr(shop, column)
                given = [job for job, value in enumerate(values) if value is not None]
                extremes = [pick(given, key=values.__getitem__) for pick in (min, max) if given]
                # The latest time of day is not always the widest.
                texts = {
                    self.matrix.text(job, section) for job in (*extremes, *range(shop.job_count)[:_SAMPLED])
                }
                numbers.append(max(texts, key=self.fontMetrics().horizontalAdvance))
            else:
                center = center_of(column)
                fraction = max(decimals, 2) if shop.machines[center] > 1 else decimals
                numbers.append("0" * (len(str(int(loads[center]))) + fraction))
        return numbers

    def _size_sections(self, numbers: list[str]) -> None:
        metrics = self.fontMetrics()
        for section, number in enumerate(numbers):
            lines = two_lines(self.matrix.headerData(section, Qt.Orientation.Horizontal), metrics)
            name_width = min(max(map(metrics.horizontalAdvance, lines)), _WIDEST_CENTER)
            width = max(name_width, metrics.horizontalAdvance(number) + 2) + 2 * PADDING + 1
            self.centers.resizeSection(section, max(width, _NARROWEST))
        names = [*sorted(self.matrix.shop.job_names, key=len)[-20:], "Load"]
        widest = max(map(metrics.horizontalAdvance, names)) + CHIP + 3 * PADDING + 2
        self.jobs.thickness = min(widest, _WIDEST_JOB)
        self.centers.thickness = 2 * metrics.lineSpacing() + PADDING + 1
        self.updateGeometries()
