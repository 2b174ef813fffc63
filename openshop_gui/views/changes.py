"""The list of those whose times are no longer the ones on their cards."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from PySide6.QtCore import Slot
from PySide6.QtGui import QAction, QColor
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from openshop_gui.document.figures import handouts_of
from openshop_gui.views.base import ScheduleView
from openshop_gui.views.line import Line
from openshop_gui.views.table import ArrayTable, Column
from openshop_gui.widgets import theme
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


def _first_difference(change: Change) -> tuple[Visit | None, Visit | None]:
    """The first visit of each card that the other lacks."""
    was, now = change.was, change.now
    return next((one for one in was if one not in now), None), next(
        (one for one in now if one not in was), None
    )


def change_texts(clock: Clock, change: Change) -> tuple[str, str, str]:
    """What was, what is now, and when the job is done."""

    def visit(one: Visit | None, other: Visit | None) -> str:
        if one is None:
            return ""
        longer = other is not None and one[:2] == other[:2]
        return (
            f"until {_when(clock, one.end)} {one.machine}"
            if longer
            else f"{_when(clock, one.start)} {one.machine}"
        )

    was, now = _first_difference(change)
    if not change.now:
        return visit(was, None), "cancelled", ""
    done = _when(clock, change.now[-1].end)
    if change.was and change.was[-1].end != change.now[-1].end:
        done += f" (was {_when(clock, change.was[-1].end)})"
    return visit(was, now) if change.was else "new", visit(now, was) or "left out", done


class ChangesView(ScheduleView):
    def __init__(self) -> None:
        super().__init__()
        self._handouts: Handouts | None = None
        self._changes: list[Change] = []
        self.headline = Line()
        self.table = ArrayTable("Changed times")
        self.table.picked.connect(self._pick)
        self._top = QHBoxLayout()
        self._top.setContentsMargins(MARGIN, 2, MARGIN, 2)
        self._top.addWidget(self.headline, 1)
        layout = QVBoxLayout(self.content)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(self._top)
        layout.addWidget(self.table, 1)

    def offer(self, commands: Sequence[QAction]) -> None:
        for command in commands:
            self._top.addWidget(tool_button(command))

    def set_handouts(self, handouts: Handouts | None) -> None:
        self._handouts = handouts
        self.refresh()

    def show_schedule(self, schedule: Schedule) -> None:
        shop = schedule.instance
        found = self._changes = (
            [] if self._handouts is None else changes(self._handouts, schedule, handouts_of(schedule))
        )
        if self._handouts is None:
            self.headline.say(
                "Once cards are printed, or now is set, those whose times change are listed here."
            )
        else:
            whose = (
                f"Other times for {count_of(len(found), 'job')}" if found else "Nobody's times have changed"
            )
            self.headline.say(f"{whose} since cards were printed, or now was first set")

        @cache
        def texts(at: int) -> tuple[str, str, str]:
            return change_texts(shop.clock, found[at])

        def column(title: str, tip: str, key: list[float], part: int) -> Column:
            return Column(title, tip, np.array(key), lambda at: texts(at)[part], False)

        def swatch(at: int) -> QColor:
            job = found[at].job
            return theme.job_colour(shop.job_colours[job]) if job >= 0 else QColor(theme.current().border)

        self.table.fill(
            (
                Column(
                    "Job",
                    "Whose card it is.",
                    np.arange(len(found)),
                    lambda at: found[at].name,
                    False,
                    swatch,
                ),
                column(
                    "Was",
                    "The first visit of the old card that no longer holds.",
                    [(c.was or c.now)[0].start for c in found],
                    0,
                ),
                column(
                    "Is now",
                    "The first visit that is different.",
                    [(c.now or c.was)[0].start for c in found],
                    1,
                ),
                column("Done", "When its last visit ends.", [(c.now or c.was)[-1].end for c in found], 2),
            )
        )
        self._mark(reveal=False)

    def show_selection(self, schedule: Schedule) -> None:
        self._mark(reveal=True)

    def _mark(self, *, reveal: bool) -> None:
        jobs, job = [change.job for change in self._changes], self.selection[0]
        self.table.mark(jobs.index(job) if job >= 0 and job in jobs else -1, reveal=reveal)

    @Slot(int)
    def _pick(self, item: int) -> None:
        self.choose(self._changes[item].job, -1)
