"""The blocks, such as the closed times, that may stand below a table or on further sheets of a workbook.

A block is known by a row of headings, which no job's row can look like. So a job called `Closed`, or a center
called `Cleaning`, stays what it is.
"""

import re
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise
from typing import Any

from solver.formats.files.grid import Grid
from solver.formats.files.words import JOB_FIGURES, ColumnRole, Verbatim, meaning, setting_named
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
    "cleaning time": "Cleaning",
    **dict.fromkeys(("can pause", "pausable"), "May pause"),
    **dict.fromkeys(("after", "comes after"), "Only after"),
}
_MEANT_BY = {"Job": ColumnRole.NAME, "Center": ColumnRole.CENTER, "Machines": ColumnRole.MACHINES}
_TELLING = {heading for needs in _NEEDS.values() for needed in needs for heading in needed}
_TELLING -= {"Job", "Center"}
# A quick test that spares most rows of a long table a closer look.
_HINT = re.compile(
    r"(?i)open|clos|away|after|clean|paus|walking|times\sat|time\snow|"
    + "|".join(_TELLING).replace(" ", r"\s")
)
_WIDEST = 8
_ROUTES_SHEET = re.compile(r"(?i)order|seq|rout|machine|reihenfolge|ordre|orden")

Found = list[tuple[BlockKind, list[int]]]  # each with the indices of its rows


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


def split_blocks(grid: Grid, sheet: str = "") -> tuple[Grid, list[Block]]:
    """The grid without its blocks, and the blocks. Rules lie below the table, unless they have a `sheet`."""
    filled = [[cell for cell in row if cell] for row in grid.rows]
    rest, found = _rules(grid, filled, own_sheet=bool(sheet))
    found += _lists(grid, filled, rest)
    taken = {index for _, rows in found for index in rows}
    blocks = [Block(kind, grid.with_rows(rows).without_blank_columns(), sheet) for kind, rows in found]
    return grid.with_rows(index for index in rest if index not in taken), blocks


def sheet_blocks(grid: Grid, sheet: str) -> list[Block]:
    """Those of a sheet that has at most a title besides. A block beside other times belongs to those."""
    rest, blocks = split_blocks(grid, sheet)
    if blocks:
        return blocks if len(rest.rows) < 2 else []
    has_routes = _ROUTES_SHEET.search(sheet) and listed_machines(grid)
    return [Block(BlockKind.ROUTES, grid, sheet)] if has_routes else []


def could_mislead(cells: list[str]) -> bool:
    """Whether a rule with these cells would be taken for headings or for a setting."""
    return bool(_rules_headed_by(cells, apart=True) or setting_named(cells[0]) or _list_headed_by(cells))


def listed_machines(grid: Grid) -> list[list[int]]:
    """From 0, where each row below the headings ends with every machine's number once. Otherwise empty."""
    rows = [[cell for cell in row if cell] for row in grid.rows]
    count = len(rows[-1])
    for width in (count - 1, count):
        for first in (1, 0):
            wanted = sorted(map(str, range(first, first + width)))
            body = rows[1:] if width < count or sorted(rows[0]) != wanted else rows
            if width > 1 and body and all(sorted(row[-width:]) == wanted for row in body):
                return [[int(cell) - first for cell in row[-width:]] for row in body]
    return []


def _rules(grid: Grid, filled: list[list[str]], *, own_sheet: bool) -> tuple[list[int], Found]:
    """The rows that are no rules, and the blocks of rules. Each runs until other headings come."""
    kept: list[int] = []
    found: Found = []
    apart, rows = own_sheet, None
    for index, cells in enumerate(filled):
        apart = apart or grid.follows_gap(index)
        if (own_sheet or len(kept) > 1) and (kind := _rules_headed_by(cells, apart=apart)):
            found.append((kind, [index]))
            rows = None if kind in (BlockKind.WALKING, BlockKind.NOW) else found[-1][1]
            if len(kept) > 2 and _is_title(grid, kept[-1], index):
                kept.pop()
        elif (
            (found or apart)
            and len(cells) in (2, 3)
            and setting_named(cells[0])
            and not _is_guarded(cells[0])
        ):
            kept.append(index)
            apart = True
        elif rows is not None and not _list_headed_by(cells):
            rows.append(index)
        else:
            kept.append(index)
            apart, rows = False, None
    for (_, above), (_, below) in pairwise(found):
        if len(above) > 1 and _is_title(grid, above[-1], below[0]):
            above.pop()
    return kept, found


