"""Branch and bound for a small shop: splits the range of a start, and relaxes each half again."""

import heapq
from itertools import count
from typing import NamedTuple

import numpy as np

from solver.algorithms.general.lagrangian.negotiation import BEST, negotiate, new_traffic
from solver.algorithms.general.lagrangian.repair import best_placement, new_repair
from solver.algorithms.general.lagrangian.subgradient import SubgradientMethod
from solver.bounds.lagrangian.ascent import restart
from solver.bounds.lagrangian.network import Relaxation
from solver.bounds.lagrangian.routes import new_routes
from solver.kernels.random import new_rng
from solver.model.base.ticks import Ints
from solver.search.run import Run, Slices

_SWEEPS, _STRIDES, _MOMENTUM = 80, (0.3, 0.02), 0.9
# A node's multipliers also lead a short negotiation, with this many sweeps at each of these prices.
_NEGOTIATING_SWEEPS, _PRICES = 8, (0.15, 0.5, 1.5)
_MAX_STORED_MULTIPLIERS = 30_000_000


class _Node(NamedTuple):
    bound: int
    value: float  # the bound before it is rounded
    number: int
    low: Ints
    high: Ints
    multipliers: np.ndarray


def search(run: Run, relaxation: Relaxation, subgradient: SubgradientMethod) -> Slices:
    """The lowest bound first. It splits the start of a long operation that the sweeps disagree on."""
    network, routes, ascent, number = relaxation.network, subgradient.routes, subgradient.ascent, count()
    repair, rng = new_repair(run.shop, run.goal, relaxation), new_rng(run.seed)
    weight = np.repeat(network.weight, np.diff(network.first_slot))
    worth = network.length[network.first_option[:-1]] ** 2.0 * weight
    nodes = [_Node(run.bound, 0.0, next(number), routes.low.copy(), routes.high.copy(), ascent.best.copy())]
    while nodes and len(nodes) * ascent.best.size < _MAX_STORED_MULTIPLIERS:
        node = heapq.heappop(nodes)
        run.raise_bound(min(node.bound, run.best_value))
        routes.low[:], routes.high[:] = node.low, node.high
        restart(network, ascent, node.multipliers)
        bound = max(node.bound, (yield from subgradient.climb(_SWEEPS, _STRIDES, _MOMENTUM)))
        yield
        if bound >= run.best_value:
            continue
        traffic = new_traffic(network, ascent.best)
        own = new_routes(network)._replace(low=node.low, high=node.high)
        for price in _PRICES:
            sweeps = _NEGOTIATING_SWEEPS * len(network.job)
            negotiate(network, own, traffic, repair, price * relaxation.price, rng, bound, sweeps)
        if traffic.counters[BEST] < run.best_value:
            run.offer(*best_placement(repair))
        if bound >= run.best_value:
            continue
        mean, square = ascent.moments
        doubt = np.where(node.low < node.high, np.sqrt(np.maximum(square - mean**2, 0)) * worth, -1)
        if doubt[slot := doubt.argmax()] < 0:
            return  # every start is fixed, and only the choice of machines is in doubt
        middle = min(max(int(mean[slot]), node.low[slot]), node.high[slot] - 1)
        earlier, later, multipliers = node.high.copy(), node.low.copy(), ascent.best.astype(np.float32)
        earlier[slot], later[slot] = middle, middle + 1
        for limits in ((node.low, earlier), (later, node.high)):
            heapq.heappush(nodes, _Node(bound, subgradient.value(), next(number), *limits, multipliers))
    run.raise_bound(min([run.best_value, *(node.bound for node in nodes)]))
    yield
