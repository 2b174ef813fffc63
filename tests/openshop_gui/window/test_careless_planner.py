"""What a planner does in a hurry must lose nothing, and mislead nobody."""

import pytest
from icalendar import Calendar
from PySide6.QtCore import QPoint

import solver
from openshop_gui.document.projects import open_reading
from openshop_gui.editor.centers.panel import MACHINES
from openshop_gui.editor.day.now import set_now
from openshop_gui.gantt.export.cards import job_cards
from solver.formats.detect import examine
from tests.openshop_gui.planner import open_rules, tick
from tests.openshop_gui.window.test_files import open_file
from tests.openshop_gui.window.test_real_days import figures

DAY = solver.Instance(
    [[10, 20, 15], [10, 20, 15], [10, 20, 15]],
    [1, 2, 1],
    job_names=["Ann", "Bob", "Cy"],
    center_names=["Desk", "Scan", "Doctor"],
    start_time="8:00",
    order=[("Desk", "Scan"), ("Scan", "Doctor")],
)
ORDERS = (
    "Order,Received,Due,Lift,Wash\nA1,2027-01-04 8:00,2027-01-07 12:00,2,0.5\nB2,2027-01-12 8:00,,1.5,1\n"
)
LIFTS = solver.Instance(
    [[[2, 2.5], 1], [[4, 5], 1]],
    [2, 1],
    job_names=["A1", "B2"],
    center_names=["Lift", "Wash"],
    time_unit="hours",
)


def plan(user, shop=DAY, now=None):
    """Job by job, each on the machine that is free first."""
    window = user.window
    user.load(shop, solver.Schedule.from_order(shop, range(shop.operation_count)))
    if now is not None:
        set_now(window, window.document, lambda draft: now)
    return window.document.shop


def column(window, at):
    matrix = window.matrix.table.matrix
    return [matrix.text(row, at) for row in range(matrix.rowCount())]


def type_into(user, field, text):
    user.click(field)
    user.press("Ctrl+A")
    user.type(f"{text}\n")


@pytest.mark.parametrize(
    "text", ["0\t2\t3\n2\t0\t4\n5\t4\t0\n", "\tDoctor\tScan\nDesk\t3\t2\nScan\t4\t\n"], ids=["bare", "named"]
)
def test_a_paste_goes_into_the_walking_table_that_has_the_focus(user, window, document, text):
    plan(user)
    open_rules(user, "Walking")
    tick(user, window.rules.walking.by_table)
    user.click_cell(0, 0, table=window.rules.walking.table)
    user.paste(text)
    back = 5 if text[0] == "0" else 3
    assert document.shop == DAY.replace(walking=[[0, 2, 3], [2, 0, 4], [back, 4, 0]])
    assert not any(command.isEnabled() for command in (window.matrix.clear, window.matrix.cut))
    user.click_cell(0, 0)
    assert window.matrix.clear.isEnabled()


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


def test_a_machine_that_has_served_someone_cannot_be_taken_away(user, window, document):
    shop = plan(user, now=45)
    user.click_cell(1, MACHINES, table=window.centers.table)
    user.type("1\n")
    assert document.shop == shop and "Close a Room" in window.centers.table.reason


def test_the_day_cannot_start_after_a_visit_that_has_begun(user, window, document):
    shop = plan(user, now=45)
    user.tab("Day")
    type_into(user, window.day.start, "8:30")
    assert document.shop == shop
    assert window.day.start.bubble.text == "The day cannot start after 8:00, when Ann at Desk begins."


@pytest.mark.parametrize(
    ("event", "keys"), [("Late Arrival", "Cy\t11:30"), ("Close a Room", "Doc\t10:00\t12:00")]
)
def test_a_pin_that_is_in_the_way_of_an_event_can_be_set_free(user, document, event, keys):
    plan(user, DAY.replace(pins=[("Cy", "Doctor", 0, "11:00"), ("Bob", "Desk", 0, "8:10")]))
    user.will_fill(keys)
    user.will_click("Set It Free")
    user.menu("Plan", event)
    assert "Set free the pin of Cy at Doctor?" in user.messages[0]
    assert document.shop.pins == ((1, 0, 0, 10),)
    assert document.shop.closed or document.shop.releases[2] == 210


def test_an_event_takes_nobody_who_was_not_chosen(user, document):
    shop, problems = plan(user, now=45), []

    def reply(form):
        user.type("\n")
        problems.append(form.problem.text())
        form.reject()

    user.will(reply)
    user.menu("Plan", "Cancellation")
    assert (problems, document.shop) == (["Who: Choose one of the list."], shop)


def test_a_visit_in_a_room_that_breaks_down_can_be_planned_again(user, window, document):
    plan(user, now=35)
    user.will_fill("Doc\t\t\t ")
    user.menu("Plan", "Close a Room")
    assert (0, 2) not in [pin[:2] for pin in document.shop.pins]
    assert figures(window)["Past midnight"] == "3 jobs"


