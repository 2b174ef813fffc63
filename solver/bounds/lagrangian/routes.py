"""The cheapest route of one job, by dynamic programming over (operations done, cells lost so far).

Costs are whole numbers in single floats. Those are exact below 2**24, and a sum that passes that never rounds
to less, so the cost of a route is either exact or capped at `MOST`.
"""

from typing import NamedTuple

import numpy as np

from solver.bounds.lagrangian.network import Network
from solver.kernels.jit import routine, step, unsigned
from solver.kernels.vectors import (
    WIDTH,
    Singles,
    aligned_singles,
    load,
    padded,
    running_smallest,
    spread,
    store,
)
from solver.model.base.ticks import NEVER, FloatMatrix, IntMatrix, Ints

MOST = 2**24
_BARRED = 1e30


class Routes(NamedTuple):
    start: Ints  # per slot, as are the next three
    mode: Ints  # or -1 where its job has no route
    low: Ints  # further limits on its start
    high: Ints
    end: Ints  # per route
    base: Ints  # per node of the job at hand: when it can be reached at the soonest
    table: Singles  # nodes x cells lost, each row behind a vector that bars earlier times
    price: Singles  # options x cells
    offsets: IntMatrix  # scratch


def new_routes(network: Network) -> Routes:
    slots, stride = len(network.op), padded(network.cells) + 4 * WIDTH
    nodes = int(np.diff(network.nodes).max())
    options = int(np.diff(network.first_option[network.first_slot]).max())
    return Routes(
        start=np.zeros(slots, np.int64),
        mode=np.full(slots, -1),
        low=np.zeros(slots, np.int64),
        high=np.full(slots, network.cells),
        end=np.zeros(len(network.job), np.int64),
        base=np.zeros(nodes, np.int64),
        table=aligned_singles(nodes * stride, 0),
        price=aligned_singles(options * stride, 0),
        offsets=np.zeros((options * int(np.diff(network.first_arc).max()), 3), np.int64),
    )


def new_paid(network: Network) -> FloatMatrix:
    """[group, cell]: the multipliers of all earlier cells."""
    return np.zeros((len(network.capacity), network.cells + int(network.modes[:, 1].max()) + 2))


@step
def delay_cost(network: Network, route: int, cell: int) -> int:
    late = max(network.when[unsigned(cell)] - network.due[route], 0)
    return min(min(network.weight[route] * late >> network.down, MOST) << network.up, MOST)


@step
def present_cost(network: Network, routes: Routes, paid: np.ndarray, route: int) -> float:
    """Of the route that the job took last, if it still may."""
    cost = float(delay_cost(network, route, routes.end[route]))
    for slot in range(network.first_slot[route], network.first_slot[route + 1]):
        mode, start = routes.mode[slot], routes.start[slot]
        if mode < 0 or start < routes.low[slot] or start > routes.high[slot]:
            return float(MOST)
        group = network.modes[mode, 0]
        cost += paid[group, start + network.modes[mode, 1]] - paid[group, start]
    return cost


@step
def last_affordable(network: Network, route: int, cost: float) -> int:
    """A route that ends later than this cell costs more."""
    low, high = network.opening[route], network.cells - 1
    while low < high:
        middle = (low + high + 1) >> 1
        if delay_cost(network, route, middle) <= cost:
            low = middle
        else:
            high = middle - 1
    return low


@step
def _set_prices(
    network: Network, routes: Routes, paid: np.ndarray, route: int, last: int, stride: int
) -> None:
    """Each option's row begins a vector before the first cell."""
    origin, first_option = routes.base[0] - WIDTH, network.first_option[network.first_slot[route]]
    for slot in range(network.first_slot[route], network.first_slot[route + 1]):
        for option in range(network.first_option[slot], network.first_option[slot + 1]):
            row = (option - first_option) * stride
            for cell in range(row, row + stride, WIDTH):
                store(routes.price, cell, spread(_BARRED))
            for mode in range(network.first_mode[option], network.first_mode[option + 1]):
                sums, span = paid[network.modes[mode, 0]], network.modes[mode, 1]
                for at in range(network.first_range[mode], network.first_range[mode + 1]):
                    first = max(network.ranges[at, 0], routes.low[slot], routes.base[0])
                    past = 1 + min(network.ranges[at, 1], routes.high[slot], last - network.length[option])
                    price = routes.price[row + first - origin :]
                    before = sums[first:]
                    after = sums[first + span :]
                    for cell in range(past - first):
                        index = unsigned(cell)
                        charge = np.float32(after[index] - before[index])
                        price[index] = charge if charge < price[index] else price[index]


