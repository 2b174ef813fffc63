"""A shop's time unit and start of day: turns its numbers into clock times and back."""

import datetime
import math
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from solver.model.base.errors import InputError
from solver.model.base.limits import MAX_TIME
from solver.model.base.numbers import Number, format_number, thousandths
from solver.model.time.dates import WEEKDAYS, date_text
from solver.model.time.daytime import DAY, clock_text, hours_text, shown_time
from solver.model.time.remarks import warn
from solver.model.time.written import certain_time, written_time

SECONDS_PER_UNIT = {"seconds": 1, "minutes": 60, "hours": 3600, "days": DAY}
_SYMBOLS = {"seconds": "s", "minutes": "min", "hours": "h", "days": "d"}
_FIRST_DATE, _LAST_DATE = datetime.date(1901, 1, 1), datetime.date(2999, 12, 31)


@dataclass(frozen=True)
class Clock:
    """`start` is the time of day at time zero, in seconds after midnight."""

    unit: str | None = None
    start: int | None = None
    date: datetime.date | None = None  # of time zero
    # Once the first week is over, a weekday alone would be taken for the present week's.
    always_dated: bool = field(default=False, compare=False)

    @staticmethod
    def checked(unit: object, start: object, date: object = None) -> "Clock":
        if unit is not None and (not isinstance(unit, str) or unit not in SECONDS_PER_UNIT):
            raise InputError(f"{unit!r} is not one of {', '.join(SECONDS_PER_UNIT)}.", "Time unit")
        if start is None and date is None:
            return Clock(unit)
        day = certain_time(date, "Start date", warn)
        if date is not None and not (day and day.date):
            raise InputError(f"{date!r} is not a date such as 2026-03-02.", "Start date")
        time = day if start is None else certain_time(start, "Start time", warn)
        if time is None or time.weekday is not None or not 0 <= time.seconds < DAY:
            raise InputError(f"{start!r} is not a time of day such as 8:00.", "Start time")
        return Clock(unit or "minutes", int(time.seconds), (day or time).date)

    def arguments(self) -> dict[str, Any]:
        """The fields of a shop that give this clock."""
        return {
            "time_unit": self.unit,
            "start_time": None if self.start is None else clock_text(self.start),
            "start_date": self.date and self.date.isoformat(),
        }

    @cached_property
    def grain(self) -> int:
        """Into how many parts the unit divides, so that thousandths and seconds are both whole."""
        return math.lcm(1000, SECONDS_PER_UNIT.get(self.unit or "", 1))

    def grains(self, value: object, place: str, *, signed: bool = False, limit: int = MAX_TIME) -> int:
        """A number of up to three decimals or, where there is a unit, of whole seconds, or a sum of both."""
        try:
            return thousandths(value, place, signed=signed, limit=limit) * (self.grain // 1000)
        except InputError:
            if self.grain == 1000 or not isinstance(value, float | Fraction) or not -limit <= value <= limit:
                raise
            number = float(value)
            # Seconds need come only as near as six decimals do, so that they survive being written out.
            for parts, noise in ((self.unit_seconds, 7e-7), (self.grain, 1e-15 * max(1e3, abs(number)))):
                whole = round(number * parts)
                if abs(number - whole / parts) < noise and (abs(whole) if signed else whole) > 0:
                    return whole * (self.grain // parts)
            raise

    def number(self, grains: int) -> Number:
        return grains // self.grain if grains % self.grain == 0 else grains / self.grain

    def nearest(self, value: float) -> Number:
        """The value itself if a shop can hold it, as it can 0.333333 hours; else to three decimals."""
        try:
            return self.number(self.grains(value, "", signed=True))
        except InputError:
            near = round(float(value), 3)
            return int(near) if near.is_integer() and abs(near) < 2**53 else near

    def from_seconds(self, seconds: Fraction | float) -> Number:
        """In the shop's unit. Whole seconds are exact."""
        return self.number(round(Fraction(seconds) * self.grain / self.unit_seconds))

    def to_seconds(self, time: Number) -> Fraction:
        return Fraction(round(time * self.grain) * self.unit_seconds, self.grain)

    @property
    def symbol(self) -> str:
        return _SYMBOLS.get(self.unit or "", "")

    @property
    def unit_seconds(self) -> int:
        """Where no unit is set, clock text is read as minutes."""
        return SECONDS_PER_UNIT[self.unit or "minutes"]

    @property
    def epoch(self) -> int:
        """Time zero in seconds since the calendar's first midnight or, without a date, since its own."""
        return (self.start or 0) + (self.date.toordinal() * DAY if self.date else 0)

    def span(self, length: Number) -> str:
        """A length of time: `25 min`, or `1 h 20 min` where decimals would not end."""
        rest = self._odd_seconds(abs(length))
        if rest is None:
            return f"{format_number(length)} {self.symbol}".rstrip()
        parts = []
        for unit, size in reversed(SECONDS_PER_UNIT.items()):
            if size <= self.unit_seconds and rest >= size:
                parts.append(f"{rest // size} {_SYMBOLS[unit]}")
                rest %= size
        return ("-" if length < 0 else "") + " ".join(parts)

    def length_text(self, length: Number) -> str:
        """For a cell: `25`, or `1:20` where decimals would not end."""
        seconds = self._odd_seconds(length)
        return format_number(length) if seconds is None else hours_text(seconds)

    def moment(self, time: Number) -> str:
        """A point in time to show: `8:25`, `Tue 8:25` or, where the day has no start, a number."""
        if self.start is None:
            return self.length_text(time)
        seconds = self.wall_seconds(time)
        text = self.wall_text(seconds)
        # Typed again, 5:00 on a day that starts at 8:00 would be taken for the afternoon.
        if (
            0 <= seconds < self.start
            and (written := written_time(text))
            and written.after(self.start) != written
        ):
            return f"{text} +0d"
        return text

    def whole_day(self, time: Number, *, ends: bool) -> datetime.date | None:
        """The day that a midnight begins or, as a deadline does, `ends`. That day alone stands for it."""
        day, rest = divmod(self.wall_seconds(time), DAY)
        return None if rest or time <= 0 else self.date_on(day - ends)

    def edge(self, time: Number, *, ends: bool) -> str:
        """As `moment`, but `Mon 28 Dec` for a deadline at the end of that day."""
        if (date := self.whole_day(time, ends=ends)) is None:
            return self.moment(time)
        return f"{WEEKDAYS[date.weekday()]} {date_text(date, self.date)}"

    def wall_seconds(self, time: Number) -> int:
        """Since the midnight before the start."""
        if type(time) is int:
            return (self.start or 0) + time * self.unit_seconds
        seconds = (self.start or 0) + self.to_seconds(time)
        minute = round(seconds / 60) * 60
        # Older files hold 0:20 as 0.333 h, which is 1.2 s less.
        rounded = seconds.denominator > 1 and abs(seconds - minute) * 2000 <= self.unit_seconds
        return minute if rounded else round(seconds)

    def wall_text(self, seconds: int) -> str:
        """`8:25 +1d` or `Tue 8:25`, for seconds since the midnight before the start."""
        day, rest = divmod(seconds, DAY)
        return f"{self.day_text(day)} {shown_time(rest)}" if self.date_on(day) else shown_time(seconds)

    def day_text(self, day: int) -> str:
        """`Tue` in the first week, `Tue 10 Mar` outside it, and `+1d` without a start date."""
        if (date := self.date_on(day)) is None:
            return f"{day:+}d"
        weekday = WEEKDAYS[date.weekday()]
        brief = 0 <= day < len(WEEKDAYS) and not self.always_dated
        return weekday if brief else f"{weekday} {date_text(date, self.date)}"

    def date_on(self, day: int) -> datetime.date | None:
        """None without a start date, and outside the years that people and workbooks can write."""
        if self.date and (_FIRST_DATE - self.date).days <= day <= (_LAST_DATE - self.date).days:
            return self.date + datetime.timedelta(days=day)
        return None

    def datetime_at(self, time: Number) -> datetime.datetime | None:
        day, rest = divmod(self.wall_seconds(time), DAY)
        if (date := self.date_on(day)) is None:
            return None
        return datetime.datetime.combine(date, datetime.time()) + datetime.timedelta(seconds=rest)

    def stamp(self, time: Number) -> str:
        """A point in time for a file: `8:25`, `8:25 +1d` or `2026-03-03 8:25`, to the second."""
        day, rest = divmod(self.wall_seconds(time), DAY)
        date = self.date_on(day)
        return f"{date} {clock_text(rest)}" if date else clock_text(day * DAY + rest)

    def _odd_seconds(self, length: Number) -> int | None:
        """The whole seconds of a length that three decimals cannot give."""
        if self.unit is None or length <= 0 or round(length, 3) == length:
            return None
        seconds = round(length * self.unit_seconds)
        odd = seconds * 1000 % self.unit_seconds and abs(length - seconds / self.unit_seconds) < 7e-7
        return seconds if odd else None
