"""The kinds of rule on the left, and the chosen one's table on the right."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QListWidget,
    QPushButton,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from openshop_gui.document.document import Document
from openshop_gui.editor.day.events import add_breaks
from openshop_gui.editor.rules.lists import AWAY, CLOSED, HOURS, ONLY_AFTER, PINS
from openshop_gui.editor.rules.table import RuleTable
from openshop_gui.editor.rules.walking import WalkingPage
from openshop_gui.widgets.controls import MARGIN, SPACING, muted_label
from openshop_gui.widgets.theme import plain_tip
from solver import InputError

WALKING = "Walking"
TITLES = (HOURS.title, CLOSED.title, AWAY.title, ONLY_AFTER.title, WALKING, PINS.title)


class RulesPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.tables = {
            rules.title: RuleTable(document, rules) for rules in (HOURS, CLOSED, AWAY, ONLY_AFTER, PINS)
        }
        self.walking = WalkingPage(document)
        self.may_pause = QCheckBox("Work may pause")
        self.may_pause.setToolTip(
            plain_tip("It stops at closing time and goes on at the next opening. Centers has a box for each.")
        )
        self.may_pause.clicked.connect(self._set_pausing)
        self.breaks = QPushButton("Add Breaks…")
        self.breaks.clicked.connect(lambda: add_breaks(self, document))
        extras = {HOURS.title: self.may_pause, CLOSED.title: self.breaks}
        self.kinds, self._pages = QListWidget(), QStackedWidget()
        self.kinds.setAccessibleName("Kinds of rule")
        self.kinds.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.kinds.setSpacing(3)
        self.kinds.addItems(TITLES)
        self.kinds.setFixedWidth(self.fontMetrics().horizontalAdvance(f"{HOURS.title} (00)") + 2 * MARGIN + 4)
        for title in TITLES:
            self._pages.addWidget(
                self.walking if title == WALKING else _page(self.tables[title], extras.get(title))
            )
        layout = QHBoxLayout(self)
        layout.setContentsMargins(MARGIN, MARGIN, MARGIN, SPACING)
        layout.setSpacing(SPACING)
        layout.addWidget(self.kinds)
        layout.addWidget(self._pages, 1)
        self.kinds.setCurrentRow(0)
        self.kinds.currentRowChanged.connect(self._follow)
        self.kinds.itemClicked.connect(self._enter_page)
        self.setFocusProxy(self._pages.currentWidget() or self.kinds)
        document.changed.connect(self._follow)
        document.shop_changed.connect(self._follow)

    def show_kind(self, title: str) -> None:
        self.kinds.setCurrentRow(TITLES.index(title))

    def finish_entry(self) -> bool:
        return all(table.finish_entry() for table in (*self.tables.values(), self.walking.table))

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    @Slot()
    def _enter_page(self) -> None:
        self.setFocus()

    @Slot()
    def _set_pausing(self) -> None:
        shop = self._document.shop
        try:
            with self._document.editing("Change pausing") as draft:
                draft.values["pausable"] = [not all(shop.pausable)] * shop.center_count
        except InputError as error:
            self.tables[HOURS.title].refuse(str(error))
        self._follow()

    @Slot()
    def _follow(self) -> None:
        if not self.isVisible():
            return
        state, title = self._document.state, TITLES[self.kinds.currentRow()]
        self._pages.setCurrentIndex(self.kinds.currentRow())
        self.setFocusProxy(self._pages.currentWidget() or self.kinds)
        (self.walking if title == WALKING else self.tables[title]).follow()
        for row, kind in enumerate(TITLES):
            count = (
                "✓" * bool(state.shop.walking)
                if kind == WALKING
                else len(self.tables[kind].rules.rows(state))
            )
            self.kinds.item(row).setText(f"{kind} ({count})" if count else kind)
        pausable, states = state.shop.pausable, Qt.CheckState
        self.may_pause.setCheckState(
            states.Checked
            if all(pausable)
            else states.PartiallyChecked
            if any(pausable)
            else states.Unchecked
        )


def _page(table: RuleTable, extra: QWidget | None) -> QWidget:
    page, row, remove = QWidget(), QHBoxLayout(), QPushButton("Remove")
    remove.setToolTip(plain_tip("The selected rows (Del)"))
    remove.clicked.connect(table.remove_selected)
    if extra:
        row.addWidget(extra)
    row.addStretch()
    row.addWidget(remove)
    layout = QVBoxLayout(page)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(SPACING // 2)
    layout.addWidget(muted_label(table.rules.advice, wrap=True))
    layout.addWidget(table, 1)
    layout.addLayout(row)
    page.setFocusProxy(table)
    return page
