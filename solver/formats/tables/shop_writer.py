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
from solver.model.numbers import Number, format_number

# The fields that `shop_rows` holds. A file's name stands for the title.
TABLE_HOLDS = (
    Instance.job_names,
    Instance.center_names,
    Instance.machines,
    Instance.releases,
    Instance.dues,
    Instance.weights,
    Instance.time_unit,
    Instance.start_time,
)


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


def _job_cell(name: str) -> str:
    special = role(name) in ROW_ROLES or labels_counts(name) or setting_named(name) or may_be_total(name)
    return Verbatim(name) if special else name


def _center_cell(shop: Instance, name: str) -> str:
    other_unit = unit_mentioned(name) not in (None, shop.time_unit)
    return Verbatim(name) if role(name) or other_unit or may_be_total(name) or with_count(name) else name


def _moment(shop: Instance, time: Number) -> Cell:
    """As a time of day where that says it exactly."""
    text = shop.clock.stamp(time)
    return ClockText(text) if shop.start_time and shop.clock.parse_moment(text) == time else time
