"""Rules in CSV files and workbooks: as we write them, and as a planner would type them."""

import pytest

import solver
from solver import InputError, Instance
from solver.cli.main import main
from solver.formats.detect import examine, examine_text
from solver.formats.writing import write_shop
from solver.model.shop.stages import FIRST, LAST, stage_pairs, stages_hold, stages_of
from tests.oracles.cases import case, seeds

TYPED = """\
Patient,Arrival,Reception,Scan,Cleaning,Doctor
Ann,8:00,5,20,10,15
Closed,8:20,5,30,,20
Walking,8:40,5,,10,20

Center,Machine name
Doctor,Dr Lee
Doctor,Dr Roy

Station,Stage,Cleaning (min),May pause
reception,first,,
Scan,any time,5,yes
Doctor,Last,,no

Opening hours
Where,Days,Opens,Closes
All,daily,8,5
Dr Roy,,9h,12:30

Center,Closed from,Until,Why
Scan,12:30,1:00,lunch

Walking time,2 min

Job,Away from,Until
closed,9:00,9:15

Center,Only after,For
Cleaning,Scan,Ann

Times at Doctor,Dr Lee,Dr Roy
Ann,15,-

Job,Center,Machine,Pinned at
Walking,Doctor,2,11:00

Time now,8:10
"""
MEANT = Instance(
    [[5, 20, 10, (15, 0)], [5, 30, 0, 20], [5, 0, 10, 20]],
    [1, 1, 1, 2],
    job_names=["Ann", "Closed", "Walking"],
    center_names=["Reception", "Scan", "Cleaning", "Doctor"],
    releases=[0, 20, 40],
    start_time="8:00",
    machine_names=[None, None, None, ["Dr Lee", "Dr Roy"]],
    order=[(0, 1), (0, 2), (0, 3), (1, 3), (2, 3)],
    job_order=[(0, 1, 2)],
    cleaning=[0, 5, 0, 0],
    pausable=[False, True, False, False],
    hours=[(None, None, None, "8:00", "17:00"), (3, 1, None, "9:00", "12:30")],
    closed=[(1, None, 270, 300)],
    walking=2,
    away=[(1, 60, 75)],
    pins=[(2, 3, 1, 180)],
    now=10,
)
TRAPS = ["Center", "Only after", "Time now", "Walking time", "Start time", "All", "Times at X", "=1+1", "007"]


def again(shop, path):
    assert write_shop(shop, path) == ()
    return examine(path).shop


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_random_mixes_of_rules_come_back_whole(suffix, tmp_path):
    for seed in seeds(150 if suffix == ".csv" else 40):
        shop = case(seed, 8)[0]
        assert again(shop, tmp_path / f"shop{suffix}") == shop, seed


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("turn", range(len(TRAPS)))
def test_names_that_look_like_headings_stay_names(suffix, turn, tmp_path):
    names = (TRAPS * 2)[turn:]
    shop = MEANT.replace(job_names=names[:3], center_names=names[:4], order=[(1, 0)])
    shop = shop.replace(machine_names=[None, None, None, names[4:6]], walking=[[0, 1, 2, 3]] * 4)
    assert again(shop, tmp_path / f"shop{suffix}") == shop


@pytest.mark.parametrize("name", ["check-up-day", "workshop-week"])
def test_the_examples_are_written_in_a_planners_words(name, tmp_path):
    shop = solver.load(name)
    assert again(shop, tmp_path / "shop.csv") == shop
    text = (tmp_path / "shop.csv").read_text()
    assert ",first," in text and ",last," in text


def test_rules_are_read_as_a_planner_types_them():
    reading = examine_text(TYPED)
    assert reading.shop == MEANT
    assert any("'Why'" in note for note in reading.notes)


@pytest.mark.parametrize(
    ("typed", "wrong", "message"),
    [
        ("Scan,12:30", "Skan,12:30", "Row 21, column A: the table has no center or machine 'Skan'"),
        ("12:30,1:00", "12:30,soon", "Row 21, column C: 'soon' is not a time"),
        ("9:00,9:15", "9:00,9:00", "Row 26: it must end after it starts"),
        ("All,daily", "All,Mon-Fri", "Row 17, days: Mon-Fri needs a start date"),
        ("Doctor,Last", "Doctor,soon", "Row 13, column B: 'soon' is no stage"),
        ("Cleaning,Scan,Ann", "Reception,Scan,Ann", "circle"),
    ],
)
def test_a_bad_rule_is_refused_with_its_place(typed, wrong, message):
    with pytest.raises(InputError, match=message):
        examine_text(TYPED.replace(typed, wrong))


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_extra_opening_on_one_date_is_typed_and_comes_back(suffix, tmp_path):
    text = "Job,Saw\nOak,5\nAsh,5\nStart date,2026-03-02\nStart time,8:00\n\n"
    shop = examine_text(text + "Days,Opens,Closes\nMon-Fri,8,5\n14/3/2026,8,12\n").shop
    assert shop.hours == (
        (None, None, "Mon-Fri", "8:00", "17:00"),
        (None, None, "2026-03-14", "8:00", "12:00"),
    )
    assert again(shop, tmp_path / f"shop{suffix}") == shop


def test_a_table_whose_names_sound_like_rules_has_none():
    table = "Job,Cleaning,Opens,Closes\nWalking time,1,2,3\nClosed,4,5,6\n\nTime now,7,8,9\n"
    shop = examine_text(table).shop
    assert (shop.times.tolist(), shop.has_rules) == ([[1, 2, 3], [4, 5, 6], [7, 8, 9]], False)


def test_check_names_each_rule_of_a_spreadsheet_that_a_schedule_breaks(tmp_path, capsys):
    (tmp_path / "shop.csv").write_text(TYPED)
    rows = [
        *("Ann,Reception,1,8:05", "Ann,Cleaning,1,8:11", "Ann,Scan,1,12:00", "Ann,Doctor,2,18:00"),
        *("Closed,Reception,1,9:05", "Closed,Scan,1,12:21", "Closed,Doctor,1,14:00"),
        *("Walking,Reception,1,8:40", "Walking,Cleaning,1,9:00", "Walking,Doctor,1,11:00"),
    ]
    (tmp_path / "plan.csv").write_text("\n".join(["job,center,machine,start", *rows]))
    assert main(["check", str(tmp_path / "shop.csv"), str(tmp_path / "plan.csv")]) == 1
    said = capsys.readouterr().out
    rules = (
        "it is now",
        "walking from",
        "Wrong order",
        "cannot take",
        "is closed",
        "absence",
        "cleaning after",
    )
    assert [rule for rule in (*rules, "is pinned to") if rule not in said] == []


@pytest.mark.parametrize(
    "stages",
    [
        (None, None, LAST),
        (FIRST, None, None, LAST),
        (FIRST, 1, 2, 2, None, LAST),
        (1, 2, 3, None),
        (None, None),
    ],
)
def test_stages_are_read_back_from_their_pairs(stages):
    shop = Instance([[1] * len(stages)], order=stage_pairs(stages))
    assert stages_of(shop) == stages


def test_the_stages_that_are_read_never_ask_more_than_the_rules_do():
    shops = [case(seed, 8)[0] for seed in seeds(150)]
    assert all(stages_hold(shop, stages_of(shop)) for shop in shops)
    assert not stages_hold(Instance([[1, 1, 1]], order=[(0, 2)]), (None, None, LAST))
