"""A record of the neighbours drawn for a move, for someone who is watching.

It is always kept, since a search may be paused in the middle of a sample. For the same reason it has two
pages, which take turns: one for the sample being drawn, and one for the move made last.
"""

from typing import NamedTuple

import numpy as np

from solver.algorithms.papers.andresen.neighbourhoods.journal import BACK, OP
from solver.kernels.jit import step
from solver.model.base.ticks import IntMatrix, Ints

# Later draws are left out, except for the one that is taken.
MOST_DRAWS = 1000
# The entries of `SampleRecord.counters`. The last two describe the move made last.
_PAGE, _DRAWN, _LEADER, _LAST_DRAWN, _LAST_TAKEN = range(5)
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
    draws = np.zeros((2 * MOST_DRAWS, _JOURNAL + depth * (BACK + 1)), np.int64)
    return SampleRecord(np.zeros(_LAST_TAKEN + 1, np.int64), draws)


@step
def note_draw(record: SampleRecord, journal: IntMatrix, value: int, tabu_for: int, leads: bool) -> None:
    counters = record.counters
    if counters[_DRAWN] < MOST_DRAWS:
        counters[_DRAWN] += 1
    elif not leads:
        return
    if leads:
        counters[_LEADER] = counters[_DRAWN] - 1
    draw = record.draws[counters[_PAGE] * MOST_DRAWS + counters[_DRAWN] - 1]
    draw[_VALUE], draw[_TABU_FOR] = value, tabu_for
    for row in range(len(journal)):
        for column in range(OP, BACK + 1):
            draw[_JOURNAL + row * (BACK + 1) + column] = journal[row, column]


@step
def turn_page(record: SampleRecord) -> None:
    counters = record.counters
    counters[_LAST_DRAWN], counters[_LAST_TAKEN] = counters[_DRAWN], counters[_LEADER]
    counters[_PAGE], counters[_DRAWN] = 1 - counters[_PAGE], 0


def last_sample(record: SampleRecord) -> list[Draw]:
    page, _, _, drawn, taken = record.counters.tolist()
    rows = record.draws[(1 - page) * MOST_DRAWS :][:drawn]
    return [
        Draw(row[_JOURNAL:].reshape(-1, BACK + 1), int(row[_VALUE]), int(row[_TABU_FOR]), number == taken)
        for number, row in enumerate(rows)
    ]
