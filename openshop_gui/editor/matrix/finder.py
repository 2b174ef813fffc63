"""The field in which a job is found by a part of its name, or by the tag on its bars."""

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.spreadsheet import ENTER_KEYS
from openshop_gui.widgets import theme
from openshop_gui.widgets.labels import tags
from solver.model.base.names import folded, key


def matching_jobs(names: tuple[str, ...], text: str) -> list[int]:
    """The best first: whole names and tags, then beginnings of words. Accents count for nothing."""
    typed, words = folded(text), key(text)
    ranked = []
    for job, (name, tag) in enumerate(zip(names, tags(names), strict=True) if typed else ()):
        bare = key(name) if not name.isascii() else ""
        if typed in (low := folded(name)) or typed == tag.casefold() or (words and words in bare):
            ranked.append((typed != low and text != tag, f" {typed}" not in f" {low} {bare}", job))
    return [job for *_, job in sorted(ranked)]


class Finder(QLineEdit):
    closed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(placeholderText="Find a job", clearButtonEnabled=True)
        self._document, self._turn = document, 0
        self.setAccessibleName("Find a job")
        self.textEdited.connect(self._begin)
        document.replaced.connect(self.hide)
        self.hide()

    def open(self) -> None:
        self.show()
        self.setFocus()
        self.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.closed.emit()
            self.hide()
        elif event.key() in ENTER_KEYS:
            self._go(self._turn + (-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1))
        else:
            super().keyPressEvent(event)

    @Slot()
    def _begin(self) -> None:
        self._go(0)

    def _go(self, turn: int) -> None:
        document = self._document
        found = matching_jobs(document.shop.job_names, self.text())
        self.setStyleSheet(f"color: {theme.current().error}" if self.text() and not found else "")
        if found:
            self._turn = turn % len(found)
            document.select(found[self._turn], -1)
            more = f": {self._turn + 1} of {len(found)}. Enter goes to the next." if len(found) > 1 else ""
            document.noted.emit(f"Found {document.shop.job_names[found[self._turn]]}{more}")
        else:
            document.noted.emit("No job has such a name." if self.text() else "")
