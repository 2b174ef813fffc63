"""How the disjunctive graph is drawn, on screen and in files."""

import math
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPainterPath, QPen

from openshop_gui.views.base import selection_of
from openshop_gui.views.drawing import drawing_font
from openshop_gui.widgets import theme
from openshop_gui.widgets.labels import short_names
from openshop_gui.widgets.theme import Theme
from solver.model.base.numbers import format_number
from solver.model.schedule.schedule import Schedule

RADIUS = 14
_LEAST_PITCH, _USUAL_PITCH, _MOST_PITCH = (52, 50), (90, 70), (150, 110)  # across and down
_TOP, _FOOT, _TERMINAL = 40, 12, 56
_NAME_WIDTH = 130


class GraphDrawing:
    """A row per job and a column per center. Only arcs between direct neighbours are drawn."""

    heading = "Disjunctive graph"
    explanation = (
        "Operations with their times. Solid arcs give each machine's order, dashed arcs each job's. "
        "The critical path is in bold."
    )

    def __init__(
        self, schedule: Schedule, path: tuple[int, ...], selected: int = -1, moved: tuple[int, ...] = ()
    ) -> None:
        self.schedule, self.path, self.selected, self._moved = schedule, path, selected, moved
        self._font = drawing_font()
        self._metrics = QFontMetrics(self._font)
        shop, measure = schedule.instance, self._metrics.horizontalAdvance
        self._names = min(max(map(measure, shop.job_names)), _NAME_WIDTH) + 20
        self.least_size = self._size_at(*_LEAST_PITCH)
        titled = min(max(map(measure, shop.center_names)) + 10, _MOST_PITCH[0])
        self.size = self._size_at(max(titled, _USUAL_PITCH[0]), _USUAL_PITCH[1])

    def _size_at(self, across: int, down: int) -> QSize:
        shop = self.schedule.instance
        return QSize(
            self._names + 2 * _TERMINAL + shop.center_count * across, _TOP + shop.job_count * down + _FOOT
        )

    def centre_of(self, op: int) -> QPointF:
        return self._point(*selection_of(self.schedule, op))

    def _pitch(self) -> tuple[float, float]:
        shop = self.schedule.instance
        return (
            min((self.size.width() - self._names - 2 * _TERMINAL) / shop.center_count, _MOST_PITCH[0]),
            min((self.size.height() - _TOP - _FOOT) / shop.job_count, _MOST_PITCH[1]),
        )

    def _point(self, row: float, column: float) -> QPointF:
        across, down = self._pitch()
        return QPointF(self._names + _TERMINAL + (column + 0.5) * across, _TOP + (row + 0.5) * down)

    def paint(self, painter: QPainter, colours: Theme) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self._font)
        self._paint_names(painter, colours)
        self._paint_arcs(painter, colours)
        self._paint_nodes(painter, colours)

    def _paint_names(self, painter: QPainter, colours: Theme) -> None:
        shop, (across, _) = self.schedule.instance, self._pitch()
        painter.setPen(QColor(colours.text))

        def write(box: QRectF, name: str, alignment: Qt.AlignmentFlag) -> None:
            text = self._metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, math.ceil(box.width()))
            painter.drawText(box, alignment, text)

        for job, name in enumerate(shop.job_names):
            box = QRectF(10, self._point(job, 0).y() - 10, self._names - 18, 20)
            write(box, name, Qt.AlignmentFlag.AlignVCenter)
        cramped = max(map(self._metrics.horizontalAdvance, shop.center_names)) > across - 8
        for center, name in enumerate(short_names(shop.center_names) if cramped else shop.center_names):
            box = QRectF(self._point(0, center).x() - across / 2 + 1, 6, across - 2, 20)
            write(box, name, Qt.AlignmentFlag.AlignCenter)

    def _paint_arcs(self, painter: QPainter, colours: Theme) -> None:
        links, job = self.schedule.links, self.schedule.job
        quiet = theme.blend(colours.muted, colours.base, 0.35 if len(job) <= 36 else 0.65)
        critical = set(pairwise(self.path))
        arcs = [
            (op, succ)
            for successors in (links.job_succ, links.machine_succ)
            for op, succ in enumerate(successors.tolist())
            if succ >= 0
        ]
        for arc in sorted(arcs, key=lambda arc: (arc in critical, self.selected in arc)):
            pen = QPen(QColor(colours.text), 2.6) if arc in critical else QPen(quiet, 1)
            if self.selected in arc:
                pen = QPen(QColor(colours.accent), max(pen.widthF(), 1.8))
            if job[arc[0]] == job[arc[1]]:
                pen.setDashPattern([5 / pen.widthF(), 3 / pen.widthF()])
            self._paint_arrow(painter, self.centre_of(arc[0]), self.centre_of(arc[1]), pen)
        source, sink = self._terminals()
        bold = QPen(QColor(colours.text), 2.6)
        self._paint_arrow(painter, source, self.centre_of(self.path[0]), bold)
        self._paint_arrow(painter, self.centre_of(self.path[-1]), sink, bold)

    def _terminals(self) -> tuple[QPointF, QPointF]:
        """The source and the sink, level with the ends of the path."""
        shop, (across, _) = self.schedule.instance, self._pitch()
        first, last = (self.centre_of(op).y() for op in (self.path[0], self.path[-1]))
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
        bow = 0 if length < 1.5 * pitch else min(room * 0.56, RADIUS + 6 + 4 * length / pitch)
        along = step / length
        side = QPointF(along.y(), -along.x())
        reach = min(length / 3, pitch * 0.7)
        leave, arrive = tail + along * reach + side * bow, head - along * reach + side * bow
        start, tip = tail + _unit(leave - tail) * RADIUS, head + _unit(arrive - head) * (RADIUS + 2)
        back = _unit(arrive - head) * (5 + 1.6 * pen.widthF())
        curve = QPainterPath(start)
        curve.cubicTo(leave + side * bow * 0.2, arrive + side * bow * 0.2, tip + back)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        painter.strokePath(curve, pen)
        wing = QPointF(back.y(), -back.x()) * 0.45
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(pen.color())
        painter.drawPolygon([tip, tip + back + wing, tip + back - wing])

    def _paint_nodes(self, painter: QPainter, colours: Theme) -> None:
        shop = self.schedule.instance
        font = painter.font()
        font.setPixelSize(11)
        painter.setFont(font)

        def node(centre: QPointF, text: str, fill: QColor, rim: QPen) -> None:
            painter.setPen(rim)
            painter.setBrush(fill)
            painter.drawEllipse(centre, RADIUS, RADIUS)
            painter.setPen(theme.ink_on(fill))
            box = QRectF(centre.x() - RADIUS, centre.y() - RADIUS, 2 * RADIUS, 2 * RADIUS)
            if painter.fontMetrics().horizontalAdvance(text) <= box.width():
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)

        for op, job in enumerate(self.schedule.job.tolist()):
            fill, rim = theme.job_colour(shop.job_colours[job]), QPen(QColor(colours.text), 2.4)
            if op == self.selected:
                rim = QPen(QColor(colours.accent), 4)
            elif op in self._moved:
                rim = QPen(QColor(colours.extra), 4)
            elif op not in self.path:
                fill, rim = theme.fade(fill, colours), QPen(fill, 1)
            node(self.centre_of(op), format_number(shop.to_user(self.schedule.work[op])), fill, rim)
        for centre, text in zip(self._terminals(), ("start", "end"), strict=True):
            node(centre, text, QColor(colours.text), QPen(QColor(colours.text), 4))


def _unit(vector: QPointF) -> QPointF:
    return vector / math.hypot(vector.x(), vector.y())
