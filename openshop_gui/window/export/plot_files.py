"""A plot as a picture, as it is shown, and the figures behind it as CSV."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import pyqtgraph as pg
from PySide6.QtCore import QPoint, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter

from openshop_gui.gantt.export.files import export_picture
from openshop_gui.gantt.export.picture import Picture
from openshop_gui.solving.plot.canvas import Plot
from openshop_gui.solving.plot.legend import SAMPLE_SIZE, paint_sample
from openshop_gui.widgets import theme
from solver import Progress, Result
from solver.formats.files.page_writer import Cell, csv_bytes

_PLOT_SIZE = QSize(820, 420)
_SCALE = 2
_MARGIN = 12
_HEADINGS = ("run", "curve", "iteration", "seconds", "value", "found_by")


def plot_csv(runs: Sequence[tuple[str, Progress | Result]]) -> bytes:
    return csv_bytes([_HEADINGS, *((name, *row) for name, run in runs for row in _rows(run))])


def _rows(run: Progress | Result) -> Iterator[tuple[Cell, ...]]:
    trace = run.trace
    for curve, points in (("best", trace.improvements), ("lower bound", trace.bounds), ("", trace.events)):
        for iteration, seconds, value, label in points.tolist():
            yield curve or label, iteration, round(seconds, 6), round(value, 6), label if curve else None
    for curve, field in (("current low", "low"), ("current high", "high"), ("second curve", "extra")):
        for iteration, seconds, value in trace.envelope[["iteration", "seconds", field]].tolist():
            if math.isfinite(value):
                yield curve, iteration, round(seconds, 6), round(value, 6), None


def export_plot(shown: Plot, title: str, path: Path) -> None:
    """Drawn anew at a size for a page, with the axis, the zoom and the curves that are on view."""
    plot = shown.twin(_PLOT_SIZE)
    metrics = plot.fontMetrics()
    line = metrics.height() + 4
    names = max((metrics.horizontalAdvance(one.name) for one in plot.visible_series), default=0)
    size = QSize(
        _PLOT_SIZE.width() + SAMPLE_SIZE.width() + names + 4 * _MARGIN,
        max(_PLOT_SIZE.height(), line * len(plot.visible_series)) + 2 * line + 2 * _MARGIN,
    )
    try:
        picture = Picture(
            title, "", size * _SCALE, lambda painter, _: _paint(painter, plot, title, size, line)
        )
        export_picture(picture, path)
    finally:
        plot.deleteLater()


def _paint(painter: QPainter, plot: Plot, title: str, size: QSize, line: int) -> None:
    colours = theme.current()
    painter.scale(_SCALE, _SCALE)
    painter.fillRect(QRect(QPoint(), size), QColor(colours.base))
    area = QRectF(_MARGIN, _MARGIN + line, _PLOT_SIZE.width(), _PLOT_SIZE.height())
    for item in plot.scene().items():
        if isinstance(item, pg.ScatterPlotItem):
            item.setExportMode(True, {"antialias": True})
    plot.scene().render(painter, area, QRectF(0, 0, area.width(), area.height()))
    painter.setFont(plot.font())
    painter.setPen(QColor(colours.text))
    middle = Qt.AlignmentFlag.AlignVCenter
    painter.drawText(QRectF(_MARGIN, _MARGIN, size.width() - 2 * _MARGIN, line), middle, title)
    for row, series in enumerate(plot.visible_series):
        place = QRectF(area.right() + _MARGIN, area.top() + row * line, SAMPLE_SIZE.width(), line)
        paint_sample(painter, place, series)
        painter.drawText(place.adjusted(place.width() + _MARGIN / 2, 0, size.width(), 0), middle, series.name)
    painter.setPen(QColor(colours.muted))
    beneath = QRectF(area.left(), area.bottom(), area.width(), line)
    painter.drawText(
        beneath, Qt.AlignmentFlag.AlignCenter, "Iterations" if plot.axis.measure == "iterations" else "Time"
    )
