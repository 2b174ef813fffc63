"""Cooling, acceptance and the budget of simulated annealing."""

import math
from itertools import pairwise

import numpy as np
import pytest

from solver import solve
from solver.algorithms.papers.andresen.annealing.search import is_accepted
from solver.kernels.random import new_rng
from tests.oracles.reference import optimum
from tests.shops import random_schedule, random_shop
from tests.solver.algorithms.papers.watching import watch

GOAL = "total-completion"
SHOP = random_shop(1, 6, 6, longest=99, decimals=True)


@pytest.mark.parametrize(
    ("cooling", "straightened"),
    [("geometric", np.log), ("lundy-mees", np.reciprocal), ("linear", np.positive)],
)
def test_each_cycle_cools_by_its_scheme_once_an_epoch(cooling, straightened):
    params = {"cooling": cooling, "temperature": 10, "solutions": 600, "epoch_length": 20, "cycles": 3}
    result = solve(SHOP, "annealing", GOAL, params=params)
    temperature = result.trace.envelope["extra"].reshape(3, 10, 20)
    expected = np.linspace(straightened(10.0), straightened(0.1), 10)
    assert np.allclose(straightened(temperature), expected[None, :, None])
    assert result.trace.events["iteration"].tolist() == [201, 401]


def test_a_step_back_is_accepted_with_the_papers_probability():
    rng = new_rng(1)
    assert all(is_accepted(delta, 1e-9, rng) for delta in (-5, 0))
    share = np.mean([is_accepted(3, 2.0, rng) for _ in range(5000)])
    assert share == pytest.approx(math.exp(-3 / 2), abs=0.02)


def test_it_generates_30000_solutions_by_default():
    result = solve(SHOP, "annealing", GOAL)
    assert (result.iterations, result.ending) == (30_000, "finished")


def test_it_finds_the_optimum_of_a_small_shop():
    shop = random_shop(4, 3, 3)
    result = solve(shop, "annealing", GOAL, params={"temperature": 10}, start=random_schedule(shop, 1))
    assert result.value == optimum(shop, GOAL)


def test_a_watcher_sees_each_verdict_and_changes_nothing():
    options = {"params": {"solutions": 60}, "start": random_schedule(SHOP, 1)}
    result, moments = watch(SHOP, "annealing", GOAL, **options)
    assert len(moments) == 61
    for before, after in pairwise(moments):
        change = after.schedule.value(GOAL) - before.schedule.value(GOAL)
        assert len(after.moved) == 2
        if after.caption.startswith("Accepted"):
            assert float(after.caption.split()[4]) == change
        else:
            assert after.schedule == before.schedule
    assert result.schedule == solve(SHOP, "annealing", GOAL, **options).schedule
