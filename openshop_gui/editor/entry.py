"""A line of text that edits the document when it is left, and that refuses a bad entry in place."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt, Slot
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit

from openshop_gui.editor.bubble import Bubble
from solver import InputError

_Key = QKeySequence.StandardKey


class Entry(QLineEdit):
    def __init__(self, name: str, enter: Callable[[str], None], letters: int = 10) -> None:
        super().__init__()
        self._enter, self._shown = enter, ""
        self.bubble = Bubble(self)
        self.setAccessibleName(name)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * letters))
        self.editingFinished.connect(self.finish)

    def show_text(self, text: str) -> None:
        """What is being typed stays, unless the value beneath it has changed."""
        if text != self._shown or not self.isModified():
            self._shown = text
            self.setText(text)

    @Slot()
    def finish(self) -> bool:
        """Take in what was typed. False where that is refused."""
        text, accepted = self.text(), True
        if text != self._shown:
            # A question that it raises takes the focus away, which must not enter it a second time.
            self.setText(self._shown)
            self.bubble.hide()
            try:
                self._enter(text)
            except InputError as error:
                self.bubble.show(str(error), self.rect())
                accepted = False
            if self.hasFocus():
                self.selectAll()
        return accepted

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.setText(self._shown)
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        # With nothing typed here, Undo is the document's.
        undoing = isinstance(event, QKeyEvent) and any(map(event.matches, (_Key.Undo, _Key.Redo)))
        if undoing and event.type() == QEvent.Type.ShortcutOverride and self.text() == self._shown:
            event.ignore()
            return False
        return super().event(event)
