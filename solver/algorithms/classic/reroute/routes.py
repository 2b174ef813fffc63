"""The cheapest route of one job, by dynamic programming.

A few of its operations are free to go anywhere; the others keep their order. A state is (how many of the
ordered ones are done, which free ones are done, idle time used), and the idle times fill whole vectors.
"""

from typing import NamedTuple

from solver.kernels.jit import step, unsigned
from solver.kernels.vectors import WIDTH, Singles, load, running_smallest, spread, store
from solver.model.base.ticks import Ints

_UNREACHED = 1e30


class Routes(NamedTuple):
    """A job's operations are listed in `ops`, the free ones first."""

    stride: int
    ops: Ints
    duration: Ints  # by place in `ops`
    price: Singles  # places x stride: the cost of starting then
    free_work: Ints  # per set of free operations
    cheapest: Singles


@step
def _row(done: int, freed: int, free: int, width: int) -> int:
    return ((done << free) + freed) * width


@step
def _fill_table(routes: Routes, count: int, free: int, release: int, width: int) -> None:
    table, price, duration, free_work = routes.cheapest, routes.price, routes.duration, routes.free_work
    for place in range(free):
        for lower in range(1 << place):
            free_work[(1 << place) + lower] = free_work[lower] + duration[place]
    for idle in range(0, width, WIDTH):
        store(table, idle, spread(0))
    ordered_work = release
    for done in range(count - free + 1):
        last = free + done - 1
        ordered_work += duration[last] if done else 0
        for freed in range(0 if done else 1, 1 << free):
            now = ordered_work + free_work[unsigned(freed)]
            row = _row(done, freed, free, width)
            earlier = spread(_UNREACHED)
            for idle in range(0, width, WIDTH):
                cost = spread(_UNREACHED)
                if done:
                    toll = load(price, last * routes.stride + now - duration[unsigned(last)] + idle)
                    cost = load(table, row - (width << free) + idle) + toll
                for place in range(free):
                    if freed >> place & 1:
                        toll = load(price, place * routes.stride + now - duration[place] + idle)
                        cost = min(cost, load(table, row - (width << place) + idle) + toll)
                earlier = running_smallest(cost, earlier)
                store(table, row + idle, earlier)


@step
def cheapest_route(routes: Routes, count: int, free: int, release: int, horizon: int, start: Ints) -> None:
    """Write the starts of the `count` operations in `routes.ops`."""
    table, duration, now = routes.cheapest, routes.duration, release
    for place in range(count):
        now += duration[place]
    idle = horizon - now
    width = (idle // WIDTH + 1) * WIDTH
    _fill_table(routes, count, free, release, width)
    done, freed = count - free, (1 << free) - 1
    for _ in range(count):
        row = _row(done, freed, free, width)
        while idle > 0 and table[row + idle - 1] <= table[row + idle]:
            idle -= 1
        chosen, lowest = -1, 2 * _UNREACHED
        for option in range(free + (done > 0)):
            place = option if option < free else free + done - 1
            if option == free or freed >> option & 1:
                toll = routes.price[place * routes.stride + now - duration[place] + idle]
                cost = table[row - (width << option) + idle] + toll
                if cost < lowest:
                    chosen, lowest = place, cost
        now -= duration[chosen]
        start[routes.ops[chosen]] = now + idle
        done, freed = (done, freed - (1 << chosen)) if chosen < free else (done - 1, freed)
