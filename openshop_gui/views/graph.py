"""The disjunctive graph of the shown schedule, under the mouse and the keys."""

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QScrollArea, QToolTip, QWidget

from openshop_gui.views import wording
from openshop_gui.views.base import ScheduleView, selection_of
from openshop_gui.views.graph_drawing import RADIUS, GraphDrawing
from openshop_gui.widgets import theme
from solver.model.schedule.schedule import Schedule

_ARROWS = {
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
}


class GraphCanvas(QWidget):
    picked = Signal(int, int)
    drawing: GraphDrawing  # it has one before it is first shown

    def __init__(self) -> None:
        super().__init__(accessibleName="Disjunctive graph", focusPolicy=Qt.FocusPolicy.StrongFocus)

    def show_graph(self, drawing: GraphDrawing) -> None:
        self.drawing = drawing
        self.setMinimumSize(drawing.least_size)
        drawing.size = self.size()
        self.update()

    def centre_of(self, op: int) -> QPointF:
        return self.drawing.centre_of(op)

    def _op_at(self, point: QPointF) -> int:
        ops = range(self.drawing.schedule.instance.operation_count)
        near = (op for op in ops if (self.centre_of(op) - point).manhattanLength() <= 1.5 * RADIUS)
        return next(near, -1)

    def paintEvent(self, event: QPaintEvent) -> None:
        self.drawing.size = self.size()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.current().base))
            self.drawing.paint(painter, theme.current())

    def _pick(self, op: int) -> None:
        self.picked.emit(*selection_of(self.drawing.schedule, op))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pick(self._op_at(event.position()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = _ARROWS.get(Qt.Key(event.key()))
        if step is None:
            super().keyPressEvent(event)
        elif self.drawing.selected < 0:
            self._pick(self.drawing.path[0])
        else:
            job, center = self.drawing.schedule.job, self.drawing.schedule.center
            down, across = job - job[self.drawing.selected], center - center[self.drawing.selected]
            ahead, aside = down * step[0] + across * step[1], np.abs(down * step[1] + across * step[0])
            if (ahead > 0).any():
                self._pick(int(np.lexsort((ahead, aside, ahead <= 0))[0]))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (op := self._op_at(QPointF(event.pos()))) >= 0:
            text = wording.operation_lines(self.drawing.schedule, op)
            QToolTip.showText(event.globalPos(), theme.plain_tip(text), self)
            return True
        return super().event(event)


class GraphView(ScheduleView):
    largest = 20
    has_caption = True

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.canvas = GraphCanvas()
        self.canvas.picked.connect(self.choose)
        self._scroller = QScrollArea(widgetResizable=True)
        self._scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroller.setFrameShape(QScrollArea.Shape.NoFrame)
        self._scroller.setWidget(self.canvas)
        self.fill_with(self._scroller, GraphDrawing.explanation)

    def show_schedule(self, schedule: Schedule) -> None:
        moved = self.moment.moved if self.moment else ()
        self.canvas.show_graph(GraphDrawing(schedule, self.path(schedule), self.selected_op(schedule), moved))

    def show_selection(self, schedule: Schedule) -> None:
        self.show_schedule(schedule)
        if (op := self.selected_op(schedule)) >= 0:
            centre = self.canvas.centre_of(op).toPoint()
            self._scroller.ensureVisible(centre.x(), centre.y(), 2 * RADIUS, 2 * RADIUS)
