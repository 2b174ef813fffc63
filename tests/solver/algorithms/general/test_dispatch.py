"""The dispatching rules, against a dispatcher that looks at everything at every step."""

import math
from collections import Counter

import pytest

from solver import Instance, solve
from solver.algorithms.general.dispatch import RULES
from solver.algorithms.general.dispatch.rules import RULE_FOR_GOAL
from solver.model.shop.objective import Objective
from tests.oracles.reference import assert_feasible, optimum
from tests.shops import KINDS, random_shop
from tests.solver.algorithms.dense import assert_dense

SHOPS = [
    random_shop(seed, 2 + seed % 6, 2 + seed % 5, skipped=0.2, parallel=1 + seed % 3, dated=seed % 2)
    for seed in range(24)
]


def naive_starts(shop, rule):
    left = {
        (job, center): time for job, row in enumerate(shop.times) for center, time in enumerate(row) if time
    }
    job_free, machine_free = list(shop.releases), [[0] * count for count in shop.machines]

    def priority(cell):
        job, center = cell
        time, weight, due = left[cell], shop.weights[job], shop.dues[job]
        job_left = sum(other for key, other in left.items() if key[0] == job)
        center_left = sum(other for key, other in left.items() if key[1] == center)
        if rule == "ltrp":
            return -center_left / shop.machines[center], center, time - job_left, job
        keys = {
            "fcfs": job_free[job],
            "spt": time,
            "lpt": -time,
            "ect": job_left,
            "wspt": time / weight if weight else math.inf,
            "wect": job_left / weight if weight else math.inf,
            "edd": math.inf if due is None else due,
        }
        return keys[rule], center, job

    starts = {}
    while left:
        earliest = {(job, center): max(job_free[job], min(machine_free[center])) for job, center in left}
        now = min(earliest.values())
        job, center = cell = min((cell for cell in left if earliest[cell] == now), key=priority)
        free = machine_free[center]
        starts[cell] = now
        job_free[job] = free[free.index(min(free))] = now + left.pop(cell)
    return starts


@pytest.mark.parametrize("rule", [rule for rule in RULES if rule != "random"])
def test_a_rule_gives_what_the_naive_dispatcher_gives(rule):
    for shop in SHOPS:
        operations = solve(shop, "dispatch", params={"rule": rule}).schedule.operations
        assert {(op.job, op.center): op.start for op in operations} == naive_starts(shop, rule)


@pytest.mark.parametrize("rule", RULES)
def test_schedules_are_feasible_and_dense(rule):
    for shop in KINDS.values():
        operations = solve(shop, "dispatch", params={"rule": rule}).schedule.operations
        assert_feasible(shop, operations)
        assert_dense(shop, operations)


def test_the_random_rule_favours_no_job():
    shop = Instance([[1], [2], [3]])
    results = (solve(shop, "dispatch", seed=seed, params={"rule": "random"}) for seed in range(300))
    orders = Counter(tuple(result.schedule.order) for result in results)
    assert len(orders) == 6 and min(orders.values()) > 25


@pytest.mark.parametrize("goal", Objective)
def test_the_default_rule_follows_the_goal(goal):
    shop = random_shop(3, 9, 4, longest=99, dated=True)
    named = solve(shop, "dispatch", goal, params={"rule": RULE_FOR_GOAL[goal]})
    assert solve(shop, "dispatch", goal).schedule == named.schedule
    assert RULE_FOR_GOAL[Objective.MAKESPAN] == "ltrp"


@pytest.mark.parametrize("goal", ["total-completion", "weighted-completion", "max-lateness"])
def test_the_default_rule_is_optimal_on_one_machine(goal):
    shop = Instance([[4], [1], [6], [3]], dues=[5, 14, 9, 12], weights=[1, 1, 9, 2])
    assert solve(shop, "dispatch", goal).value == optimum(shop, goal)
