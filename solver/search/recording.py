"""The reports of one search that are kept to be looked at again."""

import threading
from bisect import bisect_left, bisect_right
from dataclasses import replace
from operator import attrgetter
from typing import Literal

import numpy as np

from solver.search.result import Progress
from solver.search.trace import Trace

Measure = Literal["iterations", "seconds"]

# A frame holds two schedules. A large shop gets fewer frames, so that a recording stays at tens of megabytes.
_FEWEST_FRAMES, _MOST_FRAMES = 12, 400
_MOST_OPERATIONS = 200_000
_NO_TRACE = Trace()


class Recording:
    """Its frames are the reports that show a move or a better schedule, by iteration and without traces."""

    def __init__(self, operations: int) -> None:
        self.room = min(max(_MOST_OPERATIONS // max(operations, 1), _FEWEST_FRAMES), _MOST_FRAMES)
        self.frames: tuple[Progress, ...] = ()
        self._lock = threading.Lock()

    def add(self, progress: Progress) -> None:
        with self._lock:
            frames = list(self.frames)
            place = bisect_right(frames, progress.iterations, key=attrgetter("iterations"))
            same = place > 0 and frames[place - 1].value == progress.value
            if progress.moment is None and (same or not len(progress.trace.improvements)):
                return
            repeats = same and frames[place - 1].iterations == progress.iterations
            frames[place - repeats : place] = [as_frame(progress)]
            if len(frames) > self.room:
                # The one that leaves the smallest gap on a logarithmic axis, and never the first or the last.
                places = np.log1p([frame.iterations for frame in frames])
                del frames[1 + int((places[2:] - places[:-2]).argmin())]
            self.frames = tuple(frames)

    def at(self, place: float, measure: Measure = "iterations") -> Progress | None:
        """The last frame up to that place or, failing that, the first."""
        frames = self.frames
        return frames[max(bisect_right(frames, place, key=attrgetter(measure)) - 1, 0)] if frames else None

    def beside(self, frame: Progress, steps: int) -> Progress | None:
        """So many frames later or earlier, in a recording made in one pass. None beyond its ends."""
        frames = self.frames
        place = bisect_left(frames, frame.seconds, key=attrgetter("seconds")) + steps
        return frames[place] if 0 <= place < len(frames) else None


def as_frame(progress: Progress) -> Progress:
    return replace(progress, trace=_NO_TRACE)
