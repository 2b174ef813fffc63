"""Clock times, and numbers as text."""

import datetime

import pytest

from solver.model.clock import Clock, clock_seconds, clock_text
from solver.model.numbers import format_number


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


@pytest.mark.parametrize("unit", ["seconds", "minutes", "hours"])
def test_every_minute_of_the_day_shows_as_it_was_typed(unit):
    clock = Clock.checked(unit, "8:00")
    typed = [f"{hour}:{minute:02}" for hour in range(24) for minute in range(60)]
    assert [clock.moment(clock.parse_moment(text)) for text in typed] == typed


def test_moments_and_spans():
    day = Clock.checked(None, "22:30")
    assert [day.moment(time) for time in (0, 0.5, 100)] == ["22:30", "22:30:30", "0:10 +1d"]
    assert (day.span(25), Clock().span(2.5), Clock().moment(90)) == ("25 min", "2.5", "90")
    assert (day.parse_span("1:30"), Clock("hours").parse_span("1:30")) == (90, 1.5)
    assert day.parse_span("90") is None


@pytest.mark.parametrize(
    ("number", "text"),
    [(3.0, "3"), (-2.5, "-2.5"), (0.1 + 0.2, "0.3"), (1e-6, "0.000001"), (1e17, "100000000000000000")],
)
def test_numbers_are_written_plainly(number, text):
    assert format_number(number) == text
