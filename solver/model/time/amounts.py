"""What one cell says: a number in any spelling, a length of time, a time of day, or nothing."""

import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

from solver.model.base.errors import InputError
from solver.model.base.numbers import Number
from solver.model.base.phrases import quoted
from solver.model.time.clock import SECONDS_PER_UNIT, Clock
from solver.model.time.written import written_time

_NOTHING = frozenset(("", "-", "--", "–", "—", "−", "n/a", "na", "n.a.", "n.a", "none", "null"))
_LONGEST = 60
_PLAIN = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d{1,4})?", re.ASCII)
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([ ',.’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", re.ASCII)
_TWOFOLD = re.compile(r"(?<![\d.,:])[1-9]\d{0,2}([.,])\d{3}(?![\d.,eE])", re.ASCII)
_WITH_UNIT = re.compile(r"([\d.,+-]+) ?([a-z]+)\.?", re.ASCII)
_HOURS_MINUTES = re.compile(r"(\d{1,6}) ?(?:h|hrs?|hours?) ?([0-5]?\d)( ?(?:m|mins?|minutes?))?", re.ASCII)
_CODE = re.compile(r"[\d.]+ ?[apu]\d*")  # 1A is a name, unless a time of day is expected
_BROKEN = re.compile(r"[+-]?(?:inf(?:inity)?|nan|∞)|#[A-Z/0]+[!?]|#N/A|#{3,}|=.*[A-Z]\$?\d.*", re.I)


class Numeric(str):
    """A number that a workbook stored as one, so that its point is surely a decimal point."""


class Unsaved(str):
    """A formula that no spreadsheet has worked out yet."""


class Amount(NamedTuple):
    """A `span` (90 min) and a `clock` (1:30, a length or a time of day) are in seconds."""

    value: float
    kind: Literal["number", "span", "clock"] = "number"
    day: int | None = None  # the date's ordinal, where it has one
    unit: str | None = None  # in which a span was written


def rounded(value: float, clock: Clock | None = None, *, moment: bool = False) -> Number:
    """To what a shop can hold. Only a moment may become zero: for a length, that would mean no operation."""
    near = round(float(value), 3)
    if near != value and clock:
        near = float(clock.nearest(float(value)))
    if near == 0 and abs(value) > 1e-9 and not moment:
        near = math.copysign(0.001, value)
    return int(near) if near.is_integer() and abs(near) < 2**53 else near


def not_a_number(text: str, place: str) -> InputError:
    if text.startswith("=") and is_broken(text):
        cause = f"the formula {quoted(text)} has no saved result. Save it from a spreadsheet."
    elif is_date(text):
        cause = f"{quoted(text)} is a date, where a number belongs."
    else:
        cause = f"{quoted(text)} is not a number." if text else "it is blank."
    return InputError(cause, place)


def is_nothing(text: str) -> bool:
    return len(text) < 5 and text.lower() in _NOTHING


def is_value(text: str) -> bool:
    return amount(text) is not None


def is_date(text: str) -> bool:
    """With a time of day or without."""
    return len(text) > 5 and (written := written_time(text)) is not None and written.date is not None


def is_whole(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 30


def is_broken(text: str) -> bool:
    """Whether a program wrote this where a number should be, as it writes `inf` and `#REF!`."""
    return isinstance(text, Unsaved) or _BROKEN.fullmatch(text[:_LONGEST]) is not None


def is_text(text: str) -> bool:
    return not (is_nothing(text) or is_value(text) or is_broken(text))


def amount(text: str, decimal: str = ".") -> Amount | None:
    """`decimal` only decides between the two meanings of 1,234 and of 1.234."""
    if len(text) > _LONGEST:
        return None
    decimal = "." if isinstance(text, Numeric) else decimal
    # Most cells are like this, and too varied for the cache to hold.
    if text.isascii() and text.replace(decimal, "", 1).isdigit():
        return Amount(float(text.replace(",", ".")))
    return _amount(text, decimal)


def is_ambiguous(text: str) -> bool:
    """Whether the cell's meaning hangs on the decimal mark."""
    return _TWOFOLD.search(text) is not None and is_value(text)


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that these cells leave no doubt about."""
    marks = set()
    for text in cells:
        if ":" in text or is_ambiguous(text) or not is_value(text):
            continue
        if signs := re.findall(r"[.,](?=\d)", text):
            marks.add(signs[-1] if signs.count(signs[-1]) == 1 else ".,".replace(signs[-1], ""))
    return marks


@lru_cache(maxsize=2**16)
def _amount(given: str, decimal: str) -> Amount | None:
    # Wide digits and odd spaces become plain ones, but a footnote mark such as ¹ must not become a digit.
    if not given.isascii():
        given = "".join(
            c if unicodedata.category(c) == "No" else unicodedata.normalize("NFKC", c) for c in given
        )
    text = given.lower().replace("−", "-").removeprefix("'").strip()
    if (number := _number(text, decimal)) is not None:
        return Amount(number)
    if (match := _WITH_UNIT.fullmatch(text)) and (unit := unit_named(match[2])):
        number = _number(match[1], decimal)
        return None if number is None else Amount(number * SECONDS_PER_UNIT[unit], "span", unit=unit)
    if match := _HOURS_MINUTES.fullmatch(text):
        return Amount(int(match[1]) * 3600 + int(match[2]) * 60, "span" if match[3] else "clock")
    written = None if _CODE.fullmatch(text) else written_time(text)
    if written is None or not written.has_time or written.weekday is not None:
        return None
    return Amount(float(written.seconds), "clock", written.date.toordinal() if written.date else None)


def _number(text: str, decimal: str) -> float | None:
    if _PLAIN.fullmatch(text) and not ((match := _TWOFOLD.search(text)) and match[1] != decimal):
        return float(text.replace(",", "."))
    if match := _GROUPED.fullmatch(text):
        return float(f"{match[1].replace(match[2], '')}.{match[3] or 0}")
    return None


UNIT_WORDS = {
    word: unit
    for unit, words in {
        "seconds": "s sec secs second seconds sek sekunden",
        "minutes": "m min mins minute minutes minuten minutos",
        "hours": "h hr hrs hour hours std stunden heures horas",
        "days": "d day days tage jours",
    }.items()
    for word in words.split()
}


def unit_named(word: str) -> str | None:
    return UNIT_WORDS.get(word.strip("()[]. ").casefold())
