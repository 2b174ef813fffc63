"""Runs the prover: below the best value, to prove it optimal, or near the bound, to raise it."""

from collections.abc import Generator

import numpy as np

from solver.algorithms.classic.prover import MAX_HORIZON, decisions
from solver.algorithms.classic.prover.decisions import CROWDED, GAVE_UP, IMPOSSIBLE, SOLVED, ProverSettings
from solver.algorithms.classic.prover.energy import lines_of
from solver.algorithms.classic.prover.exchange import Exchange
from solver.algorithms.classic.prover.learning import new_analysis
from solver.algorithms.classic.prover.nogoods import adopt, forget, short_nogoods
from solver.algorithms.classic.prover.state import CONFLICTS, MAX_NOGOODS, NOGOODS, new_state, pairs_of
from solver.model.base.ticks import Ints
from solver.search.run import Run, Slices
from solver.search.symmetry import mirror_anchor

_FIRST_NOGOODS = 3000
# Without room to grow, a long proof forgets as fast as it learns.
_MORE_NOGOODS = 100
_CONFLICTS_PER_SPELL, _CONFLICTS_PER_LESSON = 2500, 500
_SPELLS_TO_SHIFT = 50
_LONG_PROBE = 150_000


def descend(run: Run, exchange: Exchange) -> Slices:
    """Look for a schedule better than the best until there is none. Needs a best schedule to begin with."""
    yield from _Prover(run, exchange, guided=True).search_below(run.best_value)


def probe(run: Run, exchange: Exchange) -> Slices:
    """Try caps from the bound upwards. A tight cap prunes so much that it may be quicker to meet, too."""
    step = 1
    while (yield from (prover := _Prover(run, exchange, guided=False)).search_below(run.bound + step)):
        step = max(1, min(2 * step, (run.best_value - run.bound) // 3))
        # From here on each cap costs about as much as the whole proof, which two provers can share.
        if prover.conflicts > _LONG_PROBE:
            step = run.best_value - run.bound
        yield


class _Prover:
    """One that is guided tries pairs as the best schedule has them, and any other by their slack."""

    def __init__(self, run: Run, exchange: Exchange, *, guided: bool) -> None:
        self._run = run
        self._guided = guided
        self._exchange, self._name = exchange, exchange.new_name()
        self._heard, self._told = -1, 0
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
                if not decisions.restrict(state, self._bounds(cap)):
                    break
            before = self.conflicts
            spell = before // _CONFLICTS_PER_SPELL
            settings = ProverSettings(self._most_nogoods, self._first_order(spell))
            lesson = (before // _CONFLICTS_PER_LESSON + 1) * _CONFLICTS_PER_LESSON
            last = min(before + run.steps(), lesson)
            status = decisions.decide(self._pairs, self._lines, state, self._analysis, settings, last)
            run.count(self.conflicts - before)
            if status == IMPOSSIBLE:
                break
            if status == GAVE_UP:
                return False
            if status == SOLVED:
                run.offer(state.low[: self._pairs.starts : 2])
            elif status == CROWDED:
                self._tell(cap)
                forget(state, int(state.counters[NOGOODS]) // 2)
                self._told = int(state.counters[NOGOODS])
                self._most_nogoods = min(self._most_nogoods + _MORE_NOGOODS, MAX_NOGOODS // 2)
            elif self.conflicts == lesson and not self._trade(cap):
                break
            yield
        run.raise_bound(cap + 1)
        return True

    @property
    def conflicts(self) -> int:
        return int(self._state.counters[CONFLICTS])

    def _first_order(self, spell: int) -> int:
        """Spells that look for a schedule grow rare, in favour of those that look for a proof."""
        if spell > 1 and spell % (2 + self._guided + spell // _SPELLS_TO_SHIFT):
            return decisions.FAILING
        return decisions.PREFERRED if self._guided and spell != 1 else decisions.ROOMIER

    def _tell(self, cap: int) -> None:
        self._exchange.tell(
            self._name, cap, short_nogoods(self._state, self._told), self._state.root_low.copy()
        )

    def _trade(self, cap: int) -> bool:
        """Tell what it has learnt, and learn what others have. False if that rules the cap out."""
        self._tell(cap)
        for lesson in self._exchange.lessons_since(self._name, cap, self._heard):
            if not decisions.restrict(self._state, lesson.low):
                return False
            adopt(self._state, lesson.nogoods)
            self._heard = lesson.number
        self._told = int(self._state.counters[NOGOODS])
        return True

    def _bounds(self, cap: int) -> Ints:
        """Of the starts' views."""
        shop = self._run.shop
        latest = np.minimum(cap + self._run.goal.due[shop.ticks.job], self._horizon) - shop.ticks.duration
        if self._anchor is not None:
            latest[self._anchor] //= 2
        return np.column_stack((0 * latest, -np.maximum(latest, -1))).ravel()

    def _prefer(self, start: Ints) -> None:
        """Let the search try each pair first as this schedule has it."""
        pairs, anchor = self._pairs, self._anchor
        swapped = start[pairs.before[: 2 * pairs.open : 2]] > start[pairs.before[1 : 2 * pairs.open : 2]]
        if anchor is not None and 2 * start[anchor] + pairs.duration[anchor] > self._run.best_value:
            swapped = ~swapped
        self._state.preferred[:] = pairs.starts + 2 * np.arange(len(swapped)) + swapped
