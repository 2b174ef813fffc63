"""CP-SAT's proofs hold where its floats cannot tell two values apart, and where no job can be late."""

import numpy as np
import pytest

from solver import Instance, solve
from solver.model.shop.objective import Objective, goal_value
from tests.oracles.brute_force import optima
from tests.oracles.checker import Checker

OBJECTIVE = Objective.WEIGHTED_COMPLETION


@pytest.mark.parametrize("seed", range(4))
def test_a_huge_job_on_a_center_of_its_own_does_not_change_the_optimum_of_the_rest(seed):
    small = np.random.default_rng(seed).integers(1, 20, (4, 3)) / 1000
    times = np.zeros((5, 4))
    times[:4, :3], times[4, 3] = small, 1e9
    shop = Instance(times, weights=[1, 1, 1, 1, 250_000])
    result = solve(shop, "cp-sat", OBJECTIVE, threads=1)
    value = goal_value(OBJECTIVE.goal(shop), result.schedule.completion)
    rest = solve(Instance(small), "cp-sat", OBJECTIVE, threads=1)
    assert result.optimal and rest.optimal and value > 2**53
    assert value - 250_000 * 10**12 == round(rest.value * 1000)


def test_a_gap_too_small_for_floats_is_still_a_gap():
    shop = Instance([[0.001, 0.002, 0], [0.002, 0.001, 0], [0.002, 0.002, 0], [0, 0, 1e9]])
    shop, reports = shop.replace(weights=[1, 1, 1, 250_000]), []
    result = solve(shop, "dispatch", OBJECTIVE, on_progress=reports.append)
    assert not result.optimal and not reports[-1].optimal
    assert result.lower_bound < result.value


@pytest.mark.parametrize("slack", [0, 20, 1000])
def test_the_maximum_lateness_under_rules_is_proved_however_far_off_the_due_times_are(slack):
    arguments = {
        "times": [[3, 5], [4, 1], [2, 7]],
        "machines": [1, 1],
        "dues": [slack + due for due in (20, 9, 12)],
        "cleaning": [2, 1],
        "walking": 3,
    }
    result = solve(Instance(**arguments), "cp-sat", "max-lateness", threads=1)
    assert result.optimal and result.value == optima(Checker(arguments))["max-lateness"]
