"""Ties the chart and the other views of the schedule to the document."""

from dataclasses import replace

from PySide6.QtCore import QObject, Slot

from openshop_gui.document.document import Document
from openshop_gui.document.state import Origin
from openshop_gui.gantt.widget.panel import GanttPanel
from openshop_gui.solving.player import Player
from openshop_gui.solving.runner import Runner
from openshop_gui.views.changes import ChangesView
from openshop_gui.views.graph import GraphView
from openshop_gui.views.operations import OperationsView
from openshop_gui.views.ranks import RankView
from openshop_gui.views.utilisation import UtilisationView
from solver import Schedule
from solver.search.moment import Moment

_SOLVE = "No schedule yet\nChoose a goal and press Solve."
_NOTHING_PLACED = "Nothing is placed yet\nPress Step to begin."
_FILL_IN = (
    "Begin with the shop\nType its times into the matrix, paste them from a spreadsheet, or open an example."
)


class ScheduleViews(QObject):
    def __init__(self, document: Document, runner: Runner, player: Player, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._runner, self._player = document, runner, player
        self._hint = ""
        self.chart = GanttPanel()
        self.operations = OperationsView()
        self.utilisation = UtilisationView()
        self.ranks = RankView()
        self.graph = GraphView()
        self.changes = ChangesView()
        self._all = (self.chart, self.operations, self.utilisation, self.ranks, self.graph, self.changes)
        self._for_planner = False
        for view in self._all:
            view.selected.connect(document.select)
        self.chart.schedule_edited.connect(self._adopt_move)
        document.schedule_changed.connect(self._show_schedule)
        document.progressed.connect(self._show_schedule)
        document.selection_changed.connect(self._show_selection)
        runner.changed.connect(self._lock_while_searching)
        document.shop_changed.connect(self._say_what_next)
        document.shop_changed.connect(self._suit_reader)
        document.handouts_changed.connect(self._show_handouts)
        self._say_what_next()

    @Slot()
    def _say_what_next(self) -> None:
        shop = self._document.shop
        hint = _NOTHING_PLACED if self._nothing_placed else _SOLVE if shop.operation_count else _FILL_IN
        if hint != self._hint:
            self._hint = hint
            for view in self._all:
                view.set_empty_text(hint)

    @Slot()
    def _suit_reader(self) -> None:
        """Blocks are a student's business. Whoever wants it otherwise can say so afterwards."""
        for_planner = self._document.shop.start_time is not None
        if for_planner != self._for_planner:
            self._for_planner = for_planner
            self.chart.options = replace(self.chart.options, blocks=not for_planner)

    @Slot()
    def _show_handouts(self) -> None:
        self.changes.set_handouts(self._document.handouts)

    @property
    def _moment(self) -> Moment | None:
        live = self._document.live
        return live.moment.placed if live and live.moment else None

    @property
    def _nothing_placed(self) -> bool:
        return (moment := self._moment) is not None and not moment.schedule.instance.operation_count

    @Slot()
    def _show_schedule(self) -> None:
        """Before a method that builds has placed anything, only the chart and the ranks can be drawn."""
        document, run = self._document, self._player.run
        self.chart.first_value = float(run.trace.descent["value"][:1].sum()) if run else 0
        self._say_what_next()
        for view in self._all:
            blank = self._nothing_placed and view not in (self.chart, self.ranks)
            view.set_moment(None if blank else self._moment)
            view.set_schedule(
                None if blank else document.schedule, document.state.measure, document.lower_bound
            )
        self._show_selection()

    @Slot()
    def _show_selection(self) -> None:
        for view in self._all:
            view.set_selection(*self._document.selection)

    @Slot()
    def _lock_while_searching(self) -> None:
        self.chart.set_editable(not self._runner.busy)

    @Slot(object)
    def _adopt_move(self, schedule: Schedule) -> None:
        self._document.set_schedule("Move operation", schedule, Origin.MOVED)
