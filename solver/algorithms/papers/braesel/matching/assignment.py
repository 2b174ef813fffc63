"""Best matchings that cover every row and some required columns. An infinite cost is a missing edge."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from solver.kernels.arrays import fill
from solver.kernels.jit import kernel
from solver.model.base.ticks import FloatMatrix, Floats, Ints


class _Tree(NamedTuple):
    """The alternating paths from one row, per column."""

    cost: Floats  # of the cheapest edge from a row of the tree
    parent: Ints  # that row
    reached: Ints


def least_sum(cost: FloatMatrix, required: NDArray[np.bool_]) -> Ints:
    """Each row's column in a matching with the least total cost."""
    if 0 < required.sum() < len(required):
        # More than any matching can save by leaving a required column out.
        bonus = 2 * len(cost) * (1 + np.abs(cost[np.isfinite(cost)]).max())
        cost = cost - bonus * required
    return linear_sum_assignment(cost)[1]


def least_bottleneck(cost: FloatMatrix, required: NDArray[np.bool_]) -> Ints:
    """Each row's column in a matching whose dearest edge is as cheap as can be.

    The required columns are matched first, since an augmenting path never uncovers a vertex.
    """
    rows, columns = cost.shape
    tree = _Tree(np.zeros(columns), np.zeros(columns, np.int64), np.zeros(columns, np.int64))
    column_of, row_of = np.full(rows, -1), np.full(columns, -1)
    wanted = np.flatnonzero(required)
    their_rows = np.full(len(wanted), -1)
    _match_rows(np.ascontiguousarray(cost.T[wanted]), their_rows, column_of.copy(), tree)
    column_of[their_rows], row_of[wanted] = wanted, their_rows
    _match_rows(cost, column_of, row_of, tree)
    return column_of


@kernel
def _match_rows(cost: FloatMatrix, column_of: Ints, row_of: Ints, tree: _Tree) -> None:
    """Augment from each free row. Growing its tree by the cheapest edge finds the least bottleneck."""
    for root in range(len(column_of)):
        if column_of[root] >= 0:
            continue
        fill(tree.cost, np.inf)
        fill(tree.reached, 0)
        row, nearest = root, -1
        while row >= 0:
            lowest, edges = np.inf, cost[row]
            for column in range(len(row_of)):
                if tree.reached[column]:
                    continue
                if edges[column] < tree.cost[column]:
                    tree.cost[column], tree.parent[column] = edges[column], row
                if tree.cost[column] < lowest or (tree.cost[column] == lowest and row_of[column] < 0):
                    lowest, nearest = tree.cost[column], column
            tree.reached[nearest], row = 1, row_of[nearest]
        while nearest >= 0:
            row = row_of[nearest] = tree.parent[nearest]
            column_of[row], nearest = nearest, column_of[row]
