"""The chart on paper: on as many pages as it takes for its bars to say whose they are."""

import math
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QSizeF
from PySide6.QtGui import QPagedPaintDevice, QPainter

from openshop_gui.gantt.export.paper import painting, turn_page
from openshop_gui.gantt.export.picture import (
    HEADING,
    MARGIN,
    WIDTH,
    Part,
    check_drawable,
    headed_page,
    needed_width,
    paint_picture,
    title,
)
from openshop_gui.gantt.layout.chart import Chart
from openshop_gui.gantt.layout.frame import LEAST_LANE, trimmings_height
from openshop_gui.gantt.layout.lettering import Lettering
from openshop_gui.gantt.paint import legend

_MOST_PAGES = 48
_PLANNERS_LANE = 21
_LEGEND = 3 * legend.LINE


def parts_of(chart: Chart, page: QSizeF) -> list[Part]:
    """From left to right, and each stretch of time from top to bottom. `page` is in logical pixels."""
    room = page.height() - 2 * MARGIN - HEADING - trimmings_height(chart) - _LEGEND
    fitting = max(int(room // (_PLANNERS_LANE if chart.terms.for_planner else LEAST_LANE)), 1)
    down = min(math.ceil(chart.lanes.count / fitting), _MOST_PAGES)
    across = min(math.ceil(needed_width(chart) / WIDTH), max(_MOST_PAGES // down, 1))
    rows = list(pairwise(np.linspace(0, chart.lanes.count, down + 1).round().astype(int).tolist()))
    pieces = [(extent, range(*row)) for extent in pairwise(_cuts(chart, across)) for row in rows]
    if len(pieces) == 1:
        return [Part(*pieces[0], "")]
    return [Part(*piece, f"Page {number} of {len(pieces)}") for number, piece in enumerate(pieces, 1)]


def _cuts(chart: Chart, pieces: int) -> list[float]:
    """Evenly spread, but in a night where one is near."""
    folding = chart.folding
    cuts = np.linspace(folding.place(chart.extent[0]), folding.place(chart.extent[1]), pieces + 1)
    mornings, reach = folding.place(chart.nights[1]), (cuts[1] - cuts[0]) / 4
    for at in range(1, pieces if len(mornings) else 0):
        nearest = mornings[np.abs(mornings - cuts[at]).argmin()]
        cuts[at] = nearest if abs(nearest - cuts[at]) <= reach else cuts[at]
    return folding.time(cuts).tolist()


def print_chart(chart: Chart, printer: QPagedPaintDevice) -> None:
    check_drawable(chart)
    page = QSizeF(WIDTH, WIDTH * printer.height() / printer.width())
    with painting(printer, printer.width() / WIDTH) as painter:
        keyed = True
        for number, part in enumerate(parts_of(chart, page)):
            turn_page(printer, number)
            keyed &= paint_picture(chart, page.toSize(), painter, vector=True, part=part)
        if not keyed:
            _print_key(painter, printer, chart, page)


def _print_key(painter: QPainter, printer: QPagedPaintDevice, chart: Chart, page: QSizeF) -> None:
    faces = Lettering()
    placed = legend.wrap(faces, WIDTH - 2 * MARGIN, legend.key_entries(chart, chart.schedule.order))
    lines = max(int((page.height() - 2 * MARGIN - HEADING) // legend.LINE), 1)
    for first in range(0, placed[-1].line + 1 if placed else 0, lines):
        turn_page(printer, 1)
        painter.save()
        ink = headed_page(painter, faces, page, 1, title(chart), "Key")
        here = [one for one in placed if first <= one.line < first + lines]
        legend.paint_legend(ink, here, -first * legend.LINE)
        painter.restore()
