"""Runs the prover: below the best value, to prove it optimal, or near the bound, to raise it."""

from collections.abc import Generator

import numpy as np

from solver.algorithms.prover import MAX_HORIZON, decisions
from solver.algorithms.prover.decisions import CROWDED, GAVE_UP, IMPOSSIBLE, SOLVED, ProverSettings
from solver.algorithms.prover.energy import lines_of
from solver.algorithms.prover.learning import new_analysis
from solver.algorithms.prover.nogoods import forget
from solver.algorithms.prover.state import CONFLICTS, MAX_NOGOODS, NOGOODS, new_state, pairs_of
from solver.algorithms.symmetry import mirror_anchor
from solver.model.ticks import Ints
from solver.search.run import Run, Slices

_FIRST_NOGOODS = 3000
# Without room to grow, a long proof forgets as fast as it learns.
_MORE_NOGOODS = 100
_CONFLICTS_PER_SPELL = 2500


def descend(run: Run) -> Slices:
    """Look for a schedule better than the best until there is none. Needs a best schedule to begin with."""
    yield from _Prover(run, guided=True).search_below(run.best_value)


def probe(run: Run) -> Slices:
    """Try caps from the bound upwards. A tight cap prunes so much that it may be quicker to meet, too."""
    step = 1
    while (yield from _Prover(run, guided=False).search_below(run.bound + step)):
        step = max(1, min(2 * step, (run.best_value - run.bound) // 3))
        yield


class _Prover:
    """It orders pairs as the best schedule does and by their slack in turn, or by slack alone."""

    def __init__(self, run: Run, *, guided: bool) -> None:
        self._run = run
        self._guided = guided
        ticks = run.shop.ticks
        self._pairs = pairs_of(run.shop)
        self._lines = lines_of(ticks, self._pairs)
        self._horizon = min(run.shop.horizon, MAX_HORIZON)
        self._state = new_state(self._pairs, ticks.release[ticks.job], self._horizon - ticks.duration)
        self._analysis = new_analysis(self._state)
        self._most_nogoods = _FIRST_NOGOODS
        self._anchor = mirror_anchor(run.shop, run.objective)

    def search_below(self, ceiling: int) -> Generator[None, None, bool]:
        """Returns True once no better schedule lies below `ceiling`, or False if it ran out of room."""
        run, state = self._run, self._state
        cap, guide = ceiling, None
        while True:
            if (best := run.best) is not guide:
                guide = best
                self._prefer(best.start)
            if (tighter := min(ceiling, run.best_value) - 1) < cap:
                cap = tighter
                if not decisions.restrict(state, self._latest_starts(cap)):
                    break
            before = int(state.counters[CONFLICTS])
            spell = before // _CONFLICTS_PER_SPELL
            settings = ProverSettings(self._most_nogoods, by_slack=spell % 2 == 1 or not self._guided)
            last = min(before + run.steps(), (spell + 1) * _CONFLICTS_PER_SPELL)
            status = decisions.decide(self._pairs, self._lines, state, self._analysis, settings, last)
            run.count(int(state.counters[CONFLICTS]) - before)
            if status == IMPOSSIBLE:
                break
            if status == GAVE_UP:
                return False
            if status == SOLVED:
                run.offer(state.low[: self._pairs.starts : 2])
            elif status == CROWDED:
                forget(state, int(state.counters[NOGOODS]) // 2)
                self._most_nogoods = min(self._most_nogoods + _MORE_NOGOODS, MAX_NOGOODS // 2)
            yield
        run.raise_bound(cap + 1)
        return True

    def _latest_starts(self, cap: int) -> Ints:
        shop = self._run.shop
        latest = np.minimum(cap + self._run.goal.due[shop.ticks.job], self._horizon) - shop.ticks.duration
        if self._anchor is not None:
            latest[self._anchor] //= 2
        return np.maximum(latest, -1)

    def _prefer(self, start: Ints) -> None:
        """Let the search try each pair first as this schedule has it."""
        pairs, anchor = self._pairs, self._anchor
        swapped = start[pairs.before[: 2 * pairs.open : 2]] > start[pairs.before[1 : 2 * pairs.open : 2]]
        if anchor is not None and 2 * start[anchor] + pairs.duration[anchor] > self._run.best_value:
            swapped = ~swapped
        self._state.preferred[:] = pairs.starts + 2 * np.arange(len(swapped)) + swapped
