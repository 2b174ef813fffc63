"""Plots of searches: one run in full, or the best values of several."""

import math
from collections.abc import Sequence
from enum import StrEnum
from functools import cache
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QPen
from PySide6.QtWidgets import QSizePolicy

from openshop_gui import theme
from openshop_gui.views.wording import seconds_text
from solver import Progress, Result
from solver.model.numbers import format_number
from solver.search.trace import EVENT_LABELS

# A mark, its colour and what it stands for.
LegendEntry = tuple[str, str, str]
Curve = tuple[NDArray[np.float64], NDArray[np.float64]]

_MOST_POINTS = 400
_MOST_MARKS = 60
_NO_PEN = QPen(Qt.PenStyle.NoPen)
_SOONEST = 1e-4
_EVENT_MARKS = (("▼", "t", "restart"), ("◆", "d", "back_jump"))


class Axis(StrEnum):
    ITERATIONS = "Iterations"
    TIME = "Time"
    LOG_TIME = "Log time"

    def of(self, iterations: Any, seconds: Any) -> NDArray[np.float64]:
        if self is Axis.LOG_TIME:
            return np.log10(np.maximum(seconds, _SOONEST))
        return np.asarray(iterations if self is Axis.ITERATIONS else seconds, np.float64)

    def at(self, points: NDArray[np.void]) -> NDArray[np.float64]:
        return self.of(points["iteration"], points["seconds"])


class _Ruler(pg.AxisItem):
    """Labels that carry their unit, so that the axis needs no title."""

    kind: Axis | None = None

    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        wanted = abs(high - low) / max(size / (24 if self.orientation != "bottom" else 75), 1) or 1
        if self.kind is Axis.LOG_TIME:
            return [(math.ceil(wanted * 0.7), 0)]
        power = 10.0 ** math.floor(math.log10(wanted))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * 1.3 >= wanted)
        return [(max(step, 1) if self.kind is Axis.ITERATIONS else step, 0)]

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        if self.kind is Axis.LOG_TIME:
            return [seconds_text(10**value) for value in values]
        if self.kind is Axis.TIME:
            unit, factor = ("ms", 1000) if spacing < 0.1 else ("s", 1)
            return [f"{format_number(round(value * factor, 6))} {unit}" for value in values]
        return [f"{value:,.0f}" if spacing >= 1 else format_number(round(value, 6)) for value in values]


