"""How much work some machines can have done by when, given their closed time and their pins."""

from collections.abc import Sequence

import numpy as np

from solver.model.base.ticks import Int64s
from solver.model.rules.tables import Rules
from solver.model.time.calendars import next_stretch
from solver.model.time.spans import Span, merged

# Further on, a machine counts as always open. That only weakens a bound.
_MAX_CLOSURES = 400


def closures(rules: Rules, calendar: int, until: int) -> list[Span]:
    """The closed spans of a calendar from zero on, as far as `until` or as many as are worth following."""
    spans: list[Span] = []
    time = 0
    while time < until and len(spans) < _MAX_CLOSURES:
        opens, closes, _ = next_stretch(rules.resources.calendars, calendar, time)
        if time < opens:
            spans.append((time, int(opens)))
        time = int(closes)
    return spans


def nights(rules: Rules, until: int) -> list[Span]:
    """When every machine is closed."""
    first, *others = np.unique(rules.resources.calendar[: rules.resources.first_job]).tolist()
    spans = closures(rules, first, until)
    for calendar in others:
        spans = spans and _common(spans, closures(rules, calendar, until))
    return spans


def _common(one: list[Span], other: list[Span]) -> list[Span]:
    common, at = [], 0
    for start, end in one:
        while at < len(other) and other[at][0] < end:
            common.append((max(start, other[at][0]), min(end, other[at][1])))
            if other[at][1] > end:
                break
            at += 1
    return [span for span in common if span[0] < span[1]]


class Capacity:
    """Work done since time zero, by machines that each do `speed` a tick while they are not down."""

    def __init__(self, down: Sequence[Sequence[Span]], speeds: Sequence[int]) -> None:
        changes = [(0, sum(speeds))]
        for spans, speed in zip(down, speeds, strict=True):
            for start, end in merged(spans):
                changes += ((max(start, 0), -speed), (max(end, 0), speed))
        times, steps = np.array(changes, np.int64).T
        self._times, where = np.unique(times, return_inverse=True)
        self._rate = np.cumsum(np.bincount(where, steps).astype(np.int64))
        self._done = np.concatenate(([0], np.cumsum(self._rate[:-1] * np.diff(self._times))))

    def until(self, time: Int64s) -> Int64s:
        piece = self._times.searchsorted(time, "right") - 1
        return self._done[piece] + self._rate[piece] * (time - self._times[piece])

    def reached(self, work: Int64s) -> Int64s:
        """When this much, which is more than nothing, is done."""
        piece = np.maximum(self._done.searchsorted(work, "left") - 1, 0)
        return self._times[piece] - (self._done[piece] - work) // np.maximum(self._rate[piece], 1)
