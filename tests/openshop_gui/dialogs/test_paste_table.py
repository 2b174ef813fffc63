"""What a pasted table does to a plan that is under way, and what it asks first."""

import datetime

from openshop_gui.document.projects import open_reading
from solver.formats.detect import examine
from solver.planning import events
from tests.openshop_gui.planner import changed, plan
from tests.plans import DAY

ORDERS = (
    "Order,Received,Due,Lift,Wash\nA1,2027-01-04 8:00,2027-01-07 12:00,2,0.5\nB2,2027-01-12 8:00,,1.5,1\n"
)


def test_tomorrows_list_names_the_closures_that_stay_and_is_not_saved_over_today(
    user, window, document, tmp_path
):
    plan(user, DAY.replace(closed=[("Desk", None, "12:00", "12:30"), ("Scan", 0, "10:00", "17:00")]))
    document.mark_saved(tmp_path / "monday.openshop")
    user.will_click("Replace All")
    user.paste("Patient\tDesk\tScan\tDoctor\nDee\t5\t5\t5\nEd\t5\t5\t5\n")
    assert "still closed: Scan #1 from 10:00 to 17:00 and Desk from 12:00" in window.banner.text.text()
    assert document.path is None


def test_a_unit_that_was_set_right_holds_for_pasted_rows_and_the_next_sheet(user, window, document, tmp_path):
    (path := tmp_path / "orders.csv").write_text(ORDERS, encoding="utf-8")
    notes = []
    user.will(lambda dialog: (notes.append(dialog.notes.toPlainText()), dialog.accept()))
    window.files.open_file(path)
    assert "look like hours" in notes[0]
    user.tab("Day")
    user.will_click("Keep the Numbers")
    user.choose(window.day.unit, "hours")
    user.click_cell(0, 1)
    user.paste("C3\t2027-01-05 8:00\t\t3\t1\n")
    assert document.shop.times.tolist() == [[2, 0.5], [1.5, 1], [3, 1]]
    document.history.mark_saved()
    window.files.open_file(path)
    assert document.shop.time_unit == "hours"


def test_tomorrows_table_does_not_drop_an_unsaved_day(user, document):
    shop = plan(user, DAY.replace(name="Monday"), now=25)
    table = "Patient\tDesk\tScan\tDoctor\nDee\t5\t5\t5\nEd\t5\t5\t5\n"
    for answer, names in (("Cancel", shop.job_names), ("Don't Save", ("Dee", "Ed"))):
        user.will_click("Replace All")
        user.will_click(answer)
        user.paste(table)
        assert document.shop.job_names == names
    assert document.schedule is None and document.title != "Monday"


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
    document.apply("Overrun", lambda plan: events.overrun(plan, 1, 5))
    document.apply("Late", lambda plan: events.arrive_late(plan, 2, 60))
    document.apply("Cancel", lambda plan: events.cancel(plan, 1, keep_begun=False))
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


def test_the_same_sheet_takes_back_no_delay_once_the_day_has_a_date(user, document):
    plan(user, now=15)
    document.apply("Late", lambda plan: events.arrive_late(plan, 2, 60))
    document.edit("Date", lambda draft: draft.start_on(datetime.date(2027, 1, 4)))
    paste_update(user, SHEET)
    assert document.shop.releases == (0, 0, 60)


def test_show_all_names_every_closure_and_the_date_that_stays(user, window):
    closed = [("Desk", None, f"{hour}:00", f"{hour}:30") for hour in range(10, 18)]
    plan(user, DAY.replace(start_date="2027-01-04", closed=closed))
    user.will_click("Replace All")
    user.paste("Patient\tDesk\tScan\tDoctor\nDee\t5\t5\t5\nEd\t5\t5\t5\n")
    assert "The first day is still Mon 4 Jan 2027" in window.banner.text.text()
    shown = []
    user.will(lambda dialog: (shown.append(dialog.findings.toPlainText()), dialog.reject()))
    user.click(window.banner.more)
    assert shown[0].count("Desk from") == 8 and "more" not in shown[0]
