"""The text of a matrix cell: how it is shown, and how a typed number is read."""

from solver import Instance
from solver.model.base.numbers import Number, format_number
from solver.model.time.daytime import hours_text
from solver.planning.columns import JobField, MatrixColumn, cell_time


def cell_text(shop: Instance, job: int, column: MatrixColumn) -> str:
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
