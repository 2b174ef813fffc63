"""Choosing one of many names by typing any part of it."""

from collections.abc import Callable, Collection, Sequence
from itertools import product

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QLineEdit

from solver import InputError
from solver.model.base.names import folded, key


def _letters(name: str) -> str:
    return key(name).replace(" ", "")


# Accents and hyphens count only where they tell two names apart.
_SPELLINGS: tuple[Callable[[str], str], ...] = (folded, _letters)
_MATCHES: tuple[Callable[[str, str], bool], ...] = (str.__eq__, str.startswith, str.__contains__)


def chosen(text: str, names: Collection[str], kind: str) -> str:
    """The name that was typed, or the only one that begins with the text or holds it."""
    typed = folded(text)
    if text in names:
        return text
    for plain, fits in product(_SPELLINGS, _MATCHES):
        found = [name for name in names if fits(plain(name), part)] if (part := plain(text)) else []
        # `Doctor` goes before `Doctor #1`.
        if found and all(name.startswith(found[0]) for name in found):
            return found[0]
        if found:
            raise InputError(f"{text!r:.40} could be {found[0]} or {found[1]}.")
    raise InputError(f"There is no {kind} {text!r:.40}." if typed else f"Choose a {kind}.")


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
