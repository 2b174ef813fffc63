"""The role of a column that names no job: from its heading where that is known, else from its values."""

import datetime
import re

import numpy as np

from solver.formats.files.words import (
    JOB_FIGURES,
    ColumnRole,
    Derived,
    Verbatim,
    hints,
    is_name_part,
    is_ranked,
)
from solver.formats.roles import RowRole, rivals_of
from solver.formats.tables.guess.identity import holds_no_times, is_far_larger
from solver.formats.tables.headings import are_alike
from solver.formats.tables.moments import says_when, serial_day
from solver.formats.tables.table import Table, is_word
from solver.model.base.names import key
from solver.model.time.amounts import amount, is_date, is_value, is_whole
from solver.model.time.daytime import DAY, EARLIEST_ARRIVAL
from solver.model.time.written import written_time

_CENTER, _IGNORE, _DATE = ColumnRole.CENTER, ColumnRole.IGNORE, ColumnRole.DATE
_RELEASE, _DUE, _WEIGHT, _RANK = ColumnRole.RELEASE, ColumnRole.DUE, ColumnRole.WEIGHT, ColumnRole.RANK
_PLURALS = {_RELEASE: "release times", _DUE: "due times", _WEIGHT: "weights"}
_SURELY_CLOCK = re.compile(r"(?i)\b(in|out|at|by)\b(?! (h|min))|\d ?[ap]\.?m")


def judge_columns(table: Table) -> None:
    """All that are left. In a table of jobs, numbers of no known meaning are a center."""
    listed, margin = table.is_list, _margin(table)
    unknown = []
    for column in table.columns(None):
        kind = table.meanings[column]
        if is_ranked(table.headings[column]) and not table.is_chosen(_WEIGHT, _RANK):
            table.give(column, _RANK, "{} was read as ranks, of which 1 counts for most.", _WEIGHT)
        elif kind in JOB_FIGURES:
            _give_figure(table, column, kind)
        elif kind is Derived.TOTAL:
            table.give(column, _IGNORE)
        elif kind is ColumnRole.MACHINES and listed and not table.is_wordy(column):
            table.give(column, ColumnRole.MACHINES)
        elif kind in (ColumnRole.ID, _IGNORE, _DATE) or (listed and kind is _CENTER):
            table.give(column, _IGNORE, "Left out: {}.", None if listed else _CENTER)
        elif column >= margin:
            table.doubt(column, _IGNORE, "Left out, since they stand apart with no heading: {}.", _CENTER)
        else:
            unknown.append(column)
    for column in unknown:
        (_judge_in_list if listed else _judge_in_matrix)(table, column)
    if not table.is_literal:
        _find_times_of_day(table, [c for c in unknown if table.meanings[c] is not ColumnRole.NAME])
        _find_date(table)


def doubt_centers(table: Table) -> None:
    """A center whose numbers are unlike the others' may be something else under a heading that we lack."""
    centers = table.columns(_CENTER)
    if not table.has_headings or table.is_literal or table.rows(RowRole.TIMES) or len(centers) < 2:
        return
    times = table.values(centers, table.rows())
    for at, column in enumerate(centers):
        heading, hinted = table.headings[column], hints(table.headings[column])
        # Such columns stand at either end, and their headings are not numbered like the centers'.
        outer = at == 0 < len(times) - 3 or 0 < at >= len(centers) - 3
        unlike = outer and not are_alike(heading, table.headings[centers[at - 1]])
        suspect = unlike or hinted & JOB_FIGURES.keys()
        if not suspect or isinstance(heading, Verbatim) or (heading and not is_word(heading)):
            continue
        for role, (possible, typical) in _likeness(times[:, at], np.delete(times, at, axis=1)).items():
            if table.columns(role) or not possible or column in table.chosen:
                continue
            # A table that begins with `Job` may be an export, in which `Shipping` is surely a center.
            free = table.headings[0] != "Job" or _DATE in hinted
            if role in hinted and free and (role is _DUE or typical):
                table.doubt(column, role, f"{{}} was read as {_PLURALS[role]}.", _CENTER)
                break
            if role in hinted or (typical and len(centers) > 2):
                note = f"Read as a center, though it may hold {_PLURALS[role]}: {{}}."
                table.doubt(column, _CENTER, note, role)
    if _is_foreign(table) and not table.chosen:
        note = "None of the headings is a word that Open Shop knows, so these were all read as centers: {}."
        for column in {*table.columns(_CENTER)} - table.doubts.keys():
            table.doubt(column, _CENTER, note, _IGNORE)


