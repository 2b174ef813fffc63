"""Stop, pause and pace: set from any thread, obeyed by the search between slices."""

import threading
import time
from enum import Enum


class Pace(Enum):
    FULL = "full"
    SLOW = "slow"
    PAUSED = "paused"


class Control:
    """The remote control of one search, and its stopwatch, which stands still while the search waits."""

    def __init__(self) -> None:
        # Reentrant, since a signal handler may call `stop` on the thread that holds it.
        self._changed = threading.Condition(threading.RLock())
        self._stopped = False
        self._pace = Pace.FULL
        self._delay = 0.5
        self._steps_asked = 0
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
            self._steps_asked = 0
            self._changed.notify_all()

    def step(self) -> None:
        """Make one more iteration, then stay paused."""
        with self._changed:
            self._pace = Pace.PAUSED
            self._steps_asked += 1
            self._changed.notify_all()

    @property
    def stopped(self) -> bool:
        return self._stopped

    @property
    def pace(self) -> Pace:
        return self._pace

    def start_clock(self) -> None:
        self._started = time.perf_counter()

    def seconds(self) -> float:
        with self._changed:
            return (self._resting_since or time.perf_counter()) - self._started

    def await_turn(self) -> None:
        """Hold the driver for as long as the pace demands."""
        with self._changed:
            self._resting_since = since = time.perf_counter()
            while not self._stopped and self._pace is not Pace.FULL:
                if self._steps_asked:
                    self._steps_asked -= 1
                    break
                left = since + self._delay - time.perf_counter()
                if self._pace is Pace.SLOW and left <= 0:
                    break
                self._changed.wait(left if self._pace is Pace.SLOW else None)
            self._started += time.perf_counter() - since
            self._resting_since = None
