"""The prover's variables, literals and trail.

Every variable x has two views, x and -x, numbered 2k and 2k + 1, and only lower bounds of views are kept.
The starts of the operations come first. After them comes a 0/1 variable per pair: its view x says that the
pair's first operation precedes the second, and -x the reverse. A literal, "view >= k", is one integer.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.jit import step, unsigned
from solver.model.base.ticks import Floats, Indices, Ints
from solver.model.rules.fitting import transition
from solver.model.rules.precedence import direct_pairs, ordered_pairs
from solver.model.rules.tables import JOB, MACHINE
from solver.model.shop.instance import Instance

# The entries of `ProverState.counters`.
TRAIL, QUEUE, LEVEL, SET_REASONS, CONFLICT_SIZE, CONFLICTS = range(6)
NOGOODS, POOL, WATCHES, UNTIL_RESTART, RESTARTS, FULL = range(6, 12)
# In place of a second reason. NO_REASON also serves as "no literal".
BY_NOGOOD, BY_SET, NO_REASON = -1, -2, -3
MAX_NOGOODS = 1 << 16


class Pairs(NamedTuple):
    """The shop as edges. An edge says: if its enabler holds, then target >= source + weight."""

    starts: int  # the number of views that belong to starts
    open: int  # the number of pairs to be decided. Those that the order rules fix come after them
    duration: Ints
    before: Indices  # per view of a pair, the operation that it puts first
    gap: Ints  # per view of a pair, the least time from the one start to the other
    first_edge: Ints  # per view of a start
    target: Indices
    enabler: Indices
    weight: Ints


class Trail(NamedTuple):
    literal: Ints
    old: Ints  # the view's bound before
    previous: Ints  # the view's entry before, or -1
    level: Ints
    reason: Ints  # a literal that weakens along with this one, or a place in the pool or in `set_reasons`
    second_reason: Ints
    set_reasons: Ints  # per entry BY_SET: their number, then a bound and a pair per predecessor
    level_start: Ints
    level_set_reasons: Ints
    latest: Ints  # per view, its last entry


class Nogoods(NamedTuple):
    """Sets of literals that cannot all hold. Each is watched at its first two."""

    pool: Ints  # per nogood: size, number, literals
    place: Ints
    glue: Ints  # over how many levels its literals were spread
    used: Ints  # the last conflict that it took part in
    watch_start: Ints  # per view
    watch_count: Ints
    watch_room: Ints
    watch: Ints  # threshold and place in one integer, then a literal which, if false, excuses the visit


class ProverState(NamedTuple):
    counters: Ints
    low: Ints
    root_low: Ints
    trail: Trail
    nogoods: Nogoods
    conflict: Ints
    activity: Floats  # per variable; the last entry is the next bump
    rating: Floats  # per view of a pair: how seldom deciding it has led straight to a conflict
    level_rating: Floats  # the mean of that on each level, since deep decisions fail more readily
    preferred: Indices  # per pair: the view to try first


def pairs_of(shop: Instance) -> Pairs:
    ticks, operations = shop.ticks, shop.operation_count
    same_job = ticks.job[:, None] == ticks.job
    sharing = np.triu(same_job | (ticks.center[:, None] == ticks.center), 1)
    fixed, direct = np.zeros((2, operations, operations), bool)
    if shop.has_rules:
        for pair in ordered_pairs(shop):
            fixed[pair] = True
        direct[direct_pairs(shop)] = True
        sharing &= ~(fixed | fixed.T)
    first, second = np.concatenate((np.nonzero(sharing), np.nonzero(fixed)), axis=1)
    before, after = np.column_stack((first, second)).ravel(), np.column_stack((second, first)).ravel()
    gap = ticks.duration[before]
    if shop.has_rules:
        gap = gap + transition(shop.rules, np.where(same_job[before, after], JOB, MACHINE), before, after)
    # Of a fixed pair only the true view needs edges, and only where no third operation lies between.
    views = np.flatnonzero(~(fixed | fixed.T)[before, after] | direct[before, after])
    source = np.concatenate((2 * before[views], 2 * after[views] + 1))
    order = np.argsort(source, kind="stable")
    return Pairs(
        starts=2 * operations,
        open=int(sharing.sum()),
        duration=ticks.duration.copy(),
        before=before.astype(np.uint32),
        gap=gap,
        first_edge=np.searchsorted(source[order], np.arange(2 * operations + 1)),
        target=np.concatenate((2 * after[views], 2 * before[views] + 1))[order].astype(np.uint32),
        enabler=np.tile(2 * operations + views, 2)[order].astype(np.uint32),
        weight=np.tile(gap[views], 2)[order],
    )


def _follow_fixed_pairs(pairs: Pairs, low: Ints) -> None:
    """Make them true, and let the starts' bounds agree with them."""
    views = np.arange(2 * pairs.open, len(pairs.before), 2)
    low[pairs.starts + views], low[pairs.starts + views + 1] = 1, -1
    before, after = pairs.before[views].astype(np.int64), pairs.before[views + 1].astype(np.int64)
    source, target = np.append(2 * before, 2 * after + 1), np.append(2 * after, 2 * before + 1)
    while ((reached := low[source] + np.tile(pairs.gap[views], 2)) > low[target]).any():
        np.maximum.at(low, target, reached)


