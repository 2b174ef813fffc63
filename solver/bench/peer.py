"""The peer: the CP-SAT model that a careful practitioner would write. It shares no code with `cp-sat`."""

import math
import time
from collections import defaultdict
from itertools import combinations
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from solver.bench.peer_rules import Group, Option, PeerRules
from solver.bench.results import Outcome
from solver.bounds.load import load_bound
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective, goal_value


def solve_peer(
    shop: Instance, objective: Objective, *, tuned: bool, time_limit: float, seed: int, threads: int
) -> Outcome:
    """Building the model counts as time. The value is that of the schedule once it is left-shifted."""
    began = time.perf_counter()
    peer = PeerModel(shop, objective)
    model, floor = peer.model, peer.floor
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
    if status == cp_model.INFEASIBLE and shop.pins:
        return Outcome(None, objective.to_user(shop, floor), seconds, 0, "infeasible")
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise RuntimeError(f"The peer failed: {engine.status_name(status)}. {model.validate()}")
    schedule = peer.schedule(engine)
    value = goal_value(objective.goal(shop), schedule.completion)
    proved = engine.value(peer.cost) if status == cp_model.OPTIMAL else engine.best_objective_bound
    bound = max(floor, math.floor(proved))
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


class _Visit:
    """An operation's variables. Each of its options has a literal, unless it is the only one."""

    def __init__(self, model: Any, options: list[Option]) -> None:
        self._model, self._intervals = model, dict[int, Any]()
        starts = options[0].starts
        for option in options[1:]:
            starts = starts.union_with(option.starts)
        self.start = model.new_int_var_from_domain(starts, "")
        self.chosen = [(option, model.new_bool_var("") if options[1:] else True) for option in options]
        if options[1:]:
            model.add_exactly_one(literal for _, literal in self.chosen)
            for option, literal in self.chosen:
                model.add_linear_expression_in_domain(self.start, option.starts).only_enforce_if(literal)
        lengths = sorted({option.length for option in options})
        self._length: Any = lengths[0]
        self.end = self.start + lengths[0]
        if lengths[1:]:
            self._length = model.new_int_var_from_domain(cp_model.Domain.from_values(lengths), "")
            self.end = model.new_int_var(starts.min() + lengths[0], starts.max() + lengths[-1], "")
            model.add(self._length == sum(option.length * literal for option, literal in self.chosen))

    def interval(self, longer: int) -> Any:
        """Whichever option is chosen, lengthened by walking or cleaning."""
        if longer not in self._intervals:
            model, length = self._model, self._length + longer
            self._intervals[longer] = (
                model.new_fixed_size_interval_var(self.start, length, "")
                if isinstance(length, int)
                else model.new_interval_var(self.start, length, self.end + longer, "")
            )
        return self._intervals[longer]

    def intervals_by_group(self, longer: int) -> list[tuple[Group, Any]]:
        if len({option.group for option, _ in self.chosen}) == 1:
            return [(self.chosen[0][0].group, self.interval(longer))]
        new = self._model.new_optional_fixed_size_interval_var
        return [(each.group, new(self.start, each.length + longer, on, "")) for each, on in self.chosen]


