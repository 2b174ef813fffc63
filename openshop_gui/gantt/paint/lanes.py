"""The lanes behind the bars, and their names."""

import math
from bisect import bisect_right

import numpy as np
from PySide6.QtCore import QRectF

from openshop_gui.gantt.layout.chart import Focus
from openshop_gui.gantt.layout.frame import Frame, number_width
from openshop_gui.gantt.paint.ink import Ink, boxes
from openshop_gui.gantt.paint.symbols import paint_late
from openshop_gui.theme import blend, job_colour

_LEAST_LINE = 10  # the height that a name needs


def group_of(frame: Frame, row: int) -> int:
    return bisect_right(frame.chart.rows.first, row) - 1


def _visible_groups(frame: Frame) -> range:
    rows = frame.visible_rows()
    return range(group_of(frame, rows[0]), group_of(frame, rows[-1]) + 1)


def paint_lanes(ink: Ink, frame: Frame, focus: Focus) -> None:
    chart, groups = frame.chart, _visible_groups(frame)
    edges = frame.y(np.array(chart.rows.first[groups.start : groups.stop + 1]))
    bands = boxes(0, edges[:-1], frame.right, np.diff(edges))
    ink.fill(bands[1 - groups.start % 2 :: 2], ink.theme.stripe)
    if chart.options.by_job and focus.job in groups:
        ink.fill(bands[[focus.job - groups.start]], blend(ink.theme.base, ink.theme.accent, 0.13))
    if chart.rows.largest_group > 1:
        ink.fill(boxes(0, edges[1:-1], frame.right, 1), ink.theme.grid)
    _paint_names(ink, frame, groups, edges.tolist())


def _paint_names(ink: Ink, frame: Frame, groups: range, edges: list[float]) -> None:
    chart, theme = frame.chart, ink.theme
    face = ink.faces.for_height(frame.row_height + 4)
    beside = number_width(chart, ink.faces)
    free_from = -math.inf
    for group, top, bottom in zip(groups, edges, edges[1:], strict=False):
        # The name of a large center stays in view while any of its machines does.
        half = min(frame.row_height, bottom - top) / 2
        middle = (max(top, frame.top) + min(bottom, frame.bottom)) / 2
        middle = min(max(middle, top + half), bottom - half)
        if middle < free_from:
            continue
        free_from = middle + _LEAST_LINE
        x, colour = 10, theme.text
        if chart.options.by_job:
            x, swatch = 26, job_colour(group)
            ink.rounded(QRectF(10.5, middle - 4, 8, 8), 2, swatch, swatch)
            if chart.late[group]:
                colour = theme.error
                paint_late(ink, frame.left - 10, middle)
        ink.write(chart.rows.names[group], x, middle, face, colour, room=frame.left - beside - 18)
    if chart.rows.largest_group > 1 and frame.row_height >= _LEAST_LINE:
        first, face = chart.rows.first, ink.faces.for_height(min(frame.row_height, 14))
        for row in frame.visible_rows():
            group = group_of(frame, row)
            if first[group + 1] - first[group] > 1:
                middle = frame.top + (row + 0.5) * frame.row_height - frame.scroll
                ink.write(f"#{row - first[group] + 1}", frame.left - 6, middle, face, theme.muted, "right")
