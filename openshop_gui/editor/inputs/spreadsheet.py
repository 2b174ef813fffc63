"""A table that is typed into like a spreadsheet, and that refuses a bad entry in place."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import filterfalse
from typing import Any, cast

from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, QObject, QRect, Qt, Slot
from PySide6.QtGui import QColor, QGuiApplication, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QLineEdit,
    QMenu,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from openshop_gui.document.document import Document
from openshop_gui.document.state import DocumentState
from openshop_gui.editor.inputs.bubble import Bubble
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import Index, TickDelegate, action
from solver import InputError
from solver.formats.files.delimited import split_grid

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_Move = QAbstractItemView.CursorAction
_Hint = QAbstractItemDelegate.EndEditHint
_ARROWS: dict[int, _Move] = {
    Qt.Key.Key_Up: _Move.MoveUp,
    Qt.Key.Key_Down: _Move.MoveDown,
    Qt.Key.Key_Left: _Move.MoveLeft,
    Qt.Key.Key_Right: _Move.MoveRight,
}
_EDITABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
# The texts that a cell offers in a menu. Any of them may also be typed, or begun.
CHOICES_ROLE = Qt.ItemDataRole.UserRole
_ARROW_WIDTH = 16


def grid_colour() -> QColor:
    return theme.blend(theme.current().border, theme.current().window, 0.45)


class SheetModel(QAbstractTableModel):
    """Shows `state`, which lags behind the document's until the model follows that."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self.state = document, document.state
        self._shown = self.contents(self.state)

    @property
    def sheet(self) -> "Spreadsheet":
        return cast(Spreadsheet, self.parent())

    def shape(self, state: DocumentState) -> object:
        """What decides the rows and columns."""
        return state.shop.center_count

    def contents(self, state: DocumentState) -> object:
        """What decides the cells and headings. Announcing a change of these resets what is being typed."""
        return state.shop

    @Slot()
    def follow(self) -> None:
        state = self._document.state
        before, self._shown = self._shown, self.contents(state)
        if self.shape(state) != self.shape(self.state):
            self.beginResetModel()
            self.state = state
            self.endResetModel()
        else:
            self.state = state
            if self._shown != before:
                self.announce_all()

    def enter(self, row: int, column: int, text: str) -> None:
        """Raises InputError for text that does not suit the cell."""
        raise NotImplementedError

    def enter_block(self, top: int, columns: Sequence[int], block: Sequence[Sequence[str]]) -> None:
        """Pasted cells, as one edit. `columns` are those on view from the cursor on."""
        if len(block[0]) > len(columns):
            raise InputError("The pasted cells reach beyond the last column.")
        with self._document.at_once("Paste"):
            for row, cells in enumerate(block, top):
                if row >= self.rowCount():
                    raise InputError("The pasted cells reach beyond the last row, or a row is incomplete.")
                for column, text in zip(columns, cells, strict=False):
                    self.enter(row, column, text)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        with self.sheet.refusing():
            self.enter(index.row(), index.column(), str(value))
            return True
        return False

    def announce_all(self) -> None:
        rows, columns = self.rowCount() - 1, self.columnCount() - 1
        self.dataChanged.emit(self.index(0, 0), self.index(rows, columns))
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, columns)
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, rows)