def _lists(grid: Grid, filled: list[list[str]], among: list[int]) -> Found:
    """Lists of counts and of jobs, anywhere. Each runs until a row does not fit its headings."""
    found: Found = []
    is_open = False
    for index in among:
        if kind := _list_headed_by(filled[index]):
            found.append((kind, [index]))
            is_open = True
        elif is_open := is_open and _fits(found[-1][0], grid.rows[found[-1][1][0]], grid.rows[index]):
            found[-1][1].append(index)
    return [(kind, rows) for kind, rows in found if len(rows) > 1]


def _fits(kind: BlockKind, headings: list[str], row: list[str]) -> bool:
    if kind is BlockKind.COUNTS:
        cells = [cell for cell in row if cell]
        return len(cells) == 2 and is_value(cells[1])
    name = next(column for column, heading in enumerate(headings) if heading)
    return bool(row[name]) and all(heading or not cell for heading, cell in zip(headings, row, strict=True))


def _is_title(grid: Grid, index: int, headings: int) -> bool:
    """A lone cell right above a block, with an empty row above it."""
    return index + 1 == headings and grid.follows_gap(index) and sum(map(bool, grid.rows[index])) == 1


def _rules_headed_by(cells: list[str], *, apart: bool) -> BlockKind | None:
    """`cells` are a row's filled ones. A label counts only `apart` from the table, where it is no job."""
    if len(cells) < 2 or not _HINT.search("\t".join(cells[:_WIDEST])):
        return None
    if apart and not _is_guarded(cells[0]) and (kind := _labelled(cells[0])):
        return kind if kind in (BlockKind.WAYS, BlockKind.TIMES) or len(cells) == 2 else None
    if len(cells) > _WIDEST or any(map(is_value, cells)):
        return None
    spelled = _spelled(cells)
    for kind, needs in _NEEDS.items():
        if any(needed <= {*spelled} for needed in needs) and len({*spelled} - {*HEADINGS[kind]}) < 2:
            return kind if sum(heading not in HEADINGS[kind] for heading in spelled) <= 2 else None
    return None


def _list_headed_by(cells: list[str]) -> BlockKind | None:
    """A list of machine counts, or of the jobs' figures."""
    if not 1 < len(cells) <= 1 + len(JOB_FIGURES) or _is_guarded(cells[0]):
        return None
    first, *others = map(meaning, cells)
    if first is ColumnRole.CENTER and others == [ColumnRole.MACHINES]:
        return BlockKind.COUNTS
    return (
        BlockKind.JOBS if first in (ColumnRole.NAME, ColumnRole.ID) and {*others} <= {*JOB_FIGURES} else None
    )


def _is_guarded(cell: str) -> bool:
    return isinstance(cell, Verbatim) or cell.startswith("'")


def _spelled(cells: list[str]) -> list[str | None]:
    spelled: list[str | None] = []
    for cell in cells:
        meant = (heading for heading, role in _MEANT_BY.items() if meaning(cell) is role)
        heading = None if _is_guarded(cell) else _SPELLINGS.get(key(cell)) or next(meant, None)
        # Beside `Station`, `Room` is its machine.
        spelled.append("Machine" if heading == "Center" and "Center" in spelled else heading)
    return spelled


def _labelled(cell: str) -> BlockKind | None:
    if cell.lower().startswith(TIMES_AT.lower()):
        return BlockKind.TIMES
    return next((kind for kind, label in LABELS.items() if key(cell) == label.lower()), None)
