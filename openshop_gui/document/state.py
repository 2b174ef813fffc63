"""Everything that undo restores, as one immutable value."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, StrEnum
from fractions import Fraction
from functools import cached_property
from typing import TypedDict

from solver import Instance, Result, Schedule
from solver.algorithms.solve import DEFAULT_SECONDS
from solver.formats.project.contents import SolveSettings
from solver.model.objective import Objective
from solver.search.params import Value

DEFAULT_SETTINGS = SolveSettings(time_limit=DEFAULT_SECONDS)


class JobField(StrEnum):
    """An optional column of the matrix. Its value names the shop's attribute."""

    RELEASE = "releases"
    DUE = "dues"
    WEIGHT = "weights"

    @property
    def heading(self) -> str:
        return self.name.capitalize()

    @property
    def blank(self) -> int | None:
        """What an empty cell stands for."""
        return getattr(Instance, self.value).blank

    def used_by(self, shop: Instance) -> bool:
        return getattr(Instance, self.value) in shop.used_fields


# A center's index, or one of the optional columns.
Column = int | JobField


class Origin(Enum):
    """Where the schedule came from."""

    SOLVED = "solved"
    RETIMED = "retimed"
    MOVED = "moved"
    FILE = "file"


@dataclass(frozen=True)
class DocumentState:
    shop: Instance
    settings: SolveSettings = DEFAULT_SETTINGS
    schedule: Schedule | None = None
    origin: Origin = Origin.FILE
    result: Result | None = None  # the run that made the schedule, while its origin is SOLVED
    wanted_fields: frozenset[JobField] = frozenset()
    # By name, the jobs that the start of the day has been moved past, and by how many seconds.
    early: Mapping[str, Fraction] = field(default_factory=dict)

    @property
    def objective(self) -> Objective:
        return self.settings.objective

    @property
    def proportionate(self) -> bool:
        """Whether the user enters one time per center, for every job."""
        return self.settings.proportionate

    @cached_property
    def fields(self) -> tuple[JobField, ...]:
        """The optional columns on view. One that holds a value is never hidden."""
        return tuple(one for one in JobField if one in self.wanted_fields or one.used_by(self.shop))

    @property
    def columns(self) -> tuple[Column, ...]:
        return (*range(self.shop.center_count), *self.fields)

    @property
    def measure(self) -> Objective:
        """The goal or, while the shop lacks what that needs, the makespan."""
        return Objective.MAKESPAN if self.objective.why_not(self.shop) else self.objective


class StateChanges(TypedDict, total=False):
    """The fields of `DocumentState` but the shop, as keywords that the type checker can follow."""

    settings: SolveSettings
    schedule: Schedule | None
    origin: Origin
    result: Result | None
    wanted_fields: frozenset[JobField]
    early: Mapping[str, Fraction]


class SettingsChanges(TypedDict, total=False):
    """The same for `SolveSettings`."""

    algorithm: str
    objective: Objective
    time_limit: float | None
    iterations: int | None
    seed: int
    threads: int | None
    params: Mapping[str, Mapping[str, Value]]
    proportionate: bool


def blank_state() -> DocumentState:
    return DocumentState(Instance([[0] * 4] * 5))
