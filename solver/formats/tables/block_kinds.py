"""The kinds of block that may stand beside a table, such as the closed times, and the headings of each.

A block is known by a row of headings, which no job's row can look like. So a job called `Closed`, or a center
called `Cleaning`, stays what it is.
"""

import re
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from solver.formats.files.grid import Grid
from solver.formats.files.words import JOB_FIGURES, Meaning, Verbatim, meaning
from solver.model.base.names import key
from solver.model.shop.instance import Instance
from solver.model.shop.rule_fields import Rows
from solver.model.time.amounts import is_value


class BlockKind(StrEnum):
    """In the order in which they are read. Each value is the title of the sheet that an export gives it."""

    COUNTS = "Machine counts"  # Center, Machines
    JOBS = "Jobs"  # Job, and any of Release, Due and Weight
    ROUTES = "Routes"  # a sheet with the machine of each time
    NAMES = "Machine names"
    TIMES = "Machine times"
    CENTERS = "Centers"
    ORDER = "Order"
    WALKING = "Walking"
    WAYS = "Walking table"
    HOURS = "Hours"
    CLOSED = "Closed"
    AWAY = "Away"
    PINS = "Pins"
    NOW = "Now"
    PAST_HOURS = "Past hours"


# These have a rule in each row, and are found, read and written by the columns that the rule declares.
RULE_LISTS: dict[BlockKind, Rows[Any]] = {
    BlockKind.PAST_HOURS: Instance.past_hours,  # before the hours, whose headings it has too
    BlockKind.HOURS: Instance.hours,
    BlockKind.CLOSED: Instance.closed,
    BlockKind.AWAY: Instance.away,
    BlockKind.PINS: Instance.pins,
}
# As they are written. A block that is read may leave out all but one of its sets in `_NEEDS`.
HEADINGS = {
    BlockKind.NAMES: ("Center", "Machine", "Machine name"),
    BlockKind.CENTERS: ("Center", "Machines", "Stage", "Cleaning", "May pause"),
    BlockKind.ORDER: ("Center", "Only after", "Job"),
    **{kind: tuple(column.heading for column in field.columns) for kind, field in RULE_LISTS.items()},
}
_NEEDS = {
    BlockKind.NAMES: [{"Center", "Machine name"}],
    BlockKind.CENTERS: [{"Center", "Stage"}, {"Center", "Cleaning"}, {"Center", "May pause"}],
    BlockKind.ORDER: [{"Center", "Only after"}],
    **{kind: [{c.heading for c in field.columns if not c.optional}] for kind, field in RULE_LISTS.items()},
}
# These have a label, and beside it their value or the names that head their columns.
LABELS = {BlockKind.WALKING: "Walking time", BlockKind.NOW: "Time now", BlockKind.WAYS: "Walking from"}
TIMES_AT = "Times at "
_SPELLINGS = {
    **{heading.lower(): heading for headings in HEADINGS.values() for heading in headings},
    **dict.fromkeys(("where", "place"), "Center"),
    **dict.fromkeys(("for job", "for", "who"), "Job"),
    **dict.fromkeys(("day", "weekdays"), "Days"),
    **dict.fromkeys(("open", "open from", "opens at", "opening"), "Opens"),
    **dict.fromkeys(("close", "open until", "closes at", "closing"), "Closes"),
    **dict.fromkeys(("to", "till", "closed until", "closed to", "away until", "away to", "back"), "Until"),
    **dict.fromkeys(("cleaning time",), "Cleaning"),
    **dict.fromkeys(("can pause", "pausable"), "May pause"),
    **dict.fromkeys(("after", "comes after"), "Only after"),
}
_TELLING = {heading for needs in _NEEDS.values() for needed in needs for heading in needed} - {
    "Job",
    "Center",
}
# A quick test that spares most rows of a long table a closer look.
_HINT = re.compile(
    r"(?i)open|clos|away|after|clean|paus|walking|times\sat|time\snow|"
    + "|".join(_TELLING).replace(" ", r"\s")
)
_WIDEST = 8


@dataclass(frozen=True)
class Block:
    kind: BlockKind
    grid: Grid  # begins with its headings, or its label
    sheet: str = ""

    @property
    def headings(self) -> list[str | None]:
        """As `HEADINGS` spells them; None for one that is not among them."""
        known = HEADINGS.get(self.kind, ())
        return [heading if heading in known else None for heading in _spelled(self.grid.rows[0])]

    def place(self, row: int, column: int | None = None) -> str:
        place = self.grid.row_name(row) if column is None else self.grid.place(row, column)
        return f"Sheet '{self.sheet}', r{place[1:]}" if self.sheet else f"R{place[1:]}"


def rules_headed_by(cells: list[str], *, apart: bool) -> BlockKind | None:
    """`cells` are a row's filled ones. A label counts only `apart` from the table, where it is no job."""
    if len(cells) < 2 or not _HINT.search("\t".join(cells[:_WIDEST])):
        return None
    if apart and not is_guarded(cells[0]) and (kind := _labelled(cells[0])):
        return kind if kind in (BlockKind.WAYS, BlockKind.TIMES) or len(cells) == 2 else None
    if len(cells) > _WIDEST or any(map(is_value, cells)):
        return None
    spelled = _spelled(cells)
    for kind, needs in _NEEDS.items():
        if any(needed <= {*spelled} for needed in needs) and len({*spelled} - {*HEADINGS[kind]}) < 2:
            return kind if sum(heading not in HEADINGS[kind] for heading in spelled) <= 2 else None
    return None


def list_headed_by(cells: list[str]) -> BlockKind | None:
    """A list of machine counts, or of the jobs' figures."""
    if not 1 < len(cells) <= 1 + len(JOB_FIGURES) or is_guarded(cells[0]):
        return None
    first, *others = map(meaning, cells)
    if first is Meaning.CENTER and others == [Meaning.MACHINES]:
        return BlockKind.COUNTS
    return BlockKind.JOBS if first in (Meaning.JOB, Meaning.SERIAL) and {*others} <= {*JOB_FIGURES} else None


def is_guarded(cell: str) -> bool:
    return isinstance(cell, Verbatim) or cell.startswith("'")


def _spelled(cells: list[str]) -> list[str | None]:
    others = {Meaning.JOB: "Job", Meaning.CENTER: "Center", Meaning.MACHINES: "Machines", None: None}
    spelled: list[str | None] = []
    for cell in cells:
        heading = None if is_guarded(cell) else _SPELLINGS.get(key(cell)) or others.get(meaning(cell))
        # Beside `Station`, `Room` is its machine.
        spelled.append("Machine" if heading == "Center" and "Center" in spelled else heading)
    return spelled


def _labelled(cell: str) -> BlockKind | None:
    if cell.lower().startswith(TIMES_AT.lower()):
        return BlockKind.TIMES
    return next((kind for kind, label in LABELS.items() if key(cell) == label.lower()), None)
