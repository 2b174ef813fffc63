from itertools import product

import numpy as np
import pytest

from solver import InputError, Instance, solve
from tests.oracles.reference import assert_feasible, optimum
from tests.shops import random_shop


@pytest.mark.parametrize("shape", [(1, 1), (4, 1), (1, 4), (2, 2), (4, 2), (2, 4)])
def test_agrees_with_brute_force(shape):
    for seed in range(8):
        shop = random_shop(seed, *shape, skipped=0.15 * (seed % 3))
        result = solve(shop, "two-machine")
        assert_feasible(shop, result.schedule.operations)
        assert result.value == optimum(shop)
        assert result.optimal


def test_meets_the_largest_total_on_every_tiny_shop_and_on_long_ones():
    tiny = [np.reshape(times, (3, 2)) for times in product((0, 1, 3), repeat=6) if any(times)]
    long = [random_shop(seed, 2 + seed, 2, longest=99).times for seed in range(60)]
    for times in (*tiny, *long, *(times.T for times in long)):
        assert solve(Instance(times), "two-machine").value == max(*times.sum(axis=0), *times.sum(axis=1))


def test_jobs_and_centers_without_work_do_not_count():
    times = np.array([[3, 0, 2], [0, 0, 0], [2, 0, 4], [4, 0, 3], [1, 0, 5]])
    assert solve(Instance(times), "two-machine").value == solve(Instance(times.T), "two-machine").value == 14


def test_refuses_three_by_three():
    with pytest.raises(InputError, match="at most two centers, or at most two jobs"):
        solve(random_shop(1, 3, 3), "two-machine")
