"""The history of a search: every improvement, and a bounded envelope of everything else."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from solver.model.base.ticks import BACK_JUMP, RESTART, Log

# A band covers the iterations after the band before it, up to and including its own.
BAND = np.dtype([("iteration", "i8"), ("seconds", "f8"), ("low", "f8"), ("high", "f8"), ("extra", "f8")])
POINT = np.dtype([("iteration", "i8"), ("seconds", "f8"), ("value", "f8"), ("label", "U12")])

MAX_BANDS = 2048
MAX_EVENTS = 256
# However long the run, its start keeps enough bands for a logarithmic axis.
_BANDS_PER_DOUBLING = 24
EVENT_LABELS = {RESTART: "restart", BACK_JUMP: "back jump"}


@dataclass(frozen=True, eq=False)
class Trace:
    """Structured arrays, with values in the user's unit.

    `envelope` holds the lowest and highest current value per band, and the method's second curve or nan.
    `improvements` and `bounds` are labelled with the method that found them, `events` with their kind.
    """

    envelope: NDArray[np.void] = field(default_factory=lambda: np.empty(0, BAND))
    improvements: NDArray[np.void] = field(default_factory=lambda: np.empty(0, POINT))
    bounds: NDArray[np.void] = field(default_factory=lambda: np.empty(0, POINT))
    events: NDArray[np.void] = field(default_factory=lambda: np.empty(0, POINT))

    @property
    def descent(self) -> NDArray[np.void]:
        """The improvements from the schedule with which the iterations began."""
        first_schedules = int(np.searchsorted(self.improvements["iteration"], 0, "right"))
        return self.improvements[max(first_schedules - 1, 0) :]

    def until(self, iteration: int) -> "Trace":
        """As it stood after that iteration."""
        parts = (self.envelope, self.improvements, self.bounds, self.events)
        return Trace(*(part[: np.searchsorted(part["iteration"], iteration, "right")] for part in parts))


class _Points:
    """Only ever appended to, so that a snapshot can be a view."""

    def __init__(self) -> None:
        self._store = np.empty(64, POINT)
        self._count = 0

    def add(self, iteration: object, seconds: object, value: NDArray[np.floating], label: str) -> None:
        count = self._count + len(value)
        if count > len(self._store):
            self._store = np.resize(self._store, 2 * count)
        new = self._store[self._count : count]
        new["iteration"], new["seconds"], new["value"], new["label"] = iteration, seconds, value, label
        self._count = count

    def view(self) -> NDArray[np.void]:
        view = self._store[: self._count]
        view.setflags(write=False)
        return view


class Recorder:
    """Builds a trace. Takes values in ticks, each worth `tick`. The caller holds the lock."""

    def __init__(self, tick: float) -> None:
        self._tick = tick
        self._bands = np.empty(0, BAND)
        self._width = 1
        self._lowest: int | None = None
        self._improvements = _Points()
        self._bounds = _Points()
        self._events = {event: np.empty(0, POINT) for event in EVENT_LABELS}
        self._events_seen = dict.fromkeys(EVENT_LABELS, 0)
        self._event_stride = dict.fromkeys(EVENT_LABELS, 1)

    def add_improvement(self, iteration: int, seconds: float, value: int, source: str) -> None:
        if self._lowest is None or value < self._lowest:
            self._lowest = value
            self._improvements.add(iteration, seconds, np.array([value * self._tick]), source)

    def add_bound(self, iteration: int, seconds: float, value: int, source: str) -> None:
        self._bounds.add(iteration, seconds, np.array([value * self._tick]), source)

    def add_slice(
        self, log: Log, count: int, before: int, span: tuple[float, float], source: str, *, plotted: bool
    ) -> None:
        """Take in `count` logged iterations that followed iteration `before` and filled the time `span`."""
        value = log.value[:count]

        def when(index: NDArray[np.int64]) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
            return before + 1 + index, span[0] + (span[1] - span[0]) / count * (index + 1)

        lowest = int(value.min())
        if self._lowest is None or lowest < self._lowest:
            ceiling = value[0] + 1 if self._lowest is None else self._lowest
            better = np.flatnonzero(np.diff(np.minimum.accumulate(np.append(ceiling, value))))
            self._improvements.add(*when(better), value[better] * self._tick, source)
            self._lowest = lowest
        if not plotted:
            return
        while count > self._width * MAX_BANDS:
            self._width *= 2
        firsts = np.arange(0, count, self._width)
        lasts = np.append(firsts[1:], count) - 1
        bands = np.empty(len(firsts), BAND)
        bands["iteration"], bands["seconds"] = when(lasts)
        bands["low"] = np.minimum.reduceat(value, firsts) * self._tick
        bands["high"] = np.maximum.reduceat(value, firsts) * self._tick
        bands["extra"] = log.extra[lasts] * self._tick
        self._add_bands(bands)
        if log.event[:count].any():
            for event, label in EVENT_LABELS.items():
                index = np.flatnonzero(log.event[:count] == event)
                points = np.empty(len(index), POINT)
                points["iteration"], points["seconds"] = when(index)
                points["value"], points["label"] = value[index] * self._tick, label
                self._add_events(event, points)

    def _add_bands(self, bands: NDArray[np.void]) -> None:
        bands = self._bands = np.concatenate((self._bands, bands))
        if len(bands) <= MAX_BANDS:
            return
        while bands["iteration"][-1] > self._width * (MAX_BANDS // 2):
            self._width *= 2
        iteration = bands["iteration"]
        group = (iteration - 1) // self._width + (_BANDS_PER_DOUBLING * np.log2(iteration)).astype(np.int64)
        firsts = np.flatnonzero(np.diff(group, prepend=-1))
        merged = bands[np.append(firsts[1:], len(bands)) - 1]
        merged["low"] = np.minimum.reduceat(bands["low"], firsts)
        merged["high"] = np.maximum.reduceat(bands["high"], firsts)
        self._bands = merged

    def _add_events(self, event: int, points: NDArray[np.void]) -> None:
        """Keep every event of a kind while they are few, then every second, every fourth and so on."""
        stride = self._event_stride[event]
        kept = np.concatenate((self._events[event], points[-self._events_seen[event] % stride :: stride]))
        self._events_seen[event] += len(points)
        while len(kept) > MAX_EVENTS:
            kept, stride = kept[::2], 2 * stride
        self._events[event], self._event_stride[event] = kept, stride

    def snapshot(self) -> Trace:
        events = np.concatenate(list(self._events.values()))
        events = events[np.argsort(events["iteration"], kind="stable")]
        return Trace(self._bands, self._improvements.view(), self._bounds.view(), events)
