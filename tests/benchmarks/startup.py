"""The time until the window is usable, against a bare PySide6 window with a pyqtgraph plot."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

from openshop_gui.widgets.storage import STATE_VARIABLE

ROUNDS = 9
# In place of the event loop: paint the window, handle what is waiting, report and leave.
_PRELUDE = """
import os, time
from PySide6.QtWidgets import QApplication
def usable(*_):
    while not any(window.isExposed() for window in QApplication.topLevelWindows()):
        QApplication.processEvents()
    QApplication.processEvents()
    print(time.process_time(), flush=True)
    os._exit(0)
QApplication.exec = usable
"""
_BARE = """
import pyqtgraph
from PySide6.QtWidgets import QMainWindow
application = QApplication([])
window = QMainWindow()
window.setCentralWidget(pyqtgraph.PlotWidget())
window.resize(1280, 720)
window.show()
application.exec()
"""
_OURS = """
from openshop_gui.app.launch import main
main([])
"""


def start(program, bytecode):
    """Seconds on the clock, and of processor time. Each is a first start, with the example."""
    with tempfile.TemporaryDirectory() as folder:
        variables = {"QT_QPA_PLATFORM": "offscreen", **os.environ, STATE_VARIABLE: folder}
        # An installed package has its bytecode, which a checkout may have been told not to write.
        variables |= {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": bytecode}
        began = time.perf_counter()
        command = [sys.executable, "-c", _PRELUDE + program]
        with subprocess.Popen(
            command, env=variables, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        ) as child:
            own = float(child.stdout.readline())
            return time.perf_counter() - began, own


def main():
    with tempfile.TemporaryDirectory() as bytecode:
        rounds = [(start(_BARE, bytecode), start(_OURS, bytecode)) for _ in range(1 + ROUNDS)][1:]
    for kind, name in enumerate(("Clock", "Processor")):
        bare, ours = (statistics.median(pair[which][kind] for pair in rounds) for which in (0, 1))
        print(f"{name}: {ours:.2f} s against {bare:.2f} s bare, {ours / bare:.2f} times (limit 1.5).")


if __name__ == "__main__":
    main()
