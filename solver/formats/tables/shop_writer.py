"""A shop as the rows of a table, or as a plain matrix."""

from solver.formats.files.page_writer import Cell, ClockText, Page
from solver.formats.files.words import Verbatim, is_special_center, is_special_job, unit_mentioned
from solver.formats.tables.blocks import RULE_LISTS
from solver.formats.tables.rule_writer import rule_rows
from solver.formats.tables.table import TO_THE_SECOND
from solver.model.base.numbers import Number, format_number
from solver.model.shop.features import LAGS, ORDER
from solver.model.shop.instance import Instance
from solver.model.time.reader import given_moment

# The fields that the table and its blocks hold. A file's name stands for the title.
TABLE_HOLDS = (
    *RULE_LISTS.values(),
    *ORDER,
    *LAGS,
    Instance.pausable,
    Instance.now,
    Instance.times,
    Instance.machine_names,
    Instance.job_names,
    Instance.center_names,
    Instance.machines,
    Instance.releases,
    Instance.dues,
    Instance.weights,
    Instance.time_unit,
    Instance.start_time,
    Instance.start_date,
)


def shop_rows(shop: Instance) -> list[list[Cell]]:
    """The table, and below it the rules."""
    return [*_table_rows(shop), *(row for rows in rule_rows(shop).values() for row in ([], *rows))]


def shop_pages(shop: Instance) -> dict[str, Page]:
    """The table, and a sheet for each kind of rule."""
    pages = {kind.value: Page(rows, headed=len(rows) > 1) for kind, rows in rule_rows(shop).items()}
    return {"Shop": Page(_table_rows(shop)), **pages}


def _table_rows(shop: Instance) -> list[list[Cell]]:
    """Headings, machine counts, jobs, then the unit and the start; each only where the shop has it."""
    figures: dict[str, list[Cell]] = {}
    if shop.has_releases:
        figures["Release"] = [_moment(shop, release) for release in shop.releases]
    if shop.has_dues:
        figures["Due"] = [None if due is None else _due(shop, due) for due in shop.dues]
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
        exact = any(time and time != round(time, 3) for time in (*shop.releases, *shop.dues))
        start: list[Cell] = ["Start time", ClockText(shop.start_time)]
        rows.append([*start, TO_THE_SECOND] if exact else start)
    if shop.start_date:
        rows.append(["Start date", ClockText(shop.start_date)])
    return rows


def matrix_text(shop: Instance) -> str:
    rows = (" ".join(map(format_number, times)) for times in shop.times.tolist())
    return "\n".join((f"{shop.job_count} {shop.center_count}", *rows, ""))


def _job_cell(name: str) -> str:
    return Verbatim(name) if is_special_job(name) else name


def _center_cell(shop: Instance, name: str) -> str:
    other_unit = unit_mentioned(name) not in (None, shop.time_unit)
    return Verbatim(name) if other_unit or is_special_center(name) else name


def _due(shop: Instance, time: Number) -> Cell:
    day = shop.clock.whole_day(time, ends=True)
    return ClockText(day) if day else _moment(shop, time)


def _moment(shop: Instance, time: Number) -> Cell:
    """As a time of day where that says it exactly."""
    text = shop.clock.stamp(time)
    exact = shop.start_time and given_moment(text, "", shop.clock, signed=True) == time
    return ClockText(text) if exact else time
