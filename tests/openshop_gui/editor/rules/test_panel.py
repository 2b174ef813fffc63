import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QTabWidget

import solver
from openshop_gui.editor.centers.panel import CLEANING, PAUSE, STAGE
from solver import Instance
from solver.planning.columns import MachineColumn
from tests.openshop_gui.planner import open_rules, press_button, tick
from tests.openshop_gui.shops import SMALL
from tests.plans import WEEK

DAY = Instance(
    [[10, 20, 30], [10, 0, 30], [10, 20, 20]],
    [1, 1, 2],
    job_names=["Ann", "Bob", "Cy"],
    center_names=["Desk", "Scan", "Doctor"],
    start_time="8:00",
)


@pytest.fixture(autouse=True)
def day(user):
    user.load(DAY, solver.Schedule.from_order(DAY, range(8)))


def tabs(window):
    every = window.workspace.findChildren(QTabWidget)
    return {one.tabText(at) for one in every for at in range(one.count()) if one.isTabVisible(at)}


def set_stage(user, center, text):
    user.tab("Centers")
    user.click_cell(center, STAGE, table=user.window.centers.table)
    user.type(f"{text}\n")


def test_neither_planner_nor_student_has_the_others_controls(user, window):
    assert {"Rules", "Now"} < tabs(window) and "Rank matrix" not in tabs(window)
    user.menu("View", "Rank matrix")
    assert window.views.ranks.isVisible()
    user.load(SMALL)
    assert not {"Rules", "Now", "Changes"} & tabs(window) and "Rank matrix" in tabs(window)
    assert window.centers.table.isColumnHidden(STAGE) and not window.views.chart.canvas.planning
    user.menu("Plan", "Order of Visits")
    assert "Rules" in tabs(window) and not window.centers.table.isColumnHidden(STAGE)


def test_a_stage_is_chosen_from_its_arrow(user, window, document):
    table = window.centers.table
    cell = table.visualRect(table.model().index(0, STAGE))
    user.click(table.viewport(), QPoint(cell.right() - 6, cell.center().y()))
    user.pick("first")
    assert document.shop.order == ((0, 1), (0, 2))


def test_cleaning_and_pausing_are_columns_of_the_centers(user, window, document):
    user.click_cell(1, CLEANING, table=window.centers.table)
    user.type("5 min\n")
    user.click_cell(2, PAUSE, table=window.centers.table)
    user.press("Space")
    assert (document.shop.cleaning, document.shop.pausable) == ((0, 5, 0), (False, False, True))


def test_hours_that_are_too_short_offer_to_let_work_pause(user, document):
    open_rules(user, "Opening hours")
    user.will_click("Let Work Pause")
    user.type("\t\t8:00\t8:25\n")
    assert (all(document.shop.pausable), len(document.shop.hours)) == (True, 1)
    assert "Ann at Doctor fits no open stretch" in user.messages[0]


def test_a_closed_time_is_added_moved_and_removed(user, document):
    table = open_rules(user, "Closed times")
    user.type("doctor #2\t12:30\t1\n")
    assert document.shop.closed == ((2, 1, 270, 300),)
    user.click_cell(0, 1, table=table)
    user.type("14:00\n")
    assert document.shop.closed == ((2, 1, 360, 390),)
    user.click_cell(0, 2, table=table)
    user.type("13:00\n")
    assert "must end after it starts" in table.reason
    user.press("Esc", "Del")
    assert document.shop == DAY


def test_an_absence_needs_a_job_that_exists(user, document):
    table = open_rules(user, "Absences")
    user.type("Zed\t")
    assert table.reason == "There is no job 'Zed'."
    user.type("b\t9\t9:30\n")
    assert document.shop.away == ((1, 60, 90),)


def test_walking_is_one_number_until_a_table_is_asked_for(user, window, document):
    open_rules(user, "Walking")
    user.type("2\n")
    page = window.rules.walking
    assert (document.shop.walking, page.table.isVisible()) == (2, False)
    tick(user, page.by_table)
    for cell, time in (((0, 2), 4), ((1, 0), 1)):
        user.click_cell(*cell, table=page.table)
        user.type(f"{time}\n")
    assert document.shop.walking == ((0, 2, 4), (1, 0, 2), (4, 2, 0))


def test_a_center_opens_into_a_column_per_machine(user, window, document):
    user.click_cell(0, 2)
    user.menu("Shop", "A Column for Each Machine")
    assert document.state.columns == (0, 1, MachineColumn(2, 0), MachineColumn(2, 1))
    user.enter(0, 3, "45")
    user.click_cell(1, 2)
    user.press("Del")
    assert document.shop.unequal_times == {(0, 2): (30, 45), (1, 2): (0, 30)}
    user.press("Ctrl+F2")
    user.type("Dr Lee\n")
    assert document.shop.machine_name(2, 0) == "Dr Lee"
    user.menu("Shop", "A Column for Each Machine")
    assert document.shop == DAY.replace(machine_names=[None, None, ["Dr Lee", None]])


def test_a_speed_fills_a_machines_times_and_a_walk_in_gets_them_too(user, window, document):
    user.click_cell(2, 0, table=window.centers.table)
    user.will_fill("Dr Lee\t\tDr Roy\t80")
    press_button(user, window.centers, "Names and Speeds")
    assert [row[2] for row in document.shop.machine_times] == [(30, 38), (30, 38), (20, 25)]
    user.will_fill()
    user.menu("Plan", "Walk-in")
    assert document.shop.machine_times[3] == ((10,), (20,), (30, 38))


