"""The text of a matrix cell: how it is shown, and how a typed number is read."""

from PySide6.QtCore import QLocale

from openshop_gui.document.state import Column, JobField, MachineColumn
from solver import Instance
from solver.formats.files.cells import is_ambiguous, parse_cell
from solver.model.base.limits import MAX_TIME
from solver.model.base.numbers import Number, format_number
from solver.model.time.clock import Clock
from solver.model.time.daytime import hours_text


def cell_time(shop: Instance, job: int, column: int | MachineColumn) -> Number:
    if isinstance(column, int):
        return shop.times.item(job, column)
    own = shop.unequal_times.get((job, column.center))
    return own[column.machine] if own else shop.times.item(job, column.center)


def cell_text(shop: Instance, job: int, column: Column) -> str:
    if not isinstance(column, JobField):
        time = cell_time(shop, job, column)
        return length_text(shop, time) if time else ""
    value = getattr(shop, column)[job]
    if value is None:
        return ""
    if column is JobField.DUE:
        return shop.clock.edge(value, ends=True)
    return format_number(value) if column is JobField.WEIGHT else shop.clock.moment(value)


def length_text(shop: Instance, length: Number) -> str:
    """Where some of a shop's hours need h:mm, all have it: beside 0:10, 0.25 would be read as 25 minutes."""
    clock = shop.clock
    if clock.unit == "hours" and (shop.tick * 1000).denominator > 1 and clock.to_seconds(length) % 1 == 0:
        return hours_text(int(clock.to_seconds(length)))
    return clock.length_text(length)


def decimals_width(shop: Instance) -> int:
    """The most characters that the point and the decimals of one of the shop's times take."""
    if (shop.tick * 1000).denominator > 1:  # some are shown as h:mm or h:mm:ss
        return (
            len(":00:00" if shop.tick * shop.clock.unit_seconds % 60 else ":00")
            + (shop.time_unit == "days") * 2
        )
    return len(f"{float(shop.tick % 1):.3f}"[1:].rstrip("0").rstrip("."))


def checked_number(
    text: str, place: str, clock: Clock, *, signed: bool = False, limit: int = MAX_TIME
) -> Number | None:
    """None for an empty cell. `1:20` is a length of time."""
    # Only the locale can tell whether 1,250 is more than a thousand.
    if is_ambiguous(text) and QLocale().decimalPoint() == ",":
        text = text.replace(",", ".")
    value = parse_cell(text, place, clock=clock)
    if value is not None:
        clock.grains(value, place, signed=signed, limit=limit)
    return value
