"""The role of a column that names no job: from its heading where that is known, else from its values."""

import datetime
import re
from collections.abc import Sequence
from itertools import filterfalse

import numpy as np

from solver.formats.files.words import Meaning, Verbatim, hints, is_name_part, is_ranked
from solver.formats.roles import ColumnRole, RowRole
from solver.formats.tables.guess.identity import holds_no_times, is_far_larger
from solver.formats.tables.guess.verdicts import Verdicts
from solver.formats.tables.headings import are_alike
from solver.formats.tables.moments import says_when, serial_day
from solver.formats.tables.table import Table, is_word
from solver.model.base.names import key
from solver.model.time.amounts import amount, is_date, is_nothing, is_value, is_whole
from solver.model.time.daytime import DAY, EARLIEST_ARRIVAL
from solver.model.time.written import written_time

_CENTER, _IGNORE, _DATE = ColumnRole.CENTER, ColumnRole.IGNORE, ColumnRole.DATE
_RELEASE, _DUE, _WEIGHT, _RANK = ColumnRole.RELEASE, ColumnRole.DUE, ColumnRole.WEIGHT, ColumnRole.RANK
_FIGURES = {Meaning.RELEASE: _RELEASE, Meaning.DUE: _DUE, Meaning.WEIGHT: _WEIGHT}
_PLURALS = {_RELEASE: "release times", _DUE: "due times", _WEIGHT: "weights"}
_SURELY_CLOCK = re.compile(r"(?i)\b(in|out|at|by)\b(?! (h|min))|\d ?[ap]\.?m")


def judge_columns(verdicts: Verdicts) -> None:
    """All that are left. In a table of jobs, numbers of no known meaning are a center."""
    table = verdicts.table
    listed, margin = table.is_list, _margin(table)
    unknown = []
    for column in table.columns(None):
        kind = table.meanings[column]
        if is_ranked(table.headings[column]) and not verdicts.is_chosen(_WEIGHT, _RANK):
            verdicts.give(column, _RANK, "{} was read as ranks, of which 1 counts for most.", _WEIGHT)
        elif kind in _FIGURES:
            _give_figure(verdicts, column, _FIGURES[kind])
        elif kind is Meaning.TOTAL:
            verdicts.give(column, _IGNORE)
        elif kind is Meaning.MACHINES and listed and not table.is_wordy(column):
            verdicts.give(column, ColumnRole.MACHINES)
        elif kind in (Meaning.SERIAL, Meaning.REMARK, Meaning.DATE) or (listed and kind is Meaning.CENTER):
            verdicts.give(column, _IGNORE, "Left out: {}.", None if listed else _CENTER)
        elif column >= margin:
            verdicts.doubt(column, _IGNORE, "Left out, since they stand apart with no heading: {}.", _CENTER)
        else:
            unknown.append(column)
    for column in unknown:
        (_judge_in_list if listed else _judge_in_matrix)(verdicts, column)
    if not table.is_literal:
        _find_times_of_day(
            verdicts, [column for column in unknown if table.meanings[column] is not Meaning.JOB]
        )
        _find_date(verdicts)


def doubt_centers(verdicts: Verdicts) -> None:
    """A center whose numbers are unlike the others' may be something else under a heading that we lack."""
    table = verdicts.table
    centers = table.columns(_CENTER)
    if not table.outline.header or table.is_literal or table.rows(RowRole.TIMES) or len(centers) < 2:
        return
    times = table.values(centers, table.rows())
    for at, column in enumerate(centers):
        heading, hinted = table.headings[column], hints(table.headings[column])
        # Such columns stand at either end, and their headings are not numbered like the centers'.
        outer = (at == 0 < len(times) - 3 or 0 < at >= len(centers) - 3) and not are_alike(
            heading, table.headings[centers[at - 1]]
        )
        if (
            isinstance(heading, Verbatim)
            or (heading and not is_word(heading))
            or not (outer or hinted & _FIGURES.keys())
        ):
            continue
        for kind, (possible, typical) in _likeness(times[:, at], np.delete(times, at, axis=1)).items():
            role = _FIGURES[kind]
            if table.columns(role) or not possible or column in verdicts.chosen:
                continue
            # A table that begins with `Job` may be an export, in which `Shipping` is surely a center.
            free = table.headings[0] != "Job" or Meaning.DATE in hinted
            if kind in hinted and free and (kind is Meaning.DUE or typical):
                verdicts.doubt(column, role, f"{{}} was read as {_PLURALS[role]}.", _CENTER)
                break
            if kind in hinted or (typical and len(centers) > 2):
                verdicts.doubt(
                    column, _CENTER, f"Read as a center, though it may hold {_PLURALS[role]}: {{}}.", role
                )
    if _is_foreign(table) and not verdicts.chosen:
        sentence = (
            "None of the headings is a word that Open Shop knows, so these were all read as centers: {}."
        )
        for column in table.columns(_CENTER):
            if not verdicts.is_doubted(column):
                verdicts.doubt(column, _CENTER, sentence, _IGNORE)


