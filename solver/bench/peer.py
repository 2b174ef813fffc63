"""The peer: the plain CP-SAT model that a practitioner would write. It shares no code with `cp-sat`."""

import math
import time
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from solver.bench.results import Outcome
from solver.bounds.load import load_bound
from solver.model.instance import Instance
from solver.model.objective import Objective, goal_value
from solver.model.schedule import Schedule


def solve_peer(
    shop: Instance, objective: Objective, *, tuned: bool, time_limit: float, seed: int, threads: int
) -> Outcome:
    """Building the model counts as time. The value is that of the schedule once it is left-shifted."""
    began = time.perf_counter()
    model, starts, floor = _model(shop, objective)
    engine = cp_model.CpSolver()
    engine.parameters.max_time_in_seconds = max(0.0, time_limit - (time.perf_counter() - began))
    engine.parameters.num_workers = threads
    engine.parameters.random_seed = seed % 2**31
    engine.parameters.catch_sigint_signal = False
    engine.parameters.absolute_gap_limit = 0
    if tuned:
        _tune(engine.parameters, threads)
    status = engine.solve(model)
    seconds = time.perf_counter() - began
    if status == cp_model.UNKNOWN:
        return Outcome(None, objective.to_user(shop, floor), seconds, 0, "time limit")
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise RuntimeError(f"The peer failed: {engine.status_name(status)}. {model.validate()}")
    schedule = Schedule.from_order(shop, np.argsort([engine.value(start) for start in starts], kind="stable"))
    value = goal_value(objective.goal(shop), schedule.completion)
    bound = value if status == cp_model.OPTIMAL else max(floor, math.floor(engine.best_objective_bound))
    ending = "optimal" if bound == value else "time limit"
    return Outcome(objective.to_user(shop, value), objective.to_user(shop, bound), seconds, 0, ending)


def _tune(parameters: Any, threads: int) -> None:
    parameters.use_dynamic_precedence_in_disjunctive = True
    if threads == 1:
        # A single worker ignores the list of subsolvers; this is what `no_lp` sets.
        parameters.linearization_level = 0
    else:
        parameters.subsolvers.extend(["no_lp", "quick_restart_no_lp"])
        parameters.num_full_subsolvers = 2


def _model(shop: Instance, objective: Objective) -> tuple[Any, list[Any], int]:
    """The model, the start of each operation, and the least value that the model allows. All in ticks."""
    ticks, model = shop.ticks, cp_model.CpModel()
    starts = []
    by_job: dict[int, list[Any]] = {}
    by_center: dict[int, list[Any]] = {}
    for job, center, duration in np.column_stack((ticks.job, ticks.center, ticks.duration)).tolist():
        starts.append(model.new_int_var(int(ticks.release[job]), shop.horizon - duration, ""))
        interval = model.new_fixed_size_interval_var(starts[-1], duration, "")
        by_job.setdefault(job, []).append(interval)
        by_center.setdefault(center, []).append(interval)
    for intervals in by_job.values():
        model.add_no_overlap(intervals)
    for center, intervals in by_center.items():
        if shop.machines[center] == 1:
            model.add_no_overlap(intervals)
        else:
            model.add_cumulative(intervals, [1] * len(intervals), shop.machines[center])
    return model, starts, _minimise(model, shop, objective, by_job)


def _minimise(model: Any, shop: Instance, objective: Objective, by_job: dict[int, list[Any]]) -> int:
    """Each cost is the largest delay of some operations past their due times, which are 0 unless used."""
    dues = shop.due_ticks if objective.uses_dues else (0,) * shop.job_count
    counted = {job: due for job in by_job if (due := dues[job]) is not None}
    delays = {job: [interval.end_expr() - due for interval in by_job[job]] for job, due in counted.items()}

    def largest(values: list[Any], floor: int) -> Any:
        cost = model.new_int_var(floor, max(floor, shop.horizon - min(counted.values())), "")
        for value in values:
            model.add(cost >= value)
        return cost

    if objective.is_sum:
        weights = shop.weight_ticks if objective.uses_weights else (1,) * shop.job_count
        model.minimize(sum(weights[job] * largest(values, 0) for job, values in delays.items()))
        return 0
    floor = load_bound(shop.ticks) if objective is Objective.MAKESPAN else -min(counted.values())
    model.minimize(largest([value for values in delays.values() for value in values], floor))
    return floor
