from itertools import combinations

import numpy as np
import pytest

from solver import Instance, Schedule
from solver.model.shop.objective import Objective
from solver.planning import gaps
from solver.planning.retime import retime, same_problem
from tests.oracles.reference import assert_feasible
from tests.shops import KINDS, random_schedule, random_shop


def by_name(schedule):
    shop = schedule.instance
    return {(shop.job_names[op.job], shop.center_names[op.center]): op for op in schedule.operations}


@pytest.mark.parametrize("seed", range(30))
def test_untouched_operations_keep_their_order_and_machines_through_any_edit(seed):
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

    def untouched(name):
        was, now = before[name], after[name]
        return (
            was.machine < shop.machines[now.center] <= old.machines[was.center]
            and shop.times[now.job, now.center] <= old.times[was.job, was.center]
            and shop.releases[now.job] <= min(op.start for op in before.values() if op.job == was.job)
        )

    shared = sorted(filter(untouched, before.keys() & after.keys()), key=lambda name: before[name].start)
    assert [after[name].machine for name in shared] == [before[name].machine for name in shared]
    for first, second in combinations(shared, 2):
        same_machine = first[1] == second[1] and before[first].machine == before[second].machine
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


def starts(schedule):
    return {name: op.start for name, op in by_name(schedule).items()}


def delayed(before, after):
    was, now = starts(before), starts(after)
    return [name for name in was.keys() & now.keys() if now[name] > was[name]]


def packed(shop):
    """A good schedule that needs no kernel: all but one operation are new."""
    first = np.zeros_like(shop.times)
    first[0, 0] = 1
    return retime(Schedule.from_order(Instance(first), [0]), shop)


@pytest.mark.parametrize("seed", range(10))
def test_an_edit_that_changes_nothing_relevant_moves_nothing(seed):
    shop = random_shop(seed, 6, 4, skipped=0.2, parallel=3, decimals=seed % 2)
    shop = shop.replace(time_unit="minutes", start_time="8:00")
    schedule = random_schedule(shop, seed)
    first_starts = [
        min((op.start for op in schedule.operations if op.job == job), default=0) for job in range(6)
    ]
    for changes in (
        {"dues": [3.001] * 6},
        {"weights": range(1, 7)},
        {"releases": first_starts},
        {"closed": [(None, None, 1000, 1001.5)]},
        {"pins": [schedule.operations[seed][:4]]},
        {"start_time": "9:30"},
    ):
        edited = shop.replace(**changes)
        for objective in Objective:
            assert retime(schedule, edited, objective).operations == schedule.operations, changes


def test_another_unit_keeps_every_operation_at_its_moment():
    shop = random_shop(3, 6, 4, parallel=2, dated=True).replace(time_unit="hours")
    schedule = random_schedule(shop, 3)
    minutes = shop.replace(
        times=60 * shop.times, releases=[60 * one for one in shop.releases], time_unit="minutes"
    )
    assert starts(retime(schedule, minutes)) == {name: 60 * start for name, start in starts(schedule).items()}


def test_a_machine_that_nobody_needs_moves_nothing():
    schedule = Schedule.from_order(Instance([[2, 5], [5, 2]], [1, 1]), [0, 3, 1, 2])
    assert retime(schedule, schedule.instance.replace(machines=[1, 2])).operations == schedule.operations


def test_new_machines_are_put_to_work():
    shop = Instance([[7, 5, 9, 12]] * 13)
    schedule = packed(shop)
    retimed = retime(schedule, shop.replace(machines=[3, 2, 4, 5]))
    assert_feasible(retimed.instance, retimed.operations)
    assert len({(op.center, op.machine) for op in retimed.operations}) == 14
    # Three rounds of the last center take 36.
    assert schedule.makespan >= 13 * 12 and retimed.makespan <= 1.25 * 36


