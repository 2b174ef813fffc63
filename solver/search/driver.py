"""Runs a method: owns the limits, stop and pace, progress reports and the final feasibility check."""

import math
import sys
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import cached_property
from itertools import pairwise

from solver.kernels.compiler import compile_modules, is_compiled
from solver.model.schedule.schedule import Schedule
from solver.model.shop.objective import goal_value
from solver.search.board import Board
from solver.search.entry import Algorithm
from solver.search.first_guess import first_guess
from solver.search.result import Ending, Progress
from solver.search.run import Run
from solver.search.trace import Trace

REPORT_SECONDS = 0.1
# On a huge shop a report takes long to make. It may use this share of the time at most.
_REPORT_SHARE = 0.1


class Driver:
    def __init__(self, board: Board, run: Run, on_progress: Callable[[Progress], object] | None) -> None:
        self._run = run
        self._board = board
        self._control = board.control
        self._on_progress = on_progress
        self._next_report = self._next_gain = 0.0
        self._reported = board.value
        self._preparing, self._compiling = True, False

    def drive(self, algorithm: Algorithm, params: object) -> Ending:
        board, run, time_limit = self._board, self._run, self._run.time_limit
        if run.start is not None:
            run.fork("start").offer(*run.start.placement)
        ending = self._prepare(algorithm)
        self._preparing = self._compiling = False
        self._next_report = self._next_gain = 0.0
        board.begin_search()
        if ending == "stopped":
            return ending
        run.on_compiling = self._report_compiling
        if ending is None:
            run.time_limit -= algorithm.finishing_time(run.shop, run.objective, time_limit)
            with closing(sys.modules[algorithm.engine].search(run, params)) as slices:
                ending = self._work(slices)
        if algorithm.finisher and run.has_best and run.load([algorithm.finisher]):
            run.time_limit = time_limit
            board.offer(sys.modules[algorithm.finisher].finish(run), "tidy", or_equal=True)
        self._report()
        return ending

    def _prepare(self, algorithm: Algorithm) -> Ending | None:
        """Compile and load the method. Gives an ending where the search is over before that is done."""
        run = self._run
        modules = algorithm.modules(run.shop, run.objective)
        self._compiling = not all(map(is_compiled, modules))
        if self._compiling or not all(module in sys.modules for module in modules):
            self._report()
        # An iteration limit asks for a result that can be repeated, whatever was compiled before.
        if self._compiling and run.iteration_limit is None:
            for stand_in, following in pairwise(algorithm.stages):
                self._improve_while_compiling(stand_in, following.modules(run.shop, run.objective))
                if run.best_value <= run.bound:
                    return "optimal"
        return None if run.load(modules) else "stopped"

    def _improve_while_compiling(self, stand_in: Algorithm, modules: Sequence[str]) -> None:
        """Improve the first guess with a method that is ready sooner than these modules are."""
        if self._control.stopped or all(map(is_compiled, modules)):
            return
        run, over = self._run.fork(stand_in.name, leading=False), threading.Event()
        run.time_limit = math.inf
        with ThreadPoolExecutor(1, thread_name_prefix="compile") as executor:
            compiled = executor.submit(compile_modules, modules, over.is_set, urgent=False)
            try:
                if run.load(stand_in.modules(run.shop, run.objective)):
                    with closing(sys.modules[stand_in.engine].search(run, stand_in.params())) as slices:
                        for _ in slices:
                            if compiled.done() or run.stopped or run.best_value <= run.bound:
                                break
                            self._report_if_due()
            finally:
                over.set()
        self._report()

    def schedule(self) -> Schedule:
        """The best schedule or, if the method has not finished one, the first guess."""
        return self._board.schedule() or self._guess

    @cached_property
    def _guess(self) -> Schedule:
        return self._run.start or self._run.in_time or first_guess(self._run.shop)

    def _work(self, slices: Iterable[None]) -> Ending:
        board = self._board
        seen = before = (-1, board.moment)
        for _ in slices:
            if board.iterations > before[0] >= 0 and board.moment is before[1]:
                board.moment = None  # the pace changed during a slice that showed nothing
            before = (board.iterations, board.moment)
            if ending := self._ending():
                return ending
            if board.iterations < self._control.first_shown:
                board.moment = None
                self._report_if_due()
            elif board.iterations > seen[0] or board.moment is not seen[1]:
                seen = (board.iterations, board.moment)
                with self._control.off_the_clock():
                    self._report()
                self._control.await_turn(board.iterations)
                if self._control.stopped:
                    return "stopped"
        return "finished"

    def _ending(self) -> Ending | None:
        board, run = self._board, self._run
        if board.value <= board.bound:
            return "optimal"
        if self._control.stopped:
            return "stopped"
        if run.iteration_limit is not None and board.iterations >= run.iteration_limit:
            return "iteration limit"
        return "time limit" if self._control.seconds() >= run.time_limit else None

    def _report_if_due(self) -> None:
        now = time.perf_counter()
        # A method is given one period to come up with a schedule before the first guess is shown instead.
        gained = self._control.reports_gains and self._board.value < self._reported
        due = self._next_gain if gained else self._next_report
        if now >= due and (self._board.best or self._control.seconds() >= REPORT_SECONDS):
            self._reported = self._board.value
            self._report()
            self._next_gain = now + (time.perf_counter() - now) / _REPORT_SHARE
            self._next_report = max(now + REPORT_SECONDS, self._next_gain)

    def _report_compiling(self, compiling: bool) -> None:
        self._compiling = compiling
        self._report()

    def _report(self) -> None:
        if self._on_progress is None:
            return
        board, schedule, preparing = self._board, self.schedule(), self._preparing
        self._on_progress(
            Progress(
                schedule=schedule,
                value=schedule.value(board.objective),
                lower_bound=board.bound_beside(goal_value(board.goal, schedule.completion)),
                seconds=0.0 if preparing else self._control.seconds(),
                iterations=0 if preparing else board.iterations,
                preparing=preparing,
                trace=Trace() if preparing else board.trace(),
                moment=board.moment,
                compiling=self._compiling,
            )
        )