def new_state(pairs: Pairs, earliest: Ints, latest: Ints) -> ProverState:
    pair_count = len(pairs.before) // 2
    low = np.concatenate((np.column_stack((earliest, -latest)).ravel(), np.tile([0, -1], pair_count)))
    _follow_fixed_pairs(pairs, low)
    views = len(low)

    def room(count: int) -> Ints:
        return np.empty(count, np.int64)

    entries = 2 * MAX_NOGOODS + 32 * views
    trail = Trail(
        literal=room(entries),
        old=room(entries),
        previous=room(entries),
        level=room(entries),
        reason=room(entries),
        second_reason=room(entries),
        set_reasons=room(1 << 18),
        level_start=room(views + 1),
        level_set_reasons=room(views + 1),
        latest=np.full(views, -1),
    )
    nogoods = Nogoods(
        pool=room(1 << 22),
        place=room(MAX_NOGOODS),
        glue=room(MAX_NOGOODS),
        used=room(MAX_NOGOODS),
        watch_start=np.zeros(views, np.int64),
        watch_count=np.zeros(views, np.int64),
        watch_room=np.zeros(views, np.int64),
        watch=room(1 << 22),
    )
    preferred = (pairs.starts + 2 * np.arange(pairs.open)).astype(np.uint32)
    counters = np.zeros(FULL + 1, np.int64)
    return ProverState(
        counters,
        low,
        low.copy(),
        trail,
        nogoods,
        room(views + 3),
        np.ones(views // 2 + 1),
        np.ones(2 * pairs.open),
        np.ones(views + 1),
        preferred,
    )


@step
def literal(view: int, at_least: int) -> int:
    return (at_least << 32) | view


@step
def pair_literal(view: int) -> int:
    return literal(view, 1 - (view & 1))


@step
def view_of(lit: int) -> int:
    return lit & 0xFFFFFFFF


@step
def negation(lit: int) -> int:
    return literal(view_of(lit) ^ 1, 1 - (lit >> 32))


@step
def holds(low: Ints, lit: int) -> bool:
    return low[unsigned(view_of(lit))] >= lit >> 32


@step
def fails(low: Ints, lit: int) -> bool:
    return low[unsigned(view_of(lit) ^ 1)] + (lit >> 32) > 0


@step
def assert_literal(state: ProverState, lit: int, reason: int, second_reason: int) -> None:
    """Raise a bound. The literal neither holds nor fails yet."""
    trail, view, entry = state.trail, unsigned(view_of(lit)), unsigned(state.counters[TRAIL])
    trail.literal[entry], trail.old[entry], trail.previous[entry] = lit, state.low[view], trail.latest[view]
    trail.level[entry] = state.counters[LEVEL]
    trail.reason[entry] = reason
    trail.second_reason[entry] = second_reason
    trail.latest[view], state.low[view] = entry, lit >> 32
    state.counters[TRAIL] += 1


@step
def backtrack(state: ProverState, level: int) -> None:
    trail, counters = state.trail, state.counters
    if level < counters[LEVEL]:
        size = trail.level_start[level + 1]
        for entry in range(counters[TRAIL] - 1, size - 1, -1):
            view = unsigned(view_of(trail.literal[unsigned(entry)]))
            state.low[view], trail.latest[view] = trail.old[unsigned(entry)], trail.previous[unsigned(entry)]
        counters[TRAIL] = counters[QUEUE] = size
        counters[LEVEL], counters[SET_REASONS] = level, trail.level_set_reasons[level + 1]
