"""The time axis with its nights and weekends folded away, each into a narrow strip."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.model.schedule.schedule import Schedule
from solver.model.time.daytime import HOUR

_SHORTEST_NIGHT = 3 * HOUR
_STRIP = 0.05  # of a typical day
_FAR = 1e18


class Folding:
    """Maps times to places along the axis and back. Both are in ticks, and equal up to the first fold."""

    def __init__(self, nights: NDArray[np.int64] | None = None) -> None:
        self.nights = np.zeros((2, 0), np.int64) if nights is None else nights
        if self:
            begin, end = self.nights.astype(float)
            strip = np.minimum(_STRIP * np.median(begin - np.append(0, end[:-1])) + 1e-3, end - begin)
            saved = np.cumsum(end - begin - strip)
            self._times = np.column_stack((begin, end)).ravel()
            self._saved = np.column_stack((np.append(0, saved[:-1]), saved)).ravel()
            self._places = self._times - self._saved

    def __bool__(self) -> bool:
        return bool(self.nights.size)

    def place(self, time: Any) -> Any:
        return time - np.interp(time, self._times, self._saved) if self else time

    def time(self, place: Any) -> Any:
        return place + np.interp(place, self._places, self._saved) if self else place

    def outside(self, time: float) -> float:
        """For one inside a fold, its nearer edge."""
        night = int(_inside(self.nights, time))
        return time if night < 0 else float(min(self.nights[:, night], key=lambda edge: abs(edge - time)))

    def hides(self, times: Any) -> Any:
        """Which lie inside a fold."""
        return _inside(self.nights, times) >= 0


def nights_of(schedule: Schedule, until: int) -> NDArray[np.int64]:
    """The long spans in which the whole shop is closed, and in which nothing starts or ends."""
    shop = schedule.instance
    if shop.start_time is None or not (shop.hours or shop.closed):
        return np.zeros((2, 0), np.int64)
    spans = schedule.closed_spans(-1, 0, until)
    kept = (spans[1] - spans[0]) * float(shop.tick) * shop.clock.unit_seconds >= _SHORTEST_NIGHT
    used = _inside(spans, np.append(schedule.start, schedule.end))
    kept[used[used >= 0]] = False
    return spans[:, kept]


def _inside(spans: NDArray[np.int64], times: Any) -> Any:
    """The span that each time lies strictly within, or -1."""
    span = np.searchsorted(spans[1], times, "right")
    return np.where(np.append(spans[0], _FAR)[span] < times, span, -1)
