"""What a move did, step by step: for the tabu list and for captions."""

import numpy as np

from solver.kernels.jit import step
from solver.model.base.ticks import IntMatrix

# A journal has a row per step, and -1 in the rows after the last. The step took OP past OTHER, and taking it
# past BACK would undo that. A reinsertion or a shift in both orders has its operation in all three.
OP, OTHER, BACK = range(3)


def new_journal(depth: int) -> IntMatrix:
    return np.full((depth, BACK + 1), -1, np.int64)


@step
def clear(journal: IntMatrix) -> None:
    for row in range(len(journal)):
        journal[row, OP] = -1


@step
def note(journal: IntMatrix, row: int, op: int, other: int, back: int) -> None:
    journal[row, OP], journal[row, OTHER], journal[row, BACK] = op, other, back


def steps_in(journal: IntMatrix) -> tuple[tuple[int, int], ...]:
    """Each step's operation, and the one that it was taken past."""
    return tuple((op, other) for op, other, _ in journal.tolist() if op >= 0)


def moved_in(journal: IntMatrix) -> tuple[int, ...]:
    """Each operation once, in the order of the steps."""
    return tuple(dict.fromkeys(op for pair in steps_in(journal) for op in pair))
