"""What the time axis says: round numbers or times of day and, above those, the days, months or years."""

import datetime
import math
from collections.abc import Callable, Iterator
from itertools import count, groupby
from typing import Any, NamedTuple

import numpy as np

from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.gantt.layout.lettering import Face
from solver.model.base.numbers import Number, format_number, from_thousandths
from solver.model.time.clock import Clock
from solver.model.time.dates import MONTHS, WEEKDAYS, date_text
from solver.model.time.daytime import DAY, shown_time

_WEEK = 7 * DAY
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200)
_AIMED_STEPS, _AIM = (60, 300, 900, 1800, 3600, 10800), 3  # seconds, and pixels
_LABEL_GAP, _DAY_GAP = 30, 10
_MOST_DAYS_NAMED = 20_000


class Period(NamedTuple):
    """A day, a month or a year, in ticks."""

    begin: float
    end: float
    names: tuple[str, ...]  # the longest first


class Scale(NamedTuple):
    marks: list[tuple[float, str]]  # round times in ticks, with their labels
    of_days: bool  # each label names the day that begins at its mark
    periods: list[Period]


class _Step(NamedTuple):
    size: int
    label: Callable[[int], str]
    origin: int = 0
    period: Callable[[int], tuple[str, ...]] = lambda day: ()  # names the one that a day lies in


def _round_sizes(unit: int) -> Iterator[int]:
    return (unit * digit * 10**power for power in count() for digit in (1, 2, 5))


def day_names(clock: Clock, day: int) -> tuple[str, ...]:
    """`Tue 3 Mar`, and `Tue 3` and `Tue` for where that has no room."""
    if (date := clock.date_on(day)) is None:
        return (clock.day_text(day) if day else "First day",)
    weekday = WEEKDAYS[date.weekday()]
    return f"{weekday} {date_text(date, clock.date)}", f"{weekday} {date.day}", weekday


def _clock_steps(clock: Clock) -> Iterator[_Step]:
    """In seconds since the midnight before the start, from the finest."""
    for size in _CLOCK_STEPS:
        yield _Step(size, lambda seconds: shown_time(seconds % DAY), 0, lambda day: day_names(clock, day))
    if clock.date is None:
        yield from (_Step(size, lambda seconds: clock.day_text(seconds // DAY)) for size in _round_sizes(DAY))
        return

    def dated(text: Callable[[datetime.date], str]) -> Callable[[int], str]:
        return lambda seconds: (
            text(date) if (date := clock.date_on(seconds // DAY)) else clock.day_text(seconds // DAY)
        )

    def month(day: int) -> tuple[str, ...]:
        date = clock.date_on(day)
        return (f"{MONTHS[date.month - 1]} {date.year}", MONTHS[date.month - 1]) if date else ()

    def year(day: int) -> tuple[str, ...]:
        return (str(date.year),) if (date := clock.date_on(day)) else ()

    monday = -clock.date.weekday() * DAY
    with_weekday = dated(lambda date: f"{WEEKDAYS[date.weekday()]} {date.day}")
    yield _Step(DAY, with_weekday, 0, month)
    yield _Step(DAY, dated(lambda date: str(date.day)), 0, month)
    yield _Step(_WEEK, with_weekday, monday, month)
    for size in _round_sizes(_WEEK):
        yield _Step(size, dated(lambda date: date_text(date, date)), monday, year)


def _number_steps(unit: int) -> Iterator[_Step]:
    """In thousandths of the user's unit."""
    return (_Step(size, lambda value: format_number(from_thousandths(value))) for size in _round_sizes(unit))


def round_time(frame: ChartFrame, time: float) -> Number:
    """The nearest time that one could aim for with the pointer, in the user's unit."""
    shop, clock = frame.chart.shop, frame.chart.shop.clock
    time = frame.chart.folding.outside(time)
    least = max(_AIM / frame.scale, 1 if clock.start is None else 0) * float(shop.tick)
    if clock.start is None:
        size = next(size for size in _round_sizes(1) if size >= least * 1000)
        return from_thousandths(max(round(time * float(shop.tick) * 1000 / size), 0) * size)
    size = next((size for size in _AIMED_STEPS if size >= least * clock.unit_seconds), DAY)
    seconds = clock.start + time * float(shop.tick) * clock.unit_seconds
    return clock.from_seconds(max(round(seconds / size) * size - clock.start, 0))


def scale_of(frame: ChartFrame, face: Face) -> Scale:
    """The finest whose labels have room."""
    shop, clock = frame.chart.shop, frame.chart.shop.clock
    timed, zero = clock.start is not None, clock.start or 0
    per_tick = float(shop.tick) * (clock.unit_seconds if timed else 1000)
    low, high = (zero + time * per_tick for time in (frame.begin, frame.end))

    # A day is as wide as what is left of it, and as the days around it are.
    folding, unfolded = frame.chart.folding, (frame.places[1] - frame.places[0]) / (frame.end - frame.begin)

    def in_ticks(value: int) -> float:
        return (value - zero) / per_tick

    for step in _clock_steps(clock) if timed else _number_steps(1000 if shop.tick.denominator == 1 else 1):
        of_days = timed and step.size >= DAY
        room = step.size / per_tick * frame.scale * (unfolded if of_days else 1) - (
            _DAY_GAP if of_days else _LABEL_GAP
        )
        if room > 0:
            # The day in which the view begins has a label too.
            first = (math.floor if of_days else math.ceil)(
                (low - step.origin) / step.size - 1e-9 * (not of_days)
            )
            values: Any = range(step.origin + first * step.size, math.floor(high) + 1, step.size)
            if folding and not of_days:
                every = np.arange(values.start, values.stop, values.step)
                values = every[~folding.hides((every - zero) / per_tick)].tolist()
            if all(face.width(step.label(value)) <= room for value in values):
                break
    days = range(int(low // DAY), int(high // DAY) + 1)
    periods = []
    for names, group in groupby(days if timed and len(days) <= _MOST_DAYS_NAMED else (), step.period):
        within = list(group)
        if names:
            periods.append(Period(in_ticks(within[0] * DAY), in_ticks((within[-1] + 1) * DAY), names))
    return Scale([(in_ticks(value), step.label(value)) for value in values], of_days, periods)
