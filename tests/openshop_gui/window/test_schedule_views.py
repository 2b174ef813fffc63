"""All views show one schedule, and are exported as they show it."""

import csv
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QImage

from solver import Progress, Schedule
from solver.model.shop.objective import Objective
from solver.model.time.daytime import display
from solver.search.moment import Moment
from tests.openshop_gui.gantt.driving import AWKWARD, DATED, PLAN, SHOP, job_areas
from tests.openshop_gui.gantt.export.pdf import page_texts
from tests.openshop_gui.views.reading import cells
from tests.shops import random_schedule, random_shop


@pytest.fixture
def watching(user, document):
    """The best schedule ends at 11. The current one takes the jobs in turn, and ends at 15."""
    user.load(AWKWARD.instance, AWKWARD)
    current = Schedule.from_order(document.shop, range(6), [0] * 6)
    document.set_live(Progress(document.schedule, 11, 9, 1.0, 5, moment=Moment(current, "Swapped.")))
    yield current
    document.set_live(None)


def test_every_view_shows_the_watched_moment_and_then_the_best_again(user, window, document, watching):
    views = window.views

    def shown():
        user.tab("Gantt chart")
        chart = views.chart.canvas.frame.chart.schedule.makespan
        user.tab("Disjunctive graph")
        graph = views.graph.canvas.drawing.schedule.makespan
        user.tab("Operations")
        operations = max(int(row[3]) for row in cells(views.operations.table))
        user.tab("Utilisation")
        jobs = max(int(row[2]) for row in cells(views.utilisation.job_table))
        user.tab("Rank matrix")
        return {chart, graph, operations, jobs}, cells(views.ranks.table), views.ranks.caption.text()

    assert shown() == ({15}, [["1", "2"], ["2", "3"], ["3", "4"]], "Swapped.")
    document.set_live(None)
    assert shown() == ({11}, [["1", "3"], ["2", "1"], ["3", "2"]], "")


def exported(user, entry, path):
    user.will_pick(path)
    user.menu("File", "Export", entry)
    return path


def svg_texts(path):
    return [each.text for each in ElementTree.parse(path).iterfind(".//{*}text")]


def test_the_rank_matrix_is_exported_as_shown(user, watching, tmp_path):
    with exported(user, "Rank Matrix", tmp_path / "ranks.csv").open(encoding="utf-8-sig", newline="") as file:
        heading, *rows = csv.reader(file)
    assert heading == ["Job", "<i>Saw</i>", "'=1+1"]
    assert rows == [["<b>", "1", "2"], ["R & D", "2", "3"], ["患者", "3", "4"]]
    texts = svg_texts(exported(user, "Rank Matrix", tmp_path / "ranks.svg"))
    assert (texts[0], texts[-6:]) == ("<u> & Co: rank matrix", list("122334"))


def test_the_graph_is_exported_as_shown(user, watching, tmp_path):
    texts = svg_texts(exported(user, "Disjunctive Graph", tmp_path / "graph.svg"))
    assert texts[1].startswith("Makespan 15")
    assert {"<b>", "R & D", "=1+1"} <= set(texts)
    assert texts[-8:] == [*"463223", "start", "end"]
    # Both of the first job's operations are critical, and one of each other job's.
    areas = job_areas(QImage(str(exported(user, "Disjunctive Graph", tmp_path / "graph.png"))), 3)
    assert areas / areas[1] == pytest.approx([2, 1, 1], abs=0.25)
    assert "R & D" in page_texts(exported(user, "Disjunctive Graph", tmp_path / "graph.pdf"))[0]


def test_a_view_that_declines_a_shop_cannot_be_exported(user, window):
    shop = random_shop(1, 21, 2)
    user.load(shop, random_schedule(shop, 1))
    enabled = {action.text().replace("&", ""): action.isEnabled() for action in window.exports.menu.actions()}
    assert (enabled["Rank Matrix…"], enabled["Disjunctive Graph…"]) == (True, False)


def test_tables_and_chart_name_the_weekday_and_follow_the_twelve_hour_choice(
    user, window, document, monkeypatch
):
    shop = SHOP.replace(time_unit="hours", start_time="20:00", start_date="2026-03-02")
    user.load(shop, Schedule(shop, PLAN.operations))
    user.tab("Operations")
    document.select(0, 1)
    assert cells(window.views.operations.table)[0][2:4] == ["Mon 20:00", "Tue 0:00"]
    assert window.views.chart.status.text().endswith("Tue 1:00 – 7:00")
    monkeypatch.setattr(display, "twelve_hour", True)
    document.schedule_changed.emit()
    assert cells(window.views.operations.table)[0][2:4] == ["Mon 8:00 pm", "Tue 12:00 am"]
    assert window.views.chart.status.text().endswith("Tue 1:00 am – 7:00 am")


def test_a_schedule_file_has_the_slack_of_the_goal_on_view(user, document, tmp_path):
    user.load(DATED.instance, DATED)
    document.set_objective(Objective.MAX_LATENESS)
    with exported(user, "Schedule", tmp_path / "plan.csv").open(encoding="utf-8-sig", newline="") as file:
        tight = {(row["job"], row["center"]) for row in csv.DictReader(file) if row["slack"] == "0"}
    # For the makespan, Cy would have two minutes to spare at the saw.
    assert ("Cy", "Saw") in tight
