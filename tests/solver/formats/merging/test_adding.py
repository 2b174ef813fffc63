"""Rows that are added to a shop, or update its jobs."""

import pytest

from solver import Instance
from solver.formats.detect import examine_text
from solver.formats.files.notes import Notes
from solver.formats.merging.adding import add_jobs, in_shops_day
from solver.formats.merging.sheet import changed_cells, pasted_sheet, sheet_of
from solver.formats.reading import Options
from solver.planning.draft import Draft
from tests.plans import LIFTS

NAMES = {"job_names": ["Van", "Golf", "Polo"], "center_names": ["Lift", "Wash"]}
GARAGE = Instance([[(0, 40), 10], [(30, 60), 10], [(20, 20), 5]], [2, 1], **NAMES)


def added(shop, text, *, update=False):
    reading = in_shops_day(shop, text, Options())
    changed = changed_cells(shop, sheet_of(shop), pasted_sheet(shop, reading)) if update else None
    add_jobs(draft := Draft(shop), reading, changed, Notes())
    return draft.shop()


def test_an_update_keeps_each_jobs_machines_and_their_proportions():
    shop = added(GARAGE, "Job,Lift,Wash\nVan,50,10\nGolf,40,10\nPolo,20,6\n", update=True)
    assert shop == GARAGE.replace(times=[[(0, 50), 10], [(40, 80), 10], [20, 6]])


def test_a_namesake_that_is_added_is_another_job():
    shop = added(GARAGE, "Job,Lift,Wash\nVan,30,10\n")
    assert shop.job_names[-1] == "Van (2)" and all(shop.machine_times[-1][0])
    assert shop.machine_times[:3] == GARAGE.machine_times


def test_blank_rows_at_the_end_are_used_first_and_new_centers_are_added():
    shop = added(Instance([[1], [0]], center_names=["Saw"]), "Job,Glue,saw\nOak,2,3\n")
    assert shop == Instance([[1, 0], [3, 2]], job_names=["Job 1", "Oak"], center_names=["Saw", "Glue"])


def test_a_rank_counts_as_in_the_shop():
    shop = examine_text("Job,Priority rank,Saw\nOak,1,5\nAsh,3,6\n").shop
    assert added(shop, "Job,Priority rank,Saw\nElm,1,7\nFir,2,7\n").weights == (3, 1, 3, 2)


@pytest.mark.parametrize(("typed", "meant"), [("11:30", "11:30"), ("1:15", "13:15"), ("7:30", "7:30")])
def test_an_arrival_is_read_in_the_shops_day(typed, meant):
    shop = Instance([[5], [5]], releases=["8:00", "8:30"], start_time="8:00", center_names=["Lab"])
    shop = added(shop, f"Patient,Arrival,Lab\nZed,{typed},7\n")
    assert [shop.clock.moment(time) for time in shop.releases] == ["8:00", "8:30", meant]


def test_new_jobs_take_longer_on_the_slower_machine():
    assert added(LIFTS, "Order,Lift,Wash\nC3,1.5,1\n").machine_times[-1] == ((1.5, 112 / 60), (1,))


def test_an_order_number_under_two_names_is_reported():
    headings, notes = "Order no,Customer,Lift,Wash\n", Notes()
    draft = Draft(examine_text(f"{headings}4117,Smith,4,1\n4118,Nowak,3,1\n").shop)
    add_jobs(draft, examine_text(f"{headings}4118,Nowack,3,1\n"), None, notes)
    assert "two jobs: Nowak (4118) and Nowack (4118)." in " ".join(notes.sentences)
