"""The shop as a CP-SAT model, hinted with a schedule. Importing this takes about a second."""

from collections.abc import Callable
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from solver.algorithms.symmetry import mirror_anchor
from solver.bounds.load import earliest_completions
from solver.model.errors import InputError
from solver.model.instance import Instance
from solver.model.objective import Objective, completions, goal_value
from solver.model.ticks import Ints


class Cancelled(Exception):
    """The search ended while the model was being built."""


class ShopModel:
    def __init__(
        self, shop: Instance, objective: Objective, hint: Ints, bound: int, cancelled: Callable[[], bool]
    ) -> None:
        self.model = cp_model.CpModel()
        self._ticks, self._goal, self._cancelled = shop.ticks, objective.goal(shop), cancelled
        best = goal_value(self._goal, completions(shop.ticks, hint))
        latest_end = np.full(shop.job_count, shop.horizon)
        if not self._goal.is_sum:
            latest_end = np.minimum(latest_end, best + self._goal.due)
        latest = latest_end[shop.ticks.job] - shop.ticks.duration
        if (anchor := mirror_anchor(shop, objective)) is not None:
            hint = hint if 2 * hint[anchor] <= latest[anchor] else latest - hint
            latest[anchor] //= 2
        self.starts = self._add_operations(hint, latest)
        self.value = self._variable(bound, best, best)
        self._add_goal(completions(shop.ticks, hint), latest_end)
        self.model.minimize(self.value)

    def _variable(self, low: int, high: int, hint: int) -> Any:
        if self._cancelled():
            raise Cancelled
        variable = self.model.new_int_var(low, high, "")
        self.model.add_hint(variable, hint)
        return variable

    def _add_operations(self, hint: Ints, latest: Ints) -> list[Any]:
        ticks = self._ticks
        starts, intervals = [], []
        columns = (ticks.release[ticks.job], latest, hint, ticks.duration)
        for low, high, at, duration in zip(*(column.tolist() for column in columns), strict=True):
            starts.append(self._variable(low, high, at))
            intervals.append(self.model.new_fixed_size_interval_var(starts[-1], duration, ""))
        capacities = [1] * ticks.job_count + ticks.machines.tolist()
        for ops, capacity in zip([*ticks.op_at, *ticks.op_at.T], capacities, strict=True):
            sharing = [intervals[op] for op in ops[ops >= 0].tolist()]
            if capacity == 1:
                self.model.add_no_overlap(sharing)
            elif capacity < len(sharing):
                self.model.add_cumulative(sharing, [1] * len(sharing), capacity)
        return starts

    def _add_goal(self, hinted_end: Ints, latest_end: Ints) -> None:
        ticks, goal = self._ticks, self._goal
        earliest_end, costs = earliest_completions(ticks), []
        for job, (due, weight) in enumerate(zip(goal.due.tolist(), goal.weight.tolist(), strict=True)):
            ops = range(*ticks.first_op[job : job + 2])
            if self._cancelled():
                raise Cancelled
            if not ops or not weight:
                continue
            lateness = self.value
            if goal.is_sum:
                lateness = self._variable(
                    *(max(0, int(end[job]) - due) for end in (earliest_end, latest_end, hinted_end))
                )
                costs.append(weight * lateness)
            for op in ops:
                self.model.add(self.starts[op] + int(ticks.duration[op]) - due <= lateness)
        if goal.is_sum:
            self.model.add(self.value == sum(costs))


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, starts: list[Any], on_schedule: Callable[[Ints], None]) -> None:
        super().__init__()
        self._starts, self._on_schedule = starts, on_schedule

    def on_solution_callback(self) -> None:
        self._on_schedule(np.array([self.value(start) for start in self._starts], np.int64))


def new_solver(workers: int, seed: int, *, tuned: bool, lean: bool, work_limit: float | None) -> Any:
    solver = cp_model.CpSolver()
    settings = solver.parameters
    settings.num_workers, settings.random_seed = workers, seed % 2**31
    settings.catch_sigint_signal = False
    # The gap is compared in floats, so above 2**53 any other limit would end the search with a false proof.
    settings.absolute_gap_limit = 0
    if work_limit is not None:
        settings.max_deterministic_time = work_limit
    if tuned:
        settings.use_dynamic_precedence_in_disjunctive = True
        settings.linearization_level = 0
        settings.subsolvers.extend(["no_lp", "quick_restart_no_lp"])
        settings.num_full_subsolvers = min(workers, 2)
    if lean:
        # Every worker, the presolve and the relaxation would each hold a copy of the model.
        settings.num_workers, settings.cp_model_presolve = 1, False
        settings.linearization_level = settings.symmetry_level = settings.cp_model_probing_level = 0
    return solver


def solve_model(
    solver: Any, shop: ShopModel, on_schedule: Callable[[Ints], None], on_bound: Callable[[int], None]
) -> None:
    # Bounds arrive as floats, which are exact only up to 2**53.
    solver.best_bound_callback = lambda bound: on_bound(round(bound) - int(abs(bound)) // 2**50)
    status = solver.solve(shop.model, _Listener(shop.starts, on_schedule))
    if status == cp_model.OPTIMAL:
        on_bound(solver.value(shop.value))
    elif status == cp_model.MODEL_INVALID:
        raise InputError(
            "The times and weights are too large for cp-sat. Use a larger unit, or fewer decimals."
        )
    elif status == cp_model.INFEASIBLE:
        raise RuntimeError("CP-SAT found no schedule for a shop that has one.")
