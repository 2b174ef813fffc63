"""The main window: it assembles the parts, and closes them in the right order."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QMimeData, QSize, Qt, QTimer, Slot
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QAbstractSpinBox, QMainWindow, QStackedWidget

from openshop_gui.dialogs import prompts
from openshop_gui.dialogs.prompts import Role
from openshop_gui.document.autosave import Autosave, Copy, abandoned_copies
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
from openshop_gui.solving.warmup import WarmUp
from openshop_gui.widgets.controls import action
from openshop_gui.widgets.storage import preferences
from openshop_gui.window.banner import Banner
from openshop_gui.window.commands.export import ExportCommands
from openshop_gui.window.commands.files import FileCommands
from openshop_gui.window.commands.history import HistoryCommands
from openshop_gui.window.commands.plan import PlanCommands
from openshop_gui.window.commands.solve import SolveCommands
from openshop_gui.window.export.search_exports import SearchExports
from openshop_gui.window.shell.menus import Parts, ToolBar, build_menus
from openshop_gui.window.shell.schedule_views import ScheduleViews
from openshop_gui.window.shell.start_page import TOURS, StartPage, Tour
from openshop_gui.window.shell.status import StatusBar
from openshop_gui.window.shell.summary import SummaryBar
from openshop_gui.window.shell.workspace import Workspace
from solver import InputError
from solver.search.control import Pace

_FIRST_SIZE = QSize(1440, 860)
# Nothing else refers to a window that was opened from another.
open_windows: list["MainWindow"] = []


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        open_windows.append(self)
        document = self.document = Document(self)
        runner = self.runner = Runner(document, self)
        player = self.player = Player(document, runner, self)
        self.autosave = Autosave(document, self)
        self._warm_up: WarmUp | None = None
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
        self.start_page = StartPage(self.files)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.workspace)
        self._pages.setFocusProxy(self.workspace)
        self.exports.menu.addSeparator()
        self.exports.menu.addActions([self.search_exports.plot, self.search_exports.runs])
        self.history = HistoryCommands(self, document)
        parts = Parts(
            self.files,
            self.exports,
            self.history,
            self.solving,
            self.matrix,
            self.day,
            self.rules,
            self.plan,
            views.chart,
            self.search,
            self.workspace,
        )
        self.toolbar = ToolBar(self, parts)
        self.status = StatusBar(document, runner, player)
        windows = [
            action(self, "New &Window", self.open_another, keys=["Ctrl+Shift+N"]),
            action(
                self, "Start Pa&ge", self.show_start_page, tip="Watch a method at work, or plan an example"
            ),
        ]
        build_menus(self, parts, windows)
        self.addToolBar(self.toolbar)
        self.setCentralWidget(self._pages)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.matrix.table_pasted.connect(self.files.paste_table)
        self._pages.addWidget(self.start_page)
        self.start_page.chosen.connect(self._begin_tour)
        for signal in (self.start_page.left, document.changed, runner.started):
            signal.connect(self._leave_start_page)
        runner.started.connect(self._show_search)
        document.replaced.connect(self.workspace.shrink_details)
        # Typing belongs in the new shop, not in a setting that had the focus before.
        document.replaced.connect(self.matrix.setFocus)
        self.matrix.reshaped.connect(self.workspace.fit)
        # Columns that edits have widened get their room now that the pointer is away from the panes.
        self.solving.solve.triggered.connect(self.workspace.fit)
        document.file_changed.connect(self._show_title)
        runner.changed.connect(self._follow_search)
        document.changed.connect(self._offer_panels)
        document.handouts_changed.connect(self._offer_panels)
        runner.ended.connect(self._show_changes)
        runner.fell_short.connect(self.banner.greet)
        self._offer_panels()
        self._show_title()
        self._restore_layout()
        self.matrix.setFocus()

    def start(self, source: str | None) -> None:
        """What follows once the first window is on the screen."""
        if source is not None:
            self.files.open_source(source)
        elif not preferences().contains("start_page_seen"):
            preferences().setValue("start_page_seen", True)
            self.show_start_page()
        self.warm_up()
        self.offer_recovery(occupied=source is not None)

    def show_start_page(self) -> None:
        if self.finish_typing():
            self._pages.setCurrentWidget(self.start_page)
            self.toolbar.hide()
            self.status.hide()
            self.start_page.setFocus()

    def warm_up(self) -> None:
        touring = self._pages.currentWidget() is self.start_page
        self._warm_up = WarmUp(map(Tour.state, TOURS) if touring else [self.document.state], self)
        self._warm_up.progressed.connect(self.status.show_compiling)
        self._warm_up.finished.connect(self.status.end_compiling)
        self._warm_up.start()

    def offer_recovery(self, *, occupied: bool = False) -> None:
        """Where this window is `occupied`, restored work gets a window of its own."""
        answers = {
            "Restore": Role.AcceptRole,
            "Discard": Role.DestructiveRole,
            "Ask Next Time": Role.RejectRole,
        }
        for copy in abandoned_copies():
            headline = f"Restore your unsaved work on {copy.source()[0]}?"
            text = f"Open Shop ended before it was saved. This copy is from {copy.written():%Y-%m-%d %H:%M}."
            answer = prompts.ask(self, headline, text, answers)
            if answer == Role.AcceptRole:
                (self.open_another() if occupied or self.document.modified else self)._restore(copy)
            elif answer == Role.DestructiveRole:
                copy.delete()
            else:
                copy.release()

    def open_another(self) -> "MainWindow":
        window = MainWindow()
        window.move(self.x() + 32, self.y() + 32)
        window.show()
        return window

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

    def closeEvent(self, event: QCloseEvent) -> None:
        # The search ends first, so that its result is part of what may be saved.
        self.runner.finish()
        self.player.leave()
        if not self.files.may_discard():
            event.ignore()
            return
        if self._warm_up:
            self._warm_up.finish()
        self.autosave.finish()
        stored = preferences()
        self.workspace.save_layout(stored)
        stored.setValue("geometry", self.saveGeometry())
        if self in open_windows:
            open_windows.remove(self)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()) or (event.mimeData().hasText() and not event.mimeData().hasUrls()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        path, text = _dropped_file(event.mimeData()), event.mimeData().text()
        # Never a move, after which the source would delete its file or cells.
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        # Later, since a dialog in the middle of a drop would freeze the program that it came from.
        QTimer.singleShot(
            0, self, lambda: self.files.open_file(path) if path else self.files.paste_table(text)
        )

    def _settle(self) -> bool:
        """Before a project is saved or given up. The past of a finished run is no work under way."""
        if not self.runner.busy:
            self.player.leave()
        return self.finish_typing()

    @Slot(object)
    def _begin_tour(self, tour: Tour) -> None:
        if self.files.may_discard():
            self.document.load(tour.state(), built_in=True)
            self.runner.finish()
            if self.player.may_watch:
                self.player.set_pace(Pace.WATCH)
                self.workspace.show_panel("Algorithm")
            else:
                self.player.set_pace(Pace.FULL)
            self.workspace.show_panel("Gantt chart")
            self.solving.solve.trigger()

    @Slot()
    def _leave_start_page(self) -> None:
        if self._pages.currentWidget() is self.start_page:
            self._pages.setCurrentWidget(self.workspace)
            self.toolbar.show()
            self.status.show()
            self.matrix.setFocus()

    def _restore(self, copy: Copy) -> None:
        try:
            self.autosave.restore(copy)
        except InputError as error:
            copy.release()
            prompts.show_error(self, "The copy was not restored.", error)

    def _restore_layout(self) -> None:
        geometry = preferences().value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(_FIRST_SIZE.boundedTo(room))
            if _FIRST_SIZE.boundedTo(room) != _FIRST_SIZE and room.width() >= self.minimumSizeHint().width():
                self.setWindowState(Qt.WindowState.WindowMaximized)
        self.workspace.restore_layout()

    @Slot()
    def _show_title(self) -> None:
        # Qt takes [*] for the place of the modified mark, and a doubled one for the text itself.
        self.setWindowTitle(f"{self.document.title.replace('[*]', '[*][*]')}[*] – {prompts.APPLICATION}")
        self.setWindowModified(self.document.modified)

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

    @Slot()
    def _follow_search(self) -> None:
        if self.runner.busy:
            self.banner.end_greeting()
        if self._warm_up:
            self._warm_up.hold(self.runner.busy)


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
