import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QGuiApplication

import solver
from openshop_gui.document.cells import cell_text
from solver import Instance
from solver.model.time.daytime import display
from tests.openshop_gui.planner import plan
from tests.openshop_gui.shops import SMALL
from tests.oracles.reference import assert_feasible
from tests.plans import DAY
from tests.shops import random_schedule


@pytest.fixture(autouse=True)
def small_shop(user):
    user.load(SMALL)


def test_ranges_clear_and_fill(user, document):
    user.select((0, 0), (2, 0))
    user.press("Ctrl+D")
    user.select((1, 0), (1, 2))
    user.press("Ctrl+R")
    assert document.shop.times.tolist() == [[3, 2, 4], [3, 3, 3], [3, 1, 3]]
    user.select((0, 1), (1, 2))
    user.press("Del")
    assert document.shop.times.tolist() == [[3, 0, 0], [3, 0, 0], [3, 1, 3]]
    user.type("8")
    user.press("Ctrl+Return")
    assert document.shop.times.tolist() == [[3, 8, 8], [3, 8, 8], [3, 1, 3]]


def test_cut_and_paste_move_cells_and_grow_the_matrix(user, document):
    user.select((0, 1), (1, 2))
    user.press("Ctrl+X")
    assert QGuiApplication.clipboard().text() == "2\t4\n5\t\n"
    user.click_cell(2, 2)
    user.press("Ctrl+V")
    assert document.shop.times.tolist() == [[3, 0, 0, 0], [2, 0, 0, 0], [4, 1, 2, 4], [0, 0, 5, 0]]
    assert document.shop.job_names == ("Ann", "Bob", "Cy", "Job 4")


def test_pasted_rows_bring_their_names(user, document):
    user.click_cell(2, 1)
    user.paste("Di\t1\t2\t3\r\nEd\t4\t\t6\r\n")
    assert document.shop.job_names == ("Ann", "Bob", "Di", "Ed")
    assert document.shop.times[2:].tolist() == [[1, 2, 3], [4, 0, 6]]


def test_a_pasted_heading_row_names_the_centers(user, document):
    user.click_cell(0, 0)
    user.paste("Saw\tDrill\tMill\tPaint\n")
    assert document.shop.center_names == ("Saw", "Drill", "Mill", "Paint")
    assert document.shop.times[:, :3].tolist() == SMALL.times.tolist()


def test_a_paste_with_one_bad_cell_changes_nothing(user, window, document):
    user.click_cell(0, 0)
    user.paste("1\t2\n3\tsoon\n")
    assert "Bob, ECG" in window.matrix.table.reason
    assert document.shop == SMALL


def test_a_pasted_benchmark_file_is_read_as_a_file(user, document):
    user.paste("2 3\n1 2 3\n4 5 6\n")
    assert document.shop.times.tolist() == [[1, 2, 3], [4, 5, 6]]


def test_the_whole_table_survives_the_clipboard(user, document):
    shop = Instance(
        [[1.5, 2], [0, 4]], [2, 1], job_names=["=1+1", "<b>"], center_names=["R & D", "検査"], dues=[9, None]
    )
    user.load(shop)
    user.press("Ctrl+Shift+C")
    user.load(SMALL)
    user.press("Ctrl+V")
    assert document.shop == shop


def test_jobs_and_centers_are_added_inserted_and_removed(user, window, document):
    user.press("Ctrl+J", "Ctrl+K")
    user.click_cell(1, 1)
    user.menu("Shop", "Insert Job")
    user.menu("Shop", "Insert Center")
    assert document.shop.job_names == ("Ann", "Job 5", "Bob", "Cy", "Job 4")
    assert document.shop.center_names == ("Lab", "Center 5", "ECG", "Eye", "Center 4")
    user.select((0, 0), (1, 1))
    user.menu("Shop", "Remove Job")
    user.select((0, 0), (0, 1))
    user.menu("Shop", "Remove Center")
    assert document.shop.times.tolist() == [[5, 0, 0], [1, 3, 0], [0, 0, 0]]
    user.press("Ctrl+A")
    user.menu("Shop", "Remove Job")
    assert "at least one job" in window.matrix.table.reason


def test_headers_are_renamed_in_place_and_refuse_a_taken_name(user, window, document):
    table = window.matrix.table
    user.double_click(table.centers.viewport(), QPoint(10, 10))
    user.type("Blood\tHeart\n")
    assert document.shop.center_names == ("Blood", "Heart", "Eye")
    user.click_cell(2, 0)
    user.press("Shift+F2")
    user.type("Ann\n")
    assert "both named 'Ann'" in table.reason
    user.type("e\n")
    assert document.shop.job_names == ("Ann", "Bob", "Anne")
    assert table.hasFocus()


