"""All views show one schedule, and are exported as they show it."""

import csv
from itertools import product
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QImage

from openshop_gui.widgets import theme
from solver import Instance, Progress, Schedule
from solver.model.shop.objective import Objective
from solver.model.time.daytime import display
from solver.search.moment import Candidate, Moment
from tests.openshop_gui.gantt.driving import AWKWARD, DATED, PLAN, SHOP, job_areas
from tests.openshop_gui.gantt.export.pdf import page_texts
from tests.openshop_gui.shops import HARD
from tests.openshop_gui.solving.stepping import step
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


def test_the_picture_of_a_step_says_what_was_done(user, window, document, tmp_path):
    user.load(HARD)
    user.settings(algorithm="tabu")
    step(user, 3)
    user.will_accept()
    user.will_pick(tmp_path / "step.svg")
    user.menu("File", "Export", "Chart")
    words = " ".join(ElementTree.parse(tmp_path / "step.svg").getroot().itertext())
    assert document.live.moment.caption[:30] in words and "Next move" in words


@pytest.mark.parametrize("objective", [Objective.MAKESPAN, Objective.TOTAL_COMPLETION])
def test_every_view_can_show_that_nothing_is_placed_yet(user, window, objective):
    user.load(HARD)
    user.settings(algorithm="beam-insert", objective=objective)
    step(user, 0)
    for title in ("Operations", "Utilisation", "Disjunctive graph", "Rank matrix", "Gantt chart"):
        user.tab(title)
        assert not window.grab().isNull()
    assert cells(window.views.ranks.table) == [[None] * HARD.center_count] * HARD.job_count
    canvas = window.views.chart.canvas
    user.click(canvas)
    user.press("Right", "]", "Ctrl++")
    assert not job_areas(canvas.grab().toImage(), HARD.job_count).any()
    assert window.views.chart.chart().schedule is window.document.schedule


def test_every_view_draws_the_path_that_the_search_uses_and_the_chart_its_next_move(user, window, document):
    """Jobs 1 and 2 swap machines, so there are four critical paths."""
    shop = Instance([[2, 2], [2, 2]])
    schedule, chart = Schedule.from_order(shop, [0, 3, 1, 2]), window.views.chart
    user.load(shop, schedule)
    for path, kind in (((0, 1), "job"), ((0, 2), "machine"), ((3, 1), "machine"), ((3, 2), "job")):
        greens = []
        for taken in (False, True):
            moment = Moment(schedule, path=path, candidates=(Candidate("", (path,), 4, taken=taken),))
            document.set_live(Progress(schedule, 4, 3, 1.0, 5, moment=moment))
            frame, image = chart.canvas.frame, chart.canvas.grab().toImage()
            lanes = product(range(int(frame.x(1)) - 20, int(frame.x(1)) + 20), range(frame.top, frame.bottom))
            greens.append(sum(image.pixelColor(x, y).name() == theme.LIGHT.good for x, y in lanes))
        assert greens[0] == 0 < greens[1]
        assert frame.chart.blocks == ((kind, path),)
        assert window.views.graph.path(schedule) == path
    document.set_live(None)
