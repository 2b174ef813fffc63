"""The shop as a CP-SAT model, hinted with a schedule. Importing this takes about a second."""

from collections.abc import Callable
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from solver.algorithms.general.cp_sat.ruled import RuledOperations, share
from solver.bounds.deciding import deciding_jobs
from solver.bounds.heads import alone
from solver.bounds.load import earliest_completions
from solver.kernels.machines import assign_machines
from solver.model.base.errors import InputError
from solver.model.base.ticks import NEVER, Ints, Placement
from solver.model.rules.timetable import Timetable
from solver.model.schedule.timing import placed
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective, completions, goal_value
from solver.search.symmetry import mirror_anchor

# Days or weeks past the hint's ends, times the operations.
_MAX_PERIODS = 3000


class Cancelled(Exception):
    """The search ended while the model was being built."""


class ShopModel:
    """Unless it is `exact`, it holds only the schedules that end fairly soon, and proves nothing."""

    def __init__(
        self, shop: Instance, objective: Objective, hint: Placement, bound: int, cancelled: Callable[[], bool]
    ) -> None:
        self._shop = shop
        self.model, self.exact = cp_model.CpModel(), True
        self._ticks, self._goal, self._cancelled = shop.ticks, objective.goal(shop), cancelled
        self._ruled: RuledOperations | None = None
        table = placed(shop, hint)
        best, hinted_end = goal_value(self._goal, table.completion), table.completion
        latest_end = np.full(shop.job_count, shop.horizon)
        if not self._goal.is_sum:
            latest_end = np.minimum(latest_end, best + self._goal.due)
        if shop.has_rules:
            earliest_end = alone(shop).completion
            latest_end = self._within_reach(table, best, earliest_end, latest_end)
            ends = self._add_ruled_operations(table, latest_end)
        else:
            earliest_end, start = earliest_completions(shop.ticks), table.start
            latest = latest_end[shop.ticks.job] - shop.ticks.duration
            if (anchor := mirror_anchor(shop, objective)) is not None:
                start = start if 2 * start[anchor] <= latest[anchor] else latest - start
                latest[anchor] //= 2
            self._starts, hinted_end = self._add_operations(start, latest), completions(shop.ticks, start)
            ends = {op: self._starts[op] + time for op, time in enumerate(shop.ticks.duration.tolist())}
        self.value = self._variable(bound, best, best)
        self._add_goal(ends, earliest_end, latest_end, hinted_end)
        self.model.minimize(self.value)

    def placement(self, value: Callable[[Any], int]) -> Placement:
        if self._ruled is None:
            return assign_machines(self._ticks, np.array(list(map(value, self._starts)), np.int64))
        table = self._ruled.timetable(value)
        return Placement(table.start, table.machine)

    def _check(self) -> None:
        if self._cancelled():
            raise Cancelled

    def _within_reach(self, hint: Timetable, best: int, earliest_end: Ints, latest_end: Ints) -> Ints:
        """Every opening on the way to a job's latest end is part of the model, so that end must be near."""
        goal, shop = self._goal, self._shop
        if goal.is_sum:
            spare = (best - goal_value(goal, earliest_end)) // np.maximum(goal.weight, 1)
            latest_end = np.minimum(latest_end, np.maximum(earliest_end, goal.due) + spare)
        if shop.hours:
            period = shop.rules.resources.calendars.period
            near = hint.completion + period * (1 + _MAX_PERIODS // shop.operation_count)
            self.exact = bool((latest_end <= near)[deciding_jobs(shop, goal)].all())
            latest_end = np.minimum(latest_end, near)
        return latest_end

    def _add_ruled_operations(self, hint: Timetable, latest_end: Ints) -> dict[int, Any]:
        """Of a job that the goal ignores, only what has a deadline is part of the model."""
        shop, goal = self._shop, self._goal
        counts = deciding_jobs(shop, goal)[hint.job]
        deadline = shop.rules.deadline
        by = np.where(counts, np.minimum(latest_end[hint.job], deadline), deadline)
        by[hint.pinned | (by >= NEVER)] = 0
        self._ruled = RuledOperations(self.model, shop, by, hint, self._check)
        self.exact &= self._ruled.complete
        return self._ruled.ends

    def _variable(self, low: int, high: int, hint: int) -> Any:
        self._check()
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
            share(self.model, [intervals[op] for op in ops[ops >= 0].tolist()], capacity)
        return starts

    def _add_goal(self, ends: dict[int, Any], earliest_end: Ints, latest_end: Ints, hinted_end: Ints) -> None:
        ticks, goal, costs = self._ticks, self._goal, []
        for job, (due, weight) in enumerate(zip(goal.due.tolist(), goal.weight.tolist(), strict=True)):
            ops = range(*ticks.first_op[job : job + 2])
            self._check()
            if not ops or not weight:
                continue
            lateness = self.value
            if goal.is_sum:
                lateness = self._variable(
                    *(max(0, int(end[job]) - due) for end in (earliest_end, latest_end, hinted_end))
                )
                costs.append(weight * lateness)
            for end in (ends[op] for op in ops if op in ends):
                self.model.add(end - due <= lateness)
        if goal.is_sum:
            self.model.add(self.value == sum(costs))


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, shop: ShopModel, on_schedule: Callable[[Placement], None]) -> None:
        super().__init__()
        self._shop, self._on_schedule = shop, on_schedule

    def on_solution_callback(self) -> None:
        self._on_schedule(self._shop.placement(self.value))


def solve_model(
    solver: Any, shop: ShopModel, on_schedule: Callable[[Placement], None], on_bound: Callable[[int], None]
) -> None:
    on_bound = on_bound if shop.exact else lambda bound: None
    # Bounds arrive as floats, which are exact only up to 2**53.
    solver.best_bound_callback = lambda bound: on_bound(round(bound) - int(abs(bound)) // 2**50)
    status = solver.solve(shop.model, _Listener(shop, on_schedule))
    if status == cp_model.OPTIMAL:
        on_bound(solver.value(shop.value))
    elif status == cp_model.MODEL_INVALID:
        raise InputError(
            "The times and weights are too large for cp-sat. Use a larger unit, or fewer decimals."
        )
    elif status == cp_model.INFEASIBLE:
        raise RuntimeError("CP-SAT found no schedule for a shop that has one.")
