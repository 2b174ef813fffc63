"""Keeps a few good schedules, and starts each tabu search between two of them."""

from collections.abc import Generator

import numpy as np

from solver.algorithms.general.dispatch.dense import dense_placement
from solver.algorithms.general.rebuild.window import open_window, whole_schedule
from solver.algorithms.general.relink.moves import BEST, IDLE, Tabu, iterate
from solver.kernels.priority import RANDOM
from solver.kernels.random import Rng, new_rng, random_below, random_unit
from solver.model.base.ticks import NEVER, RESTART, Ints, Placement
from solver.search.run import Run, Slices

_POOL = 8
_PATIENCE = 4000
_TENURE = 4
# Two schedules count as one where their starts differ by less than this share of a mean time, on the mean.
_ALIKE = 0.3


def search(run: Run) -> Slices:
    """Needs a best schedule to begin with."""
    rng, apart = new_rng(run.seed), _ALIKE * float(run.shop.ticks.duration.mean())
    pool: list[tuple[int, Ints]] = []
    while True:
        if not pool or run.best_value < pool[0][0]:
            start = run.best.start
        elif len(pool) < _POOL:
            start = (yield from dense_placement(run, RANDOM, rng)).start
        else:
            # Whatever both put first comes first in between too, so the order rules hold.
            one = random_below(rng, _POOL)
            other, share = (one + 1 + random_below(rng, _POOL - 1)) % _POOL, 0.3 + 0.4 * random_unit(rng)
            start = np.argsort(np.argsort(share * pool[one][1] + (1 - share) * pool[other][1], kind="stable"))
        value, start = yield from _descend(run, start, rng)
        near = [np.abs(start - other).mean() < apart for _, other in pool]
        if all(value <= other for (other, _), close in zip(pool, near, strict=True) if close):
            kept = (member for member, close in zip(pool, near, strict=True) if not close)
            pool = sorted([(value, start), *kept], key=lambda member: member[0])[:_POOL]


def _descend(run: Run, start: Ints, rng: Rng) -> Generator[None, None, tuple[int, Ints]]:
    """One tabu search from the operations in the order of `start`: the best value, and its starts."""
    ticks, size = run.shop.ticks, len(start)
    precedes, order_of = run.shop.rules.operations.precedes, run.shop.rules.operations.order_of
    window, around = open_window(ticks, Placement(start, 0 * start), size, rng)
    ops, nodes = around.order, len(window.end)
    reach = np.full(nodes, -NEVER // 2)
    reach[size + window.chains :][: window.jobs] = -run.goal.due[around.chain[: window.jobs]]
    tabu = Tabu(
        tenure=int(_TENURE + ticks.job_count / len(ticks.machines)),
        counters=np.zeros(IDLE + 1, np.int64),
        reach=reach,
        position=np.arange(size, dtype=np.uint32),
        until=np.zeros((size, sum(ticks.time.shape)), np.uint32),
        column=np.array([ticks.center[ops], len(ticks.machines) + ticks.job[ops]], np.uint32),
        layer=order_of[ticks.job[ops]].astype(np.uint32),
        path=np.zeros(size + 1, np.uint32),
        kind=np.zeros(size + 1, np.uint32),
        scratch=np.zeros((2, nodes), np.int64),
    )
    run.log.event[0] = RESTART
    while True:
        run.record(iterate(window, tabu, precedes, rng, run.bound, _PATIENCE, run.log, run.steps()))
        over = tabu.counters[IDLE] >= _PATIENCE
        if over or tabu.counters[BEST] < run.best_value:
            start = whole_schedule(ticks, window, around, window.best).start
            run.offer(start)
        yield
        if over:
            return int(tabu.counters[BEST]), start
