"""Every schedule is feasible and left-shifted, however it was made."""

import pickle

import numpy as np
import pytest

from solver import InputError, Instance, Schedule
from solver.model.base.ticks import Placement
from solver.model.rules.fitting import new_usage, time_operations, untimed
from tests.oracles.reference import assert_feasible
from tests.shops import KINDS, random_schedule

each_shop = pytest.mark.parametrize("shop", KINDS.values(), ids=KINDS)


@each_shop
def test_any_order_gives_a_feasible_left_shifted_schedule(shop):
    for seed in range(5):
        order = np.random.default_rng(seed).permutation(shop.operation_count)
        for schedule in (random_schedule(shop, seed), Schedule.from_order(shop, order)):
            assert_feasible(shop, schedule.operations)
            assert schedule.makespan == max(op.end for op in schedule.operations)


@each_shop
def test_idle_time_is_squeezed_out_and_the_sequence_kept(shop):
    schedule = random_schedule(shop, 1)
    spread = [op._replace(start=2 * op.start + 1, end=op.start + op.end + 1) for op in schedule.operations]
    assert Schedule(shop, reversed(spread)) == schedule
    start, machine = schedule.placement
    assert Schedule.from_placement(shop, Placement(2 * start + 1, machine)) == schedule


@each_shop
def test_links_are_the_neighbours_in_time(shop):
    schedule = random_schedule(shop, 2)
    operations, links = schedule.operations, schedule.links
    for pred, succ, owner in ((*links[:2], lambda op: op.job), (*links[2:], lambda op: op[1:3])):
        for number, op in enumerate(operations):
            fellows = sorted(
                (other.start, at) for at, other in enumerate(operations) if owner(other) == owner(op)
            )
            chain = [-1, *(at for _, at in fellows), -1]
            place = chain.index(number)
            assert (pred[number], succ[number]) == (chain[place - 1], chain[place + 1])


def test_an_operation_without_a_machine_takes_the_one_that_is_free_first():
    schedule = Schedule.from_order(Instance([[5], [2], [4]], [2]), [0, 1, 2])
    assert [op[2:] for op in schedule.operations] == [(0, 0, 5), (1, 0, 2), (1, 2, 6)]


def test_infeasible_operations_are_refused_with_the_first_few_faults():
    with pytest.raises(InputError, match=r"not feasible\. Job 1 at Center 1 is missing\..* And 3 more\.$"):
        Schedule(Instance([[1, 2]] * 4), [])


@pytest.mark.parametrize(
    ("start", "machine"),
    [
        pytest.param([0, 2, 5], [0, 0, 0], id="overlap in a job"),
        pytest.param([0, 3, 2], [0, 0, 0], id="overlap on a machine"),
        pytest.param([1, 4, 0], [0, 0, 0], id="before the release"),
        pytest.param([0, 3, 3], [0, 1, 0], id="no such machine"),
        pytest.param([0, 3, 3], [0, -1, 0], id="no machine"),
        pytest.param([0, 3], [0, 0], id="too few"),
    ],
)
def test_a_faulty_search_is_caught(start, machine):
    shop = Instance([[3, 2], [1, 0]], releases=[0, 1])
    with pytest.raises(RuntimeError, match="The search"):
        Schedule.from_placement(shop, Placement(np.array(start), np.array(machine)))


def test_a_schedule_cannot_be_changed_and_survives_pickling():
    schedule = random_schedule(KINDS["everything"], 1)
    copy = pickle.loads(pickle.dumps(schedule))
    assert copy == schedule != random_schedule(KINDS["everything"], 2)
    assert hash(copy) == hash(schedule)
    assert not any(array.flags.writeable for array in (*copy.placement, copy.end, copy.order))
    with pytest.raises(AttributeError):
        copy.instance = KINDS["1x1"]


@pytest.mark.parametrize("seed", range(20))
def test_the_short_cut_without_rules_times_as_the_general_routine_does(seed):
    rng = np.random.default_rng(seed)
    shop = Instance(rng.integers(1, 9, (6, 3)), rng.integers(1, 4, 3), releases=rng.integers(0, 9, 6))
    order, machine = rng.permutation(18), rng.integers(-1, shop.ticks.machines[shop.ticks.center])
    first = shop.operation_table.first_machine
    general = untimed(shop.rules, order, np.where(machine < 0, -1, first + machine))
    time_operations(shop.rules, general, new_usage(shop.rules))
    schedule = Schedule.from_order(shop, order, machine)
    assert (schedule.start.tolist(), schedule.machine_id.tolist()) == (
        general.start.tolist(),
        general.machine_id.tolist(),
    )
