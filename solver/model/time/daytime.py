"""Times of day as text: `8:20`, `1:05 pm`, `8:20 +1d`."""

import re
from dataclasses import dataclass
from fractions import Fraction

HOUR = 3600
DAY = 24 * HOUR
USUAL_START = 8 * HOUR
# Clock text below this is more likely a length of time than the small hours.
EARLIEST_ARRIVAL = 4 * HOUR

_CLOCK_TEXT = re.compile(
    r"(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,3})?))?\s*(?:([ap])\.?m\.?)?\s*(?:([+-]\d{1,9})\s*d)?",
    re.IGNORECASE | re.ASCII,
)


@dataclass
class Display:
    """How this user writes times and numbers. Like a locale it holds for the process, and never for files."""

    twelve_hour: bool = False
    decimal: str = "."  # decides whether a typed 1,250 is more than a thousand

    def decimal_in(self, text: str) -> str:
        """The window shows numbers with a point, so a typed point is one in every locale."""
        return self.decimal if "," in text else "."


display = Display()


def clock_seconds(text: str) -> Fraction | None:
    """The seconds that `8:20`, `8:20:30`, `1:05 pm` or `8:20 +1d` stand for; None for other text."""
    match = _CLOCK_TEXT.fullmatch(text.strip())
    if match is None:
        return None
    hours, minutes, seconds, half_day, days = match.groups()
    hour = int(hours)
    if half_day:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if half_day.lower() == "p" else 0)
    return int(days or 0) * DAY + hour * HOUR + int(minutes) * 60 + Fraction(seconds or 0)


def clock_text(seconds: int, *, twelve_hour: bool = False) -> str:
    """`8:20`, with seconds where there are any, and `+1d` past midnight."""
    days, rest = divmod(seconds, DAY)
    if twelve_hour:
        text = f"{hours_text((rest - HOUR) % (12 * HOUR) + HOUR)} {'am' if rest < 12 * HOUR else 'pm'}"
    else:
        text = hours_text(rest)
    return f"{text} {days:+}d" if days else text


def shown_time(seconds: int) -> str:
    """`clock_text` as this user likes it."""
    return clock_text(seconds, twelve_hour=display.twelve_hour)


def hours_text(seconds: int) -> str:
    """`26:05`, with seconds where there are any."""
    text = f"{seconds // HOUR}:{seconds // 60 % 60:02}"
    return f"{text}:{seconds % 60:02}" if seconds % 60 else text