@pytest.mark.parametrize("objective", [Objective.MAKESPAN, Objective.TOTAL_COMPLETION])
@pytest.mark.parametrize("seed", range(5))
def test_a_late_arrival_stalls_nobody(seed, objective):
    shop = random_shop(seed, 12, 4)
    schedule = packed(shop)
    job = min(schedule.operations, key=lambda op: op.start).job
    for release, most in ((schedule.makespan, 0), (schedule.makespan // 2, shop.times[job].sum())):
        edited = shop.replace(releases=[release * (one == job) for one in range(12)])
        was, now = starts(schedule), starts(retime(schedule, edited, objective))
        assert max(now[name] - was[name] for name in was if name[0] != shop.job_names[job]) <= most


def test_a_job_that_is_a_little_late_keeps_its_turn_where_a_gap_would_be_worse():
    shop = Instance([[5, 5], [5, 5]])
    retimed = retime(Schedule.from_order(shop, [0, 3, 1, 2]), shop.replace(releases=[1, 0]))
    assert [op.start for op in retimed.operations] == [1, 6, 6, 0]


def test_a_job_that_now_comes_sooner_takes_a_gap():
    shop = Instance([[2], [3]], releases=[20, 30])
    retimed = retime(Schedule.from_order(shop, [0, 1]), shop.replace(releases=[20, 0]))
    assert [op.start for op in retimed.operations] == [20, 0]


def test_an_operation_that_takes_much_longer_gets_out_of_the_way():
    schedule = Schedule.from_order(Instance([[1, 0], [1, 10]]), [0, 1, 2])
    assert [op.start for op in retime(schedule, Instance([[10, 0], [1, 10]])).operations] == [1, 0, 1]


@pytest.mark.parametrize("seed", range(20))
def test_a_new_operation_has_the_first_moment_at_which_it_delays_nobody(seed):
    shop = random_shop(seed, 6, 4, parallel=2, dated=True)
    job, center = seed % 6, seed % 4
    times = shop.times.copy()
    work, times[job, center] = int(times[job, center]), 0
    schedule = random_schedule(shop.replace(times=times), seed)

    def fits(start, machine):
        rivals = [
            op for op in schedule.operations if op.job == job or (op.center, op.machine) == (center, machine)
        ]
        return all(op.end <= start or start + work <= op.start for op in rivals)

    moments = range(shop.releases[job], 1000)
    first = next(
        one for one in moments if any(fits(one, machine) for machine in range(shop.machines[center]))
    )
    name = (shop.job_names[job], shop.center_names[center])
    assert starts(retime(schedule, shop)) == {**starts(schedule), name: first}


RULES = {
    "order": {"order": [(2, 0), (0, 1)]},
    "walking": {"walking": [[0, 1, 4, 2], [2, 0, 1, 1], [3, 1, 0, 5], [1, 1, 2, 0]]},
    "cleaning": {"cleaning": [2, 0, 1, 3]},
    "closed": {"closed": [(0, 0, 5, 30), (None, None, 40, 44)]},
    "hours": {"time_unit": "hours", "start_time": "8:00", "hours": [(None, None, None, "8:00", "18:00")]},
    "pausing": {"closed": [(None, None, 10, 14), (1, None, 20, 33)], "pausable": [True] * 4},
    "away": {"away": [(0, 3, 20), (6, 0, 9)]},
    "pins": {"pins": [(1, 1, 0, 1), (2, 3, 0, 48)]},
    "now": {"now": 7},
}


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("seed", range(4))
def test_under_rules_a_new_job_delays_nobody(seed, rules):
    shop = random_shop(seed, 7, 4, parallel=2)
    shop = Instance(shop.times, shop.machines, **RULES[rules])
    times = shop.times.copy()
    times[6] = 0
    schedule = random_schedule(shop.replace(times=times), seed)
    retimed = retime(schedule, shop)
    assert not delayed(schedule, retimed)
    at_the_end = Schedule.from_order(shop, [*schedule.order, *shop.ops_of(6)], [*schedule.machine, *[-1] * 4])
    assert retimed.makespan <= at_the_end.makespan


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("seed", range(4))
def test_a_schedule_is_carried_into_a_new_rule_and_out_of_it(seed, rules):
    plain = random_shop(seed, 7, 4, parallel=2).replace(time_unit="hours", start_time="8:00")
    under = retime(random_schedule(plain, seed), plain.replace(**RULES[rules]))
    assert Schedule(under.instance, under.operations) == under
    assert retime(under, plain).makespan <= under.makespan


def test_the_work_of_a_room_that_closes_goes_to_the_other_one():
    shop = Instance([[4]] * 4, [2])
    retimed = retime(Schedule.from_order(shop, range(4)), shop.replace(closed=[(0, 0, 0, 100)]))
    assert (retimed.makespan, {op.machine for op in retimed.operations}) == (16, {1})


def test_a_machine_that_cannot_take_a_new_job_is_passed_over():
    schedule = Schedule.from_order(Instance([[5]], [2]), [0], [0])
    assert retime(schedule, Instance([[5], [[3, None]]], [2])).operations[1] == (1, 0, 0, 5, 8)


def test_a_new_pin_holds_nobody_back():
    shop = Instance([[2], [3], [4]])
    retimed = retime(Schedule.from_order(shop, range(3)), shop.replace(pins=[(0, 0, 0, 50)]))
    assert [op.start for op in retimed.operations] == [50, 0, 3]


def test_there_is_no_schedule_where_a_job_would_miss_its_pin():
    shop = Instance([[2, 1], [4, 0]], order=[(0, 1)], pins=[(0, 1, 0, 6)])
    schedule = Schedule.from_order(shop, [2, 0, 1])
    assert retime(schedule, shop.replace(times=[[2, 1], [5, 0]])).makespan == 7
    late = Instance([[2, 1], [4, 1]], order=[(0, 1)], pins=[(0, 1, 0, 4), (1, 1, 0, 5)])
    assert retime(schedule, late) is None


def test_nights_are_not_tried_again_by_every_operation(monkeypatch):
    hours = {"time_unit": "hours", "start_time": "8:00", "hours": [(None, None, None, "8:00", "18:00")]}
    shop = Instance(np.random.default_rng(1).integers(3, 10, (300, 2)), **hours)
    schedule, tries, fit = random_schedule(shop, 1), [], gaps.earliest_fit
    monkeypatch.setattr(gaps, "earliest_fit", lambda *arguments: tries.append(1) or fit(*arguments))
    assert retime(schedule, shop.replace(machines=[2, 2])).makespan < 0.6 * schedule.makespan
    assert 0 < len(tries) < 8 * shop.operation_count


@pytest.mark.parametrize("seed", range(25))
def test_any_edit_under_any_rules_gives_a_schedule(seed):
    rng = np.random.default_rng(seed)

    def shop():
        base = random_shop(
            int(rng.integers(1000)), 7, 4, parallel=3, dated=True, decimals=bool(rng.integers(2))
        )
        # Order rules and pins together can make a shop impossible.
        names = rng.choice([name for name in RULES if name != ("order", "pins")[seed % 2]], 4, replace=False)
        rules = {key: value for name in names for key, value in RULES[name].items()}
        return base.replace(**{"time_unit": "hours", "start_time": "8:00", "releases": None, **rules})

    schedule = random_schedule(shop(), seed)
    edited = (
        schedule.instance.underway(schedule, 5) if seed % 5 == 0 and not schedule.instance.now else shop()
    )
    retimed = retime(schedule, edited, Objective.WEIGHTED_COMPLETION)
    assert Schedule(edited, retimed.operations) == retimed
