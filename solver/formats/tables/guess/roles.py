"""The order in which the roles of a table are guessed, and whether the table lies on its side."""

from solver.formats.files.words import JOB_FIGURES, Meaning, is_numbered, meaning
from solver.formats.tables.guess.columns import doubt_centers, judge_columns
from solver.formats.tables.guess.identity import complete_names, find_names
from solver.formats.tables.guess.operations import find_keys, give_keys
from solver.formats.tables.guess.rows import judge_labels, judge_values
from solver.formats.tables.guess.totals import check_totals, find_totals
from solver.formats.tables.guess.verdicts import Verdicts
from solver.formats.tables.table import Table

_NO_NAMES = (Meaning.MACHINES, Meaning.TOTAL, *JOB_FIGURES)


def guess_roles(verdicts: Verdicts) -> None:
    """Every column and row that the user left open. The names come first, since they label the rows."""
    table = verdicts.table
    if keys := find_keys(table):
        give_keys(verdicts, keys)
    else:
        find_names(verdicts)
    total_rows = judge_labels(verdicts)
    complete_names(verdicts)
    judge_columns(verdicts)
    if not table.is_list and table.rows():
        judge_values(verdicts)
    if not table.is_list and table.rows():
        find_totals(verdicts)
        doubt_centers(verdicts)
        check_totals(verdicts, total_rows)


def lies_sideways(table: Table) -> bool:
    """Whether its own words say that the rows are centers."""
    if not table.outline.header or table.meanings[0] is Meaning.JOB or table.body.width < 2:
        return False
    labels = [label for label in table.cells(0) if meaning(label) not in _NO_NAMES]
    headings = [heading for heading in table.headings[1:] if meaning(heading) not in _NO_NAMES]
    if any(is_numbered(label, Meaning.JOB) for label in labels) or not (headings and table.is_wordy(0)):
        return False
    if all(is_numbered(heading, Meaning.JOB) for heading in headings):
        return True
    sideways_rows = any(meaning(label) in (Meaning.RELEASE, Meaning.DUE) for label in table.cells(0))
    return sideways_rows or (table.meanings[0] is Meaning.CENTER and Meaning.MACHINES in table.meanings)
