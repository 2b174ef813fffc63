"""Lagrangian relaxation for makespan and maximum lateness: minimises the jobs' total overrun of a target.

Under closed times, a longest path depends on early choices, such as which job reaches the bottleneck first
and what fits before each break. Ruin and recreate keeps the choices that it began with. The multipliers weigh
them all at once, but need a sum over jobs.
"""

from contextlib import closing
from itertools import count
from typing import Any, cast

import numpy as np

from solver.algorithms.general.lagrangian import bound
from solver.algorithms.general.lagrangian.search import Heuristics
from solver.algorithms.general.lagrangian.shared import SharedMultipliers
from solver.algorithms.general.rebuild import RebuildParams
from solver.algorithms.general.rebuild.ruled.search import Annealer
from solver.kernels.random import new_rng
from solver.model.base.ticks import NEVER, Goal, Ints, Placement, frozen
from solver.model.schedule.timing import placed
from solver.model.shop.objective import Objective, goal_value
from solver.search.run import Run, Slices

_GAINS = (0.5, 0.15)  # how far below the best value the targets lie in turn, in mean times
_EFFORTS = (100, 150, 225)
_ROUNDS, _HEAT = 20, 0.1  # per operation, and the temperature, of an annealing for the true goal


def search(run: Run) -> Slices:
    """For a shop with rules. Needs a best schedule to begin with."""
    annealer = Annealer(run, RebuildParams(), run.shop.rules, new_rng(run.seed))
    if not run.shop.rules.is_free.any():
        return
    yield from annealer.cycle(run.best, _ROUNDS)
    for attempt in count():
        gain = 1 + int(_GAINS[attempt % len(_GAINS)] * run.shop.ticks.duration.mean())
        overrun = _Overrun(run, max(run.bound, run.best_value - gain), attempt)
        with closing(_minimise(overrun, annealer)) as slices:
            for _ in slices:
                yield
                if overrun.best_value <= overrun.bound or run.best_value <= overrun.target:
                    break
        yield from annealer.cycle(overrun.best, _ROUNDS, _HEAT)


def _minimise(overrun: "_Overrun", annealer: Annealer) -> Slices:
    run, shared = cast(Run, overrun), SharedMultipliers()
    with closing(bound.search(run, shared)) as slices:
        for _ in slices:
            yield
            if shared.settled.is_set():
                break
    if shared.useful is None:
        return
    heuristics = Heuristics(run, shared, shared.useful)
    for effort in _EFFORTS:
        for attempt in heuristics.guided():
            placement = yield from attempt(effort)
            yield from annealer.cycle(placement, _ROUNDS, _HEAT)


class _Overrun:
    """Stands for the run, with a goal, a best schedule and a bound of its own. The limits are the run's."""

    objective = Objective.WEIGHTED_TARDINESS

    def __init__(self, run: Run, target: int, stream: int) -> None:
        self._run, self.target, self.seed = run, target, run.seed + (stream << 96)
        self.goal = Goal(True, frozen(run.goal.due + target), run.goal.weight)
        self.best, self.best_value, self.bound = run.best, NEVER, 0
        self.offer(*run.best)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._run, name)

    def value_of(self, start: Ints, machine: Ints) -> int:
        return goal_value(self.goal, placed(self._run.shop, Placement(start, machine)).completion)

    def offer(self, start: Ints, machine: Ints) -> None:
        self._run.offer(start, machine)
        if (value := self.value_of(start, machine)) < self.best_value:
            self.best, self.best_value = Placement(np.array(start), np.array(machine)), value

    def raise_bound(self, bound: int) -> None:
        self.bound = max(self.bound, bound)
        if bound > 0:
            self._run.raise_bound(self.target + 1)

    def record_last(self, count: int, value: int) -> None:
        """An overrun has no place in the plot of the true goal."""
        self._run.count(count)
