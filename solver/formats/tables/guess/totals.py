"""Rows and columns of totals, which are left out of a table, and checked against what is kept."""

from bisect import bisect
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.formats.files.notes import Remedy
from solver.formats.files.words import ColumnRole, Derived, Verbatim, may_be_total
from solver.formats.roles import LABELS, RowRole
from solver.formats.tables.table import Table, is_word
from solver.model.base.names import key
from solver.model.base.phrases import quoted
from solver.model.time.amounts import is_text

_EXTREMES = {"max": np.max, "maximum": np.max, "min": np.min, "minimum": np.min}
_LEFT_OUT, _UNEVEN = "Left out as totals: {}.", "Left out as totals, though they do not add up: {}."


def find_totals(table: Table) -> None:
    """Leaves out a last column and last rows that only their numbers show to be totals."""
    rows, centers = table.rows(), table.columns(ColumnRole.CENTER)
    times = table.values(centers, rows)
    if len(centers) > 2 and centers[-1] not in table.chosen:
        total, sentence, doubt = _verdict(times.T, table.headings[centers[-1]], named=table.has_headings)
        if total:
            table.give(centers[-1], ColumnRole.IGNORE, sentence, ColumnRole.CENTER, doubt)
            times = times[:, :-1]
        elif sentence:
            table.doubt(centers[-1], ColumnRole.CENTER, sentence, ColumnRole.IGNORE)
    named, total = bool(table.columns(*LABELS)), True
    while total and len(rows) > 2 and rows[-1] not in table.chosen_rows:
        total, sentence, doubt = _verdict(times, table.labels(rows[-1:])[0], named=named)
        role, other = (RowRole.IGNORE, RowRole.JOB) if total else (RowRole.JOB, RowRole.IGNORE)
        table.give_row(rows[-1], role, sentence, other, doubt=doubt)
        times, rows = times[:-1], rows[:-1]


def check_totals(table: Table, total_rows: list[int]) -> None:
    """Reports those that are labelled as totals. If they do not add up, something has been misread."""
    rows, centers = table.rows(), table.columns(ColumnRole.CENTER)
    times = table.values(centers, rows)
    if ticks := table.rows(RowRole.TIMES):
        times = np.nan_to_num(times, nan=1) * table.values(centers, ticks[:1])
    for column in table.headed(Derived.TOTAL):
        even = _adds_up(table.values([column], rows)[:, 0], times.T)
        table.give(column, ColumnRole.IGNORE, _LEFT_OUT if even else _UNEVEN, ColumnRole.CENTER, not even)
    first = 0
    for row in total_rows:
        past = bisect(rows, row)
        even = _adds_up(table.values(centers, [row])[0], times[first:past], times)
        label = table.labels([row])[0] or next(filter(is_text, table.body.rows[row]))
        remedy = Remedy("rows", {table.body.row_numbers[row]: RowRole.JOB.value})
        table.notes.add(_LEFT_OUT if even else _UNEVEN, quoted(label), remedy, doubt=not even)
        first = past


def _adds_up(stated: NDArray[Any], *parts: NDArray[Any]) -> bool:
    known = np.nan_to_num(stated) != 0
    # A mean may have been rounded to a whole number.
    return any(
        np.allclose(stated[known], part.sum(axis=0)[known], rtol=0, atol=0.01 * len(part))
        or np.allclose(stated[known], part.mean(axis=0)[known], rtol=0, atol=0.5)
        for part in parts
        if len(part)
    )


def _verdict(times: NDArray[Any], label: str, *, named: bool) -> tuple[bool, str, bool]:
    """Whether the last row sums up the others, what there is to say of it, and whether that is in doubt."""
    last, others = times[-1], times[:-1]
    if isinstance(label, Verbatim) or not last.any():
        return False, "", False
    extreme = _EXTREMES.get(key(label))
    agrees = np.isclose(last, (extreme or np.sum)(others, axis=0), rtol=0, atol=0.001 * len(others))
    if not (may_be_total(label) or (named and not label)):
        # A word may be foreign for `Total`, but a number or a time cannot.
        sums = agrees.all() and len(last) > 1 and last.max() > others.max()
        suspect = sums and (not label or is_word(label))
        return False, "Kept, though the numbers are the sums of the others: {}." if suspect else "", True
    if not agrees[last != 0].all():
        suspect = label and not extreme
        return False, "Kept, since the numbers are not the totals of the others: {}." if suspect else "", True
    return True, _LEFT_OUT, not agrees.all() or extreme is not None