class SheetDelegate(TickDelegate):
    """Edits every cell as text, with an arrow for its choices. Keys that end an entry go to the sheet."""

    def __init__(self, sheet: "Spreadsheet") -> None:
        super().__init__(sheet)
        self.sheet = sheet

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = self.sheet.editor = QLineEdit(parent)
        return editor

    def setModelData(self, editor: QWidget, model: Any, index: Index) -> None:
        if isinstance(editor, QLineEdit) and editor.text() != index.data(Qt.ItemDataRole.EditRole):
            model.setData(index, editor.text())

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        editor.setGeometry(option.rect)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        pressed = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress
        return (pressed and self.sheet.ends_entry(event)) or super().eventFilter(editor, event)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if not index.data(CHOICES_ROLE):
            super().paint(painter, option, index)
            return
        arrow, text = _arrow(option.rect), QStyleOptionViewItem(option)
        text.rect = option.rect.adjusted(0, 0, -_ARROW_WIDTH, 0)
        super().paint(painter, text, index)
        painter.setPen(theme.current().muted)
        painter.drawText(arrow, Qt.AlignmentFlag.AlignCenter, "▾")

    def editorEvent(self, event: QEvent, model: Any, option: QStyleOptionViewItem, index: Index) -> bool:
        on_arrow = isinstance(event, QMouseEvent) and _arrow(option.rect).contains(event.position().toPoint())
        if not (on_arrow and index.data(CHOICES_ROLE)):
            return super().editorEvent(event, model, option, index)
        if event.type() == QEvent.Type.MouseButtonRelease:
            self.sheet.offer_choices(index)
        return True


def _arrow(cell: QRect) -> QRect:
    return cell.adjusted(cell.width() - _ARROW_WIDTH, 0, 0, 0)