def test_now_freezes_what_has_begun_and_frees_it_again_but_for_the_users_own_pins(user, document):
    booked = DAY.replace(pins=[(1, 0, 0, 10)])
    user.load(booked, solver.Schedule.from_order(booked, range(8)))
    before = document.schedule.operations
    user.press("Ctrl+T")
    user.type("8:25\n")
    assert {pin[:2] for pin in document.shop.pins} == {op[:2] for op in before if op.start < 25}
    user.will_click("Go Back")
    user.type("8:05\n")
    assert set(document.shop.pins) == {(0, 0, 0, 0), (1, 0, 0, 10)}
    user.turn_to(user.window)
    user.press("Ctrl+A", "Del")
    user.will_click("Go Back")
    user.type("\n")
    assert (document.shop, document.schedule.operations) == (booked, before)


def test_a_running_visit_takes_longer_and_a_begun_job_keeps_what_was_done(user, document):
    user.press("Ctrl+T")
    user.type("8:15\n")
    user.will_fill("Ann\t7")
    user.menu("Plan", "Takes Longer")
    assert document.schedule.operations[1][3:] == (10, 37)
    user.will_fill("Ann")
    user.menu("Plan", "Cancellation")
    assert document.shop.times[0].tolist() == [10, 27, 0]


def test_the_whole_table_takes_its_rules_through_the_clipboard(user, document):
    shop = solver.load("check-up-day")
    user.load(shop)
    user.press("Ctrl+Shift+C")
    assert "Walking time\t2" in QGuiApplication.clipboard().text()
    user.load(SMALL)
    user.press("Ctrl+V")
    assert document.shop == shop


def test_a_banner_goes_when_the_shop_that_it_speaks_of_is_edited(user, window):
    user.menu("File", "Examples", "Check-up day")
    assert window.banner.isVisible()
    user.press("Ctrl+J")
    assert not window.banner.isVisible()
    user.load(Instance([[0]]))
    user.paste("Patient\tLab\tScan\tPhone\nAda\t5\t10\t555-0101\nBen\t5\t20\t555-0102\n")
    assert window.banner.isVisible()
    user.press("Ctrl+Z")
    assert not window.banner.isVisible()


def test_tomorrows_table_keeps_the_centers_rules_and_begins_a_new_day(user, document):
    set_stage(user, 2, "last")
    user.press("Ctrl+T")
    user.type("8:15\n")
    assert document.handouts
    user.click_cell(0, 0)
    user.will_click("Replace All")
    user.will_click("Don't Save")
    user.paste("Patient\tDesk\tScan\tDoctor\nDi\t5\t10\t20\nEd\t5\t\t25\n")
    shop = document.shop
    assert (shop.job_names, shop.order) == (("Di", "Ed"), ((0, 2), (1, 2)))
    assert (shop.now, shop.pins, document.handouts) == (None, (), None)


@pytest.mark.parametrize(
    "text", ["0\t2\t3\n2\t0\t4\n5\t4\t0\n", "\tDoctor\tScan\nDesk\t3\t2\nScan\t4\t\n"], ids=["bare", "named"]
)
def test_a_paste_goes_into_the_walking_table_that_has_the_focus(user, window, document, text):
    open_rules(user, "Walking")
    tick(user, window.rules.walking.by_table)
    user.click_cell(0, 0, table=window.rules.walking.table)
    user.paste(text)
    back = 5 if text[0] == "0" else 3
    assert document.shop == DAY.replace(walking=[[0, 2, 3], [2, 0, 4], [back, 4, 0]])
    assert not any(command.isEnabled() for command in (window.matrix.clear, window.matrix.cut))
    user.click_cell(0, 0)
    assert window.matrix.clear.isEnabled()


def test_hours_that_add_nothing_get_a_warning_and_can_be_made_the_only_ones(user, window, document):
    panel = window.rules
    user.load(WEEK)
    open_rules(user, "Opening hours")
    assert not (panel.caution.isVisible() or panel.only_hours.isVisible())
    user.type("\tFri\t8:00\t16:30\n")
    assert panel.caution.isVisible() and "Fri 8:00 to 16:30 adds nothing" in panel.caution.text()
    press_button(user, panel, "Only These on Fri")
    assert [row[2:] for row in document.shop.hours] == [
        ("Mon-Thu", "8:00", "17:00"),
        ("Fri", "8:00", "16:30"),
    ]
    assert not (panel.caution.isVisible() or panel.only_hours.isVisible())


def test_a_walk_that_a_detour_beats_is_shown_with_the_time_that_counts(user, window):
    user.load(DAY.replace(walking=[[0, 2, 20], [2, 0, 3], [4, 3, 0]]))
    open_rules(user, "Walking")
    model = window.rules.walking.table.model()
    assert [model.index(*way).data() for way in ((0, 2), (2, 0))] == ["20 → 5", "4"]
    assert model.index(0, 2).data(Qt.ItemDataRole.EditRole) == "20"
    assert "from Desk to Doctor counts as 5 min, not 20 min" in window.rules.caution.text()


def test_a_rule_that_cannot_be_is_refused_without_the_name_of_an_argument(user, document):
    set_stage(user, 2, "last")
    table = open_rules(user, "Only after")
    user.type("scan\tdoc\n")
    assert table.reason.startswith("The rules go in a circle: ") and len(document.shop.order) == 2
