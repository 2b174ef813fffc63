"""Sizes slices of work so that each takes about 20 ms, whatever one unit of work costs."""

import time

SLICE_SECONDS = 0.02
_GROWTH = 4


class Pacer:
    def __init__(self, first: int = 1) -> None:
        self._size = first
        self._since = time.perf_counter()

    def grant(self) -> int:
        """How many units to do now."""
        self._since = time.perf_counter()
        return self._size

    def done(self, units: int) -> None:
        if units > 0:
            affordable = units * SLICE_SECONDS / max(time.perf_counter() - self._since, 1e-9)
            self._size = max(1, min(int(affordable), _GROWTH * max(units, self._size // _GROWTH)))
