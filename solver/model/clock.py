"""A shop's time unit and start of day: turns its numbers into clock times and back."""

import datetime
import re
from dataclasses import dataclass
from fractions import Fraction

from solver.model.errors import InputError
from solver.model.numbers import Number, format_number, plain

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


@dataclass(frozen=True)
class Clock:
    """`start` is the time of day at time zero, in seconds after midnight."""

    unit: str | None = None
    start: int | None = None

    @staticmethod
    def checked(unit: object, start: object) -> "Clock":
        if unit is not None and (not isinstance(unit, str) or unit not in SECONDS_PER_UNIT):
            raise InputError(f"Time unit: {unit!r} is not one of {', '.join(SECONDS_PER_UNIT)}.")
        if start is None:
            return Clock(unit)
        text = start.strftime("%H:%M:%S") if isinstance(start, datetime.time) else start
        seconds = clock_seconds(text) if isinstance(text, str) else None
        if seconds is None or not 0 <= seconds < _DAY:
            raise InputError(f"Start time: {start!r} is not a time of day such as 8:00.")
        return Clock(unit or "minutes", int(seconds))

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
