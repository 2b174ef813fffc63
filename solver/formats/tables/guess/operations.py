"""Whether a table lists operations, and if so which columns hold the job, the center and the time."""

import re
from itertools import pairwise
from typing import NamedTuple

from solver.formats.files.words import JOB_FIGURES, ColumnRole, center_rank, is_equipment, meaning
from solver.formats.roles import lists_operations
from solver.formats.tables.guess.identity import repeats
from solver.formats.tables.headings import counts_up
from solver.formats.tables.table import Table
from solver.model.base.names import key
from solver.model.time.amounts import is_text, is_value

_NO_KEYS = (*JOB_FIGURES, ColumnRole.MACHINES, ColumnRole.IGNORE, ColumnRole.DATE, ColumnRole.ID)


class Keys(NamedTuple):
    job: int | None
    centers: list[int]
    times: list[int]  # one for each of the centers
    sure: bool = True


def find_keys(table: Table) -> Keys | None:
    """None for a table with a column for each center."""
    if table.options.names is False:
        return None
    if lists_operations(table.roles):
        centers, times = table.columns(ColumnRole.CENTER), table.columns(ColumnRole.TIME)
        return Keys(_job(table, centers + times), centers, times)
    if any(not table.is_wordy(column) for column in table.columns(ColumnRole.CENTER)):
        return None
    return _in_pairs(table) or _by_headings(table) or _by_content(table)


def give_keys(table: Table, keys: Keys) -> None:
    job, centers, times, sure = keys
    if table.options.transpose and job is not None and len(centers) == 1:
        job, centers = centers[0], [job]
    named = [] if job is None or table.is_chosen(ColumnRole.NAME) else [job]
    note = "" if sure else "Each row was read as an operation, with its job, center and time among {}."
    for columns, role in ((named, ColumnRole.NAME), (centers, ColumnRole.CENTER), (times, ColumnRole.TIME)):
        for column in columns:
            table.give(column, role, note, ColumnRole.IGNORE, doubt=not sure)


def _job(table: Table, taken: list[int]) -> int | None:
    """The column that most likely names the jobs."""

    def rank(column: int) -> tuple[bool, bool, bool]:
        return table.is_wordy(column), table.meanings[column] is ColumnRole.NAME, repeats(table.cells(column))

    jobs = sorted(table.headed(ColumnRole.NAME, ColumnRole.ID), key=rank, reverse=True)
    # In `Task, Machine, Time`, the task is the job.
    others = table.headed(ColumnRole.CENTER) + table.headed(None)
    return next((column for column in (*jobs, *others) if column not in taken), None)


def _in_pairs(table: Table) -> Keys | None:
    """As under `Machine 1, Time 1, Machine 2, Time 2`."""

    def stem(column: int) -> str:
        return re.sub(r" ?\d+ ?", " ", key(table.headings[column])).strip()

    pairs = [
        (center, time)
        for center, time in pairwise(range(table.body.width))
        if meaning(table.headings[time] and stem(time)) is ColumnRole.TIME
        and (
            meaning(stem(center)) is ColumnRole.CENTER
            or stem(center) in ("m", "op")
            or table.is_wordy(center)
        )
        and table.roles[center] is table.roles[time] is None
    ]
    if len(pairs) < 2 or len({(stem(center), stem(time)) for center, time in pairs}) > 1:
        return None
    centers, times = map(list, zip(*pairs, strict=True))
    return Keys(_job(table, centers + times), centers, times)


def _by_headings(table: Table) -> Keys | None:
    centers = table.columns(ColumnRole.CENTER) or (
        sorted(table.headed(ColumnRole.CENTER), key=lambda column: center_rank(table.headings[column]))
        + table.headed(ColumnRole.MACHINES)
    )
    # Beside a `Duration`, a `Time` says when, not how long.
    times = table.columns(ColumnRole.TIME) or sorted(
        table.headed(ColumnRole.TIME), key=lambda column: key(table.headings[column]) == "time"
    )
    if not (centers and times):
        return None
    if (job := _job(table, centers[:1])) is None:
        listed = table.is_wordy(centers[0]) and (is_equipment(table.headings[centers[0]]) or len(centers) > 1)
    else:
        listed = table.names_centers(centers[0]) or repeats(table.cells(job))
    return Keys(job, centers[:1], times[:1]) if listed else None


def _by_content(table: Table) -> Keys | None:
    free = [column for column, kind in enumerate(table.meanings) if kind not in _NO_KEYS]
    if len(free) > 3 and not any(table.meanings):
        return _by_repetition(table)
    if len(free) != 3:
        return None
    wordy = [column for column in free if all(map(is_text, filter(None, table.cells(column))))]
    if len(wordy) < 2 and table.meanings[free[1]] is ColumnRole.CENTER and repeats(table.cells(free[0])):
        wordy = free[:2]
    if not (wordy or table.has_headings) and _lists_every_pair(*map(table.cells, free[:2])):
        wordy = free[:2]
    if len(wordy) != 2 or not all(table.cells(wordy[1])):
        return None
    order: dict[object, int] = {ColumnRole.NAME: -1, ColumnRole.CENTER: 1}
    job, center = sorted(wordy, key=lambda column: order.get(table.meanings[column], 0))
    if not repeats(table.cells(job)) and table.meanings[center] is not ColumnRole.CENTER:
        return None
    return Keys(job, [center], [next(column for column in free if column not in wordy)], sure=False)


def _by_repetition(table: Table) -> Keys | None:
    """Two columns of words that both repeat often, though never together, and a column of numbers after."""
    wordy = [column for column in range(table.body.width) if table.is_wordy(column)][:2]
    if len(wordy) < 2 or wordy[1] + 1 == table.body.width:
        return None
    jobs, centers, times = map(table.cells, (*wordy, wordy[1] + 1))
    often = 3 * max(len(set(jobs)), len(set(centers))) <= 2 * len(jobs)
    if often and all(map(is_value, times)) and not repeats(list(zip(jobs, centers, strict=True))):
        return Keys(wordy[0], [wordy[1]], [wordy[1] + 1], sure=False)
    return None


def _lists_every_pair(jobs: list[str], centers: list[str]) -> bool:
    """Whether two columns count from 0 or 1, and hold each pair of their numbers once."""
    counts = [list(dict.fromkeys(column)) for column in (jobs, centers)]
    counted = all(len(each) > 1 and each[0] in ("0", "1") and counts_up(each) for each in counts)
    complete = len(counts[0]) * len(counts[1]) == len(jobs)
    return counted and complete and not repeats(list(zip(jobs, centers, strict=True)))
