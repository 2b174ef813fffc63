"""Readers of single entries of a field. Each takes the value, its place for errors, and the shop so far."""

import datetime
from numbers import Integral, Real
from typing import Any

import numpy as np

from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.names import clean_name
from solver.model.base.numbers import Number, from_thousandths, thousandths
from solver.model.rules.shop_data import ShopData
from solver.model.time.dates import WEEKDAYS
from solver.model.time.daytime import DAY, clock_seconds, clock_text
from solver.model.time.weekdays import weekdays, weekdays_text
from solver.model.time.written import AmbiguousDate, written_value


def length(value: object, place: str, shop: ShopData) -> Number:
    return shop.clock.number(shop.clock.grains(value, place))


def moment(value: object, place: str, shop: ShopData, *, signed: bool = False) -> Number:
    """A number, a time of day or a date."""
    if type(value) is int and 0 <= value <= limits.MAX_TIME:
        return value
    clock = shop.clock
    if (parsed := clock.moment_of(value, place)) is not None:
        if parsed < 0 and not signed:
            raise InputError(f"{value} is before the day starts at {clock.moment(0)}.", place)
        value = parsed
    return clock.number(clock.grains(value, place, signed=signed))


def any_moment(value: object, place: str, shop: ShopData) -> Number:
    """A moment that may lie before time zero."""
    return moment(value, place, shop, signed=True)


def weight(value: object, place: str, shop: ShopData) -> Number:
    return from_thousandths(thousandths(value, place, limit=limits.MAX_WEIGHT))


def machine_count(value: object, place: str, shop: ShopData) -> int:
    count = thousandths(value, place, limit=limits.MAX_MACHINES)
    if count == 0 or count % 1000:
        raise InputError(f"{value} is not a whole number of at least 1.", place)
    return count // 1000


def flag(value: object, place: str, shop: ShopData) -> bool:
    if not isinstance(value, Integral | np.bool_) or value not in (0, 1):
        raise InputError(f"{value!r:.40} is neither True nor False.", place)
    return bool(value)


def optional_moment(value: object, place: str, shop: ShopData) -> Number | None:
    return None if value is None else moment(value, place, shop)


def _index(given: Any, place: str, names: dict[str, int], kind: str) -> int:
    if isinstance(given, str):
        if (index := names.get(clean_name(given))) is None:
            raise InputError(f"there is no {kind} named '{clean_name(given):.60}'.", place)
        return index
    if isinstance(given, bool) or not isinstance(given, Real) or given not in range(len(names)):
        raise InputError(f"{given!r:.40} is neither a name nor an index below {len(names)}.", place)
    return int(float(given))


def job(given: Any, place: str, shop: ShopData) -> int:
    return _index(given, place, shop.job_index, "job")


def center(given: Any, place: str, shop: ShopData) -> int:
    return _index(given, place, shop.center_index, "center")


def machine_in(center: int | None, given: Any, place: str, shop: ShopData) -> tuple[int, int]:
    """The center and the machine. A name that only one machine has needs no center."""
    if center is not None:
        try:
            return center, _index(given, place, shop.machine_index[center], "machine")
        except InputError as error:
            raise InputError(f"at {shop.center_names[center]}, {error.cause}", place) from None
    name = clean_name(given) if isinstance(given, str) else None
    found = [(center, names[name]) for center, names in enumerate(shop.machine_index) if name in names]
    if len(found) != 1:
        raise InputError(f"say to which center {given!r:.60} belongs.", place)
    return found[0]


def time_of_day(given: Any, place: str, shop: ShopData) -> str:
    text = given.strftime("%H:%M:%S") if isinstance(given, datetime.time) else given
    seconds = clock_seconds(text) if isinstance(text, str) else None
    if seconds is None or not 0 <= seconds < 2 * DAY:
        raise InputError(f"{given!r:.40} is not a time of day such as 8:00.", place)
    return "24:00" if seconds == DAY else clock_text(int(seconds))


def days(given: Any, place: str, shop: ShopData) -> str | None:
    """Days of the week or one date, as text. None for every day."""
    written = written_value(given, shop.clock.date)
    if written and written.date and written.swapped:
        raise AmbiguousDate(place, str(given), written.date, written.swapped)
    if written and written.date:
        text = written.date.isoformat()
    elif len(named := weekdays(given, place)) < len(WEEKDAYS):
        text = weekdays_text(named)
    else:
        return None
    if shop.clock.date is None:
        raise InputError(f"{text} needs a start date, to tell which day is which.", place)
    return text
