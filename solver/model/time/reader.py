"""The one reader of moments and of lengths, for arguments, files, flags and typed cells."""

import datetime
import math
from dataclasses import dataclass, replace
from fractions import Fraction

from solver.model.base.errors import InputError
from solver.model.base.limits import MAX_TIME
from solver.model.base.numbers import Number, format_number
from solver.model.base.phrases import quoted
from solver.model.time.amounts import Amount, amount, is_nothing, not_a_number, rounded
from solver.model.time.clock import SECONDS_PER_UNIT, Clock
from solver.model.time.dates import DateOrder
from solver.model.time.daytime import DAY, HOUR, clock_seconds, clock_text, display
from solver.model.time.remarks import DAYS_OF_WORK, ROUNDED, Remark, warn
from solver.model.time.written import WrittenTime, certain_time


@dataclass(frozen=True)
class TimeReader:
    """Gives numbers in the clock's unit. The other fields say how the source at hand is written."""

    clock: Clock
    remark: Remark = lambda sentence, item: None
    decimal: str | None = None  # the mark that decides what 1,234 means; a point unless given
    date_order: DateOrder | None = None  # without it, 3/4/2026 raises AmbiguousDate
    bare_times: bool = (
        False  # whether 11, 0830 and 10.30 are times of day, given a start and a unit below days
    )
    limit: int = MAX_TIME

    def length(self, text: str, place: str = "", unit: str | None = None) -> Number:
        """From `90`, `1:30`, `1h30` or `1.5 h`. A plain number is in `unit`, or else in the clock's."""
        found, clock = self._amount(text, place), self.clock
        length = self._held(self._in_unit(found, unit), text, place)
        # Only a plan that counts in days, and has no times of day, may take a day for whatever it likes.
        if length and (found.unit or unit) == "days" and (clock.unit != "days" or clock.start is not None):
            hours = format_number(round(length * clock.unit_seconds / HOUR, 3))
            self.remark(DAYS_OF_WORK, f"{quoted(text)} is {hours} h")
        return length

    def moment(
        self, text: str, place: str = "", follows: Number = 0, *, ends: bool = False, onward: bool = False
    ) -> Number:
        """The time since the start, negative if it is earlier.

        `9:00`, `9h` and `Tue 9:00` go by the clock, as `at` reads them. `90` and `90 min` count from the
        start, and so do `9:00` and `9h` in a shop whose day has no start.
        """
        written = self.written(text, place)
        if written is None or not (written.has_day or self.clock.start is not None):
            if self.clock.start is not None and amount(text) is None:
                raise InputError(f"{quoted(text)} is not a time such as 10:30.", place)
            return self.offset(text, place)
        return self._held(self.at(written, follows, ends=ends, onward=onward), text, place, moment=True)

    def offset(self, text: str, place: str = "", unit: str | None = None) -> Number:
        """A moment that is known to be written as a length since the start."""
        return self._held(self._in_unit(self._amount(text, place), unit), text, place, moment=True)

    def number(self, text: str, place: str = "") -> Number:
        """One that is no time, such as a weight."""
        if (found := self._amount(text, place)).kind != "number":
            raise not_a_number(text, place)
        return self._held(found.value, text, place)

    def written(self, value: object, place: str = "") -> WrittenTime | None:
        """What the value says of the clock and the calendar; None for a number or a length."""
        near = self.clock.date or datetime.date.today()
        bare = self.bare_times and self.clock.start is not None and self.clock.unit != "days"
        written = certain_time(value, place, self.remark, self.date_order, bare=bare, near=near)
        if written and written.has_day and self.clock.date is None:
            kind = "date" if written.date else "weekday"
            raise InputError(f"{quoted(str(value))} is a {kind}, but the shop has no start date.", place)
        return written

    def at(
        self, written: WrittenTime, follows: Number = 0, *, ends: bool = False, onward: bool = False
    ) -> Number:
        """As someone means it who knows which moment it `follows`: 1:15 after noon, or 1:00 after 20:00.

        A day alone is its beginning, unless it `ends` something. A weekday is the next such day where it
        ends something or time only goes `onward`, and otherwise the nearest.
        """
        clock = self.clock
        if ends and not written.has_time:
            written = replace(written, seconds=Fraction(DAY), has_time=True)
        earlier = clock.wall_seconds(follows)
        day = self._day(written, max(earlier // DAY, 0), ahead=ends or onward)
        if day == 0 and not written.has_time:
            return 0
        return clock.from_seconds(day * DAY + written.after(earlier - day * DAY).seconds - (clock.start or 0))

    def _day(self, written: WrittenTime, present: int, *, ahead: bool) -> int:
        """Both days count from the first."""
        if (first := self.clock.date) is None:
            return 0
        if written.weekday is None:
            return ((written.date or first) - first).days
        # In the first week, that is how its days are shown.
        earliest = present if ahead else 0 if present < 7 else present - 3
        return earliest + (written.weekday - first.weekday() - earliest) % 7

    def _amount(self, text: str, place: str) -> Amount:
        found = amount(text, self.decimal or ".")
        if found is None or found.day is not None:
            raise not_a_number(text, place)
        return found

    def _in_unit(self, found: Amount, unit: str | None) -> float:
        if found.kind != "number":
            return found.value / self.clock.unit_seconds
        if unit in (None, self.clock.unit):
            return found.value
        return found.value * SECONDS_PER_UNIT[unit or ""] / self.clock.unit_seconds

    def _held(self, value: float, text: str, place: str, *, moment: bool = False) -> Number:
        """The nearest that a shop can hold. Only a moment may be negative."""
        if abs(value) > self.limit:
            raise InputError(f"{text} is too large; the limit is {self.limit:,}.", place)
        number = rounded(value, self.clock, moment=moment)
        if number < 0 and not moment:
            raise InputError(f"{text} is negative.", place)
        # Whole seconds that three decimals cannot give are written out with six.
        noise = 1e-6 if round(number, 3) != number else 1e-9
        if not math.isclose(number, value, rel_tol=1e-12, abs_tol=noise):
            self.remark(ROUNDED, f"{text} to {format_number(number)}")
        return number


def given_moment(
    value: object, place: str, clock: Clock, follows: Number = 0, *, signed: bool = False
) -> Number:
    """A program's argument: a number, a time of day or a date. Its 1:15 is never the afternoon."""
    if type(value) is int and 0 <= value <= MAX_TIME:
        return value
    reader = TimeReader(clock, warn)
    if written := reader.written(value, place):
        if clock.start is None:
            raise InputError(f"{value} is a time of day, but the shop has no start time.", place)
        time = reader.at(replace(written, open_half=False), follows, onward=True)
        if time < 0 and not signed:
            raise InputError(f"{value} is before the day starts at {clock.moment(0)}.", place)
        value = time
    return clock.number(clock.grains(value, place, signed=signed))


def given_span(span: datetime.timedelta, clock: Clock, *, is_work: bool) -> Number:
    """A program's `timedelta`, in the clock's unit."""
    seconds = Fraction(span // datetime.timedelta(microseconds=1), 10**6)
    if is_work and seconds >= DAY and (clock.unit != "days" or clock.start is not None):
        warn(DAYS_OF_WORK, "a timedelta of a day or more")
    # Zero would mean no operation, so let the shop refuse what is too short to hold.
    return clock.from_seconds(seconds) or float(seconds / clock.unit_seconds)


def typed_number(text: str, place: str, limit: int = MAX_TIME) -> Number | None:
    """A typed weight or count; None for a blank."""
    reader = TimeReader(Clock(), decimal=display.decimal_in(text), limit=limit)
    return None if is_nothing(text.strip()) else reader.number(text.strip(), place)


def time_of_day(value: object, place: str, opens: str | None = None) -> str:
    """An edge of the opening hours. A closing time of 5 is in the afternoon, where it `opens` at 8."""
    written = certain_time(value, place, warn, bare=True)
    if written is None or written.has_day or not 0 <= written.seconds < 2 * DAY:
        raise InputError(f"{value!r:.40} is not a time of day such as 8:00.", place)
    meant = written.after(clock_seconds(opens or "") or 0)
    seconds = int(meant.seconds if meant.seconds < DAY else written.seconds)
    return "24:00" if seconds == DAY else clock_text(seconds)
