"""The walking times: one number, until the user asks for a table."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QModelIndex, Qt, Slot
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.choice import chosen
from openshop_gui.editor.inputs.entry import Entry
from openshop_gui.editor.inputs.spreadsheet import SheetDelegate, SheetModel, Spreadsheet
from openshop_gui.widgets.controls import SPACING, Index, muted_label
from solver import InputError, Instance
from solver.model.base.numbers import Number
from solver.model.time.amounts import is_text

_Role = Qt.ItemDataRole


def _ways(shop: Instance) -> list[list[Number]]:
    walking, centers = shop.walking, range(shop.center_count)
    if isinstance(walking, tuple):
        return list(map(list, walking))
    return [[walking * (one != other) for other in centers] for one in centers]


class _WaysModel(SheetModel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._shop = document.shop

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return self._shop.center_count

    columnCount = rowCount

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) if index.row() != index.column() else Qt.ItemFlag.ItemIsEnabled

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        walking, row, column = self._shop.walking, index.row(), index.column()
        if role in (_Role.DisplayRole, _Role.EditRole) and row != column:
            return self._shop.clock.length_text(
                walking[row][column] if isinstance(walking, tuple) else walking
            )
        return Qt.AlignmentFlag.AlignCenter if role == _Role.TextAlignmentRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return self._shop.center_names[section] if role == _Role.DisplayRole else None

    def enter(self, row: int, column: int, text: str) -> None:
        self._enter_ways({(row, column): text})

    def enter_block(self, top: int, columns: Sequence[int], block: Sequence[Sequence[str]]) -> None:
        """With the centers' names above and beside it, a block may be in any order."""
        rows: Sequence[int] = range(top, self._shop.center_count)
        if len(block) > 1 and all(map(is_text, block[0][1:])) and is_text(block[1][0]):
            index = self._shop.center_index
            rows, columns = (
                [index[chosen(name, index, "center")] for name in names]
                for names in ([row[0] for row in block[1:]], block[0][1:])
            )
            block = [row[1:] for row in block[1:]]
        if len(block) > len(rows) or len(block[0]) > len(columns):
            raise InputError("The pasted cells reach beyond the table. Begin in its first cell.")
        self._enter_ways(
            {
                (row, column): text
                for row, cells in zip(rows, block, strict=False)
                for column, text in zip(columns, cells, strict=False)
                if text and row != column
            }
        )

    def _enter_ways(self, texts: Mapping[tuple[int, int], str]) -> None:
        """The way back follows, until it is given a time of its own below the diagonal."""
        with self._document.editing("Change walking") as draft:
            ways, names = _ways(self._shop), draft.center_names
            draft.values["walking"] = ways
            for (row, column), text in sorted(texts.items()):
                time = draft.length(text, f"From {names[row]} to {names[column]}") or 0
                if row < column and ways[column][row] == ways[row][column]:
                    ways[column][row] = time
                ways[row][column] = time

    def follow(self) -> None:
        shop = self._document.shop
        if shop.center_count == self._shop.center_count:
            self._shop = shop
            self.announce_all()
        else:
            self.beginResetModel()
            self._shop = shop
            self.endResetModel()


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
        self.table.setItemDelegate(SheetDelegate(self.table))
        self.table.horizontalHeader().setDefaultSectionSize(self.fontMetrics().horizontalAdvance("0" * 9))
        self.table.horizontalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        self._advice = muted_label(wrap=True)
        self._one = QWidget()
        row = QHBoxLayout(self._one)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (QLabel("Between two visits"), self.time, self._unit):
            row.addWidget(widget)
        row.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(SPACING)
        layout.addWidget(self._one)
        layout.addWidget(self.by_table)
        layout.addWidget(self.table, 1)
        layout.addWidget(self._advice)
        layout.addStretch()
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
        with self._document.editing("Change walking") as draft:
            draft.values["walking"] = draft.length(text, "Walking") or 0

    @Slot(bool)
    def _switch(self, tabled: bool) -> None:
        walking = self._document.shop.walking
        if not tabled and isinstance(walking, tuple):
            times = sorted(
                time for one, row in enumerate(walking) for at, time in enumerate(row) if at != one
            )
            try:
                with self._document.editing("Change walking") as draft:
                    draft.values["walking"] = time = times[len(times) // 2] if times else 0
                    draft.note = f"Every way now takes {draft.clock.span(time)}. Undo brings back the table."
            except InputError as error:
                self.table.refuse(str(error))
        self.follow()

    @Slot()
    def _forget(self) -> None:
        self.by_table.setChecked(False)
