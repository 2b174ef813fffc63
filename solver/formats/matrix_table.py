"""A table with a row for each job and a column for each center."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from solver.formats.cells import amount, is_nothing, is_value
from solver.formats.frame import NO_TIMES
from solver.formats.quantities import DAWN, Column, Quantities
from solver.formats.reading import quoted
from solver.formats.table import JOB_FIGURES, Table, unique_names
from solver.formats.words import Role, Verbatim, is_numbered, key, may_be_total, role
from solver.model import limits
from solver.model.errors import InputError

_EXTREMES = {"max": np.max, "maximum": np.max, "min": np.min, "minimum": np.min}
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


def shows_times_of_day(cells: Sequence[str]) -> bool:
    found = [amount(cell) for cell in cells if not is_nothing(cell)]
    return bool(found) and all(each and each.kind == "clock" and each.value > DAWN for each in found)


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
    clocked = [column for column in centers if shows_times_of_day(table.body.column(column))]
    for column in clocked if len(clocked) < len(centers) else ():
        spare = {Role.DURATION: Role.RELEASE, Role.END: Role.DUE}.get(table.roles[column] or Role.JOB)
        if spare and spare not in table.roles:
            table.roles[column] = spare
            centers.remove(column)
        elif not all(":" in cell for other in centers for cell in table.body.column(other) if is_value(cell)):
            notes.doubt(
                "Read as a center, though it may hold times of day: {}. If so, call it Release or Due.",
                table.title(column),
            )
    return centers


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
    # A label may also stand in the column that numbers the rows.
    labelled = [] if table.names is None else [table.names, *table.columns(Role.SERIAL)]
    for row, cells in enumerate(table.body.rows):
        label = next((cells[column] for column in labelled if cells[column]), "")
        kind = role(label)
        if kind is Role.MACHINES:
            if counts_row is not None:
                first, second = table.body.row_name(counts_row), table.body.row_name(row)
                raise InputError(f"Both {first} and {second} give machine counts. Remove or rename one.")
            counts_row = row
            if key(label) != "machines":
                table.notes.add(f"{quoted(label)} was read as the number of machines at each center.")
        elif kind is Role.TOTAL:
            table.notes.add("Left out as totals: {}.", quoted(label))
        elif kind in JOB_FIGURES:
            table.notes.doubt("Left out, since they belong in a column beside the jobs: {}.", quoted(label))
        else:
            rows.append(row)
    return rows, counts_row


def _is_total(times: np.ndarray, label: str, title: str, table: Table, *, named: bool) -> bool:
    """Whether the last row sums up the others, and nothing says that it is a row in its own right."""
    last, others = times[-1], times[:-1]
    if isinstance(label, Verbatim) or not last.any():
        return False
    extreme = _EXTREMES.get(key(label))
    adds_up = np.allclose(last, (extreme or np.sum)(others, axis=0), rtol=0, atol=0.001 * len(others))
    if may_be_total(label) or (named and not label):
        if adds_up:
            (table.notes.doubt if extreme else table.notes.add)("Left out as totals: {}.", title)
        elif label and not extreme:
            table.notes.doubt("Kept, since the numbers are not the totals of the others: {}.", title)
        return adds_up
    if adds_up and len(last) > 1 and last.max() > others.max():
        table.notes.doubt("Kept, though the numbers are the sums of the others: {}.", title)
    return False


def _note_blanks(table: Table, rows: list[int], centers: list[int]) -> None:
    body = table.body.rows
    for row in rows:
        if not any(body[row][column] for column in centers):
            title = quoted(table.label(row)) if table.label(row) else table.body.row_name(row)
            table.notes.doubt("Kept as jobs, though they have no times: {}.", title)
    for column in centers:
        if not any(body[row][column] for row in rows):
            table.notes.add("No job visits {}.", table.title(column))
