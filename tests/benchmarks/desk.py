"""A real window for the benchmarks. It is offscreen unless QT_QPA_PLATFORM says otherwise."""

import os
import tempfile
from contextlib import contextmanager

from PySide6.QtCore import QEventLoop, Qt, QTimer

from openshop_gui.app.application import prepare
from openshop_gui.widgets.storage import STATE_VARIABLE, preferences
from openshop_gui.window.shell.main_window import MainWindow


@contextmanager
def open_window(width=1920, height=1080):
    """With a state folder of its own, so that the user's layout and recovery copies play no part."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as folder:
        os.environ[STATE_VARIABLE] = folder
        preferences().setValue("pace", "full")
        prepare()
        window = MainWindow()
        window.setWindowState(Qt.WindowState.WindowNoState)
        window.resize(width, height)
        window.show()
        wait(0.1)
        try:
            yield window
        finally:
            window.runner.finish()
            window.document.history.mark_saved()
            window.close()


def wait(seconds):
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop, loop.quit)
    loop.exec()


def wait_until(condition):
    while not condition():
        wait(0.02)


def solve(window):
    window.solving.solve.trigger()
    wait_until(lambda: not window.runner.busy)
    return window.document.results[-1]
