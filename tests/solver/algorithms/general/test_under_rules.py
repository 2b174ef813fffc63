"""Every method against brute force: valid schedules, true bounds, and no false proof."""

from itertools import count
from random import Random

import pytest

import solver
from solver.algorithms.general.cp_sat import ruled
from solver.algorithms.registry import algorithms
from solver.bounds.lagrangian import network
from solver.formats.project.shop import shop_json
from solver.instances.generators import generator_named
from solver.model.rules.check import violations
from solver.model.rules.fitting import start_ranges
from solver.model.shop.features import WITH_RULES
from solver.model.shop.objective import Objective
from tests.oracles.cases import seeds, solved
from tests.oracles.checker import Checker

METHODS = [method.name for method in algorithms() if method.handles >= WITH_RULES]


def _limits(method, seed):
    if method == "cp-sat":
        return {"time_limit": 60, "threads": 1}
    if method == "auto" and seed % 5 == 0:
        return {"time_limit": 0.1, "threads": 2}
    return {"iterations": 200, "threads": 1}


@pytest.mark.parametrize("method", METHODS)
def test_schedules_are_valid_and_bounds_and_proofs_are_true(method):
    impossible = 0
    for seed in seeds(90):
        shop, checker, optima = solved(seed)
        for goal in "makespan", Random(seed).choice(checker.objectives[1:]):
            about = seed, goal, checker.arguments
            try:
                result = solver.solve(shop, method, goal, seed=seed, **_limits(method, seed))
            except solver.Infeasible as error:
                assert "pin" in str(error), about
                assert not (error.proved and optima), about
                assert error.proved or method != "cp-sat", about
                impossible += not optima
                continue
            placed = checker.assert_valid(result.schedule.operations)
            assert result.value == float(checker.value(placed, goal)), about
            assert result.lower_bound <= optima[goal] <= result.value, about
            assert result.optimal or method != "cp-sat", about
            assert result.value == optima[goal] or not result.optimal, about
    assert impossible


def test_the_other_methods_refuse_rules_by_name_or_keep_them():
    for seed in seeds(30):
        shop, checker, optima = solved(seed)
        rules = [field.label for field in shop.features]
        for method in algorithms():
            if method.name not in METHODS and optima:
                if method.why_not(shop, Objective.MAKESPAN):
                    with pytest.raises(solver.InputError, match="|".join([*rules, method.name])):
                        solver.solve(shop, method.name)
                else:
                    result = solver.solve(shop, method.name, iterations=50, threads=1)
                    checker.assert_valid(result.schedule.operations)
                    assert result.lower_bound <= optima["makespan"], (method.name, checker.arguments)


@pytest.mark.parametrize(("kind", "settings"), [("clinic", {"rules": "all"}), ("workshop", {})])
def test_a_larger_shop_that_is_underway_keeps_every_rule(kind, settings):
    """Beyond 200 operations, `rebuild` works on a part of the schedule at a time."""
    for seed in seeds(1):
        random = Random(seed)
        shop = generator_named(kind).generate({"jobs": 60, "seed": seed, **settings})
        first = solver.solve(shop, "dispatch").schedule
        now = first.makespan // 8
        pins = [op[:4] for op in random.sample(first.operations, 25) if op.start >= now]
        shop = shop.replace(pins=pins).underway(first, now)
        checker, start = Checker(shop_json(shop)), solver.Schedule(shop, first.operations)
        for goal in checker.objectives:
            result = solver.solve(shop, "rebuild", goal, seed=seed, iterations=300, start=start)
            checker.assert_valid(result.schedule.operations)
            assert result.lower_bound <= result.value <= start.value(goal)


def far_shop(kind):
    """Its last end lies centuries ahead, or a cleaning lasts that long."""
    if kind == "closed":
        shop = solver.load("workshop-week")
        return shop.replace(closed=[(shop.center_names.index("Paint"), None, 0, 180 * 365 * 1440)])
    if kind == "cleaning":
        return solver.Instance([[10, 5], [0, 4], [0, 8], [0, 3]], cleaning=[10**9, 0], dues=[5] * 4)
    far = {
        "pausable": {"times": [[10**9, 5], [3, 4], [7, 8]], "pausable": [True, True]},
        "release": {"releases": [0, 0, 10**9]},
        "walking": {"walking": 10**9},
    }[kind]
    days = {"start_time": "8:00", "hours": [(None, None, None, "8:00", "17:00")], "dues": [5] * 3}
    return solver.Instance(**{"times": [[10, 5], [3, 4], [7, 8]], **days, **far})


@pytest.mark.parametrize("kind", ["closed", "cleaning", "pausable", "release", "walking"])
def test_no_table_grows_with_a_far_horizon_and_a_stop_is_obeyed(kind, monkeypatch):
    shop, listed, control = far_shop(kind), count(), solver.Control()

    def counted(*arguments):
        for one in start_ranges(*arguments):
            assert next(listed) < 20_000
            yield one

    def stop(progress):
        if progress.iterations:
            control.stop()

    for module in (network, ruled):
        monkeypatch.setattr(module, "start_ranges", counted)
    monkeypatch.setattr(ruled, "_MOST_RANGES", 20)
    for method, iterations in (("auto", 7000), ("cp-sat", 20)):
        result = solver.solve(shop, method, "weighted-tardiness", iterations=iterations, threads=1)
        assert result.lower_bound <= result.value
        assert not violations(shop, result.schedule.operations)
    result = solver.solve(
        shop, "auto", "weighted-tardiness", 60, threads=2, control=control, on_progress=stop
    )
    assert result.ending in ("stopped", "optimal")


def test_a_model_that_leaves_starts_out_proves_nothing(monkeypatch):
    monkeypatch.setattr(ruled, "_MOST_RANGES", 1)
    cut_short = 0
    for seed in seeds(40):
        shop, checker, optima = solved(seed)
        if optima and not shop.pins:
            result = solver.solve(shop, "cp-sat", time_limit=60, threads=1)
            checker.assert_valid(result.schedule.operations)
            assert result.lower_bound <= optima["makespan"]
            cut_short += not result.optimal
    assert cut_short
