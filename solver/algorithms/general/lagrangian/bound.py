"""Raises the Lagrangian bound, and hands the multipliers to the searches and to the branching."""

import importlib

from solver.algorithms.general.lagrangian import branches
from solver.algorithms.general.lagrangian.shared import SharedMultipliers
from solver.algorithms.general.lagrangian.subgradient import SubgradientMethod
from solver.algorithms.general.rebuild.cooling import cooling
from solver.bounds.lagrangian.network import Relaxation, relax
from solver.model.schedule.timing import placed
from solver.search.run import Run, Slices

# Each cycle's sweeps, and its first and last stride. A stride is in mean weights, and the first grows with
# the queues, since the multipliers must.
_CYCLES = ((500, 0.5, 0.005), (1500, 0.15, 0.001))
_MOMENTUM = 0.95
_ROUTES_A_STRETCH = 1500
_SHARE_OF_TIME = 0.6
# Whatever multipliers will give, they show by this part of the first cycle.
_SETTLED = 0.6


def search(run: Run, shared: SharedMultipliers) -> Slices:
    """Needs a best schedule to begin with."""
    relaxation = yield from relax(run.shop, run.goal, placed(run.shop, run.best).completion)
    try:
        if relaxation is not None:
            yield from _raise(run, relaxation, shared)
    finally:
        shared.settled.set()


def _raise(run: Run, relaxation: Relaxation, shared: SharedMultipliers) -> Slices:
    subgradient, jobs = SubgradientMethod(run, relaxation), len(relaxation.network.job)
    for sweeps, first, last in _CYCLES:
        first *= relaxation.queue
        stretch, fall = min(1 + _ROUTES_A_STRETCH // jobs, sweeps // 10), (last / first) ** (1 / sweeps)
        for _, progress, _ in cooling(run, sweeps * jobs, stretch * jobs, _SHARE_OF_TIME):
            stride = first * (last / first) ** progress
            bound = yield from subgradient.climb(stretch, (stride, stride * fall**stretch), _MOMENTUM)
            run.raise_bound(bound)
            shared.multipliers = subgradient.ascent.best.copy()
            shared.starts = subgradient.ascent.moments[0].copy()
            if progress > _SETTLED and subgradient.bound() >= run.bound:
                shared.useful = relaxation
                shared.settled.set()
            yield
        if subgradient.bound() < run.bound:
            return
        shared.useful = relaxation
        shared.settled.set()
    if relaxation.complete and relaxation.unit == 1 and branches(run.shop):
        branching = importlib.import_module("solver.algorithms.general.lagrangian.branching")
        yield from branching.search(run, relaxation, subgradient)
