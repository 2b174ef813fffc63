"""The critical path's blocks in the lanes: a bracket over each that keeps to one lane, and their numbers."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from openshop_gui.gantt.layout.boxes import Boxes, boxes, dashed, interrupted, overlaps
from openshop_gui.gantt.layout.frame import ChartFrame, headroom
from openshop_gui.gantt.paint.bars import OUTLINE
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.gantt.paint.symbols import BADGE, badge_width, block_colour, paint_badge

CROWD = 60  # more joins or blocks on view than this are drawn lightly, until one zooms in
_LEG = 3
_MOST_JOINS_TRIED = 8
_SPOT_PITCH = 3

_Places = NDArray[np.float64]
_Way = Sequence[float]  # a level or upright line on which a number may stand: left, top, right, bottom


def block_spans(frame: ChartFrame) -> tuple[_Places, _Places, NDArray[np.bool_]]:
    """Each block's left edge and width, and whether it is on view."""
    chart = frame.chart
    start = chart.schedule.start[chart.path[chart.block_ends[:-1]]]
    end = chart.schedule.end[chart.path[chart.block_ends[1:]]]
    return *frame.spans(start, end), frame.in_time(start, end)


def paint_brackets(ink: Ink, lines: Boxes, leg: float, is_job: bool, labels: Boxes) -> None:
    """Level lines with a leg at both ends: down for a positive length, else up."""
    left, top, width, thickness = lines.T
    sides = np.concatenate((left, left + width - thickness))
    legs = boxes(
        sides, np.tile(top + min(leg, 0), 2), np.tile(thickness, 2), np.tile(thickness + abs(leg), 2)
    )
    lines, legs = interrupted(lines, labels, upright=False), interrupted(legs, labels, upright=True)
    ink.fill(np.vstack((dashed(lines, upright=False) if is_job else lines, legs)), block_colour(ink, is_job))


def paint_blocks(ink: Ink, frame: ChartFrame, labels: Boxes) -> None:
    """A number that would cover a label wherever it stood is left to the ribbon."""
    chart = frame.chart
    left, width, on_view = block_spans(frame)
    in_lane = chart.is_job_block == chart.options.by_job
    lane = chart.lane[chart.path[chart.block_ends[:-1]]]
    lift = OUTLINE + (5 if frame.lane_height >= 30 else 3 if frame.roomy else 1)
    rail = frame.y(lane) + frame.margin - lift
    shown = on_view & (~in_lane | ((frame.y(lane + 0.5) > frame.top) & (rail < frame.bottom)))
    if frame.roomy:
        lines = boxes(left - OUTLINE, rail, width + 2 * OUTLINE, 2 if frame.lane_height >= 30 else 1)
        paint_brackets(ink, lines[in_lane & shown & (width > 5)], _LEG, chart.options.by_job, labels)
    if on_view.sum() > CROWD:
        shown &= width >= badge_width(ink, len(on_view))
    taken, joins = labels, _joins(frame)
    for block in np.flatnonzero(shown).tolist():
        first, last = chart.block_ends[block : block + 2].tolist()
        if in_lane[block]:
            y = max(rail[block] + 0.5, frame.top - headroom(chart) + BADGE / 2 + 1)
            ways = [(max(left[block], frame.left), y, min(left[block] + width[block], frame.right), y)]
        elif first == last:
            x, y, length, _ = frame.bars(chart.path[[first]])[0]
            ways = [(x + length / 2 - 1, y, x + length / 2 + 1, y)]
        else:
            own = joins[first:last]
            own = own[own[:, 1] < own[:, 3]]
            ways = own[np.argsort(np.abs(np.arange(len(own)) - (len(own) - 1) / 2))][
                :_MOST_JOINS_TRIED
            ].tolist()
        size = (badge_width(ink, block + 1) + 2, BADGE + 2)
        if spot := next((spot for way in ways for spot in _free_spots(frame, way, size, taken)), None):
            paint_badge(ink, *spot, block + 1, chart.is_job_block[block])
            taken = np.concatenate((taken, [(spot[0] - size[0] / 2, spot[1] - size[1] / 2, *size)]))


def _joins(frame: ChartFrame) -> _Places:
    """A `_Way` after each operation of the path but the last, up or down to the next. Empty out of view."""
    chart = frame.chart
    x, y = frame.x(chart.schedule.end[chart.path[:-1]]) - 0.5, frame.y(chart.lane[chart.path] + 0.5)
    reach = frame.lane_height / 2 - 1
    top = np.maximum(np.minimum(y[:-1], y[1:]) + reach, frame.top + BADGE / 2)
    bottom = np.minimum(np.maximum(y[:-1], y[1:]) - reach, frame.bottom - BADGE / 2)
    return np.column_stack((x, top, x, np.where((x > frame.left) & (x < frame.right), bottom, top)))


def _free_spots(
    frame: ChartFrame, way: _Way, size: tuple[float, float], taken: Boxes
) -> Iterator[tuple[float, float]]:
    """Where a box of that size could have its middle, those nearest to the middle of the way first."""
    (left, top, right, bottom), (width, height) = map(float, way), size
    around = np.array([(left - width / 2, top - height / 2, right - left + width, bottom - top + height)])
    near = taken[overlaps(around, taken)[0]].tolist()
    for turn in range(1, 2 * math.ceil((right - left + bottom - top) / 2 / _SPOT_PITCH)):
        offset = turn // 2 * _SPOT_PITCH * (-1) ** turn
        x, y = (left + right) / 2 + offset * (right > left), (top + bottom) / 2 + offset * (bottom > top)
        if frame.left <= x - width / 2 <= frame.right - width and not any(
            at - width / 2 < x < at + wide + width / 2 and down - height / 2 < y < down + tall + height / 2
            for at, down, wide, tall in near
        ):
            yield x, y
