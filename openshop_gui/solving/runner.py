"""Runs searches on a thread, and sees to it that a result only ever lands on the shop it was made for."""

import math
from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from itertools import count, islice

from PySide6.QtCore import QObject, Signal, Slot

from openshop_gui.document.document import NOTHING, Document
from openshop_gui.document.state import DEFAULT_SETTINGS, Origin
from openshop_gui.solving.replay import Replay
from openshop_gui.solving.search_thread import Request, SearchThread
from openshop_gui.views.terms import Terms
from solver import Control, InputError, Instance, Result, Schedule
from solver.algorithms.registry import algorithm_named, algorithms
from solver.algorithms.solve import MAX_SEED
from solver.formats.project.contents import SolveSettings
from solver.model.shop.objective import Objective
from solver.planning.retime import same_problem
from solver.planning.spares import without_spares
from solver.search.entry import Algorithm
from solver.search.result import is_worse


def why_not(method: Algorithm, shop: Instance, objective: Objective) -> str:
    """With the method's title in place of its short name. Empty if it suits."""
    reason = method.why_not(shop, objective)
    return f"“{method.title}”{reason.removeprefix(method.name)}" if reason else ""


def substitute(method: Algorithm, shop: Instance, objective: Objective) -> Algorithm:
    """The method of the same kind that suits and stands nearest in the list, or else the default one."""
    alike = [
        other
        for other in algorithms()
        if (other.iterative, other.endless) == (method.iterative, method.endless)
        and not other.why_not(shop, objective)
    ]
    default = algorithm_named(DEFAULT_SETTINGS.algorithm)
    return min(alike, key=lambda other: abs(other.position - method.position), default=default)


def shortfall(result: Result, plan: Schedule | None) -> str:
    """Both values, where the result is worse than a plan of the same shop. Otherwise empty."""
    if plan is None or not is_worse(result, plan):
        return ""
    terms = Terms(plan.instance, result.objective)
    return f"{terms.text(result.value)} against {terms.text(plan.value(result.objective))}"


