"""The processing times, and the optional columns of each job, as a table model."""

from dataclasses import astuple
from fractions import Fraction
from functools import partial
from typing import Any

from PySide6.QtCore import QModelIndex, Qt

from openshop_gui.document.cells import cell_text
from openshop_gui.document.document import Document
from openshop_gui.document.state import DocumentState
from openshop_gui.editor.inputs.questions import apply_asking
from openshop_gui.editor.inputs.spreadsheet import SheetModel
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import Index
from solver import Instance
from solver.model.base.numbers import count_of
from solver.model.time.daytime import display
from solver.planning.columns import JobField, MachineColumn, MatrixColumn
from solver.planning.draft import Draft
from solver.planning.plan import Plan

FIELD_HELP = {
    JobField.RELEASE: "When the job arrives. Type a number, a time such as 8:20, or a date and a time.",
    JobField.DUE: "When the job should be done. Type a number, or a time such as 12:00, or leave it empty.",
    JobField.WEIGHT: "How much the job matters. A weight of 2 counts as two jobs of weight 1.",
}
_DISPLAY, _EDIT, _TIP = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole, Qt.ItemDataRole.ToolTipRole
_FEW_CENTERS = 6
_VERTICAL = Qt.Orientation.Vertical


class MatrixModel(SheetModel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        document.shop_changed.connect(self.follow)

    @property
    def shop(self) -> Instance:
        return self.state.shop

    @property
    def columns(self) -> tuple[MatrixColumn, ...]:
        return self.state.columns

    def shape(self, state: DocumentState) -> object:
        return state.shop.job_count, state.columns

    def contents(self, state: DocumentState) -> object:
        """Most edits of the rules change none of this, and painting the cells takes long."""
        shop = state.shop
        names = (shop.job_names, shop.job_colours, shop.center_names, shop.machines, shop.machine_names)
        cells = (shop.times.tobytes(), shop.unequal_times, *(getattr(shop, field) for field in JobField))
        return names, cells, astuple(shop.clock), state.early, display.twelve_hour

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return self.shop.job_count

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return len(self.columns)

    def text(self, row: int, column: int) -> str:
        if early := self._early_by(row, column):
            return self.shop.clock.moment(self.shop.clock.from_seconds(-early))
        return cell_text(self.shop, row, self.columns[column])

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _TIP and self._early_by(index.row(), index.column()):
            start = self.shop.clock.moment(0)
            return theme.plain_tip(f"This is before the day starts. Plans and saved files have {start} here.")
        return self.text(index.row(), index.column()) if role in (_DISPLAY, _EDIT) else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _TIP) or section < 0:
            return None
        if orientation is _VERTICAL:
            name = self.shop.job_names[section]
            return name if role == _DISPLAY else theme.plain_tip(f"{name}\nDouble-click to rename.")
        column = self.columns[section]
        if isinstance(column, JobField):
            return column.heading(self.shop) if role == _DISPLAY else theme.plain_tip(FIELD_HELP[column])
        if isinstance(column, MachineColumn):
            name, whose = self.shop.machine_name(*column), self.shop.center_names[column.center]
            tip = f"{name}, at {whose}\nAn empty cell is a job that it cannot take.\nDouble-click to rename."
            return name if role == _DISPLAY else theme.plain_tip(tip)
        name, machines = self.shop.center_names[column], self.shop.machines[column]
        if role == _DISPLAY:
            # Many centers with no names of their own get short headings, so that more of them are on view.
            numbered = (
                self.shop.center_count > _FEW_CENTERS and Instance.center_names not in self.shop.used_fields
            )
            short = f"C{column + 1}" if numbered else name
            return short if machines == 1 else f"{short} ×{machines}"
        return theme.plain_tip(f"{name}, {count_of(machines, 'machine')}\nDouble-click to rename.")

    def enter(self, row: int, column: int, text: str) -> None:
        change = partial(Draft.enter, job=row, column=self.columns[column], text=text)
        apply_asking(self.sheet, self._document, "Edit cell", Plan.edited, change)

    def _early_by(self, row: int, column: int) -> Fraction | None:
        is_arrival = self.columns[column] is JobField.RELEASE
        return self.state.early.get(self.shop.job_names[row]) if is_arrival else None
