"""The blocks in which a spreadsheet holds the rules: their headings, and where each begins and ends.

A block is known by a row of headings, which no job's row can look like. So a job called `Closed`, or a center
called `Cleaning`, stays what it is.
"""

import re
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise

from solver.formats.files.grid import Grid
from solver.formats.files.words import Meaning, Verbatim, meaning, setting_named
from solver.model.base.names import key
from solver.model.time.amounts import is_value


class RuleKind(StrEnum):
    """In the order in which they are read. Each value is the title of its sheet."""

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


# As they are written. A block that is read may leave out all but one of its sets in `_NEEDS`.
HEADINGS = {
    RuleKind.NAMES: ("Center", "Machine", "Machine name"),
    RuleKind.CENTERS: ("Center", "Machines", "Stage", "Cleaning", "May pause"),
    RuleKind.ORDER: ("Center", "Only after", "Job"),
    RuleKind.HOURS: ("Center", "Machine", "Days", "Opens", "Closes"),
    RuleKind.PAST_HOURS: ("Center", "Machine", "Days", "Opens", "Closes", "Held until"),
    RuleKind.CLOSED: ("Center", "Machine", "Closed from", "Until"),
    RuleKind.AWAY: ("Job", "Away from", "Until"),
    RuleKind.PINS: ("Job", "Center", "Machine", "Pinned at"),
}
_NEEDS = {
    RuleKind.NAMES: [{"Center", "Machine name"}],
    RuleKind.CENTERS: [{"Center", "Stage"}, {"Center", "Cleaning"}, {"Center", "May pause"}],
    RuleKind.ORDER: [{"Center", "Only after"}],
    RuleKind.PAST_HOURS: [{"Opens", "Closes", "Held until"}],
    RuleKind.HOURS: [{"Opens", "Closes"}],
    RuleKind.CLOSED: [{"Closed from", "Until"}],
    RuleKind.AWAY: [{"Job", "Away from", "Until"}],
    RuleKind.PINS: [{"Job", "Center", "Pinned at"}],
}
# These have a label, and beside it their value or the names that head their columns.
LABELS = {RuleKind.WALKING: "Walking time", RuleKind.NOW: "Time now", RuleKind.WAYS: "Walking from"}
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
_HINT = re.compile(
    r"(?i)open|clos|away|pinned|after|stage|clean|paus|machine\sname|walking|times\sat|time\snow"
)
_WIDEST = 8


@dataclass(frozen=True)
class RuleBlock:
    kind: RuleKind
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


def could_mislead(cells: list[str]) -> bool:
    """Whether a rule with these cells would be taken for headings or for a setting."""
    return bool(_kind_of(cells, apart=True) or setting_named(cells[0]) or _heads_another_list(cells))


def split_rules(grid: Grid, sheet: str = "") -> tuple[Grid, list[RuleBlock]]:
    """The grid without its rules, and those. They lie below the table, unless they have a `sheet`."""
    kept: list[int] = []
    found: list[tuple[RuleKind, list[int]]] = []
    apart, rows = bool(sheet), None
    for index, row in enumerate(grid.rows):
        apart = apart or (index > 0 and grid.row_numbers[index] > grid.row_numbers[index - 1] + 1)
        if not (found or apart or _HINT.search("\t".join(row))):
            kept.append(index)
            continue
        cells = [cell for cell in row if cell]
        kind = _kind_of(cells, apart=apart) if sheet or len(kept) > 1 else None
        if kind:
            found.append((kind, [index]))
            rows = None if kind in (RuleKind.WALKING, RuleKind.NOW) else found[-1][1]
            if len(kept) > 2 and _is_title(grid, kept[-1], index):
                kept.pop()
        elif len(cells) in (2, 3) and setting_named(cells[0]) and not _is_guarded(cells[0]):
            kept.append(index)
            apart = True
        elif rows is not None and not _heads_another_list(cells):
            rows.append(index)
        else:
            kept.append(index)
            apart, rows = False, None
    for (_, above), (_, below) in pairwise(found):
        if len(above) > 1 and _is_title(grid, above[-1], below[0]):
            above.pop()
    blocks = [RuleBlock(kind, grid.with_rows(rows).without_blank_columns(), sheet) for kind, rows in found]
    return (grid.with_rows(kept) if found else grid), blocks


def _is_title(grid: Grid, index: int, headings: int) -> bool:
    """A lone cell right above a block, with an empty row above it."""
    numbers = grid.row_numbers
    alone = numbers[index] > numbers[index - 1] + 1
    return index + 1 == headings and alone and sum(map(bool, grid.rows[index])) == 1


def _is_guarded(cell: str) -> bool:
    return isinstance(cell, Verbatim) or cell.startswith("'")


def _heads_another_list(cells: list[str]) -> bool:
    named = (
        len(cells) > 1 and not _is_guarded(cells[0]) and meaning(cells[0]) in (Meaning.JOB, Meaning.CENTER)
    )
    figures = (Meaning.MACHINES, Meaning.RELEASE, Meaning.DUE, Meaning.WEIGHT)
    return named and all(meaning(cell) in figures for cell in cells[1:])


def _spelled(cells: list[str]) -> list[str | None]:
    others = {Meaning.JOB: "Job", Meaning.CENTER: "Center", Meaning.MACHINES: "Machines", None: None}
    spelled: list[str | None] = []
    for cell in cells:
        heading = None if _is_guarded(cell) else _SPELLINGS.get(key(cell)) or others.get(meaning(cell))
        # Beside `Station`, `Room` is its machine.
        spelled.append("Machine" if heading == "Center" and "Center" in spelled else heading)
    return spelled


def _labelled(cell: str) -> RuleKind | None:
    if cell.lower().startswith(TIMES_AT.lower()):
        return RuleKind.TIMES
    return next((kind for kind, label in LABELS.items() if key(cell) == label.lower()), None)


def _kind_of(cells: list[str], *, apart: bool) -> RuleKind | None:
    """A label counts only `apart` from the table, in which it would be a job's name."""
    if len(cells) < 2 or not _HINT.search("\t".join(cells[:_WIDEST])):
        return None
    if apart and not _is_guarded(cells[0]) and (kind := _labelled(cells[0])):
        return kind if kind in (RuleKind.WAYS, RuleKind.TIMES) or len(cells) == 2 else None
    if len(cells) > _WIDEST or any(map(is_value, cells)):
        return None
    spelled = _spelled(cells)
    for kind, needs in _NEEDS.items():
        if any(needed <= {*spelled} for needed in needs) and len({*spelled} - {*HEADINGS[kind]}) < 2:
            return kind if sum(heading not in HEADINGS[kind] for heading in spelled) <= 2 else None
    return None
