"""Headings in two tiers, as merged cells leave them: `Job` and `Due` above, the centers' names below."""

from dataclasses import replace
from itertools import pairwise

from solver.formats.files.grid import Grid
from solver.formats.files.words import Meaning, meaning
from solver.formats.tables.headings import TITLE_ROWS, Row, counts_up
from solver.model.time.amounts import is_text

_OWN_COLUMN = (Meaning.JOB, Meaning.SERIAL, Meaning.RELEASE, Meaning.DUE, Meaning.WEIGHT)


def with_one_tier(grid: Grid) -> Grid:
    """Brings the headings into one row. A heading that spans the centers stays above, as a title."""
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
    beside = meaning(first.label) is Meaning.JOB and headings.indent == first.indent + 2
    return beside and len(first.cells) > 1 and not any(map(is_text, first.cells[1:]))
