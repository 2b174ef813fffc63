"""What the itineraries say: a card for each job, and a list for each machine."""

from collections.abc import Collection, Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from openshop_gui.views import wording
from solver.model.base.numbers import count_of
from solver.model.schedule.schedule import Schedule
from solver.model.time.dates import date_text


class Stop(NamedTuple):
    when: str
    what: str
    note: str


class Card(NamedTuple):
    name: str
    facts: str
    stops: list[Stop]
    colour: int = -1  # a job's place in the palette
    late: bool = False


def _grouped(
    schedule: Schedule, owner: np.ndarray, wanted: Collection[int] | None
) -> Iterator[tuple[int, list[int]]]:
    """Each wanted owner that has work, with its operations by start. None stands for all."""
    groups = groupby(np.lexsort((schedule.start, owner)).tolist(), owner.tolist().__getitem__)
    return ((key, list(ops)) for key, ops in groups if wanted is None or key in wanted)


def _place(schedule: Schedule, op: int) -> str:
    """A machine with a name of its own does not say what is done there."""
    center, machine = schedule.instance.center_names[schedule.center[op]], wording.machine_of(schedule, op)
    return machine if machine.startswith(center) else f"{center}: {machine}"


def _delays(schedule: Schedule, op: int) -> str:
    lengths = {"walk": schedule.walk[op], "wait": schedule.wait[op]}
    shop = schedule.instance
    notes = [f"{word} {wording.long_span(shop, length)}" for word, length in lengths.items() if length]
    if schedule.end[op] - schedule.start[op] > schedule.work[op]:
        notes.append("pauses")
    return ", ".join(notes)


def _dated(schedule: Schedule, first: int, facts: str) -> str:
    """Once it is cut out, a card has only this to say which Monday is meant."""
    shop = schedule.instance
    begins = shop.clock.datetime_at(shop.to_user(schedule.start[first]))
    return facts if begins is None else f"From {date_text(begins.date())}  ·  {facts}"


def job_cards(schedule: Schedule, jobs: Collection[int] | None = None) -> Iterator[Card]:
    """By default, those of all jobs."""
    shop = schedule.instance
    for job, ops in _grouped(schedule, schedule.job, jobs):
        stops = [
            Stop(wording.interval(schedule, op), _place(schedule, op), _delays(schedule, op)) for op in ops
        ]
        facts = _dated(schedule, ops[0], wording.job_line(schedule, job, "  ·  "))
        late = bool(schedule.completion[job] > schedule.due[job])
        yield Card(shop.job_names[job], facts, stops, shop.job_colours[job], late)


def machine_cards(schedule: Schedule, machine_ids: Collection[int] | None = None) -> Iterator[Card]:
    shop = schedule.instance
    for _, ops in _grouped(schedule, schedule.machine_id, machine_ids):
        stops = [
            Stop(
                wording.interval(schedule, op),
                shop.job_names[schedule.job[op]],
                wording.span(shop, schedule.work[op]),
            )
            for op in ops
        ]
        facts = f"{count_of(len(ops), 'job')}  ·  Busy {wording.long_span(shop, schedule.work[ops].sum())}"
        yield Card(_place(schedule, ops[0]), _dated(schedule, ops[0], facts), stops)
