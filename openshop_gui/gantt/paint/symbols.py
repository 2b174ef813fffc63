"""The small signs that chart and legend share. Each has a shape of its own, so none relies on colour."""

from PySide6.QtCore import QRectF

from openshop_gui.gantt.paint.ink import Colour, Ink
from openshop_gui.widgets.theme import ink_on

BADGE = 13


def block_colour(ink: Ink, is_job: bool) -> str:
    return ink.theme.job_block if is_job else ink.theme.text


def badge_width(ink: Ink, number: int) -> float:
    return max(BADGE, ink.faces.badge.width(str(number)) + 5)


def paint_badge(ink: Ink, x: float, y: float, number: int, is_job: bool) -> None:
    """A block's number: square and filled for a machine block, round and hollow for a job block."""
    colour, base, width = block_colour(ink, is_job), ink.theme.base, badge_width(ink, number)
    area = QRectF(x - width / 2, y - BADGE / 2, width, BADGE)
    if is_job:
        ink.rounded(area, BADGE / 2, base, colour, 1.4)
    else:
        ink.rounded(area.adjusted(-0.5, -0.5, 0.5, 0.5), 2, colour, base)
    ink.write(str(number), x, y, ink.faces.badge, colour if is_job else base, "centre")


def paint_release(ink: Ink, x: float, y: float, fill: Colour) -> None:
    """An arrowhead that ends at `x`."""
    ink.polygon(((x - 7, y - 4.5), (x, y), (x - 7, y + 4.5)), fill, ink.theme.text, 1)


def paint_due(ink: Ink, x: float, y: float, fill: Colour, *, missed: bool = False) -> None:
    corners = ((x - 5, y), (x, y - 5), (x + 5, y), (x, y + 5))
    ink.polygon(corners, fill, ink.theme.error if missed else ink.theme.text, 2 if missed else 1)


def paint_pin(ink: Ink, x: float, y: float) -> None:
    """A map pin whose head is there."""
    ink.polygon(((x - 2.6, y + 1.6), (x + 2.6, y + 1.6), (x, y + 8)), ink.theme.text, ink.theme.base, 0.8)
    ink.rounded(QRectF(x - 3.5, y - 3.5, 7, 7), 3.5, ink.theme.text, ink.theme.base)


def paint_late(ink: Ink, x: float, y: float) -> None:
    red = ink.theme.error
    ink.rounded(QRectF(x - 5, y - 5, 10, 10), 5, red, red)
    ink.write("!", x, y, ink.faces.badge, ink_on(red), "centre")
