"""Critical paths, blocks and slack."""

from itertools import pairwise

import pytest

from solver import Instance, Schedule
from solver.model.schedule.critical import Block, critical_blocks, critical_path, deciding_job, slack
from solver.model.shop.objective import Objective
from tests.oracles.reference import value_of
from tests.shops import KINDS, random_schedule, random_shop


def test_liaws_figure_1():
    """The figure has no times. These make its path 1-4-5-6-9, counted from 1, the only critical one."""
    shop = Instance([[5, 1, 1], [5, 5, 5], [1, 1, 5]])
    schedule = Schedule.from_order(shop, range(9))
    path = critical_path(schedule)
    assert path == (0, 3, 4, 5, 8)
    assert critical_blocks(schedule, path) == (
        Block("machine", (0, 3)),
        Block("job", (3, 4, 5)),
        Block("machine", (5, 8)),
    )
    assert tuple((slack(schedule) == 0).nonzero()[0]) == path


@pytest.mark.parametrize("shop", KINDS.values(), ids=KINDS)
def test_the_path_runs_without_a_gap_and_its_blocks_are_maximal(shop):
    for seed in range(10):
        schedule = random_schedule(shop, seed)
        path = critical_path(schedule)
        steps = [schedule.operations[op] for op in path]
        assert steps[0].start == shop.releases[steps[0].job]
        assert steps[-1].end == schedule.makespan
        assert all(one.end == other.start for one, other in pairwise(steps))
        assert not slack(schedule)[list(path)].any()
        blocks = critical_blocks(schedule, path)
        assert (path[0], *(op for block in blocks for op in block.ops[1:])) == path
        for block in blocks:
            members = [schedule.operations[op] for op in block.ops]
            assert len({op.job if block.kind == "job" else op[1:3] for op in members}) == 1
        for one, other in pairwise(blocks):
            assert one.kind != other.kind and one.ops[-1] == other.ops[0]


def test_the_path_leads_to_the_job_that_decides_the_goal_or_the_one_asked_for():
    shop = Instance([[2], [3], [4], [0]], releases=[0, 4, 0, 0], dues=[-1, 5, 20, 0], weights=[1, 9, 1, 1])
    schedule = Schedule.from_order(shop, [0, 1, 2])
    assert [deciding_job(schedule, objective) for objective in Objective] == [2, 2, 1, 1, 0]
    assert critical_path(schedule) == (1, 2)
    assert critical_path(schedule, Objective.MAX_LATENESS) == (0,)
    assert critical_path(schedule, job=1) == (1,)
    assert critical_path(schedule, job=3) == ()
    assert critical_blocks(schedule, ()) == ()


def delayed(schedule, number, delay):
    """The operations once one of them starts later, and pushes along those in its way."""
    moved = []
    for at, op in sorted(enumerate(schedule.operations), key=lambda pair: pair[1].start):
        before = [other.end for other in moved if other.job == op.job or other[1:3] == op[1:3]]
        start = max([op.start + delay * (at == number), *before])
        moved.append(op._replace(start=start, end=start + op.end - op.start))
    return moved


@pytest.mark.parametrize("objective", Objective)
def test_slack_is_the_longest_delay_that_costs_nothing(objective):
    for seed in range(15):
        shop = random_shop(seed, 4, 3, skipped=0.2, parallel=2, dated=True)
        shop = shop.replace(dues=[due or 30 for due in shop.dues], weights=[1, 2, 3, 1])
        schedule = random_schedule(shop, seed)
        for number, spare in enumerate(map(shop.to_user, slack(schedule, objective))):
            free, costly = (
                value_of(shop, delayed(schedule, number, delay), objective) for delay in (spare, spare + 1)
            )
            assert free == schedule.value(objective) < costly


def test_a_job_that_the_goal_ignores_may_end_with_the_schedule():
    schedule = Schedule.from_order(Instance([[2, 0], [0, 7]], dues=[None, 3]), [0, 1])
    assert slack(schedule, Objective.MAX_LATENESS).tolist() == [5, 0]
