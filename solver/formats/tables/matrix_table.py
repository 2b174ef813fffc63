"""A table with a row for each job and a column for each center, once its roles are known."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.formats.files.words import ColumnRole, with_count
from solver.formats.reading import job_order
from solver.formats.roles import LABELS, RowRole
from solver.formats.tables.blocks import Block, BlockKind, listed_machines
from solver.formats.tables.names import unique_names
from solver.formats.tables.outline import NO_TIMES
from solver.formats.tables.quantities import Quantities, is_tick, ticked
from solver.formats.tables.table import Table
from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.phrases import quoted

_STEP = re.compile(r"(?i)(o|op|operation|step|task)?\W*\d*")


def read_matrix_table(
    table: Table, quantities: Quantities, blocks: Sequence[Block]
) -> tuple[dict[str, Any], list[int]]:
    """The arguments of `Instance` but for the jobs' figures, and the job of each row of a job."""
    rows, centers = table.rows(), table.time_columns
    if not rows or not centers:
        raise InputError(NO_TIMES)
    if (counts := table.only(ColumnRole.MACHINES)) is not None:
        raise InputError(f"{table.title(counts)}: where each center is a column, machine counts are a row.")
    limits.check_size(len(rows), len(centers))
    arguments: dict[str, Any] = {"times": _times(table, rows, centers, quantities)}
    if table.columns(*LABELS):
        arguments["job_names"] = unique_names(table.labels(rows), "Job", table.notes)
    headings = [table.headings[column] for column in centers]
    if (row := table.only_row(RowRole.MACHINES)) is not None:
        arguments["machines"] = [table.column(center, [row]).each(quantities.count)[0] for center in centers]
    elif any(map(with_count, headings)):
        arguments["machines"] = [None] * len(centers)
        for at, found in enumerate(map(with_count, headings)):
            if found:
                headings[at], count = found
                table.notes.add("Machine counts were taken from the headings: {}.", " ".join(found))
                arguments["machines"][at] = quantities.count(count, table.title(centers[at]))
            else:
                table.notes.add("No count was found for {}.", headings[at])
    if table.has_headings:
        arguments["center_names"] = unique_names(headings, "Center", table.notes)
    for block in blocks:
        if block.kind is BlockKind.ROUTES:
            arguments |= _with_order(table, arguments["times"], headings, block)
    return arguments, list(range(len(rows)))


def _times(table: Table, rows: list[int], centers: list[int], quantities: Quantities) -> NDArray[Any]:
    standard = table.only_row(RowRole.TIMES)
    columns = []
    for center in centers:
        column = table.column(center, rows)
        if standard is None:
            columns.append(quantities.lengths(column))
            continue
        # Any other number among the ticks is that job's own time.
        (time,) = quantities.lengths(table.column(center, [standard]))
        own = quantities.lengths(column.without(map(is_tick, column.cells)))
        pairs = zip(column.cells, own, strict=True)
        columns.append([time if ticked(cell) else length for cell, length in pairs])
    return np.array(columns).T


def _with_order(table: Table, times: NDArray[Any], headings: list[str], block: Block) -> dict[str, Any]:
    """Under headings such as `Op 1`, another sheet has the machine of each time; else each center's place."""
    listed, sheet = np.array(listed_machines(block.grid)), quoted(block.sheet)
    if listed.shape != times.shape:
        table.notes.doubt(f"Sheet {sheet} was left out, since it is not of the size of the table of times.")
        return {}
    arguments: dict[str, Any] = {}
    if all(map(_STEP.fullmatch, headings)):
        table.notes.doubt(f"Sheet {sheet} was read as the machine of each time.")
        arguments = {"times": np.take_along_axis(times, listed.argsort(axis=1), axis=1), "center_names": None}
    else:
        table.notes.doubt(f"Sheet {sheet} was read as the place of each center in each job's order.")
        listed = listed.argsort(axis=1)
    visited = arguments.get("times", times)
    routes = [[center for center in row if visited[job, center]] for job, row in enumerate(listed.tolist())]
    return arguments | job_order(routes, table.options, table.notes, "This workbook holds a job shop")
