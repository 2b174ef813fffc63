"""No bound may exceed the optimum, and each must be the deciding one somewhere."""

import numpy as np
import pytest

from solver import Instance, solve
from solver.bounds.centers import packing_bound, staggered_bound, window_bound
from solver.bounds.load import load_bound
from solver.bounds.queues import queue_bound
from solver.bounds.quick import quick_bound
from solver.bounds.routes import routes_cannot_fit
from solver.model.shop.objective import Objective
from tests.oracles.reference import all_job_ends, optimum, value_from_ends
from tests.shops import random_shop


@pytest.mark.parametrize("seed", range(80))
def test_no_bound_exceeds_the_optimum(seed):
    jobs, centers = ((6, 1), (4, 2), (3, 2), (5, 1), (2, 3))[seed % 5]
    shop = random_shop(
        seed, jobs, centers, skipped=0.15, parallel=1 + seed % 3, dated=seed % 4, decimals=seed % 7 == 0
    )
    ends = all_job_ends(shop)
    for objective in Objective:
        if not objective.why_not(shop):
            best = min(value_from_ends(shop, each, objective) for each in ends)
            assert quick_bound(shop, objective) * objective.tick(shop) <= best


def test_three_long_operations_on_two_machines():
    shop = Instance([[7], [8], [9]], [2])
    assert (load_bound(shop.ticks), packing_bound(shop.ticks)) == (12, 15)


def test_a_late_rush_decides_the_makespan():
    shop = Instance([[1], [3], [4]], releases=[0, 10, 10])
    assert window_bound(shop.ticks, Objective.MAKESPAN.goal(shop)) == optimum(shop) == 17


def test_the_second_machine_waits_for_the_second_job():
    shop = Instance([[7], [2], [2], [1]], [2], releases=[0, 4, 4, 4])
    assert staggered_bound(shop.ticks, Objective.MAKESPAN.goal(shop)) == optimum(shop) == 8


def test_the_queue_bound_is_exact_on_one_machine():
    shop = Instance([[4], [2], [6], [1]], weights=[1, 3, 2, 1])
    assert queue_bound(shop.ticks, Objective.WEIGHTED_COMPLETION.goal(shop)) == optimum(
        shop, "weighted-completion"
    )


@pytest.mark.parametrize("seed", range(25))
def test_routes_fit_at_the_optimum(seed):
    rng = np.random.default_rng(seed)
    jobs, centers = ((4, 2), (3, 3))[seed % 2]
    shop = Instance([rng.integers(1, 6, centers)] * jobs, rng.integers(1, 4, centers))
    assert routes_cannot_fit(shop.ticks, int(optimum(shop) / shop.tick)) is False


def test_the_route_bound_closes_a_gap_that_loads_leave_open():
    shop = Instance([[5, 3]] * 8, [4, 3])
    reference = solve(shop, "cp-sat", time_limit=60, threads=1)
    assert (quick_bound(shop, Objective.MAKESPAN), reference.value, reference.optimal) == (10, 11, True)
    assert routes_cannot_fit(shop.ticks, 10) is True
    assert solve(shop, iterations=50_000).optimal
