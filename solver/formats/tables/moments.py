"""A table's releases and dues, from numbers, times of day and dates, and the start that they count from."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain

from solver.formats.files.notes import Notes, Remedy
from solver.formats.tables.quantities import CellColumn, Quantities
from solver.model.base.errors import InputError
from solver.model.base.numbers import Number
from solver.model.base.phrases import quoted
from solver.model.time.amounts import Numeric, amount, is_nothing
from solver.model.time.clock import Clock
from solver.model.time.dates import DATE_ORDERS, DateOrder, date_text
from solver.model.time.daytime import DAY, EARLIEST_ARRIVAL, HOUR, USUAL_START, clock_text
from solver.model.time.reader import TimeReader
from solver.model.time.written import WrittenTime, certain_time, date_order, in_sequence, written_time

_A_MONDAY = datetime.date.min
_AS_A_CLOCK_SHOWS = re.compile(r"\d\d?[.,]\d0|0\d{3}|\d\d?h")

Times = list[WrittenTime | None]  # None for a blank, a number or a length
Numbers = list[Number | None]


def says_when(cell: str) -> bool:
    """Whether it can only be a time of day or a day. `9h` may be a length, and `11` a number."""
    if cell.isdigit() or written_time(cell, near=datetime.date.today()) is None:
        return False
    return (found := amount(cell)) is None or found.kind == "clock"


def serial_day(cell: str) -> WrittenTime | None:
    """A date that has lost its format in a spreadsheet, which counts the days from the end of 1899."""
    if not re.fullmatch(r"[3-6]\d{4}", cell, re.ASCII):
        return None
    date = datetime.date(1899, 12, 30) + datetime.timedelta(days=int(cell))
    return WrittenTime(Fraction(0), date, has_time=False)


def settled_date_order(
    cells: Sequence[str], near: datetime.date | None, chosen: DateOrder | None, notes: Notes
) -> DateOrder | None:
    """Whether the day or the month comes first. None where no cell hangs on it, and the user has not said."""
    order, doubtful = date_order(cells, near)
    if chosen is None and doubtful:
        other = next(each for each in DATE_ORDERS if each != order)
        times = (written_time(doubtful, each, near=near) for each in (order, other))
        read, unread = (date_text(time.date) if time and time.date else "no date" for time in times)
        sentence = f"{quoted(doubtful)} was read as {read}, though it could be {unread}."
        notes.doubt(sentence, remedy=Remedy("date_order", other))
    return chosen or order


class Moments:
    """Reads them once, and leaves the clock and the order of dates in `quantities`."""

    def __init__(self, quantities: Quantities, times_of_day: bool | None, *, literal: bool) -> None:
        """`literal` says that each cell means just what it says: nothing is taken for pm or the next day."""
        self._quantities, self._notes = quantities, quantities.notes
        self._times_of_day, self._literal = times_of_day, literal
        self._stated = quantities.clock  # before the releases and dues have had their say
        self._near = self._stated.date or datetime.date.today()

    def read(self, releases: CellColumn, dues: CellColumn, dates: CellColumn) -> tuple[Numbers, Numbers]:
        clocked = list(filter(says_when, chain(releases.cells, dues.cells)))
        self._settle_dates([*clocked, *filter(says_when, dates.cells)])
        days = self._days(dates)
        early, late = (self._written(column, beside_clocks=bool(clocked)) for column in (releases, dues))
        if not any(releases.cells):
            early = [day and replace(day, has_time=False) for day in days]
        early = _on_days(early, days)
        if len(set(days)) > 1:
            # Only a shift that stands under one date may pass midnight.
            early = [time and replace(time, open_day=False) for time in early]
        early = self._in_order(early, releases)
        late = _on_days(late, [own or day for own, day in zip(early, days, strict=True)])
        late = self._after_releases(late, early, dues)
        if self._are_lengths(early, late):
            return self._quantities.moments(releases), self._quantities.moments(dues, signed=True)
        if not self._literal and any(time and not time.has_time for time in late):
            self._notes.add(f"In {dues.title}, a day with no time was read as the end of that day.")
        clock = self._settle_clock(early, late)
        since = self._since_start(releases, early, clock), self._since_start(dues, late, clock, due=True)
        for index, (written, release, due) in enumerate(zip(late, *since, strict=True)):
            if written is None or due is None or due >= (release or 0):
                continue
            if not self._literal:
                self._notes.doubt("Due before its release: {}.", dues.place(index))
            elif replace(written, open_half=False).after(clock.start or 0).seconds != written.seconds:
                sentence = "Read as due before the start: {}. For the night after it, add +1d."
                self._notes.doubt(sentence, quoted(dues.cells[index]))
        return since

    def _settle_dates(self, cells: list[str]) -> None:
        """Which year is meant where none is written, and whether the day or the month comes first."""
        whole = (time.date for cell in cells if (time := written_time(cell)) and time.date)
        if known := self._stated.date or next(whole, None):
            self._near = known
        elif not all(map(written_time, cells)):
            remedy = Remedy("start_date", self._near.isoformat())
            self._notes.add("The dates have no year, so the nearest to today was taken.", remedy=remedy)
        chosen = self._quantities.date_order
        self._quantities.date_order = settled_date_order(cells, self._near, chosen, self._notes)

    def _parsed(self, cell: str, *, bare: bool = True) -> WrittenTime | None:
        if isinstance(cell, Numeric) and re.fullmatch(r"\d+\.\d", cell):
            cell += "0"  # a workbook keeps 10.30 as 10.3
        order = self._quantities.date_order
        return certain_time(cell, "", self._notes.add, order, bare=bare, near=self._near)

    def _days(self, dates: CellColumn) -> Times:
        """A blank stands for the day above it, as under a merged cell."""

        def day(cell: str) -> WrittenTime:
            written = serial_day(cell) or self._parsed(cell, bare=False)
            if not (written and written.has_day):
                raise InputError(f"{quoted(cell)} is not a date.")
            return written

        days = dates.each(day)
        for row in range(1, len(days)):
            days[row] = days[row] or days[row - 1]
        return days

    def _written(self, column: CellColumn, *, beside_clocks: bool) -> Times:
        if column.in_minutes:
            return [None] * len(column.cells)
        times = dict(zip(column.cells, column.each(self._parsed), strict=True))
        sure = {cell: time for cell, time in times.items() if time and says_when(cell)}
        twofold = {cell: time for cell, time in times.items() if not (cell in sure or is_nothing(cell))}
        serials = [cell for cell in twofold if serial_day(re.split("[.,]", cell)[0])]
        # The decimals of a date that has lost its format are its time of day.
        stamps = len(serials) == len(twofold) and not all(map(str.isdigit, serials))
        if self._stated.date or beside_clocks or stamps or any(t and t.date for t in sure.values()):
            for cell in serials:
                self._notes.doubt(
                    f"In {column.title}, these were read as time since the start: {{}}. "
                    "If they are dates, format them so in the spreadsheet.",
                    cell,
                )
        daytime = self._times_of_day
        if daytime is None and not self._literal and any(twofold.values()):
            daytime = self._are_times_of_day(column.title, twofold, list(sure.values()), beside_clocks)
        return [(times if daytime else sure).get(cell) for cell in column.cells]

    def _are_times_of_day(
        self, title: str, twofold: dict[str, WrittenTime | None], sure: list[WrittenTime], beside_clocks: bool
    ) -> bool:
        """For cells such as `11`, `0830`, `10.30` and `9h`, judged by the rest of their column."""
        times = [time for time in twofold.values() if time]
        if sure:
            daytime = any(time.seconds >= EARLIEST_ARRIVAL or time.has_day for time in sure)
            plausible = daytime and not all(cell.endswith("h") for cell in twofold)
        else:
            after_dawn = sum(EARLIEST_ARRIVAL < time.seconds < DAY for time in times)
            by_day = 2 * after_dawn > len(times) == len(twofold)
            clock_like = by_day and any(map(_AS_A_CLOCK_SHOWS.fullmatch, twofold))
            # Where lengths have decimals too, 8.50 is as likely to be eight and a half.
            decimals = self._stated.unit in ("hours", "days") or self._quantities.has_decimals
            daytime = clock_like and not (decimals and "." in "".join(twofold))
            round_times = min(map(len, twofold)) > 2 and all(time.seconds % 300 == 0 for time in times)
            plausible = clock_like or (by_day and (beside_clocks or (round_times and len(twofold) > 1)))
        if plausible:
            example = quoted(next(cell for cell, time in twofold.items() if time))
            how = "a time of day" if daytime else "time since the start, not as a time of day"
            remedy = Remedy("times_of_day", not daytime)
            self._notes.doubt(f"In {title}, {example} was read as {how}.", remedy=remedy)
        return daytime

    def _in_order(self, times: Times, releases: CellColumn) -> Times:
        """Over noon and over midnight."""
        start = self._stated.start
        if self._times_of_day is False or (self._literal and start is None):
            return times
        if start is None:
            meant = in_sequence(times)
        else:
            first = self._stated.date
            if self._literal:
                # No export has a release before the start, so that night's is still the next day.
                times = [time and replace(time, open_half=False) for time in times]
            meant = [t.after(start) if t and t.date in (None, first) and t.has_time else t for t in times]
        earliest = min((int(time.seconds) for time in times if time), default=0)
        remedy = Remedy("start_time", clock_text(earliest)) if start is None else None
        return self._noted(times, meant, releases, remedy)

    def _after_releases(self, times: Times, releases: Times, dues: CellColumn) -> Times:
        start = self._stated.start
        if self._literal or self._times_of_day is False:
            return times
        if start is None and self._times_of_day and not any(releases):
            start = USUAL_START
        elif start is None:
            start = min((int(time.seconds) for time in releases if time and not time.has_day), default=None)
        meant: Times = []
        for due, release in zip(times, releases, strict=True):
            same_day = due and release and (due.date, due.weekday) == (release.date, release.weekday)
            earlier = release.seconds if release and same_day else None if due and due.has_day else start
            meant.append(due.after(earlier) if due and due.has_time and earlier is not None else due)
        return self._noted(times, meant, dues)

    def _noted(self, written: Times, meant: Times, column: CellColumn, remedy: Remedy | None = None) -> Times:
        for cell, before, after in zip(column.cells, written, meant, strict=True):
            if before and after and before.seconds != after.seconds:
                self._notes.doubt(
                    f"In {column.title}, times were taken to be in the afternoon or the next day: {{}}.",
                    f"{cell} as {clock_text(int(after.seconds))}",
                    remedy,
                )
        return meant

    def _are_lengths(self, releases: Times, dues: Times) -> bool:
        """Whether clock text is hours and minutes since the start, as `0:10` usually is."""
        times = list(filter(None, releases)) or list(filter(None, dues))
        dated = any(time and time.has_day for time in chain(releases, dues))
        if not times or dated or self._times_of_day is not None:
            return not dated and not (times and self._times_of_day)
        if self._stated.start is not None or min(time.seconds for time in times) >= EARLIEST_ARRIVAL:
            return False
        self._notes.add(
            "Release and due times were read as hours and minutes since the start, not as times of day.",
            remedy=Remedy("times_of_day", True),
            doubt=max(time.seconds for time in times) >= 3 * EARLIEST_ARRIVAL,
        )
        return True

    def _settle_clock(self, releases: Times, dues: Times) -> Clock:
        """Gives the table its clock, and returns it. Weekdays alone count from a stand-in for the date."""
        dates = [[time.date for time in times if time and time.date] for times in (releases, dues)]
        weekdays = [[t.weekday for t in times if t and t.weekday is not None] for times in (releases, dues)]
        start, date = self._stated.start, self._stated.date or min(dates[0] or dates[1], default=None)
        first_day = date or _A_MONDAY + datetime.timedelta(days=min(weekdays[0] or weekdays[1], default=0))
        midnight = Clock("seconds", 0, first_day)
        if start is None and any(releases):
            start = int(min(self._at(time, midnight, due=False) for time in releases if time)) % DAY
            self._notes.add(f"The day starts at {clock_text(start)}, with the first arrival.")
        elif start is None:
            earliest = int(min(self._at(time, midnight, due=True) for time in dues if time))
            start = max(0, min(USUAL_START, earliest // HOUR * HOUR - HOUR))
            self._notes.doubt(
                f"Due times are times of day, but no start time is given: {clock_text(start)} was assumed.",
                remedy=Remedy("start_time", "7:30"),
            )
        if date and not (self._stated.date or dates[0]):
            self._notes.doubt(
                f"No start date is given, so that of the first due time was assumed: {date_text(date)}.",
                remedy=Remedy("start_date", date.isoformat()),
            )
        self._quantities.clock = Clock(self._stated.unit or "minutes", start, date)
        return replace(self._quantities.clock, date=first_day)

    def _at(self, time: WrittenTime, clock: Clock, *, due: bool) -> Number:
        """Noon and midnight are settled by now. A release on a day alone is at the stated start."""
        if not (time.has_time or due):
            time = replace(time, seconds=Fraction(self._stated.start or 0), has_time=True)
        return TimeReader(clock).at(replace(time, open_half=False, open_day=False), ends=due, onward=True)

    def _since_start(self, column: CellColumn, times: Times, clock: Clock, *, due: bool = False) -> Numbers:
        moments = self._quantities.moments(column.without(times), signed=due)
        for index, (time, cell) in enumerate(zip(times, column.cells, strict=True)):
            if time:
                moments[index] = moment = self._at(time, clock, due=due)
                if moment < 0 and not due:
                    cause = f"{quoted(cell)} is before the day starts at {clock_text(clock.start or 0)}."
                    raise InputError(cause, column.place(index))
            elif moments[index] and any(times) and not self._literal:
                self._notes.doubt("Read as time since the start, not as a time of day: {}.", quoted(cell))
        return moments


def _on_days(times: Times, days: Times) -> Times:
    """Times with no day of their own get that of their row."""
    return [
        replace(time, date=day.date, weekday=day.weekday) if time and day and not time.has_day else time
        for time, day in zip(times, days, strict=True)
    ]
