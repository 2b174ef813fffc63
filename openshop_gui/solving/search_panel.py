"""The Search panel: the plot of one run, the player's controls, and the details of its step."""

import math
from dataclasses import replace

from PySide6.QtCore import Qt, QTimer, Slot
from PySide6.QtGui import QPalette, QShowEvent
from PySide6.QtWidgets import QSplitter, QStackedWidget, QWidget

from openshop_gui.document.document import Document
from openshop_gui.document.state import DEFAULT_SETTINGS
from openshop_gui.solving.pace import PaceBar
from openshop_gui.solving.player import Player
from openshop_gui.solving.plot.area import PlotArea
from openshop_gui.solving.plot.axes import Axis
from openshop_gui.solving.plot.series import search_series
from openshop_gui.solving.replay import Replay, is_watchable
from openshop_gui.solving.step_details import StepDetails
from openshop_gui.views.base import selection_of
from openshop_gui.views.ranks import RankView
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import MARGIN, SPACING, MenuEntry
from solver import Progress
from solver.instances.library import known_optimum
from solver.model.shop.objective import Objective
from solver.search.control import Pace
from solver.search.moment import Moment

# Drawing holds the interpreter's lock, which the search needs between its slices.
REDRAW_MS = 250
_FADED = 0.55
_IDLE = "Press Solve to watch the search improve the schedule."
_PREPARING = "The chart shows a first guess. The search begins as soon as its method is ready."


class SearchPanel(QWidget):
    def __init__(self, document: Document, player: Player) -> None:
        super().__init__()
        self._document, self._player = document, player
        self._drawn: object = None
        self._plotted: Replay | None = None
        self._scrubbing = False
        self.pace = PaceBar(player)
        self.area = PlotArea(_IDLE)
        self.ranks = RankView()  # in the plot's place while a method fills a rank matrix
        self.ranks.has_caption = False
        self._pages = QStackedWidget()
        self._splitter = QSplitter(handleWidth=MARGIN)
        self.details = StepDetails()
        self._lay_out()
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self._rest = QTimer(self, singleShot=True, interval=REDRAW_MS)
        self._rest.timeout.connect(self.refresh)
        document.progressed.connect(self._follow)
        player.changed.connect(self.refresh)
        self.area.axis_changed.connect(self.refresh)
        self.area.scrubbed.connect(self._scrub)
        self.details.pointed.connect(self._point_at)
        theme.switch().changed.connect(self.refresh)

    def _lay_out(self) -> None:
        # In a narrow window the bar is cut short rather than the shop. The Solve menu has all of it.
        self.pace.setMinimumWidth(1)
        self._pages.addWidget(self.area)
        self._pages.addWidget(self.ranks)
        self._pages.setSizePolicy(self.area.sizePolicy())
        self._pages.setMinimumSize(self.area.minimumSize())
        self._splitter.addWidget(self._pages)
        self._splitter.addWidget(self.details)
        self._splitter.setCollapsible(0, False)
        self._splitter.setSizes([700, 1300])
        top, margins = hbox(self.pace, None, self.area.controls), (MARGIN, SPACING // 2) * 2
        self.setLayout(vbox(top, self._splitter, grows=self._splitter, margins=margins, spacing=SPACING // 2))

    def commands(self) -> list[MenuEntry]:
        return self.pace.commands()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    @Slot()
    def refresh(self) -> None:
        if self.isVisible():
            player, method = self._player, self._document.state.settings.algorithm
            # Someone who only wants a plan is spared the controls.
            self.pace.setVisible(method != DEFAULT_SETTINGS.algorithm or player.pace is not Pace.FULL)
            self.area.controls.setVisible(self.pace.isVisible() or self._document.shop.start_time is None)
            self.draw()
            self._show_moment()

    def draw(self) -> None:
        run = self._player.run
        search = run.latest if run else None
        if run is None or search is None or (isinstance(search, Progress) and search.preparing):
            self.area.hint.setText(_PREPARING if search else _IDLE)
            self.area.clear()
            self._drawn = None
            return
        # The iterations of methods that work side by side do not add up to anything.
        counted = run.method and (
            is_watchable(run.method)
            or (len(search.trace.envelope) and run.method.name != DEFAULT_SETTINGS.algorithm)
        )
        axis = self.area.axis_or(Axis.LOG_ITERATIONS if counted else Axis.TIME)
        document = self._document
        judged = run.request.settings.objective is document.state.measure
        proven = document.lower_bound if judged else -math.inf
        drawn = (search.trace, axis, theme.current(), proven)
        if drawn != self._drawn:
            self._drawn = drawn
            goal, extra = run.request.settings.objective, run.method.extra_curve if run.method else ""
            optimum = known_optimum(run.request.shop) if goal is Objective.MAKESPAN else None
            plot = self.area.show_series(search_series(search, goal, axis, extra, optimum, proven))
            if run is not self._plotted:
                self._plotted = run
                plot.fit()
            self._rest.start()

    @Slot()
    def _follow(self) -> None:
        if not self._rest.isActive() or self._player.pace in (Pace.SLOW, Pace.PAUSED):
            self.refresh()
        elif self.isVisible():
            self._show_moment()

    def _show_moment(self) -> None:
        player, live = self._player, self._document.live
        if plot := self.area.plot:
            plot.scrubbable = player.may_look_back
            plot.viewport().setCursor(
                Qt.CursorShape.PointingHandCursor if plot.scrubbable else Qt.CursorShape.ArrowCursor
            )
            place = float(plot.axis.of(live.iterations, live.seconds) if live else plot.axis.of(0, 0))
            plot.set_cursor(place if player.behind else None, _FADED if player.pace is Pace.PAUSED else 1)
        # The plot must stay as it is under a pointer that is scrubbing it.
        if not self._scrubbing:
            moment = live.moment if live else None
            building = moment is not None and moment.building
            self._show_ranks(moment.placed if moment and building else None)
            self.details.set_moment(moment if building or player.pace in (Pace.SLOW, Pace.PAUSED) else None)

    def _show_ranks(self, moment: Moment | None) -> None:
        """An operation that has just been inserted is selected."""
        if (page := self.ranks if moment else self.area) is not self._pages.currentWidget():
            self._pages.setCurrentWidget(page)
            self._splitter.setSizes([1300, 700] if moment else [700, 1300])
        self.ranks.set_moment(moment)
        if moment:
            inserted = moment.moved[0] if len(moment.moved) == 1 else -1
            self.ranks.set_selection(*selection_of(moment.schedule, inserted))

    @Slot(object)
    def _point_at(self, moment: Moment) -> None:
        if live := self._document.live:
            self._document.set_live(replace(live, moment=moment))

    @Slot(float, bool)
    def _scrub(self, x: float, released: bool) -> None:
        axis = Axis(self.area.axis.currentText())
        self._scrubbing = not released
        self._player.seek(axis.amount(x), axis.measure, exact=released)
        self._show_moment()
