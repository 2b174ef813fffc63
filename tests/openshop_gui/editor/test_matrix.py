import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QGuiApplication

from solver import Instance
from solver.model.time.daytime import display
from tests.openshop_gui.shops import SMALL
from tests.oracles.reference import assert_feasible
from tests.shops import random_schedule, random_shop


@pytest.fixture(autouse=True)
def small_shop(user):
    user.load(SMALL)


def cursor(window):
    index = window.matrix.table.currentIndex()
    return index.row(), index.column()


def test_typing_overwrites_and_enter_tab_and_arrows_move_on(user, window, document):
    user.click_cell(0, 0)
    user.type("7\t8\n9,5")
    user.press("Right")
    user.type("1\t")
    assert document.shop.times.tolist() == [[7, 8, 4], [9.5, 1, 0], [4, 1, 3]]
    assert cursor(window) == (1, 2)
    assert window.isWindowModified()


def test_f2_edits_the_text_and_escape_gives_it_up(user, document):
    user.click_cell(0, 0)
    user.press("F2", "Home")
    user.type("1")
    user.press("Right")
    user.type("0\n99")
    user.press("Esc")
    assert document.shop.times[:, 0].tolist() == [130, 2, 4]


@pytest.mark.parametrize(
    ("text", "cause"), [("-4", "negative"), ("abc", "not a number"), ("1e30", "too large"), ("<b>", "<b>")]
)
def test_a_bad_entry_is_refused_in_place_and_can_be_mended(user, window, document, text, cause):
    table = window.matrix.table
    user.enter(1, 1, text)
    assert "Bob, ECG" in table.reason
    assert cause in table.reason
    assert table.editor.text() == text
    user.press("Tab", "F5")
    assert table.editor is not None
    assert not window.runner.busy
    assert document.shop == SMALL
    user.type("6\n")
    assert document.shop.times[1, 1] == 6
    assert not table.reason


def test_clicking_away_from_a_bad_entry_keeps_the_old_value(user, window, document):
    user.click_cell(0, 0)
    user.type("x")
    user.click_cell(2, 2)
    assert (window.matrix.table.editor, cursor(window)) == (None, (2, 2))
    assert "not a number" in window.matrix.table.reason
    assert not document.modified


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


def test_enter_returns_to_the_column_in_which_tab_began(user, window, document):
    user.click_cell(0, 0)
    user.type("7\t8\t9\n4\t5\t6\n")
    assert (document.shop.times.tolist()[:2], cursor(window)) == ([[7, 8, 9], [4, 5, 6]], (2, 0))
    user.click_cell(0, 1)
    user.type("1\n2\t\n")
    assert cursor(window) == (2, 1)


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


def test_totals_mark_what_sets_the_bound(user, window):
    user.load(Instance([[3, 9], [2, 8], [4, 0]], [1, 2]))
    jobs, centers = window.matrix.frame.job_totals, window.matrix.frame.center_loads
    assert [(jobs.text(job), jobs.sets_bound(job)) for job in range(3)] == [
        ("12", True),
        ("10", False),
        ("4", False),
    ]
    user.enter(2, 0, "8")
    assert [(centers.text(one), centers.sets_bound(one)) for one in range(2)] == [
        ("13", True),
        ("8.5", False),
    ]


def test_totals_stay_in_view_of_a_large_matrix(user, window):
    user.load(random_shop(1, 60, 30))
    user.press("Ctrl+End")
    frame, table = window.matrix.frame, window.matrix.table
    assert table.viewport().rect().contains(table.visualRect(table.currentIndex()).center())
    assert cursor(window) == (59, 29)
    for totals in (frame.job_totals, frame.center_loads):
        assert frame.rect().contains(totals.geometry())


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
