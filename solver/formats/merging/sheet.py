"""What the planner's spreadsheet said of each job, so that pasting it again brings only what is new in it.

While a plan is under way, delays, cancellations and work done are entered here and not there.
"""

from collections.abc import Iterable

from solver.formats.project.contents import Sheet
from solver.formats.reading import Reading
from solver.model.base.names import folded
from solver.model.base.numbers import Number
from solver.model.shop.instance import Instance
from solver.model.time.clock import Clock
from solver.planning.columns import JobField
from solver.planning.handouts import epoch_shift


def sheet_of(shop: Instance, clock: Clock | None = None, fields: Iterable[JobField] = JobField) -> Sheet:
    """`clock` supplies the unit and the start that the shop lacks. What is blank is 0."""
    unit = (shop.clock if shop.time_unit else clock or shop.clock).unit_seconds
    zero = (shop.clock if shop.start_time else clock or shop.clock).epoch

    def figure(field: JobField, value: Number | None) -> float:
        if value is None or field is JobField.WEIGHT:
            return value or 0
        return round(zero + value * unit, 2)

    centers, fields = list(map(folded, shop.center_names)), list(fields)
    rows = zip(shop.job_names, (shop.times * unit).round(2).tolist(), strict=True)
    return {
        folded(name): dict(zip(centers, times, strict=True))
        | {field.name: figure(field, getattr(shop, field)[job]) for field in fields}
        for job, (name, times) in enumerate(rows)
    }


def sheet_on_clock(sheet: Sheet, old: Instance, new: Instance) -> Sheet:
    """With its arrivals and due times counted as the edited shop counts them."""
    if not (shift := epoch_shift(old.clock, new.clock)):
        return sheet

    def counted(key: str, value: float) -> float:
        is_moment = key == JobField.RELEASE.name or (key == JobField.DUE.name and value)
        return round(value + shift, 2) if is_moment else value

    return {name: {key: counted(key, value) for key, value in row.items()} for name, row in sheet.items()}


def pasted_sheet(shop: Instance, reading: Reading) -> Sheet:
    """What the table says. The shop supplies the centers' names and the clock, where the table has none."""
    table = reading.shop
    named = table if "center_names" in reading.given else table.replace(center_names=shop.center_names)
    return sheet_of(named, shop.clock, [field for field in JobField if field in reading.given])


def changed_cells(shop: Instance, known: Sheet, pasted: Sheet) -> dict[str, set[str]]:
    """Per pasted job, the centers and fields to take from its row.

    A job that was taken off the plan is left out, unless its row has changed since.
    """
    present, wanted = set(map(folded, shop.job_names)), {}
    for name, row in pasted.items():
        changed = {key for key, value in row.items() if name not in known or known[name].get(key, 0) != value}
        if name in present:
            wanted[name] = changed
        elif changed:
            wanted[name] = set(row)
    return wanted


def updated(known: Sheet, pasted: Sheet) -> Sheet:
    return {**known, **{name: {**known.get(name, {}), **row} for name, row in pasted.items()}}
