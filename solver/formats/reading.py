"""What goes into a reader and what comes out: the options, and the reading itself."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

from solver.formats.files.notes import Note, Notes, Remedy
from solver.formats.files.words import ColumnRole
from solver.formats.project.contents import Project, SolveSettings
from solver.formats.roles import (
    LABELS,
    Key,
    Layout,
    RowRole,
    checked_roles,
    key_of,
    numbered,
    rivals_of,
    row_labels,
)
from solver.model.base.errors import InputError
from solver.model.base.phrases import listing
from solver.model.schedule.schedule import Schedule
from solver.model.shop.fields import labels
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.model.time.dates import DATE_ORDERS, DateOrder

_REPEATABLE = (*LABELS, ColumnRole.CENTER, ColumnRole.TIME, ColumnRole.IGNORE)


@dataclass(frozen=True)
class Options:
    """Answers to what a file may leave open. None leaves the answer to the reader."""

    choice: int | str | None = None  # which sheet or shop: its name, or its number from 1
    header: bool | None = None  # the first row holds headings or, in a plain matrix, the size
    names: bool | None = None  # the first column holds names
    transpose: bool | None = None  # the rows are centers
    decimal: str | None = None  # "." or ",": decides what 1,234 and 1.234 mean
    encoding: str | None = None
    time_unit: str | None = None  # these three apply where the file gives none
    start_time: str | None = None
    start_date: str | None = None
    columns: Mapping[Key, ColumnRole] = field(default_factory=dict)  # these two after any transposing
    rows: Mapping[Key, RowRole] = field(default_factory=dict)
    date_order: DateOrder | None = None
    times_of_day: bool | None = None  # releases and dues such as 11 and 1:30 are times of day
    keep_order: bool | None = None  # of each job's operations, where the file gives one

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise InputError(f"Decimal mark: {self.decimal!r} is neither '.' nor ','.")
        if self.date_order not in (None, *DATE_ORDERS):
            raise InputError(f"Date order: {self.date_order!r} is not {' or '.join(DATE_ORDERS)}.")
        vars(self).update(
            columns=checked_roles(self.columns, ColumnRole, "columns"),
            rows=checked_roles(self.rows, RowRole, "rows"),
        )

    def answered(self, name: str, value: Any) -> "Options":
        """Another sheet, or the same one turned, has other columns and rows, so their roles start afresh."""
        afresh: dict[str, Any] = {}
        if name in ("choice", "transpose", "header"):
            afresh = {"columns": {}, "rows": {}}
        if name == "choice":
            afresh |= dict.fromkeys(("header", "names", "transpose"))
        return replace(self, **afresh | {name: value})

    def with_column(self, number: int, role: ColumnRole, layout: Layout) -> "Options":
        """`layout` is what these options gave. A column that had a role which only one can have loses it."""
        chosen = numbered(self.columns, layout.headings)
        if role in LABELS:
            # One more part of the name adds to those that were guessed.
            chosen |= {n: each for n, each in layout.columns.items() if each in LABELS}
        if role not in _REPEATABLE:
            chosen = {n: each for n, each in chosen.items() if each not in rivals_of(role)}
        chosen[number] = role
        return replace(self, columns={key_of(n, layout.headings): each for n, each in chosen.items()})

    def with_row(self, number: int, role: RowRole, layout: Layout) -> "Options":
        rows: dict[Any, RowRole] = numbered(self.rows, row_labels(layout.grid))
        if role in (RowRole.HEADINGS, RowRole.TIMES):
            rows = {n: each for n, each in rows.items() if each is not role}
        # Other headings make other columns.
        moved = RowRole.HEADINGS in (role, layout.rows.get(number))
        return replace(self, rows={**rows, number: role}, columns={} if moved else self.columns)

    def chosen(self, choices: Sequence[str], default: int = 0) -> int:
        """The index of `choice` among the sheets or shops."""
        if self.choice is None:
            return default
        wanted = str(self.choice).strip().casefold()
        labels = [choice.strip().casefold() for choice in choices]
        numbers = [str(number) for number in range(1, len(choices) + 1)]
        for spellings in (numbers,) if isinstance(self.choice, int) else (labels, numbers):
            if wanted in spellings:
                return spellings.index(wanted)
        raise Unreadable(
            f"There is no sheet or shop {self.choice!r}, only {listing(choices)}.", choices=choices
        )


@dataclass(frozen=True)
class Reading:
    """A shop, and how it was read."""

    shop: Instance
    notes: tuple[Note, ...] = ()  # a sentence for each thing that was guessed, dropped or rounded
    given: frozenset[str] = frozenset()  # the keywords of `Instance` that the source really gave
    choices: tuple[str, ...] = ()  # the sheets or shops, where there are several
    options: Options = field(default_factory=Options)  # as applied; None where one has no bearing
    schedule: Schedule | None = None
    objective: Objective | None = None
    project: Project | None = None
    layout: Layout | None = None  # of a table
    has_twin: bool = False  # another sheet has the same headings

    @property
    def ambiguous(self) -> bool:
        """Whether another reading is plausible, so that the user should see this one first."""
        return any(note.doubtful for note in self.notes)

    @property
    def doubted(self) -> set[str]:
        """The options that would settle a doubt."""
        return {note.remedy.option for note in self.notes if note.doubtful and note.remedy}

    def as_project(self) -> Project:
        """The file's own project, or a new one with whatever the file gave."""
        objective = self.objective if self.objective and not self.objective.why_not(self.shop) else None
        return self.project or Project(
            self.shop, SolveSettings(objective=objective or Objective.MAKESPAN), self.schedule
        )


