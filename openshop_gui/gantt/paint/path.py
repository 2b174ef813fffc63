"""The critical path and its blocks: joined and numbered in the lanes, and as one ribbon below them.

Neighbouring blocks share an operation, and job blocks and machine blocks take turns. On the ribbon, machine
blocks are bracketed from above and job blocks from below, so no two brackets ever overlap.
"""

import numpy as np
from numpy.typing import NDArray

from openshop_gui.gantt.layout.boxes import Boxes, boxes, dashed, grown
from openshop_gui.gantt.layout.chart import Chart, Focus, Ops
from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.gantt.paint.bars import OUTLINE, fill_by_job
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.gantt.paint.symbols import BADGE, badge_width, block_colour, paint_badge
from openshop_gui.theme import blend
from openshop_gui.views import wording
from solver.model.objective import Objective

_STRIP = 8  # the height of the ribbon's bars
_LEG = 5
_CROWD = 60  # more joins or blocks on view than this are drawn lightly, until one zooms in
_LEAST_NAMED = 84  # a bracket this wide also says whose block it is


def _joins(frame: ChartFrame, chain: Ops, width: float) -> Boxes:
    """The upright lines that lead a chain from lane to lane, as far as they are on view."""
    lane = frame.chart.lane[chain]
    turns = np.flatnonzero(lane[1:] != lane[:-1])
    x = frame.x(frame.chart.schedule.end[chain[turns]])
    ends = np.clip(
        frame.y(np.sort([lane[turns], lane[turns + 1]], axis=0) + 0.5), frame.top - 8, frame.bottom
    )
    lines = boxes(frame.snap(x - 0.5 - width / 2), ends[0], width, ends[1] - ends[0])
    return lines[(x >= frame.left) & (x <= frame.right) & (ends[1] > ends[0])]


def paint_joins(ink: Ink, frame: ChartFrame, focus: Focus) -> None:
    chart = frame.chart
    if len(focus.chain):
        ink.fill(_joins(frame, focus.chain, 4 if chart.shows_path else 2), ink.theme.accent)
    if chart.shows_path:
        # Between the lanes of machines, the path follows a job.
        as_job = chart.options.blocks and not chart.options.by_job
        lines, colour = _joins(frame, chart.path, 2), block_colour(ink, as_job)
        if len(lines) > _CROWD:
            ink.fill(_joins(frame, chart.path, 1), blend(colour, ink.theme.base, 0.45))
        else:
            ink.fill(dashed(lines, upright=True) if as_job else lines, colour)


def _block_spans(frame: ChartFrame) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.bool_]]:
    """Each block's left edge and width, and whether it is on view."""
    chart = frame.chart
    start = chart.schedule.start[chart.path[chart.block_ends[:-1]]]
    end = chart.schedule.end[chart.path[chart.block_ends[1:]]]
    return *frame.spans(start, end), frame.in_time(start, end)


def _paint_brackets(ink: Ink, lines: Boxes, leg: float, is_job: bool) -> None:
    """Level lines with a leg at both ends: down for a positive length, else up."""
    left, top, width, thickness = lines.T
    sides = np.concatenate((left, left + width - thickness))
    legs = boxes(
        sides, np.tile(top + min(leg, 0), 2), np.tile(thickness, 2), np.tile(thickness + abs(leg), 2)
    )
    ink.fill(np.vstack((dashed(lines, upright=False) if is_job else lines, legs)), block_colour(ink, is_job))


