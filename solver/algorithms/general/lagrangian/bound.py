"""Raises the toll bound, and hands its tolls on to the searches and, on a small shop, to the branching."""

import importlib

from solver.algorithms.general.lagrangian import branches
from solver.algorithms.general.lagrangian.climber import Climber
from solver.algorithms.general.lagrangian.shared import SharedTolls
from solver.algorithms.general.rebuild.cooling import cooling
from solver.bounds.lagrangian.network import TollShop, toll_shop
from solver.model.schedule.timing import placed
from solver.search.run import Run, Slices

# Each cycle's sweeps, and its first and last stride. A stride is in mean weights, and the first grows with
# the queues, since the tolls must.
_CYCLES = ((500, 0.5, 0.005), (1500, 0.15, 0.001))
_MOMENTUM = 0.95
_ROUTES_A_STRETCH = 1500
_SHARE_OF_TIME = 0.6
# Whatever tolls will give, they show by this part of the first cycle.
_SETTLED = 0.6


def search(run: Run, shared: SharedTolls) -> Slices:
    """Needs a best schedule to begin with."""
    shop = yield from toll_shop(run.shop, run.goal, placed(run.shop, run.best).completion)
    try:
        if shop is not None:
            yield from _raise(run, shop, shared)
    finally:
        shared.settled.set()


def _raise(run: Run, shop: TollShop, shared: SharedTolls) -> Slices:
    climber, jobs = Climber(run, shop), len(shop.network.job)
    for sweeps, first, last in _CYCLES:
        first *= shop.queue
        stretch, fall = min(1 + _ROUTES_A_STRETCH // jobs, sweeps // 10), (last / first) ** (1 / sweeps)
        for _, progress, _ in cooling(run, sweeps * jobs, stretch * jobs, _SHARE_OF_TIME):
            stride = first * (last / first) ** progress
            run.raise_bound((yield from climber.climb(stretch, (stride, stride * fall**stretch), _MOMENTUM)))
            shared.tolls, shared.starts = climber.ascent.best.copy(), climber.ascent.moments[0].copy()
            if progress > _SETTLED and climber.bound() >= run.bound:
                shared.useful = shop
                shared.settled.set()
            yield
        if climber.bound() < run.bound:
            return
        shared.useful = shop
        shared.settled.set()
    if shop.complete and shop.unit == 1 and branches(run.shop):
        yield from importlib.import_module("solver.algorithms.general.lagrangian.branching").search(
            run, shop, climber
        )
