"""Whole tasks, done as a student and as a planner would do them."""

import csv

from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog

import solver
from openshop_gui.document.state import Origin
from openshop_gui.editor.centers.panel import MACHINES
from openshop_gui.window.export import exporter
from solver.model.shop.objective import Objective
from tests.openshop_gui.gantt import driving
from tests.openshop_gui.shops import CLINIC_TABLE, ENDLESS
from tests.oracles.reference import assert_feasible


def test_open_edit_solve_stop_and_export(user, window, document, tmp_path):
    user.menu("File", "Examples", "Taillard 10 ", "tai10x10-1")
    assert document.shop == solver.load("tai10x10-1")
    user.enter(0, 0, "1")
    user.settings(algorithm="tabu", iterations=500)
    user.solve()
    assert document.results[0].schedule.instance.times[0, 0] == 1
    user.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    user.settings(**ENDLESS, iterations=None)
    user.press("F7")
    user.begin_search()
    user.click(window.toolbar.stop_button)
    user.wait_for_end()
    assert document.results[1].ending == "stopped"
    user.will_pick(tmp_path / "plan")
    user.press("Ctrl+E")
    user.will_accept()
    user.will_pick(tmp_path / "chart.png")
    user.press("Ctrl+Shift+E")
    with (tmp_path / "plan.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert (len(rows), max(float(row["end"]) for row in rows)) == (100, document.schedule.makespan)
    assert QImage(str(tmp_path / "chart.png")).width() > 600


def test_a_planner_pastes_a_clinic_adds_a_room_solves_and_prints(
    user, window, document, tmp_path, monkeypatch
):
    window.files.open_example("clinic")
    user.will_accept()
    user.will_click("Replace All")
    user.paste(CLINIC_TABLE)
    shop = document.shop
    assert (shop.job_names, shop.center_names) == (("Ada", "Ben", "Cleo", "Dev"), ("X-ray", "Lab", "Doctor"))
    assert [shop.clock.moment(release) for release in shop.releases] == ["8:00", "8:20", "8:20", "8:45"]
    assert "Check-up" not in window.windowTitle()
    user.click_cell(2, MACHINES, table=window.centers.table)
    user.type("2\n")
    user.choose(window.solving.time_limit, "1 s")
    user.solve()
    assert document.shop.machines == (1, 1, 2)
    assert_feasible(document.shop, document.schedule.operations)

    class ToFile(QPrintDialog):
        def exec(self):
            self.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
            return 1

    monkeypatch.setattr(exporter, "QPrintDialog", ToFile)
    user.menu("File", "Print Itineraries")
    user.will_pick(tmp_path / "cards")
    user.menu("File", "Export", "Itineraries")
    assert all((tmp_path / name).read_bytes().startswith(b"%PDF") for name in ("printed.pdf", "cards.pdf"))
    assert not window.algorithm.isVisible()


def test_selection_is_shared_by_chart_matrix_and_operations(user, window):
    user.load(driving.SHOP, driving.PLAN)
    user.tab("Operations")
    chart, table = window.views.chart, window.matrix.table
    driving.click(chart, driving.centre(chart, driving.CY_LAB))
    assert (table.currentIndex().row(), table.currentIndex().column()) == (2, 1)
    assert window.views.operations.selection == (2, 1)
    user.click_cell(1, 0)
    assert chart.selection == window.views.operations.selection == (1, 0)


def test_a_dragged_operation_stays_moved_until_it_is_undone(user, window, document):
    user.load(driving.SHOP, driving.PLAN)
    user.tab("Gantt chart")
    chart = window.views.chart
    driving.drag(chart, driving.centre(chart, driving.ANN_LAB), driving.spot(chart, 7, 2))
    assert document.schedule.placement.machine[driving.ANN_LAB] == 1
    assert (chart.schedule, document.state.origin) == (document.schedule, Origin.MOVED)
    user.press("Ctrl+Z")
    assert chart.schedule is driving.PLAN


def test_the_goal_of_short_stays_shows_the_mean_stay_and_a_bound_with_its_unit(user, window):
    user.load(solver.Instance([[10], [20]], releases=[0, 5], time_unit="minutes"))
    user.settings(algorithm="dispatch", objective=Objective.TOTAL_COMPLETION)
    user.solve()
    shown = {figure.caption: figure.value for figure in window.summary.figures}
    assert (shown["Total completion time"], shown["Mean stay"]) == ("40 min", "17.5 min")
    assert shown["Lower bound"].endswith(" min")


def test_solve_makes_room_for_columns_that_have_grown(user, window, document):
    names = ["Lab", "MRI scan", "Cardiology", "Eye test", "Doctor"]
    user.load(solver.Instance([[10, 40, 20, 5, 15]] * 2, center_names=names))
    user.settings(algorithm="dispatch")
    for center in (1, 3):
        user.click_cell(center, MACHINES, table=window.centers.table)
        user.type("2\n")
    frame = window.matrix.frame
    assert frame.sizeHint().width() > frame.width()
    user.solve()
    assert frame.sizeHint().width() <= frame.width()


def test_the_method_is_chosen_from_the_keyboard(user, document):
    user.load(driving.SHOP)
    user.press("Ctrl+Shift+M", "Down")
    assert document.state.settings.algorithm != "auto"
