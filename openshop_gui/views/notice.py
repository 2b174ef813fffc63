"""What a view shows in place of a schedule: a sketch of a chart, a headline, and what to do next."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette, QResizeEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import bold_label, muted_label

_BARS = ((0, 0, 34), (37, 0, 22), (68, 0, 28), (0, 1, 20), (34, 1, 40), (12, 2, 26), (59, 2, 37))
_LEAST_HEIGHT_WITH_SKETCH = 150


class _Sketch(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setFixedSize(96, 54)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            for job, (left, lane, width) in enumerate(_BARS):
                painter.setBrush(theme.fade(theme.job_colour(job % 4), theme.current()))
                painter.drawRoundedRect(QRectF(left, lane * 16, width, 13), 3, 3)


class Notice(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self._sketch = _Sketch()
        self._headline, self._advice = bold_label(), muted_label()
        layout = QVBoxLayout(self)
        layout.setSpacing(4)
        layout.addStretch()
        layout.addWidget(self._sketch, 0, Qt.AlignmentFlag.AlignHCenter)
        for label in (self._headline, self._advice):
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
            label.setWordWrap(True)
            layout.addWidget(label)
        layout.addStretch()
        self.setMinimumHeight(40)

    def text(self) -> str:
        return "\n".join(filter(None, (self._headline.text(), self._advice.text())))

    def set_text(self, text: str) -> None:
        """Of several lines, the first is the headline."""
        headline, advice = text.split("\n", 1) if "\n" in text else ("", text)
        self._headline.setText(headline)
        self._headline.setVisible(bool(headline))
        self._advice.setText(advice)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._sketch.setVisible(self.height() >= _LEAST_HEIGHT_WITH_SKETCH)