def _likeness(values: np.ndarray, others: np.ndarray) -> dict[Meaning, tuple[bool, bool]]:
    """For each of a job's figures: whether the values could be such, and whether they are typical of it."""
    given, work = values > 0, others.sum(axis=1)
    late = bool(given.any() and np.all(values[given] >= work[given]))
    margin = 1 if given.sum() > 3 else 2  # a few rows are easily like that by chance
    small = bool(given.all() and np.all(values <= 10))
    tiny = small and values.max() <= 5 and values.min() <= 2 and np.all((others == 0) | (others >= 5))
    rising = values[0] == 0 and np.all(np.diff(values) >= 0) and len(set(values)) > 2
    return {
        Meaning.DUE: (late, late and given.sum() > 1 and bool(np.all(values[given] > margin * work[given]))),
        Meaning.RELEASE: (not np.isnan(values).any(), bool(rising)),
        Meaning.WEIGHT: (small, bool(tiny and len(values) > 2 and np.all(values % 1 == 0))),
    }


def _is_foreign(table: Table) -> bool:
    """Whether the headings are words, none of them known, so that a due time would pass for a center."""
    names, centers = table.columns(ColumnRole.NAME), table.columns(_CENTER)
    known = any(table.meanings) or any(hints(text) or is_name_part(text) for text in table.headings)
    if known or not names or not table.headings[names[0]]:
        return False
    return not all(are_alike(table.headings[centers[0]], table.headings[column]) for column in centers)


def _give_figure(verdicts: Verdicts, column: int, role: ColumnRole) -> None:
    table = verdicts.table
    word, cells = key(table.headings[column]), table.filled(column)
    if verdicts.is_chosen(*((_WEIGHT, _RANK) if role is _WEIGHT else (role,))):
        verdicts.give(column, _IGNORE, "Left out: {}.", role)
    elif role is _WEIGHT and word.startswith("prio") and all(map(is_whole, cells)) and len(set(cells)) > 1:
        verdicts.doubt(
            column,
            role,
            "{} was read as weights: a larger number counts for more. If 1 comes first, it is a rank.",
            _RANK,
        )
    else:
        sentence = "" if word.startswith((role, "arriv")) else f"{{}} was read as {_PLURALS[role]}."
        verdicts.give(column, role, sentence)


def _judge_in_list(verdicts: Verdicts, column: int) -> None:
    table = verdicts.table
    kind, hinted = table.meanings[column], hints(table.headings[column])
    if kind is Meaning.DURATION and key(table.headings[column]) != "time":
        verdicts.doubt(column, _IGNORE, "Left out, since another column has the times: {}.", ColumnRole.TIME)
    elif kind or table.is_wordy(column):
        verdicts.give(column, _IGNORE, "Left out: {}.")
    elif Meaning.DUE in hinted and not table.columns(_DUE) and all(map(is_value, table.filled(column))):
        verdicts.doubt(column, _DUE, "{} was read as due times.", _IGNORE)
    else:
        verdicts.doubt(column, _IGNORE, "Left out, though they hold numbers: {}.", _DUE)


def _judge_in_matrix(verdicts: Verdicts, column: int) -> None:
    table = verdicts.table
    kind, ticks = table.meanings[column], table.rows(RowRole.TIMES)
    if ticks and is_value(table.body.rows[ticks[0]][column]):
        verdicts.give(column, _CENTER)
    elif kind is Meaning.MACHINES and not table.is_wordy(column):
        verdicts.doubt(column, _IGNORE, "{} was left out: machine counts belong in a row.", _CENTER)
    elif holds_no_times(table, column) or (ticks and table.filled(column)):
        verdicts.doubt(column, _IGNORE, "Left out, since they hold no times: {}.", ColumnRole.NAME)
    elif kind is Meaning.JOB and table.columns(ColumnRole.NAME):
        verdicts.doubt(column, _IGNORE, "Left out, since the jobs already have names: {}.", _CENTER)
    elif is_far_larger(table, column) and len(table.cells(column)[0]) > 4:
        sentence = "Read as times, though they look like reference numbers: {}."
        verdicts.doubt(column, _CENTER, sentence, ColumnRole.ID)
    else:
        verdicts.give(column, _CENTER, "" if any(table.cells(column)) else "No job visits {}.")


