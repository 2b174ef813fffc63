"""Runs searches on a thread, and sees to it that a result only ever lands on the shop it was made for."""

import math
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, QThread, Signal, Slot

from openshop_gui.document.document import NOTHING, Document
from openshop_gui.document.state import DEFAULT_SETTINGS
from solver import Control, InputError, Instance, Progress, Result, Schedule, solve
from solver.algorithms.registry import algorithm_named, algorithms
from solver.formats.project.contents import SolveSettings
from solver.model.retime import same_problem
from solver.search.control import Pace
from solver.search.entry import Algorithm

# macOS gives a thread 512 KB, which importing numba or OR-Tools overruns.
STACK_BYTES = 16 << 20


@dataclass(frozen=True)
class Request:
    shop: Instance
    settings: SolveSettings
    start: Schedule | None = None

    @property
    def method(self) -> Algorithm:
        return algorithm_named(self.settings.algorithm)

    def run(
        self, on_progress: Callable[[Progress], object] | None = None, control: Control | None = None
    ) -> Result:
        return solve(
            self.shop, **self.settings.arguments(), start=self.start, on_progress=on_progress, control=control
        )


class _Search(QThread):
    """One call of `solve`. Only the latest progress is kept, so a busy window never falls behind."""

    reported = Signal()

    def __init__(self, request: Request) -> None:
        super().__init__()
        self.setStackSize(STACK_BYTES)
        self.request = request
        self.control = Control()
        self.progress: Progress | None = None
        self.outcome: Result | Exception | None = None

    def run(self) -> None:
        try:
            self.outcome = self.request.run(self._report, self.control)
        except Exception as error:
            self.outcome = error

    def _report(self, progress: Progress) -> None:
        self.progress = progress
        self.reported.emit()


class Runner(QObject):
    changed = Signal()  # `request`, `stopping` or `pace`
    compared = Signal(list)  # the results of "Compare all"
    failed = Signal(str, object)  # what could not be done, and the exception

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._search: _Search | None = None
        self._waiting: deque[Request] = deque()
        self._results: list[Result] = []
        self._basis = document.state
        self._shown: Progress | None = None
        self._overtaken = False  # the document has moved on: the run is listed, but not shown
        self._orphaned = False  # another project is open: the run is dropped
        self.planned = 0
        self.pace = Pace.FULL
        self.delay = 0.5
        document.replaced.connect(self._orphan)
        document.changed.connect(self._check_basis)

    @property
    def request(self) -> Request | None:
        """What is being searched for; None when idle."""
        return self._search.request if self._search else None

    @property
    def busy(self) -> bool:
        return self._search is not None

    @property
    def stopping(self) -> bool:
        return self._search is not None and self._search.control.stopped

    @property
    def done(self) -> int:
        """How many of the `planned` searches have ended."""
        return len(self._results)

    def solve(self) -> None:
        self._begin([Request(self._document.shop, self._document.state.settings)])

    def improve(self) -> None:
        """Search on from the schedule on view, with the default method where the chosen one cannot."""
        state = self._document.state
        settings, method = state.settings, algorithm_named(state.settings.algorithm)
        if not method.iterative or method.why_not(state.shop, state.objective):
            settings = replace(settings, algorithm=DEFAULT_SETTINGS.algorithm)
        self._begin([Request(state.shop, settings, state.schedule)])

    def compare(self) -> None:
        shop, settings = self._document.shop, self._document.state.settings
        # With no limit, a method that never ends by itself would keep the others from their turn.
        if settings.time_limit == math.inf:
            settings = replace(settings, time_limit=None)
        suitable = [method for method in algorithms() if not method.why_not(shop, settings.objective)]
        self._begin([Request(shop, replace(settings, algorithm=method.name)) for method in suitable])

    def stop(self) -> None:
        self._waiting.clear()
        if self._search:
            self._search.control.stop()
            self.changed.emit()

    def set_pace(self, pace: Pace, delay: float | None = None) -> None:
        self.pace, self.delay = pace, self.delay if delay is None else delay
        if self._search:
            self._search.control.set_pace(pace, self.delay)
        self.changed.emit()

    def step(self) -> None:
        """One more iteration. With no search under way, begin one that is paused at its start."""
        if self._search:
            self.pace = Pace.PAUSED
            self._search.control.step()
            self.changed.emit()
        else:
            self.set_pace(Pace.PAUSED)
            self.solve()

    def finish(self) -> None:
        """Stop, and wait until the result is in the document."""
        self.stop()
        if self._search:
            self._search.wait()
            self._collect()

    def _begin(self, requests: Sequence[Request]) -> None:
        if self._search:
            return
        state = self._document.state
        if reason := state.objective.why_not(state.shop) or requests[0].method.why_not(
            state.shop, state.objective
        ):
            self._end_pause()
            self.failed.emit("The search cannot start.", InputError(reason))
            return
        self._waiting.extend(requests)
        self._results, self.planned, self._basis = [], len(requests), state
        self._overtaken = self._orphaned = False
        # A job that is still lit from editing would be taken for part of the critical path.
        self._document.select(*NOTHING)
        self._start_next()

    def _start_next(self) -> None:
        search = self._search = _Search(self._waiting.popleft())
        self._shown = None
        search.control.set_pace(self.pace, self.delay)
        search.reported.connect(self._show_progress)
        search.finished.connect(self._on_finished)
        search.start()
        self.changed.emit()

    @Slot()
    def _show_progress(self) -> None:
        if self._search and not self._overtaken and self._search.progress is not self._shown:
            self._shown = self._search.progress
            self._document.set_live(self._shown)

    @Slot()
    def _on_finished(self) -> None:
        # After `finish`, the signal of a search that is already collected still arrives.
        if self._search and self._search.outcome is not None:
            self._search.wait()
            self._collect()

    def _collect(self) -> None:
        assert self._search is not None
        outcome, self._search, document = self._search.outcome, None, self._document
        if isinstance(outcome, Result) and not self._orphaned:
            self._results.append(outcome)
            document.add_result(outcome)
            # A search that never began has only its first guess, which is no reason to lose a schedule.
            unbegun = outcome.ending == "stopped" and not len(outcome.trace.improvements)
            if not self._overtaken and not (unbegun and document.state.schedule):
                document.show_result(min(self._results, key=lambda result: result.value), "Solve")
                self._basis = document.state
        document.set_live(None)
        if isinstance(outcome, Result) and self._waiting:
            self._start_next()
            return
        self._waiting.clear()
        self._end_pause()
        if not isinstance(outcome, Result):
            self.failed.emit("The search failed.", outcome)
        elif self.planned > 1 and not self._orphaned:
            self.compared.emit(self._results)

    def _end_pause(self) -> None:
        """A pause that outlived its search would make the next Solve seem to hang."""
        self.set_pace(Pace.FULL if self.pace is Pace.PAUSED else self.pace)

    @Slot()
    def _orphan(self) -> None:
        self._overtaken = self._orphaned = True
        self.stop()

    @Slot()
    def _check_basis(self) -> None:
        before, state = self._basis, self._document.state
        self._basis = state
        if not self._search or self._overtaken:
            return
        renamed = state.shop is not before.shop and same_problem(state.shop, before.shop)
        untouched = state.shop is before.shop and state.schedule is before.schedule
        if state.objective is before.objective and (renamed or untouched):
            if self._document.live is None and self._shown is not None:
                self._document.set_live(self._shown)
        else:
            self._overtaken = True
            self.stop()
            self._document.noted.emit("The search was stopped by your change. Its result is under Runs.")
