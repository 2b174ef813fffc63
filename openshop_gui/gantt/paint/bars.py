"""The operations' bars: their colours, outlines and labels."""

from functools import cache

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QBrush, QColor

from openshop_gui.gantt.layout.boxes import Boxes, grown
from openshop_gui.gantt.layout.chart import Chart, Focus, Ops
from openshop_gui.gantt.layout.frame import LEAST_LANE, ChartFrame
from openshop_gui.gantt.layout.labels import TURNED, BarLabels
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.widgets.theme import JOB_COLOURS, Theme, fade, ink_on

OUTLINE = 2
_MOST_ROUNDED = 500  # rounded corners take ten times as long, and cannot be seen on thin bars


@cache
def _fills(theme: Theme, faded: bool) -> tuple[QBrush, ...]:
    return tuple(QBrush(fade(colour, theme) if faded else QColor(colour)) for colour in JOB_COLOURS)


@cache
def _label_inks(theme: Theme, faded: bool) -> NDArray[np.uint32]:
    return np.array([ink_on(fill.color()).rgb() for fill in _fills(theme, faded)], np.uint32)


def corner_radius(frame: ChartFrame, visible: Ops) -> float:
    return 3 if len(visible) <= _MOST_ROUNDED and frame.roomy else 0


def lit_ops(chart: Chart, focus: Focus) -> NDArray[np.bool_]:
    """Per operation: whether it has its full colour. The others step back."""
    # A planner reads every bar, and has the outline to tell the path by.
    if (not chart.options.critical_path or chart.terms.for_planner) and focus.job < 0:
        return np.ones(chart.shop.operation_count, np.bool_)
    lit = chart.schedule.job == focus.job
    lit[focus.chain] = lit[chart.moved] = lit[chart.others_shown] = True
    if chart.options.critical_path:
        lit[chart.path] = True
    return lit


def uncovered(frame: ChartFrame, ops: Ops) -> Ops:
    """Of several bars that begin in the same pixel, only the last can be seen."""
    chart, start = frame.chart, frame.chart.schedule.start
    if chart.typical_work * frame.scale * frame.density >= 1.5:
        return ops
    following = chart.following[ops]
    return ops[(following < 0) | (frame.x(start[following]) > frame.x(start[ops]))]


def paint_outlines(ink: Ink, frame: ChartFrame, focus: Focus, radius: float) -> None:
    chart, theme = frame.chart, ink.theme
    width = OUTLINE if frame.lane_height >= LEAST_LANE else 1
    outer = width + 2 if chart.options.critical_path else 2
    _paint_outline(ink, frame, focus.chain, theme.accent, outer, radius)
    if chart.options.critical_path:
        _paint_outline(ink, frame, chart.others_shown, theme.muted, width, radius)
        _paint_outline(ink, frame, chart.path, theme.text, width, radius)


def paint_moved(ink: Ink, frame: ChartFrame, radius: float) -> None:
    """Lifted above their neighbours, each in a ring."""
    moved = frame.chart.moved
    _paint_outline(ink, frame, moved, ink.theme.extra, 5 if frame.roomy else 3, radius)
    _paint_outline(ink, frame, moved, ink.theme.base, 2 if frame.roomy else 1, radius)
    paint_bars(ink, frame, frame.visible(moved), radius)


def _paint_outline(ink: Ink, frame: ChartFrame, ops: Ops, colour: str, width: float, radius: float) -> None:
    """An outline is a larger box beneath the bar."""
    if len(ops):
        ink.fill(grown(frame.bars(frame.visible(ops)), width), colour, radius and radius + width)


def paint_bars(ink: Ink, frame: ChartFrame, ops: Ops, radius: float, *, faded: bool = False) -> None:
    fill_by_job(ink, frame.bars(ops), frame.chart.colours[frame.chart.schedule.job[ops]], radius, faded=faded)


def fill_by_job(ink: Ink, bars: Boxes, colours: Ops, radius: float = 0, *, faded: bool = False) -> None:
    """One call for each colour."""
    shade = (colours % len(JOB_COLOURS)).astype(np.uint8)
    ordered = bars.take(np.argsort(shade, kind="stable"), axis=0)
    ink.fill_runs(ordered, zip(_fills(ink.theme, faded), np.bincount(shade).tolist(), strict=False), radius)


def paint_labels(ink: Ink, frame: ChartFrame, labels: BarLabels, lit: NDArray[np.bool_]) -> None:
    shade = frame.chart.colours[frame.chart.schedule.job[labels.ops]] % len(JOB_COLOURS)
    bright, faded = (_label_inks(ink.theme, fading)[shade] for fading in (False, True))
    colours = np.where(lit[labels.ops], bright, faded)
    glyphs, draw = [text.glyphs for text in labels.texts], ink.painter.drawStaticText
    for manner in np.unique(labels.manner).tolist():
        ink.painter.save()
        ink.painter.setFont(labels.faces[manner].font)
        ink.painter.rotate(-90 * (manner == TURNED))
        places = (-labels.y, labels.x) if manner == TURNED else (labels.x, labels.y)
        for colour in np.unique(colours).tolist():
            ink.painter.setPen(QColor.fromRgb(colour))
            these = (colours == colour) & (labels.manner == manner)
            for x, y, index in zip(
                *(column[these].tolist() for column in (*places, labels.choice)), strict=True
            ):
                draw(x, y, glyphs[index])
        ink.painter.restore()
