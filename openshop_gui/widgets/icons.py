"""Icons from the resources, drawn in the theme's colours at any scale."""

from functools import cache

from PySide6.QtCore import QPoint, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QIcon, QIconEngine, QPainter, QPaintEvent, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QWidget

from openshop_gui.widgets import theme
from solver.instances.resources import resource


@cache
def icon(name: str, role: str = "text") -> QIcon:
    """`role` names the theme's colour for its strokes."""
    return QIcon(_Engine(name, role))


class IconLabel(QWidget):
    """Unlike a label's pixmap, it follows the theme and the screen's scale."""

    def __init__(self, name: str, role: str, size: int) -> None:
        super().__init__()
        self.name, self.role = name, role
        self.setFixedSize(size, size)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            icon(self.name, self.role).paint(painter, self.rect())


@cache
def _renderer(name: str, colour: str) -> QSvgRenderer:
    drawing = resource("icons", f"{name}.svg").read_bytes()
    return QSvgRenderer(drawing.replace(b"currentColor", colour.encode()))


class _Engine(QIconEngine):
    """Asks for the colour at each drawing, so that no icon has to be replaced when the theme changes."""

    def __init__(self, name: str, role: str) -> None:
        super().__init__()
        self._name, self._role = name, role

    def clone(self) -> QIconEngine:
        return _Engine(self._name, self._role)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        colours = theme.current()
        faded = theme.blend(colours.muted, colours.window, 0.5).name()
        colour = faded if mode == QIcon.Mode.Disabled else getattr(colours, self._role)
        _renderer(self._name, colour).render(painter, QRectF(rect))

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return pixmap
