"""The chart on screen: which part is on view, and zooming, panning and scrolling."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QSignalBlocker, QSizeF, Qt, Signal, Slot
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar, QWidget

from openshop_gui.gantt.layout.chart import Chart, Focus
from openshop_gui.gantt.layout.frame import GUTTER, ChartFrame, lay_out
from openshop_gui.gantt.layout.lettering import Lettering
from openshop_gui.gantt.paint import legend
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.gantt.paint.painter import paint_chart
from openshop_gui.widgets import theme
from solver import Instance, Schedule

ZOOM_STEP = 1.3
_WHEEL_NOTCH = 120
_NOTCH_PIXELS = 60
_DEEPEST_ZOOM = 1_000_000
_SLIDER_STEPS = 1000  # per width of the view
_SLIM_BARS = """
QScrollBar {{ background: transparent; border: none; }}
QScrollBar::handle {{ background: {0.border}; border-radius: 3px; margin: 1px; }}
QScrollBar::handle:horizontal {{ min-width: 28px; }}
QScrollBar::handle:vertical {{ min-height: 28px; }}
QScrollBar::handle:hover, QScrollBar::handle:pressed {{ background: {0.muted}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
"""


class Viewport(QWidget):
    """Its `frame` is that of an empty shop until it is given a chart."""

    view_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.focus = Focus()
        self._faces = Lettering()
        self._extent = (0.0, 1.0)
        self._window: tuple[float, float] | None = None  # None while all is shown, however long it grows
        self._scrolled = False  # by the user, since this shop or this kind of lane came on view
        self.time_bar = QScrollBar(Qt.Orientation.Horizontal, self)
        self.lane_bar = QScrollBar(Qt.Orientation.Vertical, self)
        self.time_bar.valueChanged.connect(self._slide)
        self.lane_bar.valueChanged.connect(self._scroll)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(320, 170)
        theme.switch().changed.connect(self._restyle)
        self._restyle()
        self._arrange(Chart(Schedule(Instance([[0]]), [])))

    @property
    def fitted(self) -> bool:
        return self._window is None

    def show_chart(self, chart: Chart, focus: Focus, extent: tuple[float, float]) -> None:
        """The zoom stays for the same shop, edited or not. `extent` is what shows without one."""
        old = self.frame.chart
        if (old.shop.times.shape, old.shop.name) != (chart.shop.times.shape, chart.shop.name):
            self._window, self._scrolled = None, False
        elif self._window is not None:
            ratio = float(old.shop.tick / chart.shop.tick)
            self._window = (self._window[0] * ratio, self._window[1] * ratio)
        self._extent = extent
        if old.options.by_job != chart.options.by_job:
            self._scrolled = False
        self.focus = focus
        self._arrange(chart)

    def fit(self) -> None:
        self._window = None
        self._lay_out()

    def zoom(self, factor: float, x: float | None = None) -> None:
        """The time at `x` stays in place: by default the selection, or else the middle."""
        frame = self.frame
        (begin, end), (first, last) = frame.places, self._whole(frame.chart)
        pivot = (begin + end) / 2 if x is None else frame.place_at(x)
        if x is None and self.focus.op >= 0:
            start = float(frame.chart.folding.place(frame.chart.schedule.start[self.focus.op]))
            pivot = start if begin <= start <= end else pivot
        shortest = 2 * int(frame.chart.schedule.work.min(initial=last))
        least = max(shortest, (last - first) / _DEEPEST_ZOOM)
        shrink = max(1 / factor, min(least / (end - begin), 1))
        self._show(frame.chart, pivot - (pivot - begin) * shrink, pivot + (end - pivot) * shrink)
        self._lay_out()

    def pan(self, step: QPointF) -> None:
        """Move the picture by so many pixels."""
        frame = self.frame
        if self._window is not None:
            self._show(frame.chart, *(place - step.x() / frame.scale for place in frame.places))
        self.lane_bar.setValue(self.lane_bar.value() - round(step.y()))
        self._lay_out()

    def reveal_focus(self) -> None:
        """Pan to the selected operation, or to the lane of the selected job, if it is out of sight."""
        frame, job, op = self.frame, self.focus.job, self.focus.op
        if job < 0 or (op < 0 and not frame.chart.options.by_job):
            return
        if (lane := frame.chart.lane[op] if op >= 0 else frame.chart.lanes.lane_of[job]) < 0:
            return
        top = frame.y(lane)
        down = max(frame.top - top, 0) + min(frame.bottom - top - frame.lane_height, 0)
        right = 0.0
        if op >= 0:
            start, end = int(frame.chart.schedule.start[op]), int(frame.chart.schedule.end[op])
            if end <= frame.begin or start >= frame.end:
                middle = sum(map(frame.chart.folding.place, (start, end))) / 2
                right = (sum(frame.places) / 2 - middle) * frame.scale
        self.pan(QPointF(right, down))

    def reveal_path(self) -> None:
        """Among many lanes, go to those that hold most of the critical path, unless the user chose others."""
        frame = self.frame
        if self._scrolled or not frame.hidden_height or not frame.chart.shows_path:
            return
        chart, fitting = frame.chart, max(int((frame.bottom - frame.top) // frame.lane_height), 1)
        work = np.bincount(chart.lane[chart.path], chart.schedule.work[chart.path], chart.lanes.count)
        on_view = np.convolve(work, np.ones(fitting), "valid")
        best = np.flatnonzero(on_view == on_view.max())
        self.lane_bar.setValue(round(best[len(best) // 2] * frame.lane_height))
        self._scrolled = False

    @Slot()
    def _scroll(self) -> None:
        self._scrolled = True
        self._lay_out()

    def _lay_out(self) -> None:
        self._arrange(self.frame.chart)

    def _arrange(self, chart: Chart) -> None:
        # Passing entries get no line of their own: a click must not move the lanes under the pointer. A
        # watched search has one throughout.
        entries = list(legend.entries(chart))
        lines = legend.wrap(self._faces, self.width(), entries)[-1].line + 1 + (chart.moment is not None)
        entries += legend.passing_entries(chart, self.focus)
        self._legend = [one for one in legend.wrap(self._faces, self.width(), entries) if one.line < lines]
        height = self.height() - lines * legend.LINE - 1
        frame = lay_out(chart, self._faces, QSizeF(self.width(), height), self._extent, on_screen=True)
        begin, end = self._clamp_window(chart)
        self._place_bars(frame, *map(chart.folding.place, (begin, end)))
        self.frame = replace(frame, begin=begin, end=end, scroll=self.lane_bar.value())
        self.update()
        self.view_changed.emit()

    def _whole(self, chart: Chart) -> tuple[float, float]:
        """Zooming and panning go by places along the axis, which may be folded."""
        return float(chart.folding.place(self._extent[0])), float(chart.folding.place(self._extent[1]))

    def _show(self, chart: Chart, begin: float, end: float) -> None:
        self._window = float(chart.folding.time(begin)), float(chart.folding.time(end))

    def _clamp_window(self, chart: Chart) -> tuple[float, float]:
        if self._window is not None:
            (first, last), (begin, end) = self._whole(chart), map(chart.folding.place, self._window)
            span = end - begin
            begin = min(max(begin, first), last - span)
            self._show(chart, begin, begin + span)
            if span >= (last - first) * 0.9999:
                self._window = None
        return self._window or self._extent

    def _place_bars(self, frame: ChartFrame, begin: float, end: float) -> None:
        steps = _SLIDER_STEPS / (end - begin)
        first, last = self._whole(frame.chart)
        left, right, top, bottom = map(round, (frame.left, frame.right, frame.top, frame.bottom))
        self.time_bar.setGeometry(left, bottom + 1, right - left, GUTTER)
        self.lane_bar.setGeometry(right + 1, top, GUTTER, bottom - top)
        for bar, most, page, value in (
            (self.time_bar, (last - first) * steps - _SLIDER_STEPS, _SLIDER_STEPS, (begin - first) * steps),
            (self.lane_bar, frame.hidden_height, bottom - top, self.lane_bar.value()),
        ):
            with QSignalBlocker(bar):
                bar.setRange(0, round(most))
                bar.setPageStep(page)
                bar.setSingleStep(max(page // 12, 1))
                bar.setValue(round(value))
            bar.setVisible(bar.maximum() > 0)

    @Slot(int)
    def _slide(self, value: int) -> None:
        frame = self.frame
        if self._window is not None:
            span = frame.places[1] - frame.places[0]
            begin = self._whole(frame.chart)[0] + span * value / _SLIDER_STEPS
            self._show(frame.chart, begin, begin + span)
            self._lay_out()

    @Slot()
    def _restyle(self) -> None:
        for bar in (self.time_bar, self.lane_bar):
            bar.setStyleSheet(_SLIM_BARS.format(theme.current()))
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def wheelEvent(self, event: QWheelEvent) -> None:
        notches = QPointF(event.angleDelta()) / _WHEEL_NOTCH
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            # Some systems turn the wheel sideways while Shift is held.
            length = (notches.x() + notches.y()) * _NOTCH_PIXELS
            self.pan(QPointF(0, length) if self.frame.hidden_height else QPointF(length, 0))
        elif abs(notches.x()) > abs(notches.y()) or event.position().x() < self.frame.left:
            self.pan(notches * _NOTCH_PIXELS)
        else:
            self.zoom(ZOOM_STEP ** notches.y(), event.position().x())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            density = self.devicePixelRatioF()
            ink = Ink(painter, theme.current(), self._faces, whole_pixels=density == 1)
            painter.fillRect(self.rect(), QColor(ink.theme.base))
            frame = replace(self.frame, density=density)
            paint_chart(ink, frame, self.focus)
            legend.paint_legend(ink, self._legend, self.height() - legend.legend_height(self._legend))
            self.paint_overlay(ink, frame)

    def paint_overlay(self, ink: Ink, frame: ChartFrame) -> None:
        """For what follows the pointer."""
