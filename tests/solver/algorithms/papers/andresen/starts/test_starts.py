"""The first schedules of the three metaheuristics."""

import pytest

from solver import solve
from tests.shops import random_shop

GOAL = "total-completion"


def first_value(shop, initial, method="annealing"):
    return solve(shop, method, GOAL, params={"initial": initial, "solutions": 0}).value


@pytest.mark.parametrize("initial", ["dispatch", "beam-append", "beam-insert", "matching"])
def test_a_named_method_gives_the_first_schedule(initial):
    shop = random_shop(1, 7, 6, longest=99)
    assert first_value(shop, initial) == solve(shop, initial, GOAL).value


@pytest.mark.parametrize("method", ["annealing", "tabu-sampled", "genetic"])
@pytest.mark.parametrize(
    ("jobs", "machines", "suited"),
    [(12, 5, ["beam-append"]), (5, 7, ["beam-insert"]), (7, 7, ["beam-append", "beam-insert"])],
)
def test_the_constructed_start_is_no_worse_than_the_methods_that_suit_the_shape(
    method, jobs, machines, suited
):
    for seed in range(5):
        shop = random_shop(seed, jobs, machines, longest=99)
        rivals = [solve(shop, name, GOAL).value for name in ("dispatch", *suited)]
        assert first_value(shop, "constructed", method) <= min(rivals)
