"""What goes into a reader and what comes out: the options, and the reading itself."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from solver.formats.files.notes import Notes, listing
from solver.formats.project.contents import Project, SolveSettings
from solver.model.errors import InputError
from solver.model.instance import Instance
from solver.model.objective import Objective
from solver.model.schedule import Schedule


@dataclass(frozen=True)
class Options:
    """Answers to what a file may leave open. None leaves the answer to the reader."""

    choice: int | str | None = None  # which sheet or shop: its name, or its number from 1
    header: bool | None = None  # the first row holds headings or, in a plain matrix, the size
    names: bool | None = None  # the first column holds names
    transpose: bool | None = None  # the rows are centers
    decimal: str | None = None  # "." or ",": decides what 1,234 and 1.234 mean
    encoding: str | None = None
    time_unit: str | None = None  # these two apply where the file gives none
    start_time: str | None = None

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise InputError(f"Decimal mark: {self.decimal!r} is neither '.' nor ','.")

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
        raise Unreadable(f"There is no sheet or shop {self.choice!r}, only {listing(choices)}.", choices)


@dataclass(frozen=True)
class Reading:
    """A shop, and how it was read."""

    shop: Instance
    layout: str  # such as "table" or "plain matrix"
    notes: tuple[str, ...] = ()  # a sentence for each thing that was guessed, dropped or rounded
    ambiguous: bool = False  # another reading is plausible, so the user should see this one first
    given: frozenset[str] = frozenset()  # the keywords of `Instance` that the source really gave
    choices: tuple[str, ...] = ()  # the sheets or shops, where there are several
    options: Options = field(default_factory=Options)  # as applied; None where one has no bearing
    schedule: Schedule | None = None
    objective: Objective | None = None
    project: Project | None = None

    def as_project(self) -> Project:
        """The file's own project, or a new one with whatever the file gave."""
        objective = self.objective if self.objective and not self.objective.why_not(self.shop) else None
        return self.project or Project(
            self.shop, SolveSettings(objective=objective or Objective.MAKESPAN), self.schedule
        )


def reading_of(arguments: dict[str, Any], layout: str, options: Options) -> Reading:
    """From the arguments of `Instance` that a source gave. The options fill in its unit and start time."""
    clock = {"time_unit": options.time_unit, "start_time": options.start_time}
    given = {
        keyword: value
        for keyword, value in arguments.items()
        if value is not None and not (keyword in clock and value == clock[keyword])
    }
    return Reading(
        Instance(**{**clock, **given}), layout, given=frozenset(given) - {"times"}, options=options
    )


class Unreadable(InputError):
    """The sheet or shop cannot be read, but the file has others."""

    def __init__(self, message: str, choices: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.choices = tuple(choices)


class NotAShop(InputError):
    """The file holds a schedule, which can only be read against its shop."""

    def __init__(self, message: str = "This is a schedule, not a shop. Open its shop first.") -> None:
        super().__init__(message)


def transposed(reading: Reading, notes: Notes) -> Reading:
    """With jobs and centers exchanged, for sources that are not tables."""
    shop = reading.shop
    if shop.has_parallel_machines or shop.has_releases or shop.has_dues or shop.has_weights:
        notes.add("Transposing left out the machine counts, releases, dues and weights.")
    if reading.schedule or reading.project:
        notes.add("Transposing left out all but the shop itself.")
    exchanged = {"job_names": "center_names", "center_names": "job_names"}
    given = {exchanged.get(each, each) for each in reading.given} - {
        "machines",
        "releases",
        "dues",
        "weights",
    }
    options = replace(reading.options, transpose=True)
    return Reading(
        shop.transposed(), reading.layout, given=frozenset(given), choices=reading.choices, options=options
    )
