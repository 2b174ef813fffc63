"""The tabu list: a row per move, oldest first, of the pairs of operations that would undo its steps."""

import numpy as np

from solver.algorithms.papers.andresen.neighbourhoods.journal import BACK, OP, OTHER
from solver.kernels.arrays import copy, fill
from solver.kernels.jit import step
from solver.kernels.tabu_list import EMPTY, arc_code
from solver.model.base.ticks import IntMatrix


def new_tabu_list(length: int, depth: int) -> IntMatrix:
    return np.full((length, depth), EMPTY, np.int64)


@step
def moves_until_free(tabu: IntMatrix, journal: IntMatrix) -> int:
    """How many moves must join the list before the one in the journal is allowed; 0 if it is now."""
    moves = 0
    for row in range(len(journal)):
        if journal[row, OP] < 0:
            break
        pair = arc_code(journal[row, OP], journal[row, OTHER])
        for move in range(len(tabu)):
            for code in tabu[move]:
                if code == pair:
                    moves = max(moves, move + 1)
    return moves


@step
def forbid_reversal(tabu: IntMatrix, journal: IntMatrix) -> None:
    """Add the move in the journal, at the cost of the oldest."""
    for move in range(1, len(tabu)):
        copy(tabu[move], tabu[move - 1], len(journal))
    for row in range(len(journal)):
        op = journal[row, OP]
        tabu[len(tabu) - 1, row] = EMPTY if op < 0 else arc_code(op, journal[row, BACK])


@step
def forget_oldest(tabu: IntMatrix) -> None:
    for move in range(len(tabu)):
        if tabu[move, 0] != EMPTY:
            fill(tabu[move], EMPTY)
            return
