import random
from itertools import pairwise

import pytest

from solver import InputError, Instance, Schedule
from solver.planning.moves import apply_move, move_to
from tests.oracles.reference import assert_feasible, exact
from tests.shops import KINDS, random_schedule


def naive_move(schedule, op, time, machine):
    """Take the operation out of its two queues, put it back by `time`, and push starts until all fits."""
    shop, operations = schedule.instance, schedule.operations
    machines = [machine if index == op else each.machine for index, each in enumerate(operations)]
    queues = {}
    for index, each in sorted(enumerate(operations), key=lambda pair: pair[1].start):
        if index != op:
            queues.setdefault(each.job, []).append(index)
            queues.setdefault((each.center, each.machine), []).append(index)
    for owner in (operations[op].job, (operations[op].center, machine)):
        queue = queues.setdefault(owner, [])
        half_done = [
            exact(operations[index].start) + exact(operations[index].end) <= 2 * time for index in queue
        ]
        queue.insert(sum(half_done), op)
    length = [exact(each.end) - exact(each.start) for each in operations]
    start = [exact(shop.releases[each.job]) for each in operations]
    for _ in operations:
        for queue in queues.values():
            for earlier, later in pairwise(queue):
                start[later] = max(start[later], start[earlier] + length[earlier])
    return list(zip(machines, start, strict=True))


@pytest.mark.parametrize("kind", KINDS)
def test_a_run_of_random_moves_stays_feasible_and_matches_the_naive_way(kind):
    shop, rng = KINDS[kind], random.Random(1)
    schedule = random_schedule(shop, 1)
    for _ in range(25):
        op = rng.randrange(shop.operation_count)
        machine = rng.randrange(shop.machines[schedule.operations[op].center])
        half_ticks = rng.randint(-4, 2 * int(schedule.end.max()) + 4)
        expected = naive_move(schedule, op, half_ticks * shop.tick / 2, machine)
        schedule = apply_move(schedule, move_to(schedule, op, half_ticks / 2, machine))
        assert_feasible(shop, schedule.operations)
        assert [(each.machine, exact(each.start)) for each in schedule.operations] == expected


@pytest.mark.parametrize("kind", KINDS)
def test_dropping_an_operation_on_itself_changes_nothing(kind):
    schedule = random_schedule(KINDS[kind], 2)
    for op, (start, end) in enumerate(zip(schedule.placement.start, schedule.end, strict=True)):
        assert move_to(schedule, op, start) == move_to(schedule, op, end)
        assert apply_move(schedule, move_to(schedule, op, start)) == schedule


def test_a_sister_machine_takes_the_operation():
    shop = Instance([[4], [3]], machines=[2])
    queued = Schedule.from_order(shop, [0, 1], [0, 0])
    moved = apply_move(queued, move_to(queued, 1, 5, machine=1))
    assert moved.operations == ((0, 0, 0, 0, 4), (1, 0, 1, 0, 3))


@pytest.mark.parametrize("machine", [-1, 2])
def test_a_machine_that_the_center_lacks_is_refused(machine):
    schedule = random_schedule(Instance([[4], [3]], machines=[2], center_names=["Lab"]), 1)
    with pytest.raises(InputError, match="Lab has 2 machines"):
        move_to(schedule, 0, 0, machine)
