"""The time axis with its grid, in numbers or clock times, and the lines of the makespan and the bound."""

import math
from collections.abc import Iterator
from itertools import count

import numpy as np
from PySide6.QtCore import QRectF

from openshop_gui.gantt.layout.boxes import boxes, dashed
from openshop_gui.gantt.layout.frame import AXIS, ChartFrame
from openshop_gui.gantt.layout.lettering import Face
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.theme import ink_on
from openshop_gui.views import wording
from solver.model.clock import clock_text
from solver.model.numbers import format_number, from_thousandths

_DAY = 86400
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200)
_LABEL_GAP = 34


def _round_steps(unit: int) -> Iterator[int]:
    return (unit * digit * 10**power for power in count() for digit in (1, 2, 5))


def graduations(frame: ChartFrame, face: Face) -> list[tuple[float, str]]:
    """The round times on view, in ticks, with their labels: as many as have room."""
    shop = frame.chart.shop
    start = shop.clock.start
    # The axis counts in whole seconds of the day, or in whole thousandths of the user's unit.
    per_tick = float(shop.tick) * (1000 if start is None else shop.clock.unit_seconds)
    origin = start or 0
    low, high = (origin + time * per_tick for time in (frame.begin, frame.end))

    def label(value: int) -> str:
        return format_number(from_thousandths(value)) if start is None else clock_text(value)

    if start is None:
        steps = _round_steps(1000 if shop.tick.denominator == 1 else 1)
    else:
        steps = (step for series in (_CLOCK_STEPS, _round_steps(_DAY)) for step in series)
    for step in steps:
        pitch = step / per_tick * frame.scale
        last = int(high // step)
        if pitch > _LABEL_GAP and all(
            pitch >= face.width(label(index * step)) + _LABEL_GAP for index in (last, max(last - 1, 0))
        ):
            break
    values = (index * step for index in range(math.ceil(low / step - 1e-9), last + 1))
    return [((value - origin) / per_tick, label(value)) for value in values]


def paint_axis(ink: Ink, frame: ChartFrame) -> None:
    theme, face, chart = ink.theme, ink.faces.small, frame.chart
    marks = graduations(frame, face)
    places = frame.x(np.array([time for time, _ in marks]))
    ink.fill(boxes(places, AXIS, 1, frame.bottom - AXIS), theme.grid)
    ink.fill(boxes(places, AXIS - 4, 1, 4), theme.border)
    ink.fill(boxes(0, np.array([AXIS - 1, frame.bottom]), frame.right, 1), theme.border)
    clock = chart.shop.clock
    unit = f" ({clock.symbol})" if clock.symbol and clock.start is None else ""
    ink.write(f"Time{unit}", 10, 11, face, theme.muted)
    taken = _paint_flags(ink, frame)
    for x, (_, label) in zip(places.tolist(), marks, strict=True):
        half = face.width(label) / 2
        if x + half <= frame.width and all(
            x + half + 5 < left or x - half - 5 > right for left, right in taken
        ):
            ink.write(label, x, 11, face, theme.muted, "centre")


def _limits(ink: Ink, frame: ChartFrame) -> list[tuple[float, str, str, bool]]:
    """The makespan and the bound, where they are on view: place, label, colour, and whether it is dashed."""
    chart = frame.chart
    limits = [(frame.x(chart.makespan), wording.moment(chart.shop, chart.makespan), ink.theme.text, False)]
    if chart.bound is not None and chart.lower_bound is not None:
        limits.append(
            (frame.x(chart.bound), chart.shop.clock.moment(chart.lower_bound), ink.theme.bound, True)
        )
    return [limit for limit in limits if frame.left <= limit[0] <= frame.right]


def _paint_flags(ink: Ink, frame: ChartFrame) -> list[tuple[float, float]]:
    """The values of the two lines, on the axis. Returns the stretches that they take."""
    taken: list[tuple[float, float]] = []
    for x, label, colour, is_bound in _limits(ink, frame):
        if is_bound and frame.chart.lower_bound == frame.chart.schedule.makespan:
            continue
        width = ink.faces.strong.width(label) + 10
        right = min(x + width / 2, frame.width - 2, *(left - 3 for left, _ in taken))
        ink.rounded(QRectF(right - width, 3.5, width, 15), 4, colour, colour)
        ink.write(label, right - width / 2, 11, ink.faces.strong, ink_on(colour), "centre")
        taken.append((right - width, right))
    return taken


def paint_limits(ink: Ink, frame: ChartFrame) -> None:
    for x, _, colour, is_bound in _limits(ink, frame):
        line = boxes(x - is_bound, AXIS - 5, 1 + is_bound, frame.bottom - AXIS + 5)
        ink.fill(dashed(line, upright=True) if is_bound else line, colour)