class PeerModel:
    """In ticks. `floor` is the least value that the model allows."""

    def __init__(self, shop: Instance, objective: Objective) -> None:
        self._shop, self._rules = shop, PeerRules(shop)
        self.model = cp_model.CpModel()
        self._visits: dict[int, _Visit] = {}
        by_job: dict[int, dict[int, _Visit]] = defaultdict(dict)
        by_center: dict[int, list[_Visit]] = defaultdict(list)
        ends = defaultdict(list)
        for op, (job, center) in enumerate(np.column_stack((shop.ticks.job, shop.ticks.center)).tolist()):
            if op in self._rules.history:
                ends[job].append(self._rules.history[op])
                continue
            visit = self._visits[op] = by_job[job][center] = _Visit(
                self.model, self._rules.options(job, center)
            )
            visit.interval(self._rules.cleaning[center])
            by_center[center].append(visit)
            ends[job].append(visit.end)
        for job, route in by_job.items():
            self._add_job(job, route)
        for center, visits in by_center.items():
            self._add_center(center, visits)
        self.cost, self.floor = _cost(self.model, shop, objective, ends)
        self.model.minimize(self.cost)

    def _add_job(self, job: int, route: dict[int, _Visit]) -> None:
        """The shortest way onward lengthens each interval. Only a longer one needs a pair of its own."""
        model, walk, order = self.model, self._rules.walk, self._rules.order(job)
        table = isinstance(self._shop.walking, tuple)
        onward = {
            a: min((walk(a, b) for b in route if b != a), default=0) if table else walk(a, a) for a in route
        }
        model.add_no_overlap([visit.interval(onward[center]) for center, visit in route.items()])

        def then(a: int, b: int) -> Any:
            return model.add(route[b].start >= route[a].end + walk(a, b))

        for a, b in sorted(order):
            if a in route and b in route:
                then(a, b)
        for a, b in combinations(route, 2) if table else ():
            if not {(a, b), (b, a)} & order and (walk(a, b), walk(b, a)) != (onward[a], onward[b]):
                in_turn = model.new_bool_var("")
                then(a, b).only_enforce_if(in_turn)
                then(b, a).only_enforce_if(~in_turn)

    def _add_center(self, center: int, visits: list[_Visit]) -> None:
        cleaning, by_group = self._rules.cleaning[center], defaultdict(list)
        for visit in visits:
            for group, interval in visit.intervals_by_group(cleaning):
                by_group[group].append(interval)
        limits = [(len(group.machines), intervals) for group, intervals in by_group.items()]
        if len(limits) > 1:
            # Redundant, but it propagates before any machine is chosen.
            limits.append((sum(count for count, _ in limits), [visit.interval(cleaning) for visit in visits]))
        for count, intervals in limits:
            if count == 1:
                self.model.add_no_overlap(intervals)
            else:
                self.model.add_cumulative(intervals, [1] * len(intervals), count)

    def schedule(self, engine: Any) -> Schedule:
        """Within its group, each operation takes the machine that is free first."""
        start, machine = np.full((2, self._shop.operation_count), -1)
        start[list(self._visits)] = [engine.value(visit.start) for visit in self._visits.values()]
        order = np.argsort(start, kind="stable")
        free: dict[Group, dict[int, int]] = {}
        for op in order.tolist() if self._shop.has_rules else ():
            if visit := self._visits.get(op):
                option = next(option for option, on in visit.chosen if engine.boolean_value(on))
                own = free.setdefault(option.group, dict.fromkeys(option.group.machines, 0))
                machine[op] = chosen = min(own, key=own.__getitem__)
                own[chosen] = start[op] + option.length
        return Schedule.from_order(self._shop, order, machine)


def _cost(model: Any, shop: Instance, objective: Objective, ends: dict[int, list[Any]]) -> tuple[Any, int]:
    """With its floor. Each term is the largest delay of some operations past due times, 0 unless used."""
    dues = shop.due_ticks if objective.uses_dues else (0,) * shop.job_count
    counted = {job: due for job in ends if (due := dues[job]) is not None}
    delays = {job: [end - due for end in ends[job]] for job, due in counted.items()}

    def largest(values: list[Any], floor: int) -> Any:
        cost = model.new_int_var(floor, max(floor, shop.horizon - min(counted.values())), "")
        for value in values:
            model.add(cost >= value)
        return cost

    if objective.is_sum:
        weights = shop.weight_ticks if objective.uses_weights else (1,) * shop.job_count
        return sum(weights[job] * largest(values, 0) for job, values in delays.items()), 0
    # History may lie before its job's release, which the load bound relies on.
    loaded = objective is Objective.MAKESPAN and not shop.pins
    floor = load_bound(shop.ticks) if loaded else -min(counted.values())
    return largest([value for values in delays.values() for value in values], floor), floor
