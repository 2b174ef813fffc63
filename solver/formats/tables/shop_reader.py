"""Reads a shop from a grid that is a table, of either layout."""

from dataclasses import replace

from solver.formats.files.delimited import SPACES
from solver.formats.files.grid import Grid
from solver.formats.files.notes import Notes
from solver.formats.files.words import Role, is_equipment, key
from solver.formats.reading import NotAShop, Options, Reading, reading_of
from solver.formats.tables.columns import Table
from solver.formats.tables.headings import TITLE_ROWS
from solver.formats.tables.matrix_table import center_columns, lies_sideways, read_matrix_table
from solver.formats.tables.operations_table import find_keys, read_operations_table
from solver.formats.tables.outline import NO_TIMES, Outline, find_frame
from solver.formats.tables.quantities import decimal_mark
from solver.model import limits
from solver.model.clock import clock_text
from solver.model.errors import InputError
from solver.model.numbers import count_of


def read_table(grid: Grid, separator: str | None, options: Options, notes: Notes) -> Reading:
    _refuse_vast_matrix(grid, options, spaced=separator == SPACES)
    outline = find_frame(grid, options, notes, spaced=separator == SPACES)
    table = Table(outline, notes)
    if _is_schedule(table):
        raise NotAShop
    keys = None if options.names is False else find_keys(table)
    applied = replace(options, header=outline.header, names=None, transpose=bool(options.transpose))
    if keys is None:
        table, applied = _oriented(table, options, notes)
    named = [table.names] if keys is None else [keys.job, keys.center]
    figures = (cell for row in table.body.rows for column, cell in enumerate(row) if column not in named)
    decimal = decimal_mark(figures, separator, options, notes)
    if keys is None:
        centers = center_columns(table)
        quantities = table.quantities(centers, decimal, options)
        arguments = read_matrix_table(table, centers, quantities)
    else:
        keys = keys._replace(job=keys.center, center=keys.job) if options.transpose else keys
        quantities = table.quantities([keys.duration], decimal, options)
        arguments = read_operations_table(table, keys, quantities)
    start = None if quantities.start is None else clock_text(quantities.start)
    arguments.update(time_unit=quantities.unit, start_time=start)
    layout = "table" if keys is None else "table of operations"
    return reading_of(arguments, layout, replace(applied, decimal=decimal))


def _refuse_vast_matrix(grid: Grid, options: Options, *, spaced: bool) -> None:
    """Spares the user a long wait. Only a table of operations may be far longer than a shop has jobs."""
    most = 2 * limits.MAX_JOBS
    if len(grid.rows) > most >= grid.width:
        top = Table(
            find_frame(grid.with_rows(range(2 * TITLE_ROWS)), options, Notes(), spaced=spaced), Notes()
        )
        if find_keys(top) or _is_schedule(top):
            return
    if max(len(grid.rows), grid.width) > most:
        raise InputError(
            f"The table has {count_of(len(grid.rows), 'row')} and {count_of(grid.width, 'column')}; "
            f"the limit is {limits.MAX_JOBS:,} jobs and {limits.MAX_CENTERS:,} centers."
        )


def _is_schedule(table: Table) -> bool:
    started = any(key(heading) in ("start", "start time") for heading in table.headings)
    return started and Role.END in table.roles and any(map(table.names_centers, table.columns(Role.CENTER)))


def _oriented(table: Table, options: Options, notes: Notes) -> tuple[Table, Options]:
    """With its jobs in rows. The options `header` and `names` always speak of the table as it was saved."""
    sideways = lies_sideways(table) if options.transpose is None else options.transpose
    table.find_names(options)
    if options.header is None and not table.outline.header:
        report = notes.doubt if _is_scant(table) or not table.body.rows[0][0] else notes.add
        report("No headings were found, so every row was read as times.")
    elif options.header is None and table.body.width == 1 and table.headings[0].startswith(("#", "%")):
        notes.doubt(f"{table.title(0)} was read as a heading, though it may be a comment.")
    if options.transpose is None and sideways:
        notes.doubt("The jobs seem to be in the columns, so the table was transposed.")
    elif options.transpose is None and table.names == 0 and is_equipment(table.headings[0]):
        notes.doubt(f"The rows were read as jobs. If {table.title(0)} says what they are, transpose.")
    applied = replace(options, header=table.outline.header, names=table.names is not None, transpose=sideways)
    return _turned(table) if sideways else table, applied


def _is_scant(table: Table) -> bool:
    """One row or one column of bare numbers may well be what is left of a file that was cut off."""
    return len(table.body.rows) == 1 or table.body.width == 1


def _turned(table: Table) -> Table:
    outline, names = table.outline, [] if table.names is None else [table.names]
    left_out = table.columns(Role.SERIAL, Role.REMARK)
    for column in left_out:
        table.notes.add("Left out, since they are not jobs: {}.", table.title(column))
    kept = names + [column for column in range(outline.grid.width) if column not in (*names, *left_out)]
    settings = dict(outline.settings)
    for unit in outline.units.values():
        if settings.setdefault("time_unit", unit) != unit:
            raise InputError("A table whose columns have different units cannot be transposed.")
    if not kept:
        raise InputError(NO_TIMES)
    turned = Table(Outline(outline.grid.transposed().with_rows(kept), bool(names), settings, {}), table.notes)
    turned.names = 0 if outline.header else None
    return turned
