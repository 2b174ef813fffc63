"""A bar on its way to another place: where it would land, what that would cost, and how it is drawn."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from openshop_gui.gantt.chart import Chart
from openshop_gui.gantt.frame import Frame
from openshop_gui.gantt.ink import Ink
from openshop_gui.theme import ink_on, job_colour
from openshop_gui.views import wording
from solver.model.moves import Move, apply_move, move_to
from solver.model.numbers import format_number
from solver.model.schedule import Schedule


def open_rows(chart: Chart, op: int) -> range:
    """The lanes in which an operation may be dropped: its job's, or those of its center."""
    ticks = chart.shop.ticks
    if chart.options.by_job:
        return range(ticks.job[op], ticks.job[op] + 1)
    return range(*ticks.first_lane[ticks.center[op] : ticks.center[op] + 2])


def move_into(chart: Chart, op: int, time: float, row: int) -> Move:
    machine = None if chart.options.by_job else row - open_rows(chart, op).start
    return move_to(chart.schedule, op, time, machine)


class Drag:
    def __init__(self, frame: Frame, op: int, grip: QPointF) -> None:
        self.chart = chart = frame.chart
        self.op = op
        self.result: Schedule = chart.schedule
        self._time = frame.time_at(grip.x())
        self._grip = self._time - int(chart.schedule.placement.start[op])
        self._row = int(chart.row[op])
        self._move: Move | None = None

    def follow(self, frame: Frame, pointer: QPointF) -> None:
        rows = open_rows(self.chart, self.op)
        self._row = min(max(frame.row_at(pointer.y()), rows[0]), rows[-1])
        self._time = frame.time_at(min(max(pointer.x(), frame.left), frame.right))
        move = move_into(self.chart, self.op, self._time, self._row)
        if move != self._move:
            self._move, self.result = move, apply_move(self.chart.schedule, move)

    @property
    def change(self) -> float:
        return round(self.result.value(self.chart.goal) - self.chart.schedule.value(self.chart.goal), 6)

    @property
    def preview(self) -> str:
        """`Makespan 205 (+12)`."""
        change = self.change
        difference = f"{'+' if change > 0 else '−'}{format_number(abs(change))}" if change else "no change"
        return f"{wording.value_text(self.result, self.chart.goal)} ({difference})"

    def paint(self, ink: Ink, frame: Frame) -> None:
        chart, theme, rows = self.chart, ink.theme, open_rows(self.chart, self.op)
        home = QRectF(*frame.bars(np.array([self.op]))[0])
        start, duration = self._time - self._grip, int(chart.shop.ticks.duration[self.op])
        left, width = frame.spans(start, start + duration)
        ghost = QRectF(float(left), frame.y(self._row) + frame.margin, float(width), home.height())
        colour = job_colour(int(chart.shop.ticks.job[self.op]))
        with ink.clipped(frame.left, frame.top, frame.right, frame.bottom):
            ink.painter.setOpacity(0.7)
            for top, bottom in ((frame.top, frame.y(rows.start)), (frame.y(rows.stop), frame.bottom)):
                ink.box(frame.left, top, frame.right - frame.left, max(bottom - top, 0), theme.base)
            ink.rounded(home, 3, theme.base, theme.base)
            ink.painter.setOpacity(0.9)
            ink.rounded(ghost, 3, colour, theme.text, 1.5)
            ink.painter.setOpacity(1)
            label, face = chart.rows.short_labels[chart.label[self.op]], ink.faces.for_height(ghost.height())
            ink.write(label, *ghost.center().toTuple(), face, ink_on(colour), "centre", ghost.width() - 4)
            self._paint_caret(ink, frame)
        self._paint_preview(ink, frame, ghost)

    def _paint_caret(self, ink: Ink, frame: Frame) -> None:
        """Just after the bar that the dragged one would follow in its lane."""
        if self._move is None:
            return
        pred = self._move.job_pred if self.chart.options.by_job else self._move.machine_pred
        x = frame.x(self.chart.schedule.end[pred] if pred >= 0 else self.chart.extent[0])
        top, bottom, accent = frame.y(self._row), frame.y(self._row + 1), ink.theme.accent
        ink.box(x - 2, top, 3, bottom - top, accent)
        for edge, inwards in ((top, 5), (bottom, -5)):
            ink.polygon(((x - 5.5, edge), (x + 4.5, edge), (x - 0.5, edge + inwards)), accent, accent, 1)

    def _paint_preview(self, ink: Ink, frame: Frame, ghost: QRectF) -> None:
        theme, change, text = ink.theme, self.change, self.preview
        colour = theme.good if change < 0 else theme.error if change > 0 else theme.muted
        width = ink.faces.strong.width(text) + 16
        left = max(min(frame.x(self._time) - width / 2, frame.width - width - 2), 2)
        top = ghost.top() - 30 if ghost.top() >= 32 else ghost.bottom() + 8
        ink.rounded(QRectF(left, top, width, 22), 6, colour, theme.base, 1.5)
        ink.write(text, left + width / 2, top + 11, ink.faces.strong, ink_on(colour), "centre")
