"""The one way in for a shop: tells a source's format from its content, and has it read."""

import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, groupby, islice
from pathlib import Path
from typing import Any, Literal, TypeVar

from solver.formats.files.atomic import AnyPath
from solver.formats.files.delimited import SPACES, split_single_column, text_grid
from solver.formats.files.grid import Grid, check_extent
from solver.formats.files.json_values import is_json, parse_json
from solver.formats.files.notes import Notes, Remedy
from solver.formats.files.text import decode, file_bytes, naming, tidy
from solver.formats.files.workbook_reader import Sheet, is_workbook, read_sheets
from solver.formats.project.file import project_from_json
from solver.formats.project.shop import shop_from_json
from solver.formats.reading import NotAShop, Options, Reading, Unreadable, transposed
from solver.formats.research.lisa import is_lisa, read_lisa
from solver.formats.research.minizinc import is_minizinc, read_minizinc
from solver.formats.research.mosp import is_mosp, read_mosp
from solver.formats.research.named_arrays import is_matrix, json_cell, read_json_arrays
from solver.formats.research.plain import read_plain
from solver.formats.tables.blocks import Block, sheet_blocks
from solver.formats.tables.headings import TITLE_ROWS
from solver.formats.tables.shop_reader import read_table
from solver.model.base.errors import InputError
from solver.model.base.phrases import listing, quoted
from solver.model.schedule.schedule import Schedule
from solver.model.shop.cautions import cautions
from solver.model.shop.instance import Instance
from solver.model.time.amounts import is_value
from solver.model.time.remarks import warnings_to

_USUAL_SUFFIXES = "openshop csv tsv xlsx xlsm xlsb xls ods txt osp dat data dzn lsa xml json mosp"
SHOP_PATTERNS = tuple(f"*.{suffix}" for suffix in _USUAL_SUFFIXES.split())

_GUESS = Options()
_CAUTIONS_OF_A_KIND = 3
_Source = TypeVar("_Source", str, bytes)


def read(
    path: AnyPath,
    *,
    choice: int | str | None = None,
    header: bool | None = None,
    names: bool | None = None,
    transpose: bool | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    time_unit: str | None = None,
    start_time: str | None = None,
    start_date: str | None = None,
    columns: Mapping[Any, str] | None = None,
    rows: Mapping[Any, str] | None = None,
    date_order: Literal["day-first", "month-first"] | None = None,
    times_of_day: bool | None = None,
    keep_order: bool | None = None,
) -> Instance:
    """The shop in a file, whose format is told from its content.

    That may be a table (CSV, TSV, xlsx, xls, xlsb, ods), a project, JSON, a plain matrix, Taillard's layout,
    machine and time pairs, MiniZinc or OPL data, or a file of LiSA or MOSP. Whatever was guessed, dropped or
    rounded is given as a warning. Raises `InputError`, with the place and the cause, if it cannot be read.

    Each keyword overrules a guess, and None leaves it to the reader:

    choice        The sheet or shop, by name or by number from 1.
    header        Whether the first row holds headings or, in a plain matrix, the size.
    names         Whether the first column holds the jobs' names.
    transpose     Whether the rows are centers.
    decimal       The decimal mark, which decides what 1,234 and 1.234 mean.
    encoding      That of a text file, such as "cp1252".
    time_unit     "seconds", "minutes", "hours" or "days", where the file gives no unit.
    start_time    The time of day of time zero, such as "8:00", where the file gives none.
    start_date    The date of time zero, such as "2026-03-02", where the file gives none.
    columns       Roles by heading, letter or number from 1, as in {"Termin": "due", "Age": "ignore"}:
                  name, id, center, time, release, due, weight, rank, date, machines or ignore.
    rows          Roles by label or number from 1: headings, job, machines, times or ignore.
    date_order    How 3/4/2026 is read.
    times_of_day  Whether releases and dues such as 11 and 1:30 are times of day.
    keep_order    Whether each job keeps the order of its operations, where the file has one.
    """
    keywords = {name: value for name, value in locals().items() if name != "path"}
    reading = examine(path, Options(**keywords))
    if reading.notes:
        advice = " ".join(note.advised(keyword=True) for note in reading.notes)
        warnings.warn(f"{os.fspath(path)}: {advice}", stacklevel=2)
    return reading.shop


