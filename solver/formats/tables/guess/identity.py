"""Which columns say who a job is: its name, the parts of its name, and its ID."""

import re
from collections.abc import Sequence

from solver.formats.files.words import JOB_FIGURES, ColumnRole, hints, is_name_part, meaning
from solver.formats.tables.headings import are_alike, counts_up, rises
from solver.formats.tables.table import Table
from solver.model.base.names import folded, key
from solver.model.time.amounts import is_broken, is_date, is_value, is_whole

_NAME, _ID, _CENTER, _IGNORE = ColumnRole.NAME, ColumnRole.ID, ColumnRole.CENTER, ColumnRole.IGNORE
_PLAIN_NAME = ("name", "nom", "nombre", "nome")
# A number with a slip in it, such as 4O or l5, or one that is yet to be filled in.
_MISTYPED = re.compile(r"[+-]?[.,:]?\d[\d.,:]{0,20}\D{0,2}\d{0,9}|[lIOo]\d{1,9}|(?i:tb[acd])|\?+")


def find_names(table: Table) -> None:
    """In a table with a row for each job: a column headed `Job` or the like, else the first with words."""
    if table.options.names is False or table.is_chosen(_NAME):
        return
    free = table.columns(None)
    keyed = [column for column in table.headed(_NAME) + table.headed(_ID) if column in free]
    first = 1 if table.meanings[0] is _ID and table.body.width > 2 else 0
    unkeyed = [] if table.meanings[first] in (*JOB_FIGURES, _IGNORE, ColumnRole.DATE) else [first]
    wordy = next((c for c in (*keyed, *unkeyed) if c in free and table.is_wordy(c)), None)
    if wordy is not None and (wordy in keyed or not table.headed(_NAME)):
        table.give(wordy, _NAME)
    elif table.is_chosen(_ID):
        return
    elif keyed or (table.has_headings and not table.headings[0]):
        table.give(keyed[0] if keyed else 0, _NAME)
    elif others := [c for c in table.headed(None) if c in free and _holds_names(table, c)]:
        table.give(others[0], _NAME, "The jobs' names were taken from {}.", _IGNORE)
    elif table.options.names:
        table.give(0, _NAME)
    elif table.body.width > 1 and table.meanings[0] not in JOB_FIGURES:
        _weigh_first_column(table)


def complete_names(table: Table) -> None:
    """Adds the other parts of the names, an order number, and whatever tells two of one name apart."""
    names = table.columns(_NAME)
    if not names or table.is_chosen(_NAME):
        return
    parts = [c for c, text in enumerate(table.headings) if is_name_part(text) or key(text) in _PLAIN_NAME]
    if names[0] in parts and any(is_name_part(table.headings[column]) for column in parts):
        for column in filter(table.is_wordy, parts):
            table.give(column, _NAME)
    spare = [column for column in table.headed(_ID, _NAME) if table.roles[column] is None]
    code = next((column for column in spare if _is_id(table, column)), None)
    if code is not None and not table.columns(_ID):
        before = len(set(table.labels(table.rows())))
        table.give(code, _ID, "Added to the jobs' names: {}.", _IGNORE)
        if table.is_list and len(set(table.labels(table.rows()))) > before:
            table.doubt(code, _ID, "Jobs of one name were told apart by {}.", _IGNORE)
        elif table.meanings[code] is _NAME and not is_far_larger(table, code) and not table.is_wordy(code):
            table.doubt(code, _ID, "Read as the jobs' IDs, not as times: {}.", _CENTER)
    _tell_apart(table)


def holds_no_times(table: Table, column: int) -> bool:
    """Whether it holds remarks. A lone word, or one like `4O`, is more likely a slip."""
    cells = table.filled(column)
    if any(is_value(cell) or is_broken(cell) for cell in cells):
        return False
    words = [cell for cell in cells if not _MISTYPED.fullmatch(cell) or is_date(cell)]
    return len(words) > 1 or (table.has_headings and not table.headings[column] and words == cells)


def is_far_larger(table: Table, column: int) -> bool:
    """Whether it holds different whole numbers, all far longer than any other number."""
    cells = table.cells(column)
    if not (all(map(is_whole, cells)) and len(set(cells)) == len(cells) > 1):
        return False
    others = [other for other in table.columns(None, _CENTER) if other != column]
    room = min(map(len, cells)) - 1
    return bool(others) and all(len(row[other]) < room for row in table.body.rows for other in others)


def repeats(cells: Sequence[object]) -> bool:
    return len(set(cells)) < len(cells)


def _holds_names(table: Table, column: int) -> bool:
    cells = table.cells(column)
    return all(cells) and not repeats(cells) and holds_no_times(table, column) and table.is_wordy(column)


def _weigh_first_column(table: Table) -> None:
    """A first column of numbers is a center, unless it counts the rows or a row is labelled `Total`."""
    cells = table.cells(0)
    numbers = [cell for cell in cells if not meaning(cell)]
    numbered = counts_up(numbers) and len(numbers) > (1 if int(numbers[0]) > 99 else 2)
    if len(numbers) < len(cells):
        table.give(0, _NAME)
    elif table.has_headings and not are_alike(*table.headings[:2]) and (numbered or is_far_larger(table, 0)):
        table.doubt(0, _NAME, "{} seems to number the jobs, so it was read as their names.", _CENTER)
    elif numbered and not 1 < int(numbers[0]) < 100:
        table.doubt(0, _CENTER, "Read as times, though it counts upwards: {}.", _NAME)
    elif table.has_headings and table.meanings[0] is None and all(map(is_whole, table.filled(0))):
        table.give(0, _CENTER, "The jobs have no names: {} was read as a center.", _NAME)


def _is_id(table: Table, column: int) -> bool:
    """Whether it has a code for each job, rather than a count of the rows or a code for each operation."""
    pairs = [pair for pair in zip(table.cells(column), table.labels(table.rows()), strict=True) if pair[0]]
    codes = [code for code, _ in pairs]
    if not codes or not all(re.search(r"\d", code) for code in codes):
        return False
    if table.is_list:
        named = {pair for pair in pairs if pair[1]}
        shared = len(set(codes)) < len(table.rows())
        own = not (repeats([name for _, name in pairs]) or counts_up(codes))
        return (shared or own) and len(named) == len(set(codes))
    of_jobs = _NAME in hints(table.headings[column])
    counts = rises(codes) and int(codes[0]) < 2
    return not (counts and (counts_up(codes) or not of_jobs)) and (of_jobs or not repeats(codes))


def _tell_apart(table: Table) -> None:
    centers = table.columns(_CENTER) if table.is_list else []
    keys = list(zip(map(folded, table.labels(table.rows())), *map(table.cells, centers), strict=True))
    if not repeats(keys) or not all(label for label, *_ in keys):
        return
    for column in table.columns(None):
        kind, wordy = table.meanings[column], table.is_wordy(column)
        if table.is_list:
            fits = _NAME in hints(table.headings[column])
        else:
            fits = kind in (_NAME, _ID) or (kind is None and holds_no_times(table, column))
        if fits and not repeats(list(zip(keys, table.cells(column), strict=True))):
            role = _NAME if wordy and kind is not _ID else _ID
            table.doubt(column, role, "Jobs of one name were told apart by {}.", _IGNORE)
            return
