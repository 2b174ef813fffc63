"""The order in which the roles of a table are guessed, and whether the table lies on its side."""

from solver.formats.files.notes import Remedy
from solver.formats.files.words import (
    JOB_FIGURES,
    ColumnRole,
    Derived,
    is_equipment,
    is_numbered_job,
    meaning,
)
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


def is_to_be_turned(table: Table) -> bool:
    """Notes what is in doubt about the shape of the table, where the user has not said."""
    options, notes, (corner, *others) = table.options, table.notes, table.headings
    if options.header is None and not table.has_headings:
        # One row or one column of bare numbers may well be what is left of a file that was cut off.
        scant = len(table.body.rows) == 1 or not others or not table.body.rows[0][0]
        remedy = Remedy("header", True)
        notes.add("No headings were found, so every row was read as times.", remedy=remedy, doubt=scant)
    elif options.header is None and not others and corner.startswith(("#", "%")):
        notes.doubt(f"{table.title(0)} was read as a heading, though it may be a comment.")
    if options.transpose is not None:
        return options.transpose
    if sideways := _lies_sideways(table):
        sentence = "The jobs seem to be in the columns, so the table was transposed."
        notes.doubt(sentence, remedy=Remedy("transpose", False))
    elif is_equipment(corner) and table.is_wordy(0):
        sentence = f"The rows were read as jobs, though {table.title(0)} may say what they are."
        notes.doubt(sentence, remedy=Remedy("transpose", True))
    return sideways


def _lies_sideways(table: Table) -> bool:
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
    lists_centers = table.meanings[0] is ColumnRole.CENTER and ColumnRole.MACHINES in table.meanings
    return sideways_rows or lists_centers
