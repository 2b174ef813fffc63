"""Moments and lengths, which mean the same as an argument, in a file, as a flag and in a typed cell."""

import datetime
import warnings

import pytest

from solver import InputError, Instance, read, write
from solver.cli.start import at_time
from solver.formats.detect import examine, examine_text
from solver.formats.schedules.reader import read_schedule
from solver.model.time.clock import Clock
from solver.model.time.reader import TimeReader
from solver.planning.columns import JobField
from solver.planning.draft import Draft

NIGHT = Instance([[10]], start_time="20:00")
NIGHT_TABLE = "Job,A{}\nx,10{}\nTime unit,minutes\nStart time,20:00\n"
DATED = Instance([[10]], start_time="8:00", start_date="2026-03-02")
ZONED = "2026-03-02T09:00:00+01:00"


def typed(shop, column, text):
    draft = Draft(shop)
    draft.enter(0, column, text)
    return draft


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((blank, None) for blank in ("", " - ", "N/A")),
        *(("12", 12), ("1,5", 1.5), (".5", 0.5), ("1 200", 1200), ("0.12345", 0.123)),
        *(("1:30", 90), ("1h30", 90), ("90 min", 90), ("1,5 h", 90), ("0:00:30", 0.5)),
    ],
)
def test_a_typed_length(text, value):
    assert Draft(Instance([[1]])).length(text, "Van") == value


def test_only_a_moment_counts_from_the_start_of_the_day():
    reader = TimeReader(Clock.checked("hours", "8:00"))
    assert reader.length("9:30") == 9.5
    assert [reader.moment(text) for text in ("9:30", "1 pm", "90 min", "−3")] == [1.5, 5, 1.5, -3]


@pytest.mark.parametrize("text", ["4O", "inf", "nan", "1_000", "1,2,3", "50%", "1:75", "½", "1e999", "-3"])
def test_anything_else_is_refused_by_place(text):
    with pytest.raises(InputError, match=r"^Van, Paint: "):
        TimeReader(Clock()).length(text, "Van, Paint")


@pytest.mark.parametrize(("start", "minutes"), [(None, 120), ("1:00", 60), ("20:00", 360)])
def test_2h_is_a_time_of_day_once_the_day_has_a_start(start, minutes):
    shop = Instance([[10]], start_time=start, time_unit="minutes")
    table = "Job,A\nx,10\n" + (f"Start time,{start}\n" if start else "") + "\nTime now,2h"
    assert typed(shop, JobField.RELEASE, "2h").shop().releases == (minutes,)
    assert at_time(shop, None, "2h").now == examine_text(table).shop.now == minutes


@pytest.mark.parametrize(
    ("one", "half_past"), [("1:00", "1:30"), ("1 am", "01:30"), (datetime.time(1), datetime.time(1, 30))]
)
def test_every_argument_after_midnight_is_that_nights(one, half_past):
    assert NIGHT.replace(closed=[(None, None, one, half_past)]).closed == ((None, None, 300, 330),)
    assert NIGHT.replace(away=[(0, one, half_past)]).away == ((0, 300, 330),)
    assert NIGHT.replace(pins=[(0, 0, 0, one)]).pins == ((0, 0, 0, 300),)
    shop = NIGHT.replace(releases=[one], dues=[half_past], now=one)
    assert (shop.releases, shop.dues, shop.now) == ((300,), (330,), 300)
    assert shop.replace(past_hours=[(None, None, None, "20:00", "4:00", one)]).past_hours[0].until == 300


def test_an_end_follows_its_start_and_a_due_time_its_release():
    shop = DATED.replace(
        closed=[(0, 0, "23:00", "1:00"), (0, 0, "Fri 17:00", "Mon 8:00")], releases=["23:00"], dues=["1:00"]
    )
    assert [row[2:] for row in shop.closed] == [(15 * 60, 17 * 60), ((4 * 24 + 9) * 60, 7 * 24 * 60)]
    assert shop.dues == (17 * 60,)


def test_what_is_plainly_before_the_start_stays_there():
    assert NIGHT.replace(closed=[(0, 0, "19:00", "21:00")]).closed == ((0, 0, -60, 60),)
    assert [NIGHT.replace(dues=[text]).dues[0] for text in ("1:00 +0d", "19:30")] == [-19 * 60, -30]
    assert DATED.replace(dues=["5:00"]).dues == (-180,)


def test_files_flags_and_cells_after_midnight_are_that_nights(tmp_path):
    rules = "\nCenter,Closed from,Until\nA,1:00,1:30\n\nTime now,0:30\n"
    shop = examine_text(NIGHT_TABLE.format(",Release", ",1:00") + rules).shop
    assert (shop.releases, shop.closed[0][2:], shop.now) == ((300,), (300, 330), 270)
    document = '{"times": [[10]], "start_time": "20:00", "closed": [[0, 0, "1:00", "1:30"]]}'
    assert examine_text(document).shop.closed == ((0, 0, 300, 330),)
    assert at_time(NIGHT, None, "1:00").now == Draft(NIGHT).instant("1:00", "Now") == 300
    assert at_time(NIGHT.replace(now="4:00"), None, "9:00").now == 13 * 60
    path = tmp_path / "plan.csv"
    path.write_text("job,center,start,end\nJob 1,Center 1,23:55,0:05", encoding="utf-8")
    for shop, start in ((NIGHT, 235), (DATED, 955)):
        assert read_schedule(path, shop).operations[0][3:] == (start, start + 10)


