"""Releases and dues as people write them in a table."""

import pytest

from solver import InputError
from tests.solver.formats.tables.samples import read


def table(**columns):
    rows = zip(*(cells.split("|") for cells in columns.values()), strict=True)
    return "\n".join(
        (";".join(("Job", "Saw", *columns)), *(f"j{n};5;{';'.join(row)}" for n, row in enumerate(rows)))
    )


def stamps(shop, times):
    return "|".join("" if time is None else shop.clock.stamp(time) for time in times)


@pytest.mark.parametrize(
    ("written", "meant", "doubtful"),
    [
        ("8h30|9h|10h15", "8:30|9:00|10:15", False),
        ("9h|10h", "9:00|10:00", True),
        ("0830|0915|1300", "8:30|9:15|13:00", True),
        ("9.45|10.30", "9:45|10:30", True),
        ("9:30|11", "9:30|11:00", True),
        ("12:15|1:15", "12:15|13:15", True),
        ("22:00|23:30|0:15|5:00", "22:00|23:30|0:15 +1d|5:00 +1d", True),
        ("6:00|21:00", "6:00|21:00", False),
        ("21/12/2026 17:00|1/1/2027 8:00", "2026-12-21 17:00|2027-01-01 8:00", False),
        ("3/16/2026 1:05 PM|3/17/2026 2:00 AM", "2026-03-16 13:05|2026-03-17 2:00", False),
        ("02.04.2026 8:00|20.04.2026", "2026-04-02 8:00|2026-04-20 0:00", False),
        ("3/4/2026 8:00|4/4/2026 8:00", "2026-04-03 8:00|2026-04-04 8:00", True),
        ("Mon 9:00|Wed 8:00", "9:00|8:00 +2d", False),
    ],
)
def test_arrivals(written, meant, doubtful):
    reading = read(table(Arrival=written))
    assert (stamps(reading.shop, reading.shop.releases), reading.ambiguous) == (meant, doubtful)


@pytest.mark.parametrize(
    ("written", "releases"), [("8|11", (8, 11)), ("0.00|1.50", (0, 1.5)), ("1h|2h", (60, 120))]
)
def test_plain_numbers_and_short_lengths_count_from_the_start(written, releases):
    reading = read(table(Release=written))
    assert (reading.shop.releases, reading.shop.start_time, reading.ambiguous) == (releases, None, False)


def test_dates_that_have_lost_their_format_raise_a_doubt():
    assert read(table(Arrival="46097.9375|46098.25")).ambiguous
    assert not read(table(Release="46097|31000")).ambiguous


def test_the_user_decides_what_is_in_doubt():
    assert read(table(Release="8|11"), times_of_day=True).shop.releases == (0, 180)
    assert read(table(Release="8:00|11:00"), times_of_day=False).shop.releases == (480, 660)
    reading = read(table(Release="3/4/2026 8:00"), date_order="month-first")
    assert (reading.shop.start_date, reading.ambiguous) == ("2026-03-04", False)
    with pytest.raises(InputError, match=r"Row 2.*no date with the month first"):
        read(table(Release="21/12/2026 8:00"), date_order="month-first")


@pytest.mark.parametrize(
    ("columns", "releases", "dues"),
    [
        (
            {"Date": "2.3.2026||46084", "Arrival": "8:00|9:00|8:00", "Due": "12:00||1:00"},
            "2026-03-02 8:00|2026-03-02 9:00|2026-03-03 8:00",
            "2026-03-02 12:00||2026-03-03 13:00",
        ),
        (
            {"Date": "2026-03-02|2026-03-02", "Arrival": "23:00|2:00", "Due": "1:00|4:00"},
            "2026-03-02 23:00|2026-03-03 2:00",
            "2026-03-03 1:00|2026-03-03 4:00",
        ),
        ({"Release": "2026-03-02 8:00", "Due": "2026-03-01 17:00"}, "2026-03-02 8:00", "2026-03-01 17:00"),
        ({"Release": "2026-03-02 8:00", "Due": "20.04.2026"}, "2026-03-02 8:00", "2026-04-21 0:00"),
    ],
    ids=["date column", "a night under one date", "due before the first release", "a day alone"],
)
def test_dates(columns, releases, dues):
    shop = read(table(**columns)).shop
    assert (stamps(shop, shop.releases), stamps(shop, shop.dues), min(shop.releases)) == (releases, dues, 0)


def test_twenty_minutes_in_hours_are_exact():
    reading = read("Job,A,Release\nx,0:20,8:00\ny,0:40,8:20", time_unit="hours")
    assert (reading.shop.times.sum(), reading.shop.releases) == (1, (0, 1 / 3))
    assert not any("Rounded" in note for note in reading.notes)
