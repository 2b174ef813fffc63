"""The job totals beside the matrix and the center loads beneath it, which stay in view as it scrolls."""

from PySide6.QtCore import QEvent, QRect, Qt, Slot
from PySide6.QtGui import QColor, QHelpEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from openshop_gui.document.cells import decimals_width, length_text
from openshop_gui.document.figures import bound_setters
from openshop_gui.editor.matrix.headers import PADDING, paint_plate
from openshop_gui.editor.matrix.table import RIGHT, MatrixTable
from openshop_gui.widgets import theme
from solver.model.base.numbers import format_number
from solver.planning.columns import center_of

_SETS_BOUND = "This bottleneck sets the lower bound: for its work alone, no schedule can end before {}."


class Totals(QWidget):
    def __init__(self, table: MatrixTable, orientation: Qt.Orientation, parent: QWidget) -> None:
        super().__init__(parent)
        self._table = table
        self._of_jobs = orientation == Qt.Orientation.Vertical
        self._header = table.jobs if self._of_jobs else table.centers
        bar = table.verticalScrollBar() if self._of_jobs else table.horizontalScrollBar()
        bar.valueChanged.connect(self._redraw)
        self._header.sectionResized.connect(self._redraw)
        table.resized.connect(self._add_up)
        self._add_up()

    def text(self, section: int) -> str:
        if self._owners[section] < 0:
            return ""
        shop, value = self._table.matrix.shop, float(self._values[self._owners[section]])
        # A load per machine may need more digits than the cells have room for.
        decimals = min(max(self._room - 1, 1), 3)
        texts = (length_text(shop, shop.clock.nearest(value)), format_number(round(value, decimals)))
        return texts[0] if ":" in texts[0] and len(texts[0].lstrip("0123456789")) <= self._room else texts[1]

    def sets_bound(self, section: int) -> bool:
        return self._owners[section] >= 0 and bool(self._marked[self._owners[section]])

    def thickness(self) -> int:
        if not self._of_jobs:
            return self._table.jobs.defaultSectionSize()
        digits = len(str(int(self._values.max()))) + decimals_width(self._table.matrix.shop)
        advance = self.fontMetrics().horizontalAdvance
        return max(advance("Total"), advance("0" * (digits + 1))) + 2 * PADDING + 2

    @Slot()
    def _add_up(self) -> None:
        shop = self._table.matrix.shop
        self._bound, jobs, centers = bound_setters(shop)
        # `_owners` says whose total each section has, or -1.
        if self._of_jobs:
            self._values, self._marked, self._owners = shop.times.sum(axis=1), jobs, [*range(shop.job_count)]
        else:
            self._values, self._marked = shop.times.sum(axis=0) / shop.machines, centers
            self._owners = [*map(center_of, self._table.matrix.columns)]
        self._room = decimals_width(shop)
        self.update()

    @Slot()
    def _redraw(self) -> None:
        self.update()

    def _offset(self) -> int:
        return self._table.centers.thickness if self._of_jobs else self._table.jobs.thickness

    def _band(self, start: int, size: int) -> QRect:
        return QRect(0, start, self.width(), size) if self._of_jobs else QRect(start, 0, size, self.height())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, header, offset = theme.current(), self._header, self._offset()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.window))
            for section in range(max(header.logicalIndexAt(0), 0), len(self._owners)):
                rect = self._band(
                    offset + header.sectionViewportPosition(section), header.sectionSize(section)
                )
                if not rect.intersects(self.rect()):
                    break
                self._paint_total(painter, rect, self.text(section), marked=self.sets_bound(section))
            self._paint_total(painter, self._band(0, offset), "Total" if self._of_jobs else "Load")
            edge = QRect(0, 0, 1, self.height()) if self._of_jobs else QRect(0, 0, self.width(), 1)
            painter.fillRect(edge, QColor(colours.border))

    def _paint_total(self, painter: QPainter, rect: QRect, text: str, *, marked: bool = False) -> None:
        colours, font = theme.current(), self.font()
        font.setBold(marked)
        paint_plate(painter, rect, theme.blend(colours.window, colours.warning, 0.2 if marked else 0))
        painter.setFont(font)
        painter.setPen(QColor(colours.warning if marked else colours.muted))
        painter.drawText(rect.adjusted(0, 0, -PADDING - 1, -1), RIGHT, text)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            section = self._header.logicalIndexAt(
                (event.y() if self._of_jobs else event.x()) - self._offset()
            )
            tip = "The job's total processing time." if self._of_jobs else "The center's work per machine."
            if 0 <= section < len(self._owners) and self.sets_bound(section):
                tip += f"\n{_SETS_BOUND.format(self._table.matrix.shop.clock.moment(self._bound))}"
            QToolTip.showText(event.globalPos(), theme.plain_tip(tip), self)
            return True
        return super().event(event)
