"""A table with a row for each operation: its job, its center and its time, in any order."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from solver.formats.files.cells import is_text
from solver.formats.files.notes import quoted
from solver.formats.files.words import Role, center_rank, folded, role
from solver.formats.tables.columns import JOB_FIGURES, Table, unique_names
from solver.formats.tables.headings import counts_up
from solver.formats.tables.outline import NO_TIMES
from solver.formats.tables.quantities import Quantities
from solver.model import limits
from solver.model.errors import InputError


class Keys(NamedTuple):
    job: int
    center: int
    duration: int


def find_keys(table: Table) -> Keys | None:
    """The three columns, by their headings or else by what they hold; None for a matrix."""
    found = _by_headings(table)
    if found is None and (found := _by_content(table)):
        job, center, duration = map(table.title, found)
        table.notes.doubt(f"Each row was read as an operation: job {job}, center {center}, time {duration}.")
    return found


def _by_headings(table: Table) -> Keys | None:
    centers = sorted(table.columns(Role.CENTER), key=lambda column: center_rank(table.headings[column]))
    centers += table.columns(Role.MACHINES)
    jobs = sorted(
        table.columns(Role.JOB, Role.SERIAL),
        key=lambda c: (
            not table.is_wordy(c),
            table.roles[c] is Role.SERIAL,
            not _repeats(table.body.column(c)),
        ),
    )
    # In `Task, Machine, Time`, the task is the job.
    jobs += centers[:0:-1] or [column for column, kind in enumerate(table.roles) if kind is None][:1]
    durations = table.columns(Role.DURATION)
    if not (centers and jobs and durations):
        return None
    if not (table.names_centers(centers[0]) or _repeats(table.body.column(jobs[0]))):
        return None
    if len(durations) > 1:
        # Beside a `Duration`, a `Time` says when, not how long.
        durations = [column for column in durations if table.headings[column].lower() != "time"] or durations
    if len(durations) > 1:
        first, second = map(table.title, durations[:2])
        raise InputError(f"{first} and {second} both give the processing time. Remove or rename one.")
    return Keys(jobs[0], centers[0], durations[0])


def _by_content(table: Table) -> Keys | None:
    free = [
        c
        for c, kind in enumerate(table.roles)
        if kind not in (*JOB_FIGURES, Role.MACHINES, Role.REMARK, Role.SERIAL)
    ]
    if len(free) != 3:
        return None
    wordy = [column for column in free if all(map(is_text, filter(None, table.body.column(column))))]
    if len(wordy) < 2 and table.roles[free[1]] is Role.CENTER and _repeats(table.body.column(free[0])):
        wordy = free[:2]
    if not (wordy or table.outline.header) and _lists_every_pair(*map(table.body.column, free[:2])):
        wordy = free[:2]
    if len(wordy) != 2 or not all(table.body.column(wordy[1])):
        return None
    job, center = sorted(wordy, key=lambda c: (table.roles[c] is Role.CENTER) - (table.roles[c] is Role.JOB))
    if not _repeats(table.body.column(job)) and table.roles[center] is not Role.CENTER:
        return None
    return Keys(job, center, next(column for column in free if column not in wordy))


def _lists_every_pair(jobs: list[str], centers: list[str]) -> bool:
    """Whether two columns count from 0 or 1, and hold each pair of their numbers once."""
    counts = [list(dict.fromkeys(column)) for column in (jobs, centers)]
    counted = all(len(each) > 1 and each[0] in ("0", "1") and counts_up(each) for each in counts)
    return counted and len(counts[0]) * len(counts[1]) == len(jobs) == len(
        set(zip(jobs, centers, strict=True))
    )


def _repeats(cells: Sequence[str]) -> bool:
    return len(set(cells)) < len(cells)


def read_operations_table(table: Table, keys: Keys, quantities: Quantities) -> dict[str, Any]:
    """The arguments of `Instance`."""
    table.names = keys.job
    rows, count_rows = _operation_rows(table, keys)
    job_names, job = _numbered(table, keys.job, rows, "job")
    center_names, center = _numbered(table, keys.center, rows + count_rows, "center")
    limits.check_size(len(job_names), len(center_names))
    times = np.zeros((len(job_names), len(center_names)))
    seen: dict[tuple[int, int], int] = {}
    lengths = quantities.lengths(table.column(keys.duration, rows))
    for row, cell, length in zip(rows, zip(job, center, strict=False), lengths, strict=True):
        if seen.setdefault(cell, row) != row:
            places = f"{table.body.row_name(seen[cell])} and {table.body.row_name(row)}"
            raise InputError(
                f"{job_names[cell[0]]} is at {center_names[cell[1]]} in both {places}. "
                "A job visits a center once: add the times up, or rename one."
            )
        times[cell] = length
    arguments: dict[str, Any] = {
        "times": times,
        "job_names": unique_names(job_names, "Job", table.notes),
        "center_names": unique_names(center_names, "Center", table.notes),
    }
    for keyword, figures in table.job_figures(rows, quantities).items():
        arguments[keyword] = _one_each(table, rows, job, job_names, figures, keyword[:-1])
    counts = next((column for column in table.columns(Role.MACHINES) if column != keys.center), None)
    if counts is not None or count_rows:
        values = quantities.counts(table.column(counts, rows))
        values += quantities.counts(table.column(keys.duration, count_rows))
        arguments["machines"] = _one_each(
            table, rows + count_rows, center, center_names, values, "machine count"
        )
    for row in count_rows:
        table.notes.add("Read as machine counts: the rows labelled {}.", table.row_title(row))
    for column, kind in enumerate(table.roles):
        if column not in (*keys, counts) and kind not in JOB_FIGURES:
            report = table.notes.add if kind or table.is_wordy(column) else table.notes.doubt
            report("Columns that were left out: {}.", table.title(column))
    return arguments


def _operation_rows(table: Table, keys: Keys) -> tuple[list[int], list[int]]:
    """The rows of operations, and rows such as `Machines, Lab, 2`."""
    rows, count_rows = [], []
    for row, cells in enumerate(table.body.rows):
        label = next(filter(None, (cells[keys.job], cells[keys.center], *cells)))
        if role(label) is Role.TOTAL or (not cells[keys.center] and label.lower().endswith(" total")):
            table.notes.add("Left out as totals: {}.", quoted(label))
        elif not cells[keys.center]:
            raise InputError(
                f"{table.body.place(row, keys.center, label[:60])}: the operation has no center."
            )
        elif role(cells[keys.job]) is Role.MACHINES:
            count_rows.append(row)
        else:
            rows.append(row)
    if not rows:
        raise InputError(NO_TIMES)
    return rows, count_rows


def _numbered(table: Table, column: int, rows: list[int], kind: str) -> tuple[list[str], list[int]]:
    """The names, as they first appear or by number if all are numbers, and the index of each row's name."""
    spellings: dict[str, str] = {}
    cells: list[str] = []
    for row in rows:
        cell = table.body.rows[row][column]
        if not cell and not cells:
            raise InputError(f"{table.body.place(row, column)}: the operation has no {kind}.")
        if not cell:
            table.notes.add(f"Where the {kind} is blank, it is that of the row above.")
        name = spellings.setdefault(folded(cell), cell) if cell else cells[-1]
        if cell and name != cell:
            table.notes.add("Spellings that were taken as one: {}.", f"{quoted(cell)} as {quoted(name)}")
        cells.append(name)
    names = list(spellings.values())
    if all(map(str.isdigit, names)):
        names.sort(key=lambda name: (len(name), name))
    index = {name: number for number, name in enumerate(names)}
    return names, [index[cell] for cell in cells]


def _one_each(
    table: Table, rows: list[int], owners: list[int], names: list[str], values: Sequence[Any], kind: str
) -> list[Any]:
    """A figure that belongs to a job or a center may be given once, or the same in each of its rows."""
    first: dict[int, tuple[int, Any]] = {}
    for row, owner, value in zip(rows, owners, values, strict=True):
        if value is not None and first.setdefault(owner, (row, value))[1] != value:
            places = f"{table.body.row_name(first[owner][0])} and {table.body.row_name(row)}"
            raise InputError(f"{names[owner]} can have only one {kind}, but {places} differ.")
    return [first[owner][1] if owner in first else None for owner in range(len(names))]
