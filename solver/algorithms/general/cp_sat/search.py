"""Runs CP-SAT on a thread of its own, since it cannot work in slices."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from solver.algorithms.general.cp_sat import CpSatParams
from solver.algorithms.general.rebuild.first import first_schedule
from solver.kernels.pacer import SLICE_SECONDS
from solver.kernels.random import new_rng
from solver.model.base.ticks import Placement
from solver.search.run import Run, Slices

# An iteration is this much of CP-SAT's deterministic time, whose unit is about a second.
_WORK_PER_ITERATION = 0.001
_MAX_TUNED_OPERATIONS = 600
_MAX_FULL_OPERATIONS = 20_000
_STOP_SECONDS = 0.1


def search(run: Run, params: CpSatParams, *, waits: bool = True) -> Slices:
    """Unless it `waits`, a slice only looks whether CP-SAT is done, and leaves this thread free."""
    yield from first_schedule(run, new_rng(run.seed))
    small = not run.goal.is_sum and run.shop.operation_count <= _MAX_TUNED_OPERATIONS
    job = _Job(run, tuned=small if params.settings == "by-shop" else params.settings == "tuned")
    executor = ThreadPoolExecutor(2, thread_name_prefix="cp-sat")
    solving = executor.submit(job.solve)
    try:
        # Under an iteration limit only CP-SAT may end the search, or the count would depend on the clock.
        while not wait([solving], SLICE_SECONDS if waits else 0).done:
            if run.iteration_limit is None or run.best_value > run.bound:
                yield
        solving.result()
    finally:
        job.cancelled.set()
        # On a large model CP-SAT can take seconds to notice. It then winds down alone, unheard.
        stopped = wait([executor.submit(job.stop_until, solving)], _STOP_SECONDS).done
        executor.shutdown(wait=bool(stopped))
    yield


class _Job:
    def __init__(self, run: Run, *, tuned: bool) -> None:
        self._run, self._tuned = run, tuned
        self._solver: Any = None
        self.cancelled = threading.Event()

    def solve(self) -> None:
        # OR-Tools is slow to import, so that happens on this thread.
        from solver.algorithms.general.cp_sat import model, settings

        run = self._run
        try:
            shop = model.ShopModel(run.shop, run.objective, run.best, run.bound, self.cancelled.is_set)
        except model.Cancelled:
            return
        limit = run.iteration_limit
        work_limit = None if limit is None else limit * _WORK_PER_ITERATION
        lean = run.shop.operation_count > _MAX_FULL_OPERATIONS
        self._solver = settings.new_solver(
            run.threads, run.seed, tuned=self._tuned, lean=lean, work_limit=work_limit
        )
        model.solve_model(self._solver, shop, self._on_schedule, self._on_bound)
        work = max(1, round(self._solver.deterministic_time / _WORK_PER_ITERATION))
        if not self.cancelled.is_set():
            run.count(work if limit is None else min(work, limit))

    def stop_until(self, solving: Any) -> None:
        """A stop that comes before the search has begun is lost, so it is repeated."""
        while not solving.done():
            if self._solver is not None:
                self._solver.stop_search()
            time.sleep(0.005)

    def _on_schedule(self, placement: Placement) -> None:
        if not self.cancelled.is_set():
            self._run.offer(*placement)

    def _on_bound(self, bound: int) -> None:
        if not self.cancelled.is_set():
            self._run.raise_bound(bound)
