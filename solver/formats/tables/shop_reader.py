"""Reads a shop from a table: finds its outline, settles its roles, and then follows them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from solver.formats.files.delimited import SPACES
from solver.formats.files.grid import Grid
from solver.formats.files.notes import Notes, Remedy
from solver.formats.files.words import ColumnRole, Derived
from solver.formats.reading import NotAShop, Options, Reading, Unreadable, reading_of
from solver.formats.roles import LABELS, Layout, RowRole, numbers_of, row_labels
from solver.formats.tables.blocks import Block, BlockKind, split_blocks
from solver.formats.tables.figures import job_figures, listed_counts
from solver.formats.tables.guess.identity import find_names
from solver.formats.tables.guess.operations import find_keys
from solver.formats.tables.guess.roles import guess_roles, is_to_be_turned
from solver.formats.tables.headings import TITLE_ROWS
from solver.formats.tables.matrix_table import read_matrix_table
from solver.formats.tables.operations_table import read_operations_table
from solver.formats.tables.outline import NO_TIMES, find_table
from solver.formats.tables.quantities import Quantities, decimal_mark
from solver.formats.tables.rule_reader import with_rules
from solver.formats.tables.table import Table
from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.names import key
from solver.model.base.numbers import count_of
from solver.model.base.phrases import quoted
from solver.model.time.amounts import Unsaved, not_a_number
from solver.model.time.clock import Clock

_FEW_MINUTES = 10


def read_table(
    grid: Grid, separator: str | None, options: Options, notes: Notes, elsewhere: Sequence[Block] = ()
) -> Reading:
    """`elsewhere` are the blocks of other sheets. An error comes with the layout, for the user to mend."""
    spaced = separator == SPACES
    main, blocks = split_blocks(grid)
    blocks += elsewhere
    _refuse_vast_matrix(main, options, spaced=spaced)
    layout, applied = Layout(grid), options
    try:
        chosen = {} if options.transpose else _chosen_rows(main, options, Notes())
        table = find_table(main, options, chosen, notes, spaced=spaced)
        if _is_schedule(table) and not options.columns:
            raise NotAShop
        # The options `header` and `names` always speak of the table as it was saved.
        applied = replace(options, header=table.has_headings, transpose=bool(options.transpose))
        source = grid
        if turned := not find_keys(table) and is_to_be_turned(table):
            source = table.grid.transposed()
            table = _turned(table, source)
            applied = replace(applied, names=table.has_headings, transpose=True)
        chosen = _chosen_rows(source, options, notes)
        table.choose_rows(chosen)
        layout = table.layout(source, chosen)
        for column, role in options.columns.items():
            table.choose(column, role, max(source.column_numbers))
        table.decimal = _decimal(table, table.columns(None), separator, Notes())
        guess_roles(table)
        layout = table.layout(source, chosen)
        if not turned:
            applied = replace(applied, names=None if table.is_list else bool(table.columns(*LABELS)))
        reading = with_rules(_follow_roles(table, separator, applied, blocks), blocks, notes)
    except NotAShop:
        raise
    except InputError as error:
        # A line or two of prose is no table, whatever roles it is given.
        if len(grid.rows) < 2 or grid.width < 2:
            raise
        raise Unreadable(str(error), layout=layout, options=applied) from None
    return replace(reading, layout=layout)


def _follow_roles(table: Table, separator: str | None, applied: Options, blocks: list[Block]) -> Reading:
    notes = table.notes
    for column in table.columns(*LABELS):
        for row in table.rows():
            if isinstance(cell := table.body.rows[row][column], Unsaved):
                raise not_a_number(cell, table.body.place(row, column))
    wordy = table.columns(*LABELS, ColumnRole.IGNORE, ColumnRole.DATE)
    wordy += table.columns(ColumnRole.CENTER) if table.is_list else []
    decimal = _decimal(table, [c for c in range(table.body.width) if c not in wordy], separator, notes)
    quantities = Quantities(_clock(table), decimal, notes, applied.date_order)
    if table.is_list:
        arguments, jobs = read_operations_table(table, quantities)
    else:
        arguments, jobs = read_matrix_table(table, quantities, blocks)
    names = arguments.get("job_names") or [f"Job {job + 1}" for job in jobs]
    unit = quantities.clock.unit
    arguments |= job_figures(table, jobs, names, quantities, blocks)
    if unit is None and quantities.clock.start is not None:
        _doubt_minutes(arguments, notes)
    if counts := next((block for block in blocks if block.kind is BlockKind.COUNTS), None):
        arguments |= listed_counts(arguments, counts, notes)
    applied = replace(applied, decimal=decimal, date_order=quantities.date_order)
    return reading_of(arguments | quantities.clock.arguments(), applied)


def _doubt_minutes(arguments: dict[str, Any], notes: Notes) -> None:
    """Times of day need a unit, and minutes are taken. Hours would look like a tiny share of the plan."""
    times = np.asarray(arguments["times"])
    moments = [time for key in ("releases", "dues") for time in arguments.get(key, ()) if time]
    small = np.count_nonzero(times) > 3 and np.median(times[times > 0]) < _FEW_MINUTES
    if small and max(moments, default=0) > 10 * times.sum(axis=0).max():
        sentence = "The table gives no unit. Its times were read as minutes, though they look like hours."
        notes.doubt(sentence, remedy=Remedy("time_unit", "hours"))


def _clock(table: Table) -> Clock:
    """The unit is the table's own or the caller's, else the smallest that a heading gives."""
    notes, stated = table.notes, vars(table.options) | table.settings
    if table.options.time_unit not in (None, stated["time_unit"]):
        notes.add(f"The table gives its own time unit, {stated['time_unit']}, which goes first.")
    unit = stated["time_unit"] or table.smallest_unit(table.time_columns)
    if unit is None and (unit := table.smallest_unit(table.columns(ColumnRole.RELEASE, ColumnRole.DUE))):
        remedy = Remedy("time_unit", "hours" if unit == "minutes" else "minutes")
        notes.doubt(f"Processing times were read in {unit}, like the release or due times.", remedy=remedy)
    clock = Clock.checked(unit, stated["start_time"], stated["start_date"])
    # With only a date, the releases still say when the day starts.
    return clock if stated["start_time"] or clock.start else replace(clock, start=None)


def _decimal(table: Table, columns: list[int], separator: str | None, notes: Notes) -> str | None:
    return decimal_mark((row[c] for row in table.body.rows for c in columns), separator, table.options, notes)


def _chosen_rows(grid: Grid, options: Options, notes: Notes) -> dict[int, RowRole]:
    chosen: dict[int, RowRole] = {}
    labels = row_labels(grid) if options.rows else {}
    for row, role in options.rows.items():
        if not (numbers := numbers_of(row, labels)):
            raise InputError(f"There is no row {quoted(str(row))}.")
        chosen |= dict.fromkeys(numbers, role)
        if role is RowRole.IGNORE:
            notes.add("Left out, as chosen: {}.", quoted(labels[numbers[0]]))
    return chosen


def _refuse_vast_matrix(grid: Grid, options: Options, *, spaced: bool) -> None:
    """Spares the user a long wait. Only a table of operations may be far longer than a shop has jobs."""
    most = 2 * limits.MAX_JOBS
    if len(grid.rows) > most >= grid.width:
        top = find_table(grid.with_rows(range(2 * TITLE_ROWS)), options, {}, Notes(), spaced=spaced)
        if ColumnRole.TIME in options.columns.values() or find_keys(top) or _is_schedule(top):
            return
    if max(len(grid.rows), grid.width) > most:
        raise InputError(
            f"The table has {count_of(len(grid.rows), 'row')} and {count_of(grid.width, 'column')}; "
            f"the limit is {limits.MAX_JOBS:,} jobs and {limits.MAX_CENTERS:,} centers."
        )


def _is_schedule(table: Table) -> bool:
    started = any(key(heading) in ("start", "start time") for heading in table.headings)
    placed = any(map(table.names_centers, table.headed(ColumnRole.CENTER)))
    return started and Derived.END in table.meanings and placed


def _turned(table: Table, source: Grid) -> Table:
    """`source` has its cells, transposed. The column of names becomes the headings, and the reverse."""
    chosen = _chosen_rows(source, table.options, Notes())
    roles = [chosen.get(number) for number in source.row_numbers]
    find_names(table)
    names = [roles.index(RowRole.HEADINGS)] if RowRole.HEADINGS in roles else table.columns(ColumnRole.NAME)
    margins = table.headed(ColumnRole.ID, ColumnRole.IGNORE, ColumnRole.DATE)
    left_out = [column for column in margins if column not in names and roles[column] is None]
    for column in left_out:
        table.notes.add("Left out, since they are not jobs: {}.", table.title(column))
    for unit in table.units.values():
        if table.settings.setdefault("time_unit", unit) != unit:
            raise InputError("A table whose columns have different units cannot be transposed.")
    jobs = [column for column in range(table.grid.width) if column not in (*names, *left_out)]
    if not jobs:
        raise InputError(NO_TIMES)
    grid = source.with_rows(names + jobs)
    if names and table.has_headings:
        # The corner spoke of the centers, and now stands above the jobs.
        grid = replace(grid, rows=[["", *grid.rows[0][1:]], *grid.rows[1:]])
    options = replace(table.options, names=table.has_headings, transpose=False)
    turned = Table(grid, options, table.notes, has_headings=bool(names))
    turned.settings, turned.left_out = table.settings, [source.row_numbers[column] for column in left_out]
    return turned
