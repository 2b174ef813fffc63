"""What a view hands over to be exported."""

from typing import Protocol

from PySide6.QtCore import QSize
from PySide6.QtGui import QFont, QFontInfo, QGuiApplication, QPainter

from openshop_gui.widgets.theme import Theme


class Drawing(Protocol):
    """Lengths are in logical pixels."""

    heading: str
    explanation: str
    size: QSize

    def paint(self, painter: QPainter, colours: Theme) -> None: ...


def drawing_font() -> QFont:
    """The window's, sized in pixels and with unhinted widths, so that a layout holds on every device."""
    font = QFont(QGuiApplication.font())
    font.setPixelSize(QFontInfo(font).pixelSize())
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return font
