"""Everything that undo restores, as one immutable value."""

from dataclasses import dataclass
from enum import Enum, StrEnum
from functools import cached_property

from solver import Instance, Result, Schedule
from solver.algorithms.solve import DEFAULT_SECONDS
from solver.formats.project.contents import SolveSettings
from solver.model.objective import Objective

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


def blank_state() -> DocumentState:
    return DocumentState(Instance([[0] * 4] * 5))
