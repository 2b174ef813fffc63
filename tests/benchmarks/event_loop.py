"""The longest stall of the event loop at 10,000 operations, during edits, pastes and searches."""

import sys
import time

from PySide6.QtCore import QRect, Qt, QTimer
from PySide6.QtGui import QGuiApplication

from openshop_gui.document.state import DocumentState
from openshop_gui.editor.clipboard import cells_text, table_text
from solver.algorithms.registry import algorithms
from solver.formats.project.contents import SolveSettings
from solver.model.objective import Objective
from tests.benchmarks.desk import open_window, solve, wait
from tests.shops import random_schedule, random_shop

SIZES = ((100, 100), (500, 20))
# Long enough for the repaint and the recovery copy that follow an edit.
SETTLE_SECONDS = 0.9


def longest_stall(act):
    """In seconds: on the clock, and of the window's own processor time."""
    beats = []

    def beat():
        beats.append((time.perf_counter(), time.thread_time()))

    timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(beat)
    timer.start()
    beat()
    act()
    wait(SETTLE_SECONDS)
    return [max(later[kind] - beats[index][kind] for index, later in enumerate(beats[1:])) for kind in (0, 1)]


def actions(window, shop):
    document, matrix = window.document, window.matrix
    other = DocumentState(random_shop(2, *shop.times.shape, longest=99))

    def paste(text):
        QGuiApplication.clipboard().setText(text)
        matrix.table.select_cells(QRect(0, 0, 1, 1))
        return matrix.paste.trigger

    def search(method, objective):
        document.load(DocumentState(shop, SolveSettings(method, objective, time_limit=2)))
        return lambda: solve(window)

    document.load(DocumentState(shop, schedule=random_schedule(shop, 1)))
    yield "cell edit", lambda: matrix.table.model().enter(3, 3, "77")
    yield "paste of all cells", paste(cells_text(other, [QRect(0, 0, shop.center_count, shop.job_count)]))
    yield "undo", window.history.undo.trigger
    yield "paste of a table with names", paste(table_text(other))
    for method in algorithms():
        objective = next(
            (one for one in (Objective.TOTAL_COMPLETION, *Objective) if not method.why_not(shop, one)), None
        )
        if objective and method.iterative:
            loaded = all(module in sys.modules for module in method.modules(shop, objective))
            if not loaded:
                yield f"{method.name}, loading its kernels", search(method.name, objective)
            yield method.name, search(method.name, objective)
    for panel in ("Operations", "Utilisation"):
        window.workspace.show_panel(panel)
        yield f"auto, with {panel} on view", search("auto", Objective.TOTAL_COMPLETION)
    window.workspace.show_panel("Search")


def main():
    worst = 0
    with open_window() as window:
        print(f"{'':46}{'stall':>9}{'own time':>11}")
        for jobs, centers in SIZES:
            for label, act in actions(window, random_shop(1, jobs, centers, longest=99)):
                wait(SETTLE_SECONDS)
                stall, own = longest_stall(act)
                worst = max(worst, stall)
                print(f"{jobs}x{centers:<4} {label:37}{1000 * stall:6.0f} ms{1000 * own:8.0f} ms", flush=True)
    print(f"Longest stall: {1000 * worst:.0f} ms (limit 100 ms).")


if __name__ == "__main__":
    main()
