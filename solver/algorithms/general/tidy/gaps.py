"""Moves each operation, in order of start, into the earliest gap that it fits. No other has to move for it.

The steps take None for the rules of a shop that has none, and then compile without them.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.kernels.fitting import earliest_fit, must_precede, transition, work_on
from solver.kernels.jit import step
from solver.model.base.ticks import NEVER, Ints, Placement, Ticks
from solver.model.rules.tables import JOB, Rules
from solver.model.schedule.timing import placed
from solver.model.shop.instance import Instance


class Gaps(NamedTuple):
    """Gaps that could hold an operation are listed per machine, each under the operation that ends it.

    The links have an entry per operation, and then one per machine, which stands for its open end.
    """

    start: Ints
    end: Ints
    machine_id: Ints
    shortest: Ints  # per center
    opens: Ints  # when the machine is ready, in each gap
    closes: Ints  # when it is needed again
    earlier: Ints
    later: Ints
    upcoming: Ints  # per operation: the start of the next on its old machine
    visits: Ints  # each job's placed operations, by start
    visit_count: Ints


def fill_gaps(shop: Instance, placement: Placement, one_pass: Callable[[Ints, Gaps], int]) -> Placement:
    ticks, table = shop.ticks, placed(shop, placement)
    nodes, free = shop.operation_count + ticks.machine_count, np.flatnonzero(~table.pinned)
    times = (column.copy() for column in (table.start, table.end, table.machine_id))
    shortest = np.where(ticks.time > 0, ticks.time, NEVER).min(axis=0)
    gaps = Gaps._make([*times, shortest, *np.zeros((6, nodes), np.int64), np.zeros(shop.job_count, np.int64)])
    while one_pass(free[np.argsort(gaps.start[free], kind="stable")], gaps):
        pass
    return Placement(gaps.start, gaps.machine_id - ticks.first_machine[ticks.center])


@step
def _walk(rules: Rules | None, before: int, after: int) -> int:
    if rules is None:
        return 0
    return transition(rules, JOB, before, after)


@step
def _first_fit(
    ticks: Ticks, rules: Rules | None, gaps: Gaps, op: int, machine_id: int, visit: int, by: int
) -> tuple[int, int, int, int]:
    """Its start, end, gap and place in its job, if it can start no later than it does and end by `by`."""
    job, tail = ticks.job[op], len(ticks.job) + machine_id
    work, cleaning, earliest = ticks.duration[op], 0, ticks.release[job]
    if rules is not None:
        work, cleaning, earliest = (
            work_on(rules, op, machine_id),
            rules.resources.least_transition[machine_id],
            rules.earliest[op],
        )
    gap, first, past = tail, ticks.first_op[job], ticks.first_op[job] + gaps.visit_count[job]
    while gaps.earlier[gap] != tail and gaps.closes[gaps.earlier[gap]] > earliest:
        gap = gaps.earlier[gap]
    while work:
        start, job_by, machine_by = max(earliest, gaps.opens[gap]), NEVER, gaps.closes[gap] - cleaning
        if visit > first:
            start = max(start, gaps.end[gaps.visits[visit - 1]] + _walk(rules, gaps.visits[visit - 1], op))
        if visit < past:
            job_by = gaps.start[gaps.visits[visit]] - _walk(rules, op, gaps.visits[visit])
        end = start + work
        if rules is not None and end <= min(job_by, machine_by):
            start, end, _ = earliest_fit(rules, op, machine_id, start)
        if start > gaps.start[op] or end > by:
            break
        if end <= min(job_by, machine_by):
            return start, end, gap, visit
        if job_by < machine_by:
            visit += 1
        elif gap == tail:
            break
        else:
            gap = gaps.later[gap]
    return NEVER, NEVER, -1, -1


@step
def _occupy(ticks: Ticks, gaps: Gaps, op: int, gap: int, visit: int, cleaning: int) -> None:
    job, room = ticks.job[op], gaps.shortest[ticks.center[op]] + cleaning
    gaps.opens[op], gaps.closes[op], gaps.opens[gap] = (
        gaps.opens[gap],
        gaps.start[op],
        gaps.end[op] + cleaning,
    )
    if gaps.closes[op] - gaps.opens[op] >= room:
        gaps.earlier[op], gaps.later[op] = gaps.earlier[gap], gap
        gaps.later[gaps.earlier[op]] = gaps.earlier[gap] = op
    if gap < len(ticks.job) and gaps.closes[gap] - gaps.opens[gap] < room:
        gaps.later[gaps.earlier[gap]], gaps.earlier[gaps.later[gap]] = gaps.later[gap], gaps.earlier[gap]
    for place in range(ticks.first_op[job] + gaps.visit_count[job], visit, -1):
        gaps.visits[place] = gaps.visits[place - 1]
    gaps.visits[visit] = op
    gaps.visit_count[job] += 1


@step
def fill_once(ticks: Ticks, rules: Rules | None, order: Ints, gaps: Gaps) -> int:
    """Returns how many operations moved. Each ends no later than before, so no goal gets worse."""
    tails, moved = len(ticks.job), 0
    for tail in range(tails, tails + ticks.machine_count):
        gaps.opens[tail], gaps.closes[tail], gaps.earlier[tail], gaps.later[tail] = 0, NEVER, tail, tail
    for job in range(ticks.job_count):
        gaps.visit_count[job] = 0
    for place in range(len(order) - 1, -1, -1):
        op = order[place]
        tail = tails + gaps.machine_id[op]
        gaps.upcoming[op], gaps.closes[tail] = gaps.closes[tail], gaps.start[op]
    for op in order:
        job, center, own = ticks.job[op], ticks.center[op], gaps.machine_id[op]
        gaps.closes[tails + own], first, cleaning = gaps.upcoming[op], ticks.first_op[job], 0
        if rules is not None:
            cleaning = rules.resources.least_transition[own]
            for visit in range(first, first + gaps.visit_count[job]):
                if must_precede(rules, gaps.visits[visit], op):
                    first = visit + 1
        best, chosen = (NEVER, gaps.end[op] + 1, -1, -1), own
        for machine_id in range(ticks.first_machine[center], ticks.first_machine[center + 1]):
            found = _first_fit(ticks, rules, gaps, op, machine_id, first, min(best[1], gaps.end[op]))
            sooner = found[0] < best[0] or (found[0] == best[0] and machine_id == own)
            if found[1] < best[1] or (found[1] == best[1] and sooner):
                best, chosen = found, machine_id
        moved += best[0] != gaps.start[op] or best[1] != gaps.end[op]
        gaps.start[op], gaps.end[op], gaps.machine_id[op] = best[0], best[1], chosen
        _occupy(ticks, gaps, op, best[2], best[3], cleaning)
    return moved
