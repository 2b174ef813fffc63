"""Plain text that is cut short, rather than widening the window."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy

from openshop_gui.widgets import theme


class Line(QLabel):
    _flags: int = Qt.AlignmentFlag.AlignVCenter

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def say(self, text: str) -> None:
        self.setText(text)
        self.setToolTip(text and theme.plain_tip(text))

    def _room(self) -> int:
        return self.contentsRect().width()

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self._room())
        with QPainter(self) as painter:
            painter.drawText(self.contentsRect(), self._flags, text)


class Caption(Line):
    """Always two lines high, so that what is below it stands still as sentences come and go."""

    _flags = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap

    def __init__(self) -> None:
        super().__init__()
        self.setContentsMargins(8, 0, 8, 2)
        self.hide()

    def say(self, text: str) -> None:
        super().say(text)
        self.setVisible(bool(text))

    def sizeHint(self) -> QSize:
        return QSize(0, 2 * self.fontMetrics().lineSpacing() + 2)

    def _room(self) -> int:
        """Less than twice the width, as the first line ends at a whole word."""
        return 2 * super()._room() - 12 * self.fontMetrics().averageCharWidth()
