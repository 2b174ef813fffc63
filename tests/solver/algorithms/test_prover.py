"""The prover alone, from a poor schedule, against brute force and against CP-SAT."""

import pytest

from solver import solve
from solver.algorithms.prover import search as prover
from solver.model.objective import Objective
from solver.model.schedule import Schedule
from solver.model.ticks import NEVER
from solver.search.board import Board
from solver.search.control import Control
from solver.search.run import Run
from tests.reference import optimum
from tests.shops import random_schedule, random_shop, tight_shop


def proved(shop, objective, way):
    """The value and the bound that it ends with."""
    board = Board(shop, objective, -NEVER if way is prover.descend else -int(shop.horizon) - 100, Control())
    run = Run(board, "prover", seed=1)
    run.offer(*random_schedule(shop, 1).placement)
    for _ in way(run):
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
    for way in (prover.descend, prover.probe):
        assert proved(shop, objective, way) == (reference.value,) * 2
