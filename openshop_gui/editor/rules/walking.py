"""The walking times: one number, until the user asks for a table."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QModelIndex, Qt, Slot
from PySide6.QtWidgets import QCheckBox, QLabel, QWidget

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.caution import caution_data, cautions_about
from openshop_gui.editor.inputs.entry import Entry
from openshop_gui.editor.inputs.spreadsheet import SheetModel, Spreadsheet
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import SPACING, Index, muted_label
from solver import InputError, Instance
from solver.model.shop.cautions import counted_walk
from solver.model.time.amounts import is_text
from solver.planning.names import chosen
from solver.planning.walking import set_one_walk, set_ways, typed_walk

_Role = Qt.ItemDataRole


class _WaysModel(SheetModel):
    _cautions: Mapping[tuple[int | None, int | None], str] = {}  # by origin and goal

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return self.state.shop.center_count

    columnCount = rowCount

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) if index.row() != index.column() else Qt.ItemFlag.ItemIsEnabled

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        shop, origin, goal = self.state.shop, index.row(), index.column()
        if role == _Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        if origin == goal:
            return None
        typed = shop.clock.length_text(typed_walk(shop, origin, goal))
        caution = self._cautions.get((origin, goal))
        if role == _Role.DisplayRole and caution:
            return f"{typed} → {shop.clock.length_text(counted_walk(shop, origin, goal))}"
        return typed if role in (_Role.DisplayRole, _Role.EditRole) else caution_data(caution, role)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return self.state.shop.center_names[section] if role == _Role.DisplayRole else None

    def enter(self, row: int, column: int, text: str) -> None:
        self._enter_ways({(row, column): text})

    def enter_block(self, top: int, columns: Sequence[int], block: Sequence[Sequence[str]]) -> None:
        """With the centers' names above and beside it, a block may be in any order."""
        rows: Sequence[int] = range(top, self.state.shop.center_count)
        if len(block) > 1 and all(map(is_text, block[0][1:])) and is_text(block[1][0]):
            index = self.state.shop.center_index
            rows, columns = (
                [index[chosen(name, index, "center")] for name in names]
                for names in ([row[0] for row in block[1:]], block[0][1:])
            )
            block = [row[1:] for row in block[1:]]
        if len(block) > len(rows) or len(block[0]) > len(columns):
            raise InputError("The pasted cells reach beyond the table. Begin in its first cell.")
        texts = {
            (row, column): text
            for row, cells in zip(rows, block, strict=False)
            for column, text in zip(columns, cells, strict=False)
            if text and row != column
        }
        self._enter_ways(texts)

    def _enter_ways(self, texts: Mapping[tuple[int, int], str]) -> None:
        self._document.apply("Change walking", partial(set_ways, texts=texts))

    def follow(self) -> None:
        found = cautions_about(self._document.shop, Instance.walking.name)
        self._cautions = {(caution.place.row, caution.place.center_index): caution.text for caution in found}
        super().follow()


class WalkingPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._model = _WaysModel(document)
        self.time = Entry("Walking time", self._enter, 6)
        self.time.setMaximumWidth(2 * self.time.minimumWidth())
        self.time.setPlaceholderText("none")
        self._unit = muted_label()
        self.by_table = QCheckBox("A time for each way")
        self.by_table.clicked.connect(self._switch)
        self.table = Spreadsheet(self._model)
        self.table.setAccessibleName("Walking times")
        self.table.horizontalHeader().setDefaultSectionSize(self.fontMetrics().horizontalAdvance("0" * 9))
        self.table.horizontalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        self._advice = muted_label(wrap=True)
        self._one = QWidget()
        self._one.setLayout(hbox(QLabel("Between two visits"), self.time, self._unit, None))
        parts = (self._one, self.by_table, self.table, self._advice, None)
        self.setLayout(vbox(*parts, grows=self.table, spacing=SPACING))
        self.setFocusProxy(self.time)
        document.replaced.connect(self._forget)

    def follow(self) -> None:
        shop = self._document.shop
        tabled = isinstance(shop.walking, tuple) or self.by_table.isChecked()
        self.by_table.setChecked(tabled)
        self._one.setVisible(not tabled)
        self.table.setVisible(tabled)
        self._unit.setText(shop.clock.symbol)
        self._advice.setText(
            "From the row to the column. A time above the diagonal sets the way back too."
            if tabled
            else "The least time that a job needs to get from one center to the next."
        )
        if not isinstance(shop.walking, tuple):
            self.time.show_text(shop.clock.length_text(shop.walking) if shop.walking else "")
        self._model.follow()

    def _enter(self, text: str) -> None:
        self._document.apply("Change walking", partial(set_one_walk, text=text))

    @Slot(bool)
    def _switch(self, tabled: bool) -> None:
        if not tabled:
            with self.table.refusing():
                self._document.apply("Change walking", set_one_walk)
        self.follow()

    @Slot()
    def _forget(self) -> None:
        self.by_table.setChecked(False)
