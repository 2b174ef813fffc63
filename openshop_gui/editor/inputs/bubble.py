"""The red note that says, right beneath an entry, why it was refused."""

from PySide6.QtCore import QObject, QPoint, QRect, Qt, QTimer, Slot
from PySide6.QtWidgets import QLabel, QWidget

from openshop_gui.widgets import theme

_SHOWN_MS, _MS_PER_LETTER = 4000, 50
_WIDTH = 340


class Bubble(QObject):
    def __init__(self, owner: QWidget) -> None:
        super().__init__(owner)
        self._owner = owner
        self._label: QLabel | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.hide)

    @property
    def text(self) -> str:
        """For as long as it is on view."""
        return self._label.text() if self._label and not self._label.isHidden() else ""

    def show(self, reason: str, beneath: QRect) -> None:
        """`beneath` is in the owner's coordinates."""
        owner, window, colours = self._owner, self._owner.window(), theme.current()
        if self._label is None:
            self._label = theme.plain_label()
            self._label.setParent(window)
            self._label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        label = self._label
        label.setStyleSheet(
            f"background: {colours.error}; color: {colours.base}; border-radius: 4px; padding: 5px 8px"
        )
        label.setText(reason)
        label.setWordWrap(label.fontMetrics().horizontalAdvance(reason) > _WIDTH)
        width = _WIDTH if label.wordWrap() else label.sizeHint().width()
        label.resize(width, label.heightForWidth(width) if label.wordWrap() else label.sizeHint().height())
        x, y = min(max(beneath.left(), 0), owner.width()), min(max(beneath.bottom(), 0), owner.height())
        corner = owner.mapTo(window, QPoint(x, y + 3))
        # Where there is no room below, it goes above rather than over the entry.
        above = corner.y() - beneath.height() - label.height() - 6
        top = corner.y() if corner.y() + label.height() <= window.height() else max(above, 0)
        label.move(max(min(corner.x(), window.width() - width), 0), top)
        label.show()
        label.raise_()
        self._timer.start(_SHOWN_MS + _MS_PER_LETTER * len(reason))

    @Slot()
    def hide(self) -> None:
        if self._label:
            self._label.hide()
