"""Dates and times as people write them."""

import datetime

import pytest

from solver.model.time.daytime import clock_text
from solver.model.time.written import date_order, in_sequence, written_time

NEAR = datetime.date(2026, 3, 2)


def said(time):
    return time and " ".join(filter(None, (time.date and str(time.date), clock_text(int(time.seconds)))))


@pytest.mark.parametrize(
    ("meaning", "texts"),
    [
        ("9:00", "9h|9 h|09:00|9am|9 A.M.|9 Uhr|9.00 Uhr|9h00|0900 hrs|9 o'clock|9時|９：００|'9:00"),
        ("20:30", "20h30|8:30p|8.30 pm|830pm|20:30 h|20:30:00|20u30|20時30分"),
        ("1:00 +1d", "25:00|1:00 +1d|1h +1d|1 am +1d"),
        ("2026-12-21 17:00", "21/12/2026 17:00|12/21/26 5:00 PM|21.12.2026, 17.00|2026/12/21 1700"),
        ("2026-12-21 17:00", "2026-12-21T17:00:00Z|2026-12-21 17:00:00.000+01:00|17:00 21-12-2026"),
        ("2026-12-21 17:00", "Monday, December 21st, 2026 at 5pm|Mo, 21. Dez. 2026 17 Uhr|21-Dec-26 17:00"),
        ("2026-12-21 17:00", "21 décembre 2026 à 17h|21 de diciembre de 2026 17:00|2026年12月21日 17:00"),
        ("2026-04-20 0:00", "20.04.2026|20. 4. 2026|20.4.|4/20|20 Apr|Apr 20|20.04.26"),
        ("2026-03-10 9:00", "Tue 10 Mar 9:00|Mar 10 9:00|10 Mar 9h|Mar 10, 9 am|Tue 10/3/2026 9:00"),
        ("2025-12-30 0:00", "30 Dec"),
        (
            None,
            "|11|0830|10.30|90h|8:60|13:00 pm|31/02/2026|13/13/2026|Ann|May|1.2.3|2026-03-02 soon|9¹h|5 min",
        ),
    ],
)
def test_spellings(meaning, texts):
    assert {text: said(written_time(text, near=NEAR)) for text in texts.split("|")} == dict.fromkeys(
        texts.split("|"), meaning
    )


def test_numbers_are_times_of_day_only_where_one_is_expected():
    meanings = {"11": "11:00", "0830": "8:30", "830": "8:30", "10.30": "10:30", "10,30": "10:30"}
    meanings |= dict.fromkeys(("0", "45", "120", "8.5", "10.75", "2575", "-9"))
    assert {text: said(written_time(text, bare=True)) for text in meanings} == meanings


def test_day_and_month_are_in_doubt_until_something_settles_them():
    time = written_time("3/4/2026")
    assert (time.date, time.swapped) == (datetime.date(2026, 4, 3), datetime.date(2026, 3, 4))
    assert said(written_time("3/4/2026", "month-first")) == "2026-03-04 0:00"
    assert written_time("3/16/2026", "day-first") is None
    assert date_order(["3/4/2026", "3/16/2026", "Ann"]) == ("month-first", None)
    assert date_order(["3/4/2026", "16/3/2026"]) == ("day-first", None)
    assert date_order(["3/4/2026", "3/5/2026"]) == ("month-first", "3/4/2026")
    assert date_order(["3/4/2026", "16/3/2026", "3/16/2026"]).doubtful == "3/4/2026"
    assert date_order(["03.04.2026", "4/4/2026", "2026-03-04"]) == (None, None)


@pytest.mark.parametrize(
    ("column", "meant"),
    [
        ("11:30|12:15|1:00|1:45", "11:30|12:15|13:00|13:45"),
        ("2:00|6:30|9:00|12:00", None),
        ("6:30|12:00|1:00|9:00", "6:30|12:00|13:00|9:00"),
        ("21:45|23:50|5:10", "21:45|23:50|5:10 +1d"),
        ("0:30|23:00|22:00|3:00", "0:30 +1d|23:00|22:00|3:00 +1d"),
        ("16:00|23:00|2:00|7:00", "16:00|23:00|2:00 +1d|7:00 +1d"),
        ("9:00|6:30|8:00", None),
        ("17:00|8:00|12:00", None),
        ("7:00|20:00", None),
        ("1:30|0:00|9:00", None),
        ("3:00|1:00|2:00", None),
        ("12:15|01:00", "12:15|1:00"),
        ("2026-03-02 12:15|2026-03-02 1:00", "2026-03-02 12:15|2026-03-02 13:00"),
        ("2026-03-02 23:00|2026-03-02 0:30", None),
    ],
)
def test_a_column_is_read_as_one_shift(column, meant):
    times = in_sequence([written_time(text) for text in column.split("|")])
    assert "|".join(map(said, times)) == (meant or column)


@pytest.mark.parametrize(
    ("text", "hour", "meant"),
    [
        ("1:15", 12, "13:15"),
        ("5:10", 22, "5:10 +1d"),
        ("6:30", 8, "6:30"),
        ("3 am", 8, "3:00"),
        ("9:00", 8, "9:00"),
    ],
)
def test_a_time_that_follows_another(text, hour, meant):
    assert said(written_time(text).after(hour * 3600)) == meant
