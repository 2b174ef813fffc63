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
    ops = np.lexsort((schedule.placement.start, owner)).tolist()
    return ((key, list(group)) for key, group in groupby(ops, owner.tolist().__getitem__))


def job_cards(schedule: Schedule) -> Iterator[Card]:
    shop, start = schedule.instance, schedule.placement.start
    for job, ops in _grouped(schedule, shop.ticks.job):
        stops, ready = [], shop.ticks.release[job]
        for op in ops:
            note = f"wait {wording.span(shop, start[op] - ready)}" if start[op] > ready else ""
            stops.append(Stop(wording.interval(schedule, op), wording.machine_of(schedule, op), note))
            ready = schedule.end[op]
        due = shop.due_ticks[job]
        facts = wording.job_line(schedule, job, "  ·  ")
        yield Card(shop.job_names[job], facts, stops, job, due is not None and ready > due)


def machine_cards(schedule: Schedule) -> Iterator[Card]:
    shop = schedule.instance
    duration = shop.ticks.duration
    for _, ops in _grouped(schedule, schedule.machine_id):
        stops = [
            Stop(
                wording.interval(schedule, op),
                shop.job_names[shop.ticks.job[op]],
                wording.span(shop, duration[op]),
            )
            for op in ops
        ]
        facts = f"{count_of(len(ops), 'job')}  ·  Busy {wording.span(shop, duration[ops].sum())}"
        yield Card(wording.machine_of(schedule, ops[0]), facts, stops)
