"""Readers of single entries of a field. Each takes the value, its place for errors, and the shop so far."""

from numbers import Integral, Real
from typing import Any

import numpy as np

from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.names import clean_name
from solver.model.base.numbers import Number, from_thousandths, thousandths
from solver.model.rules.shop_data import ShopData
from solver.model.time import reader
from solver.model.time.dates import WEEKDAYS
from solver.model.time.remarks import warn
from solver.model.time.weekdays import weekdays, weekdays_text
from solver.model.time.written import certain_time


def length(value: object, place: str, shop: ShopData) -> Number:
    return shop.clock.number(shop.clock.grains(value, place))


def moment(value: object, place: str, shop: ShopData) -> Number:
    return reader.given_moment(value, place, shop.clock)


def due_time(value: object, place: Any, shop: ShopData) -> Number:
    """A job's due time, which is read in the light of its release, and may lie before time zero."""
    return reader.given_moment(value, place, shop.clock, shop.releases[place.job_index], signed=True)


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
    return reader.time_of_day(given, place)


def days(given: Any, place: str, shop: ShopData) -> str | None:
    """Days of the week or one date, as text. None for every day."""
    written = certain_time(given, place, warn, near=shop.clock.date)
    if written and written.date:
        text = written.date.isoformat()
    elif len(named := weekdays(given, place)) < len(WEEKDAYS):
        text = weekdays_text(named)
    else:
        return None
    if shop.clock.date is None:
        raise InputError(f"{text} needs a start date, to tell which day is which.", place)
    return text
