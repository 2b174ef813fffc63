"""Small planned days, for the tests of events with and without the window."""

import solver
from solver.planning.pins import set_now
from solver.planning.plan import Plan
from tests.oracles.checker import Checker

DAY = solver.Instance(
    [[10, 20, 15], [10, 20, 15], [10, 20, 15]],
    [1, 2, 1],
    job_names=["Ann", "Bob", "Cy"],
    center_names=["Desk", "Scan", "Doctor"],
    start_time="8:00",
    order=[("Desk", "Scan"), ("Scan", "Doctor")],
)
LIFTS = solver.Instance(
    [[[2, 2.5], 1], [[4, 5], 1]],
    [2, 1],
    job_names=["A1", "B2"],
    center_names=["Lift", "Wash"],
    time_unit="hours",
)
WEEK = solver.Instance(
    [[12], [3], [12]],
    job_names=["A1", "B2", "C3"],
    center_names=["Lift"],
    time_unit="hours",
    start_time="8:00",
    start_date="2027-01-04",
    hours=[(None, None, "Mon-Fri", "8:00", "17:00")],
    pausable=[True],
)


def planned(shop=DAY, now=None):
    """Job by job, each on the machine that is free first."""
    return set_now(Plan(shop, solver.Schedule.from_order(shop, range(shop.operation_count))), now)


def visits(schedule):
    shop = schedule.instance
    return {(shop.job_names[op.job], shop.center_names[op.center]): op[2:] for op in schedule.operations}


def faults(schedule):
    """By the checker that shares no code with the model."""
    arguments = schedule.instance.arguments()
    checker = Checker({**arguments, "times": arguments["times"].tolist()})
    return checker.faults(checker.in_ticks(schedule.operations))
