"""Tolls on overloaded moments, and the step that reroutes one job under them."""

from typing import NamedTuple

import numpy as np

from solver.algorithms.classic.reroute.routes import Routes, cheapest_route
from solver.kernels.arrays import fill, sort_by
from solver.kernels.jit import kernel, step, unsigned
from solver.kernels.random import Rng, random_below, random_unit
from solver.kernels.vectors import WIDTH, Singles, load, running_total, spread, store, total
from solver.model.base.ticks import Ints, Ticks

# The entries of `Traffic.counters`. OVERLOADED counts cells.
HORIZON, OVERLOADED, STEPS, LAST_JOB = range(4)
NOISE = 0.01
_DECAY_EVERY = 64
_ANY_JOB = 0.2


class NegotiationSettings(NamedTuple):
    free: int
    rise: float
    decay: float


class Traffic(NamedTuple):
    """A cell is one tick at one center. The arrays of cells are centers x `Routes.stride`."""

    counters: Ints
    start: Ints
    excess: Singles  # operations in the cell, less the center's machines
    toll: Singles
    barred: Singles  # a large price on starts that cannot be part of a solution
    overloaded: Ints  # per center, how many cells are
    noise: Singles
    paid: Singles  # scratch: tolls of full cells, added up over time


@step
def _occupy(ticks: Ticks, traffic: Traffic, stride: int, job: int, change: float) -> None:
    for op in range(ticks.first_op[job], ticks.first_op[job + 1]):
        first = ticks.center[op] * stride + traffic.start[op]
        for cell in range(first, first + ticks.duration[op]):
            traffic.excess[unsigned(cell)] += np.float32(change)


@step
def _raise_tolls(traffic: Traffic, stride: int, rise: float, decay: float) -> None:
    """Also counts the overloaded cells."""
    traffic.counters[OVERLOADED] = 0
    for center in range(len(traffic.overloaded)):
        count = spread(0)
        for cell in range(center * stride, center * stride + traffic.counters[HORIZON], WIDTH):
            over = min(max(load(traffic.excess, cell), 0), 1)
            store(traffic.toll, cell, 1 + (load(traffic.toll, cell) - 1) * decay + over * rise)
            count += over
        traffic.overloaded[center] = total(count)
        traffic.counters[OVERLOADED] += traffic.overloaded[center]


@step
def _offender(ticks: Ticks, traffic: Traffic, stride: int, rng: Rng) -> int:
    """A random operation in a random overloaded cell."""
    skip, center, moment = random_below(rng, traffic.counters[OVERLOADED]), 0, -1
    while skip >= traffic.overloaded[center]:
        skip -= traffic.overloaded[center]
        center += 1
    while skip >= 0:
        moment += 1
        skip -= traffic.excess[unsigned(center * stride + moment)] > 0
    skip = random_below(rng, ticks.machines[center] + int(traffic.excess[center * stride + moment]))
    op = -1
    for job in range(ticks.job_count):
        op = ticks.op_at[job, center]
        skip -= (op >= 0) & (traffic.start[op] <= moment) & (moment < traffic.start[op] + ticks.duration[op])
        if skip < 0:
            break
    return op


@step
def _list_operations(
    ticks: Ticks, traffic: Traffic, routes: Routes, offender: int, free: int, rng: Rng
) -> None:
    """The offender and other free operations first, then the rest of its job in order."""
    first, ops = ticks.first_op[ticks.job[offender]], routes.ops
    count = ticks.first_op[ticks.job[offender] + 1] - first
    for place in range(count):
        ops[place] = first + place
    for place in range(free):
        other = place + random_below(rng, count - place) if place else offender - first
        ops[place], ops[other] = ops[other], ops[place]
    sort_by(ops[free:], count - free, traffic.start)
    for place in range(count):
        routes.duration[place] = ticks.duration[ops[place]]


@step
def _set_prices(ticks: Ticks, traffic: Traffic, routes: Routes, place: int, rng: Rng) -> None:
    """A start costs the tolls of the full cells that it would cover, and a little noise."""
    row = ticks.center[routes.ops[place]] * routes.stride
    horizon = traffic.counters[HORIZON]
    duration = routes.duration[place]
    paid = spread(0)
    for moment in range(0, horizon, WIDTH):
        full = min(max(load(traffic.excess, row + moment) + 1, 0), 1)
        paid = running_total(full * load(traffic.toll, row + moment), paid)
        store(traffic.paid, WIDTH + moment, paid)
    noise = random_below(rng, len(traffic.noise) - routes.stride)
    for moment in range(0, horizon - duration + 1, WIDTH):
        before = WIDTH - 1 + moment
        tolls = load(traffic.paid, before + duration) - load(traffic.paid, before)
        extras = load(traffic.barred, row + moment) + load(traffic.noise, noise + moment)
        store(routes.price, place * routes.stride + moment, tolls + extras)


@kernel
def negotiate(
    ticks: Ticks, traffic: Traffic, routes: Routes, settings: NegotiationSettings, rng: Rng, most: int
) -> int:
    """Reroute up to `most` jobs, and stop when nothing is overloaded."""
    counters = traffic.counters
    for done in range(most):
        if counters[OVERLOADED] == 0:
            return done
        any_job = random_unit(rng) < _ANY_JOB
        op = random_below(rng, len(ticks.job)) if any_job else _offender(ticks, traffic, routes.stride, rng)
        job = counters[LAST_JOB] = ticks.job[op]
        count = ticks.first_op[job + 1] - ticks.first_op[job]
        free = min(settings.free, count)
        _occupy(ticks, traffic, routes.stride, job, -1.0)
        _list_operations(ticks, traffic, routes, op, free, rng)
        for place in range(count):
            _set_prices(ticks, traffic, routes, place, rng)
        cheapest_route(routes, count, free, ticks.release[job], counters[HORIZON], traffic.start)
        _occupy(ticks, traffic, routes.stride, job, 1.0)
        counters[STEPS] += 1
        decay = settings.decay if counters[STEPS] % _DECAY_EVERY == 0 else 1.0
        _raise_tolls(traffic, routes.stride, settings.rise * (0.67 + 0.67 * random_unit(rng)), decay)
    return most


@kernel
def squeeze(ticks: Ticks, traffic: Traffic, routes: Routes, horizon: int) -> None:
    """Push every job's route in under a new horizon, which is no shorter than any job."""
    traffic.counters[HORIZON] = horizon
    for center in range(len(ticks.machines)):
        fill(traffic.excess[center * routes.stride : (center + 1) * routes.stride], -ticks.machines[center])
    for job in range(ticks.job_count):
        count, limit = ticks.first_op[job + 1] - ticks.first_op[job], horizon
        for place in range(count):
            routes.ops[place] = ticks.first_op[job] + place
        sort_by(routes.ops, count, traffic.start)
        for place in range(count - 1, -1, -1):
            op = routes.ops[place]
            limit = traffic.start[op] = min(traffic.start[op], limit - ticks.duration[op])
        _occupy(ticks, traffic, routes.stride, job, 1.0)
    _raise_tolls(traffic, routes.stride, 0.0, 1.0)
