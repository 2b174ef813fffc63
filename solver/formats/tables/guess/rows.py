"""Which rows are no jobs: machine counts, times that the jobs tick, totals and strays."""

import re

import numpy as np

from solver.formats.files.words import JOB_FIGURES, ColumnRole, Derived, hints, labels_counts, meaning
from solver.formats.roles import RowRole
from solver.formats.tables.quantities import is_tick, ticked
from solver.formats.tables.table import Table
from solver.model.base.names import key
from solver.model.time.amounts import is_text, is_value, is_whole

_JOB, _IGNORE, _MACHINES = RowRole.JOB, RowRole.IGNORE, RowRole.MACHINES
_SURELY_COUNTS = re.compile("mas?chine|room|station|capacity|bays")
_COUNTS = "{} was read as the number of machines at each center."


def judge_labels(table: Table) -> list[int]:
    """Gives rows the roles that their labels name. Returns those that are labelled as totals."""
    totals = []
    listed, centers = table.is_list, table.columns(ColumnRole.CENTER)
    rows = [row for row in table.rows() if row not in table.chosen_rows]
    for row, name in zip(rows, table.labels(rows), strict=True):
        cells = table.body.rows[row]
        # A label may also stand beside the names, as in the column that numbers the rows.
        label = name or next(filter(is_text, cells), "")
        kind = meaning(label)
        if listed:
            if kind is Derived.TOTAL or (not cells[centers[0]] and label.lower().endswith(" total")):
                table.give_row(row, _IGNORE, "Left out as totals: {}.", _JOB)
            elif name and kind is ColumnRole.MACHINES:
                table.give_row(row, _MACHINES, "Read as machine counts: the rows labelled {}.", _JOB)
        elif labels_counts(label):
            sentence = "" if key(label) == "machines" else _COUNTS
            table.give_row(row, _MACHINES, sentence, _JOB, doubt=not _SURELY_COUNTS.search(key(label)))
        elif kind is Derived.TOTAL:
            table.give_row(row, _IGNORE, "", _JOB)
            totals.append(row)
        elif kind in JOB_FIGURES:
            sentence = "Left out, since they belong in a column beside the jobs: {}."
            table.give_row(row, _IGNORE, sentence, _JOB, doubt=True)
    if not (listed or table.rows(RowRole.TIMES) or table.is_literal):
        _find_ticked_times(table)
    return totals


def judge_values(table: Table) -> None:
    """Once the centers are known: rows with nothing in them, and rows that look unlike the other jobs."""
    body, centers = table.body.rows, table.columns(ColumnRole.CENTER)
    margins = set(table.headed(ColumnRole.ID, ColumnRole.IGNORE, ColumnRole.DATE, Derived.TOTAL))
    margins -= {*centers, *table.columns(ColumnRole.NAME)}
    for row in table.rows():
        if all(column in margins for column, cell in enumerate(body[row]) if cell):
            table.give_row(row, _IGNORE, "Left out, since they hold no job: {}.", _JOB)
        elif not any(body[row][column] for column in centers):
            table.give_row(row, _JOB, "Kept as jobs, though they have no times: {}.", _IGNORE, doubt=True)
    rows = table.rows()
    if len(rows) < 3 or len(centers) < 2 or table.is_literal:
        return
    last = rows[-1]
    apart = table.body.follows_gap(last) and not table.body.follows_gap(last - 1)
    if apart and not any(body[last][column] for column in centers[1:]):
        sentence = "Kept as a job, though it stands apart from the table: {}."
        table.give_row(last, _JOB, sentence, _IGNORE, doubt=True)
    if table.columns(ColumnRole.NAME) and not (table.rows(_MACHINES) or table.rows(RowRole.TIMES)):
        _find_counts(table, rows, centers)


def _find_counts(table: Table, rows: list[int], centers: list[int]) -> None:
    """A first or last row of small whole numbers, above or below far longer times."""
    for row in (rows[0], rows[-1]):
        cells = [table.body.rows[row][column] for column in centers]
        if not all(is_whole(cell) and 0 < int(cell) < 10 for cell in cells):
            continue
        times = table.values(centers, [other for other in rows if other != row])
        most = max(map(int, cells))
        (label,) = table.labels([row])
        hinted = ColumnRole.MACHINES in hints(label) and not re.search(r"\d", label)
        # In a table that Open Shop may have written, a label that it does not guard is a job's.
        if hinted and table.headings[0] != "Job":
            table.give_row(row, _MACHINES, _COUNTS, _JOB, doubt=True)
            return
        if hinted or (most <= 4 and np.all((times == 0) | (times >= max(5, 2 * most)))):
            sentence = "Read as a job, though it may be the number of machines at each center: {}."
            table.give_row(row, _JOB, sentence, _MACHINES, doubt=True)


def _find_ticked_times(table: Table) -> None:
    """A first or last row of times, where all the other rows have only ticks beneath it."""
    rows = table.rows()
    if len(rows) < 2 or not table.columns(ColumnRole.NAME):
        return
    for row in (rows[0], rows[-1]):
        cells, (label,) = table.body.rows[row], table.labels([row])
        timed = [column for column in table.columns(None, ColumnRole.CENTER) if is_value(cells[column])]
        if not _only_ticks(table, [other for other in rows if other != row], timed):
            continue
        marks = {table.body.rows[other][column] for other in rows if other != row for column in timed}
        labelled = meaning(label) is ColumnRole.TIME or (
            ColumnRole.TIME in hints(label) and table.headings[0] != "Job"
        )
        if all(is_tick(cells[column]) for column in timed) or not any(map(ticked, marks)):
            continue
        if labelled or (len(rows) > 2 and any(is_text(mark) for mark in marks)):
            sentence = "{} was read as each center's time, for the jobs that tick it."
            table.give_row(row, RowRole.TIMES, sentence, _JOB, doubt=not labelled)
            return
        if len(rows) > 2 and len(timed) > 1 and not all(map(ticked, marks)):
            sentence = "Read as a job, though it may be each center's time for the jobs that tick it: {}."
            table.give_row(row, _JOB, sentence, RowRole.TIMES, doubt=True)


def _only_ticks(table: Table, rows: list[int], columns: list[int]) -> bool:
    return all(is_tick(table.body.rows[row][column]) for row in rows for column in columns)
