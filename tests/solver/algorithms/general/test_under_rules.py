"""Every method against brute force: valid schedules, true bounds, and no false proof."""

from random import Random

import pytest

import solver
from solver.algorithms.registry import algorithms
from solver.formats.project.shop import shop_json
from solver.instances.generators import generator_named
from solver.model.shop.objective import Objective
from tests.oracles.cases import seeds, solved
from tests.oracles.checker import Checker

METHODS = ("dispatch", "rebuild", "cp-sat", "auto")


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
