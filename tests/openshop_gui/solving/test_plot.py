import csv
import statistics
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QGuiApplication, QImage, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import solver
from openshop_gui.document.state import Origin
from openshop_gui.solving.plot.axes import Axis
from openshop_gui.widgets import theme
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


def test_the_best_curve_and_the_bound_fill_the_plot_until_best_is_switched_off(user, window, run, plot):
    first, highest = run.trace.improvements["value"][0], run.trace.envelope["high"].max()
    low, high = plot.viewRange()[1]
    assert low < run.lower_bound < first < high < highest
    assert first - run.lower_bound > 0.8 * (high - low)
    legend = window.search.area.legend
    assert legend.parentWidget().rect().contains(legend.geometry())
    (best,) = legend.findItems("Best", Qt.MatchFlag.MatchExactly)
    user.click(legend.viewport(), legend.visualItemRect(best).center())
    assert "Best" not in [series.name for series in plot.visible_series]
    assert plot.viewRange()[1][1] > highest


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
    assert high < whole[1][1]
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
    assert {"Best", "Run's bound", "1,000", "650"} <= texts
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