@pytest.mark.parametrize(
    ("start", "cells", "times"),
    [("8:00", "0h,10h", (0, 600)), ("8:00", "9h,11h", (60, 180)), ("20:00", "23h,1h", (180, 300))],
)
def test_the_hours_of_a_schedule_are_all_read_alike(tmp_path, start, cells, times):
    (path := tmp_path / "plan.csv").write_text(
        f"job,center,start,end\nJob 1,Center 1,{cells}", encoding="utf-8"
    )
    assert read_schedule(path, Instance([[10]], start_time=start)).operations[0][3:] == times


def test_a_due_time_that_was_saved_before_the_start_keeps_its_meaning(tmp_path):
    reading = examine_text(NIGHT_TABLE.format(",Due", ",1:00"))
    assert reading.shop.dues == (-19 * 60,)
    assert any("add +1d" in note for note in reading.notes)
    shop = reading.shop.replace(closed=[(0, 0, -19 * 60, -18 * 60)])
    for name in ("shop.csv", "shop.xlsx", "shop.openshop"):
        write(shop, tmp_path / name)
        assert examine(tmp_path / name).shop == shop


def test_a_now_before_the_start_is_refused_by_its_name():
    with pytest.raises(InputError, match=r"^now: 7:30 is before the day starts at 8:00"):
        Instance([[10]], start_time="8:00", now="7:30")
    with pytest.raises(InputError, match=r"^now: 7:30 is before the day starts at"):
        at_time(DATED, None, "7:30")


def test_a_day_of_work_is_said_to_count_24_hours():
    draft = typed(DATED, 0, "2 days")
    assert (draft.shop().times[0, 0], "'2 days' is 48 h" in draft.note) == (2880, True)
    for table in ("Job,A,B\nx,2 days,3 h", "Job,A (days),B (h)\nx,2,3"):
        assert any("not as a working day" in note and "48 h" in note for note in examine_text(table).notes)
    with pytest.warns(UserWarning, match="not as a working day") as caught:
        assert Instance([[datetime.timedelta(days=2)]]).times[0, 0] == 2880
    assert caught[0].filename == __file__


def test_a_remark_outlasts_the_notes_on_later_cells():
    draft = typed(DATED, 0, "2 days")
    draft.enter(0, JobField.DUE, "9h")
    assert "'2 days' is 48 h" in draft.note and "9h was read as Mon 9:00" in draft.note


def test_days_that_cannot_be_working_days_pass_without_a_word():
    two_days = datetime.timedelta(days=2)
    with warnings.catch_warnings(action="error"):
        Instance([[datetime.timedelta(hours=2)]], dues=[two_days])
        Instance([[two_days]], time_unit="days")
    assert not typed(Instance([[1]], time_unit="days"), 0, "2 days").note
    assert not examine_text("Job,A (days),B (days)\nx,2,3").notes


@pytest.mark.parametrize("value", [ZONED, datetime.datetime.fromisoformat(ZONED)])
def test_a_program_is_warned_of_a_dropped_offset(value):
    with pytest.warns(UserWarning, match=r"UTC offset: \+01:?00"):
        assert DATED.replace(dues=[value]).dues == (60,)
    with pytest.warns(UserWarning, match="UTC offset"):
        assert Instance([[1]], start_date=value).start_time == "9:00"


def test_files_flags_and_cells_tell_of_a_dropped_offset(tmp_path, capsys):
    (path := tmp_path / "shop.csv").write_text(f"Job,A,Arrival\nx,5,{ZONED}", encoding="utf-8")
    with pytest.warns(UserWarning, match=r"UTC offset: \+01:00"):
        assert read(path).start_time == "9:00"
    path.write_text(f"job,center,start\nJob 1,Center 1,{ZONED}", encoding="utf-8")
    assert any("UTC offset" in note for note in read_schedule(path, DATED).notes)
    assert "UTC offset: +01:00" in typed(DATED, JobField.DUE, ZONED).note
    assert at_time(DATED, None, ZONED).now == 60
    assert "UTC offset" in capsys.readouterr().err


@pytest.mark.parametrize(
    "text",
    [
        f'{{"times": [[1]], "start_date": "2026-03-02", "dues": ["{ZONED}"]}}',
        f"Job,A\nx,5\nStart date,2026-03-02\nStart time,8:00\n\nTime now,{ZONED}",
        f"Job,A\nx,5\nStart time,{ZONED}",
    ],
    ids=["JSON", "a rule", "the start"],
)
def test_a_file_tells_of_an_offset_in_a_note_and_not_in_a_warning(text):
    with warnings.catch_warnings(action="error"):
        assert any("UTC offset" in note for note in examine_text(text).notes)
