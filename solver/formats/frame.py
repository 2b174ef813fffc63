"""Finds the table in a grid: its settings, its headings and its body, without titles and footnotes."""

import re
from dataclasses import dataclass, replace

from solver.formats.cells import amount, is_broken, is_nothing, is_text, is_value
from solver.formats.grid import ABSENT, Grid
from solver.formats.reading import Notes, Options, quoted
from solver.formats.words import Role, is_numbered, key, role, setting_named, unit_mentioned, unit_named
from solver.model.clock import clock_text
from solver.model.errors import InputError

NO_TIMES = "No processing times were found. A table needs a row for each job and a column for each center."

_TITLE_ROWS = 100
_RULE = re.compile(r"[-=_:+* ]{3,}")
_PROSE = re.compile(r"^(#|//|\*|%)|:|[.!]$|(\S+ ){4}")


@dataclass(frozen=True)
class Frame:
    grid: Grid  # the first row holds the headings, where there are any
    header: bool
    settings: dict[str, str]  # time_unit and start_time
    units: dict[int, str]  # from a row of units, by column number


def find_frame(grid: Grid, options: Options, notes: Notes) -> Frame:
    grid = grid.with_rows(
        i for i, row in enumerate(grid.rows) if not all(map(_RULE.fullmatch, filter(None, row)))
    )
    grid, settings = _take_settings(grid)
    grid, units = _take_units(grid)
    if not any(is_value(cell) or is_broken(cell) for row in grid.rows for cell in row) and len(grid.rows) < 2:
        raise InputError(NO_TIMES)
    head = None if options.header is False else _header_row(grid, options, notes)
    first = _first_data_row(grid) if head is None else head
    if head is None and options.header:
        head = first
    kept = [] if head is None else [head]
    for index, row in enumerate(grid.rows):
        if index == head:
            continue
        if (
            head is not None
            and list(map(str.casefold, row)) == list(map(str.casefold, grid.rows[head]))
            and is_text(_filled(row)[0])
            and not any(map(is_value, row))
        ):
            notes.doubt(
                "The headings are repeated in {}. What follows was read as part of the same table.",
                grid.row_name(index),
            )
        elif (index < first and not _is_machines_row(row)) or _is_aside(grid, index):
            text = " ".join(_filled(row))
            notes.add("Left out as titles or remarks: {}.", quoted(text))
            if (unit := unit_mentioned(text)) and "time_unit" not in settings:
                settings["time_unit"] = unit
                notes.add(f"The time unit, {unit}, was taken from {quoted(text)}.")
        else:
            kept.append(index)
    grid = grid.with_rows(kept)
    if len(grid.rows) <= (head is not None):
        raise InputError(NO_TIMES)
    if head is not None:
        grid = _with_corner(grid)
    grid = grid.without_blank_columns()
    _check_row_lengths(grid, head is not None, notes)
    return Frame(grid, head is not None, settings, units)


def counts_up(cells: list[str]) -> bool:
    """Whether the cells are consecutive whole numbers."""
    if not cells or not all(cell.isascii() and cell.isdigit() and len(cell) < 12 for cell in cells):
        return False
    return [int(cell) for cell in cells] == list(range(int(cells[0]), int(cells[0]) + len(cells)))


def are_alike(first: str, second: str) -> bool:
    """Whether two names differ only in their numbering, as `Van 1` and `Van 2` do."""
    stems = {re.sub(r"\d+| \w$", "", key(name)) for name in (first, second)}
    return len(stems) == 1


def _filled(row: list[str]) -> list[str]:
    return [cell for cell in row if cell]


