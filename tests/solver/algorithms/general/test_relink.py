"""The tabu search for order rules keeps them, and reaches what CP-SAT proves."""

from itertools import pairwise

import numpy as np
import pytest

from solver import solve
from solver.algorithms.general.relink import search as relink
from tests.shops import random_shop
from tests.solver.algorithms.parts import run_alone


@pytest.mark.parametrize("seed", range(9))
def test_it_reaches_the_optimum_of_job_shops_and_group_shops(seed, monkeypatch):
    monkeypatch.setattr(relink, "_PATIENCE", 300)
    rng, kept = np.random.default_rng(seed), (5, 3, 2)[seed % 3]
    routes = [(job, *pair) for job in range(5) for pair in pairwise(rng.permutation(5)[:kept])]
    shop = random_shop(seed, 5, 5, longest=50, skipped=0.1, dated=seed % 2).replace(job_order=routes)
    objective = "max-lateness" if shop.has_dues else "makespan"
    best = solve(shop, "cp-sat", objective, time_limit=60, threads=1)
    assert best.optimal
    assert run_alone(relink.search, shop, objective, iterations=10_000)[0].value(objective) == best.value
