"""Among schedules of one value, `auto` returns one without needless gaps, waiting or moves."""

from itertools import product

import pytest

from solver import Instance, Schedule, solve
from solver.algorithms.general.tidy import gaps
from solver.model.rules.check import violations
from solver.model.schedule.timing import placed
from tests.oracles.cases import seeds, solved
from tests.shops import random_schedule, random_shop


def fits_earlier(schedule):
    """An operation that could start sooner and end no later while all others stay, by trying every start."""
    shop, operations = schedule.instance, list(schedule.operations)
    for number, op in enumerate(operations):
        for machine, start in product(range(shop.machines[op.center]), range(schedule.start[number])):
            placement = type(schedule.placement)(schedule.start.copy(), schedule.machine.copy())
            placement.start[number], placement.machine[number] = start, machine
            end = shop.to_user(placed(shop, placement).end[number])
            moved = op._replace(machine=machine, start=shop.to_user(start), end=end)
            if end <= op.end and not violations(
                shop, [*operations[:number], moved, *operations[number + 1 :]]
            ):
                return moved
    return None


def without_gaps(schedule):
    shop = schedule.instance
    placement = gaps.without_gaps(shop, schedule.placement)
    return Schedule.from_placement(shop, placement)


def test_no_operation_fits_an_earlier_gap_and_none_ends_later():
    shops = [random_shop(seed, 4, 3, longest=4, parallel=2, dated=True) for seed in range(6)]
    shops += [shop for shop, _, optima in map(solved, seeds(40)) if optima and not shop.pins]
    untidy = 0
    for seed, shop in enumerate(shops):
        before = random_schedule(shop, seed)
        if before.end.max() < 60:
            after = without_gaps(before)
            assert fits_earlier(after) is None
            assert (after.end <= before.end).all()
            untidy += after != before
    assert untidy > 5


@pytest.mark.parametrize("objective", ["makespan", "max-lateness", "weighted-tardiness"])
def test_the_waiting_is_the_least_that_the_goal_allows(objective):
    """A late arrival sets the goal, so the others could be served at any time before it."""
    early = random_shop(5, 5, 3, parallel=2)
    shop = Instance([*early.times, [1, 1, 1]], early.machines, releases=[0] * 5 + [200], dues=[199] * 6)
    result = solve(shop, objective=objective, iterations=20_000)
    least = solve(early, "cp-sat", "total-completion", time_limit=60, threads=1)
    assert result.optimal and least.optimal
    assert result.schedule.value("total-completion") == least.value + 203


@pytest.mark.parametrize("slack", [0, 1000])
def test_the_waiting_is_lessened_where_every_job_is_early(slack):
    """The first job must go first. The others then wait least if the shortest of them goes next."""
    dues = [slack + due for due in (9, 30, 31, 32)]
    shop = Instance([[9], [5], [3], [1]], dues=dues, start_time="8:00")
    result = solve(shop, objective="max-lateness", iterations=2000)
    assert [op.start for op in result.schedule.operations] == [0, 13, 10, 9]


def test_waiting_is_never_bought_with_the_goal():
    shop = Instance([[9], [1], [1]], dues=[9, 50, 50], start_time="8:00")
    assert solve(shop, objective="weighted-tardiness", iterations=2000).schedule.operations[0].start == 0


def test_a_given_schedule_that_cannot_be_bettered_comes_back_as_it_is():
    shop = random_shop(2, 6, 4, parallel=2, dated=True)
    first = solve(shop, iterations=5000)
    assert first.optimal
    assert solve(shop, start=first.schedule, seed=2, iterations=5000).schedule == first.schedule


def test_jobs_that_have_no_part_in_a_gain_stay_where_they_were():
    """Two shops side by side, of which only the slower decides the makespan."""
    slow, quick = random_shop(1, 4, 4, longest=99), random_shop(2, 4, 4)
    times = [[*row, 0, 0, 0, 0] for row in slow.times] + [[0, 0, 0, 0, *row] for row in quick.times]
    shop = Instance(times)
    start = without_gaps(random_schedule(shop, 1))
    result = solve(shop, start=start, iterations=5000)
    assert result.value < start.makespan
    assert result.schedule.operations[16:] == start.operations[16:]
