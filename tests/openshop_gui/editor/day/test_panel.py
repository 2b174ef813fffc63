import pytest
from PySide6.QtCore import QDate, QPoint

import solver
from solver.model.shop.objective import Objective
from solver.model.time.daytime import display
from solver.planning.columns import JobField
from tests.openshop_gui.planner import type_into
from tests.openshop_gui.shops import SMALL
from tests.plans import DAY


@pytest.fixture(autouse=True)
def small_shop(user, monkeypatch):
    monkeypatch.setattr(display, "twelve_hour", False)
    user.load(SMALL)


def tick(user, box):
    user.click(box, QPoint(6, box.height() // 2))


def shown(window, column):
    model = window.matrix.table.model()
    return [model.text(job, column) for job in range(model.rowCount())]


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
    assert "is not a time of day" in window.day.start.bubble.text()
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


def test_the_first_day_is_typed_and_enter_keeps_the_other_dates(user, window, document):
    user.load(DAY.replace(start_date="2027-01-04", closed=[(None, None, "Fri 8:00", "Sat 8:00")]))
    user.tab("Day")
    user.will(lambda box: box.defaultButton().click())
    type_into(user, window.day.date, "5 Jan 2027")
    assert document.shop.clock.stamp(document.shop.closed[0][2]) == "2027-01-08 8:00"
    assert window.day.date.text() == "Tue 5 Jan 2027"
    type_into(user, window.day.date, "soon")
    assert "'soon' is not a date" in window.day.date.bubble.text()
