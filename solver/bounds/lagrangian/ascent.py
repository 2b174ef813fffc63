"""Chooses the multipliers: subgradient steps with momentum, whose length the caller lets fall.

The steps never turn back to the best multipliers so far, as the volume algorithm's do. Where jobs can dodge
a small price for free, as under tardiness, no single step is a gain, and a method that waits for one stalls.
"""

from typing import NamedTuple

import numpy as np

from solver.bounds.lagrangian.network import Network
from solver.bounds.lagrangian.routes import (
    MOST,
    Routes,
    cheapest_route,
    last_affordable,
    new_paid,
    present_cost,
)
from solver.kernels.jit import kernel, step, unsigned
from solver.model.base.ticks import NEVER, FloatMatrix, Floats, IntMatrix, Ints

# The entries of `Ascent.counters`. TOTAL is what the routes of this sweep cost, less what capacity pays.
NEXT, SWEEPS, TOTAL, BEST = range(4)
# Those of `Ascent.rates`. A stride is multiplied by FALL after each sweep.
STRIDE, FALL, MOMENTUM = range(3)
# The share of a step that follows the last sweep alone, which damps the swing.
_PROMPT = 0.05
_MEMORY = 0.015  # the least weight of a sweep in the means of the starts


class Ascent(NamedTuple):
    counters: Ints
    rates: Floats
    multipliers: FloatMatrix  # [group, cell]
    best: FloatMatrix  # the multipliers of the best bound
    paid: FloatMatrix  # of `multipliers`, rounded to whole numbers
    overload: FloatMatrix  # a running mean
    change: IntMatrix  # in the number of operations, from the cell before
    moments: FloatMatrix  # running means of each slot's start, and of its square


def new_ascent(network: Network) -> Ascent:
    paid, shape = new_paid(network), (len(network.capacity), network.cells)
    return Ascent(
        counters=np.array([0, 0, 0, -NEVER]),
        rates=np.zeros(MOMENTUM + 1),
        multipliers=np.zeros(shape),
        best=np.zeros(shape),
        paid=paid,
        overload=np.zeros(shape),
        change=np.zeros(paid.shape, np.int64),
        moments=np.zeros((2, len(network.op))),
    )


def restart(network: Network, ascent: Ascent, multipliers: np.ndarray) -> None:
    """Begin anew from these multipliers. Only between sweeps."""
    ascent.best[:] = ascent.multipliers[:] = multipliers
    ascent.overload[:] = 0
    ascent.paid[:, 1 : network.cells + 1] = np.cumsum(np.floor(ascent.multipliers + 0.5), axis=1)
    ascent.paid[:, network.cells + 1 :] = ascent.paid[:, network.cells, None]
    ascent.counters[:] = 0, 0, -int(network.capacity @ ascent.paid[:, -1].astype(np.int64)), -NEVER


@step
def _advance(network: Network, ascent: Ascent, better: bool) -> int:
    """Set the next multipliers. Returns what all capacity would pay."""
    worth, weight = 0, 1 - ascent.rates[MOMENTUM]
    for group in range(len(network.capacity)):
        multipliers, best, mean = ascent.multipliers[group], ascent.best[group], ascent.overload[group]
        paid, change, total = ascent.paid[group], ascent.change[group], 0
        over, stride = -network.capacity[group], ascent.rates[STRIDE] / np.sqrt(network.capacity[group])
        for cell in range(network.cells):
            at = unsigned(cell)
            over += change[at]
            best[at] = multipliers[at] if better else best[at]
            mean[at] += weight * (over - mean[at])
            multipliers[at] = min(
                max(multipliers[at] + stride * (mean[at] + _PROMPT * (over - mean[at])), 0.0), MOST
            )
            total += int(multipliers[at] + 0.5)
            paid[unsigned(cell + 1)], change[at] = total, 0
        for cell in range(network.cells, len(paid)):
            paid[cell], change[cell] = total, 0
        worth += network.capacity[group] * total
    return worth


@kernel
def ascend(network: Network, routes: Routes, ascent: Ascent, enough: int, most: int) -> int:
    """Route up to `most` jobs. A bound of `enough` ends it early, after a whole sweep."""
    counters, moments = ascent.counters, ascent.moments
    for done in range(most):
        if counters[BEST] >= enough:
            return done
        route, weight = counters[NEXT], max(2.0 / (2 + counters[SWEEPS]), _MEMORY)
        last = last_affordable(network, route, present_cost(network, routes, ascent.paid, route))
        counters[TOTAL] += int(
            cheapest_route(network, routes, ascent.paid, route, network.opening[route], last, True)
        )
        for slot in range(network.first_slot[route], network.first_slot[route + 1]):
            mode, start = routes.mode[slot], routes.start[slot]
            if mode >= 0:
                ascent.change[network.modes[mode, 0], start] += 1
                ascent.change[network.modes[mode, 0], start + network.modes[mode, 1]] -= 1
                moments[0, slot] += weight * (start - moments[0, slot])
                moments[1, slot] += weight * (start * start - moments[1, slot])
        counters[NEXT] = (route + 1) % len(network.job)
        if counters[NEXT] == 0:
            better = counters[TOTAL] > counters[BEST]
            counters[BEST] = max(counters[BEST], counters[TOTAL])
            counters[TOTAL] = -_advance(network, ascent, better)
            counters[SWEEPS] += 1
            ascent.rates[STRIDE] *= ascent.rates[FALL]
    return most
