"""Reads a shop from a grid that is a table, of either layout."""

from dataclasses import replace

from solver.formats.frame import find_frame
from solver.formats.grid import Grid
from solver.formats.matrix_table import center_columns, lies_sideways, read_matrix_table
from solver.formats.operations_table import find_keys, read_operations_table
from solver.formats.quantities import decimal_mark
from solver.formats.reading import NotAShop, Notes, Options, Reading, reading_of
from solver.formats.table import Table
from solver.formats.words import Role
from solver.model.clock import clock_text
from solver.model.errors import InputError


def read_table(grid: Grid, separator: str | None, options: Options, notes: Notes) -> Reading:
    frame = find_frame(grid, options, notes)
    table = Table(frame, notes)
    if {Role.CENTER, Role.RELEASE, Role.END} <= set(table.roles):
        raise NotAShop
    keys = None if options.names is False else find_keys(table)
    applied = replace(options, header=frame.header, names=None, transpose=bool(options.transpose))
    if keys is None:
        table, applied = _oriented(table, options, notes)
    decimal = decimal_mark(table.body, separator, options, notes)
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


def _oriented(table: Table, options: Options, notes: Notes) -> tuple[Table, Options]:
    """With its jobs in rows. The options `header` and `names` always speak of the table as it was saved."""
    frame = table.frame
    sideways = lies_sideways(table) if options.transpose is None else options.transpose
    table.find_names(options)
    named = table.names is not None
    applied = replace(options, header=frame.header, names=named, transpose=sideways)
    if options.header is None and not frame.header:
        notes.add("No headings were found, so every row was read as times.")
    if not sideways:
        if options.transpose is None and table.names == 0 and table.roles[0] in (Role.CENTER, Role.MACHINES):
            notes.doubt(
                f"The rows were read as jobs, though they are headed {table.title(0)}. If they are centers, transpose."
            )
        return table, applied
    if options.transpose is None:
        notes.doubt("The jobs seem to be in the columns, so the table was transposed.")
    grid = frame.grid.transposed()
    kept = (
        range(len(grid.rows))
        if table.names is None
        else [
            table.names,
            *(
                c
                for c in range(len(grid.rows))
                if c != table.names and table.roles[c] not in (Role.SERIAL, Role.REMARK)
            ),
        ]
    )
    for column in set(range(len(grid.rows))) - set(kept):
        notes.add("Left out, since they are not jobs: {}.", table.title(column))
    units = set(frame.units.values())
    if len(units) > 1:
        raise InputError("A table whose columns have different units cannot be transposed.")
    settings = {**{"time_unit": unit for unit in units}, **frame.settings}
    turned = Table(
        replace(frame, grid=grid.with_rows(kept), header=named, settings=settings, units={}), notes
    )
    turned.names = 0 if frame.header else None
    return turned, applied
