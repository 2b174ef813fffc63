"""The time axis with its grid, and the lines of the makespan, the bound and the present time."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from openshop_gui.gantt.layout.boxes import Boxes, boxes, dashed, interrupted
from openshop_gui.gantt.layout.frame import AXIS, ChartFrame
from openshop_gui.gantt.layout.scale import Period, day_names, scale_of
from openshop_gui.gantt.paint.ink import Colour, Ink
from openshop_gui.views import wording
from openshop_gui.widgets.theme import Theme, blend, ink_on

_RISE = 12  # from the foot of the axis to the middle of its labels
_INDENT = 5


def paint_axis(ink: Ink, frame: ChartFrame) -> None:
    theme, face, foot = ink.theme, ink.faces.small, frame.axis
    scale = scale_of(frame, face)
    places = frame.x(np.array([time for time, _ in scale.marks]))
    on_view, notch = places[places >= frame.left], 17 if scale.of_days else 4
    ink.fill(boxes(on_view, foot, 1, frame.bottom - foot), theme.grid)
    ink.fill(boxes(on_view, foot - notch, 1, notch), theme.border)
    ink.fill(boxes(0, np.array([foot - 1, frame.bottom]), frame.right, 1), theme.border)
    ink.write(_caption(frame), 10, foot - _RISE, face, theme.muted, room=frame.left - 14)
    if foot > AXIS:
        _paint_periods(ink, frame, scale.periods)
    taken = flags = _paint_flags(ink, frame)
    following = [*places[1:].tolist(), 2 * frame.width]
    for x, next_x, (_, label) in zip(places.tolist(), following, scale.marks, strict=False):
        width = face.width(label)
        left = max(x, frame.left) + _INDENT if scale.of_days else x - width / 2
        clear = all(left + width + 5 < begin or left - 5 > end for begin, end in taken)
        # Where one day's end meets the next one's beginning, the latter is named.
        if clear and left + width <= min(next_x - 2 - (not scale.of_days) * (width / 2 + 4), frame.width):
            ink.write(label, left, foot - _RISE, face, theme.muted)
            taken = [*flags, (left, left + width)]


def _caption(frame: ChartFrame) -> str:
    """A chart of one day names it here, and needs no line for the days."""
    clock = frame.chart.shop.clock
    if clock.date and frame.axis == AXIS:
        return day_names(clock, frame.chart.day_at(frame.begin))[0]
    return f"Time ({clock.symbol})" if clock.symbol and clock.start is None else "Time"


def _paint_periods(ink: Ink, frame: ChartFrame, periods: list[Period]) -> None:
    """Each name stays in view for as long as its period does."""
    face = ink.faces.strong
    for begin, end, names in periods:
        left, right = float(frame.x(begin)), min(float(frame.x(end)), frame.width)
        if left >= frame.left and begin >= frame.begin:
            ink.box(left, 3, 1, frame.axis - AXIS - 1, ink.theme.border)
            ink.box(left, frame.axis, 1, frame.bottom - frame.axis, ink.theme.border)
        left = max(left, frame.left) + _INDENT
        name = next((name for name in names if left + face.width(name) + 2 <= right), "")
        ink.write(name, left, 10, face, ink.theme.text)


class _Marker(NamedTuple):
    """An upright line, with its time in a flag on the axis."""

    x: float
    label: str
    colour: str
    width: int
    dashed: bool = False


def _markers(theme: Theme, frame: ChartFrame) -> list[_Marker]:
    """Those that are on view. A bound that the makespan has reached has no label of its own."""
    chart, shop = frame.chart, frame.chart.shop
    markers = [_Marker(frame.x(chart.makespan), wording.moment(shop, chart.makespan), theme.text, 1)]
    if chart.bound is not None and (bound := chart.lower_bound) is not None:
        label = "" if bound == chart.schedule.makespan else shop.clock.moment(bound)
        markers.append(_Marker(frame.x(chart.bound), label, theme.bound, 2, dashed=True))
    if (now := chart.schedule.now) is not None:
        markers.append(_Marker(frame.x(now), f"Now {wording.moment(shop, now)}", theme.accent, 2))
    return [marker for marker in markers if frame.left <= marker.x <= frame.right]


def _paint_flags(ink: Ink, frame: ChartFrame) -> list[tuple[float, float]]:
    """Returns the stretches of the axis that they take."""
    taken: list[tuple[float, float]] = []
    middle, flags = frame.axis - _RISE, [marker for marker in _markers(ink.theme, frame) if marker.label]
    for x, label, colour, *_ in sorted(flags, key=lambda flag: -flag.x):
        width = ink.faces.strong.width(label) + 10
        right = min(x + width / 2, frame.width - 2, *(left - 3 for left, _ in taken))
        ink.rounded(QRectF(right - width, middle - 7.5, width, 15), 4, colour, colour)
        ink.write(label, right - width / 2, middle, ink.faces.strong, ink_on(colour), "centre")
        taken.append((right - width, right))
    return taken


def paint_markers(ink: Ink, frame: ChartFrame, labels: Boxes) -> None:
    for marker in _markers(ink.theme, frame):
        line = boxes(marker.x + 1 - marker.width, frame.axis - 5, marker.width, frame.bottom - frame.axis + 5)
        line = interrupted(line, labels, upright=True)
        ink.fill(dashed(line, upright=True) if marker.dashed else line, marker.colour)


def gain_colour(theme: Theme) -> Colour:
    return blend(theme.base, theme.good, 0.16)


def paint_gain(ink: Ink, frame: ChartFrame, first_end: int) -> None:
    """The time that a search has cleared, between this schedule's end and that of its first."""
    left, right = np.clip(frame.x(np.array([frame.chart.makespan, first_end])), frame.left, frame.right)
    ink.box(left, frame.axis, right - left, frame.bottom - frame.axis, gain_colour(ink.theme))
