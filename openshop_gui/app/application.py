"""Starts Qt and the first window."""

import os
import sys
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, QLocale, QObject, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from openshop_gui.app import console, system
from openshop_gui.app.garbage import Collector
from openshop_gui.dialogs.prompts import APPLICATION, show_error
from openshop_gui.widgets import theme
from openshop_gui.widgets.icons import icon
from openshop_gui.widgets.storage import preferences
from openshop_gui.window.shell.main_window import MainWindow, open_windows
from solver.model.time.daytime import display

# Painting enters Python once per cell, and each time waits this long if a search is in Python code too.
SWITCH_SECONDS = 0.0002


def prepare() -> QApplication:
    application = QApplication.instance()
    if not isinstance(application, QApplication):
        application = _connect()
    application.setApplicationName(APPLICATION)
    application.setWindowIcon(icon("application"))
    mode = preferences().value("theme")
    theme.set_mode(str(mode) if mode in list(theme.Mode) else theme.Mode.SYSTEM)
    display.decimal = "," if QLocale().decimalPoint() == "," else "."
    sys.setswitchinterval(SWITCH_SECONDS)
    Collector(application)
    return application


def run(source: str | None) -> int:
    application = prepare()
    sys.excepthook = _report
    window = MainWindow()
    window.show()
    if sys.platform == "darwin":
        application.installEventFilter(_FileOpener(application))
    QTimer.singleShot(0, window, lambda: window.start(source))
    return application.exec()


class _FileOpener(QObject):
    """macOS hands over a file that was double-clicked as an event, not as an argument."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and open_windows:
            window, path = open_windows[-1], Path(event.file())
            QTimer.singleShot(0, window, lambda: window.files.open_file(path))
            return True
        return False


def _connect() -> QApplication:
    """Where Qt cannot reach the display it aborts. Say why instead."""
    warnings: list[str] = []

    def listen(kind: QtMsgType, context: object, message: str) -> None:
        if kind != QtMsgType.QtFatalMsg:
            warnings.append(message)
            return
        # Qt blames the cursor library whatever the cause, and the libraries have been checked.
        causes = [line for line in warnings if "xcb-cursor" not in line][:1] or [message]
        print(f"openshop-gui: Qt says: {causes[0].strip()}\n{system.NO_DISPLAY}", file=sys.stderr, flush=True)
        console.show_unseen()
        os._exit(1)

    qInstallMessageHandler(listen)
    application = QApplication(["openshop-gui"])
    qInstallMessageHandler(None)
    return application


def _report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    """A fault in a slot would otherwise go unseen, as a desktop program has no terminal."""
    sys.__excepthook__(kind, error, trace)
    window = QApplication.activeWindow()
    if window and not QApplication.activeModalWidget():
        QTimer.singleShot(0, window, lambda: show_error(window, "Something went wrong.", error))
