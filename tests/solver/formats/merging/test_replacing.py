"""A new list of jobs keeps the shop's set-up."""

import pytest

from solver import Instance
from solver.formats.detect import examine_text
from solver.formats.files.notes import Notes
from solver.formats.files.page_writer import rows_text
from solver.formats.merging.matching import has_same_centers
from solver.formats.merging.replacing import replace_jobs
from solver.formats.tables.shop_writer import shop_rows
from tests.oracles.cases import case, seeds
from tests.plans import DAY, LIFTS

GARAGE = Instance(
    [[(0, 40), 10], [(30, 30), 10], [(20, 20), 5]],
    [2, 1],
    job_names=["Van", "Golf", "Polo"],
    center_names=["Lift", "Wash"],
    job_order=[(0, 1, 0)],
    cleaning=[0, 5],
    time_unit="minutes",
)


def replaced(shop, text):
    notes, reading = Notes(), examine_text(text)
    assert has_same_centers(shop, reading)
    return replace_jobs(shop, reading, notes), " ".join((*notes.sentences, *reading.notes))


def test_the_same_table_changes_nothing():
    shop = GARAGE.replace(times=[[(0, 40), 10], [(30, 45), 10], [(20, 20), 5]])
    assert replaced(shop, "Job,Lift,Wash\nVan,40,10\nGolf,30,10\nPolo,20,5\n")[0] == shop


@pytest.mark.parametrize(
    ("text", "times"),
    [
        ("Job,Lift,Wash\nUp,9,9\nvan,40,10\n", (0, 40)),
        ("Job,Lift,Wash\nUp,9,9\nVan,55,10\n", (0, 55)),
        ("Job,Lift,Wash\nUp,1,1\nVan,1.5,1\nTime unit,hours\n", (0, 1.5)),
        ("Job,Lift,Wash\nMachines,3,1\nUp,9,9\nVan,40,10\n", (0, 40, 40)),
    ],
)
def test_a_job_that_stays_keeps_its_machines_and_its_order(text, times):
    shop, said = replaced(GARAGE.replace(cleaning=None), text)
    assert (shop.machine_times[1][0], shop.job_order) == (times, ((1, 1, 0),))
    assert all(shop.machine_times[0][0]) and "Still restricted to certain machines" in said


def test_a_restriction_that_cannot_be_kept_is_named():
    shop, said = replaced(GARAGE, "Job,Lift,Wash\nMachines,1,1\nVan,40,10\n")
    assert shop.machine_times[0][0] == (40,) and "any machine may take these: Van at Lift." in said


def test_the_tables_own_times_per_machine_go_first():
    text = "Job,Lift,Wash\nMachines,2,1\nVan,40,10\n\nTimes at Lift,1,2\nVan,40,-\n"
    assert replaced(GARAGE, text)[0].machine_times[0][0] == (40, 0)


def test_the_centers_may_come_in_another_order_and_one_may_be_new():
    shop, _ = replaced(GARAGE, "Job,wash,Paint,Lift\nVan,10,7,40\n")
    assert (shop.machines, shop.cleaning, shop.job_order) == ((1, 1, 2), (5, 0, 0), ((0, 0, 2),))
    assert shop.machine_times == (((10,), (7,), (0, 40)),)


def test_what_belonged_to_the_old_list_is_named_as_it_goes():
    old = GARAGE.replace(away=[(1, 0, 9)], dues=[99, None, None])
    shop, said = replaced(old, "Job,Lift,Wash\nVan,40,10\nGolf,30,10\n")
    assert not (shop.away or shop.has_dues) and "due times, absences" in said


def test_the_rules_of_the_centers_stay():
    rules = {"center_names": ["Lab", "ECG"], "machines": [2, 1], "order": [(0, 1)], "cleaning": [5, 0]}
    old = Instance([[3, 2]], job_names=["Ann"], time_unit="minutes", **rules)
    shop, _ = replaced(old, "Job\tLab\tECG\nBen\t1\t2\nCy\t3\t4\n")
    assert shop == Instance([[1, 2], [3, 4]], job_names=["Ben", "Cy"], time_unit="minutes", **rules)


@pytest.mark.parametrize("text", ["Job,Saw,Wash\nOak,1,2\n", "1,2\n3,4\n"])
def test_other_centers_make_another_shop(text):
    assert not has_same_centers(GARAGE, examine_text(text))


def test_new_jobs_take_longer_on_the_slower_machine():
    # 112.5 minutes would put seconds on the cards.
    assert replaced(LIFTS, "Order,Lift,Wash\nC3,1.5,1\n")[0].machine_times == (((1.5, 112 / 60), (1,)),)


@pytest.mark.parametrize(
    ("heading", "counts", "machines", "note"),
    [
        ("Desk (3 rooms)", "", (3, 2, 1), "No count was found for Scan and Doctor."),
        ("Desk", "Machines,3,1,1\n", (3, 1, 1), "1 instead of 2 at Scan"),
    ],
)
def test_a_table_takes_machines_away_only_by_saying_so(heading, counts, machines, note):
    shop, said = replaced(DAY, f"Patient,{heading},Scan,Doctor\n{counts}Dee,5,5,5\nEd,5,5,5\n")
    assert shop.machines == machines and note in said


def test_random_shops_keep_their_lasting_rules_under_their_own_bare_table():
    for seed in seeds(100):
        old = case(seed, 8)[0]
        bare = Instance(old.times, job_names=old.job_names, center_names=old.center_names)
        shop, _ = replaced(old, rows_text(shop_rows(bare)))
        of_the_day = dict.fromkeys(("releases", "dues", "weights", "away", "pins", "now", "past_hours"))
        assert shop == old.replace(**of_the_day), seed


@pytest.mark.parametrize(("arrival", "stays"), [("8:00", True), ("2027-01-05 8:00", False)])
def test_a_note_tells_of_a_date_that_stays(arrival, stays):
    text = f"Patient,Arrival,Desk,Scan,Doctor\nDee,{arrival},5,5,5\n"
    shop, said = replaced(DAY.replace(start_date="2027-01-04"), text)
    assert (shop.clock.date.day == 4) == stays
    assert ("still Mon 4 Jan 2027" in said and "under Day" in said) == stays
