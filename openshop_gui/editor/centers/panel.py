"""The Centers panel: each center's name, machines and rules, and the PMOSP switch."""

from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import QEvent, QModelIndex, QRect, QSignalBlocker, Qt, Slot
from PySide6.QtGui import QColor, QMouseEvent, QPainter
from PySide6.QtWidgets import (
    QCheckBox,
    QHeaderView,
    QLabel,
    QPushButton,
    QSpinBox,
    QStyle,
    QStyleOptionViewItem,
    QWidget,
)

from openshop_gui.document.cells import cell_text, length_text
from openshop_gui.document.document import Document
from openshop_gui.document.state import DocumentState
from openshop_gui.editor.centers.machines import edit_machines
from openshop_gui.editor.inputs.caution import CautionLabel, cautions_about
from openshop_gui.editor.inputs.questions import may_equalise
from openshop_gui.editor.inputs.spreadsheet import CHOICES_ROLE, SheetDelegate, SheetModel, Spreadsheet
from openshop_gui.views.copying import CopyingTable
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import MARGIN, SPACING, Index
from solver import Instance
from solver.model.base.limits import MAX_JOBS
from solver.model.shop.stages import FIRST, LAST, stage_text, typed_stage
from solver.model.shop.typed_rules import typed_flag
from solver.model.time.reader import typed_number
from solver.planning.draft import Draft
from solver.planning.plan import Plan

NAME, MACHINES, TIME, STAGE, CLEANING, PAUSE = range(6)
_Role = Qt.ItemDataRole


class _CenterColumn(NamedTuple):
    heading: str
    edit_label: str
    room: int  # beside the heading, in pixels
    tip: str


_COLUMNS = (
    _CenterColumn("Center", "Rename center", 0, "A station that jobs visit."),
    _CenterColumn(
        "Machines",
        "Change machines",
        28,
        "How many machines, rooms or people the center has. Each serves one job at a time.",
    ),
    _CenterColumn("Time", "Change time", 40, "How long every job takes at this center."),
    _CenterColumn(
        "Stage",
        "Change stage",
        30,
        "When in a job's day it comes: first, any time, last, or a number. Lower numbers come earlier.",
    ),
    _CenterColumn(
        "Cleaning",
        "Change cleaning",
        16,
        "How long a machine needs between two jobs. The job is free meanwhile.",
    ),
    _CenterColumn(
        "May pause",
        "Change pausing",
        16,
        "Whether work may stop at closing time, and go on at the next opening.",
    ),
)


def _texts(state: DocumentState, center: int) -> tuple[str, ...]:
    shop = state.shop
    return (
        shop.center_names[center],
        str(shop.machines[center]),
        cell_text(shop, 0, center) if state.proportionate else "",
        stage_text(state.stages[center]),
        length_text(shop, shop.cleaning[center]) if shop.cleaning[center] else "",
        "yes" if shop.pausable[center] else "no",
    )


def _enter(draft: Draft, center: int, column: int, text: str) -> None:
    place = f"{draft.center_names[center]}, {_COLUMNS[column].heading.lower()}"
    if column == NAME:
        draft.center_names[center] = text
    elif column == MACHINES:
        draft.values["machines"][center] = typed_number(text, place) or 0
    elif column == TIME:
        draft.enter(0, center, text)
    elif column == STAGE:
        draft.set_stage(center, typed_stage(text, place))
    elif column == CLEANING:
        draft.values["cleaning"][center] = draft.length(text, place) or 0
    else:
        draft.values["pausable"][center] = typed_flag(text, place)


