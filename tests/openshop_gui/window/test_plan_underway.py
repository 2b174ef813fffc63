"""Edits in the middle of a day or a week leave what has happened, and who must be told, as they are."""

import pytest

import solver
from openshop_gui.document.projects import open_reading
from openshop_gui.editor.centers.machines import edit_machines
from solver.formats.detect import examine
from solver.planning.columns import JobField
from tests.openshop_gui.planner import faults, open_rules, tick, visits
from tests.openshop_gui.window.test_careless_planner import DAY, LIFTS, column, plan

WEEK = solver.Instance(
    [[12], [3], [12]],
    job_names=["A1", "B2", "C3"],
    center_names=["Lift"],
    time_unit="hours",
    start_time="8:00",
    start_date="2027-01-04",
    hours=[(None, None, "Mon-Fri", "8:00", "17:00")],
    pausable=[True],
)


def changed(user):
    user.tab("Changes")
    table = user.window.views.changes.table
    return {table.cell_text(row, 0) for row in range(table.model().rowCount())}


@pytest.mark.parametrize(("closes", "last_end"), [("20", 54), ("12", 97)])
def test_other_opening_hours_count_from_now(user, document, closes, last_end):
    plan(user, WEEK, now=33)
    before = visits(document.schedule)
    table = open_rules(user, "Opening hours")
    user.click_cell(0, 3, table=table)
    user.type(f"{closes}\n")
    after = visits(document.schedule)
    assert [after[job, "Lift"] for job in ("A1", "B2")] == [(0, 0, 27), (0, 27, 30)]
    # C3 has had three of its twelve hours by Tuesday at 17:00.
    assert (before["C3", "Lift"], after["C3", "Lift"]) == ((0, 30, 57), (0, 30, last_end))
    assert not faults(document.schedule)


def test_work_that_has_paused_cannot_be_told_not_to(user, document):
    shop = plan(user, WEEK.replace(times=[[8], [3], [8]]), now=33)
    with pytest.raises(solver.InputError, match="B2 has paused at Lift"), document.editing("Pause") as draft:
        draft.values["pausable"] = [False]
    assert document.shop == shop


def test_a_slower_machine_is_slower_only_for_what_has_not_begun(user, window, document):
    plan(user, now=25)
    user.will_fill("\t\t\t", ["Ctrl+A"], "50")
    edit_machines(window, document, 1)
    assert [row[1] for row in document.shop.machine_times] == [(20, 20), (20, 20), (20, 40)]


def test_a_visit_that_another_has_overrun_can_be_planned_again(user, document):
    plan(user, DAY.replace(times=[[10, 0, 0]] * 3), now=12)
    document.select(0, 0)
    user.will_fill("5")
    user.will_click("Plan It Again")
    user.menu("Plan", "Takes Longer")
    assert "Plan Bob at Desk again?" in user.messages[0]
    assert [op[3:] for op in document.schedule.operations] == [(0, 15), (15, 25), (25, 35)]


def test_a_corrected_name_needs_no_new_card(user, document):
    plan(user, now=25)
    with document.editing("Rename") as draft:
        draft.job_names[2] = "Cyrus"
        draft.center_names[2] = "Physician"
    assert not changed(user)
    user.press("Ctrl+Z")
    assert not changed(user)


def test_finished_jobs_go_without_being_called_cancelled(user, document):
    plan(user, now=50)
    rest = {visit: at for visit, at in visits(document.schedule).items() if visit[0] != "Ann"}
    user.menu("Plan", "Remove Finished Jobs")
    assert (visits(document.schedule), changed(user)) == (rest, set())
    user.press("Ctrl+Z")
    assert not changed(user)


@pytest.mark.parametrize(("answer", "left"), [("Keep the List", {"Cy"}), ("Clear the List", set())])
def test_cards_that_are_exported_to_be_read_leave_the_changes(user, document, tmp_path, answer, left):
    plan(user, now=5)
    user.enter(2, 2, "25")
    user.will_pick(tmp_path / "cards")
    user.will_click(answer)
    user.menu("File", "Export", "Itineraries")
    assert changed(user) == left


def test_tomorrows_table_does_not_drop_an_unsaved_day(user, document):
    shop = plan(user, DAY.replace(name="Monday"), now=25)
    table = "Patient\tDesk\tScan\tDoctor\nDee\t5\t5\t5\nEd\t5\t5\t5\n"
    for answer, names in (("Cancel", shop.job_names), ("Don't Save", ("Dee", "Ed"))):
        user.will_click("Replace All")
        user.will_click(answer)
        user.paste(table)
        assert document.shop.job_names == names
    assert document.schedule is None and document.title != "Monday"


@pytest.mark.parametrize(("typed", "who"), [("okaf", 2), ("zoe", 2), ("Ann Lee", 1), ("ann l", None)])
def test_any_part_of_a_name_chooses_only_who_is_meant(user, document, typed, who):
    shop, problems = plan(user, DAY.replace(job_names=["Ann Lewis", "Ann Lee", "Zoë Okafor"])), []

    def reply(form):
        user.type(f"{typed}\t9:00\n")
        problems.append(form.problem.text())
        form.reject()

    user.will(reply)
    user.menu("Plan", "Late Arrival")
    assert document.shop == shop.replace(releases=[60 * (job == who) for job in range(3)])
    assert problems == ["" if who else "Who: 'ann l' could be Ann Lewis or Ann Lee."]


def test_a_promised_day_is_shown_as_that_day_and_a_priority_is_a_weight(user, window, document):
    user.load(WEEK.replace(dues=[1, 1, 1], weights=[1, 1, 2]))
    user.enter(0, 1, "8 Jan 2027")
    user.enter(0, 2, "urgent")
    assert (column(window, 1)[0], document.shop.weights[0]) == ("Fri 8 Jan", 4)
    assert document.shop.clock.stamp(document.shop.dues[0]) == "2027-01-09 0:00"
    user.enter(1, 1, column(window, 1)[0])
    assert document.shop.dues[1] == document.shop.dues[0]


