"""Where a table ends and other blocks begin: below it in a CSV file, or on further sheets of a workbook.

A kind of block is a row of `_KINDS`: what its headings are, and what belongs under them. Whatever is
recognised here is kept from the reader of the table itself, and is added to the shop afterwards.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from solver.formats.files.grid import Grid
from solver.formats.files.notes import Notes
from solver.formats.files.words import JOB_FIGURES, Meaning, meaning
from solver.formats.reading import Reading
from solver.formats.tables.quantities import Column, Quantities
from solver.formats.tables.rule_blocks import RuleBlock, split_rules
from solver.model.base.errors import InputError
from solver.model.base.names import folded
from solver.model.base.phrases import quoted
from solver.model.time.amounts import is_value
from solver.model.time.clock import Clock

_ORDER_SHEET = re.compile(r"(?i)order|seq|rout|machine|reihenfolge|ordre|orden")


class BlockKind(Enum):
    CENTERS = auto()  # Center, Machines
    JOBS = auto()  # Job, and any of Release, Due and Weight
    ORDER = auto()  # a sheet with the machine of each time


@dataclass(frozen=True)
class Block:
    kind: BlockKind
    grid: Grid  # begins with its headings
    sheet: str = ""


def _heads_centers(cells: list[str]) -> bool:
    return list(map(meaning, cells)) == [Meaning.CENTER, Meaning.MACHINES]


def _heads_jobs(cells: list[str]) -> bool:
    named = len(cells) > 1 and meaning(cells[0]) in (Meaning.JOB, Meaning.SERIAL)
    return named and all(meaning(cell) in JOB_FIGURES for cell in cells[1:])


def _is_count(row: list[str], headings: list[str]) -> bool:
    cells = [cell for cell in row if cell]
    return len(cells) == 2 and is_value(cells[1])


def _is_under(row: list[str], headings: list[str]) -> bool:
    name = next(column for column, heading in enumerate(headings) if heading)
    return bool(row[name]) and all(heading or not cell for heading, cell in zip(headings, row, strict=True))


# The first test is given a row's filled cells, and the second a row and the row of headings above it.
_KINDS: dict[BlockKind, tuple[Callable[[list[str]], bool], Callable[[list[str], list[str]], bool]]] = {
    BlockKind.CENTERS: (_heads_centers, _is_count),
    BlockKind.JOBS: (_heads_jobs, _is_under),
}
_WIDEST = 4


def split_blocks(grid: Grid, sheet: str = "") -> tuple[Grid, list[Block]]:
    """The grid without its blocks, and the blocks."""
    kinds = [_kind_headed_by(row) for row in grid.rows]
    kept, blocks, start = [], [], 0
    while start < len(grid.rows):
        end, kind = start + 1, kinds[start]
        while (
            kind and end < len(kinds) and not kinds[end] and _KINDS[kind][1](grid.rows[end], grid.rows[start])
        ):
            end += 1
        if kind and end > start + 1:
            blocks.append(Block(kind, grid.with_rows(range(start, end)).without_blank_columns(), sheet))
        else:
            kept.append(start)
        start = end
    return grid.with_rows(kept), blocks


def sheet_blocks(grid: Grid, sheet: str) -> list[Block | RuleBlock]:
    """Those of a sheet that has at most a title besides. A block beside other times belongs to those."""
    rest, rules = split_rules(grid, sheet)
    rest, blocks = split_blocks(rest, sheet)
    if blocks or rules:
        return [*blocks, *rules] if len(rest.rows) < 2 else []
    return (
        [Block(BlockKind.ORDER, grid, sheet)] if _ORDER_SHEET.search(sheet) and listed_machines(grid) else []
    )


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


def with_machines(reading: Reading, blocks: Sequence[Block], notes: Notes) -> Reading:
    """With the machine counts from a list of centers."""
    block = next((block for block in blocks if block.kind is BlockKind.CENTERS), None)
    if block is None:
        return reading
    listed = [[cell for cell in row if cell] for row in block.grid.rows[1:]]
    if "machines" in reading.given:
        notes.doubt("The list of machine counts was left out, since the table has its own.")
        return reading
    centers = {folded(name): center for center, name in enumerate(reading.shop.center_names)}
    known = [(name, count) for name, count in listed if folded(name) in centers]
    for name, _ in listed:
        if folded(name) not in centers and meaning(name) is not Meaning.TOTAL:
            notes.doubt("Machine counts were left out, since the table has no such center: {}.", quoted(name))
    if not known:
        return reading
    column = Column([count for _, count in known], lambda at: f"Machines at {quoted(known[at][0])}")
    counts: dict[int, int | None] = {}
    for (name, _), count in zip(known, Quantities(Clock(), None, notes).counts(column), strict=True):
        if counts.setdefault(centers[folded(name)], count) != count:
            raise InputError(f"The list of centers gives {quoted(name)} two different machine counts.")
    notes.add("Machine counts were taken from the list of centers.")
    shop = reading.shop.replace(machines=[counts.get(at) or 1 for at in range(reading.shop.center_count)])
    return replace(reading, shop=shop, given=reading.given | {"machines"})


def _kind_headed_by(row: list[str]) -> BlockKind | None:
    cells = [cell for cell in row if cell]
    return next((kind for kind, (heads, _) in _KINDS.items() if len(cells) <= _WIDEST and heads(cells)), None)
