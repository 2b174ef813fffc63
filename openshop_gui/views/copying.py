"""A read-only table whose cells can all be selected, and copied into a spreadsheet."""

from PySide6.QtCore import QEvent, Qt, Slot
from PySide6.QtGui import QContextMenuEvent, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QMenu, QTableView, QWidget

from solver.formats.files.delimited import join_grid

_Key = QKeySequence.StandardKey
# For a heading that is cut short on screen: what is copied in its place.
FULL_TEXT_ROLE = Qt.ItemDataRole.AccessibleTextRole


class CopyingTable(QTableView):
    """Copies the rows and columns that hold a selected cell. A whole table comes with its headings."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setSelectionMode(QTableView.SelectionMode.ExtendedSelection)

    def selected_lines(self) -> tuple[list[int], list[int]]:
        """The rows and the columns that hold a selected cell."""
        selection = self.selectionModel().selection()
        ranges = [selection.at(number) for number in range(selection.count())]
        rows = {row for each in ranges for row in range(each.top(), each.bottom() + 1)}
        columns = {column for each in ranges for column in range(each.left(), each.right() + 1)}
        return sorted(rows), sorted(column for column in columns if not self.isColumnHidden(column))

    def cell_text(self, row: int, column: int) -> str:
        return _text(self.model().index(row, column).data())

    def heading(self, section: int, orientation: Qt.Orientation) -> str:
        ask = self.model().headerData
        return _text(ask(section, orientation, FULL_TEXT_ROLE) or ask(section, orientation))

    def grid(self, rows: list[int], columns: list[int], *, headed: bool) -> list[list[str]]:
        grid = [[self.cell_text(row, column) for column in columns] for row in rows]
        if not headed:
            return grid
        titles = [self.heading(column, Qt.Orientation.Horizontal) for column in columns]
        if self.verticalHeader().isHidden():
            return [titles, *grid]
        names = (self.heading(row, Qt.Orientation.Vertical) for row in rows)
        return [["", *titles], *([name, *cells] for name, cells in zip(names, grid, strict=True))]

    @Slot()
    def copy(self) -> None:
        rows, columns = self.selected_lines()
        if rows:
            shown = self.horizontalHeader().count() - self.horizontalHeader().hiddenSectionCount()
            whole = (len(rows), len(columns)) == (self.model().rowCount(), shown)
            QGuiApplication.clipboard().setText(join_grid(self.grid(rows, columns, headed=whole)))

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and _is_ours(event):
            # The window has the same keys for the shop's matrix.
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(_Key.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def context_menu(self) -> QMenu:
        """Subclasses may add to it."""
        menu = QMenu(self)
        menu.addAction("&Copy", _Key.Copy, self.copy).setEnabled(self.selectionModel().hasSelection())
        menu.addAction("Select &All", _Key.SelectAll, self.selectAll)
        return menu

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = self.context_menu()
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(event.globalPos())


def _is_ours(event: QEvent) -> bool:
    return isinstance(event, QKeyEvent) and (event.matches(_Key.Copy) or event.matches(_Key.SelectAll))


def _text(shown: object) -> str:
    return "" if shown is None else str(shown).strip()
