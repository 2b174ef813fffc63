"""The past of one run: what was recorded of it and, where its seed allows, any iteration made again."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QObject, Signal

from openshop_gui.solving.search_thread import Request, SearchThread
from solver import Progress, Result
from solver.algorithms.registry import algorithms
from solver.formats.project.contents import SolveSettings
from solver.search.control import Pace
from solver.search.entry import Algorithm
from solver.search.recording import Recording, as_frame
from solver.search.trace import Trace

# Going to an iteration also fetches so many before it, so that stepping back need not begin anew each time.
_FETCHED = 32


def is_watchable(method: Algorithm) -> bool:
    """The papers' iterative methods: one thread, one move after the other, whatever the limits."""
    return method.iterative and not method.endless


class Replay(QObject):
    arrived = Signal()  # a frame has come in, or will never come

    def __init__(self, request: Request, result: Result | None = None) -> None:
        super().__init__()
        self.request, self.result = request, result
        self.head: Progress | None = None  # the latest report, while the run is under way
        self.recording = Recording(request.shop.operation_count)
        self.sampled = result is None  # whether the recording has moves from all along the run
        settings = request.settings
        method = self.method = next((one for one in algorithms() if one.name == settings.algorithm), None)
        self.repeatable = method is not None and (
            is_watchable(method)
            or method.builds_in_steps
            or (method.iterative and settings.threads == 1 and settings.iterations is not None)
        )
        self.sampler: SearchThread | None = None
        self._seeker: SearchThread | None = None
        self._sought = range(0)
        self._fetched: dict[int, Progress] = {}

    @classmethod
    def of(cls, result: Result) -> "Replay":
        """For a run of which only the result is left, as in a project file."""
        params = {result.algorithm: result.params}
        settings = SolveSettings(result.algorithm, result.objective, seed=result.seed, params=params)  # type: ignore[arg-type]
        return cls(Request(result.schedule.instance, settings), result)

    @property
    def latest(self) -> Progress | Result | None:
        return self.result or self.head

    @property
    def iterations(self) -> int:
        return latest.iterations if (latest := self.latest) else 0

    @property
    def trace(self) -> Trace:
        return latest.trace if (latest := self.latest) else Trace()

    @property
    def expected_iterations(self) -> float:
        """How long the run is or, while it is under way, a guess."""
        settings, head = self.request.settings, self.head
        if self.result or not head or head.seconds <= 0:
            return self.iterations
        seconds = min(settings.time_limit or math.inf, 10 * head.seconds)
        return min(settings.iterations or math.inf, head.iterations * max(seconds / head.seconds, 1))

    @property
    def seeking(self) -> bool:
        seeker = self._seeker
        if seeker is None or seeker.outcome is not None or not self.repeatable:
            return False
        return seeker.progress is None or seeker.progress.iterations < self._sought[-1]

    def iteration_at(self, seconds: float) -> int:
        times, iterations = self._timeline()
        return round(float(np.interp(seconds, times, iterations)))

    def frame_at(self, iteration: int) -> Progress | None:
        """With its move, if that is at hand."""
        frame = self.recording.at(iteration)
        recorded = frame and frame.moment and frame.iterations == iteration
        return frame if recorded else self._fetched.get(iteration)

    def fetch(self, iteration: int) -> None:
        """Make the run again up to this iteration, in the background."""
        if self.seeking and iteration in self._sought:
            return
        if self._seeker and (self._seeker.outcome is not None or iteration <= self._sought[-1]):
            self._seeker.finish()
            self._seeker = None
        if len(self._fetched) > self.recording.room:
            self._fetched = {}
        # The first schedule is complete only once the first move has been made.
        last, count = max(iteration, 1), min(_FETCHED, self.recording.room)
        self._sought = range(last - count + 1, last + 1)
        seeker = self._seeker = self._seeker or self._again(self._keep_fetched)
        seeker.control.run_to(last, count)
        if seeker.progress is None:
            seeker.start()

    def reach(self) -> int:
        """Up to which iteration the run can be played. Where it was not sampled, it is made again."""
        if self.sampled:
            return self.iterations
        if self.sampler is None:
            self.sampler = self._again(self._keep_sampled)
            self.sampler.control.set_pace(Pace.WATCH)
            self.sampler.start()
        if self.sampler.outcome is not None:
            self.sampled = self.result is not None
            return self.iterations
        return min(progress.iterations, self.iterations) if (progress := self.sampler.progress) else 0

    def rest(self) -> None:
        """End whatever runs in the background."""
        for thread in (self.sampler, self._seeker):
            if thread:
                thread.finish()
        self.sampler = self._seeker = None
        self._fetched = {}

    def _again(self, keep: Callable[[Progress], None]) -> SearchThread:
        """With the iterations in place of whatever ended the run: its time, or Stop."""
        settings = replace(self.request.settings, time_limit=math.inf)
        if self.result and is_watchable(self.request.method):
            settings = replace(settings, iterations=max(self.result.iterations, 1))
        thread = SearchThread(replace(self.request, settings=settings), keep)
        thread.reported.connect(self.arrived)
        thread.finished.connect(self.arrived)
        return thread

    def _keep_fetched(self, progress: Progress) -> None:
        if progress.iterations in self._sought and self._agrees(progress):
            self._fetched[progress.iterations] = as_frame(self._dated(progress))

    def _keep_sampled(self, progress: Progress) -> None:
        if progress.iterations > self.iterations and self.result and self.sampler:
            self.sampler.control.stop()
        elif progress.moment and self._agrees(progress):
            self.recording.add(self._dated(progress))

    def _agrees(self, progress: Progress) -> bool:
        """A run from a file may have begun at a schedule that is lost, or under another release."""
        if progress.iterations > self.iterations:
            return False
        if not len(progress.trace.improvements):
            return progress.moment is not None  # a step towards the first schedule
        found = self.trace.until(progress.iterations).improvements
        earlier = np.searchsorted(found["iteration"], progress.iterations)
        if not np.isclose(found["value"][max(earlier - 1, 0) :], progress.value, rtol=1e-12).any():
            self.repeatable = False
        return self.repeatable

    def _dated(self, progress: Progress) -> Progress:
        """With the time at which the run itself got there."""
        times, iterations = self._timeline()
        return replace(progress, seconds=float(np.interp(progress.iterations, iterations, times)))

    def _timeline(self) -> tuple[list[float], list[int]]:
        latest, bands = self.latest, self.trace.envelope
        assert latest is not None
        return (
            [0.0, *bands["seconds"].tolist(), latest.seconds],
            [0, *bands["iteration"].tolist(), latest.iterations],
        )
