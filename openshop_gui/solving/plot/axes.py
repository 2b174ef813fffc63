"""What a plot's horizontal axis can count, and how it is labelled."""

import math
from collections.abc import Sequence
from enum import StrEnum
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray

from openshop_gui.views.wording import seconds_text
from solver.model.base.numbers import format_number
from solver.search.recording import Measure

_SOONEST = 1e-4
# Where iteration 0 lies on a logarithmic axis.
_NOUGHT = 0.5


class Axis(StrEnum):
    LOG_ITERATIONS = "Log iterations"
    ITERATIONS = "Iterations"
    LOG_TIME = "Log time"
    TIME = "Time"

    @property
    def measure(self) -> Measure:
        return "seconds" if self in (Axis.TIME, Axis.LOG_TIME) else "iterations"

    @property
    def logarithmic(self) -> bool:
        return self in (Axis.LOG_ITERATIONS, Axis.LOG_TIME)

    def of(self, iterations: Any, seconds: Any) -> NDArray[np.float64]:
        amount, least = (seconds, _SOONEST) if self.measure == "seconds" else (iterations, _NOUGHT)
        return np.log10(np.maximum(amount, least)) if self.logarithmic else np.asarray(amount, np.float64)

    def at(self, points: NDArray[np.void]) -> NDArray[np.float64]:
        return self.of(points["iteration"], points["seconds"])

    def amount(self, x: float) -> float:
        """The iteration or the time at a place on the axis."""
        amount = 10**x if self.logarithmic else max(x, 0)
        return amount if self.measure == "seconds" else math.ceil(amount - _NOUGHT - 1e-9)

    def text(self, x: float) -> str:
        return seconds_text(self.amount(x)) if self.measure == "seconds" else f"Iteration {self.amount(x):,}"

    def span(self, first: float, last: float) -> tuple[float, float]:
        """The part of the axis that holds these places."""
        if self is Axis.LOG_TIME:
            return math.floor(first), max(last, math.floor(first) + 1)
        return float(self.of(0, 0)), max(last, float(self.of(10, _SOONEST)))


class Ruler(pg.AxisItem):
    """Labels that carry their unit, so that the axis needs no title."""

    kind: Axis | None = None

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        count = max(size / (75 if self.orientation == "bottom" else 24), 1)
        low, high = sorted((low, high))
        if self.kind is None or not self.kind.logarithmic:
            step, ticks = self._even(low, high, count)
            return [(step, ticks)]
        if high - low < 1.5:
            step, ticks = self._even(10**low, 10**high, count / 2)
            return [(step, [math.log10(tick) for tick in ticks if tick > 0])]
        stride = math.ceil(0.8 * (high - low) / count)
        return [(1, [power for power in range(math.ceil(low), math.floor(high) + 1) if power % stride == 0])]

    def _even(self, low: float, high: float, count: float) -> tuple[float, list[float]]:
        wanted = (high - low) / count or 1
        power = 10.0 ** math.floor(math.log10(wanted))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * 1.3 >= wanted)
        if self.kind and self.kind.measure == "iterations":
            step = max(step, 1)
        return step, [step * place for place in range(math.ceil(low / step), math.floor(high / step) + 1)]

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        if self.kind and self.kind.logarithmic:
            values = [10**value for value in values]
        if self.kind and self.kind.measure == "seconds":
            unit, factor = ("ms", 1000) if spacing < 0.1 else ("s", 1)
            if self.kind.logarithmic and spacing == 1:
                return [seconds_text(value) for value in values]
            return [f"{format_number(round(value * factor, 6))} {unit}" for value in values]
        return [f"{value:,.0f}" if spacing >= 1 else format_number(round(value, 6)) for value in values]
