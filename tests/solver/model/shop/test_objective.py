"""The five goals against their definitions."""

import pytest

from solver import InputError, Instance, Schedule
from solver.model.shop.objective import gap_percent, gap_text
from tests.oracles.reference import OBJECTIVES, value_of
from tests.shops import random_schedule, random_shop


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_values_follow_the_definitions(objective):
    for seed in range(40):
        shop = random_shop(seed, 5, 3, skipped=0.4, parallel=2, dated=True, decimals=seed % 2)
        schedule = random_schedule(shop, seed)
        assert schedule.value(objective) == value_of(shop, schedule.operations, objective)


def test_a_worked_example_in_which_a_job_without_work_does_not_count():
    shop = Instance([[2], [3], [0]], releases=[1, 0, 50], dues=[4, 4.5, -9], weights=[2, 0.5, 7])
    schedule = Schedule.from_order(shop, [0, 1])
    assert [schedule.value(objective) for objective in OBJECTIVES] == [6, 9, 9, 0.75, 1.5]


def test_lateness_is_negative_where_all_are_early_and_ignores_jobs_without_a_due_time():
    schedule = Schedule.from_order(Instance([[2], [3]], dues=[1000, None]), [0, 1])
    assert (schedule.value("max-lateness"), schedule.value("weighted-tardiness")) == (-998, 0)


@pytest.mark.parametrize(
    ("shop", "objective", "message"),
    [
        (Instance([[1]]), "speed", "Unknown objective 'speed'. Choose from makespan, "),
        (Instance([[1]]), "max-lateness", "needs a due time"),
        (Instance([[1], [0]], dues=[None, 4]), "weighted-tardiness", "needs a due time"),
        (Instance([[0]]), "makespan", "The shop is empty"),
    ],
)
def test_a_goal_that_means_nothing_is_refused(shop, objective, message):
    with pytest.raises(InputError, match=message):
        random_schedule(shop, 1).value(objective)


@pytest.mark.parametrize(
    ("value", "bound", "percent", "text"),
    [
        (81, 80, 1.25, "1.25%"),
        (0, 0, 0, "0.00%"),
        (-4, -4, 0, "0.00%"),
        (100_001, 100_000, 0.001, "<0.01%"),
        (12, 0, None, "+12"),
        (-0.1, -0.3, None, "+0.2"),
    ],
)
def test_gaps_stay_sensible_at_zero_and_below(value, bound, percent, text):
    assert (gap_percent(value, bound), gap_text(value, bound)) == (percent, text)
