"""The import preview: how a file or a pasted table was read, and the choices that change the reading."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Slot
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from openshop_gui.background import in_background
from openshop_gui.dialogs.prompts import run_dialog
from openshop_gui.dialogs.shop_preview import ShopPreview
from solver import InputError
from solver.formats.reading import Options, Reading, Unreadable

Reader = Callable[[Options], Reading]
_SWITCHES = {
    "header": "First row is a &header",
    "names": "First column holds &names",
    "transpose": "&Rows are centers",
}


def read_with_preview(parent: QWidget, title: str, read: Reader, *, always: bool = False) -> Reading | None:
    """The reading, which the user confirms first wherever there is a choice. None if they cancel."""
    try:
        reading = in_background(partial(read, Options()))
    except Unreadable as error:
        if len(error.choices) < 2:
            raise
    else:
        if not (always or reading.ambiguous or len(reading.choices) > 1):
            return reading
    dialog = ImportDialog(parent, title, read)
    return dialog.reading if run_dialog(dialog) else None


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, title: str, read: Reader) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {title}")
        self.resize(820, 560)
        self._read, self._options = read, Options()
        self.reading: Reading | None = None
        self.choice = QComboBox()
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._choice_label = QLabel("&Sheet or shop")
        self._choice_label.setBuddy(self.choice)
        self.switches = {name: QCheckBox(text) for name, text in _SWITCHES.items()}
        self.decimal = QComboBox()
        self.decimal.setAccessibleName("Decimal mark")
        for text, mark in (
            ("Decimal mark: detect", None),
            ("Decimal point: 1.5", "."),
            ("Decimal comma: 1,5", ","),
        ):
            self.decimal.addItem(text, mark)
        self.preview = ShopPreview()
        self.notes = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.notes.setAccessibleName("Notes")
        self.notes.setFixedHeight(6 * self.fontMetrics().lineSpacing())
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = buttons.addButton("Import", QDialogButtonBox.ButtonRole.AcceptRole)
        sheets, switches = QHBoxLayout(), QHBoxLayout()
        sheets.addWidget(self._choice_label)
        sheets.addWidget(self.choice, 1)
        for name, box in self.switches.items():
            switches.addWidget(box)
            box.clicked.connect(partial(self._switch, name))
        switches.addStretch()
        switches.addWidget(self.decimal)
        layout = QVBoxLayout(self)
        layout.addLayout(sheets)
        layout.addLayout(switches)
        layout.addWidget(self.preview, 1)
        layout.addWidget(self.notes)
        layout.addWidget(buttons)
        self.choice.activated.connect(self._choose)
        self.decimal.activated.connect(self._set_decimal)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._offer(())
        self._reread()
        self.confirm.setDefault(True)
        self.confirm.setFocus()

    def _switch(self, name: str, *_: object) -> None:
        self._reread(**{name: self.switches[name].isChecked()})

    @Slot(int)
    def _choose(self, index: int) -> None:
        """Another sheet has a layout of its own, so the answers start afresh."""
        self._reread(choice=index + 1, **dict.fromkeys(_SWITCHES))

    @Slot()
    def _set_decimal(self) -> None:
        self._reread(decimal=self.decimal.currentData())

    def _offer(self, choices: Sequence[str]) -> None:
        if not self.choice.count():
            self.choice.addItems(list(choices))
        for widget in (self._choice_label, self.choice):
            widget.setVisible(self.choice.count() > 1)

    def _reread(self, **answers: Any) -> None:
        self._options = replace(self._options, **answers)
        try:
            self.reading = reading = in_background(partial(self._read, self._options))
        except InputError as error:
            self.reading = None
            self._offer(error.choices if isinstance(error, Unreadable) else ())
            self.preview.show_problem(str(error))
            self.notes.clear()
        else:
            self._offer(reading.choices)
            if isinstance(reading.options.choice, int):
                self.choice.setCurrentIndex(reading.options.choice - 1)
            for name, box in self.switches.items():
                applied = getattr(reading.options, name)
                box.setChecked(bool(applied))
                box.setEnabled(applied is not None or name == "transpose")
            self.preview.show_shop(reading.shop)
            self.notes.setPlainText("\n".join(f"• {note}" for note in reading.notes))
        self.notes.setVisible(bool(self.notes.toPlainText()))
        self.confirm.setEnabled(self.reading is not None)
