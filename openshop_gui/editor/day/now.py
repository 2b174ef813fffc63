"""The Now panel: the present time, before which the plan is frozen, and what may have happened by then."""

import datetime
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QGridLayout, QPushButton, QWidget

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.entry import Entry
from openshop_gui.editor.inputs.questions import may_free_the_past, outcome_asking
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import MARGIN, SPACING, ScrollingPanel, muted_label
from openshop_gui.widgets.theme import plain_tip
from solver import InputError
from solver.model.base.numbers import Number
from solver.planning import pins
from solver.planning.draft import Typed

_BEFORE = "Once the day has begun, say what time it is. What began earlier then stays as it is."
_AFTER = "Say what has happened, and press Solve. Changes lists those who need a new card."


def set_now(parent: QWidget, document: Document, now: Typed | None) -> None:
    """Where no card was printed, changes are counted from the plan as it is at the first time."""
    schedule = document.schedule
    plan = outcome_asking(parent, document, partial(pins.set_now, now=now))
    if not may_free_the_past(parent, document.shop, plan.shop.now or 0):
        raise InputError("The time was left as it was.")
    document.adopt("Set now", plan)
    if schedule and document.handouts is None:
        document.hand_out(schedule)


class NowPanel(ScrollingPanel):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.has_now = QCheckBox("It is now")
        self.has_now.setToolTip(plain_tip("The line on the chart can be dragged too."))
        self.time = Entry("Now", self._enter, letters=15)
        self.to_clock = QPushButton("Set to the Clock")
        self._advice = muted_label(wrap=True)
        self._events = QGridLayout()
        parts = (hbox(self.has_now, self.time, self.to_clock), self._advice, self._events, None)
        self.body.setLayout(vbox(*parts, margins=(MARGIN,) * 4, spacing=SPACING))
        self.setFocusProxy(self.time)
        self.has_now.clicked.connect(self._switch)
        self.to_clock.clicked.connect(self.set_to_clock)
        document.shop_changed.connect(self._follow)
        self._follow()

    def offer(self, commands: Sequence[QAction]) -> None:
        for number, command in enumerate(commands):
            button = QPushButton(command.text().replace("&", ""))
            button.setEnabled(command.isEnabled())
            button.clicked.connect(command.trigger)
            command.enabledChanged.connect(button.setEnabled)
            self._events.addWidget(button, *divmod(number, 3))

    @Slot()
    def set_to_clock(self) -> None:
        if (now := pins.time_in_plan(self._document.plan, datetime.datetime.now())) is None:
            self.time.bubble.say("Today is none of the plan's days. Type a time instead.")
        else:
            self._set(now)
            if not now:
                self._document.noted.emit(f"The plan only begins at {self._document.shop.clock.moment(0)}.")

    @Slot(bool)
    def _switch(self, wanted: bool) -> None:
        """Ticking it freezes nothing that a wrong clock would: the time is typed next."""
        self._set(0 if wanted else None)
        if wanted:
            self.time.setFocus()
            self.time.selectAll()

    def _set(self, now: Number | None) -> None:
        try:
            set_now(self, self._document, now)
        except InputError as error:
            self.time.bubble.say(error.plain)
        self._follow()

    def _enter(self, text: str) -> None:
        set_now(self, self._document, text.strip() or None)

    @Slot()
    def _follow(self) -> None:
        shop = self._document.shop
        self.has_now.setChecked(shop.now is not None)
        self.time.show_text("" if shop.now is None else shop.clock.moment(shop.now))
        example = "Wed 10:00" if shop.start_date and shop.hours else "10:00"
        self.time.setPlaceholderText(example if shop.start_time else "")
        self.to_clock.setEnabled(shop.start_time is not None)
        self._advice.setText(_BEFORE if shop.now is None else _AFTER)
