"""The Day panel: the time unit, the start of the day, and the optional columns of the matrix."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker, QTime, Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QComboBox, QTimeEdit

from openshop_gui.controls import MARGIN, ScrollingPanel, action, form_layout
from openshop_gui.document.document import Document
from openshop_gui.document.draft import USUAL_START, Draft
from openshop_gui.document.state import JobField
from openshop_gui.editor.matrix_model import FIELD_HELP
from openshop_gui.theme import plain_tip
from solver import InputError
from solver.model.clock import SECONDS_PER_UNIT, Clock

_FIELD_WORDS = {
    JobField.RELEASE: ("Jobs arrive at different times (Release)", "R&elease Column"),
    JobField.DUE: ("Jobs are promised for a time (Due)", "&Due Column"),
    JobField.WEIGHT: ("Some jobs matter more (Weight)", "&Weight Column"),
}


class DayPanel(ScrollingPanel):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.unit = QComboBox()
        self.unit.addItem("no unit", None)
        for unit in SECONDS_PER_UNIT:
            self.unit.addItem(unit, unit)
        self.unit.setToolTip(plain_tip("What the numbers in the matrix count. Changing it converts nothing."))
        self.has_start = QCheckBox("The day starts at")
        self.has_start.setToolTip(plain_tip("Charts, tables and exports then show times of day."))
        self.start = QTimeEdit(QTime.fromMSecsSinceStartOfDay(USUAL_START * 1000))
        self.start.setDisplayFormat("H:mm")
        self.start.setKeyboardTracking(False)
        self.start.setAccessibleName("Start of the day")
        form = form_layout(self.body, MARGIN)
        form.addRow("Times are in", self.unit)
        form.addRow(self.has_start, self.start)
        self.field_boxes: dict[JobField, QCheckBox] = {}
        self.field_actions: dict[JobField, QAction] = {}
        for field, (words, menu_text) in _FIELD_WORDS.items():
            toggle = self.field_actions[field] = action(self, menu_text, partial(self._toggle, field))
            toggle.setCheckable(True)
            box = self.field_boxes[field] = QCheckBox(words)
            box.setToolTip(plain_tip(FIELD_HELP[field]))
            box.clicked.connect(toggle.trigger)
            form.addRow(box)
        self.unit.activated.connect(self._set_unit)
        self.has_start.clicked.connect(self._set_start)
        self.start.timeChanged.connect(self._set_start)
        document.shop_changed.connect(self._follow)
        self._follow()

    def _toggle(self, field: JobField) -> None:
        document, state = self._document, self._document.state
        if field not in state.fields:
            document.change(f"Add {field.heading} column", wanted_fields=state.wanted_fields | {field})
            return
        # A hidden value would go on steering the search, so the column takes its values with it.
        with document.editing(
            f"Remove {field.heading} column", wanted_fields=state.wanted_fields - {field}
        ) as draft:
            draft.values[field] = [field.blank] * state.shop.job_count
            if field.used_by(state.shop):
                draft.note = f"Removed the {field.heading} column and its values. Undo brings them back."

    @Slot()
    def _set_unit(self) -> None:
        def relabel(draft: Draft) -> None:
            unit = self.unit.currentData()
            draft.clock = Clock(unit, draft.clock.start if unit else None)

        self._edit("Change time unit", relabel)

    @Slot()
    def _set_start(self) -> None:
        start = self.start.time().msecsSinceStartOfDay() // 1000 if self.has_start.isChecked() else None
        self._edit("Change start of day", lambda draft: draft.start_day_at(start))

    def _edit(self, label: str, change: Callable[[Draft], None]) -> None:
        try:
            with self._document.editing(label) as draft:
                change(draft)
        except InputError as error:
            self._document.noted.emit(str(error))
            self._follow()

    @Slot()
    def _follow(self) -> None:
        state = self._document.state
        clock = state.shop.clock
        self.unit.setCurrentIndex(max(self.unit.findText(clock.unit or ""), 0))
        self.has_start.setChecked(clock.start is not None)
        self.start.setEnabled(clock.start is not None)
        if clock.start is not None:
            with QSignalBlocker(self.start):
                self.start.setTime(QTime.fromMSecsSinceStartOfDay(clock.start * 1000))
        for field in JobField:
            self.field_boxes[field].setChecked(field in state.fields)
            self.field_actions[field].setChecked(field in state.fields)
