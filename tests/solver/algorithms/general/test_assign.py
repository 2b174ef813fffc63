"""Sharing work out among unequal machines, against trying every way."""

from itertools import product

import numpy as np
import pytest

from solver import Instance, solve
from solver.algorithms.general.assign import search as assign
from solver.bounds import knapsacks
from tests.solver.algorithms.parts import run_alone


def unequal_times(rng, jobs, machines):
    times = rng.integers(5, 60, (jobs, machines)) * (rng.random((jobs, machines)) > 0.2)
    times[np.arange(jobs), rng.integers(0, machines, jobs)] += 1
    return times


@pytest.mark.parametrize("cells", [10**6, 100])
def test_the_knapsack_bound_is_true_and_mostly_exact(cells, monkeypatch):
    monkeypatch.setattr(knapsacks, "_MAX_CELLS", cells)
    exact = 0
    for seed in range(20):
        times = unequal_times(np.random.default_rng(seed), 6, 3)
        best = min(
            np.bincount(choice, times[range(6), choice]).max()
            for choice in product(range(3), repeat=6)
            if times[range(6), choice].all()
        )
        bound = knapsacks.KnapsackBound(times, 0, int(best) + 20)
        while bound.idle < 100:
            bound.step()
        assert 0 < bound.load <= best
        exact += bound.load == best
    assert exact >= 17 or cells == 100


@pytest.mark.parametrize("seed", range(8))
def test_bound_and_schedule_enclose_what_cp_sat_proves(seed):
    rng = np.random.default_rng(seed)
    cells = zip(*(unequal_times(rng, 7, 2).tolist() for _ in range(3)), strict=True)
    shop = Instance(
        list(cells), [2] * 3, cleaning=[seed % 3, 0, 0], releases=[seed] * 7, order=[(0, 1)] * (seed % 2)
    )
    best, first = solve(shop, "cp-sat", time_limit=60, threads=1), solve(shop, "dispatch")
    assert best.optimal
    assert 0 < run_alone(assign.raise_bound, shop, "makespan", iterations=250)[1] <= best.value
    assert best.value <= run_alone(assign.search, shop, "makespan", iterations=1000)[0].makespan < first.value
