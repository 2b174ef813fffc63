"""Moves each operation, in order of start, into the earliest gap that it fits. No other has to move."""

from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import fill
from solver.kernels.fitting import earliest_fit, must_precede, transition, work_on
from solver.kernels.jit import kernel, step
from solver.model.base.ticks import NEVER, Ints, Placement, Ticks
from solver.model.rules.tables import JOB, MACHINE, Rules
from solver.model.schedule.timing import placed
from solver.model.shop.instance import Instance


class Gaps(NamedTuple):
    """Gaps that could hold an operation are listed per machine, each under the operation that ends it.

    The gaps have an entry per operation, and then one per machine, which stands for its open end. The
    operation -1 stands for none: it ends at zero, and never starts.
    """

    start: Ints
    end: Ints
    machine_id: Ints
    shortest: Ints  # per center
    before: Ints  # per gap: the operations on either side
    after: Ints
    earlier: Ints  # per gap: the gaps on either side
    later: Ints
    upcoming: Ints  # per operation: the next on its old machine
    visits: Ints  # each job's placed operations, by start
    visit_count: Ints


def without_gaps(shop: Instance, placement: Placement) -> Placement:
    ticks, table = shop.ticks, placed(shop, placement)
    free = np.flatnonzero(~table.pinned)
    gaps = Gaps(
        np.append(table.start, NEVER),
        np.append(table.end, 0),
        table.machine_id.copy(),
        np.where(ticks.time > 0, ticks.time, NEVER).min(axis=0),
        *np.zeros((7, shop.operation_count + ticks.machine_count + shop.job_count), np.int64),
    )
    while _fill_once(ticks, shop.rules, free[np.argsort(gaps.start[free], kind="stable")], gaps):
        pass
    return Placement(gaps.start[:-1], gaps.machine_id - ticks.first_machine[ticks.center])


@step
def _between(rules: Rules, gaps: Gaps, role: int, before: int, op: int, after: int) -> tuple[int, int]:
    """When `op` could start behind one operation on a resource, and by when it must end for the next."""
    ready = gaps.end[before] + transition(rules, role, before, op)
    return ready, gaps.start[after] - transition(rules, role, op, after)


@step
def _first_fit(
    ticks: Ticks, rules: Rules, gaps: Gaps, op: int, machine_id: int, visit: int, by: int
) -> tuple[int, int, int, int]:
    """The start, end, gap and place in the job, if `op` can start no later than it does and end by `by`."""
    job, open_end, work = ticks.job[op], len(ticks.job) + machine_id, work_on(rules, op, machine_id)
    gap, first, past = open_end, ticks.first_op[job], ticks.first_op[job] + gaps.visit_count[job]
    while gaps.earlier[gap] != open_end and gaps.start[gaps.earlier[gap]] > rules.earliest[op]:
        gap = gaps.earlier[gap]
    while work:
        previous = gaps.visits[visit - 1] if visit > first else -1
        following = gaps.visits[visit] if visit < past else -1
        in_job, job_by = _between(rules, gaps, JOB, previous, op, following)
        on_machine, machine_by = _between(rules, gaps, MACHINE, gaps.before[gap], op, gaps.after[gap])
        start = max(in_job, on_machine, rules.earliest[op])
        end = start + work
        if end <= min(job_by, machine_by):
            start, end, _ = earliest_fit(rules, op, machine_id, start)
        if start > gaps.start[op] or end > by:
            break
        if end <= min(job_by, machine_by):
            return start, end, gap, visit
        if job_by < machine_by:
            visit += 1
        elif gap == open_end:
            break
        else:
            gap = gaps.later[gap]
    return NEVER, NEVER, -1, -1


@step
def _occupy(ticks: Ticks, gaps: Gaps, op: int, gap: int, visit: int) -> None:
    """Split the gap at `op`, and list the parts that could hold another operation."""
    job, shortest = ticks.job[op], gaps.shortest[ticks.center[op]]
    gaps.before[op], gaps.after[op], gaps.before[gap] = gaps.before[gap], op, op
    if gaps.start[op] - gaps.end[gaps.before[op]] >= shortest:
        gaps.earlier[op], gaps.later[op] = gaps.earlier[gap], gap
        gaps.later[gaps.earlier[op]] = gaps.earlier[gap] = op
    if gap < len(ticks.job) and gaps.start[gap] - gaps.end[op] < shortest:
        gaps.later[gaps.earlier[gap]], gaps.earlier[gaps.later[gap]] = gaps.later[gap], gaps.earlier[gap]
    for place in range(ticks.first_op[job] + gaps.visit_count[job], visit, -1):
        gaps.visits[place] = gaps.visits[place - 1]
    gaps.visits[visit] = op
    gaps.visit_count[job] += 1


@kernel
def _fill_once(ticks: Ticks, rules: Rules, order: Ints, gaps: Gaps) -> int:
    """Returns how many operations moved. Each ends no later than before, so no goal gets worse."""
    open_ends, moved = len(ticks.job), 0
    for gap in range(open_ends, open_ends + ticks.machine_count):
        gaps.before[gap], gaps.after[gap], gaps.earlier[gap], gaps.later[gap] = -1, -1, gap, gap
    fill(gaps.visit_count, 0)
    for place in range(len(order) - 1, -1, -1):
        op = order[place]
        gap = open_ends + gaps.machine_id[op]
        gaps.upcoming[op], gaps.after[gap] = gaps.after[gap], op
    for op in order:
        job, own = ticks.job[op], gaps.machine_id[op]
        gaps.after[open_ends + own], first = gaps.upcoming[op], ticks.first_op[job]
        for visit in range(first, first + gaps.visit_count[job]):
            if must_precede(rules, gaps.visits[visit], op):
                first = visit + 1
        best, chosen = (NEVER, gaps.end[op] + 1, -1, -1), own
        for machine_id in range(rules.operations.first_machine[op], rules.operations.past_machine[op]):
            found = _first_fit(ticks, rules, gaps, op, machine_id, first, min(best[1], gaps.end[op]))
            sooner = found[0] < best[0] or (found[0] == best[0] and machine_id == own)
            if found[1] < best[1] or (found[1] == best[1] and sooner):
                best, chosen = found, machine_id
        moved += best[0] != gaps.start[op] or best[1] != gaps.end[op]
        gaps.start[op], gaps.end[op], gaps.machine_id[op] = best[0], best[1], chosen
        _occupy(ticks, gaps, op, best[2], best[3])
    return moved
