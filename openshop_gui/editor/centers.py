"""The Centers panel: each center's name and machines, and the PMOSP switch."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, QModelIndex, QRect, Qt, Slot
from PySide6.QtGui import QMouseEvent, QPainter
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QSpinBox,
    QStyle,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from openshop_gui import theme
from openshop_gui.controls import MARGIN, SPACING
from openshop_gui.document.cells import cell_text, checked_number
from openshop_gui.document.document import Document
from openshop_gui.editor.questions import may_equalise
from openshop_gui.editor.spreadsheet import Index, SheetDelegate, SheetModel, Spreadsheet
from openshop_gui.views.copying import CopyingTable
from solver import InputError
from solver.model.clock import Clock
from solver.model.limits import MAX_JOBS

NAME, MACHINES, TIME = range(3)
_HEADINGS = ("Center", "Machines", "Time")
_HELP = (
    "A station that jobs visit.",
    "How many identical machines, rooms or people the center has. Each serves one job at a time.",
    "How long every job takes at this center.",
)


class _CentersModel(SheetModel):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._state = document, document.state
        document.changed.connect(self._follow)

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return self._state.shop.center_count

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return TIME + self._state.proportionate

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        shop, center = self._state.shop, index.row()
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole):
            texts = (shop.center_names[center], str(shop.machines[center]), cell_text(shop, 0, center))
            return texts[index.column()]
        if role == Qt.ItemDataRole.TextAlignmentRole and index.column() != NAME:
            return Qt.AlignmentFlag.AlignCenter
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.ToolTipRole:
            return theme.plain_tip(_HELP[section])
        if orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole:
            return _HEADINGS[section]
        return None

    def enter(self, row: int, column: int, text: str) -> None:
        with self._document.editing(("Rename center", "Change machines", "Change time")[column]) as draft:
            if column == NAME:
                draft.center_names[row] = text
            elif column == MACHINES:
                place = f"{draft.center_names[row]}, machines"
                draft.machines[row] = checked_number(text, place, Clock()) or 0  # type: ignore[assignment]
            else:
                draft.enter(0, row, text)

    @Slot()
    def _follow(self) -> None:
        before, state = self._state, self._document.state
        if (state.shop.center_count, state.proportionate) != (before.shop.center_count, before.proportionate):
            self.beginResetModel()
            self._state = state
            self.endResetModel()
        elif state.shop is not before.shop:
            self._state = state
            self.announce_all()


class _CentersTable(Spreadsheet, CopyingTable):
    """Typed into like the matrix, and copied like the tables of a schedule."""


class _StepperDelegate(SheetDelegate):
    """A count between a minus and a plus button."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        colours = theme.current()
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for step, rect in stepper_buttons(option.rect).items():
            painter.setPen(colours.border)
            painter.setBrush(option.palette.button())
            painter.drawRoundedRect(rect.toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 3, 3)
            painter.setPen(colours.text if int(index.data()) + step else colours.border)
            painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, "+" if step > 0 else "−")
        painter.restore()

    def editorEvent(self, event: QEvent, model: Any, option: QStyleOptionViewItem, index: Index) -> bool:
        if not isinstance(event, QMouseEvent) or event.button() != Qt.MouseButton.LeftButton:
            return False
        for step, rect in stepper_buttons(option.rect).items():
            if rect.contains(event.position().toPoint()):
                machines = int(index.data()) + step
                if event.type() != QEvent.Type.MouseButtonRelease and machines:
                    self.sheet.setCurrentIndex(index)
                    model.setData(index, machines)
                return True
        return False

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.state &= ~QStyle.StateFlag.State_HasFocus


def stepper_buttons(cell: QRect) -> dict[int, QRect]:
    side = cell.height() - 4
    return {
        -1: QRect(cell.left() + 6, cell.top() + 2, side, side),
        1: QRect(cell.right() - 5 - side, cell.top() + 2, side, side),
    }


class CentersPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.table = _CentersTable(_CentersModel(document))
        self.table.setAccessibleName("Centers")
        self.table.setItemDelegate(SheetDelegate(self.table))
        self.table.setItemDelegateForColumn(MACHINES, _StepperDelegate(self.table))
        self.table.setTabKeyNavigation(False)
        self.table.verticalHeader().hide()
        self.proportionate = QCheckBox("Same time for every job (PMOSP)")
        self.proportionate.setToolTip(
            theme.plain_tip("Set the number of jobs and one time per center. The matrix follows.")
        )
        self.jobs = QSpinBox(minimum=1, maximum=MAX_JOBS)
        self.jobs.setKeyboardTracking(False)
        self._jobs_label = QLabel("Jobs")
        self._jobs_label.setBuddy(self.jobs)
        row = QHBoxLayout()
        row.addWidget(self.proportionate, 1)
        row.addWidget(self._jobs_label)
        row.addWidget(self.jobs)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(MARGIN, MARGIN, MARGIN, SPACING)
        layout.setSpacing(SPACING)
        layout.addWidget(self.table, 1)
        layout.addLayout(row)
        self.proportionate.clicked.connect(self._switch)
        self.jobs.valueChanged.connect(self._set_job_count)
        document.changed.connect(self._follow)
        self._follow()

    @Slot(bool)
    def _switch(self, proportionate: bool) -> None:
        label = "Same time for every job" if proportionate else "Separate times for each job"
        overwritten = self._document.draft().equalise() if proportionate else 0
        if overwritten and not may_equalise(self, overwritten):
            self._follow()
            return
        settings = replace(self._document.state.settings, proportionate=proportionate)
        try:
            with self._document.editing(label, settings=settings) as draft:
                if proportionate:
                    draft.equalise()
        except InputError as error:
            self._refuse(error)

    @Slot(int)
    def _set_job_count(self, jobs: int) -> None:
        try:
            with self._document.editing("Change number of jobs") as draft:
                draft.set_job_count(jobs)
        except InputError as error:
            self._refuse(error)

    def _refuse(self, error: InputError) -> None:
        self.table.refuse(str(error))
        self._follow()

    @Slot()
    def _follow(self) -> None:
        state = self._document.state
        self.table.horizontalHeader().setSectionResizeMode(NAME, QHeaderView.ResizeMode.Stretch)
        self.proportionate.setChecked(state.proportionate)
        self.jobs.blockSignals(True)
        self.jobs.setValue(state.shop.job_count)
        self.jobs.blockSignals(False)
        self.jobs.setVisible(state.proportionate)
        self._jobs_label.setVisible(state.proportionate)
