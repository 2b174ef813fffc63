"""Two heuristics that lead from the multipliers to a schedule, which ruin and recreate then polishes.

Negotiation is the better way where rules or light loads leave few good routes. Where long queues form, it is
better to dispatch in the order in which the bound's routes start.
"""

import importlib
from collections.abc import Callable
from contextlib import closing
from itertools import count

import numpy as np

from solver.algorithms.general.dispatch.dense import dense_placement
from solver.algorithms.general.lagrangian.negotiation import BEST, negotiate, new_traffic
from solver.algorithms.general.lagrangian.repair import best_placement, new_repair
from solver.algorithms.general.lagrangian.shared import SharedMultipliers
from solver.algorithms.general.rebuild import RebuildParams, modules_for
from solver.algorithms.general.rebuild.cooling import Attempt, cooling
from solver.algorithms.general.rebuild.search import search as rebuild
from solver.algorithms.general.tidy.gaps import without_gaps
from solver.bounds.lagrangian.network import Relaxation
from solver.bounds.lagrangian.routes import new_routes
from solver.kernels.priority import BY_KEY
from solver.kernels.random import new_rng, random_bits
from solver.model.base.ticks import NEVER, Placement
from solver.search.run import Run, Slices

# What crowding a cell costs at first and in the end, beside delaying an average job by one.
_FIRST_PRICE, _LAST_PRICE = 0.12, 1.4
_STEPS_OF_PRICE = 50
# The effort of an attempt: the sweeps of a negotiation, or the rounds per job of an annealing.
_FIRST_EFFORT, _MOST_EFFORT, _GROWTH = 100, 600, 1.5
_SWEEPS_A_DISPATCH = 10
_POLISHING, _ANNEALING = 0.06, 0.25  # temperatures
_POLISHING_SHARE = 0.2  # of a negotiation's effort
_SHARE_OF_TIME = 0.7
# The heuristics take turns this often before the best of them is given three turns in four.
_FAIR_TURNS = 2


def search(run: Run, shared: SharedMultipliers) -> Slices:
    """Runs ruin and recreate until the multipliers are good enough to search by, which may be never."""
    with closing(rebuild(run, RebuildParams())) as meanwhile:
        for _ in meanwhile:
            yield
            if shared.settled.is_set() and shared.useful is not None:
                break
        else:
            return
    heuristics = Heuristics(run, shared, shared.useful)
    attempts = [*heuristics.guided(), heuristics.annealed]
    lowest, effort = dict.fromkeys(attempts, NEVER), _FIRST_EFFORT
    for turn in count():
        leader = min(attempts[:-1], key=lowest.__getitem__)
        favoured = [leader, leader, attempts[turn % len(attempts)], leader]
        for attempt in attempts if turn < _FAIR_TURNS else favoured:
            lowest[attempt] = min(lowest[attempt], run.value_of(*(yield from attempt(effort))))
        effort = int(min(_GROWTH * effort, _MOST_EFFORT))


def search_later(run: Run, shared: SharedMultipliers) -> Slices:
    """Leaves its thread to the bound until that has multipliers."""
    while not shared.settled.is_set():
        run.pass_turn()
        yield
    yield from search(run, shared)


class Heuristics:
    """Each takes an effort, and returns the schedule that it reached."""

    def __init__(self, run: Run, shared: SharedMultipliers, relaxation: Relaxation) -> None:
        self._run, self._shared, self._relaxation, self._rng = run, shared, relaxation, new_rng(run.seed)
        self._repair = new_repair(run.shop, run.goal, relaxation)
        self._polish = importlib.import_module(modules_for(run.shop, run.objective)[0]).polish

    def guided(self) -> list[Callable[[int], Attempt]]:
        """The heuristics that follow the multipliers. Negotiation needs routes that hold every operation."""
        return [self.negotiated, self.dispatched] if self._relaxation.complete else [self.dispatched]

    def annealed(self, effort: int) -> Attempt:
        return self._anneal(self._run.best, _ANNEALING, effort / 2)

    def dispatched(self, effort: int) -> Attempt:
        run, ticks, network = self._run, self._run.shop.ticks, self._relaxation.network
        random, start = np.random.default_rng(random_bits(self._rng)), self._shared.starts
        job_start = np.full(ticks.job_count, 2.0 * network.cells)
        job_start[network.job] = np.add.reduceat(start, network.first_slot[:-1]) / np.diff(network.first_slot)
        lowest, best = NEVER, run.best
        for _ in range(effort // _SWEEPS_A_DISPATCH):
            key = job_start[ticks.job] + 0.1 * network.length.mean() * random.normal(size=len(ticks.job))
            key[network.op] += random.random() * (start - job_start[ticks.job[network.op]])
            placement = yield from dense_placement(run, BY_KEY, self._rng, key)
            if (value := run.value_of(*placement)) < lowest:
                lowest, best = value, placement
            run.offer(*placement)
            run.count(min(1, run.allowance()))
            yield
        return (yield from self._anneal(best, _ANNEALING, effort))

    def negotiated(self, effort: int) -> Attempt:
        run, network, jobs = self._run, self._relaxation.network, len(self._relaxation.network.job)
        routes = new_routes(network)
        traffic = new_traffic(network, self._shared.multipliers)
        first = _FIRST_PRICE * self._relaxation.price * self._relaxation.queue**0.5
        chunk = jobs * (1 + effort // _STEPS_OF_PRICE)
        for left, progress, _ in cooling(run, effort * jobs, chunk, _SHARE_OF_TIME):
            price = first * (_LAST_PRICE / _FIRST_PRICE) ** progress
            while left:
                most = min(left, run.steps())
                done = negotiate(network, routes, traffic, self._repair, price, self._rng, run.bound, most)
                run.count(done)
                left -= done
                if traffic.counters[BEST] < run.best_value:
                    run.offer(*best_placement(self._repair))
                yield
        if traffic.counters[BEST] == NEVER:
            return (yield from self.dispatched(effort))  # every sweep missed a deadline
        routed = best_placement(self._repair)
        polished = yield from self._anneal(routed, _POLISHING, effort * _POLISHING_SHARE)
        return min(polished, routed, key=lambda placement: run.value_of(*placement))

    def _anneal(self, placement: Placement, heat: float, effort: float) -> Attempt:
        length = int(effort * self._run.shop.job_count)
        placement = yield from self._polish(self._run, placement, heat, length, self._rng)
        placement = without_gaps(self._run.shop, placement)
        self._run.offer(*placement)
        return placement
