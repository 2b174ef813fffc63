"""Where a table ends and other blocks begin: below it in a CSV file, or on further sheets of a workbook."""

import re
from itertools import pairwise

from solver.formats.files.grid import Grid
from solver.formats.files.words import setting_named
from solver.formats.tables.block_kinds import Block, BlockKind, is_guarded, list_headed_by, rules_headed_by
from solver.model.time.amounts import is_value

Found = list[tuple[BlockKind, list[int]]]  # each with the indices of its rows
_ROUTES_SHEET = re.compile(r"(?i)order|seq|rout|machine|reihenfolge|ordre|orden")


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
    return (
        [Block(BlockKind.ROUTES, grid, sheet)]
        if _ROUTES_SHEET.search(sheet) and listed_machines(grid)
        else []
    )


def could_mislead(cells: list[str]) -> bool:
    """Whether a rule with these cells would be taken for headings or for a setting."""
    return bool(rules_headed_by(cells, apart=True) or setting_named(cells[0]) or list_headed_by(cells))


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
        if (own_sheet or len(kept) > 1) and (kind := rules_headed_by(cells, apart=apart)):
            found.append((kind, [index]))
            rows = None if kind in (BlockKind.WALKING, BlockKind.NOW) else found[-1][1]
            if len(kept) > 2 and _is_title(grid, kept[-1], index):
                kept.pop()
        elif (
            (found or apart) and len(cells) in (2, 3) and setting_named(cells[0]) and not is_guarded(cells[0])
        ):
            kept.append(index)
            apart = True
        elif rows is not None and not list_headed_by(cells):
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
        if kind := list_headed_by(filled[index]):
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
