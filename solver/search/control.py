"""Stop, pause and pace: set from any thread, obeyed by the search between slices."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum

# At the pace WATCH, the next iteration to be shown lies this share further on, or this much time if sooner.
_SAMPLE_SHARE, _SAMPLE_SECONDS = 0.05, 0.1


class Pace(Enum):
    FULL = "full"
    WATCH = "watch"  # never waits, but shows the first iterations and then ever fewer
    SLOW = "slow"
    PAUSED = "paused"


class Control:
    """The remote control of one search, and its stopwatch, which stands still while the search waits."""

    def __init__(self, *, outer: "Control | None" = None) -> None:
        self.outer = outer
        self.reports_gains = False  # whether a better schedule is reported even before a report is due
        # Reentrant, since a signal handler may call `stop` on the thread that holds it.
        self._changed = threading.Condition(threading.RLock())
        self._stopped = False
        self._pace = Pace.FULL
        self._delay = 0.5
        self._steps_asked = 0
        self._first_shown = 0  # no earlier iteration is reported to a watcher
        self._first_held = 0  # the search waits after no earlier iteration
        self._started = time.perf_counter()
        self._resting_since: float | None = None

    def stop(self) -> None:
        """End the search soon. It still returns its best schedule."""
        with self._changed:
            self._stopped = True
            self._changed.notify_all()

    def set_pace(self, pace: Pace, delay: float | None = None) -> None:
        """`delay` is the time in seconds between two iterations in slow motion."""
        with self._changed:
            self._pace = pace
            self._delay = self._delay if delay is None else delay
            self._steps_asked = self._first_shown = self._first_held = 0
            self._changed.notify_all()

    def step(self) -> None:
        """Make one more iteration, then stay paused."""
        with self._changed:
            asked = self._steps_asked
            self.set_pace(Pace.PAUSED)
            self._steps_asked = asked + 1

    def run_to(self, iteration: int, shown: int = 1) -> None:
        """Go at full speed, show the last `shown` iterations up to this one, and pause there."""
        with self._changed:
            self.set_pace(Pace.PAUSED)
            self._first_shown, self._first_held = iteration - shown + 1, iteration

    @property
    def stopped(self) -> bool:
        return self._stopped or (self.outer is not None and self.outer.stopped)

    @property
    def pace(self) -> Pace:
        return self._pace

    @property
    def first_shown(self) -> float:
        """The iteration from which on someone is watching."""
        return math.inf if self._pace is Pace.FULL else self._first_shown

    def start_clock(self) -> None:
        self._started = time.perf_counter()

    def seconds(self) -> float:
        with self._changed:
            return (self._resting_since or time.perf_counter()) - self._started

    @contextmanager
    def off_the_clock(self) -> Iterator[float]:
        """For compiling, and for what only a watcher needs. Gives the time at which the stopwatch stopped."""
        self._resting_since = since = time.perf_counter()
        try:
            yield since
        finally:
            with self._changed:
                self._started += time.perf_counter() - since
                self._resting_since = None

    def await_turn(self, done: int = 0) -> None:
        """Hold the driver, which has shown iteration `done`, for as long as the pace demands."""
        with self._changed, self.off_the_clock() as since:
            while not self._stopped and self._pace is not Pace.FULL and done >= self._first_held:
                if self._pace is Pace.WATCH:
                    stride = int(done * min(_SAMPLE_SHARE, _SAMPLE_SECONDS / max(self.seconds(), 1e-9)))
                    self._first_shown = done + stride
                    break
                if self._steps_asked:
                    self._steps_asked -= 1
                    break
                left = since + self._delay - time.perf_counter()
                if self._pace is Pace.SLOW and left <= 0:
                    break
                self._changed.wait(left if self._pace is Pace.SLOW else None)
