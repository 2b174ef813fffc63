"""The prover's main loop: decide, propagate, learn, restart."""

from typing import NamedTuple

from solver.algorithms.classic.prover.energy import Lines
from solver.algorithms.classic.prover.learning import Analysis, conflict_level, learn
from solver.algorithms.classic.prover.nogoods import add_nogood
from solver.algorithms.classic.prover.propagation import propagate
from solver.algorithms.classic.prover.state import (
    BY_NOGOOD,
    CONFLICTS,
    FULL,
    LEVEL,
    NO_REASON,
    NOGOODS,
    POOL,
    QUEUE,
    RESTARTS,
    SET_REASONS,
    TRAIL,
    UNTIL_RESTART,
    WATCHES,
    Pairs,
    ProverState,
    assert_literal,
    backtrack,
    fails,
    holds,
    literal,
    negation,
    pair_literal,
    view_of,
)
from solver.kernels.jit import kernel, signed, step, unsigned
from solver.model.base.ticks import Ints

OPEN, SOLVED, IMPOSSIBLE, CROWDED, GAVE_UP = range(5)
# The preferred order, the one that leaves more room, or the one that fails more often.
PREFERRED, ROOMIER, FAILING = range(3)
_DECAY = 0.995
# The weights of a decision in its own rating and in its level's.
_RATING_WEIGHT, _LEVEL_WEIGHT = 0.1, 0.01
_RESTART_UNIT = 50


class ProverSettings(NamedTuple):
    most_nogoods: int
    first: int  # which order of a pair is tried first


@step
def _luby(index: int) -> int:
    """1, 1, 2, 1, 1, 2, 4, ... for index = 1, 2, ..."""
    while True:
        power = 1
        while 2 * power <= index:
            power *= 2
        if index == 2 * power - 1:
            return power
        index -= power - 1


@step
def _room(low: Ints, op: int) -> int:
    return -low[unsigned(2 * op + 1)] - low[unsigned(2 * op)]


@step
def _slack(pairs: Pairs, low: Ints, before: int, after: int) -> int:
    return -low[2 * after + 1] - low[2 * before] - pairs.duration[before]


@step
def _next_decision(pairs: Pairs, state: ProverState, settings: ProverSettings) -> int:
    """A view of the open pair that was in most conflicts, fails soonest, and has the least room."""
    low, activity = state.low, state.activity
    chosen, top_activity, top_room = -1, -1.0, 1.0
    for pair in range(len(state.preferred)):
        view = pairs.starts + 2 * pair
        if low[unsigned(view)] + low[unsigned(view + 1)] == 0:
            continue
        one, other = signed(pairs.before[2 * pair]), signed(pairs.before[2 * pair + 1])
        work = pairs.duration[unsigned(one)] + pairs.duration[unsigned(other)]
        room = (state.rating[2 * pair] + state.rating[2 * pair + 1]) * (
            work + _room(low, one) + _room(low, other)
        )
        score = activity[unsigned(view >> 1)] * work
        if chosen < 0 or score * top_room > top_activity * room:
            chosen, top_activity, top_room = pair, score, room
    if chosen < 0 or settings.first == PREFERRED:
        return -1 if chosen < 0 else signed(state.preferred[chosen])
    one, other = signed(pairs.before[2 * chosen]), signed(pairs.before[2 * chosen + 1])
    reverse = _slack(pairs, low, other, one) > _slack(pairs, low, one, other)
    if settings.first == FAILING:
        reverse = state.rating[2 * chosen + 1] < state.rating[2 * chosen]
    return pairs.starts + 2 * chosen + reverse


@step
def _rate(state: ProverState, view: int, consistent: bool) -> None:
    """As in failure-directed search: a failure is best, and after that a decision with many consequences."""
    level = state.counters[LEVEL]
    progress = state.counters[TRAIL] - state.trail.level_start[level]
    rating = 1 + 1 / (1 + 0.05 * progress) if consistent else 0.0
    state.level_rating[level] += _LEVEL_WEIGHT * (rating + 0.01 - state.level_rating[level])
    state.rating[view] += _RATING_WEIGHT * (rating / state.level_rating[level] - state.rating[view])


@step
def _settle_root(state: ProverState) -> None:
    """With no decision made, all bounds are facts and need no trail."""
    for entry in range(state.counters[TRAIL]):
        view = view_of(state.trail.literal[entry])
        state.root_low[view], state.trail.latest[view] = state.low[view], -1
    state.counters[TRAIL] = state.counters[QUEUE] = state.counters[SET_REASONS] = 0


@step
def _decay_activity(state: ProverState) -> None:
    activity = state.activity
    activity[len(activity) - 1] /= _DECAY
    if activity[len(activity) - 1] > 1e100:
        for variable in range(len(activity)):
            activity[variable] = max(activity[variable] * 1e-100, 1e-200)


@kernel
def restrict(state: ProverState, low: Ints) -> bool:
    """Undo all decisions and raise the first views to these bounds. False if one no longer fits."""
    backtrack(state, 0)
    for view in range(len(low)):
        lit = literal(view, low[view])
        if fails(state.low, lit):
            return False
        if not holds(state.low, lit):
            assert_literal(state, lit, 0, NO_REASON)
    return True


@kernel
def decide(
    pairs: Pairs,
    lines: Lines,
    state: ProverState,
    analysis: Analysis,
    settings: ProverSettings,
    last_conflict: int,
) -> int:
    """Search until something is settled or the conflict count reaches `last_conflict`."""
    counters, nogoods, view = state.counters, state.nogoods, -1
    while counters[CONFLICTS] < last_conflict:
        consistent = propagate(pairs, lines, state)
        if view >= 0:
            _rate(state, view - pairs.starts, consistent)
            view = -1
        if counters[FULL]:
            return GAVE_UP
        if not consistent:
            backtrack(state, conflict_level(state))
            if counters[LEVEL] == 0:
                return IMPOSSIBLE
            counters[CONFLICTS] += 1
            counters[UNTIL_RESTART] -= 1
            size, level, glue = learn(state, analysis)
            backtrack(state, level)
            place = add_nogood(state, analysis.learnt, size, glue, counters[CONFLICTS]) if size > 1 else 0
            assert_literal(state, negation(analysis.learnt[0]), place, BY_NOGOOD if size > 1 else NO_REASON)
            _decay_activity(state)
            continue
        crowded = (
            counters[NOGOODS] >= settings.most_nogoods
            or 2 * counters[POOL] > len(nogoods.pool)
            or 2 * counters[WATCHES] > len(nogoods.watch)
        )
        if counters[UNTIL_RESTART] <= 0:
            counters[RESTARTS] += 1
            counters[UNTIL_RESTART] = _RESTART_UNIT * _luby(counters[RESTARTS])
            backtrack(state, 0)
        if crowded:
            backtrack(state, 0)
        if counters[LEVEL] == 0:
            _settle_root(state)
            if crowded:
                return CROWDED
        view = _next_decision(pairs, state, settings)
        if view < 0:
            return SOLVED
        counters[LEVEL] += 1
        state.trail.level_start[counters[LEVEL]] = counters[TRAIL]
        state.trail.level_set_reasons[counters[LEVEL]] = counters[SET_REASONS]
        assert_literal(state, pair_literal(view), 0, NO_REASON)
    return OPEN
