"""The five goals, and their values."""

from enum import StrEnum
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from solver.model.base.errors import InputError
from solver.model.base.numbers import Number, format_number, plain
from solver.model.base.ticks import Goal, Ticks, frozen
from solver.model.shop.instance import Instance


class Objective(StrEnum):
    label: str  # what the value is called
    wish: str  # the goal in plain language
    explanation: str

    MAKESPAN = ("makespan", "Makespan", "Finish everything early", "The time at which the last job ends.")
    TOTAL_COMPLETION = (
        "total-completion",
        "Total completion time",
        "Shortest average stay",
        "The sum of the times at which the jobs end.",
    )
    WEIGHTED_COMPLETION = (
        "weighted-completion",
        "Weighted completion time",
        "Important jobs first",
        "The sum of the times at which the jobs end, each multiplied by its weight.",
    )
    WEIGHTED_TARDINESS = (
        "weighted-tardiness",
        "Weighted tardiness",
        "Least total delay",
        "The sum of the delays past the due times, each multiplied by the job's weight.",
    )
    MAX_LATENESS = (
        "max-lateness",
        "Maximum lateness",
        "Smallest worst delay",
        "The longest delay past a due time. Below zero, every job is early by at least that much.",
    )

    def __new__(cls, name: str, *words: str) -> "Objective":
        member = str.__new__(cls, name)
        member._value_ = name
        member.label, member.wish, member.explanation = words
        return member

    @staticmethod
    def named(name: object) -> "Objective":
        try:
            return Objective(str(name))
        except ValueError:
            raise InputError(f"Unknown objective {name!r}. Choose from {', '.join(Objective)}.") from None

    @property
    def is_sum(self) -> bool:
        return self not in (Objective.MAKESPAN, Objective.MAX_LATENESS)

    @property
    def uses_dues(self) -> bool:
        return self in (Objective.WEIGHTED_TARDINESS, Objective.MAX_LATENESS)

    @property
    def uses_weights(self) -> bool:
        return self in (Objective.WEIGHTED_COMPLETION, Objective.WEIGHTED_TARDINESS)

    def why_not(self, shop: Instance) -> str | None:
        """Why this goal means nothing for the shop, or None."""
        if shop.operation_count == 0:
            return "The shop is empty: enter at least one processing time."
        if self.uses_dues and all(shop.dues[job] is None for job in np.unique(shop.ticks.job).tolist()):
            return f"{self.label} needs a due time for at least one job."
        return None

    def goal(self, shop: Instance) -> Goal:
        dues = shop.due_ticks if self.uses_dues else (0,) * shop.job_count
        out_of_reach = shop.horizon + max(0, *(due or 0 for due in dues))
        due = np.array([out_of_reach if due is None else due for due in dues], np.int64)
        due[np.diff(shop.ticks.first_op) == 0] = out_of_reach
        weight = np.array(shop.weight_ticks if self.uses_weights else (1,) * shop.job_count, np.int64)
        return Goal(self.is_sum, frozen(due), frozen(weight))

    def tick(self, shop: Instance) -> Fraction:
        """What one tick of this objective is in the user's unit."""
        return shop.tick * shop.weight_tick if self.uses_weights else shop.tick

    def to_user(self, shop: Instance, ticks: int) -> Number:
        return plain(int(ticks) * self.tick(shop))


def completions(ticks: Ticks, start: NDArray[np.int64]) -> NDArray[np.int64]:
    """When each job ends; 0 for a job with no operations."""
    completion = np.zeros(ticks.job_count, np.int64)
    np.maximum.at(completion, ticks.job, start + ticks.duration)
    return completion


def goal_value(goal: Goal, completion: NDArray[np.int64]) -> int:
    lateness = completion - goal.due
    return int(goal.weight @ np.maximum(lateness, 0) if goal.is_sum else lateness.max())


def gap_percent(value: Number, bound: Number) -> float | None:
    """How far the value lies above the bound. None where a bound of zero or less gives no percentage."""
    if value == bound:
        return 0.0
    return 100 * (value - bound) / bound if bound > 0 else None


def gap_text(value: Number, bound: Number) -> str:
    """`1.25%`, or the difference itself, `+12`, where there is no percentage."""
    percent = gap_percent(value, bound)
    if percent is None:
        return f"+{format_number(round(value - bound, 6))}"
    return "<0.01%" if 0 < percent < 0.005 else f"{percent:.2f}%"
