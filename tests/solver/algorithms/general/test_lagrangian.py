"""The bound never passes the optimum, however the shop is relaxed, and its searches keep the rules."""

from itertools import chain
from random import Random

import pytest

import solver
from solver.algorithms.auto import parts
from solver.algorithms.auto.plan import plan_for
from solver.algorithms.general import lagrangian
from solver.algorithms.general.lagrangian import bound, overrun, search
from solver.algorithms.general.lagrangian.shared import SharedMultipliers
from solver.bounds.lagrangian import network
from solver.bounds.quick import quick_bound
from solver.formats.project.shop import shop_json
from solver.instances.generators import generator_named
from solver.model.shop.objective import Objective
from tests.oracles.cases import seeds, solved
from tests.oracles.checker import Checker
from tests.shops import random_shop
from tests.solver.algorithms.parts import run_alone

SUMS = ("total-completion", "weighted-completion", "weighted-tardiness")


def tiny_cases(count):
    for seed in seeds(count):
        shop, checker, optima = solved(seed)
        if optima:
            goal = Random(seed).choice([goal for goal in SUMS if goal in optima])
            yield shop, checker, goal, optima[goal]


@pytest.mark.parametrize(
    "limits", [{}, {"_MOST_CELLS": 7}, {"_MOST_ARCS": 2, "_FEWEST_ARCS": 2}, {"_COST_BITS": 6}], ids=str
)
def test_no_bound_passes_the_optimum(limits, monkeypatch):
    for name, value in limits.items():
        monkeypatch.setattr(network, name, value)
    met = stronger = cases = 0
    for shop, checker, goal, best in tiny_cases(90):
        schedule, proved = run_alone(bound.search, shop, goal, SharedMultipliers(), iterations=8000)
        checker.assert_valid(schedule.operations)
        assert proved <= best, (goal, checker.arguments)
        met, cases = met + (proved == best), cases + 1
        stronger += proved > Objective(goal).to_user(shop, quick_bound(shop, Objective(goal)))
    assert stronger
    assert limits or met > 0.9 * cases


@pytest.mark.parametrize("seed", range(6))
def test_branching_proves_what_cp_sat_proves(seed):
    shop = random_shop(seed, 5, 3, parallel=2, dated=True, decimals=seed % 2).replace(walking=seed % 3)
    reference = solver.solve(shop, "cp-sat", SUMS[seed % 3], time_limit=60, threads=1)
    schedule, proved = run_alone(bound.search, shop, SUMS[seed % 3], SharedMultipliers(), iterations=300_000)
    assert reference.optimal
    assert proved == reference.value == schedule.value(SUMS[seed % 3])


def test_huge_times_and_weights_still_give_a_true_bound():
    small = random_shop(3, 5, 2)
    best = solver.solve(small, "cp-sat", SUMS[0], threads=1).value
    huge = solver.Instance(small.times * 10**7, releases=[0.001] * 5, weights=[999] * 5)
    proved = run_alone(bound.search, huge, SUMS[1], SharedMultipliers(), iterations=3000)[1]
    assert 0.9 * best < proved / 999e7 <= best + 1e-9


@pytest.mark.parametrize(
    ("kind", "settings"), [("clinic", {"rules": "all", "walking": "table"}), ("workshop", {})]
)
def test_the_search_keeps_every_rule_and_beats_dispatching(kind, settings):
    shop = generator_named(kind).generate({"jobs": 20, **settings})
    first = solver.solve(shop, "dispatch", SUMS[0]).schedule
    shop = shop.replace(pins=[op[:4] for op in first.operations[::17]], weights=[0, *shop.weights[1:]])
    start, shared = solver.Schedule(shop, first.operations), SharedMultipliers()
    proved = run_alone(bound.search, shop, SUMS[1], shared, iterations=8000, start=start)[1]
    assert shared.useful is not None
    schedule = run_alone(search.search, shop, SUMS[1], shared, iterations=6000, start=start)[0]
    Checker(shop_json(shop)).assert_valid(schedule.operations)
    assert proved <= schedule.value(SUMS[1]) < start.value(SUMS[1])


def test_the_search_for_the_least_overrun_keeps_the_rules_and_its_bounds_are_true():
    proofs = 0
    for seed in seeds(40):
        shop, checker, optima = solved(seed)
        for goal in {"makespan", "max-lateness"} & set(optima or ()):
            schedule, proved = run_alone(overrun.search, shop, goal, iterations=1500)
            checker.assert_valid(schedule.operations)
            assert proved <= optima[goal], (goal, checker.arguments)
            proofs += proved == optima[goal]
    assert proofs > 10


def test_on_days_with_breaks_it_ends_sooner_than_ruin_and_recreate_alone():
    days = [
        generator_named("clinic").generate({"jobs": 25, "rules": "all", "seed": seed}) for seed in (1, 2, 3)
    ]
    assert all(parts.OVERRUN in chain(*plan_for(day, Objective.MAKESPAN).wanted) for day in days)
    results = [run_alone(overrun.search, day, "makespan", iterations=20_000)[0] for day in days]
    for day, schedule in zip(days, results, strict=True):
        Checker(shop_json(day)).assert_valid(schedule.operations)
    alone = sum(solver.solve(day, "rebuild", iterations=10_000).value for day in days)
    assert sum(schedule.makespan for schedule in results) < alone


def test_they_stay_out_where_they_cannot_help():
    assert lagrangian.suits(random_shop(1, 20, 8))
    assert parts.LAGRANGIAN_BOUND not in chain(*plan_for(random_shop(1, 20, 8), Objective.MAKESPAN).wanted)
    assert not lagrangian.suits(random_shop(1, 20, 12))
    assert not lagrangian.suits(random_shop(1, 5000, 3))


def test_the_bound_rises_step_by_step_in_the_trace():
    result = solver.solve(solver.load("clinic"), objective=SUMS[0], iterations=60_000)
    assert result.optimal
    assert (result.trace.bounds["label"] == "dual bound").sum() > 1
