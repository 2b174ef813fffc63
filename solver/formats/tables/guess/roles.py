"""The order in which the roles of a table are guessed, and whether the table lies on its side."""

from solver.formats.files.words import JOB_FIGURES, ColumnRole, Derived, is_numbered_job, meaning
from solver.formats.tables.guess.columns import doubt_centers, judge_columns
from solver.formats.tables.guess.identity import complete_names, find_names
from solver.formats.tables.guess.operations import find_keys, give_keys
from solver.formats.tables.guess.rows import judge_labels, judge_values
from solver.formats.tables.guess.totals import check_totals, find_totals
from solver.formats.tables.table import Table

_NO_NAMES = (ColumnRole.MACHINES, Derived.TOTAL, *JOB_FIGURES)


def guess_roles(table: Table) -> None:
    """Every column and row that the user left open. The names come first, since they label the rows."""
    if keys := find_keys(table):
        give_keys(table, keys)
    else:
        find_names(table)
    total_rows = judge_labels(table)
    complete_names(table)
    judge_columns(table)
    if not table.is_list and table.rows():
        judge_values(table)
    if not table.is_list and table.rows():
        find_totals(table)
        doubt_centers(table)
        check_totals(table, total_rows)
    table.note_guesses()


def lies_sideways(table: Table) -> bool:
    """Whether its own words say that the rows are centers."""
    if not table.has_headings or table.meanings[0] is ColumnRole.NAME or table.body.width < 2:
        return False
    labels = [label for label in table.cells(0) if meaning(label) not in _NO_NAMES]
    headings = [heading for heading in table.headings[1:] if meaning(heading) not in _NO_NAMES]
    if any(is_numbered_job(label) for label in labels) or not (headings and table.is_wordy(0)):
        return False
    if all(is_numbered_job(heading) for heading in headings):
        return True
    sideways_rows = any(meaning(label) in (ColumnRole.RELEASE, ColumnRole.DUE) for label in table.cells(0))
    return sideways_rows or (table.meanings[0] is ColumnRole.CENTER and ColumnRole.MACHINES in table.meanings)
