"""Clock times, and numbers as text."""

import datetime

import pytest

import solver
from solver.model.base.numbers import format_number
from solver.model.time.clock import Clock
from solver.model.time.daytime import clock_seconds, clock_text, display
from solver.model.time.reader import TimeReader, given_moment


@pytest.mark.parametrize(
    ("text", "seconds"),
    [
        ("8:20", 30_000),
        (" 08:20:30 ", 30_030),
        ("0:00:01.5", 1.5),
        ("12:05 am", 300),
        ("12:05 PM", 43_500),
        ("1:05 p.m.", 47_100),
        ("25:00", 90_000),
        ("1:00 +1d", 90_000),
        ("23:00 -1d", -3600),
        *((text, None) for text in ("8", "8:2", "8:60", "13:00 pm", "0:30 am", "-1:00", "8.20", "８:20", "")),
    ],
)
def test_clock_text_is_read(text, seconds):
    assert clock_seconds(text) == seconds


def test_clock_text_agrees_with_datetime_and_reads_back():
    for seconds in range(-100_000, 200_000, 997):
        moment = datetime.datetime(2000, 1, 10) + datetime.timedelta(seconds=seconds)
        assert clock_text(seconds).startswith(f"{moment.hour}:{moment.minute:02}")
        assert clock_text(seconds).endswith("d") == (moment.day != 10)
        assert clock_seconds(clock_text(seconds)) == seconds


@pytest.mark.parametrize("unit", ["seconds", "minutes", "hours", "days"])
def test_every_minute_of_the_day_shows_as_it_was_typed(unit):
    clock = Clock.checked(unit, "0:00")
    typed = [f"{hour}:{minute:02}" for hour in range(24) for minute in range(60)]
    assert [clock.moment(TimeReader(clock).moment(text)) for text in typed] == typed


def test_moments_and_spans():
    day = Clock.checked(None, "22:30")
    assert [day.moment(time) for time in (0, 0.5, 100)] == ["22:30", "22:30:30", "0:10 +1d"]
    assert (day.span(25), Clock().span(2.5), Clock().moment(90)) == ("25 min", "2.5", "90")


@pytest.mark.parametrize(
    ("number", "text"),
    [(3.0, "3"), (-2.5, "-2.5"), (0.1 + 0.2, "0.3"), (1e-6, "0.000001"), (1e17, "100000000000000000")],
)
def test_numbers_are_written_plainly(number, text):
    assert format_number(number) == text


@pytest.mark.parametrize("twelve_hour", [False, True])
@pytest.mark.parametrize("date", [None, "2026-03-02"])
@pytest.mark.parametrize(("unit", "start"), [("minutes", "22:00"), ("hours", "8:00"), ("days", "12:10")])
def test_what_is_shown_or_saved_reads_back(unit, start, date, twelve_hour, monkeypatch):
    monkeypatch.setattr(display, "twelve_hour", twelve_hour)
    clock = Clock.checked(unit, start, date)
    for seconds in (*range(-100_000, 900_000, 4999), *range(-(10**8), 10**8, 3_000_017)):
        time = clock.from_seconds(seconds)
        assert TimeReader(clock, bare_times=True).moment(clock.moment(time)) == time
        # A file has no `+0d`, so its stamps are read as they stand only from the start on.
        if time >= 0 or date:
            assert given_moment(clock.stamp(time), "", clock, signed=True) == time
        else:
            assert clock_seconds(clock.stamp(time)) - clock.start == seconds
        assert clock.nearest(float(format_number(time))) == time


def test_days_have_names_where_there_is_a_start_date(monkeypatch):
    clock = Clock.checked("hours", "8:00", "2026-03-02")
    shown = [clock.moment(time) for time in (25, 7 * 24, -24, 365 * 24)]
    assert shown == ["Tue 9:00", "Mon 9 Mar 8:00", "Sun 1 Mar 8:00", "Tue 2 Mar 2027 8:00"]
    monkeypatch.setattr(display, "twelve_hour", True)
    assert [clock.moment(time) for time in (4, 16.5)] == ["Mon 12:00 pm", "Tue 12:30 am"]
    assert clock.stamp(5) == "2026-03-02 13:00"


def test_twenty_minutes_in_a_shop_of_hours_are_exact():
    clock = Clock.checked("hours", "8:00")
    third = clock.from_seconds(20 * 60)
    shop = solver.Instance([[third] * 3], **clock.arguments())
    assert clock.moment(shop.to_user(shop.horizon)) == "9:00"
    assert (clock.length_text(third), clock.span(4 * third), clock.span(1.5)) == (
        "0:20",
        "1 h 20 min",
        "1.5 h",
    )
    assert clock.moment(0.333) == "8:20"


def test_a_program_is_told_of_an_ambiguous_date():
    with pytest.raises(solver.InputError, match="Job 1, due time: 3/4/2026 may be 3 Apr 2026 or 4 Mar 2026"):
        solver.Instance([[1]], dues=["3/4/2026"], start_date="2026-03-02")
