"""The legend, whose entries switch their curves on and off."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QRectF, QSize, Qt, Signal, Slot
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem

from openshop_gui.solving.plot.canvas import pen_of
from openshop_gui.solving.plot.series import Series
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import TickDelegate

SAMPLE_SIZE = QSize(16, 12)
_UNLIMITED = (1 << 24) - 1


def paint_sample(painter: QPainter, rect: QRectF, series: Series) -> None:
    painter.save()
    if series.symbol:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(rect.center())
        painter.scale(8, 8)
        painter.fillPath(pg.graphicsItems.ScatterPlotItem.Symbols[series.symbol], QColor(series.colour))
    else:
        pen = pen_of(series)
        pen.setCosmetic(False)
        pen.setWidth(2)
        painter.setPen(pen)
        y = round(rect.center().y())
        painter.drawLine(round(rect.left()), y, round(rect.right()), y)
    painter.restore()


class Legend(QListWidget):
    switched = Signal(str, bool)

    def __init__(self) -> None:
        super().__init__()
        self._listed: object = None
        self.setAccessibleName("Curves")
        self.setToolTip(theme.plain_tip("Click a curve to switch it off or on"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setItemDelegate(TickDelegate(self))
        self.setIconSize(SAMPLE_SIZE)
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self._pressed: Qt.CheckState | None = None
        self.itemPressed.connect(self._note_press)
        self.itemClicked.connect(self._switch_by_name)
        self.itemChanged.connect(self._announce)

    def show_series(self, series: Sequence[Series], switched_off: frozenset[str]) -> bool:
        """Returns whether the entries have changed."""
        listed = [(one.name, one.colour) for one in series]
        if listed == self._listed:
            return False
        self._listed = listed
        self.clear()
        for one in series:
            item = QListWidgetItem(_sample(one), one.name)
            item.setCheckState(Qt.CheckState.Unchecked if one.name in switched_off else Qt.CheckState.Checked)
            self.addItem(item)
        return True

    def arrange(self, width: int | None) -> None:
        """In rows of that width or, with None, in one column."""
        self.setFlow(QListWidget.Flow.TopToBottom if width is None else QListWidget.Flow.LeftToRight)
        self.setWrapping(width is not None)
        self.setMinimumSize(0, 0)
        self.setMaximumSize(_UNLIMITED, _UNLIMITED)
        bar = self.verticalScrollBar().sizeHint().width()
        if width is None:
            self.setFixedWidth(self.sizeHintForColumn(0) + bar)
            return
        rows, used = 1, 0
        for place in range(self.count()):
            needed = self.sizeHintForIndex(self.model().index(place, 0)).width()
            rows, used = (rows + 1, needed) if used + needed > width - bar else (rows, used + needed)
        self.setFixedHeight(rows * self.sizeHintForRow(0) + 2)

    @Slot(QListWidgetItem)
    def _note_press(self, item: QListWidgetItem) -> None:
        self._pressed = item.checkState()

    @Slot(QListWidgetItem)
    def _switch_by_name(self, item: QListWidgetItem) -> None:
        """A click on the box has switched it already."""
        if item.checkState() == self._pressed:
            ticked = self._pressed == Qt.CheckState.Checked
            item.setCheckState(Qt.CheckState.Unchecked if ticked else Qt.CheckState.Checked)

    @Slot(QListWidgetItem)
    def _announce(self, item: QListWidgetItem) -> None:
        self.switched.emit(item.text(), item.checkState() == Qt.CheckState.Checked)


def _sample(series: Series) -> QIcon:
    pixmap = QPixmap(SAMPLE_SIZE * 2)
    pixmap.setDevicePixelRatio(2)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        paint_sample(painter, QRectF(0, 0, SAMPLE_SIZE.width(), SAMPLE_SIZE.height()), series)
    return QIcon(pixmap)
