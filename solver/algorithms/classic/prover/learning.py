"""From a conflict to a nogood: resolve back to the first unique implication point, then drop what follows
from the rest."""

from typing import NamedTuple

import numpy as np

from solver.algorithms.classic.prover.nogoods import HEADER
from solver.algorithms.classic.prover.state import (
    BY_NOGOOD,
    BY_SET,
    CONFLICT_SIZE,
    CONFLICTS,
    LEVEL,
    NO_REASON,
    TRAIL,
    ProverState,
    holds,
    literal,
    view_of,
)
from solver.kernels.jit import routine, step, unsigned
from solver.model.base.ticks import NEVER, Ints

_UNSEEN = -NEVER
_REDUNDANCY_EFFORT = 200


class Analysis(NamedTuple):
    needed: Ints  # per trail entry of this level: the bound that the conflict needs of it
    held_entry: Ints  # per view: its entry in the nogood, or -1
    held_literal: Ints
    views: Ints  # those with an entry
    level_stamp: Ints
    bumped: Ints  # per variable: the conflict that last raised its activity
    stack: Ints
    learnt: Ints


def new_analysis(state: ProverState) -> Analysis:
    needed = np.full(len(state.trail.literal), _UNSEEN)
    return Analysis(needed, *np.full((7, 2 * len(state.conflict)), -1))


@step
def _entry_of(state: ProverState, lit: int) -> int:
    """The trail entry that first made the literal hold."""
    entry = state.trail.latest[unsigned(view_of(lit))]
    while state.trail.old[unsigned(entry)] >= lit >> 32:
        entry = state.trail.previous[unsigned(entry)]
    return entry


@step
def _explain(state: ProverState, entry: int, lit: int, reasons: Ints, count: int) -> int:
    """Append the literals that made `lit` hold at `entry`, and return the new count."""
    trail, pool = state.trail, state.nogoods.pool
    reason, second = trail.reason[unsigned(entry)], trail.second_reason[unsigned(entry)]
    weaker = trail.literal[unsigned(entry)] - lit
    if second == BY_SET:
        size = trail.set_reasons[reason]
        for index in range(size):
            reasons[count + index] = trail.set_reasons[reason + 1 + index] - (0 if index & 1 else weaker)
        return count + size
    if second != BY_NOGOOD:
        reasons[count], reasons[count + 1] = reason - weaker, second
        return count + 2
    for index in range(1, pool[reason]):
        reasons[unsigned(count + index - 1)] = pool[unsigned(reason + HEADER + index)]
    return count + pool[reason] - 1


@step
def _is_redundant(state: ProverState, analysis: Analysis, view: int) -> bool:
    """Whether a literal of the nogood follows from earlier ones in it, as far as a short look shows."""
    trail, stack, stamp = state.trail, analysis.stack, state.counters[CONFLICTS]
    own = entry = analysis.held_entry[view]
    lit, count = analysis.held_literal[view], 0
    for _ in range(_REDUNDANCY_EFFORT):
        second = trail.second_reason[unsigned(entry)]
        if second == NO_REASON or analysis.level_stamp[trail.level[unsigned(entry)]] != stamp:
            return False
        if count > len(state.conflict):
            return False
        count = _explain(state, entry, lit, stack, count)
        while True:
            if count == 0:
                return True
            count -= 1
            lit = stack[unsigned(count)]
            other = unsigned(view_of(lit))
            covered = 0 <= analysis.held_entry[other] < own and analysis.held_literal[other] >= lit
            if not (covered or holds(state.root_low, lit)):
                break
        entry = _entry_of(state, lit)
    return False


@step
def _resolve(state: ProverState, analysis: Analysis) -> tuple[int, int]:
    """Returns the one literal of this level that is left, and how many views the earlier levels add."""
    trail, counters, reasons, needed = state.trail, state.counters, state.conflict, analysis.needed
    level_start, stamp = trail.level_start[counters[LEVEL]], counters[CONFLICTS]
    count, open_entries, held, entry = counters[CONFLICT_SIZE], 0, 0, counters[TRAIL]
    bump = state.activity[len(state.activity) - 1]
    while True:
        for index in range(count):
            lit = reasons[index]
            if holds(state.root_low, lit):
                continue
            view, cause = unsigned(view_of(lit)), _entry_of(state, lit)
            variable = unsigned(view_of(lit) >> 1)
            state.activity[variable] += bump if analysis.bumped[variable] != stamp else 0.0
            analysis.bumped[variable] = stamp
            if cause >= level_start:
                open_entries += needed[unsigned(cause)] == _UNSEEN
                needed[unsigned(cause)] = max(needed[unsigned(cause)], lit >> 32)
            elif analysis.held_entry[view] < 0 or lit > analysis.held_literal[view]:
                analysis.views[held] = view
                held += analysis.held_entry[view] < 0
                analysis.held_entry[view], analysis.held_literal[view] = cause, lit
                analysis.level_stamp[trail.level[unsigned(cause)]] = stamp
        entry -= 1
        while needed[unsigned(entry)] == _UNSEEN:
            entry -= 1
        lit = literal(view_of(trail.literal[unsigned(entry)]), needed[unsigned(entry)])
        needed[unsigned(entry)] = _UNSEEN
        open_entries -= 1
        if open_entries == 0:
            return lit, held
        if trail.second_reason[unsigned(entry)] == BY_NOGOOD:
            state.nogoods.used[state.nogoods.pool[trail.reason[entry] + 1]] = stamp
        count = _explain(state, entry, lit, reasons, 0)


@step
def conflict_level(state: ProverState) -> int:
    """The level at which the conflict's literals all came to hold, which may lie behind the present one."""
    level = 0
    for index in range(state.counters[CONFLICT_SIZE]):
        if not holds(state.root_low, state.conflict[index]):
            level = max(level, state.trail.level[_entry_of(state, state.conflict[index])])
    return level


@routine
def learn(state: ProverState, analysis: Analysis) -> tuple[int, int, int]:
    """Fill `analysis.learnt`, this level's literal first and the next latest second.

    Returns its size, the level to go back to, and its glue.
    """
    learnt, trail = analysis.learnt, state.trail
    learnt[0], held = _resolve(state, analysis)
    size = 1
    for index in range(held):
        view = analysis.views[index]
        if view != view_of(learnt[0]) and not _is_redundant(state, analysis, view):
            learnt[size] = analysis.held_literal[view]
            size += 1
    back_to, glue = 0, 1
    for index in range(1, size):
        level = trail.level[analysis.held_entry[view_of(learnt[index])]]
        glue += analysis.level_stamp[level] >= 0
        analysis.level_stamp[level] = -1
        if level > back_to:
            back_to, learnt[1], learnt[index] = level, learnt[index], learnt[1]
    for index in range(held):
        analysis.held_entry[analysis.views[index]] = -1
    return size, back_to, glue
