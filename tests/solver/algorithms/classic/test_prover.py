"""The prover alone, from a poor schedule, against brute force and against CP-SAT."""

import numpy as np
import pytest

from solver import solve
from solver.algorithms.classic.prover import search as prover
from solver.algorithms.classic.prover.exchange import Exchange
from solver.model.base.ticks import NEVER
from solver.model.schedule.schedule import Schedule
from solver.model.shop.objective import Objective
from solver.search.board import Board
from solver.search.control import Control
from solver.search.run import Run
from tests.oracles.reference import optimum
from tests.shops import random_schedule, random_shop, tight_shop


def proved(shop, objective, way, exchange=None):
    """The value and the bound that it ends with."""
    board = Board(shop, objective, -NEVER if way is prover.descend else -int(shop.horizon) - 100, Control())
    run = Run(board, "prover", seed=1)
    run.offer(*random_schedule(shop, 1).placement)
    for _ in way(run, exchange or Exchange()):
        if board.value <= board.bound:
            break
    value = Schedule.from_placement(shop, board.best).value(objective)
    return value, objective.to_user(shop, board.bound)


each_way = pytest.mark.parametrize("way", [prover.descend, prover.probe])


@each_way
@pytest.mark.parametrize("seed", range(12))
def test_it_agrees_with_brute_force(seed, way):
    shop = random_shop(seed, *((3, 3), (4, 2), (1, 3))[seed % 3], skipped=0.1, dated=seed % 2)
    for objective in (Objective.MAKESPAN, Objective.MAX_LATENESS)[: 1 + shop.has_dues]:
        assert proved(shop, objective, way) == (optimum(shop, objective),) * 2


@pytest.mark.parametrize("seed", range(16))
def test_it_agrees_with_cp_sat_where_proofs_take_many_conflicts(seed, monkeypatch):
    monkeypatch.setattr(prover, "_FIRST_NOGOODS", 20)
    monkeypatch.setattr(prover, "_MORE_NOGOODS", 10)
    shop, objective = tight_shop(seed, 5), Objective.MAKESPAN
    if seed % 2:
        dated = random_shop(seed, 5, 5, dated=True)
        shop, objective = shop.replace(releases=dated.releases, dues=dated.dues), Objective.MAX_LATENESS
    reference = solve(shop, "cp-sat", objective, time_limit=60, threads=1)
    assert reference.optimal
    # Each prover also hears what those before it learnt, under caps both higher and lower than its own.
    monkeypatch.setattr(prover, "_CONFLICTS_PER_LESSON", 5)
    monkeypatch.setattr(prover, "_CONFLICTS_PER_SPELL", 10)
    exchange = Exchange()
    for way in (prover.probe, prover.descend, prover.probe):
        assert proved(shop, objective, way, exchange) == (reference.value,) * 2


@pytest.mark.parametrize("seed", range(12))
def test_it_agrees_with_cp_sat_under_order_rules_walking_and_cleaning(seed):
    rng = np.random.default_rng(seed)
    shop = random_shop(seed, 5, 4, longest=30, skipped=0.1, dated=seed % 2).replace(
        job_order=[(job, *sorted(rng.choice(4, 2, replace=False))) for job in rng.integers(0, 5, 8)],
        walking=rng.integers(0, 9, (4, 4)) * (seed % 3 > 0),
        cleaning=rng.integers(0, 5, 4) * (seed % 4 > 0),
    )
    objective = Objective.MAX_LATENESS if shop.has_dues else Objective.MAKESPAN
    reference = solve(shop, "cp-sat", objective, time_limit=60, threads=1)
    assert reference.optimal
    for way in (prover.descend, prover.probe):
        assert proved(shop, objective, way) == (reference.value,) * 2
