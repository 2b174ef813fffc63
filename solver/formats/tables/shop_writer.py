"""A shop as the rows of a table, or as a plain matrix."""

from solver.formats.files.page_writer import Cell, ClockText
from solver.formats.files.words import (
    Verbatim,
    labels_counts,
    may_be_total,
    role,
    setting_named,
    unit_mentioned,
    with_count,
)
from solver.formats.tables.matrix_table import ROW_ROLES
from solver.model.instance import Instance
from solver.model.names import default_names
from solver.model.numbers import Number, format_number


def shop_rows(shop: Instance) -> list[list[Cell]]:
    """Headings, machine counts, jobs, then the unit and the start time; each only where the shop has it."""
    figures: dict[str, list[Cell]] = {}
    if shop.has_releases:
        figures["Release"] = [_moment(shop, release) for release in shop.releases]
    if shop.has_dues:
        figures["Due"] = [None if due is None else _moment(shop, due) for due in shop.dues]
    if shop.has_weights:
        figures["Weight"] = list(shop.weights)
    rows: list[list[Cell]] = [["Job", *(_center_cell(shop, name) for name in shop.center_names), *figures]]
    if shop.has_parallel_machines:
        rows.append(["Machines", *shop.machines])
    for job, (name, times) in enumerate(zip(shop.job_names, shop.times.tolist(), strict=True)):
        rows.append([_job_cell(name), *times, *(column[job] for column in figures.values())])
    if shop.time_unit:
        rows += [[], ["Time unit", shop.time_unit]]
    if shop.start_time:
        rows.append(["Start time", ClockText(shop.start_time)])
    return rows


def matrix_text(shop: Instance) -> str:
    rows = (" ".join(map(format_number, times)) for times in shop.times.tolist())
    return "\n".join((f"{shop.job_count} {shop.center_count}", *rows, ""))


def matrix_losses(shop: Instance) -> tuple[str, ...]:
    held = {
        "job names": shop.job_names != default_names("Job", shop.job_count),
        "center names": shop.center_names != default_names("Center", shop.center_count),
        "machine counts": shop.has_parallel_machines,
        "release times": shop.has_releases,
        "due times": shop.has_dues,
        "weights": shop.has_weights,
        "time unit": shop.time_unit is not None,
        "start time": shop.start_time is not None,
    }
    lost = ", ".join(part for part, present in held.items() if present)
    return (f"A plain matrix holds only times. Left out: {lost}. CSV and xlsx keep these.",) if lost else ()


def _job_cell(name: str) -> str:
    special = role(name) in ROW_ROLES or labels_counts(name) or setting_named(name) or may_be_total(name)
    return Verbatim(name) if special else name


def _center_cell(shop: Instance, name: str) -> str:
    other_unit = unit_mentioned(name) not in (None, shop.time_unit)
    return Verbatim(name) if role(name) or other_unit or may_be_total(name) or with_count(name) else name


def _moment(shop: Instance, time: Number) -> Cell:
    """As a time of day where that says it exactly."""
    text = shop.clock.moment(time)
    return ClockText(text) if shop.start_time and shop.clock.parse_moment(text) == time else time
