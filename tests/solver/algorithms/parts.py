"""Runs one part of `auto` by itself."""

from solver import Control, Schedule, solve
from solver.model.base.ticks import NEVER
from solver.model.shop.objective import Objective
from solver.search.board import Board
from solver.search.run import Run


def run_alone(part, shop, objective, *arguments, iterations=10**6, start=None):
    """The best schedule and the bound, in the user's unit. It begins with no bound at all."""
    objective = Objective(objective)
    start = start or solve(shop, "dispatch", objective).schedule
    board = Board(shop, objective, -NEVER if not objective.is_sum else 0, Control())
    run = Run(board, "part", seed=1, in_time=start, iteration_limit=iterations)
    run.offer(*start.placement)
    for _ in part(run, *arguments):
        if board.value <= board.bound or board.iterations >= iterations or run.quota == 0:
            break
    return Schedule.from_placement(shop, board.best), objective.to_user(shop, board.bound)
