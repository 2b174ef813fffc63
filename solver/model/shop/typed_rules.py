"""The parts of a rule as a planner writes them. The window and the spreadsheet readers share these."""

from collections import Counter

from solver.model.base.errors import InputError
from solver.model.rules.rows import seconds_of_day
from solver.model.shop.instance import Instance
from solver.model.time.daytime import clock_text
from solver.model.time.reader import time_of_day

Site = tuple[int | None, int | None]  # a center and a machine of it; None for all
WHOLE_SHOP, EVERY_DAY = "Whole shop", "Every day"
_EVERYTHING = frozenset(
    ("", "-", "*", "all", "any", "every", "everyone", "all jobs", "whole shop", "shop", "everywhere")
)
_DAYS = {"every day": None, "daily": None, "weekdays": "Mon-Fri", "weekend": "Sat-Sun", "weekends": "Sat-Sun"}
_YES, _NO = ("yes", "y", "true", "1", "x", "ja", "oui"), ("no", "n", "false", "0", "", "-", "nein", "non")


def means_all(text: str) -> bool:
    return text.strip().lower() in _EVERYTHING


def places(shop: Instance) -> dict[str, Site]:
    """The shop, each center, and each machine that is not its center's only one, under different names."""
    named: list[tuple[str, Site]] = [(WHOLE_SHOP, (None, None))]
    for center, name in enumerate(shop.center_names):
        named.append((name, (center, None)))
        if shop.machines[center] > 1 or shop.machine_names[center]:
            named += ((own, (center, machine)) for own, machine in shop.machine_index[center].items())
    uses = Counter(name for name, _ in named)
    found = {}
    for name, (whose, machine) in named:
        if uses[name] > 1 and whose is None:
            name = f"{name} (all centers)"
        elif uses[name] > 1 and whose is not None and machine is not None:
            name = f"{shop.center_names[whose]}: {name}"
        found[name] = (whose, machine)
    return found


def typed_days(text: str) -> str | None:
    return None if means_all(text) else _DAYS.get(text.strip().lower(), text)


def typed_flag(text: str, place: str) -> bool:
    word = text.strip().lower()
    if word not in (*_YES, *_NO):
        raise InputError(f"{text!r:.40} is neither yes nor no.", place)
    return word in _YES


def closing_text(opens: str, closes: str, *, twelve_hour: bool = False) -> str:
    """Such that `time_of_day` gives it again."""
    plain = not twelve_hour and time_of_day(closes, "", opens) == closes
    if plain or closes == "24:00":
        return closes
    return clock_text(seconds_of_day(closes), twelve_hour=True)


PRIORITIES = {
    **dict.fromkeys(("low", "lowest", "routine", "niedrig"), 1),
    **dict.fromkeys(("normal", "medium", "standard", "regular", "mittel"), 2),
    **dict.fromkeys(("high", "important", "hoch"), 3),
    **dict.fromkeys(("urgent", "highest", "very high", "critical", "emergency", "rush", "vip"), 4),
}
