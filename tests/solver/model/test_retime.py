from itertools import combinations

import numpy as np
import pytest

from solver import Instance, Schedule
from solver.model.retime import retime, same_problem
from tests.reference import assert_feasible
from tests.shops import KINDS, random_schedule, random_shop


def by_name(schedule):
    shop = schedule.instance
    return {(shop.job_names[op.job], shop.center_names[op.center]): op for op in schedule.operations}


@pytest.mark.parametrize("seed", range(30))
def test_shared_operations_keep_their_order_and_machines_through_any_edit(seed):
    rng = np.random.default_rng(seed)
    old = random_shop(seed, 6, 5, skipped=0.2, parallel=3)
    jobs, centers = rng.permutation(6)[:5], rng.permutation(5)[:4]
    shop = random_shop(seed + 100, 5, 4, skipped=0.2, parallel=3, dated=True, decimals=True).replace(
        job_names=[old.job_names[job] for job in jobs],
        center_names=[old.center_names[one] for one in centers],
    )
    schedule = random_schedule(old, seed)
    retimed = retime(schedule, shop)
    assert_feasible(shop, retimed.operations)
    before, after = by_name(schedule), by_name(retimed)
    shared = sorted(before.keys() & after.keys(), key=lambda name: before[name].start)
    for name in shared:
        assert (
            after[name].machine == before[name].machine
            or before[name].machine >= shop.machines[after[name].center]
        )
    for first, second in combinations(shared, 2):
        same_machine = first[1] == second[1] and all(
            one[first].machine == one[second].machine for one in (before, after)
        )
        if first[0] == second[0] or same_machine:
            assert after[first].end <= after[second].start


@pytest.mark.parametrize("kind", KINDS)
def test_new_names_change_no_time(kind):
    shop = KINDS[kind]
    renamed = shop.replace(job_names=shop.job_names[::-1], time_unit="hours")
    schedule = random_schedule(shop, 1)
    assert same_problem(shop, renamed)
    assert retime(schedule, renamed).operations == schedule.operations


def test_a_job_that_is_renamed_and_edited_at_once_keeps_its_place():
    shop = Instance([[2], [3], [4]])
    edited = Instance([[2], [3], [9]], job_names=["Job 1", "Job 2", "Last"])
    assert [op.start for op in retime(Schedule.from_order(shop, [2, 1, 0]), edited).operations] == [12, 9, 0]


def test_a_transposed_classic_shop_keeps_its_makespan():
    schedule = random_schedule(KINDS["skipped"], 2)
    transposed = retime(schedule, schedule.instance.transposed(), transposed=True)
    assert_feasible(transposed.instance, transposed.operations)
    assert transposed.makespan == schedule.makespan


def test_there_is_no_schedule_where_no_operation_is_left():
    assert retime(Schedule.from_order(Instance([[2, 0]]), [0]), Instance([[0, 3]])) is None
