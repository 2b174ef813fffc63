"""Searches that share a core by taking turns, and threads that keep further cores busy."""

import threading
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import count
from typing import NamedTuple

from solver.kernels.pacer import SLICE_SECONDS
from solver.search.run import Run, Slices

_GROWING_LAPS = 400


class Task(NamedTuple):
    """Turns are counted in iterations, not seconds, so that one thread gives the same result every time."""

    run: Run
    slices: Slices
    turn: int
    growth: float = 1.0  # of each turn over the one before


def take_turns(tasks: Sequence[Task]) -> Slices:
    working = list(tasks)
    for lap in count():
        if not working:
            return
        for task in tuple(working):
            task.run.quota = int(task.turn * task.growth ** min(lap, _GROWING_LAPS))
            for _ in task.slices:
                yield
                if task.run.quota <= 0:
                    break
            else:
                working.remove(task)


class Workers:
    """Runs each of its searches on a thread of its own, from `start` until `rest`, as often as asked."""

    def __init__(self, run: Run, searches: Sequence[Slices]) -> None:
        self._run = run
        self._searches = searches
        self._resting = threading.Event()
        self._executor: ThreadPoolExecutor | None = None
        self._futures: list[Future[None]] = []

    def start(self) -> None:
        if self._searches:
            self._resting.clear()
            self._executor = ThreadPoolExecutor(len(self._searches), thread_name_prefix="search")
            self._futures = [self._executor.submit(self._work, slices) for slices in self._searches]

    def rest(self) -> None:
        self._resting.set()
        if self._executor is not None:
            self._executor.shutdown()
        self.raise_failure()

    def raise_failure(self) -> None:
        for future in self._futures:
            if future.done():
                future.result()

    def _work(self, slices: Slices) -> None:
        run = self._run
        for _ in slices:
            while run.held_back and not self._resting.wait(SLICE_SECONDS):
                pass
            if self._resting.is_set() or run.best_value <= run.bound:
                return
