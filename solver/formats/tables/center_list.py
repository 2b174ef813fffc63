"""A list of centers and their machine counts that stands apart from the times: below them, or on a sheet."""

from collections.abc import Sequence
from dataclasses import replace

from solver.formats.files.cells import is_value
from solver.formats.files.grid import Grid
from solver.formats.files.notes import Notes, quoted
from solver.formats.files.words import Role, folded, role
from solver.formats.reading import Reading
from solver.formats.tables.quantities import Column, Quantities
from solver.model.clock import Clock
from solver.model.errors import InputError

CenterList = Sequence[tuple[str, str]]  # each name with its count


def split_center_list(grid: Grid) -> tuple[Grid, CenterList]:
    """The grid without the rows under the two headings `Center, Machines`, and what those rows say."""
    start = next((index for index, row in enumerate(grid.rows) if _heads_a_list(row)), len(grid.rows))
    listed: list[tuple[str, str]] = []
    for row in grid.rows[start + 1 :]:
        cells = [cell for cell in row if cell]
        if len(cells) != 2 or not is_value(cells[1]):
            break
        listed.append((cells[0], cells[1]))
    if not listed:
        return grid, ()
    return grid.with_rows([*range(start), *range(start + 1 + len(listed), len(grid.rows))]), listed


def with_machines(reading: Reading, listed: CenterList, notes: Notes) -> Reading:
    if not listed:
        return reading
    if "machines" in reading.given:
        notes.doubt("The list of machine counts was left out, since the table has its own.")
        return reading
    centers = {folded(name): center for center, name in enumerate(reading.shop.center_names)}
    known = [(name, count) for name, count in listed if folded(name) in centers]
    for name, _ in listed:
        if folded(name) not in centers and role(name) is not Role.TOTAL:
            notes.doubt("Machine counts were left out, since the table has no such center: {}.", quoted(name))
    if not known:
        return reading
    column = Column([count for _, count in known], lambda at: f"Machines at {quoted(known[at][0])}")
    counts: dict[int, int | None] = {}
    for (name, _), count in zip(known, Quantities(Clock(), None, notes).counts(column), strict=True):
        if counts.setdefault(centers[folded(name)], count) != count:
            raise InputError(f"The list of centers gives {quoted(name)} two different machine counts.")
    notes.add("Machine counts were taken from the list of centers.")
    shop = reading.shop.replace(machines=[counts.get(at) or 1 for at in range(reading.shop.center_count)])
    return replace(reading, shop=shop, given=reading.given | {"machines"})


def _heads_a_list(row: list[str]) -> bool:
    cells = [cell for cell in row if cell]
    return len(cells) == 2 and role(cells[0]) is Role.CENTER and role(cells[1]) is Role.MACHINES
