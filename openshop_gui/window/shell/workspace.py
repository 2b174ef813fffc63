"""Arranges the panels, and remembers how the user has arranged them."""

from collections.abc import Collection, Mapping
from functools import partial

from PySide6.QtCore import QByteArray, QSettings, Qt, Slot
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QApplication, QSizePolicy, QSplitter, QTabWidget, QWidget

from openshop_gui.editor.matrix.panel import MatrixPanel
from openshop_gui.widgets.boxes import vbox
from openshop_gui.widgets.controls import MARGIN, SPACING, action
from openshop_gui.widgets.storage import preferences

_LOWEST_TABS = 130
_LOWER_SHARE = 0.31
_ENLARGED_SHARE = {"left": 0.45, "right": 0.4}
# The least, the most for a matrix that then fits, and that of one that has to scroll anyway.
_LEFT_SHARES = (0.27, 0.46, 0.39)
_RULES_LETTERS, _PLANNERS_SHARE = 70, 0.36
_PLANNERS_LOWER_SHARE = {"left": 0.42, "right": 0.24}


class Workspace(QWidget):
    """The shop on the left and the schedule on the right, each with a row of tabs beneath it."""

    def __init__(
        self,
        banner: QWidget,
        matrix: MatrixPanel,
        summary: QWidget,
        setup: Mapping[str, QWidget],
        pictures: Mapping[str, QWidget],
        details: Mapping[str, QWidget],
    ) -> None:
        super().__init__()
        self._matrix = matrix
        self.setFocusProxy(matrix)
        self._by_hand = False
        self._withheld: set[str] = set()  # the titles of the panels that are not offered
        self._enlarged: set[QTabWidget] = set()
        self.setup, self.pictures, self.details = _tabs(setup), _tabs(pictures), _tabs(details)
        self._places = {
            tabs.tabText(index): (tabs, index)
            for tabs in (self.setup, self.pictures, self.details)
            for index in range(tabs.count())
        }
        left = _splitter(Qt.Orientation.Vertical, matrix, self.setup)
        schedule = QWidget()
        schedule.setLayout(vbox(banner, summary, self.pictures, grows=self.pictures, spacing=SPACING))
        right = _splitter(Qt.Orientation.Vertical, schedule, self.details)
        self._across = _splitter(Qt.Orientation.Horizontal, left, right)
        self._splitters = {"across": self._across, "left": left, "right": right}
        for splitter in self._splitters.values():
            splitter.splitterMoved.connect(self._keep_as_moved)
        for splitter in (left, right):
            splitter.setCollapsible(1, True)
        self.setup.currentChanged.connect(self._make_room_for_parameters)
        self.setLayout(vbox(self._across, margins=(MARGIN, SPACING, MARGIN, 0)))

    def show_panel(self, title: str) -> None:
        tabs, index = self._places[title]
        self._show_tab(title, shown=True)
        tabs.setCurrentIndex(index)
        if isinstance(holder := tabs.parentWidget(), QSplitter) and not holder.sizes()[1]:
            _share(holder, 1 - _LOWER_SHARE)

    def offer_panels(self, titles: Collection[str], *, offered: bool) -> None:
        """A panel that is not offered has no tab until it is asked for by name."""
        for title in titles:
            if offered == (title in self._withheld):
                self._withheld ^= {title}
                self._show_tab(title, shown=offered)
                if self._places[title][0] is self.setup:
                    self.fit()

    def _show_tab(self, title: str, *, shown: bool) -> None:
        (tabs, index), pictures = self._places[title], self.pictures
        if not shown and tabs.currentIndex() == index:
            tabs.setCurrentIndex(0)
        tabs.setTabVisible(index, shown)
        if page := tabs.widget(index):
            # Even without its tab, a panel would hold its pane to the width that it needs.
            policy = QSizePolicy.Policy.Preferred if shown else QSizePolicy.Policy.Ignored
            page.setSizePolicy(policy, policy)
        # A lone tab would only take room from the chart.
        pictures.tabBar().setVisible(sum(map(pictures.isTabVisible, range(pictures.count()))) > 1)

    def enlarge(self, tabs: QTabWidget) -> None:
        """The tabs stay large, since tabs that moved with every click would be hard to hit."""
        self._enlarged.add(tabs)
        self.fit()

    @Slot()
    def shrink_details(self) -> None:
        self._enlarged.discard(self.details)

    def go_to_panel(self, title: str) -> None:
        self.show_panel(title)
        tabs, _ = self._places[title]
        field = (page := tabs.currentWidget()) and page.focusProxy()
        (field if field and field.isVisible() else tabs).setFocus(Qt.FocusReason.ShortcutFocusReason)

    def tab_commands(self) -> list[QAction]:
        titles = [title for title, (tabs, _) in self._places.items() if tabs is not self.setup]
        commands = [
            action(self, title, partial(self.go_to_panel, title), keys=[f"Ctrl+{number}"])
            for number, title in enumerate(titles, 1)
        ]
        return [*commands, action(self, "&Next Pane", self._focus_next_pane, keys=["F6"])]

    def restore_layout(self) -> None:
        stored = preferences()
        states = {name: stored.value(f"layout/{name}") for name in self._splitters}
        if all(isinstance(state, QByteArray) for state in states.values()):
            self._by_hand = all(self._splitters[name].restoreState(state) for name, state in states.items())
        for name in ("setup", "details"):
            if (title := str(stored.value(f"tabs/{name}"))) in self._places.keys() - self._withheld:
                tabs, index = self._places[title]
                tabs.setCurrentIndex(index)

    def save_layout(self, stored: QSettings) -> None:
        stored.remove("layout")
        for name, splitter in self._splitters.items() if self._by_hand else ():
            stored.setValue(f"layout/{name}", splitter.saveState())
        for name, tabs in (("setup", self.setup), ("details", self.details)):
            stored.setValue(f"tabs/{name}", tabs.tabText(tabs.currentIndex()))

    def reset_layout(self) -> None:
        self._by_hand = False
        self._enlarged.clear()
        for tabs in (self.setup, self.pictures, self.details):
            tabs.setCurrentIndex(0)
        self.fit()

    @Slot()
    def fit(self) -> None:
        """Until the user moves a divider, the matrix gets the width that it needs and the chart the rest."""
        if self._by_hand:
            return
        least, most, scrolling = _LEFT_SHARES
        planning = "Rules" not in self._withheld
        if planning:
            # The rules need some room, and the chart of a whole day needs the rest more than the matrix does.
            least = min(
                _RULES_LETTERS * self.fontMetrics().horizontalAdvance("x") / max(self.width(), 1), most
            )
            most = scrolling = max(least, _PLANNERS_SHARE)
        needed = (self._matrix.frame.sizeHint().width() + 3 * MARGIN) / max(self._across.width(), 1)
        _share(self._across, max(needed, least) if needed <= most else scrolling)
        for name, tabs in (("left", self.setup), ("right", self.details)):
            usual = _PLANNERS_LOWER_SHARE[name] if planning else _LOWER_SHARE
            _share(self._splitters[name], 1 - (_ENLARGED_SHARE[name] if tabs in self._enlarged else usual))

    @Slot(int)
    def _make_room_for_parameters(self, index: int) -> None:
        if self.setup.tabText(index) == "Algorithm":
            self.enlarge(self.setup)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()

    @Slot()
    def _keep_as_moved(self) -> None:
        self._by_hand = True

    def _focus_next_pane(self) -> None:
        panes = [self._matrix, self.setup, self.pictures, self.details]
        focus = QApplication.focusWidget()
        inside = (place for place, pane in enumerate(panes) if focus and pane.isAncestorOf(focus))
        panes[(next(inside, -1) + 1) % len(panes)].setFocus(Qt.FocusReason.TabFocusReason)


def _tabs(panels: Mapping[str, QWidget]) -> QTabWidget:
    tabs = QTabWidget()
    tabs.setMinimumHeight(_LOWEST_TABS)
    for title, panel in panels.items():
        tabs.addTab(panel, title)
    return tabs


def _splitter(orientation: Qt.Orientation, first: QWidget, second: QWidget) -> QSplitter:
    splitter = QSplitter(orientation, childrenCollapsible=False, handleWidth=MARGIN)
    splitter.addWidget(first)
    splitter.addWidget(second)
    return splitter


def _share(splitter: QSplitter, first: float) -> None:
    whole = splitter.width() if splitter.orientation() == Qt.Orientation.Horizontal else splitter.height()
    splitter.setSizes([round(whole * first), round(whole * (1 - first))])
