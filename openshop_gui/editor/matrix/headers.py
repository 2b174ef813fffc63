"""The matrix's headers: job and center names, which are renamed in place."""

from operator import setitem

from PySide6.QtCore import QEvent, QObject, QRect, QRectF, QSize, Qt, Slot
from PySide6.QtGui import QColor, QFontMetrics, QKeyEvent, QPainter
from PySide6.QtWidgets import QHeaderView, QLineEdit

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.spreadsheet import ENTER_KEYS, Spreadsheet, grid_colour
from openshop_gui.widgets import theme
from solver.planning.columns import MachineColumn, center_of

PADDING = 5
CHIP = 9
_EDITOR_WIDTH = 140
_Cut = Qt.TextElideMode


def two_lines(text: str, metrics: QFontMetrics) -> list[str]:
    """The text, broken at the space that leaves it narrowest. A count of machines has a line to itself."""
    name, times, machines = text.rpartition(" ×")
    if name and machines.isdecimal():
        return [name, times.strip() + machines]
    breaks = [[text[:at], text[at + 1 :]] for at, letter in enumerate(text[:40]) if letter == " "]
    return min(breaks or [[text]], key=lambda lines: max(map(metrics.horizontalAdvance, lines)))


class NameHeader(QHeaderView):
    def __init__(self, orientation: Qt.Orientation, sheet: Spreadsheet, document: Document) -> None:
        super().__init__(orientation, sheet)
        self._sheet, self._document = sheet, document
        self._of_jobs = orientation == Qt.Orientation.Vertical
        self._section = -1
        self.thickness = 0
        self.editor = QLineEdit(sheet)
        self.editor.hide()
        self.editor.installEventFilter(self)
        self.setSectionsClickable(True)
        self.setMinimumSectionSize(0)
        self.sectionDoubleClicked.connect(self.rename)
        document.shop_changed.connect(self._close_editor)

    def sizeHint(self) -> QSize:
        return QSize(self.thickness, self.thickness)

    @property
    def _current(self) -> int:
        """The section of the cursor."""
        cell = self._sheet.currentIndex()
        return cell.row() if self._of_jobs else cell.column()

    def rename_current(self) -> None:
        self._sheet.scrollTo(self._sheet.currentIndex())
        self.rename(self._current)

    @Slot(int)
    def rename(self, section: int) -> None:
        if not 0 <= section < self.count() or (name := self._name(section)) is None:
            return
        at, size = self.sectionViewportPosition(section), self.sectionSize(section)
        place = QRect(0, at, self.width(), size) if self._of_jobs else QRect(at, 0, size, self.height())
        place.translate(self.pos())
        place.setWidth(min(max(place.width(), _EDITOR_WIDTH), self._sheet.width()))
        place.moveRight(min(place.right(), self._sheet.width() - 1))
        self._section = section
        self.editor.setGeometry(place)
        self.editor.setText(name)
        self.editor.selectAll()
        self.editor.show()
        self.editor.raise_()
        self.editor.setFocus()

    def _name(self, section: int) -> str | None:
        """None for an optional column, whose heading is fixed."""
        shop = self._document.shop
        if self._of_jobs:
            return shop.job_names[section]
        column = self._document.state.columns[section]
        if isinstance(column, MachineColumn):
            return shop.machine_name(*column)
        return shop.center_names[column] if isinstance(column, int) else None

    def _set_name(self, section: int, name: str) -> None:
        edit = self._document.edit
        if self._of_jobs:
            edit("Rename job", lambda draft: setitem(draft.job_names, section, name))
        elif isinstance(column := self._document.state.columns[section], MachineColumn):
            edit("Rename machine", lambda draft: draft.name_machine(*column, name))
        else:
            edit("Rename center", lambda draft: setitem(draft.center_names, center_of(column), name))

    def finish_entry(self) -> bool:
        """Take in the name that is being typed. False where that is refused."""
        if self._section >= 0:
            with self._sheet.refusing(self.editor.geometry()):
                self._set_name(self._section, self.editor.text())
                self._sheet.bubble.hide()
                self._close_editor()
        return self._section < 0

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() == Qt.Key.Key_Escape:
                self._sheet.bubble.hide()
                self._close_editor()
                return True
            if event.key() in (*ENTER_KEYS, Qt.Key.Key_Tab):
                section = self._section
                if self.finish_entry() and event.key() == Qt.Key.Key_Tab:
                    self.rename(section + 1)
                return True
        elif event.type() == QEvent.Type.FocusOut and self.window().focusWidget() is not self.editor:
            self.finish_entry()
            self._close_editor()
        return False

    @Slot()
    def _close_editor(self) -> None:
        self._section = -1
        if self.window().focusWidget() is self.editor:
            self._sheet.setFocus()
        self.editor.hide()

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        colours, active = theme.current(), section == self._current
        paint_plate(painter, rect, theme.blend(colours.window, colours.accent, 0.16 if active else 0))
        name, metrics = self.model().headerData(section, self.orientation()), self.fontMetrics()
        room = rect.adjusted(PADDING, 0, -PADDING, 0)
        if self._of_jobs:
            chip = QRectF(room.left(), rect.top() + (rect.height() - CHIP) // 2, CHIP, CHIP)
            painter.fillRect(chip, theme.job_colour(self._document.shop.job_colours[section]))
            room.setLeft(room.left() + CHIP + PADDING)
        fits = self._of_jobs or metrics.horizontalAdvance(name) <= room.width()
        # A long name is cut in the middle, since similar names mostly differ at their ends.
        parts = [name] if fits else two_lines(name, metrics)
        cuts = (_Cut.ElideMiddle,) if len(parts) == 1 else (_Cut.ElideRight, _Cut.ElideLeft)
        lines = (
            metrics.elidedText(part, cut, room.width() + 1) for part, cut in zip(parts, cuts, strict=True)
        )
        across = Qt.AlignmentFlag.AlignLeft if self._of_jobs else Qt.AlignmentFlag.AlignHCenter
        painter.setPen(QColor(colours.text))
        painter.drawText(room, across | Qt.AlignmentFlag.AlignVCenter, "\n".join(lines))


def paint_plate(painter: QPainter, rect: QRect, colour: QColor) -> None:
    """The background of a header or a total, with its share of the grid."""
    painter.fillRect(rect, grid_colour())
    painter.fillRect(rect.adjusted(0, 0, -1, -1), colour)
