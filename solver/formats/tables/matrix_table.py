"""A table with a row for each job and a column for each center."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from solver.formats.files.cells import amount, is_nothing, is_text, is_value
from solver.formats.files.notes import listing, quoted
from solver.formats.files.words import Role, is_numbered, key, labels_counts, role, with_count
from solver.formats.tables.columns import JOB_FIGURES, Table, unique_names
from solver.formats.tables.outline import NO_TIMES
from solver.formats.tables.quantities import DAWN, Column, Quantities
from solver.formats.tables.totals import note_totals, without_totals
from solver.model import limits
from solver.model.errors import InputError

_SURELY_COUNTS = re.compile("mas?chine|room|station|capacity|bays")
_SURELY_CLOCK = re.compile(r"(?i)\b(in|out|at|by)\b(?! (h|min))|\d ?[ap]\.?m")
ROW_ROLES = (Role.MACHINES, Role.TOTAL, *JOB_FIGURES)


def lies_sideways(table: Table) -> bool:
    """Whether its own words say that the rows are centers."""
    if not table.outline.header or table.roles[0] is Role.JOB or table.body.width < 2:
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
    _refuse_routings(table)
    notes, centers, margin = table.notes, [], _margin(table)
    for column, kind in enumerate(table.roles):
        if column == table.names or kind in (*JOB_FIGURES, Role.TOTAL):
            continue
        if kind in (Role.SERIAL, Role.REMARK):
            notes.add("Left out, since they are not centers: {}.", table.title(column))
        elif column >= margin:
            notes.doubt("Left out, since they stand apart with no heading: {}.", table.title(column))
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
            if table.is_far_larger(column) and len(table.body.rows[0][column]) > 4:
                notes.doubt(
                    "Read as times, though they look like reference numbers: {}.", table.title(column)
                )
    return _without_times_of_day(table, centers)


def _margin(table: Table) -> int:
    """The first column beyond both the headings and an empty column; the width if there is none."""
    numbers, width = table.body.column_numbers, table.body.width
    last = max((column for column, heading in enumerate(table.headings) if heading), default=width)
    return next((at for at in range(last + 1, width) if numbers[at] > numbers[at - 1] + 1), width)


def _refuse_routings(table: Table) -> None:
    """Under `Machine 1, Time 1, Machine 2, Time 2`, the machines' numbers would pass for times."""
    pairs = [
        (center, time)
        for center, time in pairwise(table.headings)
        if is_numbered(center, Role.CENTER) and re.fullmatch(r"(time|duration) ?\d+", key(time))
    ]
    if len(pairs) > 1:
        raise InputError(
            f"The columns are pairs, such as {listing(map(quoted, pairs[0]))}. "
            "Give each center one column of times, or each operation a row."
        )


def _without_times_of_day(table: Table, centers: list[int]) -> list[int]:
    """Among plain numbers, a column of times such as 8:20 holds releases or dues, whatever its heading."""
    clocked = {column: at for column in centers if (at := _first_time_of_day(table.body.column(column)))}
    others = [column for column in centers if column not in clocked]
    if not clocked or not others:
        return centers
    if all(":" in cell for column in others for cell in table.body.column(column) if is_value(cell)):
        # Among lengths in h:mm, a long one proves nothing.
        for column in list(clocked):
            if not _SURELY_CLOCK.search(" ".join((table.headings[column], *table.body.column(column)))):
                del clocked[column]
                table.notes.doubt(
                    "Read as lengths, though they may be times of day: {}.", table.title(column)
                )
    for column in sorted(clocked, key=clocked.__getitem__):
        wanted = (Role.DUE,) if table.roles[column] is Role.END else (Role.RELEASE, Role.DUE)
        spare = next((kind for kind in wanted if kind not in table.roles), None)
        table.roles[column] = spare or Role.REMARK
        outcome = "was not read as a center" if spare else "was left out"
        table.notes.doubt(f"{table.title(column)} seems to hold times of day, so it {outcome}.")
    return [column for column in centers if column not in clocked]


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
    rows, totals, counts_row = _job_rows(table)
    if not rows or not centers:
        raise InputError(NO_TIMES)
    limits.check_size(len(rows), len(centers))
    times = np.array([quantities.lengths(table.column(column, rows)) for column in centers]).T
    times, rows, centers = without_totals(table, times, rows, centers)
    note_totals(table, times, rows, centers, totals, quantities)
    arguments: dict[str, Any] = {"times": times, **table.job_figures(rows, quantities)}
    if table.names is not None:
        arguments["job_names"] = unique_names([table.label(row) for row in rows], "Job", table.notes)
    headings = [table.headings[column] for column in centers]
    if counts_row is not None:
        cells, label = [table.body.rows[counts_row][column] for column in centers], table.label(counts_row)
        counts = Column(cells, lambda at: table.body.place(counts_row, centers[at], label, headings[at]))
        arguments["machines"] = quantities.counts(counts)
    elif any(map(with_count, headings)):
        table.notes.add("Machine counts were taken from the headings.")
        pairs = [with_count(heading) or (heading, "") for heading in headings]
        headings, cells = map(list, zip(*pairs, strict=True))
        arguments["machines"] = quantities.counts(Column(cells, lambda at: table.title(centers[at])))
    if table.outline.header:
        arguments["center_names"] = unique_names(headings, "Center", table.notes)
    _note_blanks(table, rows, centers)
    return arguments


def _job_rows(table: Table) -> tuple[list[int], dict[int, str], int | None]:
    """The rows of the jobs, those of totals with their labels, and that of the machine counts."""
    rows, totals, counts_row = [], {}, None
    margins = set(table.columns(Role.SERIAL, Role.REMARK, Role.TOTAL))
    for row, cells in enumerate(table.body.rows):
        # A label may also stand beside the names, as in the column that numbers the rows.
        label = table.label(row) or next(filter(is_text, cells), "")
        kind = role(label)
        if labels_counts(label):
            if counts_row is not None:
                first, second = table.body.row_name(counts_row), table.body.row_name(row)
                raise InputError(f"Both {first} and {second} give machine counts. Remove or rename one.")
            counts_row = row
            if key(label) != "machines":
                report = table.notes.add if _SURELY_COUNTS.search(key(label)) else table.notes.doubt
                report(f"{quoted(label)} was read as the number of machines at each center.")
        elif kind is Role.TOTAL:
            totals[row] = label
        elif kind in JOB_FIGURES:
            table.notes.doubt("Left out, since they belong in a column beside the jobs: {}.", quoted(label))
        elif all(column in margins for column, cell in enumerate(cells) if cell):
            table.notes.add("Left out, since they hold no job: {}.", table.body.row_name(row))
        else:
            rows.append(row)
    return rows, totals, counts_row


def _note_blanks(table: Table, rows: list[int], centers: list[int]) -> None:
    body = table.body.rows
    for row in rows:
        if not any(body[row][column] for column in centers):
            table.notes.doubt("Kept as jobs, though they have no times: {}.", table.row_title(row))
    numbers, last = table.body.row_numbers, rows[-1]
    apart = len(rows) > 2 and numbers[last] - 1 > numbers[last - 1] == numbers[last - 2] + 1
    if apart and len(centers) > 1 and not any(body[last][column] for column in centers[1:]):
        table.notes.doubt("Kept as a job, though it stands apart from the table: {}.", table.row_title(last))
    for column in centers:
        if not any(body[row][column] for row in rows):
            table.notes.add("No job visits {}.", table.title(column))
