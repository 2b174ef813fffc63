"""The operations' bars: their colours, outlines and labels."""

from functools import cache

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QBrush, QColor

from openshop_gui.gantt.layout.boxes import Boxes, grown
from openshop_gui.gantt.layout.chart import Focus, Ops
from openshop_gui.gantt.layout.frame import LEAST_LANE, ChartFrame
from openshop_gui.gantt.layout.lettering import Face
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.theme import JOB_COLOURS, Theme, blend, fade, ink_on

OUTLINE = 2
_MOST_ROUNDED = 500  # rounded corners take ten times as long, and cannot be seen on thin bars
_LEAST_LABEL_HEIGHT = 9
_LABEL_PADDING = 3
_LEAST_CUT_LABEL = 30


@cache
def _fills(theme: Theme, faded: bool) -> tuple[QBrush, ...]:
    return tuple(QBrush(fade(colour, theme) if faded else QColor(colour)) for colour in JOB_COLOURS)


@cache
def _label_inks(theme: Theme, faded: bool) -> NDArray[np.uint32]:
    if faded:
        return np.full(
            len(JOB_COLOURS), blend(theme.text, theme.base, 0.2 if theme.dark else 0.27).rgb(), np.uint32
        )
    return np.array([ink_on(colour).rgb() for colour in JOB_COLOURS], np.uint32)


def paint_faded_bars(ink: Ink, frame: ChartFrame, focus: Focus) -> tuple[Ops, float]:
    """Paints the bars that step back. Returns the visible ones that are left, and the radius of corners."""
    chart, ops = frame.chart, frame.visible()
    radius = 3 if len(ops) <= _MOST_ROUNDED and frame.roomy else 0
    if not chart.options.critical_path and focus.job < 0:
        return _uncovered(frame, ops), radius
    lit = chart.schedule.job == focus.job
    lit[focus.chain] = lit[focus.moved] = True
    if chart.options.critical_path:
        lit[chart.path] = True
    paint_bars(ink, frame, _uncovered(frame, ops[~lit[ops]]), radius, faded=True)
    return ops[lit[ops]], radius


def _uncovered(frame: ChartFrame, ops: Ops) -> Ops:
    """Of several bars that begin in the same pixel, only the last can be seen."""
    chart, start = frame.chart, frame.chart.schedule.start
    if chart.typical_duration * frame.scale * frame.density >= 1.5:
        return ops
    following = chart.following[ops]
    return ops[(following < 0) | (frame.x(start[following]) > frame.x(start[ops]))]


def paint_outlines(ink: Ink, frame: ChartFrame, focus: Focus, radius: float) -> None:
    chart, theme = frame.chart, ink.theme
    width = OUTLINE if frame.lane_height >= LEAST_LANE else 1
    outer = width + 2 if chart.options.critical_path else 2
    _paint_outline(ink, frame, focus.chain, theme.accent, outer, radius)
    if chart.options.critical_path:
        _paint_outline(ink, frame, chart.path, theme.text, width, radius)


def paint_moved(ink: Ink, frame: ChartFrame, moved: Ops, radius: float) -> None:
    """Lifted above their neighbours, each in a ring."""
    _paint_outline(ink, frame, moved, ink.theme.extra, 5 if frame.roomy else 3, radius)
    _paint_outline(ink, frame, moved, ink.theme.base, 2 if frame.roomy else 1, radius)
    paint_bars(ink, frame, frame.visible(moved), radius)


def _paint_outline(ink: Ink, frame: ChartFrame, ops: Ops, colour: str, width: float, radius: float) -> None:
    """An outline is a larger box beneath the bar."""
    if len(ops):
        ink.fill(grown(frame.bars(frame.visible(ops)), width), colour, radius and radius + width)


def paint_bars(ink: Ink, frame: ChartFrame, ops: Ops, radius: float, *, faded: bool = False) -> None:
    bars = frame.bars(ops)
    shade = fill_by_job(ink, bars, frame.chart.schedule.job[ops], radius, faded=faded)
    if len(ops) and bars[0, 3] >= _LEAST_LABEL_HEIGHT:
        _paint_labels(ink, frame, frame.chart.label[ops], bars, _label_inks(ink.theme, faded)[shade])


def fill_by_job(
    ink: Ink, bars: Boxes, jobs: Ops, radius: float = 0, *, faded: bool = False
) -> NDArray[np.uint8]:
    """One call for each colour. Returns each bar's place in the palette."""
    shade = (jobs % len(JOB_COLOURS)).astype(np.uint8)
    ordered = bars.take(np.argsort(shade, kind="stable"), axis=0)
    ink.fill_runs(ordered, zip(_fills(ink.theme, faded), np.bincount(shade).tolist(), strict=False), radius)
    return shade


def _writes_in_full(frame: ChartFrame, face: Face) -> bool:
    """Where most bars have room only for `7`, a `Job 7` on the others is clutter."""
    return (
        frame.chart.typical_duration * frame.scale
        >= face.width(frame.chart.lanes.labels[-1]) + 4 * _LABEL_PADDING
    )


def _paint_labels(ink: Ink, frame: ChartFrame, label: Ops, bars: Boxes, colours: NDArray[np.uint32]) -> None:
    """The whole name where it fits, else the short one, else as much of that as is worth reading."""
    lanes, face = frame.chart.lanes, ink.faces.for_height(bars[0, 3])
    left, right = np.maximum(bars[:, 0], frame.left), np.minimum(bars[:, 0] + bars[:, 2], frame.right)
    room = right - left - _LABEL_PADDING
    wide = np.flatnonzero(room >= face.width("1"))
    if not len(wide):
        return
    used, which = np.unique(label[wide], return_inverse=True)
    texts = [
        face.text(names[index]) for names in (lanes.labels, lanes.short_labels) for index in used.tolist()
    ]
    widths = np.array([text.width for text in texts])
    room = room[wide]
    in_full = (widths[which] + _LABEL_PADDING <= room) & _writes_in_full(frame, face)
    choice = np.where(in_full, which, which + len(used))
    width = widths[choice]
    for cut in np.flatnonzero((width > room) & (room >= _LEAST_CUT_LABEL)).tolist():
        texts.append(face.beginning(lanes.short_labels[label[wide[cut]]], room[cut] - _LABEL_PADDING))
        choice[cut], width[cut] = len(texts) - 1, texts[-1].width
    x = np.rint((left[wide] + right[wide] - width) / 2).astype(np.int64)
    middles = np.array([text.middle for text in texts])
    y = np.rint(bars[wide, 1] + bars[0, 3] / 2 - middles[choice]).astype(np.int64)
    glyphs, draw, colours = [text.glyphs for text in texts], ink.painter.drawStaticText, colours[wide]
    ink.painter.setFont(face.font)
    for colour in np.unique(colours).tolist():
        ink.painter.setPen(QColor.fromRgb(colour))
        these = (colours == colour) & (width <= room)
        for at_x, at_y, index in zip(
            x[these].tolist(), y[these].tolist(), choice[these].tolist(), strict=True
        ):
            draw(at_x, at_y, glyphs[index])
