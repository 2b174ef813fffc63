"""Runs negotiated congestion, one tick below the best makespan."""

import numpy as np

from solver.algorithms.classic.reroute import RerouteParams
from solver.algorithms.classic.reroute.negotiation import (
    HORIZON,
    LAST_JOB,
    NOISE,
    OVERLOADED,
    NegotiationSettings,
    Traffic,
    negotiate,
    squeeze,
)
from solver.algorithms.classic.reroute.routes import Routes
from solver.bounds.centers import wasteful_starts
from solver.kernels.dense import dense_schedule
from solver.kernels.machines import assign_machines
from solver.kernels.priority import LTRP
from solver.kernels.random import new_rng
from solver.kernels.vectors import WIDTH, aligned_singles, padded
from solver.model.base.numbers import count_of
from solver.model.base.ticks import Ticks
from solver.search.run import Run, Slices

_BARRED = 1e4


def search(run: Run, params: RerouteParams) -> Slices:
    ticks, rng = run.shop.ticks, new_rng(run.seed)
    # A dense schedule is at most twice as long as need be, which keeps the tables small whatever the start.
    run.offer(*(yield from dense_schedule(ticks, LTRP, rng)))
    yield
    traffic, routes = _prepare(ticks, run.best_value, params.free_operations, run.seed)
    settings = NegotiationSettings(params.free_operations, params.toll_rise, params.toll_decay)
    while (horizon := run.best_value - 1) >= run.bound:
        if horizon != traffic.counters[HORIZON]:
            traffic.start[:] = run.best.start
            barred = traffic.barred.reshape(-1, routes.stride)
            barred[:, :horizon] = _BARRED * wasteful_starts(ticks, horizon)
            squeeze(ticks, traffic, routes, horizon)
        count = negotiate(ticks, traffic, routes, settings, rng, run.steps())
        if count and run.watched:
            _show(run, traffic)
        run.count(count)
        if traffic.counters[OVERLOADED] == 0:
            run.offer(*assign_machines(ticks, traffic.start))
        yield


def _prepare(ticks: Ticks, horizon: int, free: int, seed: int) -> tuple[Traffic, Routes]:
    stride, centers = padded(horizon) + 2 * WIDTH, len(ticks.machines)
    noise = aligned_singles(4096 + stride, 0)
    noise[:] = NOISE * np.random.default_rng(seed).random(len(noise))
    traffic = Traffic(
        counters=np.zeros(LAST_JOB + 1, np.int64),
        start=np.zeros(len(ticks.job), np.int64),
        excess=aligned_singles(centers * stride, 0),
        toll=aligned_singles(centers * stride, 1),
        barred=aligned_singles(centers * stride, 0),
        overloaded=np.zeros(centers, np.int64),
        noise=noise,
        paid=aligned_singles(stride + 2 * WIDTH, 0),
    )
    routes = Routes(
        stride=stride,
        ops=np.zeros(centers, np.int64),
        duration=np.zeros(centers, np.int64),
        price=aligned_singles(centers * stride, 0),
        free_work=np.zeros(1 << free, np.int64),
        cheapest=aligned_singles((centers << free) * stride, 0),
    )
    return traffic, routes


def _show(run: Run, traffic: Traffic) -> None:
    shop, job = run.shop, traffic.counters[LAST_JOB]
    caption = (
        f"Rerouted {shop.job_names[job]} to end by {shop.to_user(traffic.counters[HORIZON])}. That leaves "
        f"{count_of(int(traffic.counters[OVERLOADED]), 'overloaded moment')}, shown here as waiting."
    )
    run.show(*assign_machines(shop.ticks, traffic.start), caption=caption, moved=shop.ops_of(job))
