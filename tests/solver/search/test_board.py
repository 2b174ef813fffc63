"""The board keeps the best schedule and the best bound, whoever offers them."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from solver import Control
from solver.model.base.ticks import Placement
from solver.model.shop.objective import Objective
from solver.search.board import Board
from tests.shops import KINDS, random_schedule

SHOP = KINDS["everything"]


def new_board():
    return Board(SHOP, Objective.WEIGHTED_COMPLETION, 8, Control())


def test_the_best_of_many_threads_wins():
    board, schedules = new_board(), [random_schedule(SHOP, seed) for seed in range(100)]
    assert board.schedule() is None
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda schedule: board.offer(schedule.placement, "thread"), schedules))
    best = min(schedule.value(board.objective) for schedule in schedules)
    improvements = board.trace().improvements["value"]
    assert board.schedule().value(board.objective) == best == improvements[-1]
    assert (np.diff(improvements) < 0).all()


def test_an_offer_is_copied_since_the_search_goes_on_with_its_arrays():
    board, schedule = new_board(), random_schedule(SHOP, 1)
    working = Placement(*(array.copy() for array in schedule.placement))
    board.offer(working, "search")
    working.start[:] = 0
    assert board.schedule() == schedule


def test_the_bound_only_rises():
    board = new_board()
    for bound, source in ((5, "weak"), (20, "strong"), (20, "late")):
        board.raise_bound(bound, source)
    assert board.bound == 20
    assert board.trace().bounds["label"].tolist() == ["bound", "strong"]