class Plot(pg.PlotWidget):
    """Its items are made once and then only refilled, which keeps memory flat and redraws cheap."""

    def __init__(self) -> None:
        rulers = {side: _Ruler(side) for side in ("left", "bottom", "right")}
        super().__init__(axisItems=rulers, enableMenu=False)
        self._rulers = rulers
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumSize(160, 70)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.disableAutoRange()
        self.showGrid(y=True, alpha=0.15)
        self.getPlotItem().layout.setContentsMargins(2, 8, 10, 2)
        rulers["right"].unlinkFromView()
        self.hideAxis("right")
        self.current, self.extra, self.bound, self.best = (self._new_curve() for _ in range(4))
        self.marks: list[Any] = []
        self.overlays: list[Any] = []
        self._styles: dict[int, object] = {}

    def show_search(self, search: Progress | Result, axis: Axis, extra_name: str) -> list[LegendEntry]:
        trace, colours = search.trace, theme.current()
        end = float(axis.of(search.iterations, search.seconds))
        improvements = _thinned(trace.improvements, _MOST_POINTS)
        best = _steps(axis.at(improvements), improvements["value"], end)
        bound = _steps(axis.at(trace.bounds), trace.bounds["value"], end)
        current = _zigzag(trace.envelope, axis)
        # Where the line has become an area, it is paler, so that the others stand out against it.
        swept = theme.blend(colours.current, colours.base, 0.5).name()
        self._draw(self.current, current, swept if len(trace.envelope) > _MOST_POINTS else colours.current, 1)
        self._draw(self.best, best, colours.best, 2)
        self._draw(self.bound, bound, colours.bound, 1, Qt.PenStyle.DashLine)
        legend = [("━", colours.best, "Best"), ("╍", colours.bound, "Lower bound")]
        if len(trace.envelope):
            legend.insert(0, ("━", colours.current, "Current"))
        bands = _thinned(trace.envelope[np.isfinite(trace.envelope["extra"])], _MOST_POINTS)
        extra = axis.at(bands), bands["extra"]
        # A mean of values belongs on their axis. A temperature lies far below them, and gets its own.
        shares_axis = len(bands) == 0 or search.value <= extra[1].min()
        low, high = self._frame(axis, [best, bound, current, *([extra] if shares_axis else [])])
        self.getPlotItem().showAxis("right", not shares_axis)
        if not shares_axis:
            top = 1.05 * float(extra[1].max()) or 1
            self._rulers["right"].setRange(0, top)
            extra = extra[0], low + (high - low) * extra[1] / top
        self._draw(self.extra, extra, colours.extra, 1)
        if len(bands):
            name = extra_name.capitalize() or "Second curve"
            legend.append(("━", colours.extra, name if shares_axis else f"{name} (right)"))
        # Along the top edge, where they hide no curve.
        events = trace.events.copy()
        events["value"] = high - 0.05 * (high - low)
        return legend + self._mark(events, improvements, axis)

    def show_runs(self, results: Sequence[tuple[Result, QColor]]) -> None:
        """Each run's best value against time, with a dot where it ended."""
        axis, curves = Axis.LOG_TIME, []
        while len(self.overlays) < len(results):
            self.overlays.append(self._new_curve())
        for item in self.overlays[len(results) :]:
            item.hide()
        for item, (result, colour) in zip(self.overlays, results, strict=False):
            points = _thinned(result.trace.improvements, _MOST_POINTS)
            curves.append(_steps(axis.at(points), points["value"], float(axis.of(0, result.seconds))))
            self._draw(item, curves[-1], colour.name(), 2)
        ends = (
            axis.of(0, [result.seconds for result, _ in results]),
            np.array([result.value for result, _ in results], float),
        )
        self._scatter(0).setData(
            *ends, symbol="o", size=7, pen=_NO_PEN, brush=[_brush(colour.name()) for _, colour in results]
        )
        level = np.full(2, float(max(result.lower_bound for result, _ in results)))
        self._frame(axis, [*curves, ends, (ends[0][:1], level[:1])])
        across = np.array(self.viewRange()[0])
        self._draw(self.bound, (across, level), theme.current().bound, 1, Qt.PenStyle.DashLine)

    def _mark(
        self, events: NDArray[np.void], improvements: NDArray[np.void], axis: Axis
    ) -> list[LegendEntry]:
        """Restarts and back jumps and, where several methods work together, who found each improvement."""
        groups = [
            (
                events[events["label"] == label],
                mark,
                symbol,
                getattr(theme.current(), role),
                label.capitalize(),
            )
            for label, (mark, symbol, role) in zip(EVENT_LABELS.values(), _EVENT_MARKS, strict=True)
        ]
        finders = list(dict.fromkeys(improvements["label"].tolist()))
        groups += [
            (improvements[improvements["label"] == name], "●", "o", theme.series_colour(index).name(), name)
            for index, name in enumerate(finders if len(finders) > 1 else ())
        ]
        groups = [group for group in groups if len(group[0])]
        for index, (found, _, symbol, colour, _) in enumerate(groups):
            points, item = _thinned(found, _MOST_MARKS), self._scatter(index)
            where = axis.at(points), points["value"]
            style = (symbol, colour, where[0].tobytes(), where[1].tobytes())
            if self._restyled(item, style):
                item.setData(*where, symbol=symbol, size=7, pen=_NO_PEN, brush=_brush(colour))
        for item in self.marks[len(groups) :]:
            item.hide()
        return [(mark, colour, name) for _, mark, _, colour, name in groups]

    def _frame(self, axis: Axis, curves: Sequence[Curve]) -> tuple[float, float]:
        """Fit the view to the curves. Returns the range of values on view."""
        colours = theme.current()
        if self._restyled(self, (colours, axis)):
            self.setBackground(colours.base)
            self._rulers["bottom"].kind = axis
            for ruler in self._rulers.values():
                ruler.setPen(colours.border)
                ruler.setTextPen(colours.muted)
                ruler.setTickPen(colours.muted)
        xs, ys = (np.concatenate(part) for part in zip(*curves, strict=True))
        left, right = (xs.min(), xs.max()) if len(xs) else (0, 0)
        low, high = (ys.min(), ys.max()) if len(ys) else (0, 0)
        if axis is Axis.LOG_TIME:
            left, right = math.floor(left), max(right, math.floor(left) + 1)
        else:
            left, right = 0, max(right, 5 if axis is Axis.ITERATIONS else _SOONEST)
        # A label that does not fit within the axis is left out, and a log axis has few to spare.
        across = (0.12 if axis is Axis.LOG_TIME else 0.015) * (right - left)
        spare = 0.06 * (high - low) or 1
        self.setRange(xRange=(left - across, right + across), yRange=(low - spare, high + spare), padding=0)
        # Left to the next paint, this would ask for a second one.
        self.getViewBox().prepareForPaint()
        return low - spare, high + spare

    def _new_curve(self) -> Any:
        curve = pg.PlotCurveItem()
        self.addItem(curve, ignoreBounds=True)
        return curve

    def _scatter(self, index: int) -> Any:
        if index == len(self.marks):
            self.marks.append(pg.ScatterPlotItem())
            self.marks[index].setZValue(1)
            self.addItem(self.marks[index], ignoreBounds=True)
        self.marks[index].show()
        return self.marks[index]

    def _draw(
        self, item: Any, curve: Curve, colour: str, width: int, style: Qt.PenStyle = Qt.PenStyle.SolidLine
    ) -> None:
        if self._restyled(item, colour):
            item.setPen(pg.mkPen(colour, width=width, style=style))
        item.setData(*curve, skipFiniteCheck=True)
        item.setVisible(len(curve[0]) > 0)

    def _restyled(self, item: object, style: object) -> bool:
        changed = self._styles.get(id(item)) != style
        self._styles[id(item)] = style
        return changed


