"""The chart with its controls. It is told what to show, and reports what the user did."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import Signal, Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from openshop_gui.gantt.layout.chart import Chart, ChartOptions, Focus
from openshop_gui.gantt.layout.held import held_extent
from openshop_gui.gantt.widget.canvas import GanttCanvas
from openshop_gui.gantt.widget.controls import ChartControls
from openshop_gui.gantt.widget.tips import selection_text
from openshop_gui.views import wording
from openshop_gui.views.base import ScheduleView
from openshop_gui.widgets.boxes import vbox
from solver.model.schedule.critical import holding_chain
from solver.model.schedule.schedule import Schedule
from solver.model.shop.objective import Objective
from solver.search.moment import Moment


class GanttPanel(ScheduleView):
    schedule_edited = Signal(object)
    options_changed = Signal()
    has_caption = True

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._options = ChartOptions()
        self._editable = True
        self.first_value = 0.0  # of the search whose moment is on view
        # These three last for one search, or for one look back at it.
        self._held: tuple[float, float] | None = None  # the time on view
        self._watched = self._met_other_paths = False
        self.canvas = GanttCanvas()
        self.canvas.picked.connect(self.choose)
        self.canvas.edited.connect(self.schedule_edited)
        self.controls = ChartControls(self.canvas, self.content)
        self.controls.chosen.connect(self._take_options)
        self.status = self.controls.status
        self.canvas.refused.connect(self.status.say)
        parts = (self.controls, self.caption, self.canvas, self.controls.footer)
        self.content.setLayout(vbox(*parts, grows=self.canvas, spacing=0))
        self.setFocusProxy(self.canvas)

    @property
    def options(self) -> ChartOptions:
        return self._options

    @options.setter
    def options(self, options: ChartOptions) -> None:
        if options != self._options:
            self._options = options
            self.controls.tick(options)
            self.refresh()
            self.options_changed.emit()

    @property
    def _searching(self) -> bool:
        return self.moment is not None or not self._editable

    def set_moment(self, moment: Moment | None) -> None:
        if moment is not None and not self._watched:
            # What was on view before the first moment is no part of the search.
            self._held, self._watched = None, True
        elif moment is None and self._editable:
            self._forget_search()
        super().set_moment(moment)

    def set_editable(self, editable: bool) -> None:
        if editable != self._editable:
            self._editable = editable
            if not self._searching:
                self._forget_search()
            if self.canvas.drag is not None:
                self.canvas.cancel_gesture()
            self.refresh()

    def _forget_search(self) -> None:
        self._held, self._watched, self._met_other_paths = None, False, False

    def chart(self, title: str = "") -> Chart | None:
        """For export: what is on view or, where a method has placed nothing yet, the best schedule."""
        if (schedule := self.shown_schedule()) is not None and schedule.instance.operation_count:
            return replace(self._chart_of(schedule), title=title)
        if self.schedule is None:
            return None
        return replace(self._chart_of(self.schedule), title=title, moment=None)

    def view_actions(self) -> list[QAction]:
        return self.controls.actions()

    def show_schedule(self, schedule: Schedule) -> None:
        chart, shown = self._chart_of(schedule), self.canvas.frame.chart
        if _same(chart, shown):
            chart = shown  # with its path and slack already worked out
        if self._searching:
            self._held = held_extent(self._held if shown.shop == chart.shop else None, chart)
        focus = self._focus(chart)
        hidden = focus.op >= 0 and chart.lane[focus.op] < 0
        self.canvas.editable = not self._searching
        self.canvas.show_chart(chart, replace(focus, op=-1) if hidden else focus, self._held or chart.extent)
        if self.canvas.editable and focus.job < 0:
            self.canvas.reveal_path()
        status = selection_text(chart, focus) or self._hint(chart)
        self.status.say(f"In a hidden lane. {status}" if hidden else status)
        self.canvas.setAccessibleDescription(self.status.text())
        # Once made, the offer stays for the rest of a search, or it would flicker.
        self._met_other_paths = chart.has_other_paths or (self._searching and self._met_other_paths)
        self.controls.offer(other_paths=self._met_other_paths)

    def _focus(self, chart: Chart) -> Focus:
        schedule = chart.schedule
        op = self.selected_op(schedule)
        chain = np.array(holding_chain(schedule, op) if op >= 0 else (), np.int64)
        shows_gain = self.moment is not None and not self.moment.building and chart.goal == Objective.MAKESPAN
        first_end = round(self.first_value / chart.shop.tick) if shows_gain else 0
        return Focus(self.selected_job(schedule), op, chain, first_end)

    def _hint(self, chart: Chart) -> str:
        if self.moment is not None:
            return wording.value_text(chart.schedule, chart.goal) if chart.makespan else ""
        if self._editable and self.canvas.planning:
            return "Click a bar to see why it waits, or right-click it. Drag across a lane to close it."
        return "Click a bar, or drag it" if self._editable else "Click a bar to select it"

    def show_selection(self, schedule: Schedule) -> None:
        self.show_schedule(schedule)
        self.canvas.reveal_focus()

    def _chart_of(self, schedule: Schedule) -> Chart:
        return Chart(
            schedule,
            self.objective,
            self.lower_bound,
            self._options,
            path_job=self.path_job(schedule),
            fleeting=self._searching,
            moment=self.moment,
        )

    @Slot(object)
    def _take_options(self, options: ChartOptions) -> None:
        self.options = options


def _same(one: Chart, other: Chart) -> bool:
    settings = ("objective", "lower_bound", "options", "path_job", "fleeting", "moment")
    return one.schedule is other.schedule and all(
        getattr(one, key) == getattr(other, key) for key in settings
    )