def _likeness(values: np.ndarray, others: np.ndarray) -> dict[ColumnRole, tuple[bool, bool]]:
    """For each of a job's figures: whether the values could be such, and whether they are typical of it."""
    given, work = values > 0, others.sum(axis=1)
    late = bool(given.any() and np.all(values[given] >= work[given]))
    margin = 1 if given.sum() > 3 else 2  # a few rows are easily like that by chance
    small = bool(given.all() and np.all(values <= 10))
    tiny = small and values.max() <= 5 and values.min() <= 2 and np.all((others == 0) | (others >= 5))
    rising = values[0] == 0 and np.all(np.diff(values) >= 0) and len(set(values)) > 2
    return {
        _DUE: (late, late and given.sum() > 1 and bool(np.all(values[given] > margin * work[given]))),
        _RELEASE: (not np.isnan(values).any(), bool(rising)),
        _WEIGHT: (small, bool(tiny and len(values) > 2 and np.all(values % 1 == 0))),
    }


def _is_foreign(table: Table) -> bool:
    """Whether the headings are words, none of them known, so that a due time would pass for a center."""
    names, centers = table.columns(ColumnRole.NAME), table.columns(_CENTER)
    known = any(table.meanings) or any(hints(text) or is_name_part(text) for text in table.headings)
    if known or not names or not table.headings[names[0]]:
        return False
    return not all(are_alike(table.headings[centers[0]], table.headings[column]) for column in centers)


def _give_figure(table: Table, column: int, role: ColumnRole) -> None:
    word, cells = key(table.headings[column]), table.filled(column)
    if table.is_chosen(*rivals_of(role)):
        table.give(column, _IGNORE, "Left out: {}.", role)
    elif role is _WEIGHT and word.startswith("prio") and all(map(is_whole, cells)) and len(set(cells)) > 1:
        sentence = "{} was read as weights: a larger number counts for more. If 1 comes first, it is a rank."
        table.doubt(column, role, sentence, _RANK)
    else:
        sentence = "" if word.startswith((role, "arriv")) else f"{{}} was read as {_PLURALS[role]}."
        table.give(column, role, sentence)


def _judge_in_list(table: Table, column: int) -> None:
    kind, hinted = table.meanings[column], hints(table.headings[column])
    if kind is ColumnRole.TIME and key(table.headings[column]) != "time":
        table.doubt(column, _IGNORE, "Left out, since another column has the times: {}.", ColumnRole.TIME)
    elif kind or table.is_wordy(column):
        table.give(column, _IGNORE, "Left out: {}.")
    elif _DUE in hinted and not table.columns(_DUE) and all(map(is_value, table.filled(column))):
        table.doubt(column, _DUE, "{} was read as due times.", _IGNORE)
    else:
        table.doubt(column, _IGNORE, "Left out, though they hold numbers: {}.", _DUE)


def _judge_in_matrix(table: Table, column: int) -> None:
    kind, ticks = table.meanings[column], table.rows(RowRole.TIMES)
    if ticks and is_value(table.body.rows[ticks[0]][column]):
        table.give(column, _CENTER)
    elif kind is ColumnRole.MACHINES and not table.is_wordy(column):
        table.doubt(column, _IGNORE, "{} was left out: machine counts belong in a row.", _CENTER)
    elif holds_no_times(table, column) or (ticks and table.filled(column)):
        table.doubt(column, _IGNORE, "Left out, since they hold no times: {}.", ColumnRole.NAME)
    elif kind is ColumnRole.NAME and table.columns(ColumnRole.NAME):
        table.doubt(column, _IGNORE, "Left out, since the jobs already have names: {}.", _CENTER)
    elif is_far_larger(table, column) and len(table.cells(column)[0]) > 4:
        sentence = "Read as times, though they look like reference numbers: {}."
        table.doubt(column, _CENTER, sentence, ColumnRole.ID)
    else:
        table.give(column, _CENTER, "" if any(table.cells(column)) else "No job visits {}.")


