"""What makes one row of a rule sound, beyond its single entries. A check may complete the row."""

from solver.model.base.errors import InputError
from solver.model.base.numbers import count_of
from solver.model.rules.rows import (
    Absence,
    Closure,
    JobOrder,
    Opening,
    Order,
    PastOpening,
    Pin,
    Row,
    seconds_of_day,
)
from solver.model.rules.shop_data import ShopData
from solver.model.time.daytime import DAY


def check_order(row: Order | JobOrder, place: str, shop: ShopData) -> Row:
    if row.before == row.after:
        raise InputError(f"{shop.center_names[row.after]} cannot come before itself.", place)
    return row


def check_span(row: Closure | Absence, place: str, shop: ShopData) -> Row:
    if row.end <= row.start:
        start, end = shop.clock.moment(row.start), shop.clock.moment(row.end)
        raise InputError(f"it must end after it starts, but runs from {start} to {end}.", place)
    return row


def check_opening(row: Opening | PastOpening, place: str, shop: ShopData) -> Row:
    if shop.clock.start is None:
        raise InputError("opening hours need a shop with a start time.", place)
    opens, closes = seconds_of_day(row.opens), seconds_of_day(row.closes)
    if opens == closes:
        raise InputError(f"it opens and closes at {row.opens}. A whole day is 0:00 to 24:00.", place)
    if opens >= DAY or closes > opens + DAY:
        raise InputError(
            f"{row.opens} to {row.closes} must begin before midnight and last a day at most.", place
        )
    return row


def check_pin(row: Pin, place: str, shop: ShopData) -> Row:
    center = shop.center_names[row.center]
    if not shop.times[row.job, row.center]:
        raise InputError(f"{shop.job_names[row.job]} skips {center}.", place)
    if row.machine is None and shop.machines[row.center] > 1:
        machines = count_of(shop.machines[row.center], "machine")
        raise InputError(f"say on which of the {machines} of {center} it is.", place)
    return row._replace(machine=row.machine or 0)
