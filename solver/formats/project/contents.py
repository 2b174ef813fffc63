"""A project: a shop with its settings, the schedule on show, and the runs."""

import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any, NamedTuple, Self

from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.planning.handouts import Handouts
from solver.planning.retime import same_problem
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


class SentEvent(NamedTuple):
    of_machine: bool  # it was in a machine's calendar, and not in a job's
    owner: str  # the key of that machine's or job's name
    start: datetime
    end: datetime


@dataclass(frozen=True)
class SentCalendar:
    """What the calendar files of a plan have held, so that the next can replace them. It has no names."""

    identity: str = field(default_factory=lambda: uuid.uuid4().hex)  # tells this plan from every other
    sequence: int = 0  # of the last file
    events: Mapping[str, SentEvent] = field(default_factory=dict)  # by UID

    def key(self, *names: str | int | None) -> str:
        """The same for the same names in this plan, and for nothing else."""
        return str(uuid.uuid5(uuid.NAMESPACE_OID, ascii((self.identity, *names))))

    def renamed(self, old: Instance, new: Instance) -> "SentCalendar":
        """After an edit of the shop. A job whose name was only corrected keeps its calendar."""
        if {*old.job_names} == {*new.job_names} or not same_problem(old, new):
            return self
        owners = dict(zip(map(self.key, old.job_names), map(self.key, new.job_names), strict=True))
        events = {
            uid: event if event.of_machine else event._replace(owner=owners.get(event.owner, event.owner))
            for uid, event in self.events.items()
        }
        return replace(self, events=events)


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
    calendar: SentCalendar | None = None

    @classmethod
    def of_result(cls, result: Result) -> Self:
        settings = SolveSettings(result.algorithm, result.objective, seed=result.seed)
        return cls(result.schedule.instance, settings, result.schedule, solved=True, results=(result,))
