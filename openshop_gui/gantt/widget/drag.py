"""A bar on its way to another place: where it would land, what that would cost, and how it is drawn."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from openshop_gui.gantt.layout.chart import Chart
from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.gantt.layout.labels import label_bars
from openshop_gui.gantt.layout.scale import round_time
from openshop_gui.gantt.paint.bars import paint_bars, paint_labels
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.views import wording
from openshop_gui.widgets.background import in_background, is_slow
from openshop_gui.widgets.theme import ink_on, job_colour
from solver.model.base.errors import InputError
from solver.model.rules.rows import Pin
from solver.model.schedule.schedule import Schedule
from solver.planning.moves import Move, apply_move, is_idle, move_to


def open_lanes(chart: Chart, op: int) -> range:
    """The lanes in which an operation may be dropped: its job's, or those of its center."""
    group = chart.lanes.group_of(chart.lane[op])
    return range(*chart.lanes.first[group : group + 2])


def move_into(chart: Chart, op: int, time: float, lane: int) -> Move:
    return move_to(chart.schedule, op, time, _machine(chart, op, lane))


def _machine(chart: Chart, op: int, lane: int) -> int:
    if chart.options.by_job:
        return int(chart.schedule.machine[op])
    return chart.shop.machine_at(chart.lanes.owners[lane])[1]