class Runner(QObject):
    changed = Signal()  # `request` or `stopping`
    started = Signal(object)  # the Replay of a search that is about to begin
    reported = Signal()  # the Replay has a new `head`
    ended = Signal()  # the search's result, if it has one, is in the document
    compared = Signal(list)  # the results of several methods or seeds
    fell_short = Signal(str)  # a sentence: the result is worse than the schedule from before
    unsuitable = Signal(str, object)  # why the chosen method cannot search, and one that can
    failed = Signal(str, object)  # what could not be done, and the exception

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._search: SearchThread | None = None
        self._replay: Replay | None = None
        self._waiting: deque[Request] = deque()
        self._results: list[Result] = []
        self._basis = document.state
        self._plan: Schedule | None = None  # the one on view when the searches began
        self._orphaned = False  # another project is open: the run is dropped
        self.overtaken = False  # the document has moved on: the run is listed, but not shown
        self.collecting = False  # the document is changing because a search has ended
        self.planned = 0
        document.replaced.connect(self._orphan)
        document.changed.connect(self._check_basis)

    @property
    def request(self) -> Request | None:
        """What is being searched for; None when idle."""
        return self._search.request if self._search else None

    @property
    def control(self) -> Control | None:
        return self._search.control if self._search else None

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
        """Once the day is under way, a plan grows out of the one that people are following."""
        state = self._document.state
        goes_on = state.shop.now is not None and algorithm_named(state.settings.algorithm).iterative
        self._begin([Request(state.shop, state.settings, state.schedule if goes_on else None)])

    def improve(self) -> None:
        """Search on from the schedule on view, with the default method where the chosen one cannot."""
        state = self._document.state
        settings, method = state.settings, algorithm_named(state.settings.algorithm)
        if not method.iterative or method.why_not(state.shop, state.objective):
            settings = replace(settings, algorithm=DEFAULT_SETTINGS.algorithm)
        self._begin([Request(state.shop, settings, state.schedule)])

    def compare(self) -> None:
        shop, settings = self._document.shop, self._limited_settings()
        suitable = [method.name for method in algorithms() if not method.why_not(shop, settings.objective)]
        names = suitable or [settings.algorithm]
        self._begin([Request(shop, replace(settings, algorithm=name)) for name in names])

    def run_seeds(self, wanted: int) -> None:
        """From the chosen seed on, those that have no run yet. In turn, so that each has all the cores."""
        document, settings = self._document, self._limited_settings()
        method = algorithm_named(settings.algorithm)
        params = {
            **method.defaults(document.shop, settings.objective),
            **settings.params.get(method.name, {}),
        }
        used = {
            run.seed
            for run in document.results
            if (run.algorithm, run.params, run.objective) == (method.name, params, settings.objective)
            and run.ending != "stopped"
            and document.fits(run)
        }
        seeds = (seed % (MAX_SEED + 1) for seed in count(settings.seed))
        unused = islice((seed for seed in seeds if seed not in used), wanted)
        self._begin([Request(document.shop, replace(settings, seed=seed)) for seed in unused])

    def stop(self) -> None:
        self._waiting.clear()
        if self._search:
            self._search.control.stop()
            self.changed.emit()

    def finish(self) -> None:
        """Stop, and wait until the result is in the document."""
        self.stop()
        if self._search:
            self._search.wait()
        self._collect()

    def _limited_settings(self) -> SolveSettings:
        """With no limit, a method that never ends by itself would keep the other runs from their turn."""
        settings = self._document.state.settings
        return replace(settings, time_limit=None) if settings.time_limit == math.inf else settings

    def _begin(self, requests: Sequence[Request]) -> None:
        if self._search:
            return
        state, method = self._document.state, requests[0].method
        if reason := state.objective.why_not(state.shop) or why_not(method, state.shop, state.objective):
            other = substitute(method, state.shop, state.objective)
            if state.objective.why_not(state.shop) or other.why_not(state.shop, state.objective):
                self.failed.emit("The search cannot start.", InputError(reason))
            else:
                self.unsuitable.emit(reason, other)
            return
        if not state.shows_rules:
            self._document.apply("Remove blank rows and columns", without_spares)
            state = self._document.state
            requests = [replace(one, shop=state.shop, start=one.start and state.schedule) for one in requests]
        self._waiting.extend(requests)
        self._results, self.planned, self._basis = [], len(requests), state
        self._plan = state.schedule
        self.overtaken = self._orphaned = False
        # A job that is still lit from editing would be taken for part of the critical path.
        self._document.select(*NOTHING)
        self._start_next()

    def _start_next(self) -> None:
        replay = self._replay = Replay(self._waiting.popleft())
        search = self._search = SearchThread(replay.request, replay.recording.add)
        search.control.reports_gains = True
        search.reported.connect(self._take_report)
        search.finished.connect(self._collect)
        self.started.emit(replay)
        search.start()
        self.changed.emit()

    @Slot()
    def _take_report(self) -> None:
        if self._search and self._replay and self._search.progress is not self._replay.head:
            self._replay.head = self._search.progress
            self.reported.emit()

    @Slot()
    def _collect(self) -> None:
        # After `finish`, the signal of a search that is already collected still arrives.
        if self._search is None or self._replay is None or self._search.outcome is None:
            return
        self._search.wait()
        outcome, self._search, document = self._search.outcome, None, self._document
        if isinstance(outcome, Result) and not self._orphaned:
            self._replay.result, self._replay.head = outcome, None
            self._results.append(outcome)
            self.collecting = True
            try:
                self._enter(outcome)
            finally:
                self.collecting = False
        if not isinstance(outcome, Result):
            self._waiting.clear()
        self.planned = self.done + len(self._waiting)
        self._replay, self._basis = None, document.state
        self.ended.emit()
        if self._waiting:
            self._start_next()
            return
        self.changed.emit()
        if not isinstance(outcome, Result):
            expected = isinstance(outcome, InputError)
            self.failed.emit("No schedule was found." if expected else "The search failed.", outcome)
        elif self.planned > 1 and not self._orphaned:
            self.compared.emit(self._results)

    def _enter(self, result: Result) -> None:
        """A worse schedule goes on view only where the user has asked to see what one method makes."""
        document, plan = self._document, self._plan
        document.add_result(result)
        best = min(self._results, key=lambda one: one.value)
        # A search that never began has only its first guess, which is no reason to lose a schedule.
        unbegun = best.ending == "stopped" and not len(best.trace.improvements)
        if self.overtaken or (unbegun and plan):
            return
        if not (values := shortfall(best, plan)):
            document.show_result(best, "Solve")
        elif self.planned == 1 and best.algorithm != DEFAULT_SETTINGS.algorithm:
            # A step of its own, since runs that are shown in a row would undo as one.
            with document.at_once("Solve"):
                document.show_result(best)
            self.fell_short.emit(
                f"This schedule is worse than the one before: {values}. Undo brings that back."
            )
        elif not self._waiting:
            self.fell_short.emit(
                f"The search found nothing as good as this schedule, which stays: {values}. Its result is "
                "under Runs. Improve searches on from this schedule."
            )

    @Slot()
    def _orphan(self) -> None:
        self.overtaken = self._orphaned = True
        self.stop()

    @Slot()
    def _check_basis(self) -> None:
        before, state = self._basis, self._document.state
        self._basis = state
        if not self._search or self.overtaken:
            return
        renamed = state.shop is not before.shop and same_problem(state.shop, before.shop)
        untouched = state.shop is before.shop and state.schedule is before.schedule
        if state.objective is not before.objective or not (renamed or untouched):
            self.overtaken = True
            self.stop()
            self._document.noted.emit("The search was stopped by your change. Its result is under Runs.")
            plan, head = self._plan, self._search.progress
            carried_over = state.origin in (Origin.RETIMED, Origin.OTHER_GOAL)
            if carried_over and plan and head and plan.value(before.objective) < head.value:
                self.fell_short.emit(
                    "The search had not caught up with the schedule from before. Undo brings that back."
                )
