"""The kinds of rule on the left, and the chosen one's table on the right."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QListWidget, QPushButton, QStackedWidget, QWidget

from openshop_gui.document.document import Document
from openshop_gui.editor.day.events import add_breaks
from openshop_gui.editor.inputs.caution import CautionLabel, cautions_about
from openshop_gui.editor.inputs.questions import apply_asking
from openshop_gui.editor.rules.lists import AWAY, CLOSED, HOURS, ONLY_AFTER, PINS
from openshop_gui.editor.rules.table import RuleTable
from openshop_gui.editor.rules.walking import WalkingPage
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import MARGIN, SPACING, muted_label
from openshop_gui.widgets.theme import plain_tip
from solver import Instance
from solver.model.rules.rows import date_of
from solver.planning.events import let_work_pause
from solver.planning.rule_lists import make_only_hours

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
        self.caution = CautionLabel()
        self.only_hours = QPushButton()
        self.only_hours.setToolTip(plain_tip("Take these days out of the other rows for the same place."))
        self.only_hours.clicked.connect(self._make_only_hours)
        self.only_hours.hide()  # or it would widen the pane before this panel is first shown
        buttons = {HOURS: (self.may_pause, self.only_hours), CLOSED: (self.breaks,)}
        self.kinds, self._pages = QListWidget(), QStackedWidget()
        self.kinds.setAccessibleName("Kinds of rule")
        self.kinds.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.kinds.setSpacing(3)
        self.kinds.addItems(TITLES)
        widest = self.fontMetrics().horizontalAdvance(f"{HOURS.title} (00) ⚠")
        self.kinds.setFixedWidth(widest + 2 * MARGIN + 4)
        for table in self.tables.values():
            self._pages.addWidget(_page(table, buttons.get(table.rules, ())))
        self._pages.insertWidget(TITLES.index(WALKING), self.walking)
        beside, margins = (
            vbox(self._pages, self.caution, grows=self._pages),
            (MARGIN, MARGIN, MARGIN, SPACING),
        )
        self.setLayout(hbox(self.kinds, beside, grows=beside, margins=margins, spacing=SPACING))
        self.kinds.setCurrentRow(0)
        self.kinds.currentRowChanged.connect(self._follow)
        self.kinds.itemClicked.connect(lambda: self.setFocus())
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
    def _set_pausing(self) -> None:
        wanted = not all(self._document.shop.pausable)
        with self.tables[HOURS.title].refusing():
            self._document.apply("Change pausing", partial(let_work_pause, pausable=wanted))
        self._follow()

    @Slot()
    def _make_only_hours(self) -> None:
        """For the row that the caution on view is about."""
        row = _needless_rows(self._document.shop)[0]
        with self.tables[HOURS.title].refusing():
            apply_asking(self, self._document, "Change opening hours", make_only_hours, row)

    @Slot()
    def _follow(self) -> None:
        if not self.isVisible():
            return
        plan, current = self._document.plan, TITLES[self.kinds.currentRow()]
        self._pages.setCurrentIndex(self.kinds.currentRow())
        self.setFocusProxy(self._pages.currentWidget() or self.kinds)
        (self.walking if current == WALKING else self.tables[current]).follow()
        for row, title in enumerate(TITLES):
            if title == WALKING:
                field, count = Instance.walking.name, "✓" if plan.shop.walking else ""
            else:
                listed = self.tables[title].rules
                field, count = listed.field.name, str(len(listed.rules(plan)) or "")
            found, text = cautions_about(plan.shop, field), f"{title} ({count})" if count else title
            self.kinds.item(row).setText(f"{text} ⚠" if found else text)
            if title == current:
                self.caution.show_first(found)
        needless = [plan.shop.hours[row] for row in _needless_rows(plan.shop)]
        self.only_hours.setVisible(bool(needless) and not date_of(needless[0]))
        if needless:
            self.only_hours.setText(f"Only These on {needless[0].days or 'Every Day'}")
        some = Qt.CheckState.PartiallyChecked if any(plan.shop.pausable) else Qt.CheckState.Unchecked
        self.may_pause.setCheckState(Qt.CheckState.Checked if all(plan.shop.pausable) else some)


def _needless_rows(shop: Instance) -> list[int]:
    return [caution.place.row or 0 for caution in cautions_about(shop, Instance.hours.name)]


def _page(table: RuleTable, buttons: Sequence[QWidget]) -> QWidget:
    page, remove = QWidget(), QPushButton("Remove")
    remove.setToolTip(plain_tip("The selected rows (Del)"))
    remove.clicked.connect(table.remove_selected)
    advice = muted_label(table.rules.advice, wrap=True)
    page.setLayout(vbox(advice, table, hbox(*buttons, None, remove), grows=table, spacing=SPACING // 2))
    page.setFocusProxy(table)
    return page
