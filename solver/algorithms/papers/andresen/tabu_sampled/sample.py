"""A record of the neighbours drawn for a move, for someone who is watching.

It is always kept, since a search may be paused in the middle of a sample.
"""

from typing import NamedTuple

import numpy as np

from solver.algorithms.papers.andresen.neighbourhoods.journal import BACK, OP
from solver.kernels.jit import step
from solver.model.base.ticks import IntMatrix, Ints

# Later draws are left out, except for the one that is taken.
MOST_DRAWS = 1000
# The entries of `SampleRecord.counters`. `_COMPLETE` counts the draws of the sample that was finished last.
_DRAWN, _LEADER, _COMPLETE = range(3)
# A row of `SampleRecord.draws`: these, and then the draw's journal.
_VALUE, _TABU_FOR, _JOURNAL = range(3)


class SampleRecord(NamedTuple):
    counters: Ints
    draws: IntMatrix


class Draw(NamedTuple):
    journal: IntMatrix
    value: int
    tabu_for: int
    taken: bool


def new_record(depth: int) -> SampleRecord:
    draws = np.zeros((MOST_DRAWS, _JOURNAL + depth * (BACK + 1)), np.int64)
    return SampleRecord(np.zeros(_COMPLETE + 1, np.int64), draws)


@step
def note_draw(record: SampleRecord, journal: IntMatrix, value: int, tabu_for: int, leads: bool) -> None:
    counters = record.counters
    if counters[_DRAWN] < MOST_DRAWS:
        counters[_DRAWN] += 1
    elif not leads:
        return
    if leads:
        counters[_LEADER] = counters[_DRAWN] - 1
    draw = record.draws[counters[_DRAWN] - 1]
    draw[_VALUE], draw[_TABU_FOR] = value, tabu_for
    for row in range(len(journal)):
        for column in range(OP, BACK + 1):
            draw[_JOURNAL + row * (BACK + 1) + column] = journal[row, column]


@step
def finish_sample(record: SampleRecord) -> None:
    record.counters[_COMPLETE], record.counters[_DRAWN] = record.counters[_DRAWN], 0


def finished_sample(record: SampleRecord) -> list[Draw]:
    """Valid until the first draw of the next sample."""
    _, taken, drawn = record.counters.tolist()
    return [
        Draw(row[_JOURNAL:].reshape(-1, BACK + 1), int(row[_VALUE]), int(row[_TABU_FOR]), number == taken)
        for number, row in enumerate(record.draws[:drawn])
    ]
