"""Undo and Redo, each named after what it would do."""

from PySide6.QtCore import QObject, Slot
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from openshop_gui.document.document import Document
from openshop_gui.widgets.controls import action

_Key = QKeySequence.StandardKey


class HistoryCommands(QObject):
    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._document = document
        self.undo = action(window, "", document.undo, keys=[_Key.Undo], picture="undo")
        self.redo = action(window, "", document.redo, keys=[_Key.Redo, "Ctrl+Y"], picture="redo")
        document.changed.connect(self._follow)
        self._follow()

    @Slot()
    def _follow(self) -> None:
        history = self._document.history
        for command, verb, label in (
            (self.undo, "&Undo", history.undo_label),
            (self.redo, "&Redo", history.redo_label),
        ):
            command.setText(f"{verb} {label or ''}".strip())
            command.setEnabled(label is not None)
