"""Drawing in bulk: arrays of boxes in one call to Qt, and short texts."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal

import numpy as np
import shiboken6
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from openshop_gui.gantt.layout.boxes import Boxes
from openshop_gui.gantt.layout.lettering import Face, Lettering
from openshop_gui.widgets.theme import Theme

Colour = QColor | str

_FEW_BOXES = 200
_MOST_LINES = 20_000
_ANCHORS = {"left": 0.0, "centre": 0.5, "right": 1.0}


def _packed(areas: Boxes, whole_pixels: bool) -> tuple[NDArray[Any], type]:
    """As an array of QRectF, or of QRect, which fills faster and holds its first and last pixel."""
    if not whole_pixels:
        return np.ascontiguousarray(areas, np.float64), QRectF
    corners = np.rint(areas).astype(np.int32, order="C")
    corners[:, 2] += corners[:, 0] - 1
    corners[:, 3] += corners[:, 1] - 1
    return corners, QRect


class Ink:
    """A painter with a theme and fonts. `whole_pixels` says that device and logical pixels are the same."""

    def __init__(
        self, painter: QPainter, theme: Theme, lettering: Lettering, *, whole_pixels: bool = False
    ) -> None:
        self.painter = painter
        self.theme = theme
        self.faces = lettering
        self._whole_pixels = whole_pixels
        # In a reduced picture, a thin line would fall between the pixels unless it is smoothed.
        self._smooth = painter.deviceTransform().m11() < 1

    def fill(self, areas: Boxes, colour: Colour, radius: float = 0) -> None:
        if len(areas):
            self.fill_runs(areas, [(QBrush(QColor(colour)), len(areas))], radius)

    def fill_runs(self, areas: Boxes, runs: Iterable[tuple[QBrush, int]], radius: float = 0) -> None:
        """Each run is a brush, and how many of the boxes it fills."""
        painter = self.painter
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, self._smooth or radius > 0)
        # Making a QRectF for each box would take longer than filling it, so Qt reads the array itself.
        packed, kind = _packed(areas, self._whole_pixels and len(areas) > _FEW_BOXES)
        address, first = packed.ctypes.data, 0
        for brush, asked in runs:
            if not (count := min(asked, len(areas) - first)):
                continue
            painter.setBrush(brush)
            if radius:
                for area in areas[first : first + count].tolist():
                    painter.drawRoundedRect(QRectF(*area), radius, radius)
            else:
                first_box: Any = shiboken6.wrapInstance(address + first * 4 * packed.itemsize, kind)
                painter.drawRects(first_box, count)
            first += count

    def hatch(self, areas: Boxes, colour: Colour, pitch: float = 6) -> None:
        """Slanting lines, which run on from box to box. A brush's pattern would vanish on paper."""
        left, top, width, height = areas.T
        first = np.ceil((left + top) / pitch)
        counts = np.maximum(np.ceil((left + width + top + height) / pitch) - first, 0).astype(np.int64)
        if not 0 < counts.sum() <= _MOST_LINES:
            return
        box = np.repeat(np.arange(len(areas)), counts)
        # On each line, x + y is the same.
        total = (first[box] + np.arange(len(box)) - np.repeat(np.cumsum(counts) - counts, counts)) * pitch
        low = np.maximum(left[box], total - top[box] - height[box])
        high = np.minimum(left[box] + width[box], total - top[box])
        lines = np.column_stack((low, total - low, high, total - high))
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, not self._whole_pixels)
        self.painter.setPen(QPen(QColor(colour), 1, c=Qt.PenCapStyle.FlatCap))
        first_line: Any = shiboken6.wrapInstance(lines.ctypes.data, QLineF)
        self.painter.drawLines(first_line, len(lines))

    def box(self, left: float, top: float, width: float, height: float, colour: Colour) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, self._smooth)
        self.painter.fillRect(QRectF(left, top, width, height), QColor(colour))

    def rounded(
        self, area: QRectF, radius: float, fill: Colour | None, rim: Colour, width: float = 1
    ) -> None:
        self._outlining(fill, rim, width)
        self.painter.drawRoundedRect(area, radius, radius)

    def polygon(
        self, corners: Sequence[tuple[float, float]], fill: Colour, rim: Colour, width: float
    ) -> None:
        self._outlining(fill, rim, width)
        self.painter.drawPolygon([QPointF(*corner) for corner in corners])

    def _outlining(self, fill: Colour | None, rim: Colour, width: float) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.painter.setPen(QPen(QColor(rim), width))
        self.painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else QColor(fill))

    def write(
        self,
        text: str,
        x: float,
        middle: float,
        face: Face,
        colour: Colour,
        anchor: Literal["left", "centre", "right"] = "left",
        room: float | None = None,
    ) -> float:
        """One line of plain text, at most `room` wide. Returns its width."""
        glyphs, width, to_middle, *_ = face.text(text, room)
        self.painter.setFont(face.font)
        self.painter.setPen(QColor(colour))
        self.painter.drawStaticText(QPointF(x - width * _ANCHORS[anchor], middle - to_middle), glyphs)
        return width

    @contextmanager
    def clipped(self, left: float, top: float, right: float, bottom: float) -> Iterator[None]:
        self.painter.save()
        self.painter.setClipRect(QRectF(left, top, right - left, bottom - top))
        try:
            yield
        finally:
            self.painter.restore()
