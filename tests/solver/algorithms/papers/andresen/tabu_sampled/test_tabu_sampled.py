"""The sample and the tabu list of the sampled tabu search."""

from itertools import pairwise

import pytest

from solver import Instance, solve
from solver.algorithms.papers.andresen.neighbourhoods import NEIGHBOURHOODS
from tests.shops import random_schedule, random_shop
from tests.solver.algorithms.papers.andresen.neighbourhoods.reference import (
    adjacent,
    naive_neighbours,
    naive_value,
    orders_of,
    shifted,
    walk_from,
)
from tests.solver.algorithms.papers.watching import watch

GOAL = "total-completion"
SHOP = random_shop(2, 5, 4, longest=99)


def watched_moves(count, **params):
    start = random_schedule(SHOP, 1)
    return watch(SHOP, "tabu-sampled", GOAL, iterations=count, params=params, start=start)[1]


def test_with_a_large_sample_it_makes_the_best_move_that_is_not_tabu():
    moments, swapped = watched_moves(30, sample_size=500, tabu_length=4), []

    def allowed(chain, source, target):
        return adjacent(chain, source, target) and {chain[source], chain[target]} not in swapped[-4:]

    for before, after in pairwise(moments):
        orders = orders_of(walk_from(before.schedule, "api").current)
        values = [naive_value(SHOP, other) for other in naive_neighbours(SHOP, orders, shifted, allowed)]
        assert after.schedule.value(GOAL) == min(values)
        swapped.append(set(after.moved))
        assert [set(pair) for pair in after.tabu_arcs] == swapped[-4:]
    assert len(swapped) == 30


@pytest.mark.parametrize("neighbourhood", ["api", "shift", "shift-both", "pi"])
def test_no_move_is_undone_at_once(neighbourhood):
    schedules = [moment.schedule for moment in watched_moves(80, neighbourhood=neighbourhood, tabu_length=1)]
    assert len(schedules) == 81
    assert all(one != other for one, other in zip(schedules, schedules[2:], strict=False))


def test_each_move_uses_up_one_sample_of_the_budget():
    assert solve(SHOP, "tabu-sampled", GOAL).iterations == 30_000 // 50
    assert solve(SHOP, "tabu-sampled", GOAL, params={"solutions": 25, "sample_size": 10}).iterations == 3


@pytest.mark.parametrize("neighbourhood", NEIGHBOURHOODS)
def test_it_goes_on_when_every_move_is_tabu(neighbourhood):
    shop = Instance([[1, 9], [7, 4], [5, 6]])
    params = {"neighbourhood": neighbourhood, "tabu_length": 100, "solutions": 200, "sample_size": 2}
    assert solve(shop, "tabu-sampled", GOAL, params=params).iterations == 100
