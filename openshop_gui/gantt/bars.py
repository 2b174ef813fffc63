"""The operations' bars: their colours, outlines and labels."""

from functools import cache

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor

from openshop_gui.gantt.chart import Focus, Ops
from openshop_gui.gantt.frame import Frame
from openshop_gui.gantt.ink import Boxes, Ink, grown
from openshop_gui.theme import JOB_COLOURS, Theme, blend, ink_on

_MOST_ROUNDED = 500  # rounded corners take ten times as long, and cannot be seen on thin bars
_MOST_UNSORTED = 20_000
_LEAST_LABEL_HEIGHT = 9
_LABEL_PADDING = 3
_LEAST_CUT_LABEL = 30


@cache
def _fills(theme: Theme, faded: bool) -> tuple[QColor, ...]:
    share = (0.66 if theme.dark else 0.7) if faded else 0
    return tuple(blend(colour, theme.base, share) for colour in JOB_COLOURS)


@cache
def _label_inks(theme: Theme, faded: bool) -> NDArray[np.uint32]:
    if faded:
        return np.full(len(JOB_COLOURS), blend(theme.text, theme.base, 0.22).rgb(), np.uint32)
    return np.array([ink_on(colour).rgb() for colour in JOB_COLOURS], np.uint32)


def outline_width(frame: Frame) -> float:
    return 2 if frame.row_height >= 18 else 1


def paint_faded_bars(ink: Ink, frame: Frame, focus: Focus) -> tuple[Ops, float]:
    """Paints the bars that step back. Returns the visible ones that are left, and the radius of corners."""
    chart, ops = frame.chart, frame.visible()
    radius = 3 if len(ops) <= _MOST_ROUNDED and frame.row_height >= 18 else 0
    if not chart.options.critical_path and focus.job < 0:
        return ops, radius
    lit = chart.shop.ticks.job == focus.job
    lit[focus.chain] = lit[focus.moved] = True
    if chart.options.critical_path:
        lit[chart.path] = True
    paint_bars(ink, frame, ops[~lit[ops]], radius, faded=True)
    return ops[lit[ops]], radius


def paint_outlines(ink: Ink, frame: Frame, focus: Focus, radius: float) -> None:
    """An outline is a larger box beneath the bar."""
    chart, theme, width = frame.chart, ink.theme, outline_width(frame)
    outer = width + 2 if chart.options.critical_path else 2
    layers = [(focus.chain, theme.accent, outer), (focus.moved, theme.extra, width + 3)]
    if chart.options.critical_path:
        layers.append((chart.path, theme.text, width))
    for ops, colour, margin in layers:
        if len(ops):
            ink.fill(grown(frame.bars(frame.visible(ops)), margin), colour, radius and radius + margin)


def paint_bars(ink: Ink, frame: Frame, ops: Ops, radius: float, *, faded: bool = False) -> None:
    schedule = frame.chart.schedule
    if len(ops) > _MOST_UNSORTED:
        # Many bars share each pixel then: the one that reaches its edge stands for them all.
        ops = ops[frame.x(schedule.end[ops]) > frame.x(schedule.placement.start[ops])]
    bars = frame.bars(ops)
    shade = fill_by_job(ink, bars, frame.chart.shop.ticks.job[ops], radius, faded=faded)
    if len(ops) and bars[0, 3] >= _LEAST_LABEL_HEIGHT:
        _paint_labels(ink, frame, frame.chart.label[ops], bars, _label_inks(ink.theme, faded)[shade])


def fill_by_job(
    ink: Ink, bars: Boxes, jobs: Ops, radius: float = 0, *, faded: bool = False
) -> NDArray[np.uint8]:
    """One call for each colour. Returns each bar's place in the palette."""
    shade = (jobs % len(JOB_COLOURS)).astype(np.uint8)
    ordered = bars.take(np.argsort(shade, kind="stable"), axis=0)
    ends = np.cumsum(np.bincount(shade, minlength=len(JOB_COLOURS))).tolist()
    for colour, first, past in zip(_fills(ink.theme, faded), [0, *ends], ends, strict=False):
        ink.fill(ordered[first:past], colour, radius)
    return shade


def _paint_labels(ink: Ink, frame: Frame, label: Ops, bars: Boxes, colours: NDArray[np.uint32]) -> None:
    """The whole name where it fits, else the short one, else as much of that as is worth reading."""
    rows, face = frame.chart.rows, ink.faces.for_height(bars[0, 3])
    left, right = np.maximum(bars[:, 0], frame.left), np.minimum(bars[:, 0] + bars[:, 2], frame.right)
    room = right - left - _LABEL_PADDING
    wide = np.flatnonzero(room >= face.width("1"))
    used, which = np.unique(label[wide], return_inverse=True)
    texts = [face.text(names[index]) for names in (rows.labels, rows.short_labels) for index in used.tolist()]
    widths = np.array([text.width for text in texts])
    room = room[wide]
    choice = np.where(widths[which] + _LABEL_PADDING <= room, which, which + len(used))
    width = widths[choice]
    for cut in np.flatnonzero((width > room) & (room >= _LEAST_CUT_LABEL)).tolist():
        texts.append(face.text(rows.short_labels[label[wide[cut]]], room[cut] - _LABEL_PADDING))
        choice[cut], width[cut] = len(texts) - 1, texts[-1].width
    x = np.rint((left[wide] + right[wide] - width) / 2).astype(np.int64)
    y = np.rint(bars[wide, 1] + bars[0, 3] / 2 - face.middle).astype(np.int64)
    glyphs, draw, colours = [text.glyphs for text in texts], ink.painter.drawStaticText, colours[wide]
    ink.painter.setFont(face.font)
    for colour in np.unique(colours).tolist():
        ink.painter.setPen(QColor.fromRgb(colour))
        these = (colours == colour) & (width <= room)
        for at_x, at_y, index in zip(
            x[these].tolist(), y[these].tolist(), choice[these].tolist(), strict=True
        ):
            draw(at_x, at_y, glyphs[index])
