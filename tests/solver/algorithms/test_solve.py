"""`solve` checks the request, and trusts nothing that a method says."""

import math
import sys
from types import SimpleNamespace

import numpy as np
import pytest

from solver import Control, InputError, Instance, solve
from solver.algorithms import registry
from solver.algorithms.solve import DEFAULT_SECONDS
from solver.model.shop.features import WITHOUT_RULES
from solver.search.entry import Algorithm
from tests.oracles.reference import assert_feasible
from tests.shops import KINDS, random_schedule, tight_shop

SHOP = tight_shop(3, 7)


@pytest.fixture
def scripted(monkeypatch):
    """Solves with a method whose engine is the given generator function."""

    def run(search, shop=SHOP, *, endless=False, **keywords):
        entry = Algorithm(
            "scripted", "", "", "", "scripted_engine", 0, handles=WITHOUT_RULES, endless=endless
        )
        monkeypatch.setitem(
            sys.modules, entry.engine, SimpleNamespace(search=lambda run, params: search(run))
        )
        monkeypatch.setattr(registry, "algorithms", lambda: (entry,))
        return solve(shop, entry.name, **keywords)

    return run


def idle(run):
    while True:
        run.count(run.steps())
        yield


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"shop": [[1]]}, "shop: expected an Instance, not list"),
        ({"shop": Instance([[0]])}, "The shop is empty"),
        ({"shop": KINDS["parallel"]}, "tabu cannot handle this shop's parallel machines"),
        ({"shop": KINDS["dated"]}, "tabu cannot handle this shop's release times"),
        ({"algorithm": "magic"}, "Unknown algorithm 'magic'. Choose from .*tabu"),
        ({"objective": "total-completion"}, "tabu minimises only makespan"),
        ({"params": [1]}, "params: expected a mapping"),
        ({"params": {"patience": 0}}, "Parameter patience: 0 is not"),
        *(({"time_limit": value}, "Time limit: ") for value in (0, -1, math.nan, "5", True)),
        *(({"seed": value}, "Seed: ") for value in (-1, 1.5, 2**63, None)),
        ({"iterations": 0}, "Iterations: 0 is not"),
        ({"threads": 0}, "Threads: 0 is not"),
        ({"start": []}, "start: expected a Schedule"),
        ({"start": random_schedule(KINDS["square"], 1)}, "start belongs to another shop"),
        ({"algorithm": "dispatch", "start": random_schedule(SHOP, 1)}, "cannot start from one"),
    ],
)
def test_a_bad_request_is_refused(keywords, message):
    with pytest.raises(InputError, match=message):
        solve(**{"shop": SHOP, "algorithm": "tabu", **keywords})


def test_the_result_is_in_the_users_unit_and_records_the_request():
    result = solve(Instance([[3, 2], [2, 4.5]]), "tabu", seed=5, params={"patience": "70"})
    assert (result.value, result.lower_bound, result.gap, result.ending) == (6.5, 6.5, 0, "optimal")
    assert (result.algorithm, result.objective, result.seed) == ("tabu", "makespan", 5)
    assert (result.params["patience"], result.params["tabu_length"]) == (70, 15)


def test_a_start_from_an_equal_shop_is_taken_over(scripted):
    start = random_schedule(SHOP.replace(name="copy"), 1)
    result = scripted(idle, start=start, iterations=1)
    assert result.schedule == start and result.schedule.instance is SHOP


@pytest.mark.parametrize("shop", KINDS.values(), ids=KINDS)
def test_a_method_that_has_nothing_yet_still_gives_a_feasible_schedule(scripted, shop):
    assert_feasible(shop, scripted(idle, shop, iterations=1).schedule.operations)


def test_each_limit_ends_the_search_and_is_named(scripted):
    counted, timed = scripted(idle, iterations=12_345), scripted(idle, time_limit=0.01)
    assert (counted.ending, counted.iterations) == ("iteration limit", 12_345)
    assert timed.ending == "time limit" and timed.seconds >= 0.01


@pytest.mark.parametrize(
    ("keywords", "limit"),
    [
        ({}, math.inf),
        ({"endless": True}, DEFAULT_SECONDS),
        ({"endless": True, "iterations": 5}, math.inf),
        ({"endless": True, "time_limit": math.inf}, math.inf),
    ],
)
def test_only_a_method_without_an_end_gets_the_default_limit(scripted, keywords, limit):
    limits = []

    def search(run):
        limits.append(run.time_limit)
        yield

    assert (scripted(search, **keywords).ending, limits) == ("finished", [limit])


def test_a_stop_closes_the_method_and_keeps_its_best(scripted):
    control, closed, schedule = Control(), [], random_schedule(SHOP, 1)

    def search(run):
        run.offer(schedule.placement.start)
        try:
            yield from idle(run)
        finally:
            closed.append(True)

    result = scripted(search, control=control, on_progress=lambda progress: control.stop())
    assert (result.ending, result.schedule, closed) == ("stopped", schedule, [True])


def test_the_search_ends_the_moment_the_bound_meets_the_value(scripted):
    def search(run):
        run.offer(random_schedule(SHOP, 1).placement.start)
        run.raise_bound(run.best_value)
        yield
        raise AssertionError("resumed after the proof")

    assert scripted(search).optimal


def test_an_infeasible_schedule_never_leaves_the_solver(scripted):
    def search(run):
        run.offer(np.zeros(SHOP.operation_count, np.int64))
        yield

    with pytest.raises(RuntimeError, match="Overlap"):
        scripted(search)


def test_a_bound_above_a_schedule_never_leaves_the_solver(scripted):
    def search(run):
        run.raise_bound(SHOP.horizon + 1)
        yield

    with pytest.raises(RuntimeError, match="claimed a lower bound"):
        scripted(search)
