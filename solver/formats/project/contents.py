"""A project: a shop with its settings, the schedule on show, and the runs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.planning.handouts import Handouts
from solver.search.params import Value
from solver.search.result import Result

PROJECT_SUFFIX = ".openshop"

# By job, and by center or field: what the user's spreadsheet was last known to hold.
Sheet = Mapping[str, Mapping[str, float]]


@dataclass(frozen=True)
class SolveSettings:
    """The arguments of `solve`, with the parameters of every method that the user has set."""

    algorithm: str = "auto"
    objective: Objective = Objective.MAKESPAN
    time_limit: float | None = None  # seconds; None for the method's own rule, infinity for no limit
    iterations: int | None = None
    seed: int = 1
    threads: int | None = None
    params: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)  # by method
    proportionate: bool = False  # the PMOSP switch

    def arguments(self) -> dict[str, Any]:
        """The keywords for `solve`."""
        keywords = ("algorithm", "objective", "time_limit", "iterations", "seed", "threads")
        return {**{key: getattr(self, key) for key in keywords}, "params": self.params.get(self.algorithm)}


@dataclass(frozen=True)
class Project:
    """`schedule` belongs to `shop`. A run may belong to an earlier version of it."""

    shop: Instance
    settings: SolveSettings = field(default_factory=SolveSettings)
    schedule: Schedule | None = None
    solved: bool = False  # the schedule is as the solver left it: not retimed, moved or imported
    results: tuple[Result, ...] = ()
    handouts: Handouts | None = None  # the times on the cards that were last handed out
    # By job and center, the user's own pins that have become history. They stay if `now` goes back.
    booked: frozenset[tuple[str, str]] = frozenset()
    sheet: Sheet = field(default_factory=dict)  # only while the shop has a `now`
