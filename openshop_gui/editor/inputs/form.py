"""A small dialog of fields. It stays open, and says why, for as long as what they ask for cannot be done."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QLineEdit, QVBoxLayout, QWidget

from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import MARGIN, ScrollingPanel, bold_label, form_layout, muted_label
from openshop_gui.widgets.messages import run_dialog
from solver import InputError
from solver.planning.names import chosen

_WIDTH, _TALLEST = 420, 400


class Choice(QComboBox):
    """One of many names, chosen by any part of it. While none or several fit, `problem` says so."""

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


class Form(QDialog):
    def __init__(self, parent: QWidget, title: str, subject: str = "", advice: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(_WIDTH)
        self.fields: dict[str, QWidget] = {}
        self._apply: Callable[[], object] = lambda: None
        self._panel = ScrollingPanel()
        self._form = form_layout(self._panel.body)
        self.problem = theme.plain_label()
        self.problem.setStyleSheet(f"color: {theme.current().error}")
        self.problem.hide()
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.setSpacing(MARGIN)
        for label in (bold_label(subject), muted_label(advice)):
            if label.text():
                label.setWordWrap(True)
                layout.addWidget(label)
        self.problem.setWordWrap(True)
        for widget in (self._panel, self.problem, self._buttons):
            layout.addWidget(widget)

    def add(self, label: str | QWidget, field: QWidget) -> None:
        if isinstance(label, str):
            field.setAccessibleName(label)
            self.fields[label] = field
        self._form.addRow(theme.plain_label(label) if isinstance(label, str) else label, field)

    def line(self, label: str, text: str = "") -> QLineEdit:
        self.add(label, line := QLineEdit(text))
        return line

    def choice(self, label: str, texts: Sequence[str], index: int = 0) -> Choice:
        self.add(label, box := Choice(texts, index))
        return box

    def run(self, verb: str, apply: Callable[[], object], first: QWidget | None = None) -> bool:
        """`apply` raises InputError to keep the dialog open. `first` has the focus."""
        self._apply = apply
        self._buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        self._panel.setFixedHeight(min(self._panel.body.sizeHint().height(), _TALLEST))
        (first or next(iter(self.fields.values()))).setFocus(Qt.FocusReason.TabFocusReason)
        return run_dialog(self)

    def accept(self) -> None:
        try:
            for label, field in self.fields.items():
                if isinstance(field, Choice) and field.currentIndex() < 0:
                    field.setFocus()
                    raise InputError(f"{label}: {field.problem}")
            self._apply()
        except InputError as error:
            self.problem.setText(error.plain)
            self.problem.show()
            self.resize(self.width(), self.heightForWidth(self.width()))
            if isinstance(line := self.focusWidget(), QLineEdit):
                line.selectAll()
        else:
            super().accept()
