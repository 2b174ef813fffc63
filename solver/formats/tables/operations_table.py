"""A table with a row for each operation, or with pairs of a center and a time, once its roles are known."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from solver.formats.files.words import ColumnRole
from solver.formats.reading import job_order
from solver.formats.roles import RowRole
from solver.formats.tables.names import joined_name, unique_names
from solver.formats.tables.outline import NO_TIMES
from solver.formats.tables.quantities import Quantities
from solver.formats.tables.table import Table
from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.names import folded
from solver.model.base.phrases import quoted
from solver.model.time.amounts import is_nothing

_NO_JOBS = "The table lists centers and their times, but no column names the jobs. Add a row for each job."


def read_operations_table(table: Table, quantities: Quantities) -> tuple[dict[str, Any], list[int]]:
    """The arguments of `Instance` but for the jobs' figures, and the job of each row of a job."""
    rows, count_rows, body = table.rows(), table.rows(RowRole.MACHINES), table.body.rows
    pairs = list(zip(table.columns(ColumnRole.CENTER), table.columns(ColumnRole.TIME), strict=True))
    if not rows:
        raise InputError(NO_TIMES)
    job_names, jobs = _jobs(table, rows, own_rows=len(pairs) > 1)
    lengths = {center: quantities.lengths(table.column(time, rows)) for center, time in pairs}
    operations = []  # the index among `rows`, and the column that names the center
    for at, row in enumerate(rows):
        for center, _ in pairs:
            if not is_nothing(body[row][center]) or (len(pairs) == 1 and body[row][center]):
                operations.append((at, center))
            elif len(pairs) == 1 or lengths[center][at]:
                raise InputError(f"{table.place(row, center)}: the operation has no center.")
    named = [body[rows[at]][center] for at, center in operations]
    named += [body[row][pairs[0][0]] for row in count_rows]
    center_names, centers = _numbered(table, named)
    limits.check_size(len(job_names), len(center_names))
    times = np.zeros((len(job_names), len(center_names)))
    routes: list[dict[int, int]] = [{} for _ in job_names]  # each center that a job visits, with its row
    for (at, column), center in zip(operations, centers, strict=False):
        if center in routes[job := jobs[at]]:
            places = f"{table.body.row_name(routes[job][center])} and {table.body.row_name(rows[at])}"
            raise InputError(
                f"{job_names[job]} is at {center_names[center]} in both {places}. "
                "A job visits a center once: add the times up, or give two jobs of one name their IDs."
            )
        routes[job][center], times[job, center] = rows[at], lengths[column][at]
    visits = [[center for center in route if times[job, center]] for job, route in enumerate(routes)]
    source = "The table lists each job's centers in turn" if len(pairs) > 1 else ""
    arguments: dict[str, Any] = {
        "times": times,
        "job_names": unique_names(job_names, "Job", table.notes),
        "center_names": unique_names(center_names, "Center", table.notes),
        **job_order(visits, table.options, table.notes, source),
    }
    counts = table.only(ColumnRole.MACHINES)
    if counts is not None or count_rows:
        counted = [rows[at] for at, _ in operations]
        values = table.column(counts, counted).each(quantities.count)
        values += table.column(pairs[0][1], count_rows).each(quantities.count)
        counted += count_rows
        arguments["machines"] = one_each(table, counted, centers, center_names, values, "machine count")
    return arguments, jobs


def one_each(
    table: Table, rows: list[int], owners: list[int], names: list[str], values: Sequence[Any], kind: str
) -> list[Any]:
    """A figure that belongs to a job or a center may be given once, or the same in each of its rows."""
    first: dict[int, tuple[int, Any]] = {}
    for row, owner, value in zip(rows, owners, values, strict=True):
        if value is not None and first.setdefault(owner, (row, value))[1] != value:
            places = f"{table.body.row_name(first[owner][0])} and {table.body.row_name(row)}"
            raise InputError(f"{names[owner]} can have only one {kind}, but {places} differ.")
    return [first[owner][1] if owner in first else None for owner in range(len(names))]


def _jobs(table: Table, rows: list[int], *, own_rows: bool) -> tuple[list[str], list[int]]:
    """The jobs' names, and the job of each row. Rows of pairs are `own_rows`: each is a job."""
    names, codes = table.columns(ColumnRole.NAME), table.columns(ColumnRole.ID)
    if own_rows:
        labels = table.labels(rows) if names or codes else [f"Job {at + 1}" for at in range(len(rows))]
        return labels, list(range(len(rows)))
    if not names + codes:
        raise InputError(_NO_JOBS)
    labels, above = [], [""] * len(names + codes)
    for row in rows:
        cells = [table.body.rows[row][column] for column in names + codes]
        if not all(cells) and all(cell in ("", upper) for cell, upper in zip(cells, above, strict=True)):
            if not any(above):
                raise InputError(f"{table.place(row, (names + codes)[0])}: the operation has no job.")
            if cells != above:
                table.notes.add("Where the job is blank, it is that of the row above.")
            cells = above
        above = cells
        labels.append(joined_name(cells[: len(names)], cells[len(names) :]))
    return _numbered(table, labels)


def _numbered(table: Table, cells: list[str]) -> tuple[list[str], list[int]]:
    """The names, as they first appear or by number if all are numbers, and the index of each cell's name."""
    spellings: dict[str, str] = {}
    meant = {cell: spellings.setdefault(folded(cell), cell) for cell in dict.fromkeys(cells)}
    for cell, name in meant.items():
        if name != cell:
            table.notes.add("Spellings that were taken as one: {}.", f"{quoted(cell)} as {quoted(name)}")
    names = list(spellings.values())
    if all(map(str.isdigit, names)):
        names.sort(key=lambda name: (len(name), name))
    index = {name: number for number, name in enumerate(names)}
    return names, [index[meant[cell]] for cell in cells]
