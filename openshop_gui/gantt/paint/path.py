"""The critical path: joined from lane to lane, and as one ribbon with its blocks below them.

Neighbouring blocks share an operation, and job blocks and machine blocks take turns. On the ribbon, machine
blocks are bracketed from above and job blocks from below, so no two brackets ever overlap.
"""

import numpy as np

from openshop_gui.gantt.layout.boxes import Boxes, boxes, dashed, grown, interrupted
from openshop_gui.gantt.layout.chart import Chart, Focus, Ops
from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.gantt.paint.bars import fill_by_job
from openshop_gui.gantt.paint.blocks import CROWD, block_spans, paint_brackets
from openshop_gui.gantt.paint.ink import Colour, Ink
from openshop_gui.gantt.paint.symbols import badge_width, block_colour, paint_badge
from openshop_gui.views import wording
from openshop_gui.widgets.theme import blend
from solver.model.shop.objective import Objective

_STRIP = 8  # the height of the ribbon's bars
_LEG = 5
_LEAST_NAMED = 84  # a bracket this wide also says whose block it is


def _joins(frame: ChartFrame, chain: Ops, width: float) -> Boxes:
    """The upright lines that lead a chain from lane to lane, as far as they are on view."""
    lane = frame.chart.lane[chain]
    turns = np.flatnonzero((lane[1:] != lane[:-1]) & (lane[1:] >= 0) & (lane[:-1] >= 0))
    x = frame.x(frame.chart.schedule.end[chain[turns]])
    middles = frame.y(np.sort([lane[turns], lane[turns + 1]], axis=0) + 0.5)
    top, bottom = np.clip(middles, frame.top - 8, frame.bottom)
    lines = boxes(frame.snap(x - 0.5 - width / 2), top, width, bottom - top)
    return lines[(x >= frame.left) & (x <= frame.right) & (bottom > top)]


def _waits(frame: ChartFrame, chain: Ops, width: float) -> Boxes:
    """The level lines that lead a chain on where time passes between two of its operations."""
    schedule, lane = frame.chart.schedule, frame.chart.lane[chain[1:]]
    left, right = frame.x(schedule.end[chain[:-1]]), frame.x(schedule.start[chain[1:]])
    lines = boxes(left - 1, frame.snap(frame.y(lane + 0.5) - width / 2), right - left + 1, width)
    return lines[(right > left) & (lane >= 0)]


def paint_joins(ink: Ink, frame: ChartFrame, focus: Focus, labels: Boxes) -> None:
    chart = frame.chart

    def draw(chain: Ops, width: float, colour: Colour, *, dashes: bool = False) -> None:
        for lines, upright in ((_joins(frame, chain, width), True), (_waits(frame, chain, width), False)):
            pieces = interrupted(lines, labels, upright=upright)
            ink.fill(dashed(pieces, upright=upright) if dashes else pieces, colour)

    if len(focus.chain):
        draw(focus.chain, 4 if chart.shows_path else 2, ink.theme.accent)
    if chart.shows_path:
        # Between the lanes of machines, the path follows a job.
        as_job = chart.options.blocks and not chart.options.by_job
        colour = block_colour(ink, as_job)
        if len(_joins(frame, chart.path, 2)) > CROWD:
            draw(chart.path, 1, blend(colour, ink.theme.base, 0.45))
        else:
            draw(chart.path, 2, colour, dashes=as_job)


def _which_path(chart: Chart) -> str:
    if chart.goal != Objective.MAKESPAN:
        return f"to {chart.shop.job_names[chart.schedule.job[chart.path[-1]]]}"
    return "one of several" if chart.has_other_paths else ""


def paint_ribbon(ink: Ink, frame: ChartFrame) -> None:
    chart, theme, schedule = frame.chart, ink.theme, frame.chart.schedule
    middle = (frame.ribbon_top + frame.legend_top) // 2
    which = _which_path(chart)
    ink.write("Critical path", 10, middle - 6 * bool(which), ink.faces.small, theme.text)
    ink.write(which, 10, middle + 7, ink.faces.small, theme.muted, room=frame.left - 12)
    ops = chart.path[frame.in_time(schedule.start[chart.path], schedule.end[chart.path])]
    left, width = frame.spans(schedule.start[ops], schedule.end[ops])
    bars = boxes(left, middle - _STRIP / 2, width, _STRIP)
    with ink.clipped(frame.left, frame.ribbon_top - 1, frame.right, frame.legend_top + 1):
        ink.fill(grown(bars, 1), theme.text)
        fill_by_job(ink, bars, chart.colours[chart.schedule.job[ops]])
        if chart.options.blocks:
            for is_job in (False, True):
                _paint_ribbon_blocks(ink, frame, middle + (13 if is_job else -13), is_job)


def _paint_ribbon_blocks(ink: Ink, frame: ChartFrame, y: float, is_job: bool) -> None:
    left, width, on_view = block_spans(frame)
    blocks = np.flatnonzero(on_view & (frame.chart.is_job_block == is_job))
    left, width = left[blocks], width[blocks]
    gap = np.where(width > 8, 1, 0)
    lines = boxes(left + gap, y - (not is_job), width - 2 * gap, 1)
    paint_brackets(ink, lines, -_LEG if is_job else _LEG, is_job, lines[:0])
    if on_view.sum() > CROWD:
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
