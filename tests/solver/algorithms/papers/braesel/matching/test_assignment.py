from itertools import permutations

import numpy as np
import pytest

from solver.algorithms.papers.braesel.matching.assignment import least_bottleneck, least_sum


@pytest.mark.parametrize(("match", "measure"), [(least_sum, np.sum), (least_bottleneck, np.max)])
def test_agrees_with_brute_force_where_edges_are_missing_and_columns_required(match, measure):
    rng = np.random.default_rng(1)
    for _ in range(400):
        rows = np.arange(rng.integers(1, 5))
        columns = len(rows) + rng.integers(0, 3)
        cost = rng.integers(-9, 10, (len(rows), columns)).astype(float)
        planted = rng.permutation(columns)[rows]
        missing = rng.random(cost.shape) < 0.3
        missing[rows, planted] = False
        cost[missing] = np.inf
        wanted = {column for column in planted if rng.random() < 0.5}
        allowed = [chosen for chosen in permutations(range(columns), len(rows)) if wanted <= set(chosen)]
        found = match(cost, np.isin(np.arange(columns), list(wanted)))
        assert tuple(found) in allowed
        assert measure(cost[rows, found]) == min(measure(cost[rows, chosen]) for chosen in allowed)
