"""Reasoning about sets of operations on one job or machine, which spares the search their inner order.

A line is a job or a machine, with time running forwards or backwards. In both, `low[view]` is an
operation's earliest start plus `shift`, which is minus its duration where time runs backwards.
"""

from typing import NamedTuple

import numpy as np

from solver.algorithms.classic.prover.state import (
    BY_SET,
    CONFLICT_SIZE,
    SET_REASONS,
    Pairs,
    ProverState,
    assert_literal,
    fails,
    holds,
    literal,
    negation,
    pair_literal,
)
from solver.kernels.jit import step, unsigned
from solver.model.base.ticks import NEVER, IntMatrix, Ints, Ticks


class Lines(NamedTuple):
    first: Ints  # line k has the members first[k] to first[k + 1] - 1
    members: Ints  # views of starts, kept by falling earliest start
    shift: Ints  # per view of a start
    precedes: IntMatrix  # [operation, operation]: the view that puts the one before the other
    of_view: IntMatrix  # [view]: the two lines that a change to it concerns
    stale: Ints  # per line: whether it waits in `queue`
    queue: Ints  # the first entry counts the others


def lines_of(ticks: Ticks, pairs: Pairs) -> Lines:
    ops, jobs = np.arange(len(ticks.job)), ticks.job_count
    owners = np.column_stack((ticks.job, jobs + ticks.center))
    of_start = (2 * owners[:, None, :] + np.arange(2)[:, None]).reshape(-1, 2)
    before = pairs.before.astype(np.int64)
    after = before.reshape(-1, 2)[:, ::-1].ravel()
    shared = np.where(ticks.job[before] == ticks.job[after], owners[before, 0], owners[before, 1])
    precedes = np.zeros((len(ops), len(ops)), np.int64)
    precedes[before, after] = pairs.starts + np.arange(len(before))
    count = 2 * (jobs + len(ticks.machines))
    order = np.argsort(of_start.ravel(), kind="stable")
    # A line whose order is fixed has nothing to add to its edges.
    order = order[np.isin(of_start.ravel()[order] // 2, shared[: 2 * pairs.open])]
    return Lines(
        first=np.searchsorted(of_start.ravel()[order], np.arange(count + 1)),
        members=order // 2,
        shift=np.column_stack((0 * ops, ticks.duration)).ravel(),
        precedes=precedes,
        of_view=np.concatenate((of_start, 2 * shared[:, None] + np.arange(2))),
        stale=np.zeros(count, np.int64),
        queue=np.zeros(count + 1, np.int64),
    )


@step
def mark_stale(lines: Lines, view: int) -> None:
    for side in range(2):
        line = unsigned(lines.of_view[unsigned(view), side])
        if not lines.stale[line]:
            lines.stale[line] = 1
            lines.queue[0] += 1
            lines.queue[unsigned(lines.queue[0])] = line


@step
def _earliest(lines: Lines, state: ProverState, view: int) -> int:
    return state.low[unsigned(view)] - lines.shift[unsigned(view)]


@step
def _ahead(lines: Lines, view: int, other: int) -> int:
    """The literal that puts one member ahead of another, in the direction of their line."""
    return pair_literal(lines.precedes[unsigned(view >> 1), unsigned(other >> 1)] ^ (view & 1))


@step
def _sort_members(lines: Lines, state: ProverState, first: int, past: int) -> None:
    members = lines.members
    for index in range(first + 1, past):
        view, place = members[unsigned(index)], index
        while place > first and _earliest(lines, state, members[unsigned(place - 1)]) < _earliest(
            lines, state, view
        ):
            members[unsigned(place)] = members[unsigned(place - 1)]
            place -= 1
        members[unsigned(place)] = view


@step
def _conclude(state: ProverState, lit: int, count: int) -> bool:
    """Assert a literal for the reasons in `state.conflict`, or complete the conflict if it fails."""
    if fails(state.low, lit):
        state.conflict[count] = negation(lit)
        state.counters[CONFLICT_SIZE] = count + 1
        return False
    place, reasons = state.counters[SET_REASONS], state.trail.set_reasons
    if place + count < len(reasons):
        reasons[place] = count
        for index in range(count):
            reasons[place + 1 + index] = state.conflict[index]
        state.counters[SET_REASONS] = place + count + 1
        assert_literal(state, lit, place, BY_SET)
    return True


@step
def _wait_for_predecessors(pairs: Pairs, lines: Lines, state: ProverState, first: int, past: int) -> bool:
    """An operation starts no sooner than any set of its predecessors can all be done."""
    members, low = lines.members, state.low
    for index in range(first, past):
        view = members[unsigned(index)]
        work, done, last = 0, _earliest(lines, state, view), -1
        for place in range(first, past):
            other = members[unsigned(place)]
            ahead = (place != index) & holds(low, _ahead(lines, other, view))
            work += pairs.duration[unsigned(other >> 1)] if ahead else 0
            finish = _earliest(lines, state, other) + work if ahead else -NEVER
            last = place if finish > done else last
            done = max(done, finish)
        if last < 0:
            continue
        wanted = done + lines.shift[unsigned(view)]
        # Where that is too late, a start that is only just too late has a weaker reason.
        spare = max(0, wanted + low[unsigned(view ^ 1)] - 1)
        opening, count = _earliest(lines, state, members[unsigned(last)]) - spare, 0
        for place in range(first, last + 1):
            other = members[unsigned(place)]
            if place != index and holds(low, _ahead(lines, other, view)):
                state.conflict[count] = literal(other, opening + lines.shift[unsigned(other)])
                state.conflict[count + 1] = _ahead(lines, other, view)
                count += 2
        return _conclude(state, literal(view, wanted - spare), count)
    return True


@step
def review_line(pairs: Pairs, lines: Lines, state: ProverState) -> bool:
    """Look at the line that became stale last. False on a conflict."""
    line = lines.queue[lines.queue[0]]
    lines.queue[0] -= 1
    lines.stale[line] = 0
    _sort_members(lines, state, lines.first[line], lines.first[line + 1])
    return _wait_for_predecessors(pairs, lines, state, lines.first[line], lines.first[line + 1])
