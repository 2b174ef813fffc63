"""The whole chart, or another view of the schedule, as a picture under a title, in the light theme."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QSize, QSizeF
from PySide6.QtGui import QPainter

from openshop_gui.gantt.layout.chart import Chart, Focus, Ops
from openshop_gui.gantt.layout.frame import LEAST_LANE, lay_out, trimmings_height
from openshop_gui.gantt.layout.lettering import Lettering
from openshop_gui.gantt.paint import legend
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.gantt.paint.painter import paint_chart
from openshop_gui.views import wording
from openshop_gui.views.drawing import Drawing
from openshop_gui.widgets.theme import LIGHT
from solver.model.base.errors import InputError
from solver.model.base.numbers import count_of
from solver.model.shop.objective import Objective

LEAST_SIZE, LARGEST_SIDE = QSize(480, 270), 12_000
# In logical pixels: a larger picture has larger lettering, not more of it.
WIDTH, _WIDEST = 1200, 3000
_TAGGED, _BESIDE, _KEYED_LANE = 8, 200, 19
_LEAST_ROOM = QSize(800, 360)
MARGIN, _INDENT, HEADING, _FOOT = 16, 10, 56, 28
_TALLEST_LANE, _LONGEST_TITLE = 96, 900
_MOST_PIXELS = 40_000_000


class Picture(NamedTuple):
    """What goes into a file. `paint` fills `size` pixels, and is told whether it draws vectors."""

    title: str
    description: str
    size: QSize
    paint: Callable[[QPainter, bool], object]


class Part(NamedTuple):
    """What one of several pages shows."""

    extent: tuple[float, float]
    lanes: range
    name: str


def check_drawable(chart: Chart) -> None:
    if chart.shop.operation_count == 0:
        raise InputError("There is nothing to draw: the shop has no operations.")


def needed_width(chart: Chart) -> float:
    """In logical pixels: room for a tag on a planner's short bars, and otherwise on typical ones."""
    begin, end = map(chart.folding.place, chart.extent)
    shortest = max(int(chart.schedule.work.min()), chart.typical_work / 8)
    return _BESIDE + (end - begin) * _TAGGED / (shortest if chart.terms.for_planner else chart.typical_work)


def _logical_width(chart: Chart) -> int:
    return min(max(math.ceil(needed_width(chart)), WIDTH), _WIDEST) if chart.terms.for_planner else WIDTH


def _legend(chart: Chart, faces: Lettering, width: float, ops: Ops) -> list[legend.Placed]:
    marks = (*legend.entries(chart), *legend.passing_entries(chart, Focus()))
    return legend.wrap(faces, width - 2 * MARGIN, marks, legend.key_entries(chart, ops))


def _height(chart: Chart, faces: Lettering, lane_height: float) -> float:
    below = legend.legend_height(_legend(chart, faces, _logical_width(chart), chart.schedule.order))
    return 2 * MARGIN + HEADING + trimmings_height(chart) + chart.lanes.count * lane_height + below