def _take_settings(grid: Grid) -> tuple[Grid, dict[str, str]]:
    """Rows such as `Time unit, minutes` and `Start time: 8:00`, wherever they stand."""
    settings, kept = {}, []
    for index, row in enumerate(grid.rows):
        cells = _filled(row)
        if len(cells) == 1:
            cells = [part.strip() for part in re.split("[:=]", cells[0], maxsplit=1)]
        name = setting_named(cells[0]) if len(cells) == 2 else None
        found = amount(cells[1]) if name else None
        if name == "time_unit" and (unit := unit_named(cells[1])):
            settings[name] = unit
        elif name == "start_time" and found and found.kind == "clock":
            settings[name] = clock_text(round(found.value))
        elif name and " " in key(cells[0]):
            wanted = (
                "seconds, minutes, hours or days" if name == "time_unit" else "a time of day such as 8:00"
            )
            raise InputError(f"{cells[0]} in {grid.row_name(index)}: {quoted(cells[1])} is not {wanted}.")
        else:
            kept.append(index)
    return grid.with_rows(kept), settings


def _take_units(grid: Grid) -> tuple[Grid, dict[int, str]]:
    """A row of units directly below the headings."""
    for index, row in enumerate(grid.rows[1:_TITLE_ROWS], 1):
        above = grid.rows[index - 1]
        units = {i: unit_named(cell) for i, cell in enumerate(row) if cell and setting_named(cell) is None}
        if (
            units
            and all(
                unit and len(row[i].strip("()[]")) + (row[i] in "hs") > 1 and is_text(above[i])
                for i, unit in units.items()
            )
            and 0 not in units
        ):
            rest = grid.with_rows(i for i in range(len(grid.rows)) if i != index)
            return rest, {grid.column_numbers[i]: unit for i, unit in units.items() if unit}
    return grid, {}


def _is_machines_row(row: list[str]) -> bool:
    label, *cells = _filled(row)
    return role(label) is Role.MACHINES and len(cells) > 1 and not any(map(is_text, cells))


def _is_data(row: list[str]) -> bool:
    label, *cells = _filled(row)
    if label.endswith(":") or label.startswith(("# ", "//")) or _is_machines_row(row):
        return False
    return not is_text(label) or not all(map(is_text, cells))


def _first_data_row(grid: Grid) -> int:
    """With no headings, only a row with no number, or with a lone one, can be a title."""
    for index, row in enumerate(grid.rows):
        if _is_data(row) or (len(_filled(row)) == grid.width > 1 and not _PROSE.search(row[0])):
            return index
    raise InputError(NO_TIMES)


def _header_row(grid: Grid, options: Options, notes: Notes) -> int | None:
    """The fullest row of headings that has no row of data as full above it."""
    rows = grid.rows[:_TITLE_ROWS]
    best, best_rank, doubtful = None, (False, 0, False), False
    widest_data = 0
    for index, row in enumerate(rows[:-1] if len(rows) > 1 else rows):
        size = len(_filled(row))
        below = next((other for other in rows[index + 1 :] if len(_filled(other)) > 1), rows[-1])
        # Counted with its corner, which may be blank.
        span = size + (not row[below.index(_filled(below)[0])])
        sure = _are_headings(row, below)
        if (sure or (sure is None and best is None)) and span > widest_data and (span > 1 or grid.width == 1):
            keyed = size > 1 and any(role(cell) is Role.JOB for cell in _filled(row)[:2]) and _is_data(below)
            rank = (
                keyed and 2 * span > len(_filled(below)),
                span,
                _is_data(below) or _is_machines_row(below),
            )
            if rank > best_rank and not (_filled(row)[0].endswith(":") and size == 2 < len(_filled(below))):
                best, best_rank, doubtful = index, rank, sure is None
        if _is_data(row) and not sure:
            widest_data = max(widest_data, size if size > 2 or best is not None or grid.width <= 2 else 0)
    if doubtful and options.header is None:
        notes.doubt("The first row was read as headings, though it holds numbers.")
    return best


