import csv
import statistics
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QGuiApplication, QImage, QPalette, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import solver
from openshop_gui.document.state import Origin
from openshop_gui.solving.plot.axes import Axis
from openshop_gui.solving.plot.series import Kind, runs_series
from openshop_gui.solving.runs_table import Row, spread_text
from openshop_gui.widgets import theme
from solver import load, solve
from solver.model.shop.objective import Objective
from tests.openshop_gui.shops import HARD
from tests.openshop_gui.user import LEFT, PLAIN
from tests.shops import random_schedule

SHOP = solver.load("tai10x10-1")


@pytest.fixture
def run(user, document):
    user.load(SHOP)
    user.settings(algorithm="tabu", iterations=20_000)
    user.solve()
    return document.results[0]


@pytest.fixture
def plot(window, run):
    QApplication.processEvents()
    return window.search.area.plot


@pytest.fixture
def seeds(user, window, document):
    user.load(HARD)
    user.settings(algorithm="tabu", iterations=40, seed=7, params={"tabu": {"initial": "random"}})
    window.runs.seeds.setValue(8)
    user.menu("Solve", "Run Several Seeds")
    user.wait_for_end()
    return document.results


def point(plot, iteration):
    x = float(plot.axis.of(iteration, 0))
    return plot.mapFromScene(
        plot.getViewBox().mapViewToScene(QPointF(x, statistics.fmean(plot.viewRange()[1])))
    )


def column(table, heading):
    model = table.model()
    place = [
        model.headerData(one, Qt.Orientation.Horizontal).strip() for one in range(model.columnCount())
    ].index(heading)
    return [model.index(row, place) for row in range(model.rowCount())]


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_no_current_value_is_cut_off_and_without_them_the_best_curve_fills_the_plot(user, window, run, plot):
    first, highest = run.trace.improvements["value"][0], run.trace.envelope["high"].max()
    assert plot.viewRange()[1][1] > highest
    legend = window.search.area.legend
    assert legend.parentWidget().rect().contains(legend.geometry())
    (current,) = legend.findItems("Current", Qt.MatchFlag.MatchExactly)
    user.click(legend.viewport(), legend.visualItemRect(current).center())
    assert "Current" not in [series.name for series in plot.visible_series]
    low, high = plot.viewRange()[1]
    assert low < run.lower_bound < first < high < highest
    assert first - run.lower_bound > 0.8 * (high - low)


def test_the_axis_is_logarithmic_until_another_is_chosen(user, window, plot):
    ten, hundred, thousand = (point(plot, iteration).x() for iteration in (10, 100, 1000))
    assert hundred - ten == pytest.approx(thousand - hundred, abs=2)
    for axis in Axis:
        user.choose(window.search.area.axis, axis)
        assert plot.axis is axis
        assert not plot.grab().isNull()


