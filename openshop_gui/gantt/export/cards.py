"""What the itineraries say: a card for each job, and a list for each machine."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from openshop_gui.views import wording
from solver.model.numbers import count_of
from solver.model.schedule import Schedule


class Stop(NamedTuple):
    when: str
    what: str
    note: str


class Card(NamedTuple):
    name: str
    facts: str
    stops: list[Stop]
    job: int = -1
    late: bool = False


def _grouped(schedule: Schedule, owner: np.ndarray) -> Iterator[tuple[int, list[int]]]:
    """Each owner that has work, with its operations by start."""
    ops = np.lexsort((schedule.start, owner)).tolist()
    return ((key, list(group)) for key, group in groupby(ops, owner.tolist().__getitem__))


def job_cards(schedule: Schedule) -> Iterator[Card]:
    shop, wait = schedule.instance, schedule.wait
    for job, ops in _grouped(schedule, schedule.job):
        stops = [
            Stop(
                wording.interval(schedule, op),
                wording.machine_of(schedule, op),
                f"wait {wording.span(shop, wait[op])}" if wait[op] else "",
            )
            for op in ops
        ]
        facts = wording.job_line(schedule, job, "  ·  ")
        yield Card(shop.job_names[job], facts, stops, job, bool(schedule.completion[job] > schedule.due[job]))


def machine_cards(schedule: Schedule) -> Iterator[Card]:
    shop = schedule.instance
    for _, ops in _grouped(schedule, schedule.machine_id):
        stops = [
            Stop(
                wording.interval(schedule, op),
                shop.job_names[schedule.job[op]],
                wording.span(shop, schedule.work[op]),
            )
            for op in ops
        ]
        facts = f"{count_of(len(ops), 'job')}  ·  Busy {wording.span(shop, schedule.work[ops].sum())}"
        yield Card(wording.machine_of(schedule, ops[0]), facts, stops)
