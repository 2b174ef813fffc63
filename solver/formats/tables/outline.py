"""Finds the table in a grid: its settings, its headings and its body, without titles and footnotes."""

import re
from collections.abc import Mapping
from dataclasses import replace

from solver.formats.files.grid import ABSENT, Grid
from solver.formats.files.notes import Notes, Remedy
from solver.formats.files.words import ColumnRole, is_numbered_job, meaning, setting_named, unit_mentioned
from solver.formats.reading import Options
from solver.formats.roles import RowRole
from solver.formats.tables.headings import Likelihood, Row, counts_up, find_headings, with_one_tier
from solver.formats.tables.table import TO_THE_SECOND, Table
from solver.model.base.errors import InputError
from solver.model.base.names import key
from solver.model.base.phrases import quoted
from solver.model.time.amounts import is_nothing, is_text, is_value, unit_named
from solver.model.time.daytime import clock_text
from solver.model.time.remarks import OFFSET_DROPPED
from solver.model.time.written import written_time

NO_TIMES = "No processing times were found. A table needs a row for each job and a column for each center."

_RULE = re.compile(r"[-=_:+* ]{3,}")
_PROSE = re.compile(r":|[.!]$|(\S+ ){4}")
_REMARK_MARKS = ("#", "//", "*", "%", "`")


def find_table(
    grid: Grid, options: Options, chosen: Mapping[int, RowRole], notes: Notes, *, spaced: bool
) -> Table:
    """`chosen` has the user's roles by row number. Where cells are `spaced` apart, none can be blank."""
    grid = grid.with_rows(i for i, n in enumerate(grid.row_numbers) if chosen.get(n) is not RowRole.IGNORE)
    grid, settings = _without_settings(grid, chosen, options, notes)
    if options.header is not False and not spaced:
        grid = with_one_tier(grid)
    rows = [Row(row) for row in grid.rows]
    if not rows:
        raise InputError(NO_TIMES)
    roles = [chosen.get(number) for number in grid.row_numbers]
    if RowRole.HEADINGS in roles:
        first, header = roles.index(RowRole.HEADINGS), True
    else:
        first, header = _first_row(rows, options, notes, spaced=spaced)
        header = header and roles[first] is None
    kept, units, left_out = [first], {}, []
    for index, row in enumerate(rows):
        if index == first:
            continue
        if roles[index] not in (None, RowRole.HEADINGS):
            kept.append(index)
        elif header and index == first + 1 and (found := _units(row, rows[first])) is not None:
            units = {grid.column_numbers[column]: unit for column, unit in found.items()}
        elif header and index > first and row.all == rows[first].all and is_text(row.label):
            notes.doubt("The headings are repeated in {}. All was read as one table.", grid.row_name(index))
        elif (index < first and not row.gives_machines) or _is_aside(
            row, rows[kept[-1]], after_gap=grid.follows_gap(index)
        ):
            left_out.append(grid.row_numbers[index])
            _leave_out(row, left_out[-1], rows[first], settings, notes)
        else:
            kept.append(index)
    if len(kept) <= header:
        raise InputError(NO_TIMES)
    grid = grid.with_rows(kept)
    grid = (_with_corner(grid) if header else grid).without_blank_columns()
    _check_row_lengths(grid, notes, lenient=header and not spaced)
    table = Table(grid, options, notes, has_headings=header)
    table.settings, table.units, table.left_out = settings, units, left_out
    return table


def _first_row(rows: list[Row], options: Options, notes: Notes, *, spaced: bool) -> tuple[int, bool]:
    """Where the table begins, and whether it begins with headings."""
    if options.header is not False:
        index, likelihood = find_headings(rows, spaced=spaced)
        if likelihood is Likelihood.MAYBE and options.header is None:
            notes.doubt(
                "The first row was read as headings, though it holds numbers.", remedy=Remedy("header", False)
            )
        if index is not None:
            return index, True
    for index, row in enumerate(rows):
        # A full row of words is not taken for a title: it may be a job with slips in it.
        full = row.cells and all(row.all) and not (spaced or row.is_caption or row.gives_machines)
        if full or (row.is_data and not (spaced and len(row.numbers) < len(row.cells))):
            return index, bool(options.header)
    raise InputError(NO_TIMES)


def _without_settings(
    grid: Grid, chosen: Mapping[int, RowRole], options: Options, notes: Notes
) -> tuple[Grid, dict[str, str]]:
    """Takes out drawn lines, and rows such as `Time unit, minutes` and `Start time: 8:00`."""
    settings, kept = {}, []
    for index, row in enumerate(grid.rows):
        cells = [cell for cell in row if cell]
        if grid.row_numbers[index] in chosen:
            kept.append(index)
        elif setting := _setting(cells, grid.row_name(index), options, notes):
            settings[setting[0]] = setting[1]
            settings |= dict.fromkeys({TO_THE_SECOND} & {*cells}, "")
        elif not all(map(_RULE.fullmatch, cells)):
            kept.append(index)
    return grid.with_rows(kept), settings


