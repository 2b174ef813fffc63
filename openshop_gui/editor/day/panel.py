"""The Day panel: the unit, the start and its date, the clock, and the optional columns of the matrix."""

import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox

from openshop_gui.document import layouts
from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.entry import DateEntry, Entry
from openshop_gui.editor.inputs.questions import ask_to_convert, ask_to_keep_dates
from openshop_gui.editor.matrix.model import FIELD_HELP
from openshop_gui.widgets.controls import MARGIN, ScrollingPanel, action, form_layout
from openshop_gui.widgets.storage import preferences
from openshop_gui.widgets.theme import plain_tip
from solver import InputError
from solver.model.rules.rows import seconds_of_day
from solver.model.time.clock import SECONDS_PER_UNIT
from solver.model.time.daytime import DAY, USUAL_START, display, shown_time
from solver.model.time.reader import time_of_day
from solver.planning.columns import JobField
from solver.planning.draft import Draft

_TWELVE_HOUR = "twelve_hour"
_FIELD_WORDS = {
    JobField.RELEASE: ("Jobs arrive at different times", "R&elease Column"),
    JobField.DUE: ("Jobs are promised for a time", "&Due Column"),
    JobField.WEIGHT: ("Some jobs matter more", "&Weight Column"),
}


class DayPanel(ScrollingPanel):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._shop = document, document.shop
        self.unit = QComboBox()
        self.unit.addItem("no unit", None)
        for unit in SECONDS_PER_UNIT:
            self.unit.addItem(unit, unit)
        self.unit.setToolTip(plain_tip("What the numbers in the matrix count."))
        self.has_start = QCheckBox("The day starts at")
        self.has_start.setToolTip(plain_tip("Charts, tables and exports then show times of day."))
        self._start = USUAL_START  # which stays on view while it is switched off
        self.start = Entry("Start of the day", self._enter_start)
        self.has_date = QCheckBox("The first day is")
        self.has_date.setToolTip(plain_tip("Times then have weekdays, such as Tue 9:00."))
        self._date = datetime.date.today()
        self.date = DateEntry("Start date", self._enter_date)
        self.twelve_hour = QCheckBox("Show a 12-hour clock (1:30 pm)")
        self.twelve_hour.setToolTip(
            plain_tip("For every shop. Spreadsheets and other data files keep 13:30.")
        )
        display.twelve_hour = bool(preferences().value(_TWELVE_HOUR, False, bool))
        form = form_layout(self.body, MARGIN)
        form.addRow("Times are in", self.unit)
        form.addRow(self.has_start, self.start)
        form.addRow(self.has_date, self.date)
        self.field_boxes: dict[JobField, QCheckBox] = {}
        self.field_actions: dict[JobField, QAction] = {}
        for field, (words, menu_text) in _FIELD_WORDS.items():
            toggle = self.field_actions[field] = action(self, menu_text, partial(self._toggle, field))
            toggle.setCheckable(True)
            box = self.field_boxes[field] = QCheckBox(words)
            box.setToolTip(plain_tip(FIELD_HELP[field]))
            box.clicked.connect(toggle.trigger)
            form.addRow(box)
        self.rules_box = QCheckBox("There are rules: order, hours, walking…")
        self.rules_box.clicked.connect(self._toggle_rules)
        form.addRow(self.rules_box)
        form.addRow(self.twelve_hour)
        self.unit.activated.connect(self._set_unit)
        self.has_start.clicked.connect(self._set_start)
        self.has_date.clicked.connect(self._switch_date)
        self.twelve_hour.clicked.connect(self._set_twelve_hour)
        document.shop_changed.connect(self._follow)
        document.changed.connect(self._follow)
        document.shop_changed.connect(self._learn_unit)
        self._follow()

    def _toggle(self, field: JobField) -> None:
        document, state = self._document, self._document.state
        heading = field.heading(state.shop)
        if field not in state.fields:
            document.change(f"Add {heading} column", wanted_fields=state.wanted_fields | {field})
            return

        def remove(draft: Draft) -> None:
            """A hidden value would go on steering the search, so the column takes its values with it."""
            draft.values[field] = [field.blank] * state.shop.job_count
            if field is JobField.RELEASE:
                draft.early = {}
            if field.used_by(state.shop):
                draft.note = f"Removed the {heading} column and its values. Undo brings them back."

        document.edit(f"Remove {heading} column", remove, wanted_fields=state.wanted_fields - {field})

    @Slot()
    def _set_unit(self) -> None:
        shop, unit = self._document.shop, self.unit.currentData()
        convert: bool | None = False
        if unit and shop.time_unit and unit != shop.time_unit and shop.operation_count:
            example = shop.times[shop.times > 0].item(0)
            convert = ask_to_convert(self, example, shop.clock, replace(shop.clock, unit=unit))
        if convert is None or unit == shop.time_unit:
            self._follow()
        else:
            self._edit("Change time unit", lambda draft: draft.set_unit(unit, convert=convert))

    @Slot()
    def _learn_unit(self) -> None:
        """The same numbers in another unit, by an edit or its undoing: the sheet was misread, or was not."""
        old, new = self._shop, self._document.shop
        self._shop = new
        if old.time_unit != new.time_unit and old.name == new.name and np.array_equal(old.times, new.times):
            layouts.correct_unit(new)

    @Slot()
    def _set_start(self) -> None:
        start = self._start if self.has_start.isChecked() else None
        self._edit("Change start of day", lambda draft: draft.start_day_at(start))

    def _enter_start(self, text: str) -> None:
        start = seconds_of_day(time_of_day(text, "Start of the day")) % DAY
        self._document.edit("Change start of day", lambda draft: draft.start_day_at(start))

    def show_rules(self) -> None:
        if not self._document.state.shows_rules:
            self._toggle_rules()

    def _toggle_rules(self) -> None:
        self._document.change("Show rules", wants_rules=not self._document.state.wants_rules)

    @Slot()
    def _switch_date(self) -> None:
        date = self._date if self.has_date.isChecked() else None
        self._edit("Change start date", lambda draft: draft.start_on(date))

    def _enter_date(self, date: datetime.date) -> None:
        document = self._document
        in_doubt = date != document.shop.clock.date and document.plan.draft().has_moments()
        if (keep := ask_to_keep_dates(self, date) if in_doubt else False) is not None:
            self._document.edit("Change start date", lambda draft: draft.start_on(date, keep_dates=keep))

    @Slot(bool)
    def _set_twelve_hour(self, wanted: bool) -> None:
        display.twelve_hour = wanted
        preferences().setValue(_TWELVE_HOUR, wanted)
        for window in QApplication.topLevelWidgets():
            for panel in window.findChildren(DayPanel):
                panel._document.redraw()

    def _edit(self, label: str, change: Callable[[Draft], None]) -> None:
        try:
            self._document.edit(label, change)
        except InputError as error:
            self._document.noted.emit(f"Nothing was changed. {error.plain}")
            self._follow()

    @Slot()
    def _follow(self) -> None:
        state = self._document.state
        clock = state.shop.clock
        self.unit.setCurrentIndex(max(self.unit.findText(clock.unit or ""), 0))
        self.has_start.setChecked(clock.start is not None)
        self.start.setEnabled(clock.start is not None)
        self.has_date.setChecked(clock.date is not None)
        self.date.setEnabled(clock.date is not None)
        self.twelve_hour.setChecked(display.twelve_hour)
        self._start = self._start if clock.start is None else clock.start
        self.start.show_text(shown_time(self._start))
        self._date = clock.date or self._date
        self.date.show_date(self._date)
        self.rules_box.setChecked(state.shows_rules)
        self.rules_box.setVisible(clock.start is None and not state.shop.has_rules)
        for field, (words, menu_text) in _FIELD_WORDS.items():
            heading = field.heading(state.shop)
            self.field_boxes[field].setText(f"{words} ({heading})")
            self.field_actions[field].setText(menu_text if heading != "Arrival" else "Arri&val Column")
            self.field_boxes[field].setChecked(field in state.fields)
            self.field_actions[field].setChecked(field in state.fields)
