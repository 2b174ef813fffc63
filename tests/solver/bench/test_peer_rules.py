"""The peer of `openshop bench` is a true model of every rule, and a batch tells rules apart."""

from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest

from solver import Instance
from solver.bench.batch import Limits, plan, run_batch
from solver.bench.methods import Method
from solver.bench.peer import solve_peer
from solver.bench.references import reference_named
from solver.bench.suites import Case, cases_named
from solver.model.shop.objective import Objective
from tests.oracles.cases import seeds, solved


def test_the_peer_proves_the_optimum_of_brute_force():
    for seed in seeds(90):
        shop, checker, optima = solved(seed)
        goal = Objective(Random(seed).choice(checker.objectives))
        outcome = solve_peer(shop, goal, tuned=seed % 2, time_limit=60, seed=1, threads=1)
        if optima:
            assert outcome.value == outcome.lower_bound == optima[goal], (goal, checker.arguments)
        else:
            assert (outcome.value, outcome.ending) == (None, "infeasible"), checker.arguments


def test_a_shop_without_a_schedule_does_not_end_a_batch():
    late = Case("late", Instance([[2, 3]], order=[(0, 1)], pins=[(0, 1, 0, 1)]))
    tasks, _ = plan([late], map(Method.parse, ["cp-sat", "peer-default"]), limits=Limits(time_limit=60))
    with ThreadPoolExecutor(1) as executor:
        outcomes = [outcome for _, outcome in run_batch(tasks, executor)]
    assert [(outcome.value, outcome.ending) for outcome in outcomes] == [(None, "infeasible")] * 2


def test_shops_that_differ_in_rules_only_have_keys_of_their_own():
    shop = Instance([[1, 2]] * 600, [1, 2], start_time="8:00")
    hours = [(None, None, None, "9:00", "12:00")]
    changes = [{}, {"walking": 1}, {"now": 1}, {"order": [(0, 1)]}, {"order": [(1, 0)]}, {"hours": hours}]
    changes.append({"hours": hours, "start_time": "7:00"})
    changes += ({"times": [[1, [2, 3 + (job == slow)]] for job in range(600)]} for slow in (300, 301))
    assert len({Case("shop", shop.replace(**change)).fingerprint for change in changes}) == len(changes)


@pytest.mark.parametrize(
    ("shops", "column", "goals", "values"),
    [
        ("days/day12-1.json", "cp_sat", ["makespan", "total-completion"], [231, 2211]),
        ("mosp/MOSP-12-24-1-1-1-3.json", "best_published", ["makespan"], [561]),
        ("group-shop/abz7_10.json", "best", ["makespan"], [612]),
        ("job-shop/ft*", "best", ["makespan"], [930]),
    ],
)
def test_the_public_shops_with_rules_and_their_references_are_read(shared, shops, column, goals, values):
    cases = cases_named([str(shared / "benchmarks" / shops)])
    tasks, refused = plan(cases, [Method.parse("peer-tuned")], map(Objective, goals))
    reference = reference_named(f"{shared / 'benchmarks' / shops.partition('/')[0]}.csv:{column}", tasks)
    assert cases[0].shop.has_rules and not refused
    assert [reference(task, []) for task in tasks] == values
