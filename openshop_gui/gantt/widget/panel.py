"""The chart with its controls. It is told what to show, and reports what the user did."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLabel, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from openshop_gui import theme
from openshop_gui.gantt.layout.chart import Chart, Focus
from openshop_gui.gantt.layout.options import ChartOptions
from openshop_gui.gantt.widget.canvas import GanttCanvas
from openshop_gui.gantt.widget.tips import selection_text
from openshop_gui.gantt.widget.viewport import ZOOM_STEP
from openshop_gui.views import wording
from openshop_gui.views.base import ScheduleView
from solver.model.critical import holding_chain
from solver.model.schedule import Schedule
from solver.search.moment import Moment

_STYLE = """
QToolButton {{ border: 1px solid {0.border}; border-radius: 4px; background: {0.button}; padding: 2px 6px; }}
QToolButton:hover, QToolButton:focus {{ border-color: {0.accent}; }}
QToolButton:pressed {{ background: {0.grid}; }}
QToolButton:checked {{ background: {0.accent}; border-color: {0.accent}; color: {0.on_accent}; }}
QToolButton:checked:focus {{ border-color: {0.text}; }}
QToolButton:disabled {{ border-color: {0.grid}; }}
QToolButton[side="left"] {{ border-top-right-radius: 0; border-bottom-right-radius: 0; }}
QToolButton[side="right"] {{ border-top-left-radius: 0; border-bottom-left-radius: 0; }}
"""


class _Line(QLabel):
    """One line of plain text that is cut short, rather than widening the window."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def say(self, text: str) -> None:
        self.setText(text)
        self.setToolTip(text and theme.plain_tip(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self.contentsRect()
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, area.width())
        with QPainter(self) as painter:
            painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, text)


