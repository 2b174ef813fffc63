"""One list of rules as a table. Its last row is empty, and becomes a rule once it is filled in."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from PySide6.QtCore import QItemSelectionModel, QModelIndex, Qt, Slot
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QHeaderView, QMenu

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.caution import caution_data, cautions_about
from openshop_gui.editor.inputs.questions import apply_asking
from openshop_gui.editor.inputs.spreadsheet import CHOICES_ROLE, SheetModel, Spreadsheet
from openshop_gui.views.copying import CopyingTable
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import Index
from solver.model.rules.rows import Holds, Row, RuleColumn
from solver.model.time.written import AmbiguousDate
from solver.planning.plan import Event
from solver.planning.rule_lists import RuleList

_Role = Qt.ItemDataRole
_QUIETLY = QItemSelectionModel.SelectionFlag.NoUpdate
_MOST_CHOICES, _SAMPLED = 300, 30
_NAMES = (Holds.JOB, Holds.CENTER, Holds.MACHINE)  # their columns share the width that is left


class _RuleModel(SheetModel):
    def __init__(self, document: Document, listed: RuleList) -> None:
        super().__init__(document)
        self._list = listed
        self.rules: Sequence[Row] = ()
        self.begun: dict[str, str] = {}  # what the last row holds so far, by the column's name
        self._choices: dict[str, list[str]] = {}
        self._cautions: dict[int | None, str] = {}  # by row

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return len(self.rules) + 1

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return len(self._list.columns)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        row, column = index.row(), self._list.columns[index.column()]
        if role == CHOICES_ROLE:
            return self._choices.get(column.name)
        if row >= len(self.rules):
            typed, default = self.begun.get(column.name, ""), self._list.defaults.get(column.name, "…")
            if role == _Role.ForegroundRole and not typed:
                return QColor(theme.current().muted)
            return {_Role.DisplayRole: typed or default, _Role.EditRole: typed}.get(_Role(role))
        if role in (_Role.DisplayRole, _Role.EditRole):
            return self._list.text(self.state.shop, self.rules[row], column)
        return caution_data(self._cautions.get(row), role)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        horizontal = orientation == Qt.Orientation.Horizontal
        return self._list.columns[section].heading if horizontal and role == _Role.DisplayRole else None

    def enter(self, row: int, column: int, text: str) -> None:
        listed, name = self._list, self._list.columns[column].name
        if row < len(self.rules):
            self._apply("Change", partial(listed.enter, old=self.rules[row], texts={name: text}))
            return
        typed = {key: cell for key, cell in (self.begun | {name: text}).items() if cell.strip()}
        if len(texts := listed.defaults | typed) == len(listed.columns):
            self._apply("Add to", partial(listed.enter, old=None, texts=texts))
            typed = {}
        elif name in typed:
            typed[name] = self._spelled_out(listed.columns[column], text)
        self.begun = typed
        self.announce_all()

    def remove(self, rows: Sequence[int]) -> None:
        if len(self.rules) in rows:
            self.begun = {}
            self.announce_all()
        self._apply("Remove from", partial(self._list.remove, rows=set(rows)))

    def _spelled_out(self, column: RuleColumn, text: str) -> str:
        """A time stays as typed, since its neighbours may yet say what it means. Raises InputError."""
        with suppress(AmbiguousDate):
            rule = self._list.typed(self._document.plan.draft(), None, column, text)
            if column.name in self._choices:
                return self._list.text(self.state.shop, rule, column)
        return text

    def _apply(self, verb: str, event: Event) -> None:
        apply_asking(self.sheet, self._document, f"{verb} {self._list.title.lower().rstrip('…')}", event)

    def follow(self) -> None:
        """Rows come and go at the end, which leaves the cursor and an open editor where they are."""
        listed, shop, old = self._list, self._document.shop, len(self.rules)
        rules = listed.rules(self._document.plan)
        offered = {column.name: listed.choices(shop, column) for column in listed.columns}
        self._choices = {
            name: names if len(names) <= _MOST_CHOICES else [] for name, names in offered.items() if names
        }
        self._cautions = {found.place.row: found.text for found in cautions_about(shop, listed.field.name)}
        if len(rules) > old:
            self.beginInsertRows(QModelIndex(), old + 1, len(rules))
        elif len(rules) < old:
            self.beginRemoveRows(QModelIndex(), len(rules) + 1, old)
        self.state, self.rules = self._document.state, rules
        if len(rules) > old:
            self.endInsertRows()
        elif len(rules) < old:
            self.endRemoveRows()
        self.announce_all()


class RuleTable(Spreadsheet, CopyingTable):
    def __init__(self, document: Document, rules: RuleList) -> None:
        self.rules = rules
        self.listed = _RuleModel(document, rules)
        super().__init__(self.listed)
        self.setAccessibleName(rules.title)
        self.verticalHeader().hide()
        for at, column in enumerate(rules.columns):
            if column.holds in _NAMES:
                self.horizontalHeader().setSectionResizeMode(at, QHeaderView.ResizeMode.Stretch)
        document.replaced.connect(self._forget)

    def follow(self) -> None:
        self.listed.follow()
        measure, rows = self.fontMetrics().horizontalAdvance, range(self.listed.rowCount())
        for at, column in enumerate(self.rules.columns):
            if column.holds not in _NAMES:
                texts = [self.listed.index(row, at).data() for row in (*rows[:_SAMPLED], *rows[-_SAMPLED:])]
                room = 28 if column.holds is Holds.DAYS else 12
                self.setColumnWidth(at, max(map(measure, ("00:00", column.heading, *texts))) + room)
        if not self.currentIndex().isValid():
            self.selectionModel().setCurrentIndex(self.listed.index(rows[-1], 0), _QUIETLY)

    @Slot()
    def remove_selected(self) -> None:
        with self.refusing():
            self.listed.remove(self.selected_lines()[0] or [self.currentIndex().row()])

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