def test_the_wheel_zooms_about_the_pointer_and_fit_undoes_it(user, window, plot):
    whole, place = plot.viewRange(), QPointF(point(plot, 5000))
    turn = QWheelEvent(
        place,
        place,
        QPoint(),
        QPoint(0, 1200),
        Qt.MouseButton.NoButton,
        PLAIN,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(plot.viewport(), turn)
    (left, right), (_, high) = plot.viewRange()
    assert 1000 < 10**left < 5000 < 10**right < 20_000
    assert high <= whole[1][1]
    user.click(window.search.area.fit)
    assert plot.viewRange() == whole


def test_the_pointer_reads_the_values_and_a_click_shows_that_moment(user, window, document, run, plot):
    place = point(plot, 300)
    QTest.mousePress(plot.viewport(), LEFT, PLAIN, point(plot, 9000))
    QTest.mouseMove(plot.viewport(), place)
    reading = plot.readout.text().splitlines()
    QTest.mouseRelease(plot.viewport(), LEFT, PLAIN, place)
    user.wait_until(lambda: window.player.wanted is None)
    live = document.live
    assert live.iterations == pytest.approx(300, rel=0.1)
    assert live.value == solver.solve(SHOP, "tabu", iterations=live.iterations).value
    assert reading[0] == f"Iteration {live.iterations}"
    assert {f"Best {live.value}", f"Run's bound {run.lower_bound}"} <= set(reading)
    assert f"Current {live.moment.schedule.makespan}" in reading or " to " in reading[1]
    assert window.views.chart.shown_schedule() is live.moment.schedule
    assert plot.cursor_line.isVisible()


def test_moving_a_bar_keeps_the_plot(window, document, run, plot):
    window.views.chart.schedule_edited.emit(random_schedule(SHOP, 1))
    assert document.state.origin is Origin.MOVED
    assert plot.isVisible()
    assert window.player.run.result is run


def test_taillards_optimum_is_shown_but_proves_nothing(user, window, document):
    user.load(solver.load("tai4x4-1"))
    user.settings(algorithm="tabu", iterations=5000)
    user.solve()
    figures = {figure.caption: figure.value for figure in window.summary.figures}
    assert (figures["Known optimum"], figures["Lower bound"]) == ("193", "186")
    assert "Optimal" not in figures.values()
    assert "Known optimum" in [series.name for series in window.search.area.plot.series]
    user.enter(0, 0, "1")
    assert "Known optimum" not in [figure.caption for figure in window.summary.figures]


def test_the_plot_is_exported_as_picture_drawing_and_table(user, window, run, plot, tmp_path):
    for suffix in ("png", "svg", "csv"):
        user.will_pick(tmp_path / f"plot.{suffix}")
        window.search_exports.plot.trigger()
    picture = QImage(str(tmp_path / "plot.png"))
    across = [picture.pixelColor(picture.width() // 2, y).name() for y in range(picture.height())]
    assert theme.current().best in across
    texts = {node.text.strip() for node in ElementTree.parse(tmp_path / "plot.svg").findall(".//{*}text")}
    assert {"Best", "Run's bound", "1,000", "700"} <= texts
    best = [
        (int(row["iteration"]), float(row["value"]))
        for row in read(tmp_path / "plot.csv")
        if row["curve"] == "best"
    ]
    assert best == run.trace.improvements[["iteration", "value"]].tolist()


def test_several_seeds_give_best_mean_and_spread(window, document, seeds):
    values = [
        solver.solve(HARD, "tabu", seed=seed, iterations=40, params={"initial": "random"}).value
        for seed in range(7, 15)
    ]
    assert [run.value for run in seeds] == values
    assert document.schedule.makespan == min(values) < max(values)
    mean, deviation = statistics.fmean(values), statistics.stdev(values)
    assert window.runs.spread.text() == (
        f"8 runs of tabu (initial=random): best {min(values)}, mean {round(mean, 2):g}, worst {max(values)}, "
        f"standard deviation {round(deviation, 2):g}"
    )


def test_runs_sort_and_keep_their_colours_and_their_selection(user, window, document, seeds):
    table = window.runs.table

    def colours():
        return {
            cell.data(): cell.data(Qt.ItemDataRole.DecorationRole).name() for cell in column(table, "Run")
        }

    before = colours()
    assert len(set(before.values())) == len(seeds)
    user.click_cell(4, 0, table=table)
    header = table.horizontalHeader()
    user.click(header.viewport(), QPoint(header.sectionViewportPosition(2) + 12, 5))
    assert [int(cell.data()) for cell in column(table, "Value")] == sorted(run.value for run in seeds)
    assert [index.data() for index in table.selectionModel().selectedRows()] == ["5"]
    assert colours() == before
    assert window.runs.area.plot.series[0].colour == before["5"]
    user.click_cell(7, 0, table=table)
    assert document.schedule.makespan == max(run.value for run in seeds)
    assert {cell.data() for cell in column(table, "Ended")} == {"iteration limit"}
    assert {cell.data() for cell in column(table, "Iterations")} == {"40"}
    user.press("Ctrl+A", "Ctrl+C")
    assert len(QGuiApplication.clipboard().text().splitlines()) == 1 + len(seeds)


def test_the_runs_are_exported_as_a_table(user, window, seeds, tmp_path):
    user.will_pick(tmp_path / "runs.csv")
    user.menu("File", "Export", "Runs")
    rows = read(tmp_path / "runs.csv")
    assert [(int(row["seed"]), int(row["value"]), row["ending"]) for row in rows] == [
        (run.seed, run.value, run.ending) for run in seeds
    ]


def test_in_the_dark_lists_can_be_read_and_a_plot_is_exported_on_white(user, window, tmp_path):
    theme.set_mode("dark")
    try:
        assert QApplication.palette("QMenu").color(QPalette.ColorRole.Base).name() == theme.DARK.base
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


def test_a_search_is_credited_only_with_what_it_gained_from_its_start(user, window, document):
    user.load(HARD)
    user.settings(algorithm="annealing", objective=Objective.TOTAL_COMPLETION, iterations=50)
    user.solve()
    points = document.results[-1].trace.improvements
    starts = points["value"][points["iteration"] == 0]
    (best,) = (one for one in window.search.area.plot.series if one.kind is Kind.BEST)
    assert starts.max() > starts.min() == best.ys.max()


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
