"""A sheet's cells as they are, with a role above each column and beside each row."""

from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPoint, Qt, Signal, Slot
from PySide6.QtGui import QColor, QFont, QWheelEvent
from PySide6.QtWidgets import QComboBox, QHeaderView, QMenu

from openshop_gui.views.copying import CopyingTable
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import Index
from solver.formats.files.grid import Grid
from solver.formats.files.words import ColumnRole
from solver.formats.roles import Layout, RowRole
from solver.model.time.amounts import is_value

COLUMN_ROLES = {
    ColumnRole.NAME: ("Job name", "The job's name, or part of it. Several such columns are joined"),
    ColumnRole.ID: ("ID", "An order or patient number. It stays in the job's name"),
    ColumnRole.CENTER: ("Center", "The jobs' times at one center or, beside a Time, the center's name"),
    ColumnRole.TIME: ("Time", "How long the operation in this row takes, at the Center that the row names"),
    ColumnRole.RELEASE: ("Release", "When the job arrives"),
    ColumnRole.DUE: ("Due", "When the job should be done"),
    ColumnRole.WEIGHT: ("Weight", "A larger number counts for more"),
    ColumnRole.RANK: ("Rank", "A priority in which 1 comes first"),
    ColumnRole.DATE: ("Date", "The day of the release and due times in this row"),
    ColumnRole.MACHINES: ("Machines", "How many machines the Center in this row has"),
    ColumnRole.IGNORE: ("Ignore", "Leave this column out"),
}
ROW_ROLES = {
    RowRole.HEADINGS: ("Headings", "It names the columns"),
    RowRole.JOB: ("Job", "A job, or one of its operations"),
    RowRole.MACHINES: ("Machines", "How many machines each center has"),
    RowRole.TIMES: ("Times", "Each center's time, for the jobs that tick it"),
    RowRole.IGNORE: ("Ignore", "Leave this row out"),
}
_Data = Qt.ItemDataRole
_TOP = QModelIndex()
_WIDEST, _MEASURED, _MARGIN = 160, 60, 2


class _SheetModel(QAbstractTableModel):
    def __init__(self, parent: "RoleTable") -> None:
        super().__init__(parent)
        self.layout = Layout(Grid([], [], []))

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.layout.grid.rows)

    def columnCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else self.layout.grid.width

    def column_role(self, column: int) -> ColumnRole:
        return self.layout.columns.get(self.layout.grid.column_numbers[column], ColumnRole.IGNORE)

    def row_role(self, row: int) -> RowRole | None:
        return self.layout.rows.get(self.layout.grid.row_numbers[row])

    def doubt(self, column: int) -> str:
        return self.layout.doubts.get(self.layout.grid.column_numbers[column], "")

    def data(self, index: Index, role: int = _Data.DisplayRole) -> Any:
        cell, colours = self.layout.grid.rows[index.row()][index.column()], theme.current()
        row_role = self.row_role(index.row())
        match role:
            case _Data.DisplayRole:
                return " ".join(cell[:200].split())
            case _Data.ToolTipRole if len(cell) > 20:
                return f"<p>{theme.escaped(cell[:500])}</p>"
            case _Data.TextAlignmentRole:
                top = index.row()
                rows = self.layout.grid.rows[top : top + (4 if row_role is RowRole.HEADINGS else 1)]
                right = any(is_value(row[index.column()]) for row in rows)  # a heading goes with its numbers
                side = Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft
                return side | Qt.AlignmentFlag.AlignVCenter
            case _Data.FontRole if row_role is RowRole.HEADINGS:
                font = QFont()
                font.setBold(True)
                return font
            case _Data.ForegroundRole | _Data.BackgroundRole if row_role:
                ignored = row_role is RowRole.IGNORE or self.column_role(index.column()) is ColumnRole.IGNORE
                if role == _Data.ForegroundRole:
                    return QColor(colours.muted) if ignored else None
                if self.doubt(index.column()) and row_role is not RowRole.IGNORE:
                    return theme.blend(colours.base, colours.warning, 0.14)
                return QColor(colours.window) if ignored else None
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Data.DisplayRole) -> Any:
        if orientation is Qt.Orientation.Horizontal or section >= self.rowCount():
            return None
        row_role = self.row_role(section)
        if role == _Data.DisplayRole:
            place = self.layout.grid.row_name(section).partition(" ")[2]
            return f" {place}  {ROW_ROLES[row_role][0] if row_role else 'Setting'} ▾"
        return "Click to say what this row holds" if role == _Data.ToolTipRole else None