def natural_size(chart: Chart) -> QSize:
    """In pixels: sharp in print, and as tall as the lanes need."""
    lane_height = min(max(560 // chart.lanes.count, 24 if chart.terms.for_planner else 20), 56)
    height = 2 * math.ceil(_height(chart, Lettering(), lane_height))
    return QSize(2 * _logical_width(chart), min(height, LARGEST_SIDE))


def _subtitle(chart: Chart, *, lanes: bool = True) -> str:
    shop, schedule, terms = chart.shop, chart.schedule, chart.terms
    facts = [wording.value_text(schedule, chart.goal)]
    if chart.moment and chart.moment.caption:
        return "   ·   ".join([*facts, chart.moment.caption])
    if chart.lower_bound is not None and chart.goal == chart.objective:
        optimal = schedule.value(chart.goal) == chart.lower_bound
        if optimal or not terms.for_planner:
            facts.append("Optimal" if optimal else f"{terms.bound_caption} {terms.text(chart.lower_bound)}")
    if chart.goal != Objective.MAKESPAN:
        facts.append(f"All done at {wording.moment(shop, chart.makespan)}")
    if shop.start_date:
        facts.insert(0, wording.start_text(shop))
    if shop.has_dues:
        facts.append(count_of(int(chart.late.sum()), "late job"))
    facts.append(f"{count_of(shop.job_count, 'job')}, {count_of(sum(shop.machines), 'machine')}")
    if lanes and chart.lanes.count < chart.all_lanes.count:
        facts.append(f"{chart.lanes.count:,} of {chart.all_lanes.count:,} lanes")
    return "   ·   ".join(facts)


def title(chart: Chart) -> str:
    return chart.title or chart.shop.name or "Schedule"


def chart_picture(chart: Chart, size: QSize | None) -> Picture:
    check_drawable(chart)
    if size is None:
        size = natural_size(chart)
    elif size != size.expandedTo(LEAST_SIZE).boundedTo(QSize(LARGEST_SIDE, LARGEST_SIDE)):
        raise InputError(
            f"Chart size: {size.width()} by {size.height()} pixels is not between "
            f"{LEAST_SIZE.width()} by {LEAST_SIZE.height()} and {LARGEST_SIDE:,} a side."
        )
    return Picture(title(chart), _subtitle(chart), size, partial(paint_picture, chart, size))


def figure(drawing: Drawing, chart: Chart) -> Picture:
    """Another view under the chart's title: twice as sharp as the screen, where that is not too large."""
    heading, facts = f"{title(chart)}: {drawing.heading.lower()}", _subtitle(chart, lanes=False)
    faces = Lettering()
    texts = min(faces.title.width(heading), _LONGEST_TITLE), faces.normal.width(facts)
    width = math.ceil(max(drawing.size.width(), faces.small.width(drawing.explanation), *texts))
    page = QSizeF(width + 2 * (MARGIN + _INDENT), HEADING + drawing.size.height() + _FOOT + 2 * MARGIN)
    largest = math.sqrt(_MOST_PIXELS / page.width() / page.height())
    scale = min(2, largest, LARGEST_SIDE / max(page.width(), page.height()))

    def paint(painter: QPainter, vector: bool) -> None:
        ink = headed_page(painter, faces, page, scale, heading, facts)
        painter.translate(_INDENT, 0)
        ink.write(drawing.explanation, 0, drawing.size.height() + _FOOT - 8, faces.small, LIGHT.muted)
        drawing.paint(painter, LIGHT)

    return Picture(heading, facts, (page * scale).toSize(), paint)


def paint_picture(
    chart: Chart, size: QSize, painter: QPainter, vector: bool, part: Part | None = None
) -> bool:
    """Lettering shrinks to give many lanes room, as far as it stays legible. Then the lanes are squeezed.

    Returns whether there was room for the key.
    """
    faces = Lettering()
    least = min(size.width() / _LEAST_ROOM.width(), size.height() / _LEAST_ROOM.height(), 1)
    fitting = size.width() / _logical_width(chart), size.height() / _height(chart, faces, LEAST_LANE + 3)
    scale = size.width() / WIDTH if part else max(min(fitting), least)
    part = part or Part(chart.extent, range(chart.lanes.count), "")
    page, schedule, lanes = QSizeF(size) / scale, chart.schedule, part.lanes
    painter.save()
    ink = headed_page(painter, faces, page, scale, title(chart), _subtitle(chart), part.name)
    width, height = page.width() - 2 * MARGIN, page.height() - 2 * MARGIN - HEADING
    shown = (schedule.end > part.extent[0]) & (schedule.start < part.extent[1])
    placed = _legend(chart, faces, page.width(), np.flatnonzero(shown & np.isin(chart.lane, lanes)))
    trimmings = trimmings_height(chart, part.extent)
    keyed = legend.legend_height(placed) <= max(
        page.height() / 4, height - trimmings - len(lanes) * _KEYED_LANE
    )
    if not keyed:
        placed = legend.wrap(faces, width, legend.entries(chart))
    height = min(height - legend.legend_height(placed), trimmings + len(lanes) * _TALLEST_LANE)
    frame = lay_out(chart, faces, QSizeF(width, height), part.extent, on_screen=False)
    lane_height = frame.lane_height * chart.lanes.count / len(lanes)
    frame = replace(
        frame, density=4 if vector else scale, lane_height=lane_height, scroll=lanes.start * lane_height
    )
    paint_chart(ink, frame, Focus())
    legend.paint_legend(ink, placed, frame.legend_top + 8)
    painter.restore()
    return keyed


def headed_page(
    painter: QPainter, faces: Lettering, page: QSizeF, scale: float, heading: str, facts: str, note: str = ""
) -> Ink:
    """Writes a title, a line below it and a note beside it, and leaves the painter beneath them."""
    painter.scale(scale, scale)
    ink, right = Ink(painter, LIGHT, faces), page.width() - 2 * MARGIN - _INDENT
    ink.box(0, 0, page.width(), page.height(), LIGHT.base)
    painter.translate(MARGIN, MARGIN)
    noted = ink.write(note, right, 14, faces.normal, LIGHT.muted, "right")
    ink.write(heading, _INDENT, 12, faces.title, LIGHT.text, room=right - _INDENT - noted - 20 * bool(noted))
    ink.write(facts, _INDENT, 37, faces.normal, LIGHT.muted, room=right - _INDENT)
    painter.translate(0, HEADING)
    return ink
