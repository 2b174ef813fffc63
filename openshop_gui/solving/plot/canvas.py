"""Draws series. The wheel zooms; the pointer reads and scrubs."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QMouseEvent, QPen, QWheelEvent
from PySide6.QtWidgets import QGraphicsRectItem, QSizePolicy

from openshop_gui.solving.plot.axes import Axis, Ruler
from openshop_gui.solving.plot.series import Kind, Series
from openshop_gui.widgets import theme
from solver.model.base.numbers import format_number

_NO_PEN = QPen(Qt.PenStyle.NoPen)
_LAYERS = {Kind.CURRENT: 0, Kind.APART: 1, Kind.BEST: 2, Kind.FOUND: 3, Kind.EVENT: 3, Kind.LEVEL: 5}
_VEIL_LAYER, _CURSOR_LAYER = 4, 6
_ROOM_ABOVE, _ROOM_BELOW, _ROOM_BESIDE = 0.14, 0.06, 0.015
_ZOOM_PER_NOTCH, _MOST_ZOOM = 1.3, 1e5
_SNAP_PIXELS = 4
_MOST_READ = 8


class Plot(pg.PlotWidget):
    """Its items are made once and then only refilled, which keeps memory flat and redraws cheap."""

    scrubbed = Signal(float, bool)  # a place on the axis, and whether the pointer has let go there
    zoomed = Signal(bool)

    def __init__(self) -> None:
        rulers = {side: Ruler(side) for side in ("left", "bottom", "right")}
        super().__init__(axisItems=rulers, enableMenu=False)
        self._rulers = rulers
        self.series: Sequence[Series] = ()
        self.switched_off = frozenset[str]()
        self.axis = Axis.TIME
        self.scrubbable = False
        self._whole = (0.0, 1.0)
        self._zoom: tuple[float, float] | None = None
        self._grip: float | None = None  # the place that is being dragged sideways
        self._cursor: tuple[float, float] | None = None
        self._items: dict[bool, list[Any]] = {False: [], True: []}  # curves, and marks
        self._styles: dict[int, object] = {}
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumSize(160, 70)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName("Plot")
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.disableAutoRange()
        self.showGrid(y=True, alpha=0.15)
        self.getPlotItem().layout.setContentsMargins(2, 8, 10, 2)
        rulers["right"].unlinkFromView()
        self.hideAxis("right")
        self._veil, self.cursor_line = QGraphicsRectItem(), pg.InfiniteLine()
        self._veil.setPen(_NO_PEN)
        for item, layer in ((self._veil, _VEIL_LAYER), (self.cursor_line, _CURSOR_LAYER)):
            item.setZValue(layer)
            item.hide()
            self.addItem(item, ignoreBounds=True)
        self.readout = theme.plain_label()
        self.readout.setParent(self)
        self.readout.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.readout.hide()

    @property
    def visible_series(self) -> list[Series]:
        return [one for one in self.series if one.name not in self.switched_off]

    def show_series(self, series: Sequence[Series], axis: Axis) -> None:
        zoom = self._zoom if axis is self.axis else None
        self.series, self.axis = series, axis
        best = [one for one in series if one.kind is Kind.BEST] or series
        first = min((one.xs[0] for one in best), default=0)
        left, right = axis.span(first, max((one.xs[-1] for one in series), default=0))
        # A label that does not fit within the axis is left out, and a log axis of time has few to spare.
        beside = (0.06 if axis is Axis.LOG_TIME else _ROOM_BESIDE) * (right - left)
        self._whole = (left - beside, right + beside)
        self._show(zoom)

    def set_cursor(self, x: float | None, veiled: float = 0) -> None:
        """Mark the moment on view. What follows it is hidden to the share `veiled`."""
        self._cursor = None if x is None else (x, veiled)
        self._place_cursor()

    def twin(self, size: QSize) -> "Plot":
        """The same view at another size, off the screen and without the cursor."""
        twin = Plot()
        twin.switched_off = self.switched_off
        twin.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        twin.resize(size)
        # In pixels, so that the text keeps its size on a device of another resolution.
        font = self.font()
        font.setPixelSize(self.fontInfo().pixelSize())
        twin.setFont(font)
        for ruler in twin._rulers.values():
            ruler.setTickFont(font)
        twin.show_series(self.series, self.axis)
        twin._show(self._zoom)
        twin.show()
        # An axis learns how wide its labels are only by painting them.
        twin.grab()
        twin.getPlotItem().layout.activate()
        twin.getViewBox().prepareForPaint()
        return twin

    def fit(self) -> None:
        self._show(None)

    def switch(self, name: str, on: bool) -> None:
        self.switched_off = self.switched_off - {name} if on else self.switched_off | {name}
        self._show(self._zoom)

    def _show(self, zoom: tuple[float, float] | None) -> None:
        self._zoom, shown = zoom, self.visible_series
        self.zoomed.emit(zoom is not None)
        left, right = self._zoom or self._whole
        low, high = _scale(shown, left, right)
        self._style()
        self.setRange(xRange=(left, right), yRange=(low, high), padding=0)
        self.getPlotItem().showAxis("right", any(one.kind is Kind.APART for one in shown))
        for marks, items in self._items.items():
            drawn = [one for one in shown if bool(one.symbol) is marks]
            while len(items) < len(drawn):
                items.append(pg.ScatterPlotItem() if marks else pg.PlotCurveItem())
                self.addItem(items[-1], ignoreBounds=True)
            for place, item in enumerate(items):
                item.setVisible(place < len(drawn))
                if place < len(drawn):
                    self._draw(item, drawn[place], low, high)
        self._place_cursor()
        # Left to the next paint, this would ask for a second one.
        self.getViewBox().prepareForPaint()

    def reading(self, x: float) -> str:
        curves = [one for one in self.visible_series if not one.symbol]
        lines = [f"{one.name} {text}" for one in curves if (text := _value_text(one, x))]
        return "\n".join([self.axis.text(x), *lines[:_MOST_READ]])

    def mousePressEvent(self, event: QMouseEvent) -> None:
        plain = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        self._grip = None if plain and self.scrubbable else self._x(event.position())
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None and self._zoom:
            shift = self._grip - self._x(event.position())
            self._zoom_to(self._zoom[0] + shift, self._zoom[1] - self._zoom[0])
        elif self._grip is None and event.buttons() & Qt.MouseButton.LeftButton:
            self.scrubbed.emit(self._snapped(event.position()), False)
        self._read(event.position())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._grip is None and event.button() == Qt.MouseButton.LeftButton:
            self.scrubbed.emit(self._snapped(event.position()), True)
        self._grip = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit()
        self._grip = self._x(event.position())

    def wheelEvent(self, event: QWheelEvent) -> None:
        left, right = self._zoom or self._whole
        x, turn, width = self._x(event.position()), event.angleDelta(), right - left
        if abs(turn.x()) > abs(turn.y()):
            self._zoom_to(left - width * turn.x() / 1200, width)
        else:
            narrowest = (self._whole[1] - self._whole[0]) / _MOST_ZOOM
            wanted = max(width * _ZOOM_PER_NOTCH ** (-turn.y() / 120), narrowest)
            self._zoom_to(x - (x - left) * wanted / width, wanted)
        self._read(event.position())

    def leaveEvent(self, event: QEvent) -> None:
        self.readout.hide()

    def _zoom_to(self, left: float, width: float) -> None:
        first, last = self._whole
        left = min(max(left, first), last - width)
        self._show((left, left + width) if width < last - first else None)

    def _x(self, position: QPointF) -> float:
        return float(self.getViewBox().mapSceneToView(self.mapToScene(position.toPoint())).x())

    def _snapped(self, position: QPointF) -> float:
        """On an iteration of the run, and on a step of the best curve where one is near."""
        x = self._x(position)
        for best in (one for one in self.series if one.kind is Kind.BEST):
            steps = best.xs[::2]
            near = steps[np.abs(steps - x) <= self._x(position + QPointF(_SNAP_PIXELS, 0)) - x]
            if self.scrubbable and len(near):
                return float(near[-1])
        x = float(self.axis.of(*[self.axis.amount(x)] * 2))
        return min(max(x, float(self.axis.of(0, 0))), max((one.xs[-1] for one in self.series), default=x))

    def _read(self, position: QPointF) -> None:
        self.readout.setText(self.reading(self._snapped(position)))
        self.readout.adjustSize()
        x, size = round(position.x()), self.readout.size()
        beside = x + 14 if x + 14 + size.width() <= self.width() else x - 14 - size.width()
        self.readout.move(max(beside, 0), max(min(round(position.y()) + 8, self.height() - size.height()), 0))
        self.readout.show()

    def _place_cursor(self) -> None:
        for item in (self._veil, self.cursor_line):
            item.setVisible(self._cursor is not None)
        if self._cursor:
            x, veiled = self._cursor
            (_, right), (low, high) = self.viewRange()
            colour = QColor(theme.current().base)
            colour.setAlphaF(veiled)
            self._veil.setBrush(colour)
            self._veil.setRect(QRectF(x, low, max(right - x, 0), high - low))
            self.cursor_line.setValue(x)

    def _style(self) -> None:
        colours = theme.current()
        if self._restyled(self, (colours, self.axis)):
            self.setBackground(colours.base)
            self.cursor_line.setPen(pg.mkPen(colours.text, width=1))
            self.readout.setStyleSheet(
                f"color: {colours.text}; background: {colours.window}; "
                f"border: 1px solid {colours.border}; border-radius: 3px; padding: 2px 4px"
            )
            self._rulers["bottom"].kind = self.axis
            for ruler in self._rulers.values():
                ruler.setPen(colours.border)
                ruler.setTextPen(colours.muted)
                ruler.setTickPen(colours.muted)

    def _draw(self, item: Any, series: Series, low: float, high: float) -> None:
        xs, ys = series.xs, series.ys
        if series.kind is Kind.EVENT:
            ys = np.full(len(xs), high - 0.04 * (high - low))
        elif series.kind is Kind.APART:
            top = 1.05 * float(ys.max()) or 1
            self._rulers["right"].setRange(0, top)
            ys = low + (high - low) * ys / top
        item.setZValue(_LAYERS[series.kind])
        if series.symbol:
            if self._restyled(item, (series.symbol, series.colour, xs.tobytes(), ys.tobytes())):
                item.setData(xs, ys, symbol=series.symbol, size=7, pen=_NO_PEN, brush=_brush(series.colour))
            return
        if self._restyled(item, (series.colour, series.kind)):
            item.setPen(pen_of(series))
        # Far outside the view, a dashed or wide line takes long to draw and can overflow the painter.
        (left, right), height = self.viewRange()[0], high - low
        xs = np.clip(xs, 2 * left - right, 2 * right - left)
        item.setData(xs, np.clip(ys, low - 20 * height, high + 20 * height), skipFiniteCheck=True)

    def _restyled(self, item: object, style: object) -> bool:
        changed = self._styles.get(id(item)) != style
        self._styles[id(item)] = style
        return changed


def pen_of(series: Series) -> QPen:
    style = Qt.PenStyle.DashLine if series.kind is Kind.LEVEL else Qt.PenStyle.SolidLine
    pen: QPen = pg.mkPen(series.colour, width=2 if series.kind is Kind.BEST else 1, style=style)
    return pen


@cache
def _brush(colour: str) -> QBrush:
    """pyqtgraph draws and stores a symbol anew for every brush and pen that it has not met."""
    return QBrush(QColor(colour))


def _scale(shown: Sequence[Series], left: float, right: float) -> tuple[float, float]:
    """Holds all that is on view of the best values, the current ones and the bounds."""
    parts = [
        one.ys[max(np.searchsorted(one.xs, left) - 1, 0) : np.searchsorted(one.xs, right, "right") + 1]
        for one in shown
        if one.kind in (Kind.BEST, Kind.CURRENT, Kind.LEVEL)
    ]
    values = np.concatenate(parts) if parts else np.zeros(1)
    low, high = float(values.min()), float(values.max())
    if high == low:
        return low - 1, high + 1
    return low - _ROOM_BELOW * (high - low), high + _ROOM_ABOVE * (high - low)


def _value_text(series: Series, x: float) -> str:
    """The last value up to that place or, where one place stands for many iterations, their range."""
    xs, ys = series.xs, series.ys
    if not xs[0] <= x <= xs[-1]:
        return ""
    values = [float(ys[np.searchsorted(xs, x, "right") - 1])]
    if series.kind is Kind.CURRENT:
        values = ys[xs == xs[np.searchsorted(xs, x - 1e-9)]].tolist()
    return " to ".join(dict.fromkeys(format_number(round(one, 3)) for one in (min(values), max(values))))
