"""Schedules and clock times in files."""

import csv
import datetime

import openpyxl
import pytest

import solver
from solver import Instance, Schedule
from solver.formats.files import page_writer
from solver.formats.schedules.reader import read_schedule
from solver.model.time.daytime import display

NIGHT = {"start_time": "23:30", "time_unit": "hours"}
THIRDS = [[1 / 3, 2 / 3], [1, 1 / 3]]
RULED = Instance(
    [[(30, 45), 90], [(0, 20), 10]],
    [2, 1],
    machine_names=[["Dr Lee", "Room 7"], ["Big saw"]],
    closed=[(1, None, 60, 120)],
    pausable=[False, True],
    start_time="8:00",
)


def planned(shop):
    return Schedule.from_order(shop, range(shop.operation_count))


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def keep_columns(path, names, renamed):
    lines = [renamed, *(",".join(row[name] for name in names.split(",")) for row in rows_of(path))]
    path.write_text("\n".join(lines), encoding="utf-8")


def test_slack_path_and_blocks_follow_the_other_columns(tmp_path):
    shop = Instance([[3, 2, 0], [0, 4, 0], [0, 0, 1]])
    solver.write(planned(shop), tmp_path / "plan.csv")
    assert [list(row.values())[6:] for row in rows_of(tmp_path / "plan.csv")] == [
        ["0", "yes", "1"],
        ["8", "no", ""],
        ["0", "yes", "1 and 2"],
        ["0", "yes", "2"],
    ]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".json"])
@pytest.mark.parametrize(
    "shop", [Instance(THIRDS, **NIGHT), Instance(THIRDS, **NIGHT, start_date="2026-03-02"), RULED]
)
def test_a_schedule_reads_back_exactly(tmp_path, shop, suffix, monkeypatch):
    monkeypatch.setattr(display, "twelve_hour", True)
    path = tmp_path / f"plan{suffix}"
    solver.write(planned(shop), path)
    reading = read_schedule(path, shop)
    assert (reading.schedule, reading.notes) == (planned(shop), ())
    if suffix == ".csv":
        assert "pm" not in path.read_text()
        machine = "machine_name" if shop is RULED else "machine"
        keep_columns(path, f"job,center,{machine},starts_at", "job,center,machine,start")
        assert read_schedule(path, shop).schedule == planned(shop)


def test_work_that_pauses_has_its_own_duration(tmp_path):
    solver.write(planned(RULED), tmp_path / "plan.csv")
    row = next(row for row in rows_of(tmp_path / "plan.csv") if row["machine_name"] == "Big saw")
    assert (row["start"], row["end"], row["duration"]) == ("30", "180", "90")


@pytest.mark.parametrize(
    ("date", "cells"),
    [
        (None, [datetime.time(23, 50), datetime.timedelta(hours=24.5)]),
        ("2026-03-02", [datetime.datetime(2026, 3, 2, 23, 50), datetime.datetime(2026, 3, 3, 0, 30)]),
    ],
)
def test_a_workbook_has_real_times_after_midnight(tmp_path, date, cells):
    shop = Instance(THIRDS[:1], **NIGHT, start_date=date)
    solver.write(planned(shop), tmp_path / "plan.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "plan.xlsx")["Operations"]
    assert [sheet["H2"].value, sheet["H3"].value] == cells


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".openshop"])
@pytest.mark.parametrize("date", [None, "2026-03-02"])
def test_a_shop_keeps_its_clock_and_its_thirds(tmp_path, date, suffix):
    shop = Instance(THIRDS, releases=[1 / 3, 26], dues=[-30, 2 / 3], **NIGHT, start_date=date)
    solver.write(shop, tmp_path / f"shop{suffix}")
    assert solver.read(tmp_path / f"shop{suffix}") == shop


def test_a_schedule_in_rounded_hours_still_fits_its_shop(tmp_path):
    shop = Instance([[0.5]], releases=["8:20"], time_unit="hours", start_time="8:00")
    (tmp_path / "plan.csv").write_text("job,center,machine,start,end\nJob 1,Center 1,1,0.333,0.833\n")
    assert read_schedule(tmp_path / "plan.csv", shop).schedule == planned(shop)
    (tmp_path / "plan.csv").write_text("job,center,machine,start,end\nJob 1,Center 1,1,0.332,0.832\n")
    assert "before its arrival" in read_schedule(tmp_path / "plan.csv", shop).violations[0]


def test_a_schedule_too_long_for_a_sheet_is_refused(tmp_path, monkeypatch):
    schedule = planned(Instance([[1, 2]], [2, 1]))
    monkeypatch.setattr(page_writer, "SHEET_ROWS", 3)
    with pytest.raises(solver.InputError, match=r"needs 4 rows.*CSV"):
        solver.write(schedule, tmp_path / "plan.xlsx")
    assert not list(tmp_path.iterdir())
    monkeypatch.setattr(page_writer, "SHEET_ROWS", 4)
    solver.write(schedule, tmp_path / "plan.xlsx")
    assert max(sheet.max_row for sheet in openpyxl.load_workbook(tmp_path / "plan.xlsx").worksheets[:3]) == 4
