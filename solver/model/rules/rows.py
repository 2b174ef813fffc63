"""The rows in which rules are given: how each of their parts is read, and what makes a row sound."""

import datetime
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple

from solver.model.base.errors import InputError
from solver.model.base.names import clean_name
from solver.model.base.numbers import count_of
from solver.model.shop import entries
from solver.model.shop.fields import Holds, Reader
from solver.model.time.daytime import DAY, clock_seconds, clock_text
from solver.model.time.weekdays import weekdays, weekdays_text

if TYPE_CHECKING:
    from solver.model.shop.instance import Instance

Row = tuple[Any, ...]


class Part(NamedTuple):
    """A column of a rule's rows. A machine follows its center, and is read together with it."""

    name: str
    holds: Holds
    read: Reader[Any]
    optional: bool = False


def _index(given: Any, place: str, names: dict[str, int], kind: str) -> int:
    if isinstance(given, str):
        if (index := names.get(clean_name(given))) is None:
            raise InputError(f"{place}: there is no {kind} named '{clean_name(given):.60}'.")
        return index
    if isinstance(given, bool) or not isinstance(given, Real) or given not in range(len(names)):
        raise InputError(f"{place}: {given!r:.40} is neither a name nor an index below {len(names)}.")
    return int(float(given))


def machine_in(center: int | None, given: Any, place: str, shop: "Instance") -> tuple[int, int]:
    """A name that only one machine has needs no center."""
    if center is not None:
        return center, _index(
            given, f"{place} of {shop.center_names[center]}", shop.machine_index[center], "machine"
        )
    name = clean_name(given) if isinstance(given, str) else None
    found = [(center, names[name]) for center, names in enumerate(shop.machine_index) if name in names]
    if len(found) != 1:
        raise InputError(f"{place}: say to which center {given!r:.60} belongs.")
    return found[0]


def seconds_of_day(text: str) -> int:
    return int(clock_seconds(text) or 0)


def _time_of_day(given: Any, place: str, shop: "Instance") -> str:
    text = given.strftime("%H:%M:%S") if isinstance(given, datetime.time) else given
    seconds = clock_seconds(text) if isinstance(text, str) else None
    if seconds is None or not 0 <= seconds < 2 * DAY:
        raise InputError(f"{place}: {given!r:.40} is not a time of day such as 8:00.")
    return "24:00" if seconds == DAY else clock_text(int(seconds))


def _days(given: Any, place: str, shop: "Instance") -> str | None:
    days = weekdays(given, place)
    if len(days) < 7 and shop.start_date is None:
        raise InputError(f"{place}: {weekdays_text(days)} needs a start date, to tell which day is which.")
    return weekdays_text(days) if len(days) < 7 else None


def _center(name: str = "center", *, optional: bool = False) -> Part:
    return Part(
        name,
        Holds.CENTER,
        lambda given, place, shop: _index(given, place, shop.center_index, "center"),
        optional,
    )


JOB_PART = Part("job", Holds.JOB, lambda given, place, shop: _index(given, place, shop.job_index, "job"))
MACHINE_PART = Part("machine", Holds.MACHINE, lambda given, place, shop: given, optional=True)
PAIR = (_center("before"), _center("after"))
WHERE = (_center(optional=True), MACHINE_PART)
SPAN = (Part("start", Holds.MOMENT, entries.any_moment), Part("end", Holds.MOMENT, entries.any_moment))
PIN = (JOB_PART, _center(), MACHINE_PART, Part("start", Holds.MOMENT, entries.moment))
UNTIL = Part("until", Holds.MOMENT, entries.moment)
OPENING = (
    Part("days", Holds.OTHER, _days, optional=True),
    Part("opens", Holds.OTHER, _time_of_day),
    Part("closes", Holds.OTHER, _time_of_day),
)


def check_pair(row: Row, place: str, shop: "Instance") -> Row:
    if row[-2] == row[-1]:
        raise InputError(f"{place}: {shop.center_names[row[-1]]} cannot come before itself.")
    return row


def check_span(row: Row, place: str, shop: "Instance") -> Row:
    if row[-1] <= row[-2]:
        start, end = map(shop.clock.moment, row[-2:])
        raise InputError(f"{place}: it must end after it starts, but runs from {start} to {end}.")
    return row


def check_opening(row: Row, place: str, shop: "Instance") -> Row:
    if shop.start_time is None:
        raise InputError(f"{place}: opening hours need a shop with a start time.")
    opens, closes = map(seconds_of_day, row[3:5])
    if opens == closes:
        raise InputError(f"{place}: it opens and closes at {row[3]}. A whole day is 0:00 to 24:00.")
    if opens >= DAY or closes > opens + DAY:
        raise InputError(f"{place}: {row[3]} to {row[4]} must begin before midnight and last a day at most.")
    return row


def check_pin(row: Row, place: str, shop: "Instance") -> Row:
    job, center, machine, start = row
    if not shop.times[job, center]:
        raise InputError(f"{place}: {shop.job_names[job]} skips {shop.center_names[center]}.")
    if machine is None and shop.machines[center] > 1:
        machines = count_of(shop.machines[center], "machine")
        raise InputError(f"{place}: say on which of the {machines} of {shop.center_names[center]} it is.")
    return job, center, machine or 0, start
