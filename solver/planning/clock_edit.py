"""Edits that involve the clock: another unit or start, and times as they are typed."""

import datetime
from collections.abc import Collection, Sequence
from dataclasses import replace
from fractions import Fraction

from solver.model.base.errors import InputError
from solver.model.base.numbers import Number, count_of
from solver.model.base.phrases import quoted
from solver.model.rules.rows import Holds
from solver.model.shop.edits import ShopEdit
from solver.model.shop.instance import Instance
from solver.model.time.amounts import amount, checked_number, is_text
from solver.model.time.clock import Clock
from solver.model.time.dates import DateOrder, date_text
from solver.model.time.daytime import DAY, HOUR, USUAL_START, shown_time
from solver.model.time.written import AmbiguousDate, WrittenTime, date_order, written_time
from solver.planning.columns import JobField

_DAWN, _EVENING = 5 * HOUR, 18 * HOUR


class ClockEdit(ShopEdit):
    """Whatever happens to the unit or the start, a time of day stays what it is."""

    def __init__(self, shop: Instance) -> None:
        super().__init__(shop)
        self.note = ""  # a side effect that the user should be told of
        self.date_order: DateOrder | None = None
        # By job: the seconds by which it arrives before the start. A shop can only release it at the start.
        self.early: dict[int, Fraction] = {}
        self._bare = True

    def rearrange(self, axis: Holds, sources: Sequence[int]) -> None:
        super().rearrange(axis, sources)
        if axis is Holds.JOB:
            self.early = {job: self.early[old] for job, old in enumerate(sources) if old in self.early}

    def set_unit(self, unit: str | None, *, convert: bool = False) -> None:
        """With `convert` 90 minutes become 1.5 hours, and without it 90 hours."""
        old = self.clock
        if unit is None and old.start is not None:
            raise InputError("Times of day need a unit. Switch off the start of the day first.")
        new = self.clock = replace(old, unit=unit)

        def converted(holds: Holds, time: Number) -> Number:
            if holds is Holds.MOMENT and old.start is not None:
                return new.from_seconds(_seconds_of(old, time))
            if convert and new.to_seconds(kept := new.from_seconds(old.to_seconds(time))) == old.to_seconds(
                time
            ):
                return kept
            if not convert and (kept := new.nearest(time)) == time:
                return kept
            raise InputError(f"{old.span(time)} cannot be held exactly in {unit or 'plain numbers'}.")

        self.convert_times(converted)

    def start_day_at(self, start: int | None) -> None:
        """`start` is in seconds after midnight. None ends the use of clock times and dates."""
        old = self.clock
        if start is None:
            self.clock, self.early = Clock(old.unit), {}
        else:
            self._move_start(replace(old, unit=old.unit or "minutes", start=start), start - (old.start or 0))

    def start_on(self, date: datetime.date | None, *, keep_dates: bool = False) -> None:
        """Without `keep_dates`, the whole plan moves to the new date."""
        if date and self.clock.start is None:
            self.start_day_at(USUAL_START)
        old = self.clock
        days = (date - old.date).days if keep_dates and date and old.date else 0
        self._move_start(replace(old, date=date), days * DAY)

    def has_moments(self) -> bool:
        """Whether anything is tied to a point in time, other than the start."""
        found = []

        def note(holds: Holds, time: Number) -> Number:
            found.append(holds is Holds.MOMENT and time != 0)
            return time

        self.convert_times(note)
        return any(found) or bool(self.early)

    def expect(self, cells: Collection[str]) -> None:
        """Let moments that are pasted together explain each other: beside 45, 15 is no time of day."""
        order, doubtful = date_order(cells, self.clock.date or datetime.date.today())
        self.date_order = order if order and not doubtful else self.date_order
        numbers = (cell for cell in cells if (found := amount(cell)) and found.kind == "number")
        self._bare = all(written_time(cell, bare=True) for cell in numbers)

    def length(self, text: str, place: str) -> Number | None:
        """A typed length of time. `1:30` or `20 min` gives a shop with no unit that of minutes."""
        if self.clock.unit is None and (found := amount(text.strip())) and found.kind != "number":
            self.clock = Clock("minutes")
        return checked_number(text, place, self.clock)

    def moment(
        self, text: str, place: str, *, follows: Number | None = None, ends: bool = True, onward: bool = False
    ) -> Number | None:
        """A typed point in time, for which the day gets a start, or an earlier one, if need be.

        One that `follows` another, as a due time does its release, is read in the light of that. It may
        lie before the start, and if it `ends` something, a day alone is that day's end. A weekday is then
        the next such day, as it is for a time that only goes `onward`.

        Raises AmbiguousDate until `date_order` is set.
        """
        written = self._written(text, place)
        if written is None:
            if self.clock.start is not None and is_text(text.strip()):
                raise InputError(f"{place}: {quoted(text.strip())} is not a time such as 10:30.")
            value = checked_number(text, place, self.clock, signed=follows is not None)
            if value and self.clock.start is not None:
                self.note = f"{place}: {self.clock.span(value)} into the day is {self.clock.moment(value)}."
            return value
        before = self.clock
        self._give_start(written, opens=follows is None)
        if follows is not None and ends and not written.has_time:
            written = replace(written, seconds=Fraction(DAY), has_time=True)
        meant = self.clock.in_context(
            self._in_its_week(written, follows or 0, ahead=ends or onward), follows or 0
        )
        value = self.clock.since_start(meant) or 0
        if value < 0 and follows is None:
            value = self._start_before(value, place, same_hour=not meant.has_time)
        read_as = self.clock.edge(value, ends=ends and follows is not None)
        if (self.clock.start, self.clock.date) != (before.start, before.date):
            day = f" on {date_text(self.clock.date)}" if self.clock.date else ""
            start = shown_time(self.clock.start or 0)
            self.note = f"The day now starts at {start}{day}. You can change that under Day."
        elif ":" not in text and written_time(text) is None and amount(text.strip()):
            since = f"For {self.clock.symbol} since the start, type +{text.strip()}."
            self.note = f"{place}: {text.strip()} was read as {read_as}. {since}"
        elif meant != written or written.date or ":" not in text:
            self.note = f"{place}: {text.strip()} was read as {read_as}."
        return value

    def _in_its_week(self, written: WrittenTime, follows: Number, *, ahead: bool) -> WrittenTime:
        """A weekday that lies `ahead` is the next such day, and any other the nearest."""
        clock, day = self.clock, self.clock.wall_seconds(follows) // DAY
        if written.weekday is None or (date := clock.date_on(day)) is None or (day < 7 and not ahead):
            return written
        back = 0 if ahead else 3
        day += (written.weekday - date.weekday() + back) % 7 - back
        return replace(written, date=clock.date_on(day), weekday=None) if day >= 7 else written

    def _written(self, text: str, place: str) -> WrittenTime | None:
        clock = self.clock
        bare = self._bare and clock.start is not None and clock.unit != "days"
        near = clock.date or datetime.date.today()
        written = written_time(text, bare=bare, near=near)
        if written and written.date and written.swapped:
            if self.date_order is None:
                raise AmbiguousDate(place, text.strip(), written.date, written.swapped)
            return written_time(text, self.date_order, near=near)
        if written and clock.start is None and (found := amount(text.strip())) and found.kind == "span":
            # Where nothing goes by the clock yet, 2h is two hours.
            return None if written.seconds < _DAWN or clock.unit in ("hours", "days") else written
        return written

    def _give_start(self, written: WrittenTime, *, opens: bool) -> None:
        if self.clock.start is None:
            hour = int(written.seconds) % DAY // HOUR * HOUR if written.has_time else USUAL_START
            self.start_day_at(hour if hour < USUAL_START or (opens and hour >= _EVENING) else USUAL_START)
        if self.clock.date is None and (written.date or written.weekday is not None):
            today = datetime.date.today()
            self.start_on(written.date if opens and written.date else min(written.date or today, today))

    def _start_before(self, moment: Number, place: str, *, same_hour: bool) -> Number:
        """Start on the moment's day, at its hour if that is earlier. Returns the moment's new number."""
        old, start = self.clock, self.clock.start or 0
        day, rest = divmod(old.wall_seconds(moment), DAY)
        if day and old.date_on(day) is None:
            raise InputError(f"{place}: {old.moment(moment)} is before the first day.")
        hour = start if same_hour or rest >= start else rest // HOUR * HOUR
        self._move_start(
            replace(old, start=hour, date=old.date_on(day) or old.date), day * DAY + hour - start
        )
        return self.clock.from_seconds(max(rest - hour, 0))

    def _move_start(self, new: Clock, seconds: int) -> None:
        old, self.clock = self.clock, new
        if old.start is None or not seconds:
            return
        pin = min(self.values["pins"], key=lambda pin: pin[3], default=None)
        if pin and _seconds_of(old, pin[3]) < seconds:
            what = f"{self.job_names[pin[0]]} at {self.center_names[pin[1]]}"
            raise InputError(f"The day cannot start after {old.moment(pin[3])}, when {what} begins.")
        releases = self.values[JobField.RELEASE]
        # Where no job has a release time, all are simply there when the day starts.
        stated = any(releases) or bool(self.early)
        arrivals = [
            _seconds_of(old, time) - self.early.get(job, 0) - seconds * stated
            for job, time in enumerate(releases)
        ]
        self.convert_times(
            lambda holds, time: (
                new.from_seconds(_seconds_of(old, time) - seconds) if holds is Holds.MOMENT else time
            )
        )
        self.values[JobField.RELEASE] = [new.from_seconds(time) if time > 0 else 0 for time in arrivals]
        self.early = {job: -time for job, time in enumerate(arrivals) if stated and time <= 0}
        if count := sum(map(bool, self.early.values())):
            jobs, start = count_of(count, "job"), new.moment(0)
            self.note = f"{jobs} would arrive before {start}: plans and saved files have them arrive then."


def _seconds_of(clock: Clock, moment: Number) -> Fraction:
    """Since the start: as it is shown, where only the rounding to three decimals made it differ from that."""
    exact, shown = clock.to_seconds(moment), clock.wall_seconds(moment) - (clock.start or 0)
    return Fraction(shown) if abs(exact - shown) * 2000 <= clock.unit_seconds else exact