def test_every_edit_undoes_and_redoes(user, document):
    shops = [document.shop]
    for edit in (
        lambda: user.enter(0, 0, "9"),
        lambda: user.press("Ctrl+J"),
        lambda: user.menu("Shop", "Transpose"),
        lambda: user.paste("1\t2\n3\t4\n"),
        lambda: user.menu("Shop", "Remove Center"),
    ):
        edit()
        assert document.shop != shops[-1]
        shops.append(document.shop)
    for shop in shops[-2::-1]:
        user.press("Ctrl+Z")
        assert document.shop == shop
    assert not document.modified
    for shop in shops[1:]:
        user.press("Ctrl+Y")
        assert document.shop == shop


def test_an_edit_retimes_the_chart_and_marks_it(user, window, document):
    before = random_schedule(SMALL, 1)
    user.load(SMALL, before)
    user.enter(0, 0, "30")
    shown = window.views.chart.schedule
    assert_feasible(document.shop, shown.operations)
    now, was = (
        sorted(range(1, len(one.job)), key=lambda op: (one.machine_id[op], one.start[op]))
        for one in (shown, before)
    )
    assert now == was
    assert "Shop edited" in [figure.caption for figure in window.summary.figures]


def test_the_context_menu_of_a_header_acts_on_the_row_beneath_it(user, window, document):
    header = window.matrix.table.jobs
    header.customContextMenuRequested.emit(QPoint(5, header.sectionViewportPosition(1) + 3))
    user.press("Up", "Return")
    assert document.shop.job_names == ("Ann", "Cy")


def test_where_the_decimal_mark_is_a_comma_cells_are_read_and_copied_with_one(user, document, monkeypatch):
    monkeypatch.setattr(display, "decimal", ",")
    user.enter(0, 0, "1,125")
    user.press("Up", "Ctrl+C")
    assert (document.shop.times[0, 0], QGuiApplication.clipboard().text()) == (1.125, "1,125\n")


def test_a_job_keeps_its_colour_when_others_go_and_in_the_project(user, document, tmp_path):
    user.load(SMALL)
    user.click_cell(0, 0)
    user.menu("Shop", "Remove Job")
    user.press("Ctrl+J")
    assert document.shop.job_colours == (1, 2, 0)
    user.will_pick(tmp_path / "day.openshop")
    user.press("Ctrl+S")
    assert solver.read(tmp_path / "day.openshop").job_colours == (1, 2, 0)
    assert '"version": 1' in (tmp_path / "day.openshop").read_text()


def test_a_job_is_found_by_part_of_its_name(user, window, document):
    user.load(DAY.replace(job_names=["Inês Costa", "Martine Roy", "Ines Berg"]))
    user.press("Ctrl+F")
    found = []
    for text in ("ine", "\n", "\n", "s"):
        user.type(text)
        found.append(document.selection[0])
    assert found == [0, 2, 1, 0]
    user.press("Esc")
    assert window.matrix.table.hasFocus()


def test_jobs_are_sorted_with_their_rules_and_their_plan(user, window, document):
    shop = plan(user, DAY.replace(dues=[None, 90, 60], pins=[("Bob", "Desk", 0, 10)]))
    rows, header = document.schedule.rows(), window.matrix.table.centers
    for names in (("Cy", "Bob", "Ann"), ("Bob", "Cy", "Ann")):
        header.customContextMenuRequested.emit(QPoint(header.sectionViewportPosition(3) + 3, 5))
        user.pick("Sort Jobs")
        assert document.shop.job_names == names
        assert sorted(document.schedule.rows(), key=str) == sorted(rows, key=str)
    user.menu("Shop", "Sort Jobs by Name")
    assert document.shop == shop


def test_removing_a_center_says_what_goes_with_it(user, window):
    plan(user, DAY.replace(closed=[("Scan", 0, 100, 130)]))
    user.click_cell(0, 1)
    user.menu("Shop", "Remove Center")
    said = window.status.currentMessage()
    assert said.startswith("Removed Scan, with 2 machines, 3 visits,") and "closed times" in said


def test_hours_are_all_written_alike():
    shop = Instance([[1 / 6], [0.25], [2]], time_unit="hours")
    assert [cell_text(shop, job, 0) for job in range(3)] == ["0:10", "0:15", "2:00"]
