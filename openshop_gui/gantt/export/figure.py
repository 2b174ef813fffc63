"""Another view of the schedule as a picture, under the same title as the chart and in the light theme."""

import math

from PySide6.QtCore import QSizeF
from PySide6.QtGui import QPainter

from openshop_gui.gantt.export.picture import (
    HEADING,
    INDENT,
    LARGEST_SIDE,
    MARGIN,
    Picture,
    headed_page,
    subtitle,
    title,
)
from openshop_gui.gantt.layout.chart import Chart
from openshop_gui.gantt.layout.lettering import Lettering
from openshop_gui.views.drawing import Drawing
from openshop_gui.widgets.theme import LIGHT

_FOOT = 28
_LONGEST_TITLE = 900
_MOST_PIXELS = 40_000_000


def figure(drawing: Drawing, chart: Chart) -> Picture:
    """Twice as sharp as the screen, where that is not too large."""
    faces, heading, facts = (
        Lettering(),
        f"{title(chart)}: {drawing.heading.lower()}",
        subtitle(chart, lanes=False),
    )
    texts = min(faces.title.width(heading), _LONGEST_TITLE), faces.normal.width(facts)
    width = math.ceil(max(drawing.size.width(), faces.small.width(drawing.explanation), *texts))
    page = QSizeF(width + 2 * (MARGIN + INDENT), HEADING + drawing.size.height() + _FOOT + 2 * MARGIN)
    scale = min(
        2,
        LARGEST_SIDE / max(page.width(), page.height()),
        math.sqrt(_MOST_PIXELS / page.width() / page.height()),
    )

    def paint(painter: QPainter, vector: bool) -> None:
        ink = headed_page(painter, faces, page, scale, (heading, facts, ""))
        painter.translate(INDENT, 0)
        ink.write(drawing.explanation, 0, drawing.size.height() + _FOOT - 8, faces.small, LIGHT.muted)
        drawing.paint(painter, LIGHT)

    return Picture(heading, facts, (page * scale).toSize(), paint)
