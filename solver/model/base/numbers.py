"""Users' numbers, held exactly as thousandths, and how they are written."""

from decimal import Decimal
from fractions import Fraction
from numbers import Real

import numpy as np

from solver.model.base.errors import InputError
from solver.model.base.limits import MAX_TIME

Number = int | float

# In thousandths. Wide enough for binary rounding at the largest time, far too narrow for a fourth decimal.
FLOAT_NOISE = 1e-3


def thousandths(value: object, place: str, *, signed: bool = False, limit: int = MAX_TIME) -> int:
    """`value` times 1000, or an error that begins with `place`."""
    if isinstance(value, bool | np.bool_) or not isinstance(value, Real | Decimal):
        shown = str(value) if isinstance(value, str) else value
        raise InputError(f"{shown!r} is not a number.", place)
    try:
        number = float(value)
    except (OverflowError, ValueError):
        raise InputError(f"the number is too large; the limit is {limit:,}.", place) from None
    if number != number:
        raise InputError("nan is not a number.", place)
    if number < 0 and not signed:
        raise InputError(f"{value} is negative.", place)
    if abs(number) > limit:
        raise InputError(f"{value} is too large; the limit is {limit:,}.", place)
    whole = round(number * 1000)
    if abs(number * 1000 - whole) > FLOAT_NOISE or (whole == 0 and number != 0):
        raise InputError(f"{value} has more than three decimals.", place)
    return whole


def plain(value: Fraction) -> Number:
    """An int where the value is whole, else the nearest float."""
    return value.numerator if value.denominator == 1 else float(value)


def from_thousandths(value: int) -> Number:
    return value // 1000 if value % 1000 == 0 else value / 1000


def format_number(value: Number) -> str:
    """Plain decimal text with no exponent and no trailing zeros. A weighted goal can have six decimals."""
    if value == int(value):
        return str(int(value))
    return np.format_float_positional(float(value), precision=6, trim="-")


def count_of(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