class Drag:
    def __init__(self, frame: ChartFrame, op: int, grip: QPointF, *, may_pin: bool = False) -> None:
        self.chart = chart = frame.chart
        self._may_pin = may_pin and not chart.schedule.history[op]
        self.pin: Pin | None = None  # where it would stay, as it is held over idle time
        self.op = op
        self.result: Schedule = chart.schedule
        self._time, self._grip = frame.time_at(grip.x()), frame.place_at(grip.x())
        self._lane = int(chart.lane[op])
        self._move: Move | None = None
        self._timed_on_landing = is_slow(chart.shop)  # rather than wherever the pointer passes
        self.refusal = ""  # why the bar cannot land where it is held

    def follow(self, frame: ChartFrame, pointer: QPointF) -> None:
        lanes = open_lanes(self.chart, self.op)
        self._lane = min(max(frame.lane_at(pointer.y()), lanes[0]), lanes[-1])
        self._time = frame.time_under(pointer.x())
        self.pin = self._pin_at(frame) if self._may_pin else None
        try:
            move = None if self.pin else move_into(self.chart, self.op, self._time, self._lane)
            if move is None or self._timed_on_landing:
                self.result = self.chart.schedule
            elif move != self._move:
                self.result = apply_move(self.chart.schedule, move)
            self._move, self.refusal = move, ""
        except InputError as error:
            self._move, self.result, self.refusal = None, self.chart.schedule, error.plain

    def land(self) -> Schedule:
        """The schedule with the bar where it is let go, unless there is a `refusal`."""
        if self._timed_on_landing and (move := self._move):
            try:
                self.result = in_background(lambda: apply_move(self.chart.schedule, move))
            except InputError as error:
                self.refusal = error.plain
        return self.result

    def _held(self, time: int) -> float:
        """Where this moment of the bar is now."""
        folding = self.chart.folding
        return float(folding.time(folding.place(time) + folding.place(self._time) - self._grip))

    def _pin_at(self, frame: ChartFrame) -> Pin | None:
        chart, schedule, op = self.chart, self.chart.schedule, self.op
        start, machine = round_time(frame, self._held(schedule.start[op])), _machine(chart, op, self._lane)
        stays = schedule.pinned[op] or is_idle(schedule, op, machine, start / float(chart.shop.tick))
        return Pin(int(schedule.job[op]), int(schedule.center[op]), machine, start) if stays else None

    @property
    def change(self) -> float:
        return round(self.result.value(self.chart.goal) - self.chart.schedule.value(self.chart.goal), 6)

    @property
    def preview(self) -> str:
        """`Makespan 205 (+12), starts at 40`."""
        if self.refusal:
            return self.refusal
        if self.pin:
            return f"Pin to {self.chart.shop.clock.moment(self.pin.start)}"
        if self._timed_on_landing:
            return "Move here"
        change, sign = self.change, "+" if self.change > 0 else "−"
        difference = sign + self.chart.terms.difference(change, 0) if change else "no change"
        start = wording.moment(self.chart.shop, self.result.start[self.op])
        return f"{wording.value_text(self.result, self.chart.goal)} ({difference}), starts at {start}"

    def paint(self, ink: Ink, frame: ChartFrame) -> None:
        chart, theme, lanes = self.chart, ink.theme, open_lanes(self.chart, self.op)
        schedule, home = chart.schedule, frame.bar(self.op)
        left, width = frame.spans(self._held(schedule.start[self.op]), self._held(schedule.end[self.op]))
        ghost = QRectF(float(left), frame.y(self._lane) + frame.margin, float(width), home.height())
        job = int(schedule.job[self.op])
        colour = job_colour(chart.colours[job])
        with ink.clipped(0, frame.top, frame.right, frame.bottom):
            ink.painter.setOpacity(0.65)
            for top, bottom in ((frame.top, frame.y(lanes.start)), (frame.y(lanes.stop), frame.bottom)):
                ink.box(0, top, frame.right, max(bottom - top, 0), theme.base)
            ink.painter.setOpacity(1)
        with ink.clipped(frame.left, frame.top, frame.right, frame.bottom):
            # The job's other operations stay in sight, since the drop also sets its place among them.
            siblings = frame.visible(np.array(chart.shop.ops_of(job)))
            paint_bars(ink, frame, siblings, 3 * frame.roomy)
            paint_labels(ink, frame, label_bars(frame, ink.faces, siblings), schedule.job == job)
            ink.rounded(home, 3, theme.base, theme.border)
            ink.rounded(ghost, 3, colour, theme.text, 1.5)
            label, face = chart.lanes.short_labels[chart.label[self.op]], ink.faces.for_height(ghost.height())
            if face.width(label) > ghost.width() - 4:
                label = chart.lanes.tags[chart.label[self.op]]
            ink.write(label, *ghost.center().toTuple(), face, ink_on(colour), "centre", ghost.width() - 4)
            self._paint_caret(ink, frame)
        self._paint_preview(ink, frame, ghost)

    def _paint_caret(self, ink: Ink, frame: ChartFrame) -> None:
        """Marks the place in the lane's order. When it would start there is for the preview to say."""
        if self._move is None:
            return
        schedule = self.chart.schedule
        pred = self._move.job_pred if self.chart.options.by_job else self._move.machine_pred
        x = frame.x(schedule.end[pred] if pred >= 0 else self.chart.extent[0])
        top, bottom, accent = frame.y(self._lane), frame.y(self._lane + 1), ink.theme.accent
        ink.box(x - 2, top, 3, bottom - top, accent)
        for edge, inwards in ((top, 5), (bottom, -5)):
            ink.polygon(((x - 5.5, edge), (x + 4.5, edge), (x - 0.5, edge + inwards)), accent, accent, 1)

    def _paint_preview(self, ink: Ink, frame: ChartFrame, ghost: QRectF) -> None:
        theme, change, text = ink.theme, self.change, self.preview
        colour = theme.good if change < 0 else theme.error if change > 0 or self.refusal else theme.muted
        # Above the lanes that are open to it if they are few, so that it hides none of them.
        above = frame.y(open_lanes(self.chart, self.op).start)
        foot = above if ghost.top() - above < 100 else ghost.top()
        paint_tag(ink, frame, text, frame.x(self._time), foot, theme.accent if self.pin else colour)


def paint_tag(ink: Ink, frame: ChartFrame, text: str, x: float, foot: float, colour: str) -> None:
    """What letting go would do."""
    width = min(ink.faces.strong.width(text) + 16, frame.width - 4)
    left, top = max(min(x - width / 2, frame.width - width - 2), 2), max(foot - 26, 1)
    ink.rounded(QRectF(left, top, width, 22), 6, colour, ink.theme.base, 1.5)
    ink.write(text, left + width / 2, top + 11, ink.faces.strong, ink_on(colour), "centre", width - 8)
