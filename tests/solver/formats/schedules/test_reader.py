"""Schedules from files, checked against their shop."""

import pytest

from solver import InputError, Instance
from solver.formats.schedules.reader import read_schedule

SHOP = Instance(
    [[3, 2.5], [2, 4]], [1, 2], job_names=["Van", "Bus"], center_names=["Oil", "Lab"], start_time="8:00"
)
PLAN = "job,center,machine,start,end\nVan,Oil,1,0,3\nVan,Lab,2,3,5.5\nBus,Lab,1,0,4\nBus,Oil,1,4,6\n"
SAME_PLAN = {
    "as written": PLAN,
    "saved in German": "Plan\n\n" + PLAN.replace(",", ";").replace(".", ",").upper(),
    "numbers from 0": "job,center,machine,start,end\n0,0,0,0,3\n0,1,1,3,5.5\n1,1,0,0,4\n1,0,0,4,6\n",
    "numbers from 1": "job,center,machine,start,end\n1,1,1,0,3\n1,2,2,3,5.5\n2,2,1,0,4\n2,1,1,4,6\n",
    "machine names": "Start,Machine,Job\n0,Oil,Van\n3,Lab #2,Van\n0,Lab #1,Bus\n4,Oil,Bus\n",
    "clock times": "Patient,Station,Start,End\nVan,Oil,8:00,8:03\nVan,Lab,8:03,8:05:30\nBus,Lab,8:00,8:04\n"
    "Bus,Oil,8:04,8:06",
    "with slack": PLAN.replace("4,6", "10,12"),
}


@pytest.fixture
def checked(tmp_path):
    def check(text):
        (tmp_path / "plan").write_text(text, encoding="utf-8")
        return read_schedule(tmp_path / "plan", SHOP)

    return check


@pytest.mark.parametrize("text", SAME_PLAN.values(), ids=SAME_PLAN)
def test_every_spelling_gives_the_same_schedule(checked, text):
    operations = checked(text).schedule.operations
    assert operations == ((0, 0, 0, 0, 3), (0, 1, 1, 3, 5.5), (1, 0, 0, 4, 6), (1, 1, 0, 0, 4))


def test_moving_operations_up_is_reported(checked):
    assert checked(PLAN).notes == ()
    assert "ends at 8:12" in checked(SAME_PLAN["with slack"]).notes[0]


@pytest.mark.parametrize(
    ("old", "new", "faults"),
    [
        ("Van,Lab,2", "Van,Lab,1", ["Overlap on Lab #1"]),
        ("1,4,6", "1,3,5", ["Overlap in Bus"]),
        ("4,6", "4,7", ["Bus at Oil has the wrong length"]),
        ("Bus,Oil,1,4,6\n", "", ["Bus at Oil is missing"]),
        ("Bus,Oil", "Cab,Oil", ["Row 5: the shop has no job 'Cab'", "Bus at Oil is missing"]),
        ("Van,Lab,2", "Van,Lab,3", ["on machine 3"]),
        ("Van,Oil,1", "Van,Oil,0", ["on machine 0"]),
        ("1,0,4", "1,-1,3", ["before 8:00"]),
    ],
)
def test_each_fault_is_named(checked, old, new, faults):
    reading = checked(PLAN.replace(old, new))
    assert reading.schedule is None
    assert len(reading.violations) == len(faults)
    assert all(fault in violation for fault, violation in zip(faults, reading.violations, strict=True))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Job,Oil,Lab\nVan,3,2", "needs the columns"),
        (PLAN.replace("5.5", "late"), r"Row 3, column E .*'late' is not a time"),
        (PLAN.replace("Lab,2", "Lab,left"), "not the number of a machine"),
        ('{"times": [[1]]}', "holds no schedule"),
    ],
)
def test_a_file_that_is_no_schedule_is_bad_input(checked, text, message):
    with pytest.raises(InputError, match=message):
        checked(text)


def test_a_name_that_two_machines_share_needs_its_center(tmp_path):
    shop = Instance([[3, 2]], center_names=["Desk", "Lab"], machine_names=[["Room 1"], ["Room 1"]])
    path = tmp_path / "plan.csv"
    path.write_text("Job,Machine,Start\nJob 1,Desk: Room 1,0\nJob 1,Lab: Room 1,3", encoding="utf-8")
    assert read_schedule(path, shop).schedule.operations == ((0, 0, 0, 0, 3), (0, 1, 0, 3, 5))
    path.write_text("Job,Machine,Start\nJob 1,Room 1,0\nJob 1,Lab: Room 1,3", encoding="utf-8")
    assert (
        "Row 2: say which machine is meant, as in 'Desk: Room 1'" in read_schedule(path, shop).violations[0]
    )
