"""Reads one rule: its entries by what each column holds, and then whether they fit together."""

from numbers import Real
from typing import Any

from solver.model.base.errors import InputError, in_column
from solver.model.base.lists import one_each
from solver.model.base.names import clean_name
from solver.model.base.numbers import count_of
from solver.model.rules import rows
from solver.model.rules.rows import Holds, Row, columns_of, seconds_of_day
from solver.model.rules.shop_data import ShopData
from solver.model.shop import entries
from solver.model.time.dates import WEEKDAYS
from solver.model.time.daytime import DAY
from solver.model.time.reader import given_moment, time_of_day
from solver.model.time.remarks import warn
from solver.model.time.weekdays import weekdays, weekdays_text
from solver.model.time.written import certain_time


def read_rule(kind: type[Row], given: Any, place: str, shop: ShopData) -> Any:
    columns = columns_of(kind)
    try:
        cells = one_each(given, place, len(columns), "")
    except InputError:
        form = ", ".join(column.name for column in columns)
        raise InputError(f"expected ({form}), not {given!r:.60}.", place) from None
    for at, (column, cell) in enumerate(zip(columns, tuple(cells), strict=True)):
        if cell is None:
            if not column.optional:
                raise InputError(f"its {column.name} is missing.", place)
            continue
        where = in_column(place, column.name)
        match column.holds:
            case Holds.JOB:
                cells[at] = _index(cell, where, shop.job_index, "job")
            case Holds.CENTER:
                cells[at] = _index(cell, where, shop.center_index, "center")
            case Holds.MACHINE:
                cells[at - 1], cells[at] = _machine(cells[at - 1], cell, where, shop)
            case Holds.MOMENT:
                follows = cells[at - 1] if column.ends else 0
                cells[at] = given_moment(cell, where, shop.clock, follows, signed=column.signed)
            case Holds.LENGTH:
                cells[at] = entries.length(cell, where, shop)
            case Holds.DAYS:
                cells[at] = _days(cell, where, shop)
            case Holds.TIME_OF_DAY:
                cells[at] = time_of_day(cell, where)
    rule = kind(*cells)
    if fault := _fault(rule, shop):
        raise InputError(fault, place)
    return rule._replace(machine=rule.machine or 0) if isinstance(rule, rows.Pin) else rule


def _fault(rule: Row, shop: ShopData) -> str | None:
    match rule:
        case rows.Order() | rows.JobOrder() if rule.before == rule.after:
            return f"{shop.center_names[rule.after]} cannot come before itself."
        case rows.Closure() | rows.Absence() if rule.end <= rule.start:
            start, end = shop.clock.moment(rule.start), shop.clock.moment(rule.end)
            return f"it must end after it starts, but runs from {start} to {end}."
        case rows.Opening() | rows.PastOpening():
            opens, closes = seconds_of_day(rule.opens), seconds_of_day(rule.closes)
            if shop.clock.start is None:
                return "opening hours need a shop with a start time."
            if opens == closes:
                return f"it opens and closes at {rule.opens}. A whole day is 0:00 to 24:00."
            if opens >= DAY or closes > opens + DAY:
                return f"{rule.opens} to {rule.closes} must begin before midnight and last a day at most."
        case rows.Pin():
            center, machines = shop.center_names[rule.center], shop.machines[rule.center]
            if not shop.times[rule.job, rule.center]:
                return f"{shop.job_names[rule.job]} skips {center}."
            if rule.machine is None and machines > 1:
                return f"say on which of the {count_of(machines, 'machine')} of {center} it is."
    return None


def _index(given: Any, place: str, names: dict[str, int], kind: str) -> int:
    if isinstance(given, str):
        if (index := names.get(clean_name(given))) is None:
            raise InputError(f"there is no {kind} named '{clean_name(given):.60}'.", place)
        return index
    if isinstance(given, bool) or not isinstance(given, Real) or given not in range(len(names)):
        raise InputError(f"{given!r:.40} is neither a name nor an index below {len(names)}.", place)
    return int(float(given))


def _machine(center: int | None, given: Any, place: str, shop: ShopData) -> tuple[int, int]:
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


def _days(given: Any, place: str, shop: ShopData) -> str | None:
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