def _are_headings(row: list[str], below: list[str]) -> bool | None:
    """None where they probably are."""
    label, *cells = _filled(row)
    if _is_machines_row(row) or (label.startswith(("# ", "//")) and len(_filled(row)) != len(_filled(below))):
        return False
    if (key(label) == "job" and cells) or all(map(is_text, (label, *cells))):
        return True
    corner = below.index(_filled(below)[0])
    if not row[corner] and row.index(label) > corner:
        numbers = [cell for cell in (label, *cells) if not is_text(cell)]
        if (counts_up(numbers) and (int(numbers[0]) < 2 or is_text(below[corner]))) or not numbers:
            return True if is_text(below[corner]) or len(numbers) > 2 else None
        return None if is_text(below[corner]) and len(set(numbers)) == len(numbers) else False
    if not is_text(label) or not cells:
        return False
    numbers = [cell for cell in cells if not is_text(cell)]
    if role(label) in (Role.JOB, Role.SERIAL, Role.CENTER):
        if len(numbers) < len(cells) or (counts_up(numbers) and int(numbers[0]) < 2):
            return True
        return (
            None
            if all(map(str.isdigit, numbers)) and numbers == sorted(set(numbers), key=lambda n: (len(n), n))
            else False
        )
    if (
        len(numbers) > 2
        and counts_up(numbers)
        and int(numbers[0]) < 2
        and not are_alike(label, below[corner])
    ):
        return None
    return (
        None
        if 2 * len(numbers) < len(cells)
        and not any(map(is_nothing, numbers))
        and all(map(is_value, below[corner + 1 : corner + 2]))
        else False
    )


def _is_aside(grid: Grid, index: int) -> bool:
    """A footnote, a comment or a section title, as opposed to a job with no times or with bad ones."""
    label, *cells = _filled(grid.rows[index])
    if not is_text(label):
        return False
    after_gap = index > 0 and grid.row_numbers[index] > grid.row_numbers[index - 1] + 1
    if cells:
        if any(map(is_value, cells)):
            return after_gap and len(cells) == 1 and label.endswith(":") and role(label) is None
        remark = label.startswith(("# ", "//")) or label.endswith(":") or role(label) is Role.REMARK
        return (remark and any(map(is_text, cells))) or (
            after_gap
            and index == len(grid.rows) - 1
            and len(cells) == 1
            and grid.width > 2
            and is_text(cells[0])
            and len(cells[0]) > 3
        )
    if grid.width == 1 or grid.rows[index].index(label) > min(
        row.index(_filled(row)[0]) for row in grid.rows[max(index - 3, 0) : index + 1]
    ):
        return (grid.width > 1 and " " in label) or _PROSE.search(label) is not None
    return not is_numbered(label, Role.JOB) and (
        after_gap or _PROSE.search(label) is not None or grid.rows[index][-1] is ABSENT
    )


def _with_corner(grid: Grid) -> Grid:
    """R, and any table typed with spaces, leave out the cell above the names."""
    headings, *body = grid.rows
    length = sum(cell is not ABSENT for cell in headings)
    if length == grid.width or not headings[0] or role(headings[0]) in (Role.JOB, Role.SERIAL):
        return grid
    full = all(sum(cell is not ABSENT for cell in row) == length + 1 for row in body)
    named = all(is_text(row[0]) for row in body) or (counts_up([row[0] for row in body]) and len(body) > 1)
    if full and named and any(row[length] for row in body) and not any(is_text(row[1]) for row in body):
        return replace(grid, rows=[["", *headings[:-1]], *body])
    return grid


def _check_row_lengths(grid: Grid, header: bool, notes: Notes) -> None:
    """A line with too many cells, or too few, may have its numbers in the wrong columns."""
    expected = sum(cell is not ABSENT for cell in grid.rows[0])
    for index, row in enumerate(grid.rows):
        length = sum(cell is not ABSENT for cell in row) if row[-1] is ABSENT else len(row)
        if any(map(is_value, row[expected:])) or (length < expected and not header):
            raise InputError(
                f"{grid.row_name(index).capitalize()} ({quoted(_filled(row)[0])}) has {length} cells, but "
                f"{grid.row_name(0)} has {expected}. A name or a number with a separator in it needs quotes."
            )
        if length < expected:
            notes.doubt("Missing cells at the end of {} were read as blank.", grid.row_name(index))
