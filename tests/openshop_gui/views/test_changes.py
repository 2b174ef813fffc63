import datetime

import pytest

from solver.planning import events
from tests.openshop_gui.planner import changed, plan, set_shop
from tests.plans import DAY, visits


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


def test_a_corrected_name_needs_no_new_card_nor_does_undoing_that(user, document):
    shop = plan(user, now=25)
    set_shop(document, shop.replace(job_names=["Ann", "Bob", "Cyrus"], center_names=["Desk", "Scan", "GP"]))
    assert not changed(user)
    user.press("Ctrl+Z")
    assert not changed(user)


@pytest.mark.parametrize("names", [[["Lab"], None, ["Room"]], [["Room"], None, ["Lab"]], [None, None, None]])
def test_renaming_machines_that_share_a_name_needs_no_new_card(user, document, names):
    shop = plan(user, DAY.replace(machine_names=[["Room"], None, ["Room"]]), now=5)
    set_shop(document, shop.replace(machine_names=names))
    assert not changed(user)
    user.press("Ctrl+Z")
    assert not changed(user)


def test_each_change_says_what_was_what_is_and_when_the_job_is_done(user, document):
    plan(user, now=15)
    document.apply("Cancel", lambda plan: events.cancel(plan, 2))
    document.apply("Overrun", lambda plan: events.overrun(plan, 1, 5))
    document.apply("Walk-in", lambda plan: events.walk_in(plan, "Dee", "10:00", [5]))
    user.tab("Changes")
    table = user.window.views.changes.table
    rows = {name: rest for name, *rest in table.grid(range(table.model().rowCount()), range(4), headed=False)}
    assert rows["Ann"] == ["until 8:30 Scan #1", "until 8:35 Scan #1", "8:50 (was 8:45)"]
    assert (rows["Cy"], rows["Dee"]) == (["8:20 Desk", "cancelled", ""], ["new", "10:00 Desk", "10:05"])


MONDAY = datetime.date(2027, 1, 4)
DATED = DAY.replace(start_date=MONDAY.isoformat())
UNCLOCKED = DAY.replace(start_time=None, time_unit="minutes")
CLOCK_EDITS = {
    "gains a date": (DAY, lambda draft: draft.start_on(MONDAY)),
    "loses its date": (DATED, lambda draft: draft.start_on(None)),
    "loses its start": (DATED, lambda draft: draft.start_day_at(None)),
    "gains a start": (UNCLOCKED, lambda draft: draft.start_day_at(9 * 3600)),
    "starts at midnight": (UNCLOCKED, lambda draft: draft.start_day_at(0)),
    "gains both": (UNCLOCKED, lambda draft: draft.start_on(MONDAY)),
    "converts": (DAY, lambda draft: draft.set_unit("hours", convert=True)),
    "converts with no start": (UNCLOCKED, lambda draft: draft.set_unit("hours", convert=True)),
    "keeps the numbers": (UNCLOCKED, lambda draft: draft.set_unit("hours")),
}


@pytest.mark.parametrize(("shop", "edit"), CLOCK_EDITS.values(), ids=CLOCK_EDITS)
def test_cards_follow_a_change_of_the_clock_and_its_undoing(user, document, shop, edit):
    plan(user, shop, now=5)
    user.enter(2, 2, "25")
    document.edit("Change the clock", edit)
    assert changed(user) == {"Cy"}
    document.undo()
    assert changed(user) == {"Cy"}
    document.undo()
    assert not changed(user)


def test_a_card_that_no_longer_holds_keeps_its_time_of_day_on_a_date(user, document):
    plan(user, now=15)
    document.apply("Cancel", lambda plan: events.cancel(plan, 2))
    document.edit("Date", lambda draft: draft.start_on(MONDAY))
    assert changed(user) == {"Cy"}
    assert user.window.views.changes.table.cell_text(0, 1) == "Mon 8:20 Desk"


def test_times_that_split_a_second_change_no_card_with_the_clock(user, document):
    plan(user, UNCLOCKED.replace(times=DAY.times + 0.001), now=5)
    document.edit("Date", lambda draft: draft.start_on(MONDAY))
    assert not changed(user)
    document.undo()
    assert not changed(user)
