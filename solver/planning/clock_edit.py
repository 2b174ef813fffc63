"""Edits that involve the clock: another unit or start, and times as they are typed."""

import datetime
from collections.abc import Collection, Sequence
from dataclasses import replace
from fractions import Fraction

from solver.model.base.errors import InputError
from solver.model.base.numbers import Number, count_of
from solver.model.rules.rows import Holds
from solver.model.shop.edits import ShopEdit
from solver.model.shop.instance import Instance
from solver.model.time.amounts import amount, is_nothing
from solver.model.time.clock import Clock
from solver.model.time.dates import DateOrder, date_text
from solver.model.time.daytime import DAY, HOUR, USUAL_START, display, shown_time
from solver.model.time.reader import TimeReader
from solver.model.time.written import WrittenTime, date_order, written_time
from solver.planning.columns import JobField

_DAWN, _EVENING = 5 * HOUR, 18 * HOUR


class ClockEdit(ShopEdit):
    """Whatever happens to the unit or the start, a time of day stays what it is."""

    def __init__(self, shop: Instance) -> None:
        super().__init__(shop)
        self._note = ""
        self._remarks: dict[str, str] = {}  # the first of each kind that the reader made
        self.date_order: DateOrder | None = None
        # By job: the seconds by which it arrives before the start. A shop can only release it at the start.
        self.early: dict[int, Fraction] = {}
        self._bare_times = True

    @property
    def note(self) -> str:
        """What the user should be told: every remark on what was typed, and the last side effect."""
        remarks = (remark for remark in self._remarks.values() if remark not in self._note)
        return " ".join((*remarks, self._note)).strip()

    @note.setter
    def note(self, text: str) -> None:
        self._note = text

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
            if convert:
                kept = new.from_seconds(old.to_seconds(time))
                if new.to_seconds(kept) == old.to_seconds(time):
                    return kept
            elif new.nearest(time) == time:
                return time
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
        times = (time for field in Instance.fields() for time in field.times_in(self.values[field.name]))
        return bool(self.early) or any(holds is Holds.MOMENT and time for holds, time in times)

    def expect(self, cells: Collection[str]) -> None:
        """Let moments that are pasted together explain each other: beside 45, 15 is no time of day."""
        order, doubtful = date_order(cells, self.clock.date or datetime.date.today())
        self.date_order = order if order and not doubtful else self.date_order
        numbers = (cell for cell in cells if (found := amount(cell)) and found.kind == "number")
        self._bare_times = all(written_time(cell, bare=True) for cell in numbers)

    def length(self, text: str, place: str) -> Number | None:
        """A typed length of time. `1:30` or `20 min` gives a shop with no unit that of minutes."""
        if is_nothing(text := text.strip()):
            return None
        if self.clock.unit is None and (found := amount(text)) and found.kind != "number":
            self.clock = Clock("minutes")
        return self._reader(text).length(text, place)

    def moment(
        self, text: str, place: str, *, follows: Number | None = None, ends: bool = True, onward: bool = False
    ) -> Number | None:
        """A typed point in time, for which the day gets a start, or an earlier one, if need be.

        One that `follows` another, as a due time does its release, may lie before the start. The keywords
        are those of `TimeReader.at`. Raises AmbiguousDate until `date_order` is set.
        """
        if is_nothing(text := text.strip()):
            return None
        before, is_arrival = self.clock, follows is None
        ends = ends and not is_arrival
        if written := self._written(text, place):
            self._give_start(written, opens=is_arrival)
        reader = self._reader(text)
        time = reader.moment(text, place, follows or 0, ends=ends, onward=onward)
        if time < 0 and is_arrival:
            if written is None:
                raise InputError(f"{text} is negative.", place)
            time = self._start_before(time, place, same_hour=not written.has_time)
        clock, note = self.clock, ""
        if (clock.start, clock.date) != (before.start, before.date):
            day = f" on {date_text(clock.date)}" if clock.date else ""
            note = (
                f"The day now starts at {shown_time(clock.start or 0)}{day}. You can change that under Day."
            )
        elif written is None:
            if time and clock.start is not None:
                note = f"{place}: {clock.span(time)} into the day is {clock.moment(time)}."
        elif written.date or ":" not in text or not 0 <= clock.wall_seconds(time) - written.seconds < 1:
            if (read_as := clock.edge(time, ends=ends)) != text:
                note = f"{place}: {text} was read as {read_as}."
            if written_time(text) is None and amount(text):
                note += f" For {clock.symbol} since the start, type +{text}."
        self._note = note or self._note
        return time

    def _reader(self, text: str) -> TimeReader:
        def remark(sentence: str, item: str) -> None:
            self._remarks.setdefault(sentence, sentence.format(item))

        # The user's answer is only for the dates that leave a doubt.
        written = self.date_order and written_time(text, near=self.clock.date or datetime.date.today())
        order = self.date_order if written and written.swapped else None
        return TimeReader(self.clock, remark, display.decimal_in(text), order, self._bare_times)

    def _written(self, text: str, place: str) -> WrittenTime | None:
        """What the text says of the clock and the calendar, though the shop may have neither yet."""
        clock, unclocked = self.clock, self.clock.start is None
        dated = replace(clock, date=clock.date or datetime.date.today())
        written = replace(self._reader(text), clock=dated).written(text, place)
        if written and unclocked and (found := amount(text)) and found.kind == "span":
            # 2h is two hours, but 9h is a time of day that gives the day its start.
            return None if written.seconds < _DAWN or clock.unit in ("hours", "days") else written
        return written

    def _give_start(self, written: WrittenTime, *, opens: bool) -> None:
        if self.clock.start is None:
            hour = int(written.seconds) % DAY // HOUR * HOUR if written.has_time else USUAL_START
            self.start_day_at(hour if hour < USUAL_START or (opens and hour >= _EVENING) else USUAL_START)
        if self.clock.date is None and written.has_day:
            today = datetime.date.today()
            self.start_on(written.date if opens and written.date else min(written.date or today, today))

    def _start_before(self, moment: Number, place: str, *, same_hour: bool) -> Number:
        """Start on the moment's day, at its hour if that is earlier. Returns the moment's new number."""
        old, start = self.clock, self.clock.start or 0
        day, rest = divmod(old.wall_seconds(moment), DAY)
        if day and old.date_on(day) is None:
            raise InputError(f"{old.moment(moment)} is before the first day.", place)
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
            _seconds_of(old, time) - self.early.get(job, 0) - (seconds if stated else 0)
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
