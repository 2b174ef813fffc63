"""Days of the week as people write them: `Mon-Fri`, `Sat, Sun`, `Fri-Mon`."""

import re
from itertools import groupby
from numbers import Integral

from solver.model.base.errors import InputError
from solver.model.base.lists import listed
from solver.model.time.dates import WEEKDAYS, weekday_named


def weekdays(given: object, place: str) -> list[int]:
    """Monday is 0. Takes text, or a list of names or numbers."""
    if isinstance(given, str):
        given = re.split(r"[\s,;/&+]+", re.sub(r"\s*[-–—]\s*|\s+to\s+", "-", given.strip()))
    days: set[int] = set()
    for part in listed(given, place):
        first, dash, last = part.partition("-") if isinstance(part, str) else (part, "", "")
        begin = _day(first, place)
        days.update((begin + step) % 7 for step in range(1 + (_day(last, place) - begin) % 7 if dash else 1))
    if not days:
        raise InputError(f"{place}: no day is named.")
    return sorted(days)


def weekdays_text(days: list[int]) -> str:
    runs = ([day for _, day in run] for _, run in groupby(enumerate(days), lambda pair: pair[1] - pair[0]))
    return ", ".join("-".join(WEEKDAYS[day] for day in sorted({run[0], run[-1]})) for run in runs)


def _day(given: object, place: str) -> int:
    if isinstance(given, Integral) and not isinstance(given, bool) and 0 <= int(given) < 7:
        return int(given)
    if isinstance(given, str) and (day := weekday_named(given)) is not None:
        return day
    raise InputError(f"{place}: {given!r} is not a day of the week. Write days as in Mon-Fri, or Sat, Sun.")