def examine(path: AnyPath, options: Options = _GUESS) -> Reading:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path: expected a file name, not {type(path).__name__}.")
    with naming(path):
        data, notes = file_bytes(path), Notes()
        if is_workbook(data):
            reading = _read_workbook(read_sheets(data), options)
        elif is_mosp(data):
            reading = _read_structured(read_mosp, data, replace(options, encoding=None), notes)
        else:
            text, encoding = decode(data, options.encoding, notes)
            spreadsheet = Path(path).suffix.lower() in (".csv", ".tsv")
            reading = _read_text(text, replace(options, encoding=encoding), notes, spreadsheet=spreadsheet)
    if reading.project or reading.shop.name:
        return reading
    name = Path(path).stem
    if reading.choices:
        name += f", {reading.choices[int(reading.options.choice or 1) - 1]}"
    shop = reading.shop.replace(name=name)
    schedule = reading.schedule and Schedule.from_placement(shop, reading.schedule.placement)
    return replace(reading, shop=shop, schedule=schedule)


def examine_text(text: str, options: Options = _GUESS) -> Reading:
    """Pasted text, read as a file would be."""
    return _read_text(tidy(text), replace(options, encoding=None), Notes(), spreadsheet=True)


def _read_text(text: str, options: Options, notes: Notes, *, spreadsheet: bool) -> Reading:
    if not text.strip():
        raise InputError("The shop is empty: there is nothing to read.")
    for recognises, reader in ((is_json, _read_json), (is_lisa, read_lisa), (is_minizinc, read_minizinc)):
        if recognises(text):
            return _read_structured(reader, text, options, notes)
    grid, separator = text_grid(text)
    sized = (separator == SPACES and grid.width > 1) or (separator in (SPACES, "\t") and not spreadsheet)
    reading = _read_grid(grid, separator, options, notes, sized=sized)
    if reading.choices and options.choice is None:
        notes.doubt(
            f"The file holds {len(reading.choices)} shops, and the first was read.",
            remedy=Remedy("choice", 2),
        )
    return _finished(reading, options, notes, reading.choices)


def _read_structured(
    reader: Callable[[_Source, Options, Notes], Reading], source: _Source, options: Options, notes: Notes
) -> Reading:
    """A format that holds one shop, and says itself which rows are jobs and what is a name."""
    with warnings_to(notes.add):
        reading = reader(source, replace(options, transpose=False), notes)
    if reading.layout is None:
        reading = replace(reading, options=replace(reading.options, header=None, names=None))
    return _finished(transposed(reading, notes) if options.transpose else reading, options, notes)


def _read_json(text: str, options: Options, notes: Notes) -> Reading:
    document: Any = parse_json(text)
    if records := _records(document):
        return read_table(records, None, options, notes)
    if isinstance(document, list):
        document = {"times": document}
    if "operations" in document:
        raise NotAShop
    ours = "format" in document or ("times" in document and not is_matrix(document.get("machines")))
    if not ours and (arrays := read_json_arrays(document, options, notes)):
        return arrays
    if "times" in document:
        shop = shop_from_json(document, "The shop")
        given = frozenset(key for key in document.keys() - {"times", "name"} if document[key] is not None)
        return Reading(shop, given=given, options=options)
    project = project_from_json(document, notes)
    return Reading(
        project.shop,
        given=frozenset(document["shop"].keys() - {"times", "name"}),
        options=options,
        schedule=project.schedule,
        objective=project.settings.objective,
        project=project,
    )


def _records(document: Any) -> Grid | None:
    """A list of objects as a table, with their keys for headings."""
    if not (isinstance(document, list) and document and all(isinstance(item, dict) for item in document)):
        return None
    headings = list(dict.fromkeys(chain.from_iterable(document)))
    check_extent(len(document), len(document) * len(headings))
    rows = ([json_cell(item.get(heading)) for heading in headings] for item in document)
    return Grid.of(enumerate((headings, *rows), 1), padding="")


