"""A line of text that edits the document when it is left, and that refuses a bad entry in place."""

import datetime
from collections.abc import Callable
from functools import cached_property

from PySide6.QtCore import QDate, QEvent, Qt, Slot
from PySide6.QtGui import QKeyEvent, QKeySequence, QTextCharFormat
from PySide6.QtWidgets import QCalendarWidget, QLineEdit

from openshop_gui.editor.inputs.bubble import Bubble
from openshop_gui.widgets.icons import icon
from solver import InputError
from solver.model.base.phrases import quoted
from solver.model.time.dates import WEEKDAYS, date_text
from solver.model.time.written import AmbiguousDate, written_time

_Key = QKeySequence.StandardKey
_OF_THE_WINDOW = (_Key.Undo, _Key.Redo, _Key.MoveToEndOfLine)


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
                self.bubble.say(error.plain)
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
        # With nothing typed here, Undo is the document's, and Ctrl+E exports.
        windows = isinstance(event, QKeyEvent) and any(map(event.matches, _OF_THE_WINDOW))
        if windows and event.type() == QEvent.Type.ShortcutOverride and self.text() == self._shown:
            event.ignore()
            return False
        return super().event(event)


class DateEntry(Entry):
    """A date that is typed in any spelling, or picked from a calendar."""

    def __init__(self, name: str, enter: Callable[[datetime.date], None]) -> None:
        super().__init__(name, lambda text: enter(self._typed(text)))
        self._date = datetime.date.today()
        self.pick = self.addAction(icon("calendar"), QLineEdit.ActionPosition.TrailingPosition)
        self.pick.setToolTip("Pick a day")
        self.pick.triggered.connect(self._open_calendar)

    def show_date(self, date: datetime.date) -> None:
        self._date = date
        self.show_text(f"{WEEKDAYS[date.weekday()]} {date_text(date)}")

    def _typed(self, text: str) -> datetime.date:
        written, place = written_time(text, near=self._date), self.accessibleName()
        if not (written and written.date):
            raise InputError(f"{place}: {quoted(text)} is not a date such as {date_text(self._date)}.")
        if written.swapped:
            raise AmbiguousDate(place, text, written.date, written.swapped)
        return written.date

    @Slot()
    def _open_calendar(self) -> None:
        calendar = self.calendar
        calendar.setSelectedDate(QDate(self._date.year, self._date.month, self._date.day))
        size, corner = calendar.sizeHint(), self.mapToGlobal(self.rect().bottomLeft())
        below = corner.y() + size.height() <= self.screen().availableGeometry().bottom()
        calendar.move(corner.x(), corner.y() if below else corner.y() - self.height() - size.height())
        calendar.show()

    @cached_property
    def calendar(self) -> QCalendarWidget:
        calendar = QCalendarWidget(self)
        calendar.setWindowFlag(Qt.WindowType.Popup)
        calendar.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
        for day in (Qt.DayOfWeek.Saturday, Qt.DayOfWeek.Sunday):
            calendar.setWeekdayTextFormat(day, QTextCharFormat())  # Qt's red cannot be read in the dark
        for chosen in (calendar.clicked, calendar.activated):
            chosen.connect(self._take, Qt.ConnectionType.QueuedConnection)
        return calendar

    @Slot(QDate)
    def _take(self, date: QDate) -> None:
        if self.calendar.isVisible():
            self.calendar.hide()
            self.setText(date.toString(Qt.DateFormat.ISODate))
            self.finish()
