"""Readers of single entries of a field. Each takes the value, its place for errors, and the shop so far."""

from numbers import Integral
from typing import Any

import numpy as np

from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.numbers import Number, from_thousandths, thousandths
from solver.model.rules.shop_data import ShopData
from solver.model.time import reader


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