def _read_grid(
    grid: Grid,
    separator: str | None,
    options: Options,
    notes: Notes,
    *,
    sized: bool,
    elsewhere: Sequence[Block] = (),
) -> Reading:
    """`elsewhere` are the blocks of other sheets."""
    if unpacked := split_single_column(grid):
        grid, separator = unpacked
        sized = separator == SPACES
        notes.add("Each row was a single cell of text, and was split into columns.")
    if plain := read_plain(grid, separator, options, notes, sized=sized):
        return plain
    return read_table(grid, separator, options, notes, elsewhere)


def _likely_sheets(sheets: list[Sheet]) -> list[int]:
    """Those that may hold a shop, best first. Notes have few numbers, and summaries only two columns."""
    tops = [sheet.grid.rows[:200] for sheet in sheets]
    numbers = [sum(map(is_value, filter(None, chain(*rows)))) for rows in tops]
    narrow = [all(sum(map(bool, row)) <= 2 for row in rows) for rows in tops]
    most = max(count if sheet.visible else 0 for count, sheet in zip(numbers, sheets, strict=True))
    likely = [i for i, count in enumerate(numbers) if count and (count >= min(3, most) or 2 * count > most)]
    return sorted(likely, key=lambda i: (not sheets[i].visible, 4 * numbers[i] < most, narrow[i]))


def _read_workbook(sheets: list[Sheet], options: Options) -> Reading:
    names = tuple(sheet.name for sheet in sheets)
    blocks = {sheet.name: sheet_blocks(sheet.grid, sheet.name) for sheet in sheets if sheet.visible}
    likely = _likely_sheets(sheets)
    likely = [index for index in likely if not blocks.get(names[index])] or likely
    index = options.chosen(names, likely[0] if likely else 0)
    sheet = sheets[index]
    elsewhere = [block for name, found in blocks.items() if name != sheet.name for block in found]
    notes, several = sheet.notes, len(sheets) > 1
    unread = [name for name in names if name != sheet.name and not blocks.get(name)]
    if unread and options.choice is None:
        sentence = f"Sheet {quoted(sheet.name)} was read, not {listing(map(quoted, unread))}."
        notes.add(sentence, remedy=Remedy("choice", unread[0]), doubt=len(likely) > 1)
    of_sheet = replace(options, choice=None, encoding=None)
    try:
        reading = _read_grid(sheet.grid, None, of_sheet, notes, sized=False, elsewhere=elsewhere)
    except InputError as error:
        if isinstance(error, NotAShop) or not several:
            raise
        cause = error if isinstance(error, Unreadable) else Unreadable("", options=options)
        raise Unreadable(
            f"Sheet {quoted(sheet.name)}: {error}",
            choices=names,
            layout=cause.layout,
            options=replace(cause.options, choice=index + 1),
        ) from None
    if reading.choices:
        notes.doubt(f"The sheet holds {len(reading.choices)} shops, and the first was read.")
    if layout := reading.layout:
        headings = list(filter(None, layout.headings.values()))
        tops = (other.grid.rows[:TITLE_ROWS] for other in sheets if other is not sheet)
        reading = replace(reading, has_twin=any(list(filter(None, row)) == headings for row in chain(*tops)))
    return _finished(reading, replace(options, choice=index + 1), notes, names if several else ())


def _finished(reading: Reading, asked: Options, notes: Notes, choices: tuple[str, ...] = ()) -> Reading:
    index = asked.chosen(choices or ("Shop 1",))
    if asked.keep_order and reading.options.keep_order is None and not reading.shop.job_order:
        notes.add("The file gives no order of operations to keep.")
    if (asked.columns or asked.rows) and reading.layout is None:
        notes.add("The roles were not used: the file is no table.")
    for _, found in groupby(cautions(reading.shop), key=lambda caution: caution.place.field):
        for caution in islice(found, _CAUTIONS_OF_A_KIND):
            notes.add(caution.text)
    options = replace(reading.options, choice=index + 1 if choices else None)
    return replace(reading, notes=notes.sentences, choices=choices, options=options)
