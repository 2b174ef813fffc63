"""Lays out the table, its totals and its scroll bars, with the totals right beside the last cells."""

from PySide6.QtCore import QSize, Qt, Slot
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollBar

from openshop_gui.editor.matrix.table import MatrixTable
from openshop_gui.editor.matrix.totals import Totals


class MatrixFrame(QFrame):
    def __init__(self, table: MatrixTable) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self._table = table
        table.setParent(self)
        self.job_totals = Totals(table, Qt.Orientation.Vertical, self)
        self.center_loads = Totals(table, Qt.Orientation.Horizontal, self)
        # The table's own bars would lie between the cells and their totals.
        table.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._down = self._stand_in_for(table.verticalScrollBar())
        self._across = self._stand_in_for(table.horizontalScrollBar())
        table.resized.connect(self._arrange)
        table.centers.sectionResized.connect(self._arrange)

    def minimumSizeHint(self) -> QSize:
        return QSize(260, 120)

    def sizeHint(self) -> QSize:
        """Room for every cell."""
        table, frame = self._table, 2 * self.frameWidth()
        return QSize(
            table.jobs.thickness + table.centers.length() + self.job_totals.thickness() + frame,
            table.centers.thickness + table.jobs.length() + self.center_loads.thickness() + frame,
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _stand_in_for(self, hidden: QScrollBar) -> QScrollBar:
        bar = QScrollBar(hidden.orientation(), self)
        bar.setSingleStep(self._table.jobs.defaultSectionSize())
        hidden.rangeChanged.connect(bar.setRange)
        hidden.valueChanged.connect(bar.setValue)
        bar.valueChanged.connect(hidden.setValue)
        return bar

    @Slot()
    def _arrange(self) -> None:
        room, needed, bar = self.contentsRect(), self.sizeHint(), self._down.sizeHint().width()
        spare = self.size() - needed
        across = spare.width() < (bar if spare.height() < 0 else 0)
        down = spare.height() < (bar if across else 0)
        totals, loads = self.job_totals.thickness(), self.center_loads.thickness()
        frame = 2 * self.frameWidth()
        width = min(needed.width() - frame, room.width() - bar * down) - totals
        height = min(needed.height() - frame, room.height() - bar * across) - loads
        left, top = room.left(), room.top()
        self._table.setGeometry(left, top, width, height)
        self.job_totals.setGeometry(left + width, top, totals, height)
        self.center_loads.setGeometry(left, top + height, width, loads)
        self._down.setGeometry(room.right() + 1 - bar, top, bar, room.height() - bar * across)
        self._across.setGeometry(left, room.bottom() + 1 - bar, room.width() - bar * down, bar)
        for scroll_bar, shown, page in ((self._down, down, height), (self._across, across, width)):
            scroll_bar.setVisible(shown)
            scroll_bar.setPageStep(page)
