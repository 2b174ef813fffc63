"""The panels and commands of a window, and how they are connected."""

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QAbstractSpinBox, QMainWindow

from openshop_gui.document.document import Document
from openshop_gui.editor.centers.panel import CentersPanel
from openshop_gui.editor.day.now import NowPanel
from openshop_gui.editor.day.panel import DayPanel
from openshop_gui.editor.inputs.entry import Entry
from openshop_gui.editor.matrix.panel import MatrixPanel
from openshop_gui.editor.rules.panel import RulesPanel
from openshop_gui.solving.algorithm_panel import AlgorithmPanel
from openshop_gui.solving.player import Player
from openshop_gui.solving.runner import Runner
from openshop_gui.solving.runs_panel import RunsPanel
from openshop_gui.solving.search_panel import SearchPanel
from openshop_gui.window.banner import Banner
from openshop_gui.window.commands.export import ExportCommands
from openshop_gui.window.commands.files import FileCommands
from openshop_gui.window.commands.history import HistoryCommands
from openshop_gui.window.commands.plan import PlanCommands
from openshop_gui.window.commands.solve import SolveCommands
from openshop_gui.window.export.search_exports import SearchExports
from openshop_gui.window.shell.schedule_views import ScheduleViews
from openshop_gui.window.shell.summary import SummaryBar
from openshop_gui.window.shell.workspace import Workspace
from solver.search.control import Pace


class WindowParts(QMainWindow):
    """All that the menus and the toolbar draw on."""

    def __init__(self) -> None:
        super().__init__()
        document = self.document = Document(self)
        runner = self.runner = Runner(document, self)
        player = self.player = Player(document, runner, self)
        self.banner = Banner(document)
        self.matrix = MatrixPanel(document)
        self.centers = CentersPanel(document)
        self.day = DayPanel(document)
        self.rules = RulesPanel(document)
        self.now = NowPanel(document)
        self.algorithm = AlgorithmPanel(document)
        self.summary = SummaryBar(document, player)
        views = self.views = ScheduleViews(document, runner, player, self)
        self.search = SearchPanel(document, player)
        self.runs = RunsPanel(document, runner)
        self.workspace = Workspace(
            self.banner,
            self.matrix,
            self.summary,
            {
                "Centers": self.centers,
                "Rules": self.rules,
                "Day": self.day,
                "Now": self.now,
                "Algorithm": self.algorithm,
            },
            {"Gantt chart": views.chart, "Rank matrix": views.ranks, "Disjunctive graph": views.graph},
            {
                "Search": self.search,
                "Runs": self.runs,
                "Operations": views.operations,
                "Utilisation": views.utilisation,
                "Changes": views.changes,
            },
        )
        self.files = FileCommands(self, document, self.banner, self._settle)
        self.exports = ExportCommands(self, document, views.chart, self.banner, self.finish_typing)
        self.plan = PlanCommands(self, document, views.chart.canvas, self.exports, self.finish_typing)
        self.now.offer(self.plan.events)
        self.matrix.operation_commands = [self.plan.pin_at]
        views.changes.offer([self.exports.changed_cards, self.exports.told])
        self.search_exports = SearchExports(self, document, player, self.search, self.runs)
        self.solving = SolveCommands(
            self, document, runner, player, self.finish_typing, self.runs.seeds.value
        )
        self.runs.offer(self.solving.compare, self.solving.run_seeds)
        self.exports.menu.addSeparator()
        self.exports.menu.addActions([self.search_exports.plot, self.search_exports.runs])
        self.history = HistoryCommands(self, document)
        self.matrix.table_pasted.connect(self.files.paste_table)
        runner.started.connect(self._show_search)
        document.replaced.connect(self.workspace.shrink_details)
        # Typing belongs in the new shop, not in a setting that had the focus before.
        document.replaced.connect(self.matrix.setFocus)
        self.matrix.reshaped.connect(self.workspace.fit)
        # Columns that edits have widened get their room now that the pointer is away from the panes.
        self.solving.solve.triggered.connect(self.workspace.fit)
        document.changed.connect(self._offer_panels)
        document.handouts_changed.connect(self._offer_panels)
        runner.ended.connect(self._show_changes)
        runner.fell_short.connect(self.banner.greet)
        self._offer_panels()

    def finish_typing(self) -> bool:
        """Take in what is being typed, since shortcuts and the toolbar leave the focus where it is."""
        if isinstance(field := self.focusWidget(), QAbstractSpinBox):
            field.interpretText()
        elif isinstance(field, Entry) and not field.finish():
            return False
        return (
            self.matrix.table.finish_typing()
            and self.centers.table.finish_entry()
            and self.rules.finish_entry()
        )

    def _settle(self) -> bool:
        """Before a project is saved or given up. The past of a finished run is no work under way."""
        if not self.runner.busy:
            self.player.leave()
        return self.finish_typing()

    @Slot()
    def _offer_panels(self) -> None:
        """Neither a planner nor a student has the other's tabs."""
        document, offer = self.document, self.workspace.offer_panels
        planning = document.state.shows_rules
        offer(("Rules", "Now"), offered=planning)
        offer(("Changes",), offered=planning and document.handouts is not None)
        offer(("Rank matrix", "Disjunctive graph"), offered=document.shop.start_time is None)

    @Slot()
    def _show_changes(self) -> None:
        if (
            self.document.shop.now is not None
            and self.document.handouts is not None
            and self.runner.planned == 1
        ):
            self.workspace.show_panel("Changes")

    @Slot()
    def _show_search(self) -> None:
        several = self.runner.planned > 1
        if not self.runner.done and (several or self.player.pace is not Pace.FULL):
            self.workspace.show_panel("Runs" if several else "Search")
            self.workspace.enlarge(self.workspace.details)
