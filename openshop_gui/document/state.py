"""Everything that undo restores, as one immutable value."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction
from functools import cached_property
from typing import TypedDict

from solver import Instance, Result, Schedule
from solver.algorithms.solve import DEFAULT_SECONDS
from solver.formats.project.contents import Sheet, SolveSettings
from solver.model.shop.objective import Objective
from solver.model.shop.stages import Stage, stages_hold, stages_of
from solver.planning.columns import JobField, MachineColumn, MatrixColumn
from solver.search.params import Value

DEFAULT_SETTINGS = SolveSettings(time_limit=DEFAULT_SECONDS)


class Origin(Enum):
    """Where the schedule came from."""

    SOLVED = "solved"
    RETIMED = "retimed"
    MOVED = "moved"
    FILE = "file"
    OTHER_GOAL = "other goal"  # a search that a change of the goal cut short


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
    wants_rules: bool = False
    opened: frozenset[str] = frozenset()  # the centers for which a column per machine was asked
    # The shop holds only their pairs, from which not every stage that was entered can be told.
    entered_stages: tuple[Stage, ...] = ()
    booked: frozenset[tuple[str, str]] = frozenset()  # as in a `Project`
    sheet: Sheet = field(default_factory=dict)  # as in a `Project`
    day: object = None  # a token: each day that is pasted in has a file and cards of its own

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

    @cached_property
    def columns(self) -> tuple[MatrixColumn, ...]:
        """The arrival comes first, where it is on view however many centers there are."""
        shop, columns = self.shop, list[MatrixColumn]([one for one in self.fields if one is JobField.RELEASE])
        unequal = {center for _, center in shop.unequal_times}
        for center, (name, count) in enumerate(zip(shop.center_names, shop.machines, strict=True)):
            is_open = count > 1 and (center in unequal or name in self.opened)
            columns += [MachineColumn(center, machine) for machine in range(count)] if is_open else [center]
        return (*columns, *(one for one in self.fields if one is not JobField.RELEASE))

    @property
    def shows_rules(self) -> bool:
        """A textbook shop is spared their controls."""
        return self.wants_rules or self.shop.start_time is not None or self.shop.has_rules

    @cached_property
    def stages(self) -> tuple[Stage, ...]:
        return self.entered_stages if stages_hold(self.shop, self.entered_stages) else stages_of(self.shop)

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
    wants_rules: bool
    opened: frozenset[str]
    entered_stages: tuple[Stage, ...]
    booked: frozenset[tuple[str, str]]
    sheet: Sheet
    day: object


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
