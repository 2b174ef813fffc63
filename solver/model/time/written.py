"""A moment as someone wrote it: what the text says, and what it leaves to its neighbours."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from solver.model.base.errors import InputError
from solver.model.base.phrases import quoted
from solver.model.time.dates import DATE_ORDERS, DateOrder, date_text, leading_date, simplified, weekday_named
from solver.model.time.daytime import DAY, HOUR, clock_seconds
from solver.model.time.remarks import OFFSET_DROPPED, Remark

_LONGEST = 60
_HALF_DAY = 12 * HOUR
# Without am or pm, a time before the first is hardly the morning, and one from the second on surely is.
_SMALL_HOURS, _MORNING = 5 * HOUR, 7 * HOUR
_SHIFT = 8 * HOUR

_NAMED = {"noon": "12:00 pm", "midday": "12:00 pm", "midnight": "0:00"}
_MARKED = re.compile(
    r"(?P<hour>\d\d?)(?:(?:[:.]| ?[hu時时点] ?)?(?P<minute>\d\d)分?(?P<second>:[\d.]+)?)?"
    r" ?(?:(?P<half>[ap])(?:\.? ?m\.?)?|(?P<mark>h|hrs?|uhr|uur|o'?clock|[時时点]))?(?P<days> ?[+-]\d+ ?d)?",
    re.ASCII,
)
_BARE = re.compile(r"[1-9]|[012]\d|[6-9]\d\d|[012]\d{3}|[012]?\d[.,]\d\d", re.ASCII)
_JOINT = re.compile(r"^[ ,.]*(?:t(?=\d)|(?:at|um|a|a las|om|alle|-|@) )?")
_ZONE = re.compile(r"(?<=:\d\d)(?:\.\d+)? ?(?P<offset>z|utc|[+-]\d\d:?\d\d)?$", re.ASCII)
_TIME_FIRST = re.compile(r"(\d\d?:[\d:]+(?: ?[ap]m)?),? (?:on )?(.+)", re.ASCII)
_FIRST_WORD = re.compile(r"([a-z]+)\.?,?(?: |$)(.*)")


@dataclass(frozen=True)
class WrittenTime:
    seconds: Fraction  # after midnight; more than a day for `8:00 +1d`
    date: datetime.date | None = None
    swapped: datetime.date | None = None  # the date with its month first, where that is in doubt
    weekday: int | None = None  # 0 for Monday; only where there is no date
    has_time: bool = True
    open_half: bool = False  # 1:15 may be in the afternoon
    open_day: bool = False  # nothing says which day it is
    offset: str | None = None  # from UTC, which is not applied

    @property
    def has_day(self) -> bool:
        return self.date is not None or self.weekday is not None

    def after(self, earlier: Fraction | int) -> "WrittenTime":
        """As it is meant where it follows `earlier`: 1:15 after 12:15, or 5:10 after 23:50.

        `earlier` counts from the same midnight. What is plainly before it, as 7:30 is before 8:00, stays so.
        """
        before = earlier - self.seconds
        if self.open_half and self.seconds < _MORNING and 2 * HOUR < before < _HALF_DAY:
            return self._later(_HALF_DAY)
        if self.open_day and before >= _HALF_DAY:
            return self._later((before + _HALF_DAY) // DAY * DAY)
        return self

    def _later(self, seconds: int) -> "WrittenTime":
        return replace(self, seconds=self.seconds + seconds, open_half=False, open_day=False)


class AmbiguousDate(InputError):
    """`readings` has the date for each order of day and month."""

    def __init__(self, place: str, text: str, day_first: datetime.date, month_first: datetime.date) -> None:
        super().__init__(
            f"{text} may be {date_text(day_first)} or {date_text(month_first)}. "
            f"Write {day_first} or {month_first}.",
            place,
        )
        self.text, self.readings = text, dict(zip(DATE_ORDERS, (day_first, month_first), strict=True))


class OrderGuess(NamedTuple):
    order: DateOrder | None  # None where no cell hangs on it
    doubtful: str | None = None  # a cell to ask about, where the cells do not settle it


@lru_cache(maxsize=2**14)
def written_time(
    text: str, order: DateOrder | None = None, *, bare: bool = False, near: datetime.date | None = None
) -> WrittenTime | None:
    """A time of day, a date or a weekday, or a time with one of these; None for anything else.

    With `bare`, what could be a plain number is a time of day too: `11`, `0830`, `10.30`.
    A date without a year needs `near`, and is the closest to it.
    """
    if len(text) > _LONGEST:
        return None
    text = simplified(text).removeprefix("'")
    if (time := _time_of_day(text, bare=bare)) is not None:
        return time
    if match := _TIME_FIRST.fullmatch(text):
        text = f"{match[2]} {match[1]}"
    found, weekday = leading_date(text, order, near), None
    if not found and (match := _FIRST_WORD.fullmatch(text)):
        weekday, text = weekday_named(match[1]), match[2]
        found = None if weekday is None else leading_date(text, order, near)
    if not found and weekday is None:
        return None
    rest = _JOINT.sub("", found.rest if found else text)
    zone = _ZONE.search(rest)
    if not rest:
        time = WrittenTime(Fraction(0), has_time=False)
    elif (time := _time_of_day(_ZONE.sub("", rest), bare=True)) and zone and zone["offset"]:
        time = replace(time, offset=zone["offset"].upper(), open_half=False)
    if time is None or not found:
        return time and replace(time, weekday=weekday, open_day=False)
    dates = [date for date in (found.date, found.swapped) if date]
    dates = [date for date in dates if date.weekday() == weekday] or dates
    return replace(time, date=dates[0], swapped=dates[1] if dates[1:] else None, open_day=False)


def certain_time(
    value: object,
    place: str,
    remark: Remark,
    order: DateOrder | None = None,
    *,
    bare: bool = False,
    near: datetime.date | None = None,
) -> WrittenTime | None:
    """As `written_time`, and of a `time`, a `date` or a `datetime` too. A date in doubt is an error."""
    if isinstance(value, datetime.datetime | datetime.time):
        seconds = Fraction(value.hour * HOUR + value.minute * 60 + value.second)
        date = value.date() if isinstance(value, datetime.datetime) else None
        written = WrittenTime(seconds, date, open_day=date is None, offset=value.strftime("%z"))
    elif isinstance(value, datetime.date):
        written = WrittenTime(Fraction(0), value, has_time=False)
    elif not isinstance(value, str):
        return None
    elif (found := written_time(value, order, bare=bare, near=near)) is not None:
        written = found
    elif order and written_time(value, near=near):
        raise InputError(f"{quoted(value)} is no date with the {order.replace('-', ' ')}.", place)
    else:
        return None
    if written.date and written.swapped:
        raise AmbiguousDate(place, str(value), written.date, written.swapped)
    if written.offset:
        remark(OFFSET_DROPPED, written.offset)
    return written


def date_order(cells: Iterable[str], near: datetime.date | None = None) -> OrderGuess:
    """Whether a table's dates have the day or the month first. One 21/12 settles it for all."""
    dated = {cell: time for cell in cells if (time := written_time(cell, near=near)) and time.date}
    doubtful = [cell for cell, time in dated.items() if time.swapped]
    if not doubtful:
        return OrderGuess(None)
    spreads: dict[DateOrder, datetime.timedelta] = {}
    for order in DATE_ORDERS:
        dates = [time.date for cell in dated if (time := written_time(cell, order, near=near)) and time.date]
        if len(dates) == len(dated):
            spreads[order] = max(dates) - min(dates)
    if len(spreads) == 1:
        return OrderGuess(next(iter(spreads)))
    # A plan's dates lie close together; failing that, am and pm go with the month first.
    usual = "month-first" if any(re.search(r"\d ?[ap]\.?m", cell, re.I) for cell in dated) else "day-first"
    return OrderGuess(min(DATE_ORDERS, key=lambda one: (spreads.get(one, 0), one != usual)), doubtful[0])


