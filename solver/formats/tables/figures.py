"""The jobs' releases, dues and weights, and machine counts: from the table, or from a list beside it."""

from collections.abc import Sequence
from typing import Any

from solver.formats.files.notes import Notes
from solver.formats.files.words import JOB_FIGURES, ColumnRole, Derived, is_ranked, meaning
from solver.formats.roles import LABELS, rivals_of
from solver.formats.tables.blocks import Block, BlockKind
from solver.formats.tables.moments import Moments
from solver.formats.tables.operations_table import one_each
from solver.formats.tables.quantities import CellColumn, Quantities
from solver.formats.tables.table import TO_THE_SECOND, Table
from solver.model.base.errors import InputError
from solver.model.base.names import default_names, folded
from solver.model.base.numbers import Number
from solver.model.base.phrases import quoted
from solver.model.time.clock import Clock


def job_figures(
    table: Table, jobs: list[int], names: list[str], quantities: Quantities, blocks: Sequence[Block]
) -> dict[str, list[Any]]:
    """By the keywords of `Instance`. `jobs` has the job of each row of a job, and `names` their names."""
    rows, date, ranked = table.rows(), table.only(ColumnRole.DATE), bool(table.columns(ColumnRole.RANK))
    own = {role: table.only(*rivals_of(role)) for role in JOB_FIGURES}
    columns = {role: table.column(index, rows) for role, index in own.items() if index is not None}
    for block in blocks:
        if block.kind is BlockKind.JOBS:
            listed = _listed(table, block, [names[job] for job in jobs], set(columns))
            ranked |= ColumnRole.WEIGHT in listed and any(map(is_ranked, block.grid.rows[0]))
            columns |= listed
    releases, dues, weights = (columns.get(role, table.column(None, rows)) for role in JOB_FIGURES)
    moments = Moments(quantities, table.options.times_of_day, literal=table.is_literal)
    values = list(moments.read(releases, dues, table.column(date, rows)))
    if table.is_literal and not table.settings.keys() & {TO_THE_SECOND, "start_date"}:
        # An export's times of day stand for numbers of three decimals: 0.333 hours is written as 8:20.
        values = [[time and round(time, 3) for time in times] for times in values]
    values.append(_from_ranks(quantities.weights(weights)) if ranked else quantities.weights(weights))
    figured = {
        keyword: one_each(table, rows, jobs, names, figures, role)
        for (role, keyword), figures in zip(JOB_FIGURES.items(), values, strict=True)
        if role in columns or any(figures)
    }
    if quantities.clock.start is not None and any(figured.get("releases", ())):
        for name in (name for name, time in zip(names, figured["releases"], strict=True) if time is None):
            table.notes.add("With no arrival, these are there from the start: {}.", quoted(name))
    return figured


def listed_counts(arguments: dict[str, Any], block: Block, notes: Notes) -> dict[str, Any]:
    """The machine counts from a list of centers, as one more of the table's `arguments`."""
    if "machines" in arguments:
        notes.doubt("The list of machine counts was left out, since the table has its own.")
        return {}
    names = arguments.get("center_names") or default_names("Center", len(arguments["times"][0]))
    centers = {folded(name): center for center, name in enumerate(names)}
    counts: dict[int, int] = {}
    for name, cell in (filter(None, row) for row in block.grid.rows[1:]):
        if folded(name) in centers:
            count = Quantities(Clock(), None, notes).count(cell, f"Machines at {quoted(name)}")
            if counts.setdefault(centers[folded(name)], count) != count:
                raise InputError(f"The list of centers gives {quoted(name)} two different machine counts.")
        elif meaning(name) is not Derived.TOTAL:
            notes.doubt("Machine counts were left out, since the table has no such center: {}.", quoted(name))
    if not counts:
        return {}
    notes.add("Machine counts were taken from the list of centers.")
    return {"machines": [counts.get(center) for center in range(len(names))]}


def _from_ranks(ranks: list[Number | None]) -> list[Number | None]:
    """The last rank weighs 1, and each before it 1 more."""
    last = max((rank for rank in ranks if rank is not None), default=0)
    return [None if rank is None else round(last + 1 - rank, 3) for rank in ranks]


def _listed(
    table: Table, block: Block, names: list[str], taken: set[ColumnRole]
) -> dict[ColumnRole, CellColumn]:
    """The columns of a list of jobs, put in the order of the table's rows."""
    listed, notes = Table(block.grid, table.options, table.notes, has_headings=True), table.notes
    listed.roles[0] = ColumnRole.NAME
    source = f"sheet {quoted(block.sheet)}" if block.sheet else "the list of jobs"
    index: dict[str, int] = {}
    for row, name in enumerate(listed.cells(0)):
        if index.setdefault(folded(name), row) != row:
            raise InputError(f"{quoted(name)} is twice in {source}.")
    # The list may know a job by its whole name, or by just one of the columns that make it up.
    spellings = [names, *map(table.cells, table.columns(*LABELS))]
    matches = ([index.get(folded(name), -1) for name in spelling] for spelling in spellings)
    rows = max(matches, key=lambda found: len(set(found) - {-1}))
    for row in sorted(set(index.values()) - set(rows)):
        notes.doubt(f"Left out of {source}, since the table has no such job: {{}}.", listed.row_title(row))
    columns = {}
    for at, kind in enumerate(listed.meanings):
        if kind in taken:
            notes.doubt(f"Left out of {source}, since the table has its own: {{}}.", listed.title(at))
        elif kind in JOB_FIGURES:
            notes.add(f"Taken from {source}: {{}}.", listed.title(at))
            columns[kind] = listed.column(at, rows).without(row < 0 for row in rows)
    return columns
