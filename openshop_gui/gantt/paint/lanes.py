"""The lanes behind the bars, and their names."""

import math

import numpy as np
from PySide6.QtCore import QRectF

from openshop_gui.gantt.layout.boxes import boxes
from openshop_gui.gantt.layout.chart import Focus
from openshop_gui.gantt.layout.frame import ChartFrame, number_width
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.gantt.paint.symbols import paint_late
from openshop_gui.widgets.theme import blend, job_colour

_LEAST_LINE = 10  # the height that a name needs
_LEAST_STRIPE = 4


def _visible_groups(frame: ChartFrame) -> range:
    lanes = frame.visible_lanes()
    return range(frame.chart.lanes.group_of(lanes[0]), frame.chart.lanes.group_of(lanes[-1]) + 1)


def paint_lanes(ink: Ink, frame: ChartFrame, focus: Focus) -> None:
    chart, groups = frame.chart, _visible_groups(frame)
    edges = frame.y(np.array(chart.lanes.first[groups.start : groups.stop + 1]))
    bands = boxes(0, edges[:-1], frame.right, np.diff(edges))
    if frame.lane_height * chart.lanes.largest_group >= _LEAST_STRIPE:
        ink.fill(bands[1 - groups.start % 2 :: 2], ink.theme.stripe)
    if chart.options.by_job and focus.job >= 0 and (lane := int(chart.lanes.lane_of[focus.job])) in groups:
        ink.fill(bands[[lane - groups.start]], blend(ink.theme.base, ink.theme.accent, 0.13))
    if chart.lanes.largest_group > 1:
        ink.fill(boxes(0, edges[1:-1], frame.right, 1), ink.theme.grid)
    _paint_names(ink, frame, groups, edges.tolist())


def _paint_names(ink: Ink, frame: ChartFrame, groups: range, edges: list[float]) -> None:
    chart, theme = frame.chart, ink.theme
    face = ink.faces.for_height(frame.lane_height + 4)
    beside = number_width(chart, ink.faces)
    free_from = -math.inf
    for group, top, bottom in zip(groups, edges, edges[1:], strict=False):
        # The name of a large center stays in view while any of its machines does.
        half = min(frame.lane_height, bottom - top) / 2
        middle = (max(top, frame.top) + min(bottom, frame.bottom)) / 2
        middle = min(max(middle, top + half), bottom - half)
        if frame.lane_height < _LEAST_LINE:
            middle = min(max(middle, frame.top + _LEAST_LINE / 2), frame.bottom - _LEAST_LINE / 2)
        if middle < free_from:
            continue
        free_from = middle + _LEAST_LINE + 2 * (frame.lane_height < _LEAST_LINE / 2)
        x, colour = 10, theme.text
        if chart.options.by_job:
            job = int(chart.lanes.owners[group])
            x, swatch = 26, job_colour(chart.colours[job])
            ink.rounded(QRectF(10.5, middle - 4, 8, 8), 2, swatch, swatch)
            if chart.late[job]:
                colour = theme.error
                paint_late(ink, frame.left - 10, middle)
        ink.write(chart.lanes.names[group], x, middle, face, colour, room=frame.left - beside - 18)
    if chart.lanes.longest_numbers and frame.lane_height >= _LEAST_LINE:
        face = ink.faces.for_height(min(frame.lane_height, 14))
        for lane in frame.visible_lanes():
            middle = frame.top + (lane + 0.5) * frame.lane_height - frame.scroll
            number = chart.lanes.numbers[chart.lanes.owners[lane]]
            ink.write(number, frame.left - 6, middle, face, theme.muted, "right", beside - 8)
