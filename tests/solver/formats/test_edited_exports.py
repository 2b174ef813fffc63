"""Exports that people edit in a spreadsheet, in the place that looks right to them."""

import pytest

import solver
from solver.formats.detect import examine, examine_text
from solver.formats.schedules.reader import read_schedule

SHOP = solver.Instance([[10, 20], [15, 5]], job_names=["Ann", "Bob"], start_time="8:00")


@pytest.mark.parametrize("date", [None, "2027-01-04"])
def test_a_time_of_day_that_disagrees_with_its_number_is_reported(tmp_path, date):
    shop, path = SHOP.replace(start_date=date), tmp_path / "plan.csv"
    solver.write(solver.Schedule.from_order(shop, range(4)), path)
    assert read_schedule(path, shop).notes == read_schedule(path, shop.replace(start_time="7:00")).notes == ()
    *rows, last = path.read_text(encoding="utf-8").splitlines()
    path.write_text("\n".join([*rows, last.replace("8:30", "14:00")]), encoding="utf-8")
    (note,) = read_schedule(path, shop).notes
    assert note.startswith("Start and Starts at disagree in row 5, and Start was used.")


def test_each_time_that_the_times_per_machine_overrule_is_named():
    table = (
        "Job,Lift,Wash\nMachines,2,1\nA1,5,1\nB2,0,1\nC3,2,1\n\nTimes at Lift,1,2\nA1,2,3\nB2,2,3\nC3,2,3\n"
    )
    (note,) = (note for note in examine_text(table).notes if note.doubtful)
    assert note.startswith("For A1 and B2, the times under 'Times at Lift' were used")


def test_a_blank_arrival_is_named():
    notes = examine_text("Patient,Arrival,Lab\nAnn,8:00,10\nBob,,5\nCy,8:30,5\n").notes
    assert "With no arrival, these are there from the start: 'Bob'." in notes


@pytest.mark.parametrize(("due", "doubted"), [("2027-01-07 12:00", True), ("2027-01-04 8:30", False)])
def test_small_numbers_in_a_plan_of_days_look_like_hours(due, doubted):
    reading = examine_text(
        f"Order,Arrival,Due,Lift,Wash\nA1,2027-01-04 8:00,{due},2,1\nB2,2027-01-04 8:05,,4,1\n"
    )
    assert (reading.shop.time_unit, reading.ambiguous) == ("minutes", doubted)


def test_a_workbooks_four_digit_hours_are_no_time_of_day(tmp_path):
    shop = solver.Instance([[40 * 24 * 60] * 3], start_time="8:00")
    solver.write(solver.Schedule.from_order(shop, range(3)), tmp_path / "plan.xlsx")
    assert read_schedule(tmp_path / "plan.xlsx", shop).notes == ()


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".json"])
@pytest.mark.parametrize("date", [None, "2027-01-04"])
def test_a_schedule_keeps_its_times_of_day_when_the_day_starts_earlier(tmp_path, suffix, date):
    shop, path = SHOP.replace(start_date=date, releases=[0, 10]), tmp_path / f"plan{suffix}"
    solver.write(plan := solver.Schedule.from_order(shop, range(4)), path)
    reading = read_schedule(path, shop.replace(start_time="7:30", releases=[30, 40]))
    assert [op.start for op in reading.schedule.operations] == [op.start + 30 for op in plan.operations]
    (note,) = reading.notes
    assert note.endswith("8:00, so its times of day were used.")


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_promised_day_is_written_as_that_day_and_read_back(tmp_path, suffix):
    shop, path = SHOP.replace(start_date="2027-01-04", dues=["2027-01-06 0:00", 60]), tmp_path / f"s{suffix}"
    solver.write(shop, path)
    assert (examine(path).shop, examine(path).notes) == (shop, ())
    assert suffix == ".xlsx" or "Ann,10,20,2027-01-05\n" in path.read_text(encoding="utf-8")


def test_a_date_that_has_lost_its_format_is_doubted():
    reading = examine_text("Order,Arrival,Due,Lift\nA1,2027-01-04 8:00,46395.5,20\nB2,2027-01-04 9:00,,40\n")
    assert any(
        note.doubtful and "since the start: 46395.5. If they are dates" in note for note in reading.notes
    )


def test_a_job_that_lacks_times_per_machine_is_named(tmp_path):
    solver.write(solver.Instance([[[2, 3]], [4]], [2], job_names=["A1", "B2"]), path := tmp_path / "shop.csv")
    text = path.read_text(encoding="utf-8-sig")
    assert examine_text(text).notes == ()
    (note,) = examine_text(text.replace("A1,2,", "C3,5,\nA1,2,", 1)).notes
    assert note.endswith("as long on every machine: C3.")
