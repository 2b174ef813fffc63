"""What holds a schedule up: its critical path, the path's blocks, and each operation's slack.

Operations are given by their numbers, which index `Schedule.operations`.
"""

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.base.numbers import Number
from solver.model.base.ticks import NEVER
from solver.model.rules.fitting import latest_fit, readable
from solver.model.schedule.schedule import Schedule
from solver.model.shop.objective import Objective, goal_value


class Block(NamedTuple):
    """A maximal run of the path within one job or on one machine. Neighbouring blocks share an operation."""

    kind: Literal["job", "machine"]
    ops: tuple[int, ...]


def deciding_job(schedule: Schedule, objective: Objective) -> int:
    """The job that sets the value; for a sum, the one that adds most to it."""
    goal = objective.goal(schedule.instance)
    cost = schedule.completion - goal.due
    if goal.is_sum:
        cost = goal.weight * np.maximum(cost, 0)
    return int(np.lexsort((schedule.completion, cost))[-1])


def holding_chain(schedule: Schedule, op: int) -> tuple[int, ...]:
    """The operations that hold `op` up, one after the other, back to a release, a pin, now or time zero."""
    links, ready = schedule.links, np.where(schedule.pinned, -1, schedule.ready)
    along = np.where(schedule.machine_ready == ready, links.machine_pred, -1).data
    across = np.where(schedule.job_ready == ready, links.job_pred, -1).data
    chain = [op]
    while True:
        # Where both predecessors end just in time, stay in the block: fewer blocks are easier to follow.
        if along[op] < 0:
            along, across = across, along
            if along[op] < 0:
                return tuple(reversed(chain))
        op = along[op]
        chain.append(op)


def critical_path(
    schedule: Schedule, objective: Objective = Objective.MAKESPAN, job: int | None = None
) -> tuple[int, ...]:
    """The chain that leads to the end of `job`, by default the job that decides the goal."""
    if job is None:
        job = deciding_job(schedule, objective)
    first, past = schedule.instance.ticks.first_op[job : job + 2].tolist()
    if first == past:
        return ()
    return holding_chain(schedule, first + int(schedule.end[first:past].argmax()))


def critical_blocks(schedule: Schedule, path: Sequence[int]) -> tuple[Block, ...]:
    if len(path) == 1:
        return (Block("machine", tuple(path)),)
    job = schedule.instance.ticks.job.data
    blocks = []
    for same_job, run in groupby(pairwise(path), key=lambda arc: job[arc[0]] == job[arc[1]]):
        arcs = list(run)
        blocks.append(Block("job" if same_job else "machine", (arcs[0][0], *(arc[1] for arc in arcs))))
    return tuple(blocks)


def slack(schedule: Schedule, objective: Objective = Objective.MAKESPAN) -> NDArray[np.int64]:
    """In ticks: how much later each operation could start, in the same order, at no cost to the goal.

    A job that the goal ignores may end as late as the schedule does.
    """
    shop = schedule.instance
    goal = objective.goal(shop)
    completion = schedule.completion
    deadline = np.maximum(completion, goal.due) if goal.is_sum else goal.due + goal_value(goal, completion)
    ignored = goal.weight == 0
    if objective.uses_dues:
        ignored |= np.array([due is None for due in shop.dues])
    deadline[ignored] = completion.max()

    if shop.has_rules:
        return _latest_under_rules(schedule, deadline[schedule.job]) - schedule.start
    # Without rules a plain pass will do, which is four times as fast.
    duration = shop.ticks.duration.data
    job_succ, machine_succ = schedule.links.job_succ.data, schedule.links.machine_succ.data
    # Each entry is the job's deadline until its turn; the extra one stands for "no successor".
    latest = np.append(deadline[shop.ticks.job], deadline.max()).data
    for op in schedule.order[::-1].data:
        in_job, on_machine = latest[job_succ[op] if job_succ[op] >= 0 else op], latest[machine_succ[op]]
        latest[op] = (in_job if in_job < on_machine else on_machine) - duration[op]
    return np.array(latest)[:-1] - schedule.placement.start


def latest_arrivals(schedule: Schedule) -> NDArray[np.int64]:
    """Per job, the latest release that delays no job's end. One that has begun keeps its own."""
    latest = np.full(schedule.instance.job_count, NEVER)
    np.minimum.at(latest, schedule.job, schedule.start + slack(schedule, Objective.TOTAL_COMPLETION))
    latest[schedule.job[schedule.history]] = NEVER
    return np.where(latest < NEVER, latest, schedule.release)


def _latest_under_rules(schedule: Schedule, deadline: NDArray[np.int64]) -> NDArray[np.int64]:
    """Each operation's latest start. A pin has no other than its own."""
    rules, links = readable(schedule.instance.rules), schedule.links
    latest, by, machine_id = schedule.start.tolist(), deadline.tolist(), schedule.machine_id.tolist()
    sides = [
        (pred.tolist(), (ready - schedule.end[pred]).tolist())
        for pred, ready in (
            (links.job_pred, schedule.job_ready),
            (links.machine_pred, schedule.machine_ready),
        )
    ]
    for op in schedule.order[::-1].tolist():
        if rules.record.start[op] < 0:
            latest[op] = latest_fit(rules, op, machine_id[op], by[op])
        for pred, lag in sides:
            if pred[op] >= 0:
                by[pred[op]] = min(by[pred[op]], latest[op] - lag[op])
    return np.array(latest, np.int64)


def slack_and_blocks(schedule: Schedule, objective: Objective) -> tuple[list[Number], dict[int, list[int]]]:
    """Each operation's slack, and for those on the critical path their one or two blocks, counted from 1."""
    blocks: dict[int, list[int]] = {}
    if not schedule.instance.operation_count:
        return [], blocks
    for number, block in enumerate(critical_blocks(schedule, critical_path(schedule, objective)), 1):
        for op in block.ops:
            blocks.setdefault(op, []).append(number)
    return schedule.instance.array_to_user(slack(schedule, objective)).tolist(), blocks