class GanttPanel(ScheduleView):
    schedule_edited = Signal(object)
    options_changed = Signal()

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._options = ChartOptions()
        self._moment: Moment | None = None
        self._editable = True
        self._buttons: list[QToolButton] = []
        self.canvas = GanttCanvas()
        self.canvas.picked.connect(self.choose)
        self.canvas.edited.connect(self.schedule_edited)
        self.canvas.view_changed.connect(self._enable_zoom)
        self.status = _Line()
        self.status.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.caption = _Line()
        self.caption.setContentsMargins(8, 0, 8, 5)
        self.caption.hide()
        self._make_actions()
        layout = QVBoxLayout(self.content)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(self._controls())
        layout.addWidget(self.caption)
        layout.addWidget(self.canvas, 1)
        self.setFocusProxy(self.canvas)
        theme.switch().changed.connect(self._restyle)
        self._restyle()

    @property
    def options(self) -> ChartOptions:
        return self._options

    @options.setter
    def options(self, options: ChartOptions) -> None:
        if options != self._options:
            self._options = options
            self._tick_actions()
            self.refresh()
            self.options_changed.emit()

    def set_moment(self, moment: Moment | None) -> None:
        """Show the inside of a search in place of the schedule, until it is called with None."""
        if moment is not self._moment:
            self._moment = moment
            self.refresh()

    def set_editable(self, editable: bool) -> None:
        if editable != self._editable:
            self._editable = editable
            if self.canvas.drag is not None:
                self.canvas.cancel_gesture()
            self.refresh()

    def chart(self, title: str = "") -> Chart | None:
        """What is on view, for export."""
        schedule = self.shown_schedule()
        return None if schedule is None else self._chart_of(schedule, title)

    def view_actions(self) -> list[QAction]:
        return self.actions()

    def shown_schedule(self) -> Schedule | None:
        return self.schedule if self._moment is None else self._moment.schedule

    def show_schedule(self, schedule: Schedule) -> None:
        chart = self._chart_of(schedule)
        if self.canvas.frame is not None and _same(chart, self.canvas.frame.chart):
            chart = self.canvas.frame.chart  # with its path and slack already worked out
        op, moment = self.selected_op(schedule), self._moment
        chain = holding_chain(schedule, op) if op >= 0 else ()
        moved = moment.moved if moment else ()
        focus = Focus(self.selected_job(schedule), op, np.array(chain, np.int64), np.array(moved, np.int64))
        self.canvas.editable = self._editable and moment is None
        self.canvas.show_chart(chart, focus, steady=moment is not None)
        if self.canvas.editable and focus.job < 0:
            self.canvas.reveal_path()
        self.status.say(selection_text(chart, focus) or self._hint(chart))
        self.canvas.setAccessibleDescription(self.status.text())
        self.caption.setVisible(moment is not None)
        self.caption.say("" if moment is None else moment.caption or "The search's current schedule.")

    def _hint(self, chart: Chart) -> str:
        if self._moment is not None:
            return f"Current {wording.value_text(chart.schedule, chart.goal).lower()}"
        return "Click a bar, or drag it to move it" if self._editable else "Click a bar to select it"

    def show_selection(self, schedule: Schedule) -> None:
        self.show_schedule(schedule)
        self.canvas.reveal_focus()

    def _chart_of(self, schedule: Schedule, title: str = "") -> Chart:
        return Chart(
            schedule, self.objective, self.lower_bound, self._options, title, self.path_job(schedule)
        )

    def _make_actions(self) -> None:
        def action(text: str, tip: str, slot: Callable[[], None], *shortcuts: str) -> QAction:
            made = QAction(text, self, toolTip=tip, checkable=not shortcuts)
            made.setShortcuts([QKeySequence(keys) for keys in shortcuts])
            made.triggered.connect(slot)
            self.addAction(made)
            return made

        self.by_machine_action = action("By machine", "A lane for each machine", self._read_actions)
        self.by_job_action = action("By job", "A lane for each job", self._read_actions)
        self.critical_path_action = action(
            "Critical path",
            "Outline the unbroken chain of operations that decides the goal",
            self._read_actions,
        )
        self.blocks_action = action(
            "Blocks", "Number the path's runs on one machine or within one job", self._read_actions
        )
        self.zoom_in_action = action(
            "Zoom In", "Zoom in (or turn the wheel)", self._zoom_in, "Ctrl++", "Ctrl+="
        )
        self.zoom_out_action = action("Zoom Out", "Zoom out", self._zoom_out, "Ctrl+-")
        self.fit_action = action("Fit", "Show the whole schedule", self.canvas.fit, "Ctrl+0")
        self.zoom_in_action.setIconText("+")
        self.zoom_out_action.setIconText("−")
        lanes = QActionGroup(self)
        lanes.addAction(self.by_machine_action)
        lanes.addAction(self.by_job_action)
        self._tick_actions()

    def _controls(self) -> QHBoxLayout:
        row = QHBoxLayout()
        row.setContentsMargins(8, 4, 8, 3)
        row.setSpacing(0)
        row.addWidget(self._button(self.by_machine_action, "left"))
        row.addWidget(self._button(self.by_job_action, "right"))
        for action in (self.critical_path_action, self.blocks_action):
            box = QCheckBox(action.text())
            box.setChecked(action.isChecked())
            box.setToolTip(action.toolTip())
            box.clicked.connect(action.trigger)
            action.toggled.connect(box.setChecked)
            row.addSpacing(12)
            row.addWidget(box)
        row.addSpacing(16)
        row.addWidget(self.status, 1)
        row.addSpacing(8)
        row.addWidget(self._button(self.zoom_out_action, "left"))
        row.addWidget(self._button(self.zoom_in_action, "right"))
        row.addSpacing(6)
        row.addWidget(self._button(self.fit_action))
        return row

    def _button(self, action: QAction, side: str = "") -> QToolButton:
        button = QToolButton()
        button.setAccessibleName(action.text())
        button.setDefaultAction(action)
        button.setProperty("side", side)
        self._buttons.append(button)
        return button

    def _tick_actions(self) -> None:
        (self.by_job_action if self._options.by_job else self.by_machine_action).setChecked(True)
        self.critical_path_action.setChecked(self._options.critical_path)
        self.blocks_action.setChecked(self._options.blocks)

    @Slot()
    def _read_actions(self) -> None:
        ticked = (self.by_job_action, self.critical_path_action, self.blocks_action)
        self.options = ChartOptions(*(action.isChecked() for action in ticked))

    @Slot()
    def _zoom_in(self) -> None:
        self.canvas.zoom(ZOOM_STEP**2)

    @Slot()
    def _zoom_out(self) -> None:
        self.canvas.zoom(ZOOM_STEP**-2)

    @Slot()
    def _enable_zoom(self) -> None:
        self.zoom_out_action.setEnabled(not self.canvas.fitted)

    @Slot()
    def _restyle(self) -> None:
        for button in self._buttons:
            button.setStyleSheet(_STYLE.format(theme.current()))


def _same(one: Chart, other: Chart) -> bool:
    settings = ("objective", "lower_bound", "options", "path_job")
    return one.schedule is other.schedule and all(
        getattr(one, key) == getattr(other, key) for key in settings
    )
