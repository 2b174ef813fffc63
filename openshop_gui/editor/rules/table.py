"""One list of rules as a table. Its last row is empty, and becomes a rule once it is filled in."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, cast

from PySide6.QtCore import QItemSelectionModel, QModelIndex, Qt, Slot
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QHeaderView, QMenu, QWidget

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.questions import edit_asking
from openshop_gui.editor.inputs.spreadsheet import CHOICES_ROLE, ChoiceDelegate, SheetModel, Spreadsheet
from openshop_gui.editor.rules.lists import RuleList, checked
from openshop_gui.views.copying import CopyingTable
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import Index
from solver import InputError
from solver.model.rules.rows import Row
from solver.model.time.written import AmbiguousDate
from solver.planning.draft import Draft

_Role = Qt.ItemDataRole
_QUIETLY = QItemSelectionModel.SelectionFlag.NoUpdate
_MOST_CHOICES, _SAMPLED = 300, 30


class _RuleModel(SheetModel):
    def __init__(self, document: Document, rules: RuleList) -> None:
        super().__init__(document)
        self._rules = rules
        self._shop = document.shop
        self.rows: Sequence[Row] = ()
        self.begun: dict[int, str] = {}  # what the last row holds so far, by column
        self._choices: dict[int, list[str]] = {}

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return len(self.rows) + 1

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return len(self._rules.columns)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        at, is_new = index.column(), index.row() >= len(self.rows)
        column = self._rules.columns[at]
        if role == CHOICES_ROLE:
            if at not in self._choices:
                choices = column.choices(self._shop)
                self._choices[at] = list(choices) if len(choices) <= _MOST_CHOICES else []
            return self._choices[at]
        if role == _Role.ForegroundRole and is_new and at not in self.begun:
            return QColor(theme.current().muted)
        if role not in (_Role.DisplayRole, _Role.EditRole):
            return None
        if not is_new:
            return column.text(self._shop, self.rows[index.row()])
        return self.begun.get(at, (column.default or "…") if role == _Role.DisplayRole else "")

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        horizontal = orientation == Qt.Orientation.Horizontal
        return self._rules.columns[section].heading if horizontal and role == _Role.DisplayRole else None

    def enter(self, row: int, column: int, text: str) -> None:
        rules = self._rules
        if row < len(self.rows):
            self._change(f"Change {rules.title.lower()}", row, list(self.rows[row]), {column: text})
            return
        texts = {at: one.default for at, one in enumerate(rules.columns) if one.default}
        texts |= {at: typed for at, typed in (self.begun | {column: text}).items() if typed.strip()}
        blank = rules.blank()
        if len(texts) == len(rules.columns):
            self._change(f"Add to {rules.title.lower()}", row, blank, texts)
            self.begun = {}
        elif text.strip():
            self.begun[column] = self._tried(column, text, blank)
        else:
            self.begun.pop(column, None)
        self.announce_all()

    def remove(self, rows: Sequence[int]) -> None:
        gone = set(rows)
        if len(self.rows) in gone:
            self.begun = {}
            self.announce_all()
        kept = [row for at, row in enumerate(self.rows) if at not in gone]
        if len(kept) < len(self.rows):
            self._edit(
                f"Remove from {self._rules.title.lower()}", lambda draft: self._rules.store(draft, kept)
            )

    def _tried(self, column: int, text: str, row: list[Any]) -> str:
        """A name is spelled out at once. A time waits for its neighbours, which may say what it means."""
        one = self._rules.columns[column]
        with suppress(AmbiguousDate):
            one.put(self._document.plan.draft(), row, text)
        return one.text(self._shop, tuple(row)) if one.choices(self._shop) else text

    def _change(self, label: str, at: int, row: list[Any], texts: dict[int, str]) -> None:
        rules, rows, pins = self._rules, self.rows, self._shop.pins

        def change(draft: Draft) -> None:
            cells = row.copy()
            # A pin that was in the way may have been set free meanwhile.
            freed = set(pins) - set(draft.base.pins)
            for column in sorted(texts):
                rules.columns[column].put(draft, cells, texts[column])
            listed = [*rows[:at], checked(rules, draft, cells), *rows[at + 1 :]]
            rules.store(draft, [one for one in listed if one not in freed])

        self._edit(label, change)

    def _edit(self, label: str, change: Callable[[Draft], None]) -> None:
        edit_asking(cast(QWidget, self.parent()), self._document, label.rstrip("…"), change)

    def follow(self) -> None:
        """Rows come and go at the end, which leaves the cursor and an open editor where they are."""
        state, old = self._document.state, len(self.rows)
        rows, self._choices = self._rules.rows(state), {}
        if len(rows) > old:
            self.beginInsertRows(QModelIndex(), old + 1, len(rows))
        elif len(rows) < old:
            self.beginRemoveRows(QModelIndex(), len(rows) + 1, old)
        self._shop, self.rows = state.shop, rows
        if len(rows) > old:
            self.endInsertRows()
        elif len(rows) < old:
            self.endRemoveRows()
        self.announce_all()


class RuleTable(Spreadsheet, CopyingTable):
    def __init__(self, document: Document, rules: RuleList) -> None:
        self.rules, self._document = rules, document
        self.listed = _RuleModel(document, rules)
        super().__init__(self.listed)
        self.setAccessibleName(rules.title)
        self.setItemDelegate(ChoiceDelegate(self))
        self.verticalHeader().hide()
        for at, column in enumerate(rules.columns):
            if column.wide:
                self.horizontalHeader().setSectionResizeMode(at, QHeaderView.ResizeMode.Stretch)
        document.replaced.connect(self._forget)

    def follow(self) -> None:
        self.listed.follow()
        measure, rows = self.fontMetrics().horizontalAdvance, range(self.listed.rowCount())
        shop = self._document.shop
        for at, column in enumerate(self.rules.columns):
            if not column.wide:
                texts = [self.listed.index(row, at).data() for row in (*rows[:_SAMPLED], *rows[-_SAMPLED:])]
                self.setColumnWidth(
                    at,
                    max(map(measure, ("00:00", column.heading, *texts)))
                    + (28 if column.choices(shop) else 12),
                )
        if not self.currentIndex().isValid():
            self.selectionModel().setCurrentIndex(self.listed.index(rows[-1], 0), _QUIETLY)

    @Slot()
    def remove_selected(self) -> None:
        try:
            self.listed.remove(self.selected_lines()[0] or [self.currentIndex().row()])
        except InputError as error:
            self.refuse(str(error))

    def context_menu(self) -> QMenu:
        menu = super().context_menu()
        menu.addAction("&Remove", self.remove_selected)
        return menu

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.editor is None and event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.remove_selected()
        else:
            super().keyPressEvent(event)

    @Slot()
    def _forget(self) -> None:
        self.listed.begun = {}
        self.reset()
