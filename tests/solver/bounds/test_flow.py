"""The lower bounds on the total completion time."""

import csv

import numpy as np
import pytest

from solver import Instance
from solver.bounds.flow import (
    finishing_order_bound,
    pooled_machines_bound,
    preemptive_bound,
    total_completion_bound,
)
from tests.oracles.reference import optimum
from tests.shops import random_shop

BOUNDS = (preemptive_bound, pooled_machines_bound, finishing_order_bound)


@pytest.mark.parametrize("dated", [False, True])
@pytest.mark.parametrize("parallel", [1, 3])
def test_no_bound_exceeds_the_optimum(parallel, dated):
    for seed in range(60):
        jobs, centers, skipped = [(3, 2, 0), (2, 3, 0), (5, 1, 0.2), (4, 2, 0.3), (3, 3, 0.45)][seed % 5]
        shop = random_shop(seed, jobs, centers, skipped=skipped, parallel=parallel, dated=dated)
        best = optimum(shop, "total-completion")
        for bound in BOUNDS:
            assert shop.to_user(bound(shop.ticks)) <= best, (bound.__name__, seed)


def test_each_bound_is_its_formula_on_classic_shops():
    for seed in range(30):
        ticks = random_shop(seed, 2 + seed % 7, 2 + seed % 4, longest=99).ticks
        jobs, centers = ticks.time.shape
        totals, loads = sorted(ticks.time.sum(axis=1)), sorted(ticks.time.sum(axis=0), reverse=True)
        splits = [sum(loads[:k]) + sum(totals[: jobs - k]) for k in range(min(jobs, centers) + 1)]
        assert preemptive_bound(ticks) == max(splits)

        free, ends = [0] * centers, []
        for total in totals:
            ends.append(min(free) + total)
            free[free.index(min(free))] = ends[-1]
        assert pooled_machines_bound(ticks) == sum(ends)

        busiest = [max(sum(sorted(column)[: i + 1]) for column in ticks.time.T) for i in range(jobs)]
        assert finishing_order_bound(ticks) == sum(map(max, totals, busiest))


def test_a_common_release_delays_every_job_that_has_work():
    times = [[3, 1], [0, 0], [2, 5], [4, 4]]
    early, late = Instance(times).ticks, Instance(times, releases=[7, 0, 7, 7]).ticks
    for bound in BOUNDS:
        assert bound(late) == bound(early) + 3 * 7


def test_a_shop_without_work_has_a_bound_of_zero():
    assert total_completion_bound(Instance([[0, 0]]).ticks) == 0


def test_the_bounds_of_the_benchmark_shops_are_reached(shared):
    with (shared / "benchmarks" / "flow.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows
    for row in rows:
        path = next((shared / "benchmarks" / "flow").glob(f"{row['name']}.*"))
        shop = Instance(np.loadtxt(path, skiprows=1))
        assert int(row["bound"]) <= shop.to_user(total_completion_bound(shop.ticks)) <= int(row["trial"])
