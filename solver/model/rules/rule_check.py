"""The part of the feasibility check that concerns the rules. History need only keep to its pins."""

from collections.abc import Iterator

import numpy as np

from solver.model.base.ticks import Int64s
from solver.model.rules.lengths import own_times
from solver.model.rules.precedence import ordered_pairs
from solver.model.rules.remaining import absences
from solver.model.rules.timetable import Timetable
from solver.model.rules.wording import Wording


def needed_lengths(table: Timetable) -> tuple[Int64s, Int64s]:
    """How long each operation is worked on, and how long it should be."""
    rules, lasts, (worked, ends_open) = table.instance.rules, table.end - table.start, table.open_work
    recorded = (rules.record.end - rules.record.start)[table.op]
    needed = table.scaled(np.where(table.history, recorded, table.work))
    may_pause = (rules.resources.pausable[table.machine_id] > 0) & ~table.history & (lasts > 0)
    # The length of work that pauses means nothing while it lies in closed time, which is a fault of its own.
    return np.where(may_pause, np.where(ends_open, worked, needed), lasts), needed


def rule_faults(table: Timetable) -> Iterator[str]:
    words = Wording(table)
    for faults in (_pins, _machines, _absences, _lags, _order):
        yield from faults(table, words)


def _where(mask: np.ndarray) -> list[int]:
    return np.flatnonzero(mask).tolist()


def _pins(table: Timetable, words: Wording) -> Iterator[str]:
    shop, rules = table.instance, table.instance.rules
    machine_id, start = rules.record.machine_id[table.op], table.scaled(rules.record.start[table.op])
    for op in _where(table.pinned & ((table.start != start) | (table.machine_id != machine_id))):
        machine = shop.machine_name(*shop.machine_at(machine_id[op]))
        yield (
            f"{words.place(op)} is pinned to {machine} at {words.moment(start[op])}, "
            f"but is on {words.machine(op)} at {words.moment(table.start[op])}."
        )
    now = rules.now * table.scale
    for op in _where(~table.pinned & (table.start < now) & (now > 0)):
        yield f"{words.starts(op)}, but it is now {words.moment(now)}."


def _machines(table: Timetable, words: Wording) -> Iterator[str]:
    rules = table.instance.rules
    for op in _where((own_times(rules, table.op, table.machine_id) == 0) & ~table.history):
        yield f"{words.place(op)} is on {words.machine(op)}, which cannot take it."
    worked, ends_open = table.open_work
    sound = np.where(rules.resources.pausable[table.machine_id], ends_open, worked == table.end - table.start)
    for op in _where(~sound & ~table.history):
        yield f"{words.place(op)} ({words.when(op)}) falls in time when {words.machine(op)} is closed."


def _absences(table: Timetable, words: Wording) -> Iterator[str]:
    away = absences(table.instance)
    for op in _where(np.isin(table.job, list(away)) & ~table.history):
        begin, finish = int(table.start[op]), int(table.end[op])
        for start, end in away[table.job[op]]:
            if begin < end * table.scale and start * table.scale < finish:
                span = " to ".join(words.moment(time * table.scale) for time in (start, end))
                yield f"{words.place(op)} ({words.when(op)}) falls in an absence, {span}."


def _lags(table: Timetable, words: Wording) -> Iterator[str]:
    links = table.links
    for pred, ready, what, name in (
        (links.job_pred, table.job_ready, "walking from", words.center),
        (links.machine_pred, table.machine_ready, "cleaning after", words.job),
    ):
        for op in _where(
            (pred >= 0) & (table.end[pred] <= table.start) & (table.start < ready) & ~table.history
        ):
            end = table.end[pred[op]]
            yield (
                f"{words.starts(op)}, but {what} {name(pred[op])} "
                f"takes {words.span(ready[op] - end)} from {words.moment(end)}."
            )


def _order(table: Timetable, words: Wording) -> Iterator[str]:
    row = np.full(table.instance.operation_count, -1)
    row[table.op[~table.history]] = np.flatnonzero(~table.history)
    for first, second in ordered_pairs(table.instance):
        known = (row[first] >= 0) & (row[second] >= 0)
        before, after = row[first[known]], row[second[known]]
        for at in _where(table.start[after] < table.start[before]):
            both = words.both(after[at], before[at], words.center)
            yield f"Wrong order in {words.job(after[at])}: {both} must come the other way round."
