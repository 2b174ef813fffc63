"""The rank matrix of the shown schedule, with its critical path."""

from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QItemSelectionModel, QModelIndex, Qt, Slot
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QTableView, QWidget

from openshop_gui.views import wording
from openshop_gui.views.base import ScheduleView
from openshop_gui.views.copying import FULL_TEXT_ROLE, CopyingTable
from openshop_gui.views.rank_drawing import NAME_WIDTH, RankDrawing, cell_colours, center_titles
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import Index
from solver.model.schedule.ranks import rank_matrix
from solver.model.schedule.schedule import Schedule

_Role = Qt.ItemDataRole


class _Model(QAbstractTableModel):
    def __init__(self, view: QTableView) -> None:
        super().__init__(view)
        self._view = view
        self._schedule: Schedule | None = None
        self._ranks = np.zeros((0, 0), np.int64)
        self._titles: tuple[str, ...] = ()
        self.highest = 1
        self._path: frozenset[int] = frozenset()

    def show(self, schedule: Schedule, path: tuple[int, ...]) -> None:
        other_shop = self._schedule is None or self._schedule.instance is not schedule.instance
        if other_shop:
            self.beginResetModel()
        if schedule is not self._schedule:
            self._schedule, self._ranks = schedule, rank_matrix(schedule)
            self._titles = center_titles(schedule.instance.center_names)
            self.highest = int(self._ranks.max(initial=1))
        self._path = frozenset(path)
        if other_shop:
            self.endResetModel()
        else:
            self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, self.columnCount() - 1))

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return 0 if parent.isValid() else self._ranks.shape[0]

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return 0 if parent.isValid() else self._ranks.shape[1]

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        cell = index.row(), index.column()
        rank = int(self._ranks[cell])
        if self._schedule is None or not rank:
            return None
        if role == _Role.DisplayRole:
            return str(rank)
        if role == _Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        op, colours = self._schedule.instance.op_at(*cell), theme.current()
        if role == _Role.ToolTipRole:
            return theme.plain_tip(wording.operation_lines(self._schedule, op))
        critical = op in self._path
        if role == _Role.FontRole and critical:
            font = QFont(self._view.font())
            font.setBold(True)
            return font
        if role in (_Role.BackgroundRole, _Role.ForegroundRole):
            background, text = cell_colours(colours, rank / self.highest, critical=critical)
            return background if role == _Role.BackgroundRole else text
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if self._schedule is None or role not in (_Role.DisplayRole, _Role.ToolTipRole, FULL_TEXT_ROLE):
            return None
        shop = self._schedule.instance
        of_job = orientation == Qt.Orientation.Vertical
        if role != _Role.DisplayRole:
            name = (shop.job_names if of_job else shop.center_names)[section]
            return name if role == FULL_TEXT_ROLE else theme.plain_tip(name)
        name = (shop.job_names if of_job else self._titles)[section]
        return self._view.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, NAME_WIDTH)


class RankView(ScheduleView):
    largest = 200
    has_caption = True

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._marking = False
        self.table = CopyingTable()
        self.table.setWordWrap(False)
        self.table.setAccessibleName("Rank matrix")
        self.table.setTabKeyNavigation(False)
        self._model = _Model(self.table)
        self.table.setModel(self._model)
        self.table.setFrameShape(QTableView.Shape.NoFrame)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self._model.modelReset.connect(self._size_columns)
        self.table.selectionModel().selectionChanged.connect(self._announce)
        self.fill_with(self.table, RankDrawing.explanation)

    def show_schedule(self, schedule: Schedule, *, reveal: bool = False) -> None:
        self._marking = True
        self._model.show(schedule, self.path(schedule))
        # Cells that are selected for copying stay so while a search goes on.
        if reveal or max(map(len, self.table.selected_lines())) <= 1:
            self.table.setAutoScroll(reveal)
            current = self.table.currentIndex()
            if self.selected_op(schedule) >= 0:
                only_it = QItemSelectionModel.SelectionFlag.ClearAndSelect
                self.table.selectionModel().setCurrentIndex(self._model.index(*self.selection), only_it)
            elif self.selection != (current.row(), current.column()):
                self.table.clearSelection()
            self.table.setAutoScroll(True)
        self._marking = False

    def show_selection(self, schedule: Schedule) -> None:
        self.show_schedule(schedule, reveal=True)

    @Slot()
    def _size_columns(self) -> None:
        measure = self.fontMetrics().horizontalAdvance
        least = measure(str(max(self._model.highest, 10))) + 16
        for column in range(self._model.columnCount()):
            title = self._model.headerData(column, Qt.Orientation.Horizontal)
            self.table.setColumnWidth(column, max(measure(title) + 16, least))

    @Slot()
    def _announce(self) -> None:
        rows, columns = self.table.selected_lines()
        if len(rows) == len(columns) == 1 and not self._marking:
            self.choose(rows[0], columns[0])
