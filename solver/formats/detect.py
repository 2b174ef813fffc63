"""The one way in for a shop: tells a source's format from its content, and has it read."""

import os
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from itertools import chain
from pathlib import Path
from typing import Any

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
from solver.formats.tables.rule_blocks import RuleBlock
from solver.formats.tables.shop_reader import read_table
from solver.model.base.errors import InputError
from solver.model.base.phrases import listing, quoted
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.time.amounts import is_value

_USUAL_SUFFIXES = "openshop csv tsv xlsx xlsm xlsb xls ods txt osp dat data dzn lsa xml json mosp"
SHOP_PATTERNS = tuple(f"*.{suffix}" for suffix in _USUAL_SUFFIXES.split())

_GUESS = Options()


def read(
    path: AnyPath,
    *,
    choice: int | str | None = None,
    header: bool | None = None,
    names: bool | None = None,
    transpose: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    time_unit: str | None = None,
    start_time: str | None = None,
    start_date: str | None = None,
    columns: Mapping[Any, str] | None = None,
    rows: Mapping[Any, str] | None = None,
    date_order: str | None = None,
    times_of_day: bool | None = None,
    keep_order: bool | None = None,
) -> Instance:
    """The shop in a file of any format. Whatever was guessed, dropped or rounded is given as a warning.

    `choice` is a sheet or shop, by name or by number from 1. `header` and `names` say whether the first row
    and the first column hold names, and `transpose` that the rows are centers. `decimal` is "." or ",".
    `time_unit`, `start_time` and `start_date` apply where the file gives none.

    `columns` gives roles by heading, letter or number from 1, as in `{"Termin": "due", "Age": "ignore"}`:
    name, id, center, time, release, due, weight, rank, date, machines or ignore. `rows` does so by label or
    number: headings, job, machines, times or ignore. `date_order` is "day-first" or "month-first".
    `times_of_day` says whether releases and dues such as 11 and 1:30 are such. `keep_order` keeps the order
    of each job's operations, where the file has one. What is None is left to the reader.
    """
    given = locals()
    reading = examine(path, Options(**{option.name: given[option.name] for option in fields(Options)}))
    if reading.notes:
        advice = " ".join(note.advised(keyword=True) for note in reading.notes)
        warnings.warn(f"{os.fspath(path)}: {advice}", stacklevel=2)
    return reading.shop


def examine(path: AnyPath, options: Options = _GUESS) -> Reading:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path: expected a file name, not {type(path).__name__}.")
    with naming(path):
        data = file_bytes(path)
        if is_workbook(data):
            reading = _read_workbook(read_sheets(data), options)
        elif is_mosp(data):
            notes = Notes()
            reading = read_mosp(data, replace(options, transpose=False, encoding=None), notes)
            reading = transposed(reading, notes) if options.transpose else reading
            reading = _finished(reading, options, notes, (), options.chosen(("Shop 1",)))
        else:
            notes = Notes()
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
            reading = reader(text, replace(options, transpose=False), notes)
            reading = transposed(reading, notes) if options.transpose else reading
            break
    else:
        grid, separator = text_grid(text)
        sized = (separator == SPACES and grid.width > 1) or (separator in (SPACES, "\t") and not spreadsheet)
        reading = _read_grid(grid, separator, options, notes, sized=sized)
    index = options.chosen(reading.choices or ("Shop 1",))
    if reading.choices and options.choice is None:
        notes.doubt(
            f"The file holds {len(reading.choices)} shops, and the first was read.",
            remedy=Remedy("choice", 2),
        )
    return _finished(reading, options, notes, reading.choices, index)


def _read_json(text: str, options: Options, notes: Notes) -> Reading:
    document: Any = parse_json(text)
    if records := _records(document):
        return read_table(records, None, options, notes)
    options = replace(options, header=None, names=None)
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
        return Reading(shop, "JSON shop", given=given, options=options)
    project = project_from_json(document, notes)
    return Reading(
        project.shop,
        "project",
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
    elsewhere: Sequence[Block | RuleBlock] = (),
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
    most = max(count * sheet.visible for count, sheet in zip(numbers, sheets, strict=True))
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
    try:
        reading = _read_grid(
            sheet.grid,
            None,
            replace(options, choice=None, encoding=None),
            notes,
            sized=False,
            elsewhere=elsewhere,
        )
    except NotAShop:
        raise
    except InputError as error:
        if not several:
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
    return _finished(reading, options, notes, names if several else (), index)


def _finished(
    reading: Reading, asked: Options, notes: Notes, choices: tuple[str, ...], index: int
) -> Reading:
    if asked.keep_order and reading.options.keep_order is None and not reading.shop.job_order:
        notes.add("The file gives no order of operations to keep.")
    if (asked.columns or asked.rows) and reading.layout is None:
        notes.add("The roles were not used: the file is no table.")
    options = replace(reading.options, choice=index + 1 if choices else None)
    return replace(reading, notes=notes.sentences, choices=choices, options=options)
