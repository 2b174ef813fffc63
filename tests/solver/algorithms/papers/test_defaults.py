"""Every paper's method, with its defaults, under every goal that it accepts."""

import numpy as np
import pytest

from solver import Control, Instance, solve
from solver.algorithms.registry import algorithm_named, algorithms
from solver.model.shop.objective import Objective
from tests.shops import random_schedule, random_shop


def hard_shop(seed, size):
    """As Taillard's: times up to 99, and of many draws the one whose loads are most even."""
    times = np.random.default_rng(seed).integers(1, 100, (2000, size, size))
    loads = np.maximum(times.sum(axis=1).max(axis=1), times.sum(axis=2).max(axis=1))
    return Instance(times[np.argmin(loads / times.sum(axis=(1, 2)))])


SMALL, LARGE = ([hard_shop(seed, size) for seed in range(8)] for size in (5, 7))
STUDIED = [random_shop(seed, 20, 10, longest=99) for seed in range(4)] + LARGE


def cases(iterative):
    return [
        pytest.param(method.name, goal, id=f"{method.name}-{goal}")
        for method in algorithms()
        for goal in Objective
        if method.iterative == iterative and not (goal.why_not(SMALL[0]) or method.why_not(SMALL[0], goal))
        if method.paper_goal or not iterative
    ]


def improves(shop, method, goal, iterations):
    control = Control()

    def stop_at_a_gain(progress):
        if len(progress.trace.descent) > 1:
            control.stop()

    result = solve(shop, method, goal, iterations=iterations, control=control, on_progress=stop_at_a_gain)
    return len(result.trace.descent) > 1


@pytest.mark.parametrize(("method", "goal"), cases(iterative=True))
def test_a_search_improves_the_schedule_that_it_starts_from(method, goal):
    """A paper's settings may need shops as large as those that it studies."""
    as_published = goal is algorithm_named(method).paper_goal
    for shops in [STUDIED] if as_published else [SMALL, LARGE]:
        # Short runs first: one that gains nothing is slow, and a run begins alike under any limit.
        assert any(improves(shop, method, goal, limit) for limit in (30, 300, 3000, None) for shop in shops)


@pytest.mark.parametrize(("method", "goal"), cases(iterative=False))
def test_a_built_schedule_beats_a_random_one(method, goal):
    for shop in LARGE:
        assert solve(shop, method, goal).value < random_schedule(shop, 1).value(goal)


@pytest.mark.parametrize("name", ["annealing", "tabu-sampled", "genetic"])
def test_the_papers_goal_has_the_papers_settings_and_a_given_setting_always_holds(name):
    published = {one.name: one.default for one in algorithm_named(name).parameters}
    assert solve(LARGE[0], name, "total-completion", iterations=1).params == published
    assert solve(LARGE[0], name, iterations=1).params != published
    assert solve(LARGE[0], name, iterations=1, params=published).params == published


@pytest.mark.parametrize("name", ["tabu-sampled", "genetic"])
def test_our_settings_give_better_makespans_than_the_papers_from_as_many_solutions(name):
    def total(params):
        return sum(solve(shop, name, params={**params, "solutions": 100_000}).value for shop in LARGE[:4])

    assert total({}) < total({one.name: one.default for one in algorithm_named(name).parameters})


@pytest.mark.parametrize("factor", [0.001, 1, 1000])
def test_our_temperature_follows_the_times_and_can_be_given_again(factor):
    shop = Instance(SMALL[0].times * factor)
    params = solve(shop, "annealing", iterations=1).params
    assert params["temperature"] == pytest.approx(0.45 * shop.times.mean(), rel=0.05)
    assert solve(shop, "annealing", iterations=1, params=params).params == params