def test_undo_brings_back_a_day_with_its_file_and_its_cards(user, document, tmp_path):
    plan(user, now=5)
    user.enter(2, 2, "25")
    document.mark_saved(monday := tmp_path / "monday.openshop")
    user.will_click("Replace All")
    user.paste("Patient\tDesk\tScan\tDoctor\nDee\t5\t5\t5\nEd\t5\t5\t5\n")
    document.mark_saved(tuesday := tmp_path / "tuesday.openshop")
    document.undo()
    assert (document.path, changed(user)) == (monday, {"Cy"})
    document.redo()
    assert (document.path, document.handouts) == (tuesday, None)


def paste_update(user, rows):
    user.will_click("Update and Add")
    user.paste(
        "Patient\tArrival\tDesk\tScan\tDoctor\n" + "".join("\t".join(row.split()) + "\n" for row in rows)
    )
    return user.window.banner.text.text()


SHEET = [f"{name} 8:00 10 20 15" for name in DAY.job_names]


def test_the_same_sheet_again_takes_back_nothing_that_has_happened(user, document, tmp_path):
    plan(user, now=15)
    with document.editing("Events") as draft:
        draft.put(0, 1, 25)
        draft.put(2, JobField.RELEASE, 60)
        draft.remove_jobs([1])
    user.will_pick(tmp_path / "day")
    user.press("Ctrl+S")
    open_reading(document, examine(tmp_path / "day.openshop"), tmp_path / "day.openshop")
    shop = document.shop
    said = paste_update(user, SHEET)
    assert document.shop == shop and "taken off the plan: Bob." in said


def test_what_is_new_in_the_sheet_counts_unless_it_is_past(user, document):
    plan(user, now=15)
    said = paste_update(user, ["Ann 8:00 12 30 15", SHEET[1], "Cy 9:00 10 20 15", "Dee 8:30 5 5 5"])
    assert document.shop.times.tolist() == [[10, 30, 15], [10, 20, 15], [10, 20, 15], [5, 5, 5]]
    for words in ("past: Ann at Desk.", "visits of Ann.", "Cy from 8:00 to 9:00", "Added: Dee."):
        assert words in said
    paste_update(user, SHEET)
    assert (document.shop.times[0, 1], document.shop.releases[2]) == (20, 0)


def test_before_the_day_begins_the_sheet_overrules_the_window(user, document):
    plan(user)
    user.enter(2, 2, "25")
    paste_update(user, SHEET[1:])
    assert document.shop.times.tolist() == DAY.times.tolist()


def test_an_order_number_under_two_names_is_reported(user, window):
    user.paste("Order no\tCustomer\tLift\tWash\n4117\tSmith\t4\t1\n4118\tNowak\t3\t1\n")
    user.will_click("Add")
    user.paste("Order no\tCustomer\tLift\tWash\n4118\tNowack\t3\t1\n")
    assert "two jobs: Nowak (4118) and Nowack (4118)." in window.banner.text.text()


def test_work_that_takes_longer_does_so_on_every_machine(user, document):
    plan(user, LIFTS)
    document.select(0, 0)
    before = document.shop.machine_times[0][0][document.schedule.operations[0].machine]
    user.will_fill(str(before))
    user.menu("Plan", "Takes Longer")
    assert document.shop.machine_times[0][0] == (4, 5)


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


def test_only_the_rest_of_work_that_may_pause_is_planned_again(user, document):
    plan(user, WEEK, now=25)
    user.will_fill("Lift\t\t12:00\t ")
    user.menu("Plan", "Close a Room")
    # A1 has had all of Monday and an hour of Tuesday.
    assert (document.shop.times[0, 0], document.shop.pins) == (2, ())


def test_a_late_arrival_says_how_many_visits_it_takes_back(user, document):
    plan(user, now=35)
    document.select(0, -1)
    said = []
    user.will(lambda form: (said.append(form.fields[""].text()), form.reject()))
    user.menu("Plan", "Late Arrival")
    assert said == ["This takes back 3 visits that began before now."]


def test_one_tab_too_many_stays_in_the_last_row(user, window):
    plan(user)
    user.click_cell(2, 2)
    user.type("\t")
    assert window.matrix.table.currentIndex().row() == 2


@pytest.mark.parametrize(
    ("heading", "counts", "machines"),
    [("Desk (3 rooms)", "", (3, 2, 1)), ("Desk", "Machines\t3\t1\t1\n", (3, 1, 1))],
)
def test_tomorrows_table_takes_machines_away_only_by_saying_so(
    user, window, document, heading, counts, machines
):
    user.load(DAY)
    user.will_click("Replace All")
    user.paste(f"Patient\t{heading}\tScan\tDoctor\n{counts}Dee\t5\t5\t5\nEd\t5\t5\t5\n")
    assert document.shop.machines == machines
    said = "1 instead of 2 at Scan" if counts else "No count was found for Scan and Doctor."
    assert said in window.banner.text.text()


def test_a_mistyped_time_frees_nothing_unasked(user, document):
    shop = plan(user, now=35)
    user.press("Ctrl+T")
    user.will_click("Cancel")
    user.type("8:25\n")
    assert document.shop == shop and "2 visits that began since then" in user.messages[0]


def test_clearing_a_visit_that_has_begun_says_so(user, window):
    plan(user, now=35)
    user.click_cell(0, 0)
    user.press("Del")
    assert window.status.currentMessage().startswith("That took back 1 visit")
