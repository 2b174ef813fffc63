"""The moves that a watched search weighs next: a bow between each two bars that would change places."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.gantt.paint.ink import Ink
from solver.search.moment import Arc, Candidate

_MOST_BOWS = 40
_INSET, _BULGE = 15, 14  # from the end of a bar to that of a bow, and how far a bow bends


class BowStyle(NamedTuple):
    name: str
    role: str  # of the theme
    width: float
    line: Qt.PenStyle = Qt.PenStyle.SolidLine


# Each is drawn over those before it.
TABU, WEIGHED, NEXT = STYLES = (
    BowStyle("Tabu move", "error", 1.5, Qt.PenStyle.DotLine),
    BowStyle("Move weighed", "accent", 1.5),
    BowStyle("Next move", "good", 3.5),
)


def style_of(move: Candidate) -> BowStyle:
    return NEXT if move.taken else TABU if move.barred else WEIGHED


def paint_candidates(ink: Ink, frame: ChartFrame, moves: tuple[Candidate, ...]) -> None:
    """Only the next move has all its arcs drawn. Moves that begin with the same arc share a bow, and of
    a large sample only the best have one.
    """
    styles: dict[Arc, BowStyle] = {}
    for move in sorted(moves, key=lambda move: (STYLES.index(style_of(move)), -move.value)):
        for arc in move.arcs if move.taken else move.arcs[:1]:
            styles.pop(arc, None)
            styles[arc] = style_of(move)
    for arc, style in list(styles.items())[-_MOST_BOWS:]:
        ops = sorted(arc, key=frame.chart.schedule.start.__getitem__)
        if (frame.chart.lane[ops] >= 0).all():
            paint_bow(ink, *_ends(*map(frame.bar, ops)), style)


def _ends(earlier: QRectF, later: QRectF) -> tuple[QPointF, QPointF]:
    """On the lower edges of bars in one lane, where no block has its bracket, or else on the facing ones."""
    start = earlier.top() if later.top() < earlier.top() else earlier.bottom()
    end = later.top() if later.top() > earlier.top() else later.bottom()
    return (
        QPointF(earlier.right() - min(_INSET, earlier.width() / 2), start),
        QPointF(later.left() + min(_INSET, later.width() / 2), end),
    )


def paint_bow(ink: Ink, start: QPointF, end: QPointF, style: BowStyle, bulge: float = _BULGE) -> None:
    bow, level = QPainterPath(start), start.y() == end.y()
    bow.quadTo((start + end) / 2 + (QPointF(0, bulge) if level else QPointF(2 * bulge, 0)), end)
    colour = QColor(getattr(ink.theme, style.role))
    ink.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    ink.painter.strokePath(bow, QPen(QColor(ink.theme.base), style.width + 2))
    ink.painter.strokePath(bow, QPen(colour, style.width, style.line))
    radius = style.width / 2 + 2
    for point in (start, end):
        dot = QRectF(point.x() - radius, point.y() - radius, 2 * radius, 2 * radius)
        ink.rounded(dot, radius, colour, ink.theme.base)
