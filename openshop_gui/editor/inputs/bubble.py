"""The red note that says, right beneath an entry, why it was refused."""

from PySide6.QtCore import QPoint, QRect, Qt, QTimer
from PySide6.QtWidgets import QLabel, QWidget

from openshop_gui.widgets import theme

_SHOWN_MS, _MS_PER_LETTER = 4000, 50
_WIDTH = 340


class Bubble(QLabel):
    def __init__(self, owner: QWidget) -> None:
        super().__init__(owner, textFormat=Qt.TextFormat.PlainText)
        self._owner = owner
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.hide)
        self.hide()

    def say(self, reason: str, beneath: QRect | None = None) -> None:
        """`beneath` is in the owner's coordinates, and by default all of the owner."""
        owner, window, colours = self._owner, self._owner.window(), theme.current()
        beneath = beneath or owner.rect()
        self.setParent(window)
        self.setStyleSheet(
            f"background: {colours.error}; color: {colours.base}; border-radius: 4px; padding: 5px 8px"
        )
        self.setText(reason)
        self.setWordWrap(self.fontMetrics().horizontalAdvance(reason) > _WIDTH)
        width = _WIDTH if self.wordWrap() else self.sizeHint().width()
        self.resize(width, self.heightForWidth(width) if self.wordWrap() else self.sizeHint().height())
        x, y = min(max(beneath.left(), 0), owner.width()), min(max(beneath.bottom(), 0), owner.height())
        corner = owner.mapTo(window, QPoint(x, y + 3))
        # Where there is no room below, it goes above rather than over the entry.
        above = corner.y() - beneath.height() - self.height() - 6
        top = corner.y() if corner.y() + self.height() <= window.height() else max(above, 0)
        self.move(max(min(corner.x(), window.width() - width), 0), top)
        self.show()
        self.raise_()
        self._timer.start(_SHOWN_MS + _MS_PER_LETTER * len(reason))