def paint_blocks(ink: Ink, frame: ChartFrame) -> None:
    """A block within one lane gets a bracket if there is room. Numbers go where two bars meet."""
    chart, ends = frame.chart, frame.chart.block_ends
    left, width, on_view = _block_spans(frame)
    in_lane = chart.is_job_block == chart.options.by_job
    middle = (ends[:-1] + ends[1:] - 1).clip(0) // 2
    before, after = chart.path[middle], chart.path[np.minimum(middle + 1, len(chart.path) - 1)]
    lift = OUTLINE + (5 if frame.lane_height >= 30 else 3 if frame.roomy else 1)
    rail = frame.y(chart.lane[before]) + frame.margin - lift
    lines = boxes(left - OUTLINE, rail, width + 2 * OUTLINE, 2 if frame.lane_height >= 30 else 1)
    in_sight = (frame.y(chart.lane[before] + 0.5) > frame.top) & (rail < frame.bottom)
    if frame.roomy:
        _paint_brackets(ink, lines[in_lane & on_view & in_sight & (width > _LEG)], 3, chart.options.by_job)

    x = np.where(before == after, left + width / 2, frame.x(chart.schedule.end[before]) - 0.5)
    y = np.where(in_lane, rail + 0.5, frame.y((chart.lane[before] + chart.lane[after] + 1) / 2))
    # Where a join leaves the view, its number waits at the edge.
    tops = np.sort([frame.y(chart.lane[before] + 1), frame.y(chart.lane[after] + 1)], axis=0)
    held = np.clip(y, frame.top + BADGE / 2, frame.bottom - BADGE / 2)
    y = np.where(~in_lane & (held >= tops[0]) & (held <= tops[1] - frame.lane_height), held, y)
    in_sight = np.where(in_lane, in_sight, (y > frame.top) & (y < frame.bottom))
    least = badge_width(ink, len(on_view)) if on_view.sum() > _CROWD else 0
    shown = in_sight & (x > frame.left) & (x < frame.right) & (width >= least)
    placed: list[tuple[float, float]] = []
    for block in np.flatnonzero(shown).tolist():
        here, need = (float(x[block]), float(y[block])), badge_width(ink, block + 1)
        if all(here[0] - other[0] > need or abs(here[1] - other[1]) > BADGE for other in placed[-4:]):
            paint_badge(ink, *here, block + 1, chart.is_job_block[block])
            placed.append(here)


def paint_ribbon(ink: Ink, frame: ChartFrame) -> None:
    chart, theme, schedule = frame.chart, ink.theme, frame.chart.schedule
    middle = (frame.ribbon_top + frame.legend_top) // 2
    to_job = chart.goal != Objective.MAKESPAN and chart.options.blocks
    ink.write("Critical path", 10, middle - 7 * to_job, ink.faces.small, theme.text)
    if to_job:
        name = chart.shop.job_names[chart.schedule.job[chart.path[-1]]]
        ink.write(f"to {name}", 10, middle + 7, ink.faces.small, theme.muted, room=frame.left - 12)
    ops = chart.path[frame.in_time(schedule.start[chart.path], schedule.end[chart.path])]
    left, width = frame.spans(schedule.start[ops], schedule.end[ops])
    bars = boxes(left, middle - _STRIP / 2, width, _STRIP)
    with ink.clipped(frame.left, frame.ribbon_top - 1, frame.right, frame.legend_top + 1):
        ink.fill(grown(bars, 1), theme.text)
        fill_by_job(ink, bars, chart.schedule.job[ops])
        if chart.options.blocks:
            for is_job in (False, True):
                _paint_ribbon_blocks(ink, frame, middle + (13 if is_job else -13), is_job)


def _paint_ribbon_blocks(ink: Ink, frame: ChartFrame, y: float, is_job: bool) -> None:
    left, width, on_view = _block_spans(frame)
    blocks = np.flatnonzero(on_view & (frame.chart.is_job_block == is_job))
    left, width = left[blocks], width[blocks]
    gap = np.where(width > 8, 1, 0)
    lines = boxes(left + gap, y - (not is_job), width - 2 * gap, 1)
    _paint_brackets(ink, lines, -_LEG if is_job else _LEG, is_job)
    if on_view.sum() > _CROWD:
        roomy = width >= badge_width(ink, len(on_view))
        blocks, left, width = blocks[roomy], left[roomy], width[roomy]
    starts, ends = np.maximum(left, frame.left).tolist(), np.minimum(left + width, frame.right).tolist()
    free_from = frame.left
    for block, start, end in zip(blocks.tolist(), starts, ends, strict=True):
        half = badge_width(ink, block + 1) / 2
        x = (start + end) / 2
        if x - half >= free_from and x + half <= frame.right:
            if end - start >= _LEAST_NAMED:
                room = end - start - 2 * half - 24
                x = _paint_block_name(ink, _owner(frame.chart, block), x + half, y, room, is_job) - half
            paint_badge(ink, x, y, block + 1, is_job)
            free_from = x + half + 1


def _owner(chart: Chart, block: int) -> str:
    kind, ops = chart.blocks[block]
    if kind == "job":
        return chart.shop.job_names[chart.schedule.job[ops[0]]]
    return wording.machine_of(chart.schedule, ops[0])


def _paint_block_name(ink: Ink, name: str, x: float, y: float, room: float, is_job: bool) -> float:
    """In a gap in the bracket, about `x`. Returns where the gap begins."""
    face = ink.faces.tiny
    width = face.text(name, room).width + 8
    ink.box(x - width / 2, y - 2, width, 4, ink.theme.base)
    ink.write(name, x, y, face, block_colour(ink, is_job), "centre", room)
    return x - width / 2
