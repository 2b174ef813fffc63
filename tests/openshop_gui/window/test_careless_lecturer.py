"""What a class is shown must be what happened."""

from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
from PySide6.QtGui import QImage, QPalette
from PySide6.QtWidgets import QApplication

from openshop_gui.document.projects import project_of
from openshop_gui.solving.parameter_form import NumberBox
from openshop_gui.solving.plot.axes import Axis
from openshop_gui.solving.plot.series import Kind, runs_series
from openshop_gui.solving.runs_table import Row, spread_text
from openshop_gui.widgets import theme
from solver import Instance, load, solve
from solver.model.shop.objective import Objective
from tests.openshop_gui.shops import HARD
from tests.openshop_gui.window.test_real_days import figures


def step(user, iterations):
    document = user.window.document
    user.press("F9")
    user.wait_until(lambda: document.live and not document.live.preparing)
    while (done := document.live.iterations) < iterations:
        user.press("F9")
        user.wait_until(lambda done=done: document.live.iterations > done)


def test_an_insertion_shows_only_what_it_has_inserted(user, window, document):
    shop = Instance([[3, 5, 2], [4, 1, 6], [2, 7, 3]])
    user.load(shop)
    user.settings(algorithm="beam-insert")
    step(user, 4)
    shown = window.views.ranks.shown_schedule()
    # The diagonal of long operations comes first, and then the longest of the rest.
    assert shown.instance.times.tolist() == [[0, 5, 0], [0, 0, 6], [2, 7, 0]]
    assert figures(window)["On view"] == "12"
    assert document.schedule.instance == shop


def test_stepping_shows_the_current_value_and_any_move_that_was_weighed(user, window, document):
    user.load(HARD)
    user.settings(algorithm="tabu")
    step(user, 12)
    plot = window.search.area.plot
    (current,) = (one for one in plot.series if one.kind is Kind.CURRENT)
    assert current.ys.max() > document.live.trace.improvements["value"][0]
    assert plot.viewRange()[1][1] >= current.ys.max()
    table, moves = window.search.candidates, document.live.moment.candidates
    user.click_cell(1, 0, table=table)
    (move,) = (move for move in moves if move.text == table.cell_text(1, 0))
    assert window.views.chart.moved == move.moved


def test_another_goal_in_the_middle_of_a_first_search_keeps_its_schedule(user, window, document):
    user.load(HARD)
    user.settings(algorithm="tabu")
    step(user, 2)
    best = document.schedule
    user.choose(window.solving.goal, "Shortest average stay")
    user.wait_for_end()
    assert document.schedule == best and figures(window)["Goal changed"] == "Solve again"


def test_only_the_runs_since_saving_would_be_lost(user, document, tmp_path):
    user.load(HARD)
    user.settings(algorithm="dispatch")
    user.solve()
    document.mark_saved(tmp_path / "class.openshop")
    user.solve()
    texts = []
    user.will(lambda box: (texts.append(box.informativeText()), box.reject()))
    user.press("Ctrl+N")
    assert "with 1 run." in texts[0]


def test_in_the_dark_lists_can_be_read_and_a_plot_is_exported_on_white(user, window, tmp_path):
    theme.set_mode("dark")
    try:
        assert QApplication.palette("QMenu").color(QPalette.ColorRole.Window).name() == theme.DARK.window
        user.load(HARD)
        user.settings(algorithm="dispatch")
        user.solve()
        user.will_pick(tmp_path / "plot.png")
        window.search_exports.plot.trigger()
        image = QImage(str(tmp_path / "plot.png")).convertToFormat(QImage.Format.Format_Grayscale8)
        assert np.median(np.frombuffer(image.constBits(), np.uint8)) == 255
        assert window.search.area.plot.backgroundBrush().color().name() == theme.DARK.base
    finally:
        theme.set_mode("light")


def test_no_value_is_called_the_best_while_a_first_schedule_is_being_built(user, window):
    user.load(Instance([[3, 5, 2], [4, 1, 6], [2, 7, 3]]))
    user.settings(algorithm="beam-insert")
    step(user, 4)
    assert figures(window)["Makespan"] == "–"


def test_a_search_is_credited_only_with_what_it_gained_from_its_start(user, window, document):
    user.load(HARD)
    user.settings(algorithm="annealing", objective=Objective.TOTAL_COMPLETION, iterations=50)
    user.solve()
    points = document.results[-1].trace.improvements
    starts = points["value"][points["iteration"] == 0]
    (best,) = (one for one in window.search.area.plot.series if one.kind is Kind.BEST)
    assert starts.max() > starts.min() == best.ys.max()


def test_the_picture_of_a_step_says_what_was_done(user, window, document, tmp_path):
    user.load(HARD)
    user.settings(algorithm="tabu")
    step(user, 3)
    user.will_accept()
    user.will_pick(tmp_path / "step.svg")
    user.menu("File", "Export", "Chart")
    words = " ".join(ElementTree.parse(tmp_path / "step.svg").getroot().itertext())
    assert document.live.moment.caption[:30] in words and "The move" in words


def test_a_papers_method_does_not_count_the_rows_that_were_left_blank(user, document):
    shop = load("tai4x4-1")
    user.load(Instance(np.pad(shop.times, (0, 1))))
    user.settings(algorithm="matching")
    user.solve()
    assert document.shop.times.tolist() == shop.times.tolist()
    assert document.schedule.makespan == solve(shop, "matching").value


def test_a_decimal_comma_is_not_dropped(qtbot):
    qtbot.addWidget(box := NumberBox(0, 1000, whole=False))
    box.selectAll()
    qtbot.keyClicks(box, "12,5")
    box.interpretText()
    assert box.value() == 12.5


def test_a_search_that_is_saved_halfway_is_not_called_solved(user, document):
    user.load(HARD)
    user.settings(algorithm="tabu")
    step(user, 2)
    assert not project_of(document).solved


def test_a_run_that_was_stopped_does_not_stand_for_its_method():
    whole = solve(HARD, "matching")
    runs = [whole, whole, replace(whole, ending="stopped")]
    rows = [Row(number, run, 0) for number, run in enumerate(runs, 1)]
    assert spread_text(rows) == spread_text(rows[:2])
    assert [row.name for row in rows[1:]] == ["2 matching", "3 matching (stopped)"]


def test_a_search_that_gains_nothing_is_a_flat_line_and_a_built_schedule_a_dot():
    runs = [solve(load("tai4x4-1"), "annealing", iterations=20), solve(HARD, "beam-insert")]
    line, dot, *_ = runs_series([("", "red", run) for run in runs], Axis.ITERATIONS, None)
    assert (line.xs.tolist(), len(dot.xs)) == ([0, 20], 1)
