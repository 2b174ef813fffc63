"""The peer is a true model of every goal."""

import pytest

from solver import Instance
from solver.bench.peer import solve_peer
from solver.model.shop.objective import Objective
from tests.oracles.reference import optimum
from tests.shops import KINDS, random_shop


@pytest.mark.parametrize("objective", Objective)
@pytest.mark.parametrize(("tuned", "threads"), [(False, 1), (True, 1), (True, 2)])
def test_the_peer_proves_the_optimum_of_brute_force(objective, tuned, threads):
    early = Instance([[2, 1], [0, 0], [1, 3]], dues=[500, -7, 400], releases=[0, 90, 2])
    shops = [
        random_shop(seed, 3, 3, skipped=0.3, parallel=2, dated=True, decimals=seed % 2) for seed in range(6)
    ]
    for shop in (early, *shops):
        outcome = solve_peer(shop, objective, tuned=tuned, time_limit=60, seed=1, threads=threads)
        assert outcome.value == outcome.lower_bound == optimum(shop, objective)


def test_without_time_it_has_no_schedule_and_only_the_load_bound():
    outcome = solve_peer(KINDS["pmosp"], Objective.MAKESPAN, tuned=False, time_limit=1e-9, seed=1, threads=1)
    assert (outcome.value, outcome.lower_bound, outcome.optimal) == (None, 14, False)
