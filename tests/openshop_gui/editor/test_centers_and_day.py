import pytest
from PySide6.QtCore import QDate, QPoint
from PySide6.QtGui import QGuiApplication

import solver
from openshop_gui.editor.centers.panel import MACHINES, TIME, stepper_buttons
from solver.model.shop.objective import Objective
from solver.model.time.daytime import display
from solver.planning.columns import JobField
from tests.openshop_gui.shops import SMALL


@pytest.fixture(autouse=True)
def small_shop(user, monkeypatch):
    monkeypatch.setattr(display, "twelve_hour", False)
    user.load(SMALL)


def tick(user, box):
    user.click(box, QPoint(6, box.height() // 2))


def test_machines_are_counted_with_the_buttons_or_the_keyboard(user, window, document):
    table = window.centers.table
    buttons = stepper_buttons(table.visualRect(table.model().index(1, MACHINES)))
    for step in (-1, 1, 1, -1):
        user.click(table.viewport(), buttons[step].center())
    assert document.shop.machines == (1, 2, 1)
    user.click_cell(0, MACHINES, table=table)
    user.type("0\n")
    assert "at least 1" in table.reason
    user.type("12\n")
    assert document.shop.machines == (12, 2, 1)


def test_with_the_pmosp_switch_the_matrix_follows(user, window, document):
    centers = window.centers
    user.will_click("Overwrite")
    tick(user, centers.proportionate)
    centers.jobs.setFocus()
    user.press("Ctrl+A")
    user.type("5\n")
    user.click_cell(1, TIME, table=centers.table)
    user.type("7\n")
    user.enter(3, 2, "6")
    assert document.shop.times.tolist() == [[3, 7, 6]] * 5
    user.press(*["Ctrl+Z"] * 4)
    assert document.shop == SMALL
    assert not centers.proportionate.isChecked()


def test_pasting_unequal_rows_turns_the_pmosp_switch_off(user, window, document):
    user.will_click("Overwrite")
    tick(user, window.centers.proportionate)
    user.click_cell(0, 0)
    user.paste("1\t1\n9\t9\n")
    assert document.shop.times.tolist() == [[1, 1, 4], [9, 9, 4], [3, 2, 4]]
    assert not window.centers.proportionate.isChecked()


def test_optional_columns_are_hidden_until_wanted_and_leave_nothing_behind(user, window, document):
    model = window.matrix.table.model()
    assert model.columnCount() == 3
    user.tab("Day")
    tick(user, window.day.field_boxes[JobField.WEIGHT])
    user.enter(1, 3, "2.5")
    assert document.shop.weights == (1, 2.5, 1)
    user.menu("Shop", "Weight Column")
    assert (model.columnCount(), document.shop) == (3, SMALL)
    user.press("Ctrl+Z")
    assert (model.columnCount(), document.shop.weights) == (4, (1, 2.5, 1))


def test_a_goal_brings_up_the_columns_that_it_needs(user, window, document):
    user.choose(window.solving.goal, Objective.WEIGHTED_TARDINESS.wish)
    assert document.state.fields == (JobField.DUE, JobField.WEIGHT)
    user.will_click("OK")
    user.press("F5")
    assert "needs a due time" in user.messages[0]


def test_times_of_day_can_be_typed_without_any_setting_up(user, window, document):
    user.menu("Shop", "Release Column")
    user.menu("Shop", "Due Column")
    user.enter(0, 0, "8:20")
    assert (document.shop.start_time, document.shop.releases) == ("8:00", (20, 0, 0))
    user.enter(0, 4, "12:00")
    user.enter(1, 0, "7:45")
    user.enter(2, 1, "1:30")
    model = window.matrix.table.model()
    assert [model.text(job, 0) for job in range(3)] == ["8:20", "7:45", "8:00"]
    assert (document.shop.start_time, document.shop.dues[0], document.shop.times[2, 0]) == ("7:00", 300, 90)
    assert "7:00" in window.status.currentMessage()


def test_the_unit_and_the_start_of_the_day_are_set_under_day(user, window, document):
    user.load(SMALL.replace(releases=[0, 1, 2]))
    user.tab("Day")
    user.choose(window.day.unit, "hours")
    tick(user, window.day.has_start)
    assert window.matrix.table.model().text(2, 0) == "10:00"
    window.day.start.setFocus()
    user.press("Ctrl+A")
    user.type("7\n")
    assert (document.shop.start_time, document.shop.releases) == ("7:00", (1, 2, 3))


def shown(window, column):
    model = window.matrix.table.model()
    return [model.text(job, column) for job in range(model.rowCount())]


def test_the_pmosp_switch_asks_only_before_it_overwrites(user, window, document):
    user.will_click("Cancel")
    tick(user, window.centers.proportionate)
    assert "overwrites" in user.messages[0]
    assert (document.shop, window.centers.proportionate.isChecked()) == (SMALL, False)
    user.load(solver.Instance([[3, 2], [0, 0]]))
    tick(user, window.centers.proportionate)
    assert document.shop.times.tolist() == [[3, 2]] * 2


def test_the_centers_that_set_the_bound_are_marked(user, window):
    user.load(solver.Instance([[7, 5, 9, 12]] * 13, [3, 2, 4, 5]))
    loads = window.matrix.frame.center_loads
    assert [loads.sets_bound(center) for center in range(4)] == [False, False, True, True]


@pytest.mark.parametrize(
    ("answer", "time"), [("Convert", "0:20"), ("Keep the Numbers", "20"), ("Cancel", "20")]
)
def test_another_unit_leaves_times_of_day_alone(user, window, document, answer, time):
    user.load(solver.Instance([[20]], releases=["8:30"], start_time="8:00"))
    user.tab("Day")
    user.will_click(answer)
    user.choose(window.day.unit, "hours")
    assert (shown(window, 1), shown(window, 0)) == ([time], ["8:30"])
    assert (
        window.day.unit.currentText()
        == document.shop.time_unit
        == ("minutes" if answer == "Cancel" else "hours")
    )


def test_moving_the_start_past_arrivals_and_back_overwrites_nothing(user, window, document):
    shop = SMALL.replace(releases=["8:00", "8:30", "11:00"], start_time="8:00")
    user.load(shop)
    user.tab("Day")
    window.day.start.setFocus()
    user.press("Ctrl+A")
    user.type("10:00\n")
    assert (document.shop.releases, shown(window, 0)) == ((0, 0, 60), ["8:00", "8:30", "11:00"])
    assert "2 jobs would arrive before 10:00" in window.status.currentMessage()
    user.type("soon\n")
    assert "is not a time of day" in window.day.start.bubble.text
    user.type("8 am\n")
    assert document.shop == shop


def test_an_ambiguous_date_is_asked_about_once(user, window, document):
    user.menu("Shop", "Release Column")
    user.will_click("4 Mar 2026")
    user.enter(0, 0, "3/4/2026 9h")
    user.wait_until(lambda: document.shop.start_date)
    user.enter(1, 0, "3/5/2026 0830")
    assert (document.shop.start_date, shown(window, 0)) == (
        "2026-03-04",
        ["Wed 9:00", "Thu 8:30", "Wed 8:00"],
    )


@pytest.mark.parametrize(("answer", "due"), [("Move Them", "Thu 9:00"), ("Keep Their Dates", "Wed 9:00")])
def test_the_start_date_moves_with_or_without_the_plan(user, window, document, answer, due):
    user.load(solver.Instance([[20]], dues=["Wed 9:00"], start_time="8:00", start_date="2026-03-02"))
    user.will_click(answer)
    user.tab("Day")
    user.click(window.day.date)
    user.press("Ctrl+A")
    user.type("3 Mar 2026\n")
    assert (document.shop.start_date, shown(window, 1)) == ("2026-03-03", [due])


def test_the_twelve_hour_clock_is_remembered_and_changes_no_shop(user, window, document):
    user.load(SMALL.replace(releases=["13:30", None, None], start_time="8:00"))
    user.tab("Day")
    tick(user, window.day.twelve_hour)
    assert (shown(window, 0)[0], document.modified) == ("1:30 pm", False)
    display.twelve_hour = False
    assert user.open_window().day.twelve_hour.isChecked()


def test_leafing_through_the_calendar_changes_nothing_until_a_day_is_chosen(user, window, document):
    user.load(solver.Instance([[20]], dues=["Wed 9:00"], start_time="8:00", start_date="2026-03-02"))
    user.tab("Day")
    box = window.day.date
    box.pick.trigger()
    box.calendar.setSelectedDate(QDate(2026, 4, 2))
    assert (box.calendar.isVisible(), document.shop.start_date) == (True, "2026-03-02")
    user.will_click("Move Them")
    box.calendar.activated.emit(QDate(2026, 4, 2))
    user.wait_until(lambda: document.shop.start_date == "2026-04-02")


def test_the_centers_are_copied_with_their_headings(user, window):
    user.load(solver.Instance([[1, 2]], [2, 1], center_names=["Lab", "Scan"]))
    user.click_cell(0, 0, table=window.centers.table)
    user.press("Ctrl+A", "Ctrl+C")
    assert QGuiApplication.clipboard().text() == "Center\tMachines\nLab\t2\nScan\t1\n"
