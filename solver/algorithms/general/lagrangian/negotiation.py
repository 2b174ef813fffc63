"""Each job in turn is lifted out and takes its cheapest route, while crowded cells grow ever dearer."""

from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.general.lagrangian.repair import Repair, keep_if_better
from solver.bounds.lagrangian.network import Network
from solver.bounds.lagrangian.routes import Routes, cheapest_route, last_affordable, new_paid, present_cost
from solver.kernels.jit import kernel, step, unsigned
from solver.kernels.random import Rng, random_below, shuffle
from solver.kernels.vectors import WIDTH, load, running_total, spread, store
from solver.model.base.ticks import NEVER, Ints

_Cells = Annotated[NDArray[np.float32], ("float32", 2, True)]


# The entries of `Traffic.counters`.
NEXT, BEST = range(2)
# In shares of the price: what each operation more in a cell adds to its charge at once, what each too many or
# too few adds for good in a sweep, and what an overloaded cell adds to its history.
_CROWDING, _MULTIPLIER_STEP, _HISTORY_STEP = 0.8, 0.35, 0.45
_FULL = 0.2  # how crowded a cell counts as when it is just full
# One job in this many may move anywhere. The others stay near their routes, which is far quicker to work out.
_FAR_EVERY = 8
_REACH = 1.5  # mean lengths


class Traffic(NamedTuple):
    """The matrices are by group and cell."""

    reach: int  # in cells
    counters: Ints
    order: Ints  # of the routes in this sweep
    multipliers: _Cells
    history: _Cells  # paid where a cell is full
    excess: _Cells  # operations, less machines
    paid: _Cells
    used: Ints  # scratch, per group


def new_traffic(network: Network, first_multipliers: np.ndarray) -> Traffic:
    reach = 1 + int(_REACH * network.length.mean())
    groups, cells = new_paid(network).shape
    multipliers, history, excess, paid = np.zeros((4, groups, cells + 2 * WIDTH), np.float32)
    multipliers[:, : network.cells] = first_multipliers
    excess -= network.capacity[:, None]
    counters, order = np.array([0, NEVER]), np.arange(len(network.job))
    return Traffic(reach, counters, order, multipliers, history, excess, paid, np.zeros(groups, np.int64))


@step
def _occupy(network: Network, routes: Routes, traffic: Traffic, route: int, change: float) -> None:
    for slot in range(network.first_slot[route], network.first_slot[route + 1]):
        mode = routes.mode[slot]
        if mode >= 0:
            cells = traffic.excess[network.modes[mode, 0], routes.start[slot] :]
            for cell in range(network.modes[mode, 1]):
                cells[unsigned(cell)] += np.float32(change)


@step
def _add_up(traffic: Traffic, price: float, group: int, first: int, past: int) -> None:
    """Only differences are read, so the sum may begin anywhere."""
    multipliers, history, excess = traffic.multipliers[group], traffic.history[group], traffic.excess[group]
    paid, total = traffic.paid[group], spread(0)
    paid[first] = 0
    for cell in range(first, past, WIDTH):
        over = load(excess, cell)
        charge = load(multipliers, cell) + (over + _FULL) * (_CROWDING * price)
        full = min(max(over + 1, 0), 1)
        total = running_total(max(charge, 0) + full * load(history, cell), total)
        store(paid, cell + 1, total)


@step
def _reroute(network: Network, routes: Routes, traffic: Traffic, price: float, route: int, far: bool) -> None:
    modes, longest = network.modes, traffic.paid.shape[1] - 2 * WIDTH - network.cells
    first_slot, past_slot = network.first_slot[route], network.first_slot[route + 1]
    first, last = network.opening[route], network.cells - 1
    _occupy(network, routes, traffic, route, -1.0)
    if routes.mode[first_slot] >= 0:
        begins = last
        for slot in range(first_slot, past_slot):
            start, mode = routes.start[slot], routes.mode[slot]
            _add_up(traffic, price, modes[mode, 0], start, start + modes[mode, 1])
            begins = min(begins, start)
        # A little more, for the rounding of floats.
        last = last_affordable(network, route, 1.001 * present_cost(network, routes, traffic.paid, route))
        if not far:
            first, last = max(first, begins - traffic.reach), min(last, routes.end[route] + traffic.reach)
    first_mode = network.first_mode[network.first_option[first_slot]]
    for mode in range(first_mode, network.first_mode[network.first_option[past_slot]]):
        traffic.used[modes[mode, 0]] = 1
    for group in range(len(traffic.used)):
        if traffic.used[group]:
            _add_up(traffic, price, group, first, last + longest - 1)
        traffic.used[group] = 0
    cheapest_route(network, routes, traffic.paid, route, first, last, False)
    _occupy(network, routes, traffic, route, 1.0)


@step
def _raise_prices(traffic: Traffic, price: float) -> None:
    for group in range(len(traffic.used)):
        multipliers = traffic.multipliers[group]
        history = traffic.history[group]
        excess = traffic.excess[group]
        for cell in range(0, len(multipliers) - WIDTH, WIDTH):
            over = load(excess, cell)
            store(multipliers, cell, max(load(multipliers, cell) + over * (_MULTIPLIER_STEP * price), 0))
            store(history, cell, load(history, cell) + min(max(over, 0), 1) * (_HISTORY_STEP * price))


@kernel
def negotiate(
    network: Network,
    routes: Routes,
    traffic: Traffic,
    repair: Repair,
    price: float,
    rng: Rng,
    bound: int,
    most: int,
) -> int:
    """Reroute up to `most` jobs. After each sweep the routes are timed, and kept if they are the best yet."""
    counters, order = traffic.counters, traffic.order
    for done in range(most):
        if counters[BEST] <= bound:
            return done
        if counters[NEXT] == 0:
            shuffle(rng, order, len(order))
        _reroute(network, routes, traffic, price, order[counters[NEXT]], random_below(rng, _FAR_EVERY) == 0)
        counters[NEXT] = (counters[NEXT] + 1) % len(order)
        if counters[NEXT] == 0:
            _raise_prices(traffic, price)
            counters[BEST] = keep_if_better(network, routes, repair, counters[BEST])
    return most
