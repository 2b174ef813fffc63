"""The whole chart as a picture of a chosen size, with its title and legend, in the light theme."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QSize, QSizeF
from PySide6.QtGui import QPainter

from openshop_gui.gantt.layout.chart import Chart, Focus
from openshop_gui.gantt.layout.frame import LEAST_LANE, lay_out, trimmings_height
from openshop_gui.gantt.layout.lettering import Lettering
from openshop_gui.gantt.paint import legend
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.gantt.paint.painter import paint_chart
from openshop_gui.theme import LIGHT
from openshop_gui.views import wording
from solver.model.numbers import count_of
from solver.model.objective import Objective

LEAST_SIZE, LARGEST_SIDE = QSize(480, 270), 12_000
_WIDTH = 1200  # in logical pixels: a larger picture has larger lettering, not more of it
_LEAST_ROOM = QSize(800, 360)
MARGIN, HEADING = 16, 56
_TALLEST_LANE = 96


class Picture(NamedTuple):
    """What goes into a file. `paint` fills `size` pixels, and is told whether it draws vectors."""

    title: str
    description: str
    size: QSize
    paint: Callable[[QPainter, bool], None]


def _legend(chart: Chart, faces: Lettering, width: float) -> list[legend.Placed]:
    return legend.wrap([legend.entries(chart), legend.job_entries(chart)], faces, width - 2 * MARGIN)


def _height(chart: Chart, faces: Lettering, lane_height: float) -> float:
    rest = trimmings_height(chart) + legend.legend_height(_legend(chart, faces, _WIDTH))
    return 2 * MARGIN + HEADING + rest + chart.lanes.count * lane_height


def natural_size(chart: Chart) -> QSize:
    """In pixels: sharp in print, and as tall as the lanes need."""
    lane_height = min(max(560 // chart.lanes.count, 20), 56)
    return QSize(2 * _WIDTH, min(2 * math.ceil(_height(chart, Lettering(), lane_height)), LARGEST_SIDE))


def subtitle(chart: Chart, *, lanes: bool = True) -> str:
    shop, schedule = chart.shop, chart.schedule
    facts = [wording.value_text(schedule, chart.goal)]
    if chart.lower_bound is not None and chart.goal == chart.objective:
        optimal = schedule.value(chart.goal) == chart.lower_bound
        facts.append("Optimal" if optimal else f"Lower bound {chart.shop.clock.span(chart.lower_bound)}")
    if chart.goal != Objective.MAKESPAN or shop.start_time:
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


def paint_picture(painter: QPainter, chart: Chart, size: QSize, *, vector: bool) -> None:
    """Lettering shrinks to give many lanes room, as far as it stays legible. Then the lanes are squeezed."""
    faces = Lettering()
    least = min(size.width() / _LEAST_ROOM.width(), size.height() / _LEAST_ROOM.height(), 1)
    scale = max(min(size.width() / _WIDTH, size.height() / _height(chart, faces, LEAST_LANE + 3)), least)
    page = QSizeF(size) / scale
    painter.save()
    painter.scale(scale, scale)
    ink = Ink(painter, LIGHT, faces)
    ink.box(0, 0, page.width(), page.height(), LIGHT.base)
    painter.translate(MARGIN, MARGIN)
    width = page.width() - 2 * MARGIN
    ink.write(title(chart), 10, 12, faces.title, LIGHT.text, room=width - 20)
    ink.write(subtitle(chart), 10, 37, faces.normal, LIGHT.muted, room=width - 20)
    painter.translate(0, HEADING)
    placed = _legend(chart, faces, page.width())
    if legend.legend_height(placed) > page.height() / 4:
        placed = legend.wrap([legend.entries(chart)], faces, width)
    height = page.height() - 2 * MARGIN - HEADING - legend.legend_height(placed)
    height = min(height, trimmings_height(chart) + chart.lanes.count * _TALLEST_LANE)
    frame = lay_out(chart, faces, QSizeF(width, height), chart.extent, on_screen=False)
    frame = replace(frame, density=4 if vector else scale)
    paint_chart(ink, frame, Focus())
    legend.paint_legend(ink, placed, frame.legend_top + 8)
    painter.restore()
