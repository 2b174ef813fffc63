from PySide6.QtCore import Qt

import solver
from solver.algorithms.registry import algorithms
from solver.model.shop.objective import Objective
from tests.openshop_gui.shops import HARD


def test_no_seed_is_run_or_counted_twice(user, window, document):
    user.load(HARD)
    user.settings(algorithm="tabu", iterations=20)
    user.solve()
    user.solve()
    window.runs.seeds.setValue(3)
    user.menu("Solve", "Run Several Seeds")
    user.wait_for_end()
    assert [run.seed for run in document.results] == [1, 1, 2, 3, 4]
    window.runs.table.selectAll()
    assert window.runs.spread.text().startswith("4 runs of tabu:")


def test_compare_all_lists_overlays_and_shows_runs(user, window, document):
    shop = solver.load("tai4x4-1")
    user.load(shop)
    user.settings(time_limit=0.05, iterations=200)
    user.press("Ctrl+Shift+A")
    user.wait_for_end()
    suitable = [method.name for method in algorithms() if not method.why_not(shop, Objective.MAKESPAN)]
    assert [run.algorithm for run in document.results] == suitable
    assert document.schedule.makespan == min(run.value for run in document.results)
    table, plot = window.runs.table, window.runs.area.plot
    assert table.isVisible()
    assert sum(series.name[0].isdigit() for series in plot.series) == len(suitable)
    row = suitable.index("dispatch")
    user.click_cell(0, 0, table=table)
    user.click_cell(row, 0, Qt.KeyboardModifier.ControlModifier, table)
    assert document.schedule == document.results[row].schedule
    assert [series.name for series in plot.series][:3] == ["1 auto", f"{row + 1} dispatch", "Run's bound"]
    user.enter(0, 0, "1")
    retimed = document.schedule
    user.click_cell(0, 0, table=table)
    assert document.schedule is retimed


def test_a_run_that_is_worse_than_the_schedule_on_view_is_shown_as_such(user, window, document):
    best, worse = solver.solve(HARD, "tabu", iterations=20_000), solver.solve(HARD, "dispatch")
    user.load(HARD, best.schedule)
    document.add_result(worse)
    user.tab("Runs")
    user.click_cell(0, 0, table=window.runs.table)
    assert document.schedule == worse.schedule
    assert f"{worse.value} against {best.value}" in window.status.currentMessage()
