"""A shop's time unit and start of day: turns its numbers into clock times and back."""

import datetime
import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from solver.model.errors import InputError
from solver.model.limits import MAX_TIME
from solver.model.numbers import Number, format_number, plain, thousandths

SECONDS_PER_UNIT = {"seconds": 1, "minutes": 60, "hours": 3600, "days": 86400}
_SYMBOLS = {"seconds": "s", "minutes": "min", "hours": "h", "days": "d"}
_DAY = 86400
_CLOCK_TEXT = re.compile(
    r"(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,3})?))?\s*(?:([ap])\.?m\.?)?\s*(?:([+-]\d{1,9})\s*d)?",
    re.IGNORECASE | re.ASCII,
)


def clock_seconds(text: str) -> Fraction | None:
    """The seconds that `8:20`, `8:20:30`, `1:05 pm` or `8:20 +1d` stand for; None for other text."""
    match = _CLOCK_TEXT.fullmatch(text.strip())
    if match is None:
        return None
    hours, minutes, seconds, half_day, days = match.groups()
    hour = int(hours)
    if half_day:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if half_day.lower() == "p" else 0)
    return int(days or 0) * _DAY + hour * 3600 + int(minutes) * 60 + Fraction(seconds or 0)


def clock_text(seconds: int) -> str:
    """`8:20`, with seconds where there are any, and `+1d` past midnight."""
    days, rest = divmod(seconds, _DAY)
    text = f"{rest // 3600}:{rest // 60 % 60:02}"
    if rest % 60:
        text += f":{rest % 60:02}"
    return f"{text} {days:+}d" if days else text


def _dated(value: object) -> datetime.datetime | None:
    if isinstance(value, datetime.datetime):
        return value.replace(tzinfo=None)
    if isinstance(value, datetime.date):
        return datetime.datetime.combine(value, datetime.time())
    match = (
        re.fullmatch(r"(\d{4}-\d\d-\d\d)(?:[ T]+(.+))?", value.strip()) if isinstance(value, str) else None
    )
    if match is None or (seconds := clock_seconds(match[2] or "0:00")) is None:
        return None
    try:
        return datetime.datetime.fromisoformat(match[1]) + datetime.timedelta(seconds=int(seconds))
    except (ValueError, OverflowError):
        return None


def _date(value: object) -> datetime.date:
    if (dated := _dated(value)) is None:
        raise InputError(f"Start date: {value!r} is not a date such as 2026-03-02.")
    return dated.date()


@dataclass(frozen=True)
class Clock:
    """`start` is the time of day at time zero, in seconds after midnight."""

    unit: str | None = None
    start: int | None = None
    date: datetime.date | None = None  # of time zero

    @staticmethod
    def checked(unit: object, start: object, date: object = None) -> "Clock":
        if unit is not None and (not isinstance(unit, str) or unit not in SECONDS_PER_UNIT):
            raise InputError(f"Time unit: {unit!r} is not one of {', '.join(SECONDS_PER_UNIT)}.")
        if start is None:
            return Clock(unit) if date is None else Clock(unit or "minutes", 0, _date(date))
        text = start.strftime("%H:%M:%S") if isinstance(start, datetime.time) else start
        seconds = clock_seconds(text) if isinstance(text, str) else None
        if seconds is None or not 0 <= seconds < _DAY:
            raise InputError(f"Start time: {start!r} is not a time of day such as 8:00.")
        return Clock(unit or "minutes", int(seconds), None if date is None else _date(date))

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

    def moment_of(self, value: object, place: str) -> Number | None:
        """What a time of day or a date stands for, negative if before the start; None for anything else."""
        if (dated := _dated(value)) is not None:
            if self.date is None:
                raise InputError(f"{place}: {value} is a date, but the shop has no start date.")
            since = dated - datetime.datetime.combine(self.date, datetime.time())
            return plain(Fraction(round(since.total_seconds()) - (self.start or 0), self.unit_seconds))
        value = value.strftime("%H:%M:%S") if isinstance(value, datetime.time) else value
        parsed = self.parse_moment(value) if isinstance(value, str) else None
        if parsed is not None and self.start is None:
            raise InputError(f"{place}: {value} is a time of day, but the shop has no start time.")
        return parsed

    @property
    def symbol(self) -> str:
        return _SYMBOLS.get(self.unit or "", "")

    @property
    def unit_seconds(self) -> int:
        """Where no unit is set, clock text is read as minutes."""
        return SECONDS_PER_UNIT[self.unit or "minutes"]

    def span(self, length: Number) -> str:
        """A length of time: `25 min`."""
        return f"{format_number(length)} {self.symbol}".rstrip()

    def moment(self, time: Number) -> str:
        """A point in time: `8:25` where the day has a start, else the number."""
        if self.start is None:
            return format_number(time)
        seconds = time * self.unit_seconds
        # A thousandth of an hour is 3.6 s: 0.333 h is what 0:20 was stored as, and must read as that.
        nearest_minute = round((self.start + seconds) / 60) * 60
        if abs(self.start + seconds - nearest_minute) <= self.unit_seconds / 2000:
            return clock_text(nearest_minute)
        return clock_text(self.start + round(seconds))

    def parse_span(self, text: str) -> Number | None:
        """`1:30` in the shop's unit, to three decimals; None where the text is no clock text."""
        return self._after(text, 0)

    def parse_moment(self, text: str) -> Number | None:
        """`8:20` as time since the start of the day, negative if it is earlier."""
        return self._after(text, self.start or 0)

    def _after(self, text: str, origin: int) -> Number | None:
        seconds = clock_seconds(text)
        return None if seconds is None else plain(round((seconds - origin) / self.unit_seconds, 3))
