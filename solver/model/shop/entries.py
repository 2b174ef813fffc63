"""Readers of single entries of a field. Each takes the value, its place for errors, and the shop so far."""

from collections.abc import Mapping
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np

from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.numbers import Number, count_of, from_thousandths, thousandths

if TYPE_CHECKING:
    from solver.model.shop.instance import Instance


def listed(values: Any, place: str) -> list[Any]:
    if not isinstance(values, str | bytes | Mapping):
        try:
            return list(values)
        except TypeError:
            pass
    raise InputError(f"{place}: expected a list, not {values!r:.40}.")


def one_each(values: Any, place: str, count: int, owner: str) -> list[Any]:
    entries = listed(values, place)
    if len(entries) != count:
        raise InputError(f"{place}: {count_of(len(entries), 'value')} for {count_of(count, owner)}.")
    return entries


def length(value: object, place: str, shop: "Instance") -> Number:
    return shop.clock.number(shop.clock.grains(value, place))


def moment(value: object, place: str, shop: "Instance", *, signed: bool = False) -> Number:
    """A number, a time of day or a date."""
    if type(value) is int and 0 <= value <= limits.MAX_TIME:
        return value
    clock = shop.clock
    if (parsed := clock.moment_of(value, place)) is not None:
        if parsed < 0 and not signed:
            raise InputError(f"{place}: {value} is before the day starts at {clock.moment(0)}.")
        value = parsed
    return clock.number(clock.grains(value, place, signed=signed))


def any_moment(value: object, place: str, shop: "Instance") -> Number:
    """A moment that may lie before time zero."""
    return moment(value, place, shop, signed=True)


def weight(value: object, place: str, shop: "Instance") -> Number:
    return from_thousandths(thousandths(value, place, limit=limits.MAX_WEIGHT))


def machine_count(value: object, place: str, shop: "Instance") -> int:
    count = thousandths(value, place, limit=limits.MAX_MACHINES)
    if count == 0 or count % 1000:
        raise InputError(f"{place}: {value} is not a whole number of at least 1.")
    return count // 1000


def flag(value: object, place: str, shop: "Instance") -> bool:
    if not isinstance(value, Integral | np.bool_) or value not in (0, 1):
        raise InputError(f"{place}: {value!r:.40} is neither True nor False.")
    return bool(value)


def optional_moment(value: object, place: str, shop: "Instance") -> Number | None:
    return None if value is None else any_moment(value, place, shop)