class Spreadsheet(QTableView):
    def __init__(self, model: SheetModel) -> None:
        super().__init__()
        self.editor: QLineEdit | None = None
        self._refused = False
        self._overwriting = False
        self.bubble = Bubble(self)
        self._tabbed_from: int | None = None  # during a run of Tabs, the column to which Enter returns
        self._wrapped = False  # the last Tab led into another row
        model.setParent(self)
        self.setModel(model)
        self.setItemDelegate(SheetDelegate(self))
        self.selectionModel().currentChanged.connect(self._end_tab_run)
        trigger = QTableView.EditTrigger
        self.setEditTriggers(trigger.AnyKeyPressed | trigger.DoubleClicked | trigger.EditKeyPressed)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)
        self.verticalHeader().setMinimumSectionSize(0)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setHighlightSections(False)
        theme.switch().changed.connect(self._restyle)
        self._restyle()

    @Slot()
    def _restyle(self) -> None:
        self.setStyleSheet(f"QTableView {{ gridline-color: {grid_colour().name()} }}")

    @property
    def reason(self) -> str:
        """Why the last entry was refused, for as long as that is on view."""
        return "" if self.bubble.isHidden() else self.bubble.text()

    def paste(self) -> None:
        model, current = cast(SheetModel, self.model()), self.currentIndex()
        columns = range(max(current.column(), 0), model.columnCount())
        with self.refusing():
            block = split_grid(QGuiApplication.clipboard().text())
            model.enter_block(max(current.row(), 0), [*filterfalse(self.isColumnHidden, columns)], block)

    def finish_entry(self) -> bool:
        """Take in what is being typed. False where that is refused."""
        if editor := self.editor:
            self.commitData(editor)
            self.closeEditor(editor, _Hint.NoHint)
        return self.editor is None

    def ends_entry(self, event: Any) -> bool:
        """Enter moves down, and back to where Tab began. Arrows move unless text is being edited."""
        if event.key() in ENTER_KEYS:
            self._press_enter(up=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        elif event.key() in _ARROWS and self._overwriting and not self.reason:
            if self.finish_entry():
                self._go(self._beside(_ARROWS[event.key()]))
        else:
            return False
        return True

    def add_row(self, *, by_tab: bool) -> None:
        """Tab leaves the last cell, or Enter ends a run of Tabs along the last row. Not every table grows."""

    @contextmanager
    def refusing(self, beneath: QRect | None = None) -> Iterator[None]:
        """An InputError ends the block, and is shown in place."""
        try:
            yield
        except InputError as error:
            self.refuse(error.plain, beneath)

    def refuse(self, reason: str, beneath: QRect | None = None) -> None:
        """Show the reason beneath the current cell, or beneath a rectangle in this widget."""
        self._refused = True
        cell = beneath or self.visualRect(self.currentIndex()).translated(self.viewport().pos())
        self.bubble.say(reason, cell)
        if self.editor:
            self.editor.setStyleSheet(f"QLineEdit {{ border: 2px solid {theme.current().error} }}")
            self.editor.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.editor is None:
            self.bubble.hide()
            self._overwriting = bool(event.text())
        if event.key() == Qt.Key.Key_Down and event.modifiers() & Qt.KeyboardModifier.AltModifier:
            self.offer_choices(self.currentIndex())
        elif self.editor or event.key() not in ENTER_KEYS or not self.ends_entry(event):
            super().keyPressEvent(event)

    def mousePressEvent(self, event: Any) -> None:
        self._overwriting = False
        self._end_tab_run()
        if not self._refused:
            self.bubble.hide()
        self._refused = False
        super().mousePressEvent(event)

    def commitData(self, editor: QWidget) -> None:
        self._refused = False
        self.bubble.hide()
        super().commitData(editor)

    def closeEditor(self, editor: QWidget, hint: _Hint) -> None:
        if editor is not self.editor:
            return
        if hint == _Hint.RevertModelCache:
            self.bubble.hide()
        elif self._refused and self.focusWidget() is editor and self.window().focusWidget() is editor:
            return
        # Qt takes the focus back only in an active window, which this is not right after a question.
        self.editor, had_focus = None, self.window().focusWidget() is editor
        super().closeEditor(editor, _Hint.NoHint)
        if had_focus:
            self.setFocus()
        # Tab goes to the next cell without opening it, so that typing overwrites there too.
        if hint in (_Hint.EditNextItem, _Hint.EditPreviousItem):
            self._press_tab(forward=hint == _Hint.EditNextItem)

    def reset(self) -> None:
        self.editor = None
        self._end_tab_run()
        super().reset()

    def focusNextPrevChild(self, forward: bool) -> bool:
        takes_tabs = self.tabKeyNavigation() or self._tabbed_from is not None
        if self.editor or not (takes_tabs and self.hasFocus()):
            return super().focusNextPrevChild(forward)
        self._press_tab(forward=forward)
        return True

    def offer_choices(self, index: Index) -> None:
        if (choices := index.data(CHOICES_ROLE)) and self.finish_entry():
            self.setCurrentIndex(index)
            menu, enter = QMenu(self), partial(self.model().setData, index)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.setStyleSheet("QMenu { menu-scrollable: 1 }")
            for text in choices:
                menu.addAction(action(menu, theme.plain_caption(text), partial(enter, text)))
            menu.popup(self.viewport().mapToGlobal(self.visualRect(index).bottomLeft()))

    def _press_tab(self, *, forward: bool) -> None:
        move = _Move.MoveNext if forward else _Move.MovePrevious
        row, origin = self.currentIndex().row(), self._tabbed_from
        if origin is None and forward and row >= 0:
            origin = self.currentIndex().column()
        last_cell = (self.model().rowCount() - 1, self.model().columnCount() - 1)
        if forward and (row, self.currentIndex().column()) == last_cell:
            self.add_row(by_tab=True)
        target = self._beside(move)
        # One Tab too many must not send what is typed next into the first row.
        if not (forward and target.row() < row):
            self._go(target)
        self._tabbed_from, self._wrapped = origin, self.currentIndex().row() > row

    def _press_enter(self, *, up: bool) -> None:
        # A Tab past the end of a row has moved down already.
        column, stays = self._tabbed_from, self._wrapped and self.editor is None and not up
        if not self.finish_entry():
            return
        if column == 0 and not (up or stays) and self.currentIndex().row() == self.model().rowCount() - 1:
            self.add_row(by_tab=False)
        target = self.currentIndex() if stays else self._beside(_Move.MoveUp if up else _Move.MoveDown)
        self._go(target if column is None else target.siblingAtColumn(column))
        self._end_tab_run()

    @Slot()
    def _end_tab_run(self) -> None:
        self._tabbed_from, self._wrapped = None, False

    def _beside(self, move: _Move) -> QModelIndex:
        return self.moveCursor(move, Qt.KeyboardModifier.NoModifier)

    def _go(self, target: QModelIndex) -> None:
        if target.isValid():
            self.selectionModel().setCurrentIndex(target, self.selectionModel().SelectionFlag.ClearAndSelect)
