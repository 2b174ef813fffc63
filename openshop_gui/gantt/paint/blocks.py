"""The critical path's blocks in the lanes: a bracket over each that keeps to one lane, and their numbers."""

import numpy as np
from numpy.typing import NDArray

from openshop_gui.gantt.layout.boxes import Boxes, boxes, dashed, grown, interrupted, overlaps
from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.gantt.paint.bars import OUTLINE
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.gantt.paint.symbols import BADGE, badge_width, block_colour, paint_badge

CROWD = 60  # more joins or blocks on view than this are drawn lightly, until one zooms in
_LEG = 3
_MOST_JOINS_TRIED = 8
_SPOT_PITCH = 3

_Places = NDArray[np.float64]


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
    taken = labels
    for block in np.flatnonzero(shown).tolist():
        if in_lane[block]:
            x = _from_the_middle(max(left[block], frame.left), min(left[block] + width[block], frame.right))
            y = np.full(len(x), max(rail[block] + 0.5, frame.top - frame.headroom + BADGE / 2 + 1))
        else:
            x, y = _spots_on_joins(frame, block)
        size = badge_width(ink, block + 1)
        spots = grown(boxes(x - size / 2, y - BADGE / 2, size, BADGE), 1)
        spots = spots[(spots[:, 0] >= frame.left) & (spots[:, 0] + size + 2 <= frame.right)]
        if (spot := _first_free(spots, taken)) is not None:
            middle_x, middle_y = (spot[:2] + spot[2:] / 2).tolist()
            paint_badge(ink, middle_x, middle_y, block + 1, chart.is_job_block[block])
            taken = np.vstack((taken, spot))


def _from_the_middle(low: float, high: float) -> _Places:
    """Places between the two, those nearest to the middle first."""
    offsets = np.arange(0, (high - low) / 2, _SPOT_PITCH)
    return (low + high) / 2 + np.column_stack((offsets, -offsets)).ravel()[1:]


def _spots_on_joins(frame: ChartFrame, block: int) -> tuple[_Places, _Places]:
    """On the upright lines of a block that leads from lane to lane, as far as they are on view."""
    chart, ops = frame.chart, np.array(frame.chart.blocks[block].ops)
    if len(ops) == 1:
        left, top, width, _ = frame.bars(ops)[0]
        return np.array([left + width / 2]), np.array([top])
    x, y = frame.x(chart.schedule.end[ops[:-1]]) - 0.5, frame.y(chart.lane[ops] + 0.5)
    reach = frame.lane_height / 2 - 1
    top = np.maximum(np.minimum(y[:-1], y[1:]) + reach, frame.top + BADGE / 2)
    bottom = np.minimum(np.maximum(y[:-1], y[1:]) - reach, frame.bottom - BADGE / 2)
    joins = np.flatnonzero((x > frame.left) & (x < frame.right) & (top < bottom))
    joins = joins[np.argsort(np.abs(np.arange(len(joins)) - (len(joins) - 1) / 2))][:_MOST_JOINS_TRIED]
    heights = [_from_the_middle(top[join], bottom[join]) for join in joins.tolist()]
    return np.repeat(x[joins], [len(each) for each in heights]), np.concatenate([[], *heights])


def _first_free(spots: Boxes, taken: Boxes) -> _Places | None:
    if not len(spots):
        return None
    corner = spots[:, :2].min(axis=0)
    around = np.append(corner, (spots[:, :2] + spots[:, 2:]).max(axis=0) - corner)[None]
    free = spots[~overlaps(spots, taken[overlaps(around, taken)[0]]).any(axis=1)]
    return free[0] if len(free) else None
