"""The start page: three things to see with one click, and the ways to bring a shop of one's own."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from openshop_gui.dialogs.prompts import APPLICATION
from openshop_gui.document.state import DEFAULT_SETTINGS, DocumentState
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import MARGIN, SPACING, bold_label, muted_label
from openshop_gui.widgets.icons import IconLabel, icon
from openshop_gui.window.commands.files import FileCommands
from solver import Instance
from solver.instances.library import load
from solver.instances.synthetic import Pmosp
from solver.model.shop.objective import Objective
from solver.search.params import Value

_CARD_SIZE = QSize(270, 190)
_CARD_STYLE = """
#card { background: palette(base); border: 1px solid palette(mid); border-radius: 8px; }
#card:hover, #card:focus { border: 2px solid palette(accent); outline: none; }
#card:pressed { background: palette(alternate-base); }
"""


@dataclass(frozen=True)
class Tour:
    title: str
    text: str
    picture: str
    shop: Callable[[], Instance]
    method: str = DEFAULT_SETTINGS.algorithm
    params: Mapping[str, Value] = field(default_factory=dict)
    objective: Objective = Objective.MAKESPAN

    def state(self) -> DocumentState:
        shop = self.shop()
        settings = replace(
            DEFAULT_SETTINGS,
            algorithm=self.method,
            objective=self.objective,
            params={self.method: self.params} if self.params else {},
            proportionate=shop.is_proportionate,
        )
        return DocumentState(shop, settings)


TOURS = (
    Tour(
        "Watch Liaw's tabu search",
        "Ten jobs on ten machines, one of Taillard's shops. See each move on the critical path, "
        "then the whole descent.",
        "watch",
        partial(load, "tai10x10-2"),
        "tabu",
        {"initial": "random"},
    ),
    Tour(
        "Watch Abdelmaguid's",
        "Tabu search on a PMOSP shop: all jobs are alike, and the centers have parallel machines.",
        "compare",
        partial(Pmosp.generate, {"centers": 6, "machines": 2, "seed": 3}),
        "tabu-centers",
    ),
    Tour(
        "Plan a clinic's day",
        "Reception first, the doctor last, lunch breaks and walks in between. Keep the stays short.",
        "examples",
        partial(load, "check-up-day"),
        objective=Objective.TOTAL_COMPLETION,
    ),
)


class StartPage(QWidget):
    chosen = Signal(object)  # a Tour
    left = Signal()

    def __init__(self, files: FileCommands) -> None:
        super().__init__()
        clipboard = QGuiApplication.clipboard()
        self.cards = [self._card(tour) for tour in TOURS]
        self.type = self._button("&Type a Shop", "new", files.new.trigger)
        self.paste = self._button("Paste &a Table", "paste", lambda: files.paste_table(clipboard.text()))
        self.open = self._button("&Open a File…", "open", files.open.trigger)
        self.close_button = self._button("&Close This Page", "close", self.left.emit)
        self.close_button.setFlat(True)
        QShortcut(QKeySequence(Qt.Key.Key_Escape), self).activated.connect(self.left)
        self.setFocusProxy(self.cards[0])
        self._lay_out()

    def _lay_out(self) -> None:
        about = "Schedules for jobs that visit several stations, in any order."
        how = "A row for each job, a column for each station, and in the cells how long each visit takes."
        own = bold_label("Or bring your own shop", 1.15)
        buttons = hbox(self.type, self.paste, self.open, None, self.close_button)
        column = vbox(
            vbox(bold_label(APPLICATION, 2.2), muted_label(about), spacing=MARGIN),
            hbox(*self.cards, spacing=2 * MARGIN),
            vbox(own, muted_label(how, wrap=True), buttons, spacing=MARGIN),
            spacing=3 * MARGIN,
        )
        page = QGridLayout(self)
        page.addLayout(column, 1, 1)
        for line, stretch in ((0, 2), (2, 3)):
            page.setRowStretch(line, stretch)
            page.setColumnStretch(line, 1)

    def _card(self, tour: Tour) -> QPushButton:
        card = QPushButton(autoDefault=True)
        card.setObjectName("card")
        card.setStyleSheet(_CARD_STYLE)
        card.setAccessibleName(tour.title)
        card.setAccessibleDescription(tour.text)
        card.setCursor(Qt.CursorShape.PointingHandCursor)
        card.setFixedSize(_CARD_SIZE * max(self.fontMetrics().height() / 16, 1))
        card.clicked.connect(lambda: self.chosen.emit(tour))
        picture = IconLabel(tour.picture, "accent", 40)
        labels = (picture, bold_label(tour.title, 1.15), muted_label(tour.text, wrap=True))
        for label in labels:
            label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        card.setLayout(vbox(*labels, None, margins=(2 * MARGIN,) * 4, spacing=SPACING))
        return card

    def _button(self, text: str, picture: str, result: Callable[[], object]) -> QPushButton:
        button = QPushButton(icon(picture), f" {text}", autoDefault=True)
        button.setMinimumHeight(2 * self.fontMetrics().height())
        button.clicked.connect(lambda: result())
        return button
