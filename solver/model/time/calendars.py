"""When a machine is open: arithmetic on stretches of open time, of which the last few repeat for ever.

The functions are plain enough to be compiled as they stand, so that kernels and the model share them.
Nothing here costs more for a longer night.
"""

from typing import NamedTuple

from solver.model.base.ticks import FixedInts

# Every calendar is open from here to time zero, so that a search backwards always ends.
DAWN = -(2**61)


class Calendars(NamedTuple):
    """Calendar c has the stretches first[c] to first[c + 1] - 1. One without hours ends at NEVER."""

    period: int  # a day or a week
    first: FixedInts
    repeat: FixedInts  # per calendar: the first of the stretches that come again in every period
    per_period: FixedInts  # per calendar: the open time of those
    opens: FixedInts
    closes: FixedInts
    worked: FixedInts  # per stretch: the open time from zero until it closes


def locate(calendars: Calendars, calendar: int, keys: FixedInts, cycle: int, value: int) -> tuple[int, int]:
    """The first stretch whose key is above the value, and its repetition. Each adds `cycle` to the keys."""
    low, high, laps = calendars.first[calendar], calendars.first[calendar + 1] - 1, 0
    if value >= keys[high]:
        laps = (value - keys[high]) // cycle + 1
        low, value = calendars.repeat[calendar], value - laps * cycle
    while low < high:
        middle = (low + high) >> 1
        if keys[middle] > value:
            high = middle
        else:
            low = middle + 1
    return low, laps


def next_stretch(calendars: Calendars, calendar: int, time: int) -> tuple[int, int, int]:
    """The first stretch that closes after `time`: when it opens and closes, and the open time until then."""
    index, laps = locate(calendars, calendar, calendars.closes, calendars.period, time)
    shift, worked = laps * calendars.period, calendars.worked[index] + laps * calendars.per_period[calendar]
    return calendars.opens[index] + shift, calendars.closes[index] + shift, worked


def open_time(calendars: Calendars, calendar: int, time: int) -> int:
    """From zero until `time`."""
    opens, closes, worked = next_stretch(calendars, calendar, time)
    return worked - (closes - max(opens, time))


def open_tick(calendars: Calendars, calendar: int, count: int) -> tuple[int, int, int]:
    """The open tick that `count` others precede, and when its stretch opens and closes."""
    cycle = calendars.per_period[calendar]
    index, laps = locate(calendars, calendar, calendars.worked, cycle, count)
    shift = laps * calendars.period
    closes = calendars.closes[index] + shift
    return closes - (calendars.worked[index] + laps * cycle - count), calendars.opens[index] + shift, closes


def first_opening(
    calendars: Calendars, calendar: int, work: int, pausable: bool, ready: int
) -> tuple[int, int, int]:
    """The earliest start from `ready` on, the end, and how much later both could be. The work must fit."""
    opens, closes, worked = next_stretch(calendars, calendar, ready)
    start = max(opens, ready)
    while start + work > closes:
        if pausable:
            last, _, last_closes = open_tick(calendars, calendar, worked - (closes - start) + work - 1)
            return start, last + 1, min(closes - start, last_closes - last) - 1
        start, closes, worked = next_stretch(calendars, calendar, closes)
    return start, start + work, closes - start - work


def last_opening(calendars: Calendars, calendar: int, work: int, pausable: bool, by: int) -> tuple[int, int]:
    """The latest start that ends by `by`, and that end."""
    count = open_time(calendars, calendar, by)
    while True:
        last, opens, _ = open_tick(calendars, calendar, count - 1)
        if last + 1 - work >= opens:
            return last + 1 - work, last + 1
        if pausable:
            return open_tick(calendars, calendar, count - work)[0], last + 1
        count -= last + 1 - opens