def in_sequence(times: Sequence[WrittenTime | None]) -> list[WrittenTime | None]:
    """A column of arrivals as it is meant: over midnight for a night shift, over noon for a 12-hour clock.

    Whatever comes back changed is a guess.
    """
    days = defaultdict(list)
    for index, time in enumerate(times):
        if time and time.has_time:
            days[time.date, time.weekday].append((index, time))
    meant = list(times)
    for day in days.values():
        cut, step = _turn([time for _, time in day])
        for index, time in day:
            if time.seconds < cut:
                meant[index] = time._later(step)
    return meant


def _turn(times: Sequence[WrittenTime]) -> tuple[Fraction | int, int]:
    """The time that comes first, and by how much those that seem earlier are later."""
    seconds = [time.seconds for time in times]
    distinct = sorted(set(seconds))
    drops = [(before, after) for before, after in pairwise(seconds) if after < before]
    if len(distinct) < 2:
        return 0, 0
    last, first = max(pairwise(distinct), key=lambda gap: gap[1] - gap[0])
    if all(time.open_day for time in times):
        if len(drops) == 1 and drops[0][0] - drops[0][1] > _HALF_DAY and seconds[-1] < seconds[0]:
            return seconds[0], DAY
        # A sorted column that begins at 0:00 counts from the start.
        if last + DAY - first < (_HALF_DAY if drops else _SHIFT if distinct[0] else 0):
            return first, DAY
    if drops and distinct[-1] < 13 * HOUR:
        fixed = min((time.seconds for time in times if not time.open_half), default=DAY)
        gaps = [gap for gap in pairwise(distinct) if gap[0] < min(fixed, _MORNING) and gap[1] >= _SMALL_HOURS]
        if gaps:
            last, first = max(gaps, key=lambda gap: gap[1] - gap[0])
            tighter = last + _HALF_DAY - first < distinct[-1] - distinct[0]
            if tighter or (distinct[0] < _SMALL_HOURS and first >= _MORNING):
                return first, _HALF_DAY
    return 0, 0


def _time_of_day(text: str, *, bare: bool) -> WrittenTime | None:
    text = _NAMED.get(text, text)
    if is_bare := bare and _BARE.fullmatch(text) is not None:
        text = text.replace(",", ".")
    match = _MARKED.fullmatch(text)
    if match is None or text.find(":") > 2:
        seconds = clock_seconds(text)  # 1928:00
        return None if seconds is None else WrittenTime(seconds)
    hour, half, days = match["hour"], match["half"], match["days"]
    if ":" not in text and (int(hour) > 24 or not (is_bare or half or re.search("[hu時时点]|clock", text))):
        return None
    seconds = clock_seconds(
        f"{hour}:{match['minute'] or '00'}{match['second'] or ''}{half + 'm' if half else ''}{days or ''}"
    )
    if seconds is None:
        return None
    open_half = not (half or days or hour.startswith("0")) and int(hour) < 12
    return WrittenTime(seconds, open_half=open_half, open_day=not days and seconds < DAY)
