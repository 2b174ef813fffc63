"""The list of those whose times are no longer the ones on their cards."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import Slot
from PySide6.QtGui import QAction, QColor

from openshop_gui.document.figures import handouts_of
from openshop_gui.views.base import ScheduleView
from openshop_gui.views.line import Line
from openshop_gui.views.table import ArrayTable, TableColumn
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import MARGIN, tool_button
from solver.model.base.numbers import count_of
from solver.model.schedule.schedule import Schedule
from solver.model.time.clock import Clock
from solver.model.time.daytime import DAY
from solver.planning.handouts import Change, Handouts, Visit, changes


def _when(clock: Clock, time: float) -> str:
    if clock.start is None:
        return clock.moment(clock.nearest(time))
    return clock.wall_text(round(time) - (clock.date.toordinal() * DAY if clock.date else 0))


def _first_difference(clock: Clock, card: Sequence[Visit], other: Sequence[Visit]) -> str:
    """The first visit of a card that the other lacks. Where only its end is another, that is given."""
    visit = next((visit for visit in card if visit not in other), None)
    if visit is None:
        return ""
    if any(visit[:2] == rival[:2] for rival in other):
        return f"until {_when(clock, visit.end)} {visit.machine}"
    return f"{_when(clock, visit.start)} {visit.machine}"


def _was(clock: Clock, change: Change) -> str:
    return _first_difference(clock, change.was, change.now) if change.was else "new"


def _is_now(clock: Clock, change: Change) -> str:
    return (_first_difference(clock, change.now, change.was) or "left out") if change.now else "cancelled"


def _done(clock: Clock, change: Change) -> str:
    if not change.now:
        return ""
    done = _when(clock, change.now[-1].end)
    moved = change.was and change.was[-1].end != change.now[-1].end
    return f"{done} (was {_when(clock, change.was[-1].end)})" if moved else done


class ChangesView(ScheduleView):
    def __init__(self) -> None:
        super().__init__()
        self._handouts: Handouts | None = None
        self._changes: list[Change] = []
        self.headline = Line()
        self.table = ArrayTable("Changed times")
        self.table.picked.connect(self._pick)
        self._top = hbox(self.headline, grows=self.headline, margins=(MARGIN, 2, MARGIN, 2))
        self.content.setLayout(vbox(self._top, self.table, grows=self.table, spacing=0))

    def offer(self, commands: Sequence[QAction]) -> None:
        for command in commands:
            self._top.addWidget(tool_button(command))

    def set_handouts(self, handouts: Handouts | None) -> None:
        self._handouts = handouts
        self.refresh()

    def show_schedule(self, schedule: Schedule) -> None:
        shop, found = schedule.instance, []
        headline = "Once cards are printed, or now is set, those whose times change are listed here."
        if self._handouts is not None:
            found = changes(self._handouts, schedule, handouts_of(schedule))
            whose = (
                f"Other times for {count_of(len(found), 'job')}" if found else "Nobody's times have changed"
            )
            headline = f"{whose} since cards were printed, or now was first set"
        self._changes = found
        self.headline.say(headline)

        def column(
            title: str, tip: str, key: list[float], text: Callable[[Clock, Change], str]
        ) -> TableColumn:
            return TableColumn(title, tip, np.array(key), lambda at: text(shop.clock, found[at]), False)

        def swatch(at: int) -> QColor:
            job = found[at].job
            return theme.job_colour(shop.job_colours[job]) if job >= 0 else QColor(theme.current().border)

        old_starts = [(change.was or change.now)[0].start for change in found]
        cards = [change.now or change.was for change in found]
        columns = (
            TableColumn(
                "Job", "Whose card it is.", np.arange(len(found)), lambda at: found[at].name, False, swatch
            ),
            column("Was", "The first visit of the old card that no longer holds.", old_starts, _was),
            column(
                "Is now", "The first visit that is different.", [card[0].start for card in cards], _is_now
            ),
            column("Done", "When its last visit ends.", [card[-1].end for card in cards], _done),
        )
        self.table.fill(columns)
        self._mark(reveal=False)

    def show_selection(self, schedule: Schedule) -> None:
        self._mark(reveal=True)

    def _mark(self, *, reveal: bool) -> None:
        jobs, job = [change.job for change in self._changes], self.selection[0]
        self.table.mark(jobs.index(job) if job >= 0 and job in jobs else -1, reveal=reveal)

    @Slot(int)
    def _pick(self, item: int) -> None:
        self.choose(self._changes[item].job, -1)