def reading_of(arguments: dict[str, Any], options: Options) -> Reading:
    """From the arguments of `Instance` that a source gave. The options fill in its clock."""
    clock = {keyword: getattr(options, keyword) for keyword in ("time_unit", "start_time", "start_date")}
    given = {
        keyword: value
        for keyword, value in arguments.items()
        if value is not None and not (keyword in clock and value == clock[keyword])
    }
    applied = replace(options, keep_order=bool(options.keep_order) if "job_order" in arguments else None)
    return Reading(Instance(**{**clock, **given}), given=frozenset(given) - {"times"}, options=applied)


def job_order(
    routes: Sequence[Sequence[int]], options: Options, notes: Notes, source: str = "", *, sure: bool = True
) -> dict[str, Any]:
    """The argument that holds each job to its centers in the order of `routes`, if that is to be kept.

    `source` says why the file may mean that order, and `sure` that it does.
    """
    if source and options.keep_order is None:
        sentence = f"{source}. Its order of operations was left out, as an open shop has none."
        notes.add(sentence, remedy=Remedy("keep_order", True), doubt=sure)
    triples = ((job, *pair) for job, route in enumerate(routes) for pair in pairwise(route))
    return {"job_order": list(triples) if options.keep_order else None}


class Unreadable(InputError):
    """The file cannot be read like this, but it has other sheets or shops, or roles that can be changed."""

    def __init__(
        self,
        message: str,
        *,
        choices: Sequence[str] = (),
        layout: Layout | None = None,
        options: Options | None = None,
    ) -> None:
        super().__init__(message)
        self.choices, self.layout, self.options = tuple(choices), layout, options or Options()


class NotAShop(InputError):
    """The file holds a schedule, which can only be read against its shop."""

    def __init__(self, message: str = "This is a schedule, not a shop. Open its shop first.") -> None:
        super().__init__(message)


def transposed(reading: Reading, notes: Notes) -> Reading:
    """With jobs and centers exchanged, for sources that are not tables."""
    shop = reading.shop
    if lost := [each for each in shop.features if each is not Instance.times]:
        notes.add(f"Transposing left out: {labels(lost)}.")
    if reading.schedule or reading.project:
        notes.add("Transposing left out all but the shop itself.")
    exchanged = {"job_names": "center_names", "center_names": "job_names"}
    given = {exchanged.get(each, each) for each in reading.given} - {
        each.name for each in Instance.fields() if each.changes_problem
    }
    options = replace(reading.options, transpose=True)
    return Reading(shop.transposed(), given=frozenset(given), choices=reading.choices, options=options)
