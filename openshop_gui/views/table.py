"""A read-only, sortable table over arrays, which formats only the cells that are on view."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QAbstractTableModel, QItemSelectionModel, QModelIndex, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from openshop_gui.views.copying import CopyingTable
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import Index

_Role = Qt.ItemDataRole
_Select = QItemSelectionModel.SelectionFlag
_SHARE_ROLE = _Role.UserRole
_SAMPLE = 40
_NARROWEST, _WIDEST = 76, 280
_SPARE_PADDING = 4


@dataclass(frozen=True)
class TableColumn:
    """The functions take an item: an index into `key`, by which the column sorts."""

    title: str
    tip: str
    key: NDArray[Any]
    text: Callable[[int], str]
    numeric: bool = True
    swatch: Callable[[int], QColor] | None = None
    alarming: NDArray[np.bool_] | None = None
    meter: bool = False  # the key is a share of 1, drawn as a bar

    @property
    def alignment(self) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignRight if self.numeric else Qt.AlignmentFlag.AlignLeft
        return side | Qt.AlignmentFlag.AlignVCenter


class _Model(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.sorted_by = 0
        self.columns: Sequence[TableColumn] = ()
        self.items = np.zeros(0, np.int64)  # in the order of the rows

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return 0 if parent.isValid() else len(self.items)

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        column, item = self.columns[index.column()], int(self.items[index.row()])
        if role == _Role.DisplayRole:
            return column.text(item)
        if role == _Role.TextAlignmentRole:
            return column.alignment
        if role == _Role.DecorationRole and column.swatch:
            return column.swatch(item)
        if role == _Role.ForegroundRole and column.alarming is not None and column.alarming[item]:
            return QColor(theme.current().error)
        if role == _Role.ToolTipRole and not column.numeric:
            return theme.plain_tip(column.text(item))
        return float(column.key[item]) if role == _SHARE_ROLE and column.meter else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= len(self.columns):
            return None
        column = self.columns[section]
        # The sort indicator would touch a title that is flush right.
        title = f"{column.title}  " if section == self.sorted_by and column.numeric else column.title
        answers = {_Role.DisplayRole: title, _Role.ToolTipRole: column.tip}
        return column.alignment if role == _Role.TextAlignmentRole else answers.get(_Role(role))


class _Meter(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        text_room = option.fontMetrics.horizontalAdvance("100%") + 12
        track = QRectF(option.rect).adjusted(12, 0, -text_room, 0)
        if track.width() > 0:
            track = QRectF(track.left(), round(track.center().y()) - 4, track.width(), 8)
            painter.fillRect(track, QColor(theme.current().grid))
            track.setWidth(track.width() * index.data(_SHARE_ROLE))
            painter.fillRect(track, QColor(theme.current().accent))


class ArrayTable(CopyingTable):
    """`picked` gives the item of the row that the user went to."""

    picked = Signal(int)

    def __init__(self, name: str, sort_column: int = 0) -> None:
        super().__init__()
        self._model = _Model(self)
        self._meter = _Meter(self)
        self._needs = np.zeros(0)  # the width that each column asks for
        self._marked = -1
        self._marking = False
        self.setAccessibleName(name)
        self.setModel(self._model)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.setIconSize(QSize(11, 11))
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setHighlightSections(False)
        # With the table's selection, the header would ask about every selected row at each repaint.
        header.setSelectionModel(QItemSelectionModel(self._model, header))
        header.setSectionsClickable(True)
        header.setSortIndicatorShown(True)
        header.setSortIndicator(sort_column, Qt.SortOrder.AscendingOrder)
        header.sortIndicatorChanged.connect(self.clearSelection)
        header.sortIndicatorChanged.connect(self._sort)
        self.selectionModel().selectionChanged.connect(self._announce)

    def fill(self, columns: Sequence[TableColumn]) -> None:
        """The scroll position and the sorting stay, so that the table can be read during a search."""
        model = self._model
        titles = [column.title for column in columns]
        if titles == [column.title for column in model.columns] and len(columns[0].key) == len(model.items):
            model.columns = columns
        else:
            model.beginResetModel()
            model.columns, model.items = columns, np.arange(len(columns[0].key))
            # Before the reset ends: a scroll bar may come or go then, which resizes the columns.
            self._needs = np.zeros(len(columns))
            model.endResetModel()
            for number, column in enumerate(columns):
                if column.meter:
                    self.setItemDelegateForColumn(number, self._meter)
        # Widths only grow, so that columns stand still during a search.
        self._needs = np.maximum(self._needs, [self._need(column) for column in columns])
        self._share_width()
        self._sort()

    def mark(self, item: int, *, reveal: bool) -> None:
        """Select the item's row, or none for -1, without announcing it. Rows selected for copying stay so."""
        if item == self._marked and len(self.selected_lines()[0]) > 1:
            return
        self._marked, self._marking = item, True
        self.setAutoScroll(False)
        rows = np.flatnonzero(self._model.items == item)
        if len(rows):
            only_its_row = _Select.ClearAndSelect | _Select.Rows
            self.selectionModel().setCurrentIndex(self._model.index(int(rows[0]), 0), only_its_row)
            if reveal:
                self.scrollTo(self.currentIndex())
        else:
            self.clearSelection()
        self.setAutoScroll(True)
        self._marking = False

    def cell_text(self, row: int, column: int) -> str:
        return self._model.columns[column].text(int(self._model.items[row]))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _need(self, column: TableColumn) -> int:
        """Judged by a sample, with the extremes in it."""
        items = np.linspace(0, len(column.key) - 1, min(len(column.key), _SAMPLE)).astype(int).tolist()
        extremes = (int(column.key.argmin()), int(column.key.argmax())) if items else ()
        texts = map(column.text, (*items, *extremes))
        measure = self.fontMetrics().horizontalAdvance
        widest = min(max(map(measure, texts), default=0), _WIDEST)
        cells = widest + 14 + (18 if column.swatch else 0) + (50 if column.meter else 0)
        return max(cells, measure(column.title) + 22)

    def _share_width(self) -> None:
        """All columns share what is spare. What is lacking comes mostly off names and meters."""
        if not len(widths := self._needs):
            return
        spare = self.viewport().width() - widths.sum()
        if spare >= 0:
            widths = widths + spare / len(widths)
        else:
            elastic = [not column.numeric or column.meter for column in self._model.columns]
            give = np.where(elastic, np.maximum(widths - _NARROWEST, 0), _SPARE_PADDING)
            widths = widths - give * min(-spare / max(give.sum(), 1), 1)
        for section, width in enumerate(np.diff(np.cumsum(widths).round(), prepend=0).tolist()):
            self.setColumnWidth(section, int(width))

    def _sort(self) -> None:
        model, header = self._model, self.horizontalHeader()
        model.sorted_by = min(header.sortIndicatorSection(), len(model.columns) - 1)
        key = model.columns[model.sorted_by].key
        rising = header.sortIndicatorOrder() == Qt.SortOrder.AscendingOrder
        model.items = np.argsort(key if rising else -key, kind="stable")
        if len(key):
            model.dataChanged.emit(model.index(0, 0), model.index(len(key) - 1, len(model.columns) - 1))
        self.mark(self._marked, reveal=False)

    def _announce(self) -> None:
        if not self._marking and len(rows := self.selected_lines()[0]) == 1:
            self._marked = int(self._model.items[rows[0]])
            self.picked.emit(self._marked)
