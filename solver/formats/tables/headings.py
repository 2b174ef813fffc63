"""Tells a table's row of headings from the titles above it and from the data below it."""

import re
from dataclasses import replace
from enum import IntEnum
from functools import cached_property
from itertools import pairwise

from solver.formats.files.grid import Grid
from solver.formats.files.words import JOB_FIGURES, ColumnRole, meaning
from solver.model.base.names import key
from solver.model.time.amounts import is_nothing, is_text, is_whole

TITLE_ROWS = 100
_COMMENT_MARKS = ("# ", "#!", "//")
_OWN_COLUMN = (ColumnRole.NAME, ColumnRole.ID, *JOB_FIGURES)


class Likelihood(IntEnum):
    NO = 0
    MAYBE = 1
    YES = 2


class Row:
    """A row that is not blank. Its first filled cell is its `label`; the others are its `cells`."""

    def __init__(self, row: list[str]) -> None:
        self.all = row
        self.filled = [cell for cell in row if cell]
        self.label, *self.cells = self.filled
        self.indent = row.index(self.label)

    @cached_property
    def numbers(self) -> list[str]:
        """The cells, the label included, that are numbers or stand in for one."""
        return [cell for cell in self.filled if not is_text(cell)]

    @property
    def gives_machines(self) -> bool:
        return meaning(self.label) is ColumnRole.MACHINES and len(self.numbers) == len(self.cells) > 1

    @property
    def is_caption(self) -> bool:
        """A comment, or a pair such as `Week: 12`."""
        return self.label.startswith(_COMMENT_MARKS) or (self.label.endswith(":") and len(self.cells) < 2)

    @property
    def is_data(self) -> bool:
        return bool(self.numbers) and not self.is_caption and not self.gives_machines


def find_headings(rows: list[Row], *, spaced: bool) -> tuple[int | None, Likelihood]:
    """The fullest row of headings that has no row of data as full above it.

    Where cells are `spaced`, any title splits into words, so headings must match the data one to one.
    """
    top = rows[:TITLE_ROWS]
    widest = max(len(row.filled) for row in top)
    best, best_rank, likelihood = None, (False, 0, False), Likelihood.NO
    data_above = 0
    for index, row in enumerate(top[: max(len(rows) - 1, 1)]):
        later = top[index + 1 :]
        below = next((other for other in later if other.cells and not other.is_caption), top[-1])
        data = next((other for other in later if other.is_data and other.cells), below)
        # A blank corner counts as a heading.
        span = len(row.filled) + (row.indent > below.indent)
        verdict = _likelihood(row, below)
        if spaced:
            wide_enough = 0 <= len(data.filled) - len(row.filled) <= is_text(data.label) or bool(
                meaning(row.label)
            )
        else:
            wide_enough = 2 * span > len(data.filled) and (span > 1 or widest == 1)
        if (
            verdict
            and verdict >= likelihood + (verdict is Likelihood.MAYBE)
            and wide_enough
            and span > data_above
        ):
            named = any(meaning(cell) is ColumnRole.NAME for cell in row.filled[:2]) and span >= len(
                data.filled
            )
            rank = (named, span, below.is_data or below.gives_machines)
            if rank > best_rank:
                best, best_rank, likelihood = index, rank, verdict
        # A title may hold one number, such as the week.
        if (
            row.is_data
            and verdict is not Likelihood.YES
            and (len(row.filled) > 2 or widest <= 2 or best is not None)
        ):
            data_above = max(data_above, len(row.filled))
    return best, likelihood


def counts_up(cells: list[str]) -> bool:
    """Whether the cells are consecutive whole numbers."""
    return bool(cells) and all(map(is_whole, cells)) and all(int(a) + 1 == int(b) for a, b in pairwise(cells))


def are_alike(first: str, second: str) -> bool:
    """Whether two names differ only in their numbering, as `Van 1` and `Van 2` do."""
    return len({re.sub(r"\d+| \w$", "", key(name)) for name in (first, second)}) == 1


def _likelihood(row: Row, below: Row) -> Likelihood:
    """Headings may be numbers, but then something else must speak for them."""
    if row.gives_machines or (row.is_caption and len(row.filled) != len(below.filled)):
        return Likelihood.NO
    numbers = row.numbers
    if not numbers or (key(row.label) == "job" and row.cells):
        return Likelihood.YES
    from_one = counts_up(numbers) and int(numbers[0]) < 2
    if row.indent > below.indent:
        if is_text(below.label):
            distinct = len(set(numbers)) == len(numbers)
            return Likelihood.YES if counts_up(numbers) else _maybe(distinct)
        coded = rises(numbers) and (
            below.label in ("0", "1") or (counts_up(numbers) and int(numbers[0]) > 99)
        )
        return _maybe((from_one or coded) and len(numbers) > 1)
    if not is_text(row.label):
        return Likelihood.NO
    if meaning(row.label) in (ColumnRole.NAME, ColumnRole.ID, ColumnRole.CENTER):
        # `Car` may head the names, or be one.
        if from_one or len(numbers) < len(row.cells) / 2:
            return Likelihood.YES
        codes = all(map(is_whole, numbers)) and min(map(len, numbers)) > max([2, *map(len, below.cells)])
        return _maybe(codes or rises(numbers))
    if from_one and len(numbers) > 2:
        return _maybe(not are_alike(row.label, below.label))
    return _maybe(len(numbers) < len(row.cells) / 2 and not any(map(is_nothing, numbers)))


def rises(cells: list[str]) -> bool:
    return all(map(is_whole, cells)) and all(int(a) < int(b) for a, b in pairwise(cells))


def _maybe(condition: bool) -> Likelihood:
    return Likelihood.MAYBE if condition else Likelihood.NO


def with_one_tier(grid: Grid) -> Grid:
    """Joins the two tiers of headings that merged cells leave. One across the centers stays, as a title."""
    for index, (upper, lower) in enumerate(pairwise(map(Row, grid.rows[:TITLE_ROWS]))):
        if _is_upper_tier(upper, lower):
            left = [above if below else "" for above, below in zip(upper.all, lower.all, strict=True)]
            joined = [below or above for above, below in zip(upper.all, lower.all, strict=True)]
            return replace(grid, rows=[*grid.rows[:index], left, joined, *grid.rows[index + 2 :]])
        if _labels_the_names(upper, lower) and not any(row[lower.indent] for row in grid.rows[index + 2 :]):
            moved, cleared = list(upper.all), list(lower.all)
            moved[lower.indent + 1], cleared[lower.indent] = lower.label, ""
            return replace(grid, rows=[*grid.rows[:index], moved, cleared, *grid.rows[index + 2 :]])
        if len(lower.numbers) > 1 and not counts_up(lower.filled):
            break
    return grid


def _is_upper_tier(upper: Row, lower: Row) -> bool:
    if upper.numbers or (lower.numbers and not counts_up(lower.filled)):
        return False
    pairs = list(zip(upper.all, lower.all, strict=True))
    spans = bool(upper.all[lower.indent]) and any(below and not above for above, below in pairs)
    return spans and any(meaning(above) in _OWN_COLUMN for above, below in pairs if not below)


def _labels_the_names(headings: Row, first: Row) -> bool:
    """Whether `Jobs` stands to the left of the names, merged down the side of the table."""
    beside = meaning(first.label) is ColumnRole.NAME and headings.indent == first.indent + 2
    return beside and len(first.cells) > 1 and not any(map(is_text, first.cells[1:]))
