"""Plain text that is cut short, rather than widening the window."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy

from openshop_gui.widgets import theme


class Line(QLabel):
    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def say(self, text: str) -> None:
        self.setText(text)
        self.setToolTip(text and theme.plain_tip(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self.contentsRect()
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, area.width())
        with QPainter(self) as painter:
            painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, text)


class Caption(Line):
    """Always two lines high, so that what is below it stands still as sentences come and go."""

    def __init__(self) -> None:
        super().__init__()
        self.setContentsMargins(8, 0, 8, 2)
        self.hide()
        self._take_height()

    def say(self, text: str) -> None:
        super().say(text)
        self.setVisible(bool(text))

    def _take_height(self) -> None:
        self.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._take_height()

    def paintEvent(self, event: QPaintEvent) -> None:
        area, metrics = self.contentsRect(), self.fontMetrics()
        # Less than twice the width, as the first line ends at a whole word.
        room = 2 * area.width() - 12 * metrics.averageCharWidth()
        text = metrics.elidedText(self.text(), Qt.TextElideMode.ElideRight, room)
        with QPainter(self) as painter:
            painter.drawText(area, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap, text)
