"""Waits, late jobs and utilisation."""

import pytest

from solver import Instance, Schedule
from solver.model.schedule.summary import JobSummary, MachineSummary, summarise
from tests.shops import KINDS, random_schedule


def test_a_worked_example():
    shop = Instance([[2, 1], [1.5, 0], [0, 0]], [1, 2], releases=[1, 2, 0], dues=[4, 4, 0])
    summary = summarise(Schedule.from_order(shop, [0, 1, 2]))
    assert summary.jobs == (JobSummary(0, 1, 4, 3, 0, 0), JobSummary(1, 3, 4.5, 1.5, 1, 0.5))
    assert summary.machines == (
        MachineSummary(0, 0, 2, 3.5, 1.0),
        MachineSummary(1, 0, 1, 1, 2 / 7),
        MachineSummary(1, 1, 0, 0, 0.0),
    )
    assert (summary.mean_wait, summary.longest_wait, summary.late_jobs) == (0.5, 1, 1)
    assert summary.utilisation == pytest.approx(3 / 7)


@pytest.mark.parametrize("shop", KINDS.values(), ids=KINDS)
def test_a_wait_is_the_sum_of_the_gaps_and_busy_time_that_of_the_operations(shop):
    schedule = random_schedule(shop, 3)
    summary = summarise(schedule)
    assert {job.job for job in summary.jobs} == {op.job for op in schedule.operations}
    for job in summary.jobs:
        visits = sorted((op.start, op.end) for op in schedule.operations if op.job == job.job)
        free = [shop.releases[job.job], *(end for _, end in visits[:-1])]
        assert job.wait == sum(start - since for (start, _), since in zip(visits, free, strict=True))
        assert job.late == (shop.dues[job.job] is not None and visits[-1][1] > shop.dues[job.job])
    for machine in summary.machines:
        served = [
            op.end - op.start for op in schedule.operations if op[1:3] == (machine.center, machine.machine)
        ]
        assert (machine.operations, machine.busy) == (len(served), sum(served))


def test_a_shop_without_work_has_no_waits():
    summary = summarise(Schedule(Instance([[0]]), []))
    assert (summary.mean_wait, summary.longest_wait, summary.utilisation) == (0, 0, 0)
