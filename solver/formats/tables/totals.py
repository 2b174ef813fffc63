"""Rows and columns of totals, which are left out of a table, and checked against what is kept."""

from bisect import bisect
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.formats.files.notes import quoted
from solver.formats.files.words import Role, Verbatim, key, may_be_total
from solver.formats.tables.columns import Table
from solver.formats.tables.quantities import Quantities

_EXTREMES = {"max": np.max, "maximum": np.max, "min": np.min, "minimum": np.min}


def without_totals(
    table: Table, times: NDArray[Any], rows: list[int], centers: list[int]
) -> tuple[NDArray[Any], list[int], list[int]]:
    """Leaves out a last column and last rows that only their numbers show to be totals."""
    heading, title = table.headings[centers[-1]], table.title(centers[-1])
    if len(centers) > 2 and _is_total(times.T, heading, title, table, named=table.outline.header):
        times, centers = times[:, :-1], centers[:-1]
    while len(rows) > 2 and _is_total(
        times, table.label(rows[-1]), table.row_title(rows[-1]), table, named=table.names is not None
    ):
        times, rows = times[:-1], rows[:-1]
    return times, rows, centers


def note_totals(
    table: Table,
    times: NDArray[Any],
    rows: list[int],
    centers: list[int],
    total_rows: dict[int, str],
    quantities: Quantities,
) -> None:
    """Reports those that are labelled as totals. If they do not add up, something has been misread."""

    def note(title: str, cells: Sequence[str], *parts: NDArray[Any]) -> None:
        stated = np.array([quantities.rough_value(cell) for cell in cells])
        known = ~np.isnan(stated)
        # A mean may have been rounded to a whole number.
        if any(
            np.allclose(stated[known], part.sum(axis=0)[known], rtol=0, atol=0.01 * len(part))
            or np.allclose(stated[known], part.mean(axis=0)[known], rtol=0, atol=0.5)
            for part in parts
            if len(part)
        ):
            table.notes.add("Left out as totals: {}.", title)
        else:
            table.notes.doubt("Left out as totals, though they do not add up: {}.", title)

    body = table.body.rows
    for column in table.columns(Role.TOTAL):
        note(table.title(column), [body[row][column] for row in rows], times.T)
    first = 0
    for row, label in total_rows.items():
        past = bisect(rows, row)
        note(quoted(label), [body[row][column] for column in centers], times[first:past], times)
        first = past


def _is_total(times: NDArray[Any], label: str, title: str, table: Table, *, named: bool) -> bool:
    """Whether the last row sums up the others, and nothing says that it is a row in its own right."""
    last, others = times[-1], times[:-1]
    if isinstance(label, Verbatim) or not last.any():
        return False
    extreme = _EXTREMES.get(key(label))
    agrees = np.isclose(last, (extreme or np.sum)(others, axis=0), rtol=0, atol=0.001 * len(others))
    if not (may_be_total(label) or (named and not label)):
        if agrees.all() and len(last) > 1 and last.max() > others.max():
            table.notes.doubt("Kept, though the numbers are the sums of the others: {}.", title)
        return False
    if not agrees[last != 0].all():
        if label and not extreme:
            table.notes.doubt("Kept, since the numbers are not the totals of the others: {}.", title)
        return False
    sure = agrees.all() and not extreme
    (table.notes.add if sure else table.notes.doubt)("Left out as totals: {}.", title)
    return True