class _RoleBox(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling across the sheet must not change a role on the way."""
        event.ignore()


class RoleTable(CopyingTable):
    chosen = Signal(int, object)  # a column's or a row's number in the source, and its role

    def __init__(self) -> None:
        super().__init__()
        self.sheet = _SheetModel(self)
        self._boxes: dict[int, QComboBox] = {}  # made as their columns come into view
        self.setModel(self.sheet)
        self.setAccessibleName("The sheet and its roles")
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setCornerButtonEnabled(False)
        self.setHorizontalScrollMode(CopyingTable.ScrollMode.ScrollPerPixel)
        sample = _RoleBox()
        sample.addItems([text for text, _ in COLUMN_ROLES.values()])
        self._box_size = sample.sizeHint()
        columns, rows = self.horizontalHeader(), self.verticalHeader()
        columns.setFixedHeight(self._box_size.height() + 2 * _MARGIN)
        columns.sectionResized.connect(self._place_boxes)
        self.horizontalScrollBar().valueChanged.connect(self._place_boxes)
        rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        rows.setDefaultSectionSize(self.fontMetrics().lineSpacing() + 8)
        rows.setHighlightSections(False)
        rows.setResizeContentsPrecision(_MEASURED)
        rows.sectionClicked.connect(self._offer_row_roles)

    def show_layout(self, layout: Layout) -> None:
        """The same cells stay where they are, scrolled and sized."""
        if layout.grid == self.sheet.layout.grid:
            self.sheet.layout = layout
            self.sheet.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self.sheet.rowCount() - 1)
            self.viewport().update()
        else:
            self.sheet.beginResetModel()
            self.sheet.layout = layout
            self.sheet.endResetModel()
            self._size_columns()
        for column, box in self._boxes.items():
            if column < layout.grid.width:
                self._fill(box, column)
        self._place_boxes()

    def full_width(self) -> int:
        return self.verticalHeader().sizeHint().width() + self.horizontalHeader().length() + 24

    def box(self, column: int) -> QComboBox:
        """The chooser above a column, by its index."""
        if column not in self._boxes:
            box = self._boxes[column] = _RoleBox(self.horizontalHeader().viewport())
            box.setMaxVisibleItems(len(COLUMN_ROLES))
            box.setCursor(Qt.CursorShape.ArrowCursor)
            for index, (text, tip) in enumerate(COLUMN_ROLES.values()):
                box.addItem(text)
                box.setItemData(index, tip, _Data.ToolTipRole)
            box.activated.connect(partial(self._choose, column))
            self._fill(box, column)
            self.setTabOrder(self._boxes.get(column - 1, self), box)
        return self._boxes[column]

    def row_menu(self, row: int) -> QMenu:
        """For this row, or for all selected rows if it is among them."""
        selected, all_numbers = self.selected_lines()[0], self.sheet.layout.grid.row_numbers
        numbers = [all_numbers[each] for each in (selected if row in selected else [row])]
        menu = QMenu("This &Row Holds", self)
        menu.setToolTipsVisible(True)
        for role, (text, tip) in ROW_ROLES.items():
            entry = menu.addAction(text, partial(self._choose_rows, numbers, role))
            entry.setToolTip(tip)
            entry.setCheckable(True)
            entry.setChecked(role is self.sheet.row_role(row))
        return menu

    def context_menu(self) -> QMenu:
        menu = super().context_menu()
        if (row := self.currentIndex().row()) >= 0:
            menu.addSeparator()
            menu.addMenu(self.row_menu(row))
        return menu

    def updateGeometries(self) -> None:
        super().updateGeometries()
        self._place_boxes()

    def _choose(self, column: int, index: int) -> None:
        self.chosen.emit(self.sheet.layout.grid.column_numbers[column], list(COLUMN_ROLES)[index])

    def _choose_rows(self, numbers: list[int], role: RowRole) -> None:
        self.clearSelection()
        for number in numbers[:1] if role is RowRole.HEADINGS else numbers[:_MEASURED]:
            self.chosen.emit(number, role)

    @Slot(int)
    def _offer_row_roles(self, row: int) -> None:
        header, menu = self.verticalHeader(), self.row_menu(row)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(
            header.mapToGlobal(QPoint(0, header.sectionViewportPosition(row) + header.sectionSize(row)))
        )

    def _fill(self, box: QComboBox, column: int) -> None:
        grid, role = self.sheet.layout.grid, self.sheet.column_role(column)
        box.setCurrentIndex(list(COLUMN_ROLES).index(role))
        heading = self.sheet.layout.headings.get(grid.column_numbers[column], "")
        box.setAccessibleName(f"Role of {grid.column_name(column)} {heading}".strip())
        box.setToolTip(f"<p>{theme.escaped(self.sheet.doubt(column) or COLUMN_ROLES[role][1])}</p>")

    def _size_columns(self) -> None:
        """To the table itself: a title would make its column as wide as the page."""
        grid, metrics = self.sheet.layout.grid, self.fontMetrics()
        top = range(min(len(grid.rows), _MEASURED))
        rows = [grid.rows[row] for row in top if self.sheet.row_role(row) is not RowRole.IGNORE]
        for column in range(grid.width):
            longest = max((row[column][:60] for row in rows), key=len, default="")
            width = min(int(1.15 * metrics.horizontalAdvance(longest)) + 14, _WIDEST)
            self.setColumnWidth(column, max(width, self._box_size.width() + 2 * _MARGIN + 1))

    @Slot()
    def _place_boxes(self) -> None:
        header = self.horizontalHeader()
        last = header.logicalIndexAt(header.width() - 1)
        shown = range(max(header.logicalIndexAt(0), 0), header.count() if last < 0 else last + 1)
        for column in shown:
            left, width = header.sectionViewportPosition(column), header.sectionSize(column)
            self.box(column).setGeometry(
                left + _MARGIN, _MARGIN, width - 2 * _MARGIN - 1, self._box_size.height()
            )
        for column, box in self._boxes.items():
            box.setVisible(column in shown)
