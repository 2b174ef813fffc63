import pytest

from openshop_gui.editor.centers.panel import MACHINES
from tests.openshop_gui.planner import open_rules, plan, tick
from tests.openshop_gui.shops import SMALL
from tests.plans import DAY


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


def test_enter_returns_to_the_column_in_which_tab_began(user, window, document):
    user.click_cell(0, 0)
    user.type("7\t8\t9\n4\t5\t6\n")
    assert (document.shop.times.tolist()[:2], cursor(window)) == ([[7, 8, 9], [4, 5, 6]], (2, 0))
    user.click_cell(0, 1)
    user.type("1\n2\t\n")
    assert cursor(window) == (2, 1)


@pytest.mark.parametrize("shop", [SMALL, DAY], ids=["plain", "with rules"])
def test_tab_in_the_last_cell_begins_another_job(user, document, shop):
    user.load(shop)
    user.click_cell(2, 2)
    user.type("1\t2\t3\t4\t5\t")
    assert document.shop.times[2, 2] == 1
    assert document.shop.times.tolist()[3:] == [[2, 3, 4], [5, 0, 0]]


def test_tabs_through_a_blank_last_row_add_no_other_and_stay_in_it(user, window, document):
    user.click_cell(2, 2)
    user.type("\t" * 6)
    assert (document.shop.job_count, cursor(window)) == (4, (3, 2))


def test_enter_after_the_tab_that_added_a_job_stays_in_its_row(user, document):
    user.click_cell(2, 0)
    user.type("7\t8\t9\t\n1\n")
    assert document.shop.times.tolist()[2:] == [[7, 8, 9], [1, 0, 0]]


def test_rules_and_counts_are_pasted_as_one_step_or_not_at_all(user, window, document):
    plan(user)
    user.click_cell(0, MACHINES, table=window.centers.table)
    user.paste("2\n3\nmany\n")
    assert document.shop == DAY and "many" in window.centers.table.reason
    open_rules(user, "Closed times")
    user.click_cell(0, 0, table=window.rules.tables["Closed times"])
    user.paste("Scan\t12:00\t12:30\nDoctor\t13:00\t13:30\n")
    assert document.shop == DAY.replace(closed=[(1, None, 240, 270), (2, None, 300, 330)])
    user.press("Ctrl+Z")
    assert (document.shop, document.history.undo_label) == (DAY, None)


@pytest.mark.parametrize("way_in", ["start page", "new shop"])
def test_enter_begins_the_second_row_of_the_very_first_matrix(user, way_in):
    window = user.open_window()
    if way_in == "start page":
        window.show_start_page()
        user.click(window.start_page.type)
    else:
        user.click_cell(1, 2)
        user.type("\t")
        user.press("Ctrl+N")
    user.type("34\t2\t54\t61\n15\n")
    assert window.document.shop.times.tolist()[:2] == [[34, 2, 54, 61], [15, 0, 0, 0]]


def test_a_tab_past_the_end_of_a_row_makes_enter_skip_none(user, document):
    user.click_cell(0, 0)
    user.type("7\t8\t9\t\n1\n")
    assert document.shop.times.tolist() == [[7, 8, 9], [1, 5, 0], [4, 1, 3]]


def test_a_job_that_is_typed_after_the_last_one_gets_a_new_row(user, document):
    user.click_cell(2, 0)
    user.type("7\t8\t9\n1\t2\t")
    assert document.shop.times.tolist()[2:] == [[7, 8, 9], [1, 2, 0]]


def test_a_run_of_tabs_ends_when_anything_else_moves_the_cursor(user, window, document):
    user.click_cell(0, 0)
    user.type("7\t")
    document.select(1, 2)
    user.type("6\n")
    assert cursor(window) == (2, 2)


def test_enter_follows_a_run_of_tabs_in_the_other_tables_too(user, window, document):
    user.load(DAY)
    user.click_cell(0, MACHINES, table=window.centers.table)
    user.type("2\t\t5\n3\n")
    assert (document.shop.machines, document.shop.cleaning) == ((2, 3, 1), (5, 0, 0))
    user.menu("Plan", "Absences")
    user.type("Ann\t9:00\t9:30\nBob\t10:00\t10:30\n")
    assert document.shop.away == ((0, 60, 90), (1, 120, 150))
    open_rules(user, "Walking")
    tick(user, window.rules.walking.by_table)
    user.click_cell(1, 0, table=window.rules.walking.table)
    user.type("2\t\t3\n4\n")
    assert document.shop.walking == ((0, 0, 0), (2, 0, 3), (4, 3, 0))


def test_typing_goes_on_in_the_table_after_an_entry_has_raised_a_question(user, window, document):
    user.load(DAY.replace(releases=[0, 0, 10]))
    user.click_cell(0, 0)
    user.will_click("3 Apr 2026")
    user.type("3/4/2026 9h\n10:00\n")
    assert document.shop.releases == (60, 120, 10)
