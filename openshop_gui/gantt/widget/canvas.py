"""The chart under the mouse and the keys: hovering, selecting and dragging."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, QTimer, Signal, Slot
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QHelpEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QToolTip

from openshop_gui.gantt.layout.boxes import grown
from openshop_gui.gantt.layout.chart import Chart, Focus
from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.gantt.paint.rules import paint_pins
from openshop_gui.gantt.widget import keys
from openshop_gui.gantt.widget.drag import Drag
from openshop_gui.gantt.widget.sweeps import NowDrag, Sweep, grips_now, span_at
from openshop_gui.gantt.widget.tips import tip_at
from openshop_gui.gantt.widget.viewport import ZOOM_STEP, Viewport
from openshop_gui.views.base import selection_of
from openshop_gui.widgets.background import without_stalling
from solver.model.base.errors import InputError
from solver.model.schedule.schedule import Schedule

_Key, _Modifier = Qt.Key, Qt.KeyboardModifier
_ARROWS: dict[int, tuple[int, int]] = {
    _Key.Key_Left: (-1, 0),
    _Key.Key_Right: (1, 0),
    _Key.Key_Up: (0, -1),
    _Key.Key_Down: (0, 1),
}
_ZOOMS = {"+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP}
_PATH_STEPS = {"[": -1, "]": 1}
_TABBING = (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)
_KEY_PAN = 60
_EDGE_PAN_MILLISECONDS = 30


class _Press(NamedTuple):
    point: QPointF
    op: int  # the bar that a drag would take along; -1 where it would pan


class GanttCanvas(Viewport):
    picked = Signal(int, int)
    edited = Signal(object)
    refused = Signal(str)  # why a bar stays where it is
    # These come only while `planning`.
    pinned = Signal(object)  # a Pin
    swept = Signal(object, QPoint)  # a LaneSpan, and where on the screen the pointer is
    now_moved = Signal(object)
    menu_wanted = Signal(object, QPoint)  # the LaneSpan at the pointer; its bar has been picked

    def __init__(self) -> None:
        super().__init__()
        self.editable = True
        self.planning = False  # whether drags may make rules
        self.drag: Drag | Sweep | NowDrag | None = None
        self._press: _Press | None = None
        self._panning = False
        self._pointer = QPointF()
        self._hovered = -1
        self._keyboard_focus = False
        self._edge_timer = QTimer(self, interval=_EDGE_PAN_MILLISECONDS)
        self._edge_timer.timeout.connect(self._pan_at_edge)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Gantt chart")

    def show_chart(self, chart: Chart, focus: Focus, extent: tuple[float, float]) -> None:
        old = self.frame.chart
        if old.schedule is not chart.schedule or old.options != chart.options:
            self._hovered = -1
            if self.drag is not None:
                self.cancel_gesture()
            elif self._press is not None:
                self._press = _Press(self._press.point, -1)
        super().show_chart(chart, focus, extent)

    def cancel_gesture(self) -> None:
        self.drag, self._press, self._panning = None, None, False
        self._edge_timer.stop()
        self.unsetCursor()
        self.update()

    def _pick(self, op: int) -> None:
        self.picked.emit(*selection_of(self.frame.chart.schedule, op))

    def _submit(self, schedule: Schedule) -> None:
        if self.editable and schedule != self.frame.chart.schedule:
            self.edited.emit(schedule)

    def _grabbable(self, point: QPointF) -> int:
        return self.frame.op_at(point) if self.editable and point.y() < self.frame.bottom else -1

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.drag is not None:
            self.cancel_gesture()
        else:
            self._pointer = event.position()
            left = event.button() == Qt.MouseButton.LeftButton
            self._press = _Press(self._pointer, self._grabbable(self._pointer) if left else -1)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point, press = event.position(), self._press
        if press is None:
            self._hover(point)
            return
        if self.drag is None and not self._panning:
            if (point - press.point).manhattanLength() < QApplication.startDragDistance():
                return
            QToolTip.hideText()
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
            self.drag = self._drag_from(press, event)
            self._panning = self.drag is None
            if not self._panning:
                self._edge_timer.start()
        if self.drag is None:
            self.pan(point - self._pointer)
        else:
            self.drag.follow(self.frame, point)
            self.update()
        self._pointer = point

    def _drag_from(self, press: _Press, event: QMouseEvent) -> Drag | Sweep | NowDrag | None:
        """None for one that pans. Zoomed in, a drag on an empty lane does, and Shift marks a span instead."""
        frame, point, step = self.frame, press.point, event.position() - press.point
        if self.planning and self.editable and event.buttons() & Qt.MouseButton.LeftButton:
            if grips_now(frame, point):
                return NowDrag(frame, point)
            along = press.op < 0 and self.fitted and abs(step.x()) > abs(step.y())
            in_lanes = frame.top <= point.y() < frame.bottom and point.x() >= frame.left
            if in_lanes and (along or event.modifiers() & _Modifier.ShiftModifier):
                return Sweep(frame, point)
        return Drag(frame, press.op, point, may_pin=self.planning) if press.op >= 0 else None

    def _drop(self, drag: Drag | Sweep | NowDrag, where: QPoint) -> None:
        match drag:
            case NowDrag():
                self.now_moved.emit(drag.now)
            case Sweep() if drag.span.end > drag.span.start:
                self.swept.emit(drag.span, where)
            case Drag():
                if drag.pin:
                    self.pinned.emit(drag.pin)
                else:
                    self._submit(drag.land())
                self.picked.emit(*selection_of(drag.chart.schedule, drag.op))
                if drag.refusal:
                    self.refused.emit(drag.refusal)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if not self.planning or self.drag is not None:
            return
        self.cancel_gesture()
        frame, point = self.frame, QPointF(event.pos())
        if event.reason() == QContextMenuEvent.Reason.Keyboard and self.focus.op >= 0:
            point = frame.bar(self.focus.op).center()
        span, op = span_at(frame, point), frame.op_at(point)
        self.picked.emit(*(selection_of(frame.chart.schedule, op) if op >= 0 else (span.job, -1)))
        self.menu_wanted.emit(span, self.mapToGlobal(point.toPoint()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        frame, press, drag, panned = self.frame, self._press, self.drag, self._panning
        self.cancel_gesture()
        if press is None or panned or event.button() != Qt.MouseButton.LeftButton:
            return
        point = press.point
        if drag is not None:
            drag.follow(frame, event.position())
            self._drop(drag, event.globalPosition().toPoint())
        elif frame.chart.options.by_job and point.x() < frame.left and frame.top <= point.y() < frame.bottom:
            self.picked.emit(int(frame.chart.lanes.owners[frame.lane_under(point.y())]), -1)
        else:
            self._pick(frame.op_at(point))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.frame.op_at(event.position()) < 0:
            self.fit()
        else:
            self.mousePressEvent(event)

    def _hover(self, point: QPointF) -> None:
        if self.planning and self.editable and grips_now(self.frame, point):
            self.setCursor(Qt.CursorShape.SizeHorCursor)
        elif self._grabbable(point) >= 0:
            self.setCursor(Qt.CursorShape.OpenHandCursor)
        else:
            self.unsetCursor()
        if (op := self.frame.op_at(point)) != self._hovered:
            self._hovered = op
            self.update()
            if QToolTip.isVisible():
                QToolTip.showText(self.mapToGlobal(point.toPoint()), tip_at(self.frame, point), self)

    @Slot()
    def _pan_at_edge(self) -> None:
        """Dragging past the edge of the lanes brings more of them into view."""
        if self.drag is None:
            return
        frame, x, y = self.frame, self._pointer.x(), self._pointer.y()
        inside = QPointF(min(max(x, frame.left), frame.right), min(max(y, frame.top), frame.bottom))
        if inside != self._pointer:
            self.pan((inside - self._pointer) / 2)
            self.drag.follow(self.frame, self._pointer)

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = -1
        self.update()

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._keyboard_focus = event.reason() in _TABBING
        self.update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._keyboard_focus = False
        self.cancel_gesture()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self.frame.chart.makespan:
            return
        chart, key, text = self.frame.chart, event.key(), event.text()
        if key == _Key.Key_Escape and self.drag is not None:
            self.cancel_gesture()
        elif key == _Key.Key_Escape:
            self._pick(-1)
        elif key in _ARROWS:
            self._arrow(chart, *_ARROWS[key], event.modifiers())
        elif key in (_Key.Key_PageUp, _Key.Key_PageDown):
            self.pan(QPointF(0, self.lane_bar.pageStep() * (1 if key == _Key.Key_PageUp else -1)))
        elif text in _PATH_STEPS:
            self._pick(keys.along_path(chart, self.focus.op, _PATH_STEPS[text]))
        elif text in _ZOOMS:
            self.zoom(_ZOOMS[text])
        elif text == "0":
            self.fit()
        else:
            super().keyPressEvent(event)

    def _arrow(self, chart: Chart, right: int, down: int, modifiers: Qt.KeyboardModifier) -> None:
        op = self.focus.op
        if modifiers & _Modifier.ShiftModifier:
            self.pan(QPointF(-right, -down) * _KEY_PAN)
        elif op < 0:
            self._pick(int(chart.path[0]))
        elif modifiers & _Modifier.AltModifier:
            self._nudge(chart, op, right, down)
        elif (target := keys.beside(chart, op, right) if right else keys.across(chart, op, down)) >= 0:
            self._pick(target)

    def _nudge(self, chart: Chart, op: int, right: int, down: int) -> None:
        try:
            moved = without_stalling(chart.shop.operation_count, lambda: keys.nudged(chart, op, right, down))
        except InputError as error:
            self.refused.emit(error.plain)
        else:
            self._submit(moved)
            self.reveal_focus()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and self.drag is not None:
            # Escape must end the drag, whatever else the window uses it for.
            event.accept()
            return True
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tip_at(self.frame, QPointF(event.pos())), self)
            return True
        return super().event(event)

    def paint_overlay(self, ink: Ink, frame: ChartFrame) -> None:
        with ink.clipped(frame.left, frame.top, frame.right, frame.bottom):
            if self._hovered >= 0 and self.drag is None:
                ink.rounded(frame.bar(self._hovered), 2, None, ink.theme.text, 1.5)
            if self.focus.op >= 0:
                bar = frame.bars([self.focus.op])
                ink.rounded(QRectF(*grown(bar, 0.5)[0]), 3, None, ink.theme.base, 2)
                ink.rounded(QRectF(*grown(bar, 3)[0]), 5, None, ink.theme.accent, 3)
                paint_pins(ink, frame, np.array([self.focus.op]))
        if self.drag is not None:
            self.drag.paint(ink, frame)
        if self._keyboard_focus:
            ink.rounded(QRectF(self.rect()).adjusted(1, 1, -1, -1), 2, None, ink.theme.accent, 1.5)
