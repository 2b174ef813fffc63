"""Algorithm 1: a rank-minimal schedule from one matching per rank.

Jobs and machines play the same part, so the matrices here have no more rows than columns.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.papers.braesel.matching.assignment import least_bottleneck, least_sum
from solver.model.base.ticks import FloatMatrix, Ints


class Rule(NamedTuple):
    match: Callable[[FloatMatrix, NDArray[np.bool_]], Ints]
    sign: int  # -1 turns the least sum or largest edge into the greatest sum or smallest edge
    aim: str  # in words, which matching it picks
    with_heads: bool = False


RULES = {
    "summin": Rule(least_sum, 1, "the least total time"),
    "summax": Rule(least_sum, -1, "the greatest total time"),
    "botmin": Rule(least_bottleneck, 1, "the longest as short as can be"),
    "botmax": Rule(least_bottleneck, -1, "the shortest as long as can be"),
    "mbotmin": Rule(least_bottleneck, 1, "the last end as early as can be", with_heads=True),
    "mbotmax": Rule(least_bottleneck, -1, "the first end as late as can be", with_heads=True),
    "random": Rule(least_sum, 1, "drawn at random"),  # by times that are drawn at random
}


def rank_matchings(times: NDArray[np.int64], rule: Rule) -> Iterator[Ints]:
    """Each row's column of rank 1, then of rank 2, and so on."""
    row_count, column_count = times.shape
    rows = np.arange(row_count)
    cost = np.array(rule.sign * times, np.float64, order="C")
    degree = np.full(column_count, row_count)
    row_free, column_free = np.zeros(row_count), np.zeros(column_count)
    for ranks_left in range(column_count, 0, -1):
        weight = cost + rule.sign * np.maximum.outer(row_free, column_free) if rule.with_heads else cost
        # A column with as many edges as there are ranks left cannot miss one.
        columns = rule.match(weight, degree == ranks_left)
        cost[rows, columns] = np.inf
        degree[columns] -= 1
        busy = np.flatnonzero(times[rows, columns])
        end = np.maximum(row_free[busy], column_free[columns[busy]]) + times[busy, columns[busy]]
        row_free[busy] = column_free[columns[busy]] = end
        yield columns
