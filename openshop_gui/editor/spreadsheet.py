"""A table that is typed into like a spreadsheet, and that refuses a bad entry in place."""

from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    QPoint,
    QRect,
    Qt,
    QTimer,
    Signal,
    Slot,
)
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QLabel,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from openshop_gui import theme
from solver import InputError

Index = QModelIndex | QPersistentModelIndex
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
_REASON_MS = 6000
_REASON_WIDTH = 340


def grid_colour() -> QColor:
    return theme.blend(theme.current().border, theme.current().window, 0.45)


class SheetModel(QAbstractTableModel):
    refused = Signal(str)

    def enter(self, row: int, column: int, text: str) -> None:
        """Raises InputError for text that does not suit the cell."""
        raise NotImplementedError

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        try:
            self.enter(index.row(), index.column(), str(value))
        except InputError as error:
            self.refused.emit(str(error))
            return False
        return True

    def announce_all(self) -> None:
        rows, columns = self.rowCount() - 1, self.columnCount() - 1
        self.dataChanged.emit(self.index(0, 0), self.index(rows, columns))
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, columns)
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, rows)


class SheetDelegate(QStyledItemDelegate):
    """Edits every cell as text, and leaves the keys that end an entry to the sheet."""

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


class Spreadsheet(QTableView):
    def __init__(self, model: SheetModel) -> None:
        super().__init__()
        self.editor: QLineEdit | None = None
        self._refused = False
        self._overwriting = False
        self._reason: QLabel | None = None
        self._reason_timer = QTimer(self, singleShot=True, interval=_REASON_MS)
        self._reason_timer.timeout.connect(self.hide_reason)
        model.setParent(self)
        self.setModel(model)
        model.refused.connect(self.refuse)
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
        return self._reason.text() if self._reason and not self._reason.isHidden() else ""

    def finish_entry(self) -> bool:
        """Take in what is being typed. False where that is refused."""
        if editor := self.editor:
            self.commitData(editor)
            self.closeEditor(editor, _Hint.NoHint)
        return self.editor is None

    def ends_entry(self, event: Any) -> bool:
        """Enter moves down. So do the arrows move, unless the cell was opened to edit its text."""
        if event.key() in ENTER_KEYS:
            move = _Move.MoveUp if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else _Move.MoveDown
        elif event.key() in _ARROWS and self._overwriting and not self.reason:
            move = _ARROWS[event.key()]
        else:
            return False
        if self.finish_entry():
            self._move(move)
        return True

    @Slot(str)
    def refuse(self, reason: str, beneath: QRect | None = None) -> None:
        """Show the reason beneath the current cell, or beneath a rectangle in this widget."""
        self._refused = True
        window, colours = self.window(), theme.current()
        if self._reason is None:
            self._reason = theme.plain_label()
            self._reason.setParent(window)
            self._reason.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        label = self._reason
        label.setStyleSheet(
            f"background: {colours.error}; color: {colours.base}; border-radius: 4px; padding: 5px 8px"
        )
        label.setText(reason)
        label.setWordWrap(label.fontMetrics().horizontalAdvance(reason) > _REASON_WIDTH)
        width = _REASON_WIDTH if label.wordWrap() else label.sizeHint().width()
        label.resize(width, label.heightForWidth(width) if label.wordWrap() else label.sizeHint().height())
        cell = beneath or self.visualRect(self.currentIndex()).translated(self.viewport().pos())
        inside = QPoint(min(max(cell.left(), 0), self.width()), min(max(cell.bottom(), 0), self.height()) + 3)
        corner = self.mapTo(window, inside)
        label.move(min(corner.x(), window.width() - width), min(corner.y(), window.height() - label.height()))
        label.show()
        label.raise_()
        self._reason_timer.start()
        if self.editor:
            self.editor.setStyleSheet(f"QLineEdit {{ border: 2px solid {colours.error} }}")
            self.editor.selectAll()

    @Slot()
    def hide_reason(self) -> None:
        if self._reason:
            self._reason.hide()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.editor is None:
            self.hide_reason()
            self._overwriting = bool(event.text())
        if self.editor or event.key() not in ENTER_KEYS or not self.ends_entry(event):
            super().keyPressEvent(event)

    def mousePressEvent(self, event: Any) -> None:
        self._overwriting = False
        if not self._refused:
            self.hide_reason()
        self._refused = False
        super().mousePressEvent(event)

    def commitData(self, editor: QWidget) -> None:
        self._refused = False
        self.hide_reason()
        super().commitData(editor)

    def closeEditor(self, editor: QWidget, hint: _Hint) -> None:
        if editor is not self.editor:
            return
        if hint == _Hint.RevertModelCache:
            self.hide_reason()
        elif self._refused and self.focusWidget() is editor and self.window().focusWidget() is editor:
            return
        self.editor = None
        super().closeEditor(editor, _Hint.NoHint)
        # Tab goes to the next cell without opening it, so that typing overwrites there too.
        if hint in (_Hint.EditNextItem, _Hint.EditPreviousItem):
            self._move(_Move.MoveNext if hint == _Hint.EditNextItem else _Move.MovePrevious)

    def reset(self) -> None:
        self.editor = None
        super().reset()

    def _move(self, move: _Move) -> None:
        target = self.moveCursor(move, Qt.KeyboardModifier.NoModifier)
        if target.isValid():
            self.selectionModel().setCurrentIndex(target, self.selectionModel().SelectionFlag.ClearAndSelect)
