from openshop_gui.document.projects import open_reading
from openshop_gui.editor.day.now import set_now
from solver.formats.detect import examine
from tests.openshop_gui.planner import column, open_rules, plan, tick
from tests.plans import DAY, WEEK


def test_time_goes_on_to_the_next_monday_and_then_last_week_has_dates(user, window, document):
    plan(user, WEEK.replace(dues=[80, 80, 80]), now=98)
    assert column(window, 1)[0] == "Thu 16:00"
    table = window.matrix.table
    width, announced = table.columnWidth(1), []
    table.matrix.dataChanged.connect(lambda *_: announced.append(True))
    user.press("Ctrl+T")
    user.type("Mon 10:00\n")
    assert announced and table.columnWidth(1) > width
    assert (document.shop.now, column(window, 1)[0]) == (170, "Thu 7 Jan 16:00")


def test_going_back_before_a_change_of_hours_is_asked_about(user, window, document):
    plan(user, WEEK, now=33)
    user.click_cell(0, 3, table=open_rules(user, "Opening hours"))
    user.type("20\n")
    shop = document.shop
    user.press("Ctrl+T")
    user.will_click("Cancel")
    tick(user, window.now.has_now)
    assert document.shop == shop and window.now.has_now.isChecked()


def test_a_mistyped_time_frees_nothing_unasked(user, document):
    shop = plan(user, now=35)
    user.press("Ctrl+T")
    user.will_click("Cancel")
    user.type("8:25\n")
    assert document.shop == shop and "2 visits that began since then" in user.messages[0]


def test_a_pin_that_has_passed_outlasts_closing_the_project(user, window, document, tmp_path):
    pinned = DAY.replace(pins=[("Bob", "Desk", 0, "8:10")])
    plan(user, pinned, now=45)
    user.will_pick(tmp_path / "day")
    user.press("Ctrl+S")
    open_reading(document, examine(tmp_path / "day.openshop"), tmp_path / "day.openshop")
    user.will_click("Go Back")
    set_now(window, document, None)
    assert document.shop == pinned
