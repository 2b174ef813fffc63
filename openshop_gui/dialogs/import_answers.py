"""The import preview's controls for all that is no role: the sheet, the clock, and how numbers read."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLabel, QLineEdit, QWidget

from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import hbox
from solver.formats.reading import Options, Reading, Unreadable
from solver.model.time.clock import SECONDS_PER_UNIT

_SWITCHES = {
    "header": "First row is a &header",
    "names": "First column holds &names",
    "transpose": "&Rows are centers",
    "keep_order": "&Keep each job's order",
}
_ENCODINGS = {
    "Unicode (UTF-8)": "utf-8",
    "Western": "cp1252",
    "Central European": "cp1250",
    "Cyrillic": "cp1251",
    "Greek": "cp1253",
    "Turkish": "cp1254",
    "Hebrew": "cp1255",
    "Arabic": "cp1256",
    "Baltic": "cp1257",
    "Thai": "cp874",
    "Chinese, simplified": "gb18030",
    "Chinese, traditional": "big5",
    "Japanese": "cp932",
    "Korean": "cp949",
    "Old Macintosh": "mac_roman",
}
_UNITS = {"As in the sheet": None} | {unit.capitalize(): unit for unit in SECONDS_PER_UNIT}
_MOMENTS = {"As they look": None, "Times of day": True, "Time since the start": False}
# The label, and the text of each value or else an example to type. None leaves the answer to the reader.
_FIELDS: dict[str, tuple[str, Mapping[str, object] | str]] = {
    "time_unit": ("Time &unit", _UNITS),
    "start_time": ("Day starts &at", "8:00"),
    "start_date": ("Start da&te", "2026-03-02"),
    "times_of_day": ("Releases and du&es", _MOMENTS),
    "date_order": ("&Dates", {"3/4 is 3 April": "day-first", "3/4 is March 4": "month-first"}),
    "decimal": ("Deci&mal mark", {"Point: 1.5": ".", "Comma: 1,5": ","}),
    "encoding": ("En&coding", _ENCODINGS),
}
_PER_LINE = 4


class ImportAnswers(QObject):
    """Each shows only where it has a bearing. `above` and `below` are for the dialog to place."""

    answered = Signal(str, object)  # a field of `Options`, and its value

    def __init__(self, dialog: QWidget) -> None:
        super().__init__(dialog)
        self.choice = QComboBox(minimumContentsLength=22)
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.choice.activated.connect(lambda index: self.answered.emit("choice", index + 1))
        self.switches = {name: QCheckBox(text) for name, text in _SWITCHES.items()}
        for name, switch in self.switches.items():
            switch.clicked.connect(partial(self._switch, name))
        self.lists: dict[str, QComboBox] = {}
        self.texts: dict[str, QLineEdit] = {}
        self._labels = {"choice": QLabel("&Sheet or shop")}
        self._labels["choice"].setBuddy(self.choice)
        self.above = hbox(self._labels["choice"], self.choice, *self.switches.values(), None)
        self.below = QGridLayout()
        for at, (name, (text, values)) in enumerate(_FIELDS.items()):
            field = self._text(name, values) if isinstance(values, str) else self._list(name, values)
            label = self._labels[name] = QLabel(text)
            label.setBuddy(field)
            self.below.addWidget(label, at // _PER_LINE, at % _PER_LINE * 2)
            self.below.addWidget(field, at // _PER_LINE, at % _PER_LINE * 2 + 1)
        self.below.setColumnStretch(2 * _PER_LINE, 1)

    def show_answers(self, asked: Options, outcome: Reading | Unreadable) -> None:
        applied, is_table = outcome.options, outcome.layout is not None
        shop, doubted = (outcome.shop, outcome.doubted) if isinstance(outcome, Reading) else (None, set())
        if outcome.choices:
            self.choice.clear()
            self.choice.addItems(list(outcome.choices))
        if isinstance(applied.choice, int):
            self.choice.setCurrentIndex(applied.choice - 1)
        for name, switch in self.switches.items():
            value = getattr(applied, name)
            switch.setChecked(bool(value))
            switch.setVisible(name == "transpose" or (value is not None and name != "names"))
        # A table has roles instead. Bare numbers can only be made one by this.
        self.switches["names"].setVisible(not is_table and applied.header is not None)
        for name, box in self.lists.items():
            value = getattr(asked if box.itemData(0) is None else applied, name)
            box.setCurrentIndex(0 if value is None and box.itemData(0) is None else box.findData(value))
        for name, edit in self.texts.items():
            edit.setText(getattr(asked, name) or "")
            edit.setPlaceholderText((shop and getattr(shop, name)) or "none")
        timed = shop is None or shop.has_releases or shop.has_dues or shop.start_time is not None
        shown = {
            "choice": self.choice.count() > 1,
            "times_of_day": is_table and timed,
            "date_order": applied.date_order is not None,
            "decimal": applied.decimal is not None,
            "encoding": asked.encoding is not None or not (applied.encoding or "utf").startswith("utf"),
        }
        warning = f"color: {theme.current().warning}; font-weight: bold"
        for name, label in self._labels.items():
            label.setStyleSheet(warning if name in doubted else "")
            for widget in (label, label.buddy()):
                widget.setVisible(shown.get(name, True))

    def _list(self, name: str, values: Mapping[str, object]) -> QComboBox:
        box = self.lists[name] = QComboBox()
        for text, value in values.items():
            box.addItem(text, value)
        box.activated.connect(lambda index: self.answered.emit(name, self.lists[name].itemData(index)))
        return box

    def _text(self, name: str, example: str) -> QLineEdit:
        edit = self.texts[name] = QLineEdit()
        edit.setToolTip(f"Such as {example}. The sheet's own goes first.")
        edit.setMaximumWidth(edit.fontMetrics().horizontalAdvance("0" * 13))
        edit.editingFinished.connect(partial(self._type, name))
        return edit

    def _switch(self, name: str, *_: object) -> None:
        self.answered.emit(name, self.switches[name].isChecked())

    def _type(self, name: str) -> None:
        if self.texts[name].isModified():
            self.texts[name].setModified(False)
            self.answered.emit(name, self.texts[name].text().strip() or None)
