from itertools import combinations_with_replacement, permutations

import numpy as np
import pytest

from solver import Instance, solve
from solver.algorithms.classic.reroute.routes import Routes, cheapest_route
from solver.kernels.jit import kernel
from solver.kernels.vectors import aligned_singles
from solver.model.base.ticks import Ints
from tests.oracles.reference import optimum
from tests.shops import random_shop


@kernel
def route(routes: Routes, count: int, free: int, release: int, horizon: int, start: Ints) -> None:
    cheapest_route(routes, count, free, release, horizon, start)


@pytest.mark.parametrize("seed", range(12))
def test_the_route_is_the_cheapest_that_keeps_the_ordered_operations_in_order(seed):
    rng = np.random.default_rng(seed)
    count, stride, release, spare = (4, 96, seed % 3, 3) if seed % 2 else (3, 96, 0, 19)
    free, duration = 1 + seed // 2 % count, rng.integers(1, 6, count)
    price = aligned_singles(count * stride, 0)
    price[:] = rng.integers(0, 50, len(price))
    routes = Routes(
        stride, np.arange(count), duration, price, np.zeros(16, np.int64), aligned_singles(64 * stride, 0)
    )
    start = np.zeros(count, np.int64)
    route(routes, count, free, release, release + int(duration.sum()) + spare, start)

    costs = {}
    for order in permutations(range(count)):
        if [op for op in order if op >= free] == list(range(free, count)):
            for idle in combinations_with_replacement(range(spare + 1), count):
                starts = np.empty(count, int)
                starts[list(order)] = (
                    release + np.cumsum(duration[list(order)]) - duration[list(order)] + idle
                )
                costs[tuple(starts)] = price[np.arange(count) * stride + starts].sum()
    assert costs[tuple(start)] == min(costs.values())


@pytest.mark.parametrize("seed", range(10))
def test_it_reaches_the_optimum_of_small_shops(seed):
    shop = (
        random_shop(seed, 4, 2, parallel=2, skipped=0.1, dated=seed % 2)
        if seed < 6
        else random_shop(seed, 3, 3)
    )
    assert solve(shop, "reroute", iterations=5000).value == optimum(shop)


def test_it_reaches_the_load_bound_of_a_tight_pmosp_shop():
    shop = Instance([[4, 5, 6, 7, 9]] * 36, [5, 6, 7, 8, 10])
    assert solve(shop, "dispatch").value > 36
    assert solve(shop, "reroute", iterations=200_000).value == 36
