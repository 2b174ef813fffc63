"""The main window: its start, its start page, what is dropped on it, and its closing."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QMimeData, QSize, Qt, QTimer, Slot
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QStackedWidget

from openshop_gui.dialogs import prompts
from openshop_gui.dialogs.prompts import Role
from openshop_gui.document.autosave import Autosave, Copy, abandoned_copies
from openshop_gui.solving.warmup import WarmUp
from openshop_gui.widgets.controls import action
from openshop_gui.widgets.storage import preferences
from openshop_gui.window.shell.menus import build_menus
from openshop_gui.window.shell.parts import WindowParts
from openshop_gui.window.shell.start_page import TOURS, StartPage, Tour
from openshop_gui.window.shell.status import StatusBar
from openshop_gui.window.shell.toolbar import ToolBar
from solver import InputError
from solver.search.control import Pace

_FIRST_SIZE = QSize(1440, 860)
# Nothing else refers to a window that was opened from another.
open_windows: list["MainWindow"] = []


class MainWindow(WindowParts):
    def __init__(self) -> None:
        super().__init__()
        open_windows.append(self)
        document, runner = self.document, self.runner
        self.autosave = Autosave(document, self)
        self._warm_up: WarmUp | None = None
        self.start_page = StartPage(self.files)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.workspace)
        self._pages.addWidget(self.start_page)
        self._pages.setFocusProxy(self.workspace)
        self.toolbar = ToolBar(self)
        self.status = StatusBar(document, runner, self.player)
        windows = [
            action(self, "New &Window", self.open_another, keys=["Ctrl+Shift+N"]),
            action(
                self, "Start Pa&ge", self.show_start_page, tip="Watch a method at work, or plan an example"
            ),
        ]
        build_menus(self, windows)
        self.addToolBar(self.toolbar)
        self.setCentralWidget(self._pages)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.start_page.chosen.connect(self._begin_tour)
        for signal in (self.start_page.left, document.changed, runner.started):
            signal.connect(self._leave_start_page)
        document.file_changed.connect(self._show_title)
        runner.changed.connect(self._follow_search)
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
        self._warm_up.start()

    def offer_recovery(self, *, occupied: bool = False) -> None:
        """Where this window is `occupied`, restored work gets a window of its own."""
        answers = {
            "Restore": Role.AcceptRole,
            "Discard": Role.DestructiveRole,
            "Ask Next Time": Role.RejectRole,
        }
        for copy in abandoned_copies():
            headline = f"Restore your unsaved work on {copy.source().title}?"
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

    @Slot(object)
    def _begin_tour(self, tour: Tour) -> None:
        if self.files.may_discard():
            self.document.load(tour.state(), built_in=True)
            self.runner.finish()
            self.player.set_pace(Pace.WATCH if self.player.may_watch else Pace.FULL)
            if self.player.may_watch:
                self.workspace.show_panel("Algorithm")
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
    def _follow_search(self) -> None:
        if self.runner.busy:
            self.banner.end_greeting()
        if self._warm_up:
            self._warm_up.hold(self.runner.busy)


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