def _margin(table: Table) -> int:
    """The first column beyond both the headings and an empty column; the width if there is none."""
    numbers, width = table.body.column_numbers, table.body.width
    last = max((column for column, heading in enumerate(table.headings) if heading), default=width)
    return next((at for at in range(last + 1, width) if numbers[at] > numbers[at - 1] + 1), width)


def _find_times_of_day(verdicts: Verdicts, unknown: list[int]) -> None:
    """Among plain numbers, a column of times such as 8:20 holds releases or dues, whatever its heading."""
    table = verdicts.table
    clocked = {column: at for column in unknown if (at := _earliest(table, column)) is not None}
    others = [column for column in table.columns(_CENTER, ColumnRole.TIME) if column not in clocked]
    if not clocked or not others:
        return
    lengths = all(":" in cell for column in others for cell in table.cells(column) if is_value(cell))
    for column in sorted(clocked, key=clocked.__getitem__):
        hinted, text = hints(table.headings[column]), " ".join((table.headings[column], *table.cells(column)))
        # Among lengths in h:mm, a long one proves nothing.
        if lengths and not (table.is_list or clocked[column] > 1000 * DAY or _SURELY_CLOCK.search(text)):
            verdicts.doubt(column, _CENTER, "Read as lengths, though they may be times of day: {}.", _RELEASE)
            continue
        wanted = (_DUE,) if hinted & {Meaning.END, Meaning.DUE} else (_RELEASE, _DUE)
        if role := next((role for role in wanted if not table.columns(role)), None):
            sentence = f"{{}} seems to hold times of day or dates, and was read as {_PLURALS[role]}."
            verdicts.doubt(column, role, sentence, _DUE if role is _RELEASE else _IGNORE)
        else:
            verdicts.doubt(column, _IGNORE, "Left out, since they seem to hold times of day: {}.", _CENTER)


def _earliest(table: Table, column: int) -> float | None:
    """Dates alone count where the heading hints at a job's figure."""
    dates = bool(hints(table.headings[column]) & {Meaning.RELEASE, Meaning.DUE})
    return (
        None
        if table.column(column, []).in_minutes
        else earliest_time_of_day(table.cells(column), dates=dates)
    )


def earliest_time_of_day(cells: Sequence[str], *, dates: bool = False) -> float | None:
    """In seconds, if all that are filled are times of day or, with `dates`, days."""
    times = []
    for cell in filterfalse(is_nothing, cells):
        written = None if cell.isdigit() else written_time(cell)
        if written is None or not (amount(cell) or (dates and written.date)):
            return None
        times.append(float(written.seconds) + (written.date.toordinal() * DAY if written.date else 0))
    # An afternoon may be written as 1:15, but then most of the day's times are still later than dawn.
    early = sum(time <= EARLIEST_ARRIVAL for time in times)
    sure = any(map(says_when, cells)) and 2 * early <= len(times) - (len(times) < 4)
    return min(time for time in times if time > EARLIEST_ARRIVAL) if sure else None


def is_time_of_day(cell: str) -> bool:
    """Where a release is expected: whether it names a day, or is later than dawn."""
    time = written_time(cell, near=datetime.date.today())
    return time is not None and (time.seconds > EARLIEST_ARRIVAL or time.has_day)


def _find_date(verdicts: Verdicts) -> None:
    """A column of dates gives its day to the times of day beside it."""
    table, today = verdicts.table, datetime.date.today()
    moments = [cell for column in table.columns(_RELEASE, _DUE) for cell in table.filled(column)]
    undated = any(not is_date(cell) for cell in moments)
    clocked = any(says_when(cell) and not is_date(cell) for cell in moments)
    for column in sorted(table.columns(_IGNORE), key=lambda column: table.meanings[column] is None):
        kind, cells = table.meanings[column], table.filled(column)
        if kind not in (Meaning.DATE, None) or table.columns(_DATE) or not cells:
            continue
        days = [serial_day(cell) or written_time(cell, near=today if kind else None) for cell in cells]
        if not all(day and (day.date or day.weekday is not None) for day in days):
            continue
        dates = [day.date for day in days if day and day.date]
        if kind and clocked:
            verdicts.give(column, _DATE)
        elif clocked and dates and (max(dates) - min(dates)).days < 366:
            verdicts.doubt(column, _DATE, "{} was read as the day of each job's times.", _IGNORE)
        elif len(set(cells)) > 1 and (undated or not moments):
            verdicts.doubt(column, _IGNORE, "Left out, though they hold dates: {}.", _DATE if kind else _DUE)
