"""The Search panel: the plot of one run, the player's controls, and what a tabu search has just weighed."""

import math
from dataclasses import replace

from PySide6.QtCore import Qt, QTimer, Slot
from PySide6.QtGui import QPalette, QShowEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QListWidget,
    QSizePolicy,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from openshop_gui.document.document import Document
from openshop_gui.document.state import DEFAULT_SETTINGS
from openshop_gui.solving.candidates import CandidatesTable
from openshop_gui.solving.pace import PaceBar
from openshop_gui.solving.player import Player
from openshop_gui.solving.plot.area import PlotArea
from openshop_gui.solving.plot.axes import Axis
from openshop_gui.solving.plot.series import search_series
from openshop_gui.solving.replay import Replay, is_watchable
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import MARGIN, SPACING, MenuEntry
from solver import Progress
from solver.instances.library import known_optimum
from solver.model.shop.objective import Objective
from solver.search.control import Pace
from solver.search.moment import Candidate, Moment

# Drawing holds the interpreter's lock, which the search needs between its slices.
REDRAW_MS = 250
_MOST_ARCS = 200
_FADED = 0.55
_IDLE = "Press Solve to watch the search improve the schedule."
_PREPARING = "The chart shows a first guess. The search begins as soon as its method is ready."


class SearchPanel(QWidget):
    def __init__(self, document: Document, player: Player) -> None:
        super().__init__()
        self._document, self._player = document, player
        self._drawn: object = None
        self._plotted: Replay | None = None
        self._listed: Moment | None = None
        self._scrubbing = False
        self.pace = PaceBar(player)
        self.area = PlotArea(_IDLE)
        self.candidates = CandidatesTable()
        self.tabu_list = QListWidget()
        self.tabu_list.setAccessibleName("Tabu list")
        self.tabu_list.setToolTip(theme.plain_tip("The arcs that are tabu, newest first"))
        self.tabu_list.setFrameShape(QListWidget.Shape.NoFrame)
        self.insides = QTabWidget(documentMode=True)
        self.insides.addTab(self.candidates, "Moves weighed for this step")
        self.insides.addTab(self.tabu_list, "Tabu list")
        self._lay_out()
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self._rest = QTimer(self, singleShot=True, interval=REDRAW_MS)
        self._rest.timeout.connect(self.refresh)
        document.progressed.connect(self._follow)
        player.changed.connect(self.refresh)
        self.area.axis_changed.connect(self.refresh)
        self.area.scrubbed.connect(self._scrub)
        self._step: Moment | None = None  # as it was before a candidate was pointed at
        self.candidates.pointed.connect(self._point_at)
        theme.switch().changed.connect(self.refresh)

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        top.addWidget(self.pace)
        top.addStretch()
        top.addWidget(self.area.controls)
        # In a narrow window the bar is cut short rather than the shop. The Solve menu has all of it.
        self.pace.setMinimumWidth(1)
        self.insides.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.insides.hide()
        splitter = QSplitter(handleWidth=MARGIN)
        splitter.addWidget(self.area)
        splitter.addWidget(self.insides)
        splitter.setCollapsible(0, False)
        splitter.setSizes([700, 1300])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(MARGIN, SPACING // 2, MARGIN, SPACING // 2)
        layout.setSpacing(SPACING // 2)
        layout.addLayout(top)
        layout.addWidget(splitter, 1)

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
            request, extra = run.request, run.method.extra_curve if run.method else ""
            optimum = (
                known_optimum(request.shop) if request.settings.objective is Objective.MAKESPAN else None
            )
            plot = self.area.show_series(
                search_series(search, request.settings.objective, axis, extra, optimum, proven)
            )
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
            place = None
            if player.behind:
                place = float(plot.axis.of(live.iterations, live.seconds) if live else plot.axis.of(0, 0))
            plot.set_cursor(place, _FADED if player.pace is Pace.PAUSED else 1)
        moment = live.moment if live and player.pace in (Pace.SLOW, Pace.PAUSED) else None
        # The plot must not change its width under a pointer that is scrubbing it.
        if moment is not self._listed and not self._scrubbing:
            self._list(moment)

    def _list(self, moment: Moment | None) -> None:
        """Once there, the lists stay for as long as single moves are shown, even while they are empty."""
        self._listed = moment
        self.insides.setVisible(
            bool(moment and (moment.tabu_arcs or moment.candidates or self.insides.isVisible()))
        )
        self.candidates.set_moment(moment)
        self.tabu_list.clear()
        if moment:
            self.tabu_list.addItems([_arc_text(moment, *arc) for arc in moment.tabu_arcs[::-1][:_MOST_ARCS]])

    @Slot(object)
    def _point_at(self, move: Candidate) -> None:
        """The chart rings the operations of another move than the one that was taken."""
        if (live := self._document.live) and live.moment:
            if self._step is None or self._step.candidates is not live.moment.candidates:
                self._step = live.moment
            caption = f"Not taken: {move.text}. The chart is the one after the move that was taken."
            shown = self._step if move.taken else replace(self._step, moved=move.moved, caption=caption)
            self._document.set_live(replace(live, moment=shown))

    @Slot(float, bool)
    def _scrub(self, x: float, released: bool) -> None:
        axis = Axis(self.area.axis.currentText())
        self._scrubbing = not released
        self._player.seek(axis.amount(x), axis.measure, exact=released)
        self._show_moment()


def _arc_text(moment: Moment, first: int, second: int) -> str:
    schedule, shop = moment.schedule, moment.schedule.instance
    jobs = [shop.job_names[schedule.job[op]] for op in (first, second)]
    centers = [shop.center_names[schedule.center[op]] for op in (first, second)]
    if jobs[0] == jobs[1]:
        return f"{jobs[0]}: {centers[0]} → {centers[1]}"
    if centers[0] == centers[1]:
        return f"{centers[0]}: {jobs[0]} → {jobs[1]}"
    return f"{jobs[0]} at {centers[0]} → {jobs[1]} at {centers[1]}"