class _CentersModel(SheetModel):
    def contents(self, state: DocumentState) -> object:
        return [_texts(state, center) for center in range(state.shop.center_count)]

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return self.state.shop.center_count

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return len(_COLUMNS)

    def flags(self, index: Index) -> Qt.ItemFlag:
        ticked = Qt.ItemFlag.ItemIsUserCheckable | Qt.ItemFlag.ItemIsEditable
        return super().flags(index) ^ ticked if index.column() == PAUSE else super().flags(index)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        shop, center, column = self.state.shop, index.row(), index.column()
        if role in (_Role.DisplayRole, _Role.EditRole):
            return _texts(self.state, center)[column]
        if role == _Role.CheckStateRole and column == PAUSE:
            return Qt.CheckState.Checked if shop.pausable[center] else Qt.CheckState.Unchecked
        if role == CHOICES_ROLE and column == STAGE:
            return list(map(stage_text, (FIRST, None, LAST, *range(1, min(shop.center_count, 9) + 1))))
        if role == _Role.ForegroundRole and column == STAGE and self.state.stages[center] is None:
            return QColor(theme.current().muted)
        if role == _Role.TextAlignmentRole and column in (MACHINES, TIME, CLEANING):
            return Qt.AlignmentFlag.AlignCenter
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == _Role.ToolTipRole:
            return theme.plain_tip(_COLUMNS[section].tip)
        if orientation == Qt.Orientation.Horizontal and role == _Role.DisplayRole:
            return _COLUMNS[section].heading
        return None

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        if role == _Role.CheckStateRole:
            value = Qt.CheckState(value) == Qt.CheckState.Checked
        return super().setData(index, value)

    def enter(self, row: int, column: int, text: str) -> None:
        self._document.edit(_COLUMNS[column].edit_label, lambda draft: _enter(draft, row, column, text))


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
        self._model = _CentersModel(document)
        self.table = _CentersTable(self._model)
        self.table.setAccessibleName("Centers")
        self.table.setItemDelegateForColumn(MACHINES, _StepperDelegate(self.table))
        self.table.setTabKeyNavigation(False)
        self.table.verticalHeader().hide()
        self.caution = CautionLabel()
        self.proportionate = QCheckBox("Same time for every job (PMOSP)")
        self.proportionate.setToolTip(
            theme.plain_tip("Set the number of jobs and one time per center. The matrix follows.")
        )
        self.jobs = QSpinBox(minimum=1, maximum=MAX_JOBS)
        self.jobs.setKeyboardTracking(False)
        self._jobs_label = QLabel("Jobs")
        self._jobs_label.setBuddy(self.jobs)
        self.machines = QPushButton("Names and Speeds…")
        self.machines.setToolTip(theme.plain_tip("Of the machines, rooms or people of the selected center."))
        self.machines.clicked.connect(self._edit_machines)
        row = hbox(self.proportionate, None, self._jobs_label, self.jobs, self.machines)
        margins = (MARGIN, MARGIN, MARGIN, SPACING)
        self.setLayout(
            vbox(self.table, self.caution, row, grows=self.table, margins=margins, spacing=SPACING)
        )
        self.proportionate.clicked.connect(self._switch)
        self.jobs.valueChanged.connect(self._set_job_count)
        document.changed.connect(self._follow)
        self._follow()

    @Slot(bool)
    def _switch(self, proportionate: bool) -> None:
        document = self._document
        if not proportionate:
            document.apply("Separate times for each job", lambda plan: replace(plan, proportionate=False))
        elif not (overwritten := document.plan.draft().equalise()) or may_equalise(self, overwritten):
            with self.table.refusing():
                document.apply("Same time for every job", Plan.equalised)
        self._follow()

    @Slot()
    def _edit_machines(self) -> None:
        if self.table.finish_entry():
            edit_machines(self, self._document, max(self.table.currentIndex().row(), 0))

    @Slot(int)
    def _set_job_count(self, jobs: int) -> None:
        with self.table.refusing():
            self._document.edit("Change number of jobs", lambda draft: draft.set_job_count(jobs))
        self._follow()

    @Slot()
    def _follow(self) -> None:
        state, measure = self._document.state, self.fontMetrics().horizontalAdvance
        self._model.follow()
        self.caution.show_first(cautions_about(state.shop, Instance.machine_names.name))
        self.table.horizontalHeader().setSectionResizeMode(NAME, QHeaderView.ResizeMode.Stretch)
        for at, column in enumerate(_COLUMNS[1:], 1):
            shown = at == MACHINES or (state.proportionate if at == TIME else state.shows_rules)
            self.table.setColumnHidden(at, not shown)
            self.table.setColumnWidth(
                at, measure("any time" if at == STAGE else column.heading) + column.room
            )
        self.proportionate.setChecked(state.proportionate)
        # A planner's jobs differ, and the switch would only be in the way.
        self.proportionate.setVisible(state.shop.start_time is None or state.shop.is_proportionate)
        with QSignalBlocker(self.jobs):
            self.jobs.setValue(state.shop.job_count)
        self.jobs.setVisible(state.proportionate)
        self.machines.setVisible(state.shows_rules and not state.proportionate)
        self._jobs_label.setVisible(state.proportionate)