@step
def _list_ways(network: Network, routes: Routes, route: int, node: int, width: int, stride: int) -> int:
    """For each way into a node: where its costs and its prices begin, and the cells that it loses."""
    first_node, first_slot, count = network.nodes[route, 0], network.first_slot[route], 0
    first_option, origin = network.first_option[first_slot], routes.base[0] - WIDTH
    for arc in range(network.first_arc[first_node + node], network.first_arc[first_node + node + 1]):
        tail, slot = network.arcs[arc, 0], first_slot + network.arcs[arc, 1]
        for option in range(network.first_option[slot], network.first_option[slot + 1]):
            start = routes.base[node] - network.length[option]
            lost = routes.base[tail] + network.arcs[arc, 2] - start
            routes.offsets[count, 0] = tail * (width + WIDTH) + WIDTH - lost
            routes.offsets[count, 1] = (option - first_option) * stride + start - origin
            routes.offsets[count, 2] = lost
            count += 1
    return count


@step
def _trace_back(
    network: Network, routes: Routes, paid: np.ndarray, route: int, lost: int, width: int, stride: int
) -> None:
    table, offsets, first_slot = routes.table, routes.offsets, network.first_slot[route]
    node = network.nodes[route, 1] - network.nodes[route, 0] - 1
    while node > 0:
        row = node * (width + WIDTH) + WIDTH
        while table[row + lost - 1] <= table[row + lost]:
            lost -= 1
        way, lowest = 0, np.inf
        for other in range(_list_ways(network, routes, route, node, width, stride)):
            if lost >= offsets[other, 2]:
                cost = table[offsets[other, 0] + lost] + routes.price[offsets[other, 1] + lost]
                way, lowest = (other, cost) if cost < lowest else (way, lowest)
        option, slot = network.first_option[first_slot] + (offsets[way, 1] + lost) // stride, first_slot
        while network.first_option[slot + 1] <= option:
            slot += 1
        start, lowest = routes.base[node] + lost - network.length[option], np.inf
        for mode in range(network.first_mode[option], network.first_mode[option + 1]):
            group = network.modes[mode, 0]
            for at in range(network.first_range[mode], network.first_range[mode + 1]):
                if network.ranges[at, 0] <= start <= network.ranges[at, 1]:
                    charge = paid[group, start + network.modes[mode, 1]] - paid[group, start]
                    if charge < lowest:
                        routes.mode[slot], lowest = mode, charge
        routes.start[slot] = start
        node, lost = (offsets[way, 0] + lost) // (width + WIDTH), lost - offsets[way, 2]


@routine
def cheapest_route(
    network: Network, routes: Routes, paid: np.ndarray, route: int, first: int, last: int, bounding: bool
) -> float:
    """Between these cells. When `bounding`, the job has none if a later one might cost less."""
    first_node, first_slot, base = network.nodes[route, 0], network.first_slot[route], routes.base
    final, table = network.nodes[route, 1] - first_node - 1, routes.table
    base[0] = first
    for node in range(1, final + 1):
        base[node] = NEVER
        for arc in range(network.first_arc[first_node + node], network.first_arc[first_node + node + 1]):
            shortest = network.length[network.first_option[first_slot + network.arcs[arc, 1]]]
            base[node] = min(base[node], base[network.arcs[arc, 0]] + network.arcs[arc, 2] + shortest)
    last = max(last, base[final])
    width, stride = ((last - base[final]) // WIDTH + 1) * WIDTH, ((last - base[0]) // WIDTH + 4) * WIDTH
    _set_prices(network, routes, paid, route, last, stride)
    for node in range(final + 1):
        row, count = node * (width + WIDTH) + WIDTH, _list_ways(network, routes, route, node, width, stride)
        cheapest = spread(_BARRED if node else 0)
        store(table, row - WIDTH, spread(_BARRED))
        for lost in range(0, width, WIDTH):
            cost = spread(_BARRED)
            for way in range(count):
                if lost + WIDTH > routes.offsets[way, 2]:
                    before = load(table, routes.offsets[way, 0] + lost)
                    charge = load(routes.price, routes.offsets[way, 1] + lost)
                    cost = min(cost, before + charge)
            cheapest = running_smallest(cost, cheapest)
            store(table, row + lost, cheapest)
    row = final * (width + WIDTH) + WIDTH
    best = -1
    lowest = delay_cost(network, route, last + 1) + 0.5 if bounding else _BARRED / 2
    for lost in range(last + 1 - base[final]):
        if table[unsigned(row + lost)] < table[unsigned(row + lost - 1)]:
            total = float(table[unsigned(row + lost)]) + delay_cost(network, route, base[final] + lost)
            best, lowest = (lost, total) if total < lowest else (best, lowest)
    if best < 0:
        for slot in range(first_slot, network.first_slot[route + 1]):
            routes.mode[slot] = -1
        return lowest - 0.5
    routes.end[route] = base[final] + best
    _trace_back(network, routes, paid, route, best, width, stride)
    return lowest
