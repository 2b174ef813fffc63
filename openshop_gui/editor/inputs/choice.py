"""Choosing one of many names by typing any part of it."""

from collections.abc import Sequence

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QLineEdit

from solver import InputError
from solver.planning.names import chosen


class Choice(QComboBox):
    """While what is typed fits no name or several, nothing is chosen, and `problem` says why."""

    def __init__(self, names: Sequence[str], index: int) -> None:
        super().__init__(maxVisibleItems=20)
        self._names, self._line = names, QLineEdit(placeholderText="Choose, or type a part of the name")
        self.problem = "Choose one of the list."
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.addItems(names)
        self.setLineEdit(self._line)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setCurrentIndex(index)
        # Its list would take the Tab that is meant to go on to the next field.
        self._line.setCompleter(None)  # type: ignore[arg-type]
        self._line.textEdited.connect(self._match)
        self._line.editingFinished.connect(self._spell_out)

    @Slot(str)
    def _match(self, typed: str) -> None:
        cursor = self._line.cursorPosition()
        try:
            self.setCurrentIndex(self._names.index(chosen(typed, self._names, "name like")))
        except InputError as error:
            self.problem = str(error) if typed.strip() else "Choose one of the list."
            self.setCurrentIndex(-1)
        self._line.setText(typed)
        self._line.setCursorPosition(cursor)

    @Slot()
    def _spell_out(self) -> None:
        if self.currentIndex() >= 0:
            self._line.setText(self._names[self.currentIndex()])