def _setting(cells: list[str], row: str, options: Options, notes: Notes) -> tuple[str, str] | None:
    if len(cells) == 1:
        cells = [part.strip() for part in re.split("[:=]", cells[0], maxsplit=1)]
    # A third cell may be a remark.
    if len(cells) not in (2, 3) or not all(map(is_text, cells[2:])) or not (name := setting_named(cells[0])):
        return None
    label, value = cells[:2]
    if name == "time_unit" and (unit := unit_named(value)) and not any(map(unit_named, cells[2:])):
        return name, unit
    written = written_time(value, options.date_order, bare=len(cells) == 2)
    if written and written.offset:
        notes.add(OFFSET_DROPPED, written.offset)
    if name == "start_time" and written and written.has_time:
        day = f"{written.date} " if written.date and not written.swapped else ""
        return name, day + clock_text(round(written.seconds))
    if name == "start_date":
        # Without a date beside it, it is a job of that name.
        dated = written and written.date
        return (name, value if written and written.swapped else str(dated)) if dated else None
    if len(cells) == 2 and " " in key(label):
        wanted = "seconds, minutes, hours or days" if name == "time_unit" else "a time of day such as 8:00"
        raise InputError(f"{label} in {row}: {quoted(value)} is not {wanted}.")
    return None


def _units(row: Row, headings: Row) -> dict[int, str] | None:
    """By column, if this is a row of units such as `min`, `[h]`, `h:mm` or `-`."""
    labelled = setting_named(row.label) == "time_unit"
    if row.all[0] and not labelled:
        return None
    cells = {column: cell for column, cell in enumerate(row.all) if cell and column >= row.indent + labelled}
    units = {column: unit for column, cell in cells.items() if (unit := unit_named(cell))}
    others = [cell.strip("()[]") for column, cell in cells.items() if column not in units]
    unitless = all(is_nothing(cell) or re.fullmatch("(?i)hh?:mm(:ss)?", cell) for cell in others)
    return units if unitless and (units or is_text(headings.label)) else None


def _is_aside(row: Row, above: Row, *, after_gap: bool) -> bool:
    """A footnote, a comment or a section title, as opposed to a job with no times or with bad ones."""
    if not is_text(row.label) or (len(row.cells) > 1 and not row.label.startswith("#")):
        return False
    if any(map(is_value, row.cells)):
        return after_gap and row.is_caption and len(row.cells) == 1 and meaning(row.label) is None
    if row.cells:
        signed_off = after_gap and len(above.cells) > 1 and row.cells[0].replace(" ", "").isalpha()
        return (row.is_caption or meaning(row.label) is ColumnRole.IGNORE or signed_off) and not row.numbers
    if _PROSE.search(row.label[-200:]) or row.label.startswith(_REMARK_MARKS):
        return True
    if len(row.all) == 1:
        return False
    if row.indent > above.indent:
        return " " in row.label and above.indent + 1 == row.indent and after_gap
    return not is_numbered_job(row.label) and (after_gap or row.all[-1] is ABSENT)


def _leave_out(row: Row, number: int, first: Row, settings: dict[str, str], notes: Notes) -> None:
    text = " ".join(row.filled)
    suspect = len(row.filled) >= len(first.filled) > 1 or sum(map(is_value, row.filled)) > 1
    doubt = suspect and not row.is_caption
    remedy = Remedy("rows", {number: RowRole.JOB.value}) if doubt else None
    notes.add("Left out as titles or remarks: {}.", quoted(text), remedy, doubt=doubt)
    if (unit := unit_mentioned(text)) and "time_unit" not in settings:
        settings["time_unit"] = unit
        notes.add(f"The time unit, {unit}, was taken from {quoted(text)}.")


def _length(row: list[str]) -> int:
    return len(row) if row[-1] is not ABSENT else sum(cell is not ABSENT for cell in row)


def _with_corner(grid: Grid) -> Grid:
    """R, and any table typed with spaces, leave out the cell above the names."""
    headings, *body = grid.rows
    length = _length(headings)
    if not headings[0] or meaning(headings[0]) in (ColumnRole.NAME, ColumnRole.ID):
        return grid
    if any(_length(row) != length + 1 or is_text(row[1]) for row in body):
        return grid
    labels = [row[0] for row in body]
    named = all(map(is_text, labels)) or (counts_up(labels) and len(body) > 2)
    shifted = named and any(row[length] for row in body)
    return replace(grid, rows=[["", *headings[:-1]], *body]) if shifted else grid


def _check_row_lengths(grid: Grid, notes: Notes, *, lenient: bool) -> None:
    """A line with too many cells, or too few, may have its numbers in the wrong columns."""
    expected = _length(grid.rows[0])
    for index, row in enumerate(grid.rows):
        length = _length(row)
        if any(map(is_value, row[expected:])) or (length < expected and not lenient):
            hint = " A name or a number with a separator in it needs quotes." if length > expected else ""
            raise InputError(
                f"{grid.row_name(index).capitalize()} ({quoted(Row(row).label)}) has {length} cells, "
                f"but {grid.row_name(0)} has {expected}.{hint}"
            )
        if length < expected:
            notes.doubt("Missing cells at the end of {} were read as blank.", grid.row_name(index))
