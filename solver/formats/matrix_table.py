"""A table with a row for each job and a column for each center."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.formats.cells import amount, is_nothing, is_text, is_value
from solver.formats.frame import NO_TIMES
from solver.formats.quantities import DAWN, Column, Quantities
from solver.formats.reading import quoted
from solver.formats.table import JOB_FIGURES, Table, unique_names
from solver.formats.words import Role, Verbatim, is_numbered, key, may_be_total, role
from solver.model import limits
from solver.model.errors import InputError

_EXTREMES = {"max": np.max, "maximum": np.max, "min": np.min, "minimum": np.min}
_SURELY_COUNTS = re.compile("machine|room|station|capacity|bays")
ROW_ROLES = (Role.MACHINES, Role.TOTAL, *JOB_FIGURES)


def lies_sideways(table: Table) -> bool:
    """Whether its own words say that the rows are centers."""
    if not table.frame.header or table.roles[0] is Role.JOB or table.body.width < 2:
        return False
    labels = [label for label in table.body.column(0) if role(label) not in ROW_ROLES]
    headings = [heading for heading in table.headings[1:] if role(heading) not in ROW_ROLES]
    if any(is_numbered(label, Role.JOB) for label in labels) or not (headings and table.is_wordy(0)):
        return False
    if all(is_numbered(heading, Role.JOB) for heading in headings):
        return True
    sideways_rows = any(role(label) in (Role.RELEASE, Role.DUE) for label in table.body.column(0))
    return sideways_rows or (table.roles[0] is Role.CENTER and Role.MACHINES in table.roles)


def center_columns(table: Table) -> list[int]:
    notes, centers = table.notes, []
    for column, kind in enumerate(table.roles):
        if column == table.names or kind in JOB_FIGURES:
            continue
        if kind is Role.TOTAL:
            notes.add("Left out as totals: {}.", table.title(column))
        elif kind in (Role.SERIAL, Role.REMARK):
            notes.add("Left out, since they are not centers: {}.", table.title(column))
        elif kind is Role.MACHINES and not table.is_wordy(column):
            notes.doubt(
                f"{table.title(column)} was left out: machine counts belong in a row, below the centers."
            )
        elif table.holds_no_times(column):
            notes.doubt("Left out, since they hold no numbers: {}.", table.title(column))
        elif kind is Role.JOB and table.names is not None:
            notes.doubt("Left out, since the jobs already have names: {}.", table.title(column))
        else:
            centers.append(column)
    return _without_times_of_day(table, centers)


def _without_times_of_day(table: Table, centers: list[int]) -> list[int]:
    """Among plain numbers, a column of times such as 8:20 holds releases or dues, whatever its heading."""
    clocked = {column: at for column in centers if (at := _first_time_of_day(table.body.column(column)))}
    others = [column for column in centers if column not in clocked]
    if not clocked or all(":" in cell for c in others for cell in table.body.column(c) if is_value(cell)):
        return centers
    for column in sorted(clocked, key=clocked.__getitem__):
        wanted = (Role.DUE,) if table.roles[column] is Role.END else (Role.RELEASE, Role.DUE)
        spare = next((kind for kind in wanted if kind not in table.roles), None)
        table.roles[column] = spare or Role.REMARK
        outcome = "was not read as a center" if spare else "was left out"
        table.notes.doubt(f"{table.title(column)} seems to hold times of day, so it {outcome}.")
    return others


def _first_time_of_day(cells: Sequence[str]) -> float | None:
    """The earliest, if all are times of day."""
    times = []
    for found in (amount(cell) for cell in cells if not is_nothing(cell)):
        if found is None or found.kind != "clock" or found.value <= DAWN:
            return None
        times.append(found.value)
    return min(times, default=None)


def read_matrix_table(table: Table, centers: list[int], quantities: Quantities) -> dict[str, Any]:
    """The arguments of `Instance`."""
    rows, counts_row = _job_rows(table)
    if not rows or not centers:
        raise InputError(NO_TIMES)
    limits.check_size(len(rows), len(centers))
    times = np.array([quantities.lengths(table.column(column, rows)) for column in centers]).T
    if len(centers) > 2 and _is_total(
        times.T, table.headings[centers[-1]], table.title(centers[-1]), table, named=table.frame.header
    ):
        times, centers = times[:, :-1], centers[:-1]
    while len(rows) > 2:
        label = table.label(rows[-1])
        title = quoted(label) if label else table.body.row_name(rows[-1])
        if not _is_total(times, label, title, table, named=table.names is not None):
            break
        times, rows = times[:-1], rows[:-1]
    arguments: dict[str, Any] = {"times": times, **table.job_figures(rows, quantities)}
    if table.names is not None:
        arguments["job_names"] = unique_names([table.label(row) for row in rows], "Job", table.notes)
    if table.frame.header:
        arguments["center_names"] = unique_names([table.headings[c] for c in centers], "Center", table.notes)
    if counts_row is not None:
        cells = [table.body.rows[counts_row][column] for column in centers]
        label = table.label(counts_row)
        counts = Column(
            cells, lambda at: table.body.place(counts_row, centers[at], label, table.headings[centers[at]])
        )
        arguments["machines"] = quantities.counts(counts)
    _note_blanks(table, rows, centers)
    return arguments


def _job_rows(table: Table) -> tuple[list[int], int | None]:
    """The rows of the jobs, and that of the machine counts."""
    rows, counts_row = [], None
    for row, cells in enumerate(table.body.rows):
        # A label may also stand beside the names, as in the column that numbers the rows.
        label = table.label(row) or next(filter(is_text, cells), "")
        kind = role(label)
        if kind is Role.MACHINES:
            if counts_row is not None:
                first, second = table.body.row_name(counts_row), table.body.row_name(row)
                raise InputError(f"Both {first} and {second} give machine counts. Remove or rename one.")
            counts_row = row
            if key(label) != "machines":
                report = table.notes.add if _SURELY_COUNTS.search(key(label)) else table.notes.doubt
                report(f"{quoted(label)} was read as the number of machines at each center.")
        elif kind is Role.TOTAL:
            table.notes.add("Left out as totals: {}.", quoted(label))
        elif kind in JOB_FIGURES:
            table.notes.doubt("Left out, since they belong in a column beside the jobs: {}.", quoted(label))
        else:
            rows.append(row)
    return rows, counts_row


def _is_total(times: NDArray[Any], label: str, title: str, table: Table, *, named: bool) -> bool:
    """Whether the last row sums up the others, and nothing says that it is a row in its own right."""
    last, others = times[-1], times[:-1]
    if isinstance(label, Verbatim) or not last.any():
        return False
    extreme = _EXTREMES.get(key(label))
    agrees = np.isclose(last, (extreme or np.sum)(others, axis=0), rtol=0, atol=0.001 * len(others))
    if not (may_be_total(label) or (named and not label)):
        if agrees.all() and len(last) > 1 and last.max() > others.max():
            table.notes.doubt("Kept, though the numbers are the sums of the others: {}.", title)
        return False
    if not agrees[last != 0].all():
        if label and not extreme:
            table.notes.doubt("Kept, since the numbers are not the totals of the others: {}.", title)
        return False
    sure = agrees.all() and not extreme
    (table.notes.add if sure else table.notes.doubt)("Left out as totals: {}.", title)
    return True


def _note_blanks(table: Table, rows: list[int], centers: list[int]) -> None:
    body = table.body.rows
    for row in rows:
        if not any(body[row][column] for column in centers):
            title = quoted(table.label(row)) if table.label(row) else table.body.row_name(row)
            table.notes.doubt("Kept as jobs, though they have no times: {}.", title)
    for column in centers:
        if not any(body[row][column] for row in rows):
            table.notes.add("No job visits {}.", table.title(column))