def test_tomorrows_list_names_the_closures_that_stay_and_is_not_saved_over_today(
    user, window, document, tmp_path
):
    plan(user, DAY.replace(closed=[("Desk", None, "12:00", "12:30"), ("Scan", 0, "10:00", "17:00")]))
    document.mark_saved(tmp_path / "monday.openshop")
    user.will_click("Replace All")
    user.paste("Patient\tDesk\tScan\tDoctor\nDee\t5\t5\t5\nEd\t5\t5\t5\n")
    assert "still closed: Scan #1 from 10:00 to 17:00 and Desk from 12:00" in window.banner.text.text()
    assert document.path is None


@pytest.mark.parametrize("answer", ["Add", "Replace All"])
def test_pasted_jobs_take_longer_on_the_slower_machine(user, document, answer):
    user.load(LIFTS)
    user.will_click(answer)
    user.paste("Order\tLift\tWash\nC3\t1.5\t1\n")
    # 112.5 minutes would put seconds on the cards.
    assert document.shop.machine_times[-1] == ((1.5, 112 / 60), (1,))


def test_hours_are_all_written_alike(user, window):
    user.load(solver.Instance([[1 / 6], [0.25], [2]], time_unit="hours"))
    assert column(window, 0) == ["0:10", "0:15", "2:00"]


def test_a_unit_that_was_set_right_holds_for_pasted_rows_and_the_next_sheet(user, window, document, tmp_path):
    (path := tmp_path / "orders.csv").write_text(ORDERS, encoding="utf-8")
    notes = []
    open_file(user, path, lambda dialog: (notes.append(dialog.notes.toPlainText()), dialog.accept()))
    assert "look like hours" in notes[0]
    user.tab("Day")
    user.will_click("Keep the Numbers")
    user.choose(window.day.unit, "hours")
    user.click_cell(0, 1)
    user.paste("C3\t2027-01-05 8:00\t\t3\t1\n")
    assert document.shop.times.tolist() == [[2, 0.5], [1.5, 1], [3, 1]]
    document.history.mark_saved()
    open_file(user, path)
    assert document.shop.time_unit == "hours"


def test_a_weekday_that_is_due_follows_the_arrival(user, window, tmp_path):
    user.load(solver.Instance([[60]], releases=["2027-01-12 8:00"], dues=[0], start_date="2027-01-04"))
    user.enter(0, 2, "Thu 12:00")
    assert column(window, 2) == ["Thu 14 Jan 12:00"]


def test_the_first_day_is_typed_and_enter_keeps_the_other_dates(user, window, document):
    user.load(DAY.replace(start_date="2027-01-04", closed=[(None, None, "Fri 8:00", "Sat 8:00")]))
    user.tab("Day")
    user.will(lambda box: box.defaultButton().click())
    type_into(user, window.day.date, "5 Jan 2027")
    assert document.shop.clock.stamp(document.shop.closed[0][2]) == "2027-01-08 8:00"
    assert window.day.date.text() == "Tue 5 Jan 2027"
    type_into(user, window.day.date, "soon")
    assert "'soon' is not a date" in window.day.date.bubble.text


def test_a_pin_that_has_passed_outlasts_closing_the_project(user, window, document, tmp_path):
    pinned = DAY.replace(pins=[("Bob", "Desk", 0, "8:10")])
    plan(user, pinned, now=45)
    user.will_pick(tmp_path / "day")
    user.press("Ctrl+S")
    open_reading(document, examine(tmp_path / "day.openshop"), tmp_path / "day.openshop")
    user.will_click("Go Back")
    set_now(window, document, lambda draft: None)
    assert document.shop == pinned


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


def test_the_calendar_holds_everything_unless_someone_is_chosen(user, tmp_path):
    plan(user)
    user.will_fill()
    user.will_pick(tmp_path / "all")
    user.menu("File", "Export", "Calendar")
    assert len(Calendar.from_ical((tmp_path / "all.ics").read_bytes()).walk("VEVENT")) == 9


def test_a_walk_in_can_be_given_a_promised_time(user, document):
    plan(user, DAY.replace(dues=[90, 90, 90]))
    user.will_fill("Dee\t9:00\t11:00")
    user.menu("Plan", "Walk-in")
    assert (document.shop.releases[3], document.shop.dues[3]) == (60, 180)


def test_a_card_has_its_date(user, document):
    plan(user, DAY.replace(start_date="2027-01-04"))
    assert all(card.facts.startswith("From 4 Jan 2027") for card in job_cards(document.schedule))


def test_a_banner_that_goes_moves_no_table(user, window):
    plan(user)
    place = window.centers.table.mapTo(window, QPoint())
    window.banner.show_notes(["Left out: Remarks."])
    user.wait_until(lambda: window.summary.y() > 0)
    assert window.centers.table.mapTo(window, QPoint()) == place
