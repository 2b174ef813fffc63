"""All that a method sees of the search it is part of."""

import importlib
import sys
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.kernels.compiler import compile_modules, is_compiled
from solver.kernels.pacer import Pacer
from solver.model.base.ticks import Log, Placement
from solver.model.schedule.schedule import Schedule
from solver.search.board import Board
from solver.search.control import Control
from solver.search.moment import Moment

# A method works for a slice of about 20 ms, then yields. The driver closes it when the search is over.
Slices = Generator[None, None, None]

MAX_STEPS = 1 << 15


@dataclass(eq=False)
class Run:
    """One method at work on one thread. A slice goes `steps`, kernel, `record`, `offer`, `yield`."""

    _board: Board
    source: str  # the name under which its improvements are plotted
    seed: int
    threads: int = 1
    start: Schedule | None = None
    in_time: Schedule | None = None  # where operations have deadlines, a schedule that meets them
    time_limit: float = np.inf
    iteration_limit: int | None = None
    leading: bool = True  # only the driver's own thread is plotted and watched
    on_compiling: Callable[[bool], None] | None = None  # told when a wait for the compiler begins and ends
    # Iterations left in its turn, where methods take turns.
    quota: int | None = field(default=None, init=False)
    _pacer: Pacer = field(default_factory=Pacer, init=False)
    _since: float = field(default=0.0, init=False)

    def __post_init__(self) -> None:
        self.shop, self.objective, self.goal = self._board.shop, self._board.objective, self._board.goal

    @property
    def bound(self) -> int:
        """A kernel returns on reaching the bound, so that the result is the same for any slice length."""
        return self._board.bound

    @property
    def best_value(self) -> int:
        return self._board.value

    @property
    def has_best(self) -> bool:
        return self._board.best is not None

    @property
    def best(self) -> Placement:
        """The best schedule that any method has offered. There must be one."""
        assert self._board.best is not None
        return self._board.best

    @property
    def iterations(self) -> int:
        """Of all methods together."""
        return self._board.iterations

    @property
    def held_back(self) -> bool:
        """Whether the next iteration is to be shown, so that threads out of sight should rest."""
        return self._board.iterations + 1 >= self._board.control.first_shown

    @property
    def watched(self) -> bool:
        """Whether someone is following single iterations, and `show` is worth calling."""
        return self.leading and self.held_back

    @cached_property
    def log(self) -> Log:
        return Log(np.zeros(MAX_STEPS, np.int64), np.full(MAX_STEPS, np.nan), np.zeros(MAX_STEPS, np.int64))

    def fork(self, source: str, *, stream: int = 0, threads: int = 1, leading: bool = True) -> "Run":
        """A run for a method that this one calls on. Each `stream` has random numbers of its own."""
        seed = self.seed + (stream << 64)
        return replace(self, source=source, seed=seed, threads=threads, leading=self.leading and leading)

    def allowance(self) -> int:
        """The most iterations that this slice may make. For a method that paces smaller units itself."""
        self._since = self._board.control.seconds()
        unseen = self._board.control.first_shown - 1 - self._board.iterations if self.leading else MAX_STEPS
        most = int(min(max(unseen, 1), MAX_STEPS))
        if self.iteration_limit is not None:
            most = min(most, self.iteration_limit - self._board.iterations)
        return max(0, most if self.quota is None else min(most, self.quota))

    def steps(self) -> int:
        """How many iterations to make in this slice."""
        return min(self.allowance(), self._pacer.grant())

    def record(self, count: int) -> None:
        """Report the iterations that the kernel wrote to `log`. Each value is that of a complete schedule."""
        self._spend(count)
        if count:
            self._board.record(self.log, count, self._since, self.source, plotted=self.leading)
            self.log.event[:count] = 0

    def record_last(self, count: int, value: int) -> None:
        """Report iterations of which only the last has a value to plot."""
        self._spend(count)
        if count:
            self._board.count(count - 1)
            self.log.value[0] = value
            self._board.record(self.log, 1, self._since, self.source, plotted=self.leading)

    def count(self, iterations: int) -> None:
        """Report iterations that have no value to plot."""
        self._spend(iterations)
        self._board.count(iterations)

    def pass_turn(self) -> None:
        """Leave the rest of this turn to the other methods on the thread."""
        self.quota = 0

    def _spend(self, iterations: int) -> None:
        self._pacer.done(iterations)
        if self.quota is not None:
            self.quota -= iterations

    def value_of(self, start: NDArray[np.int64], machine: NDArray[np.int64] | None = None) -> int:
        return self._board.value_of(_placement(start, machine))

    def seconds(self) -> float:
        """Since the search began, without its pauses."""
        return self._board.control.seconds()

    @property
    def stopped(self) -> bool:
        return self._board.control.stopped

    @property
    def is_inner(self) -> bool:
        return self._board.control.outer is not None

    def load(self, modules: Sequence[str]) -> bool:
        """Compile and import further modules, off the clock. False if the search is stopped first."""
        with self._board.control.off_the_clock():
            ready = all(map(is_compiled, modules)) or self._compile(modules)
            return ready and all(map(importlib.import_module, modules))

    def _compile(self, modules: Sequence[str]) -> bool:
        def cancelled() -> bool:
            # Loading the first kernel starts numba, which need not wait until the last one is compiled.
            if not self.stopped and "numba" not in sys.modules:
                for module in filter(is_compiled, modules):
                    importlib.import_module(module)
            return self.stopped

        if self.on_compiling is None or not self.leading:
            return compile_modules(modules, cancelled)
        self.on_compiling(True)
        ready = compile_modules(modules, cancelled)
        self.on_compiling(False)
        return ready

    def inner_control(self) -> Control:
        """For a search inside this one, which stops with it and is never watched."""
        return Control(outer=self._board.control)

    def seconds_left(self) -> float:
        """Infinite under an iteration limit, where nothing may depend on the clock."""
        return self.time_limit - self._board.control.seconds() if self.iteration_limit is None else np.inf

    def offer(self, start: NDArray[np.int64], machine: NDArray[np.int64] | None = None) -> None:
        """Hand in a complete schedule. `machine` may be left out where every center has one."""
        self._board.offer(_placement(start, machine), self.source)

    def raise_bound(self, bound: int) -> None:
        """Report a proof that no schedule has a value below `bound`."""
        self._board.raise_bound(int(bound), self.source)

    def show(
        self, start: NDArray[np.int64], machine: NDArray[np.int64] | None = None, **details: Any
    ) -> None:
        """Put the current schedule on view. `details` are the other fields of `Moment`."""
        with self._board.control.off_the_clock():
            schedule = Schedule.from_placement(self.shop, _placement(start, machine))
        self._board.moment = Moment.of(schedule, **details)

    def op_name(self, op: int) -> str:
        """An operation as captions name it."""
        shop = self.shop
        return f"{shop.job_names[shop.ticks.job[op]]} at {shop.center_names[shop.ticks.center[op]]}"


def _placement(start: NDArray[np.int64], machine: NDArray[np.int64] | None) -> Placement:
    return Placement(start, np.zeros_like(start) if machine is None else machine)