@cache
def _brush(colour: str) -> QBrush:
    """pyqtgraph draws and stores a symbol anew for every brush and pen that it has not met."""
    return QBrush(QColor(colour))


def _thinned(points: NDArray[np.void], most: int) -> NDArray[np.void]:
    """Evenly spread, with the first and the last."""
    return points if len(points) <= most else points[np.linspace(0, len(points) - 1, most).astype(int)]


def _steps(xs: NDArray[np.float64], ys: NDArray[np.float64], end: float) -> Curve:
    """Each value holds until the next, and the last until `end`."""
    xs = np.maximum.accumulate(np.append(xs, end))
    return np.repeat(xs, 2)[1:-1], np.repeat(ys, 2)


def _zigzag(bands: NDArray[np.void], axis: Axis) -> Curve:
    """A line through each band's highest and lowest value: the curve itself, or the area that it sweeps."""
    if len(bands) == 0:
        return np.empty(0), np.empty(0)
    xs = axis.at(bands)
    columns = ((xs - xs[0]) * (_MOST_POINTS * 2 / (xs[-1] - xs[0] or 1))).astype(int)
    firsts = np.flatnonzero(np.diff(columns, prepend=-1))
    high, low = np.maximum.reduceat(bands["high"], firsts), np.minimum.reduceat(bands["low"], firsts)
    return np.repeat(xs[firsts], 2), np.column_stack((high, low)).ravel()
