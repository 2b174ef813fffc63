"""What must hold for every registered method, on every kind of shop that it accepts."""

import pytest

from solver import Control, InputError, solve
from solver.algorithms.registry import algorithms
from solver.kernels import pacer
from solver.model.shop.objective import Objective
from tests.oracles.reference import assert_feasible, optimum, value_of
from tests.shops import KINDS, random_schedule, random_shop, tight_shop

each_method = pytest.mark.parametrize("method", algorithms(), ids=lambda method: method.name)
each_iterative_method = pytest.mark.parametrize(
    "method", [method for method in algorithms() if method.iterative], ids=lambda method: method.name
)
SMALL = [
    random_shop(1, 3, 3, skipped=0.1),
    random_shop(2, 4, 2),
    random_shop(3, 4, 2, parallel=2),
    random_shop(4, 3, 3, skipped=0.25, parallel=2, dated=True),
]


def suited(method, shop):
    return [goal for goal in Objective if not (goal.why_not(shop) or method.why_not(shop, goal))]


def hard_case(method):
    """A shop and a goal that the method accepts, and that it does not solve at first sight."""
    for candidate in (tight_shop(3, 7), KINDS["pmosp"], KINDS["two machines"]):
        if goals := suited(method, candidate):
            return candidate, goals[0]
    raise AssertionError(f"{method.name} accepts none of the shops")


@each_method
def test_schedules_are_feasible_and_values_true_or_the_shop_is_refused_with_a_reason(method):
    for shop in KINDS.values():
        for goal in Objective:
            if goal not in suited(method, shop):
                with pytest.raises(InputError, match=r"\w+ \w+ \w+.*\.$"):
                    solve(shop, method.name, goal)
                continue
            result = solve(shop, method.name, goal, iterations=200, time_limit=0.3, threads=1)
            assert_feasible(shop, result.schedule.operations)
            assert result.value == pytest.approx(value_of(shop, result.schedule.operations, goal), rel=1e-12)
            assert result.iterations <= 200


@each_method
def test_bound_and_value_enclose_the_optimum(method):
    for shop in SMALL:
        for goal in suited(method, shop):
            result = solve(shop, method.name, goal, iterations=500, time_limit=2, threads=1)
            best = optimum(shop, goal)
            assert result.lower_bound <= best <= result.value
            assert result.optimal == (result.lower_bound == best == result.value)


@each_method
def test_same_seed_same_result_whatever_the_slice_length(method, monkeypatch):
    shop, goal = hard_case(method)
    # A slice may be as short as one draw of a sample, or one mating of a generation.
    defaults = method.defaults(shop, goal)
    results, iterations = [], 5 + 300 // defaults.get("sample_size", defaults.get("population", 1))
    for seconds in (0.02, 1e-9):
        monkeypatch.setattr(pacer, "SLICE_SECONDS", seconds)
        result = solve(shop, method.name, goal, iterations=iterations, threads=1, seed=7)
        results.append((result.schedule, result.iterations))
    assert results[0] == results[1]


@each_method
def test_a_stop_before_the_start_still_gives_a_schedule(method):
    shop, goal = hard_case(method)
    control = Control()
    control.stop()
    result = solve(shop, method.name, goal, control=control)
    assert_feasible(shop, result.schedule.operations)
    assert result.ending in ("stopped", "optimal") or not method.iterative


@each_iterative_method
def test_a_given_start_is_where_the_search_begins_and_it_is_improved(method):
    shop, goal = hard_case(method)
    start = random_schedule(shop, 1)
    reports = []
    result = solve(
        shop, method.name, goal, iterations=2000, time_limit=5, start=start, on_progress=reports.append
    )
    assert result.trace.improvements["value"][0] == start.value(goal)
    assert result.value < start.value(goal)
    assert reports[-1].value == result.value


@each_method
def test_every_parameter_is_explained_and_its_default_allowed(method):
    assert method.summary and method.citation
    for parameter in method.parameters:
        assert parameter.label and parameter.help
        assert parameter.parse(str(parameter.default)) == parameter.default
