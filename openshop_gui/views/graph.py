"""The disjunctive graph of the shown schedule: a grid of operations, oriented by jobs and machines."""

import math
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPen,
)
from PySide6.QtWidgets import QScrollArea, QToolTip, QWidget

from openshop_gui import theme
from openshop_gui.views import wording
from openshop_gui.views.base import ScheduleView, selection_of
from solver.model.numbers import format_number
from solver.model.schedule import Schedule

_RADIUS = 14
_PITCH_X, _PITCH_Y = (52, 150), (50, 110)  # least and most
_TOP, _TERMINAL = 40, 56
_NAME_WIDTH = 130
_ARROWS = {
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
}


class GraphCanvas(QWidget):
    """A row per job and a column per center. Only arcs between direct neighbours are drawn."""

    picked = Signal(int, int)
    schedule: Schedule

    def __init__(self) -> None:
        super().__init__(accessibleName="Disjunctive graph", focusPolicy=Qt.FocusPolicy.StrongFocus)
        self._path: tuple[int, ...] = ()
        self._selected = -1
        self._names = 0

    def show_graph(self, schedule: Schedule, path: tuple[int, ...], selected: int) -> None:
        self.schedule, self._path, self._selected = schedule, path, selected
        shop = schedule.instance
        self._names = min(max(map(self.fontMetrics().horizontalAdvance, shop.job_names)), _NAME_WIDTH) + 20
        self.setMinimumSize(
            self._names + 2 * _TERMINAL + shop.center_count * _PITCH_X[0],
            _TOP + shop.job_count * _PITCH_Y[0] + 12,
        )
        self.update()

    def centre_of(self, op: int) -> QPointF:
        return self._point(*selection_of(self.schedule, op))

    def _pitch(self) -> tuple[float, float]:
        shop = self.schedule.instance
        return (
            min((self.width() - self._names - 2 * _TERMINAL) / shop.center_count, _PITCH_X[1]),
            min((self.height() - _TOP - 12) / shop.job_count, _PITCH_Y[1]),
        )

    def _point(self, row: float, column: float) -> QPointF:
        across, down = self._pitch()
        return QPointF(self._names + _TERMINAL + (column + 0.5) * across, _TOP + (row + 0.5) * down)

    def _op_at(self, point: QPointF) -> int:
        ops = range(self.schedule.instance.operation_count)
        near = (op for op in ops if (self.centre_of(op) - point).manhattanLength() <= 1.5 * _RADIUS)
        return next(near, -1)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.current().base))
            if self._path:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                self._paint_names(painter)
                self._paint_arcs(painter)
                self._paint_nodes(painter)

    def _paint_names(self, painter: QPainter) -> None:
        shop, (across, _) = self.schedule.instance, self._pitch()
        painter.setPen(QColor(theme.current().text))

        def write(box: QRectF, name: str, alignment: Qt.AlignmentFlag) -> None:
            text = self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, math.ceil(box.width()))
            painter.drawText(box, alignment, text)

        for job, name in enumerate(shop.job_names):
            box = QRectF(10, self._point(job, 0).y() - 10, self._names - 18, 20)
            write(box, name, Qt.AlignmentFlag.AlignVCenter)
        cramped = max(map(self.fontMetrics().horizontalAdvance, shop.center_names)) > across - 8
        for center, name in enumerate(
            wording.short_names(shop.center_names) if cramped else shop.center_names
        ):
            box = QRectF(self._point(0, center).x() - across / 2 + 1, 6, across - 2, 20)
            write(box, name, Qt.AlignmentFlag.AlignCenter)

    def _paint_arcs(self, painter: QPainter) -> None:
        colours, links, job = theme.current(), self.schedule.links, self.schedule.job
        quiet = theme.blend(colours.muted, colours.base, 0.35 if len(job) <= 36 else 0.65)
        critical = set(pairwise(self._path))
        arcs = [
            (op, succ)
            for successors in (links.job_succ, links.machine_succ)
            for op, succ in enumerate(successors.tolist())
            if succ >= 0
        ]
        for arc in sorted(arcs, key=lambda arc: (arc in critical, self._selected in arc)):
            pen = QPen(QColor(colours.text), 2.6) if arc in critical else QPen(quiet, 1)
            if self._selected in arc:
                pen = QPen(QColor(colours.accent), max(pen.widthF(), 1.8))
            if job[arc[0]] == job[arc[1]]:
                pen.setDashPattern([5 / pen.widthF(), 3 / pen.widthF()])
            self._paint_arrow(painter, self.centre_of(arc[0]), self.centre_of(arc[1]), pen)
        source, sink = self._terminals()
        bold = QPen(QColor(colours.text), 2.6)
        self._paint_arrow(painter, source, self.centre_of(self._path[0]), bold)
        self._paint_arrow(painter, self.centre_of(self._path[-1]), sink, bold)

    def _terminals(self) -> tuple[QPointF, QPointF]:
        """The source and the sink, level with the ends of the path."""
        shop, (across, _) = self.schedule.instance, self._pitch()
        first, last = (self.centre_of(op).y() for op in (self._path[0], self._path[-1]))
        left = self._names + _TERMINAL
        return (
            QPointF(left - _TERMINAL / 2, first),
            QPointF(left + shop.center_count * across + _TERMINAL / 2, last),
        )

    def _paint_arrow(self, painter: QPainter, tail: QPointF, head: QPointF, pen: QPen) -> None:
        """Straight between neighbours in the grid, else bowed to its left to pass the nodes in between."""
        step = head - tail
        length = math.hypot(step.x(), step.y())
        pitch, room = self._pitch() if abs(step.x()) > abs(step.y()) else self._pitch()[::-1]
        bow = 0 if length < 1.5 * pitch else min(room * 0.56, _RADIUS + 6 + 4 * length / pitch)
        along = step / length
        side = QPointF(along.y(), -along.x())
        reach = min(length / 3, pitch * 0.7)
        leave, arrive = tail + along * reach + side * bow, head - along * reach + side * bow
        start, tip = tail + _unit(leave - tail) * _RADIUS, head + _unit(arrive - head) * (_RADIUS + 2)
        back = _unit(arrive - head) * (5 + 1.6 * pen.widthF())
        curve = QPainterPath(start)
        curve.cubicTo(leave + side * bow * 0.2, arrive + side * bow * 0.2, tip + back)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        painter.strokePath(curve, pen)
        wing = QPointF(back.y(), -back.x()) * 0.45
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(pen.color())
        painter.drawPolygon([tip, tip + back + wing, tip + back - wing])

    def _paint_nodes(self, painter: QPainter) -> None:
        colours, shop = theme.current(), self.schedule.instance
        font = painter.font()
        font.setPixelSize(11)
        painter.setFont(font)

        def node(centre: QPointF, text: str, fill: QColor, rim: QPen) -> None:
            painter.setPen(rim)
            painter.setBrush(fill)
            painter.drawEllipse(centre, _RADIUS, _RADIUS)
            painter.setPen(theme.ink_on(fill))
            box = QRectF(centre.x() - _RADIUS, centre.y() - _RADIUS, 2 * _RADIUS, 2 * _RADIUS)
            if painter.fontMetrics().horizontalAdvance(text) <= box.width():
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)

        for op, operation in enumerate(self.schedule.operations):
            fill, rim = theme.job_colour(operation.job), QPen(QColor(colours.text), 2.4)
            if op == self._selected:
                rim = QPen(QColor(colours.accent), 4)
            elif op not in self._path:
                fill, rim = theme.fade(fill, colours), QPen(fill, 1)
            node(self.centre_of(op), format_number(shop.to_user(self.schedule.work[op])), fill, rim)
        for centre, text in zip(self._terminals(), ("start", "end"), strict=True):
            node(centre, text, QColor(colours.text), QPen(QColor(colours.text), 4))

    def _pick(self, op: int) -> None:
        self.picked.emit(*selection_of(self.schedule, op))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pick(self._op_at(event.position()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = _ARROWS.get(Qt.Key(event.key()))
        if step is None:
            super().keyPressEvent(event)
        elif self._selected < 0:
            self._pick(self._path[0])
        else:
            job, center = self.schedule.job, self.schedule.center
            down, across = job - job[self._selected], center - center[self._selected]
            ahead, aside = down * step[0] + across * step[1], np.abs(down * step[1] + across * step[0])
            if (ahead > 0).any():
                self._pick(int(np.lexsort((ahead, aside, ahead <= 0))[0]))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (op := self._op_at(QPointF(event.pos()))) >= 0:
            text = f"{wording.operation_name(self.schedule, op)}\n{wording.interval(self.schedule, op)}"
            QToolTip.showText(event.globalPos(), theme.plain_tip(text), self)
            return True
        return super().event(event)


def _unit(vector: QPointF) -> QPointF:
    return vector / math.hypot(vector.x(), vector.y())


class GraphView(ScheduleView):
    largest = 20

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.canvas = GraphCanvas()
        self.canvas.picked.connect(self.choose)
        self._scroller = QScrollArea(widgetResizable=True)
        self._scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroller.setFrameShape(QScrollArea.Shape.NoFrame)
        self._scroller.setWidget(self.canvas)
        self.fill_with(
            self._scroller,
            "Operations with their times. Solid arcs give each machine's order, dashed arcs each job's. "
            "The critical path is in bold.",
        )

    def show_schedule(self, schedule: Schedule) -> None:
        self.canvas.show_graph(schedule, self.path(schedule), self.selected_op(schedule))

    def show_selection(self, schedule: Schedule) -> None:
        self.show_schedule(schedule)
        if (op := self.selected_op(schedule)) >= 0:
            centre = self.canvas.centre_of(op).toPoint()
            self._scroller.ensureVisible(centre.x(), centre.y(), 2 * _RADIUS, 2 * _RADIUS)
