"""The longest stall of the event loop at 10,000 operations, during edits, pastes and searches.

An argument such as `rules`, `sheet` or `100x100` picks one shop.
"""

import sys
import time
from functools import partial

import numpy as np
from PySide6.QtCore import QRect, Qt, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication, QMessageBox

import solver
from openshop_gui.document.state import DocumentState
from openshop_gui.editor.day.now import set_now
from openshop_gui.editor.inputs.clipboard import cells_text, table_text
from openshop_gui.editor.inputs.questions import apply_asking
from solver.algorithms.registry import algorithms
from solver.formats.project.contents import SolveSettings
from solver.instances.generators import generator_named
from solver.model.shop.objective import Objective
from solver.planning.plan import Plan
from tests.benchmarks.desk import open_window, solve, wait
from tests.openshop_gui.gantt import driving
from tests.shops import random_schedule, random_shop

SIZES = ((100, 100), (500, 20))
# Long enough for the repaint and the recovery copy that follow an edit.
SETTLE_SECONDS = 0.9
answers = ["Convert"]  # to the questions that an edit may bring up


def longest_stall(act):
    """In seconds: on the clock, and of the window's own processor time."""
    beats = []

    def beat():
        beats.append((time.perf_counter(), time.thread_time()))
        if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            next(button for button in box.buttons() if button.text() in answers).click()

    timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(beat)
    timer.start()
    beat()
    act()
    wait(SETTLE_SECONDS)
    return [max(later[kind] - beats[index][kind] for index, later in enumerate(beats[1:])) for kind in (0, 1)]


def pasting(window, text, answer="Replace All"):
    answers[:] = answer, "Convert"
    QGuiApplication.clipboard().setText(text)
    window.matrix.table.select_cells(QRect(0, 0, 1, 1))
    return window.matrix.paste.trigger


def actions(window, shop):
    document, matrix, paste = window.document, window.matrix, partial(pasting, window)
    other = DocumentState(random_shop(2, *shop.times.shape, longest=99))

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


def planned_clinic(seed=1):
    shop = generator_named("clinic").generate(
        {"jobs": 1600, "rules": "all", "walking": "table", "seed": seed}
    )
    plan = solver.solve(shop, "dispatch", Objective.TOTAL_COMPLETION).schedule
    return DocumentState(shop, SolveSettings(objective=Objective.TOTAL_COMPLETION, time_limit=2), plan)


def sheet_actions(window):
    """Edits of a whole clinic with all rules, each of the plan as it was."""
    document, matrix, chart = window.document, window.matrix, window.views.chart
    state, other = planned_clinic(), planned_clinic(2)
    whole = QRect(1, 0, state.shop.center_count - 1, state.shop.job_count)

    def on(cells, command):
        matrix.table.select_cells(cells)
        return command.trigger

    def unit():
        window.day.unit.setCurrentIndex(window.day.unit.findData("hours"))
        window.day.unit.activated.emit(window.day.unit.currentIndex())

    def drag():
        plan = state.schedule
        ops = np.flatnonzero(plan.machine_id == plan.machine_id.max())
        first, second = ops[np.argsort(plan.start[ops])][[50, 150]].tolist()
        return partial(driving.drag, chart, driving.centre(chart, first), driving.centre(chart, second))

    preparations = {
        "paste of all cells": lambda: pasting(window, cells_text(other, [whole.adjusted(-1, 0, 0, 0)])),
        "paste of a table with names": lambda: pasting(window, table_text(other)),
        "paste of a table as an update": lambda: pasting(window, table_text(other), "Update and Add"),
        "fill down": lambda: on(whole, matrix.fill_down),
        "clear": lambda: on(whole, matrix.clear),
        "sort": lambda: on(QRect(2, 0, 1, 1), matrix.sort_by_column),
        "insert a job": lambda: on(QRect(2, 5, 1, 1), matrix.insert_jobs),
        "insert a center": lambda: on(QRect(2, 5, 1, 1), matrix.insert_centers),
        "remove a center": lambda: on(QRect(2, 5, 1, 1), matrix.remove_centers),
        "another unit": lambda: unit,
        "another start of the day": lambda: partial(window.day._enter_start, "6:00"),
        "another goal": lambda: partial(document.set_objective, Objective.WEIGHTED_TARDINESS),
        "drag of a bar": drag,
    }
    for label, prepare in preparations.items():
        document.load(state)
        wait(0.1)
        yield label, prepare()
        assert document.modified, label


def actions_under_rules(window):
    """A clinic with all rules, of which the first third has happened."""
    document, model = window.document, window.matrix.table.model()
    document.load(planned_clinic())
    shop = document.shop
    now, last = int(document.schedule.makespan) // 3, shop.job_count - 1

    def edit(change):
        return lambda: apply_asking(window, document, "Edit", Plan.edited, change)

    yield f"cell edit, {shop.operation_count} operations", lambda: model.enter(3, 1, "9")
    yield "walking", edit(lambda draft: draft.values.update(walking=3))
    yield "stage", edit(lambda draft: draft.set_stage(1, 1))
    yield "now", lambda: set_now(window, document, now)
    window.workspace.show_panel("Changes")
    yield "late arrival", edit(lambda draft: draft.arrive_at(shop.job_count // 3, now + 200))
    yield "cancellation", edit(lambda draft: draft.remove_jobs([last - 9]))
    yield "closed room", edit(lambda draft: draft.values["closed"].append((2, 0, now, now + 90)))
    yield "pin", edit(lambda draft: draft.pin(last - 1, 0, 0, draft.values["releases"][-1] + 7))
    yield "undo", window.history.undo.trigger
    yield "selection", lambda: document.select(last - 5, 0)
    yield "arrivals from the plan", window.plan.arrivals.trigger
    window.workspace.show_panel("Operations")
    yield "cell edit, with Operations on view", lambda: model.enter(last - 3, 1, "9")
    window.workspace.show_panel("Search")
    yield "auto, loading its kernels", lambda: solve(window)
    yield "auto", lambda: solve(window)


def main():
    worst = 0
    with open_window() as window:
        print(f"{'':46}{'stall':>9}{'own time':>11}")
        series = {f"{n}x{m}": actions(window, random_shop(1, n, m, longest=99)) for n, m in SIZES}
        series |= {"rules": actions_under_rules(window), "sheet": sheet_actions(window)}
        for name, steps in series.items():
            for label, act in steps if name in sys.argv or len(sys.argv) == 1 else ():
                wait(SETTLE_SECONDS)
                stall, own = longest_stall(act)
                worst = max(worst, stall)
                print(f"{name:9}{label:37}{1000 * stall:6.0f} ms{1000 * own:8.0f} ms", flush=True)
    print(f"Longest stall: {1000 * worst:.0f} ms (limit 100 ms).")


if __name__ == "__main__":
    main()
