"""Dates and weekdays as people write them."""

import datetime
import re
import unicodedata
from collections.abc import Iterable
from typing import Literal, NamedTuple

DateOrder = Literal["day-first", "month-first"]
DATE_ORDERS: tuple[DateOrder, ...] = ("day-first", "month-first")

# Not strftime's: what is shown must read back whatever the locale.
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")

# English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.
_MONTH_NAMES = (
    "january januar janner janvier enero gennaio janeiro januari",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz maerz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
_WEEKDAY_NAMES = (
    "monday montag mo lundi lunes lunedi maandag",
    "tuesday dienstag di tu mardi martes martedi dinsdag",
    "wednesday mittwoch mi we mercredi miercoles mercoledi woensdag",
    "thursday donnerstag do th jeudi jueves giovedi donderdag",
    "friday freitag fr vendredi viernes venerdi vrijdag",
    "saturday samstag sa samedi sabado sabato zaterdag",
    "sunday sonntag so su dimanche domingo domenica zondag",
)

_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|er)?"
_NAME = r"(?P<name>[a-z]{3,10})"
_YEAR = r"(?P<year>(?:19|2\d)\d\d)"
# A date must not end in the middle of a time of day.
_END = r"(?![\d:]|[.,]\d| ?(?:h|[ap]\.?m)\b)"
_FORMS = tuple(
    re.compile(form + _END, re.ASCII)
    for form in (
        r"(?P<year>\d{4})(?P<mark>[-/.]) ?(?P<month>\d\d?)(?P=mark) ?(?P<day>\d\d?)",
        r"(?P<year>\d{4}) ?[年년] ?(?P<month>\d\d?) ?[月월] ?(?P<day>\d\d?) ?[日일]",
        r"(?P<first>\d\d?)(?P<mark>[-/.])(?P<second>\d\d?)(?P=mark)(?P<year>\d{4}|\d\d)",
        rf"(?P<day>\d\d?)\. (?P<month>\d\d?)\. {_YEAR}",
        r"(?P<first>\d\d?)(?P<mark>/)(?P<second>\d\d?)(?!/)",
        r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.",
        rf"{_DAY}(?P<mark>[-/]){_NAME}(?P=mark)(?P<year>\d{{4}}|\d\d)",
        rf"{_DAY}\.?[ -]?(?:de |of )?{_NAME}\b\.?(?:,? (?:de )?{_YEAR})?",
        rf"{_NAME}\.? {_DAY}(?:,? {_YEAR})?",
    )
)


class WrittenDate(NamedTuple):
    date: datetime.date
    swapped: datetime.date | None  # month first, where nothing says which of the two is meant
    rest: str  # what follows it


def simplified(text: str) -> str:
    """In lower case, with single spaces, plain digits and no accents."""
    if not text.isascii():
        # A footnote mark such as ¹ must not become a digit.
        parts = (c if unicodedata.category(c) == "No" else unicodedata.normalize("NFKD", c) for c in text)
        bare = "".join(c for c in "".join(parts) if not unicodedata.combining(c))
        text = unicodedata.normalize("NFC", bare).replace("−", "-")
    return " ".join(text.lower().split())


def weekday_named(word: str) -> int | None:
    """0 for Monday."""
    return _named(simplified(word).rstrip("."), _WEEKDAY_NAMES)


def leading_date(text: str, order: DateOrder | None, near: datetime.date | None) -> WrittenDate | None:
    """The date that `simplified` text begins with. One without a year is the closest to `near`, if given."""
    for form in _FORMS:
        if match := form.match(text):
            parts = match.groupdict()
            dates = (_date(parts.get("year"), month, day, near) for month, day in _readings(parts, order))
            if found := list(dict.fromkeys(filter(None, dates))):
                # Whoever writes dots puts the day first.
                in_doubt = len(found) > 1 and parts.get("mark") != "."
                return WrittenDate(found[0], found[1] if in_doubt else None, text[match.end() :])
    return None


def date_text(date: datetime.date, near: datetime.date | None = None) -> str:
    """`10 Mar 2026`, without the year where `near` leaves no doubt of it."""
    text = f"{date.day} {MONTHS[date.month - 1]}"
    return text if _date(None, date.month, date.day, near) == date else f"{text} {date.year}"


def _readings(parts: dict[str, str], order: DateOrder | None) -> Iterable[tuple[int, int]]:
    """Each month and day that the parts may stand for."""
    if "first" in parts:
        first, second = int(parts["first"]), int(parts["second"])
        both = {"day-first": (second, first), "month-first": (first, second)}
        return [both[order]] if order else both.values()
    if "month" in parts:
        return [(int(parts["month"]), int(parts["day"]))]
    month = _named(parts["name"], _MONTH_NAMES)
    return [] if month is None else [(month + 1, int(parts["day"]))]


def _date(year: str | None, month: int, day: int, near: datetime.date | None) -> datetime.date | None:
    if year is None:
        if near is None:
            return None
        dates = (_date(f"{near.year + step:04}", month, day, None) for step in (0, 1, -1))
        return min(filter(None, dates), key=lambda date: abs(date - near), default=None)
    try:
        return datetime.date(int(year) + (2000 if len(year) == 2 else 0), month, day)
    except ValueError:
        return None


def _named(word: str, names: Iterable[str]) -> int | None:
    """The one entry that has this name, or one that begins with these three or more letters."""
    found = [
        index
        for index, entry in enumerate(names)
        if any(name == word or (len(word) > 2 and name.startswith(word)) for name in entry.split())
    ]
    return found[0] if len(found) == 1 else None
