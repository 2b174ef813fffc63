"""Drags along the time axis: across a lane to mark a span, and of the line of the present time."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from openshop_gui.gantt.layout.boxes import boxes
from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.gantt.layout.scale import round_time
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.gantt.paint.rules import paint_shut
from openshop_gui.gantt.widget.drag import paint_tag
from openshop_gui.views.wording import between
from solver.model.base.numbers import Number

_LINE_REACH, _FLAG_REACH = 3, 32


class LaneSpan(NamedTuple):
    """A span in a job's lane, where `machine_id` is -1, or else in a machine's."""

    job: int
    machine_id: int
    start: Number
    end: Number


def _time_under(frame: ChartFrame, pointer: QPointF) -> Number:
    return round_time(frame, frame.time_under(pointer.x()))


def _x(frame: ChartFrame, time: Number) -> float:
    return float(frame.x(time / float(frame.chart.shop.tick)))


def span_at(frame: ChartFrame, point: QPointF) -> LaneSpan:
    """One of no length."""
    owner, time = int(frame.chart.lanes.owners[frame.lane_under(point.y())]), _time_under(frame, point)
    return LaneSpan(*((owner, -1) if frame.chart.options.by_job else (-1, owner)), time, time)


def grips_now(frame: ChartFrame, point: QPointF) -> bool:
    """By its flag, or by its line where no bar is in the way."""
    now = frame.chart.schedule.now
    if now is None or point.y() >= frame.bottom or not frame.left <= (x := frame.x(now)) <= frame.right:
        return False
    if point.y() < frame.axis:
        return bool(abs(point.x() - x) <= _FLAG_REACH)
    return bool(abs(point.x() - x) <= _LINE_REACH and frame.op_at(point) < 0)


class Sweep:
    def __init__(self, frame: ChartFrame, grip: QPointF) -> None:
        self.span = span_at(frame, grip)
        self._from, self._lane = self.span.start, frame.lane_under(grip.y())

    def follow(self, frame: ChartFrame, pointer: QPointF) -> None:
        start, end = sorted((self._from, _time_under(frame, pointer)))
        self.span = self.span._replace(start=start, end=end)

    def paint(self, ink: Ink, frame: ChartFrame) -> None:
        left, right, top = _x(frame, self.span.start), _x(frame, self.span.end), frame.y(self._lane)
        with ink.clipped(frame.left, frame.top, frame.right, frame.bottom):
            paint_shut(ink, boxes(left, top, right - left, frame.lane_height))
            ink.rounded(QRectF(left, top, right - left, frame.lane_height), 2, None, ink.theme.accent, 1.5)
        times = between(frame.chart.shop.clock, self.span.start, self.span.end)
        text = f"{'Closed' if self.span.job < 0 else 'Away'} {times}"
        paint_tag(ink, frame, text, (left + right) / 2, top, ink.theme.accent)


class NowDrag:
    def __init__(self, frame: ChartFrame, grip: QPointF) -> None:
        self.now: Number = frame.chart.shop.now or 0
        self._offset = QPointF(_x(frame, self.now) - grip.x(), 0)

    def follow(self, frame: ChartFrame, pointer: QPointF) -> None:
        self.now = _time_under(frame, pointer + self._offset)

    def paint(self, ink: Ink, frame: ChartFrame) -> None:
        x = _x(frame, self.now)
        ink.box(x - 1, frame.axis - 5, 2, frame.bottom - frame.axis + 5, ink.theme.accent)
        text = f"Now {frame.chart.shop.clock.moment(self.now)}"
        paint_tag(ink, frame, text, x, frame.axis + 3, ink.theme.accent)
