"""The rules on the chart: closed time, absences, cleaning, walking, pins, and the past."""

import math

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor

from openshop_gui.gantt.layout.boxes import Boxes, boxes
from openshop_gui.gantt.layout.chart import Ops
from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.gantt.paint.bars import paint_bars
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.gantt.paint.symbols import paint_pin
from openshop_gui.widgets.theme import Theme, blend

_MOST_PINS = 400
_LEAST_PITCH = 3  # pixels; closures that come thicker than this are left out


def cleaning_colour(theme: Theme) -> QColor:
    return blend(theme.base, theme.muted, 0.55)


def _closed_areas(frame: ChartFrame) -> Boxes:
    """Neighbouring lanes that close together share a box. A job's lane has the whole shop's time."""
    chart, schedule, lanes = frame.chart, frame.chart.schedule, frame.visible_lanes()
    begin, end = math.floor(frame.time_at(frame.left)), math.ceil(frame.time_at(frame.right))
    owners = chart.lanes.owners[lanes.start : lanes.stop]
    machines = np.full_like(owners, -1) if chart.options.by_job else owners
    firsts = np.flatnonzero(np.diff(schedule.calendar[machines], prepend=-1)).tolist()
    runs = [
        (schedule.closed_spans(machines[first], begin, end, int(frame.width / _LEAST_PITCH)), first, past)
        for first, past in zip(firsts, [*firsts[1:], len(owners)], strict=True)
    ]
    if chart.options.by_job:
        away = ((schedule.absences.get(job), lane) for lane, job in enumerate(owners.tolist()))
        runs += ((np.array(spans).T, lane, lane + 1) for spans, lane in away if spans)
    spans = np.hstack([run[0] for run in runs])
    top, bottom = frame.y(
        np.repeat([run[1:] for run in runs], [run[0].shape[1] for run in runs], 0) + lanes.start
    ).T
    left, right = frame.x(spans)
    return boxes(left, top, right - left, bottom - top)[right > left]


def paint_shut(ink: Ink, areas: Boxes) -> None:
    veil = blend(ink.theme.base, ink.theme.muted, 0.08)
    veil.setAlphaF(0.8)
    ink.fill(areas, veil)
    ink.hatch(areas, blend(ink.theme.base, ink.theme.muted, 0.45))


def paint_closed(ink: Ink, frame: ChartFrame, ops: Ops, lit: NDArray[np.bool_], radius: float) -> None:
    """Over the bars, so that work that pauses shows only faintly. What has begun may go on regardless."""
    shop, schedule = frame.chart.shop, frame.chart.schedule
    if shop.hours or shop.closed or shop.away:
        paint_shut(ink, _closed_areas(frame))
        ops = ops[schedule.history[ops] & ((schedule.end - schedule.start)[ops] == schedule.work[ops])]
        ops = ops[
            schedule.open_between(schedule.machine_id[ops], schedule.start[ops], schedule.end[ops])
            < schedule.work[ops]
        ]
        for faded in (False, True) if len(ops) else ():
            paint_bars(ink, frame, ops[lit[ops] != faded], radius, faded=faded)


def paint_past(ink: Ink, frame: ChartFrame) -> None:
    if (now := frame.chart.schedule.now) is not None:
        shade = QColor(ink.theme.accent)
        shade.setAlphaF(0.1)
        ink.box(frame.left, frame.top, max(frame.x(now) - frame.left, 0), frame.bottom - frame.top, shade)


def paint_lags(ink: Ink, frame: ChartFrame, ops: Ops) -> None:
    """Cleaning follows a bar in a machine's lane. A walk leads up to a bar, below it or in a job's lane."""
    chart, schedule = frame.chart, frame.chart.schedule
    top = frame.y(chart.lane[ops]) + frame.margin
    if any(chart.shop.cleaning) and not chart.options.by_job:
        left, width = frame.spans(schedule.end[ops], schedule.end[ops] + schedule.cleaning[ops])
        areas = boxes(left, top + frame.snap(frame.bar_height / 4), width, frame.snap(frame.bar_height / 2))
        ink.fill(areas[schedule.cleaning[ops] > 0], cleaning_colour(ink.theme))
    if chart.shop.walking:
        leaves = schedule.job_ready[ops] if chart.options.by_job else schedule.start[ops]
        left, right = frame.x(leaves - schedule.walk[ops]), frame.x(leaves)
        y = top + (frame.snap(frame.bar_height / 2) - 1 if chart.options.by_job else frame.bar_height)
        lines = boxes(left, y, right - left, min(2, frame.margin + chart.options.by_job))
        ink.fill(lines[right > left], ink.theme.extra)


def paint_pins(ink: Ink, frame: ChartFrame, ops: Ops) -> None:
    """History has no marks: it lies before the line."""
    schedule = frame.chart.schedule
    pinned = ops[(schedule.pinned & ~schedule.history)[ops]][:_MOST_PINS]
    for left, top, *_ in frame.bars(pinned).tolist():
        paint_pin(ink, left + 1, max(top - 1, frame.top + 3.5))
