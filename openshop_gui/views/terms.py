"""How the values of a goal are spoken of: as in a textbook or, in a shop with a clock, as a planner would."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from solver.model.base.numbers import Number, format_number
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective, gap_text
from solver.model.time.clock import Clock
from solver.model.time.daytime import DAY, HOUR

_STAY = "from its arrival to its end"
_PLANNERS = {
    Objective.MAKESPAN: ("All done at", "When the last job ends."),
    Objective.TOTAL_COMPLETION: ("Mean stay", f"How long a job is here on average, {_STAY}."),
    Objective.WEIGHTED_COMPLETION: ("Mean stay", f"How long a job is here on average, {_STAY}."),
    Objective.WEIGHTED_TARDINESS: ("Total delay", "The delays past the due times, added up."),
    Objective.MAX_LATENESS: ("Worst delay", "The longest delay past a due time."),
}


def rough_span(clock: Clock, length: float) -> str:
    """As people say it: `97 min`, `3 h 20 min`, `2 d 4 h`. Without times of day, in the shop's unit."""
    if clock.start is None:
        return clock.span(round(length, 1))
    seconds = length * clock.unit_seconds
    if 0 < seconds < 60:
        return f"{max(round(seconds), 1)} s"
    if round(seconds / 60) < 180:
        return f"{format_number(round(seconds / 60, 1 if seconds < 600 else 0))} min"
    if round(seconds / 60) < 48 * 60:
        hours, minutes = divmod(round(seconds / 60), 60)
        return f"{hours} h {minutes} min".removesuffix(" 0 min")
    days, hours = divmod(round(seconds / HOUR), DAY // HOUR)
    return f"{days} d {hours} h".removesuffix(" 0 h")


@dataclass(frozen=True)
class Terms:
    """A planner's figures do not depend on when the day starts."""

    shop: Instance
    objective: Objective

    @property
    def for_planner(self) -> bool:
        return self.shop.start_time is not None

    @property
    def _weighted(self) -> bool:
        return self.objective.uses_weights and self.shop.has_weights

    @property
    def caption(self) -> str:
        if not self.for_planner:
            return self.objective.label
        caption, _ = _PLANNERS[self.objective]
        return f"{caption}, weighted" if self._weighted else caption

    @property
    def explanation(self) -> str:
        if not self.for_planner:
            return self.objective.explanation
        _, text = _PLANNERS[self.objective]
        return f"{text} Each job counts as often as its weight says." if self._weighted else text

    @property
    def bound_caption(self) -> str:
        return "At best" if self.for_planner else "Lower bound"

    @cached_property
    def scale(self) -> tuple[float, float]:
        """What is taken off a value, and by what the rest is divided, to give the figure that is shown."""
        if not self.for_planner or self.objective.uses_dues or not self.objective.is_sum:
            return 0, 1
        shop = self.shop
        weights = np.array(shop.weights if self._weighted else 1) * shop.times.any(axis=1)
        return float(weights @ shop.releases), float(weights.sum()) or 1

    def figure(self, value: Any) -> Any:
        """For a number or an array of them."""
        return (value - self.scale[0]) / self.scale[1]

    def text(self, value: Number) -> str:
        clock = self.shop.clock
        if not self.for_planner:
            return clock.span(value)
        if self.objective is Objective.MAKESPAN:
            return clock.moment(value)
        figure = self.figure(value)
        if figure < 0:
            return f"none, {rough_span(clock, -figure)} to spare"
        return rough_span(clock, figure) if figure else "none"

    def headline(self, value: Number) -> str:
        """`Makespan 193 min`, `Mean stay 97 min`."""
        return f"{self.caption} {self.text(value)}"

    def difference(self, value: Number, other: Number) -> str:
        """How far two values lie apart."""
        apart = abs(round(value - other, 6))
        return (
            rough_span(self.shop.clock, apart / self.scale[1]) if self.for_planner else format_number(apart)
        )

    def gap(self, value: Number, bound: Number) -> str:
        return f"up to {self.difference(value, bound)}" if self.for_planner else gap_text(value, bound)