def _margin(table: Table) -> int:
    """The first column beyond both the headings and an empty column; the width if there is none."""
    numbers, width = table.body.column_numbers, table.body.width
    last = max((column for column, heading in enumerate(table.headings) if heading), default=width)
    return next((at for at in range(last + 1, width) if numbers[at] > numbers[at - 1] + 1), width)


def _find_times_of_day(table: Table, unknown: list[int]) -> None:
    """Among plain numbers, a column of times such as 8:20 holds releases or dues, whatever its heading."""
    clocked = {column: at for column in unknown if (at := _earliest(table, column)) is not None}
    others = [column for column in table.columns(_CENTER, ColumnRole.TIME) if column not in clocked]
    if not clocked or not others:
        return
    lengths = all(":" in cell for column in others for cell in table.cells(column) if is_value(cell))
    for column in sorted(clocked, key=clocked.__getitem__):
        hinted, text = hints(table.headings[column]), " ".join((table.headings[column], *table.cells(column)))
        # Among lengths in h:mm, a long one proves nothing.
        if lengths and not (table.is_list or clocked[column] > 1000 * DAY or _SURELY_CLOCK.search(text)):
            table.doubt(column, _CENTER, "Read as lengths, though they may be times of day: {}.", _RELEASE)
            continue
        wanted = (_DUE,) if hinted & {Derived.END, _DUE} else (_RELEASE, _DUE)
        if role := next((role for role in wanted if not table.columns(role)), None):
            sentence = f"{{}} seems to hold times of day or dates, and was read as {_PLURALS[role]}."
            table.doubt(column, role, sentence, _DUE if role is _RELEASE else _IGNORE)
        else:
            table.doubt(column, _IGNORE, "Left out, since they seem to hold times of day: {}.", _CENTER)


def _earliest(table: Table, column: int) -> float | None:
    """In seconds, if all cells are times of day. Dates alone count where the heading hints at a figure."""
    if table.column(column, []).in_minutes:
        return None
    cells, dates = table.filled(column), hints(table.headings[column]) & {_RELEASE, _DUE}
    times = []
    for cell in cells:
        written = None if cell.isdigit() else written_time(cell)
        if written is None or not (amount(cell) or (dates and written.date)):
            return None
        times.append(float(written.seconds) + (written.date.toordinal() * DAY if written.date else 0))
    # An afternoon may be written as 1:15, but then most of the day's times are still later than dawn.
    early = sum(time <= EARLIEST_ARRIVAL for time in times)
    sure = any(map(says_when, cells)) and 2 * early <= len(times) - (len(times) < 4)
    return min(time for time in times if time > EARLIEST_ARRIVAL) if sure else None


def _find_date(table: Table) -> None:
    """A column of dates gives its day to the times of day beside it."""
    today = datetime.date.today()
    moments = [cell for column in table.columns(_RELEASE, _DUE) for cell in table.filled(column)]
    undated = any(not is_date(cell) for cell in moments)
    clocked = any(says_when(cell) and not is_date(cell) for cell in moments)
    for column in sorted(table.columns(_IGNORE), key=lambda column: table.meanings[column] is None):
        kind, cells = table.meanings[column], table.filled(column)
        if kind not in (_DATE, None) or table.columns(_DATE) or not cells:
            continue
        days = [serial_day(cell) or written_time(cell, near=today if kind else None) for cell in cells]
        if not all(day and (day.date or day.weekday is not None) for day in days):
            continue
        dates = [day.date for day in days if day and day.date]
        if kind and clocked:
            table.give(column, _DATE)
        elif clocked and dates and (max(dates) - min(dates)).days < 366:
            table.doubt(column, _DATE, "{} was read as the day of each job's times.", _IGNORE)
        elif len(set(cells)) > 1 and (undated or not moments):
            table.doubt(column, _IGNORE, "Left out, though they hold dates: {}.", _DATE if kind else _DUE)
