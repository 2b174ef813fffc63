"""The best schedule and the best bound so far, shared by all threads of one search."""

import math
import threading

import numpy as np

from solver.model.base.numbers import Number
from solver.model.base.ticks import NEVER, Log, Placement
from solver.model.schedule.schedule import Schedule
from solver.model.schedule.timing import placed
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective, goal_value
from solver.search.control import Control
from solver.search.moment import Moment
from solver.search.trace import Recorder, Trace


class Board:
    def __init__(self, shop: Instance, objective: Objective, bound: int, control: Control) -> None:
        self.shop = shop
        self.objective = objective
        self.goal = objective.goal(shop)
        self.control = control
        self.best: Placement | None = None
        self.value = NEVER
        self.bound = bound
        self.moment: Moment | None = None
        self._lock = threading.Lock()
        self._source = ""  # of the best schedule
        self._checked: tuple[Placement, Schedule] | None = None
        self._clear_record()

    def begin_search(self) -> None:
        """Start the clock, the count and the trace. The best schedule so far stands at their zero."""
        self._clear_record()
        if self.best is not None:
            self._recorder.add_improvement(0, 0.0, self.value, self._source)
        self.control.start_clock()

    def _clear_record(self) -> None:
        self.iterations = 0
        self._recorder = Recorder(float(self.objective.tick(self.shop)))
        self._recorder.add_bound(0, 0.0, self.bound, "bound")

    def value_of(self, placement: Placement) -> int:
        return goal_value(self.goal, placed(self.shop, placement).completion)

    def offer(self, placement: Placement, source: str, *, or_equal: bool = False) -> None:
        """Keep a copy if it is the best yet. The value comes from the schedule, not from the search."""
        value = self.value_of(placement)
        with self._lock:
            if value < self.value or (or_equal and value == self.value):
                self.best = Placement(*(np.array(array, np.int64) for array in placement))
                self.value, self._source = value, source
                self._recorder.add_improvement(self.iterations, self.control.seconds(), value, source)

    def raise_bound(self, bound: int, source: str) -> None:
        with self._lock:
            if bound > self.bound:
                self.bound = bound
                self._recorder.add_bound(self.iterations, self.control.seconds(), bound, source)

    def count(self, iterations: int) -> None:
        with self._lock:
            self.iterations += iterations

    def record(self, log: Log, count: int, since: float, source: str, *, plotted: bool) -> None:
        with self._lock:
            span = (since, self.control.seconds())
            self._recorder.add_slice(log, count, self.iterations, span, source, plotted=plotted)
            self.iterations += count

    def schedule(self) -> Schedule | None:
        """The best schedule, checked for feasibility."""
        best = self.best
        if best is None:
            return None
        if self._checked is None or self._checked[0] is not best:
            self._checked = (best, Schedule.from_placement(self.shop, best))
        return self._checked[1]

    def bound_beside(self, value: int) -> Number:
        """The bound in the user's unit. Where floats are too coarse to show a gap, it is rounded down."""
        bound = self.bound
        shown, reached = (self.objective.to_user(self.shop, ticks) for ticks in (bound, value))
        return math.nextafter(reached, -math.inf) if bound < value and shown >= reached else shown

    def trace(self) -> Trace:
        with self._lock:
            return self._recorder.snapshot()
