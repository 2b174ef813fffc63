"""The one way in for a shop: tells a source's format from its content, and has it read."""

import os
import warnings
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from solver.formats.files.atomic import AnyPath
from solver.formats.files.cells import is_value
from solver.formats.files.delimited import SPACES, split_single_column, text_grid
from solver.formats.files.grid import Grid
from solver.formats.files.json_values import is_json, parse_json
from solver.formats.files.notes import Notes, listing, quoted
from solver.formats.files.text import decode, file_bytes, naming, tidy
from solver.formats.files.workbook_reader import Sheet, is_zipped, read_sheets
from solver.formats.project.file import project_from_json
from solver.formats.project.shop import shop_from_json
from solver.formats.reading import NotAShop, Options, Reading, Unreadable, transposed
from solver.formats.research.lisa import is_lisa, read_lisa
from solver.formats.research.minizinc import is_minizinc, read_minizinc
from solver.formats.research.plain import read_plain
from solver.formats.tables.center_list import CenterList, split_center_list, with_machines
from solver.formats.tables.shop_reader import read_table
from solver.model.errors import InputError
from solver.model.instance import Instance
from solver.model.schedule import Schedule

_USUAL_SUFFIXES = "openshop csv tsv xlsx xlsm txt osp dat data dzn lsa xml json"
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
) -> Instance:
    """The shop in a file of any format. Whatever was guessed, dropped or rounded is given as a warning.

    `choice` is a sheet or shop, by name or by number from 1. `header` and `names` say whether the first row
    and the first column hold names, and `transpose` that the rows are centers. `decimal` is "." or ",".
    `time_unit` and `start_time` apply where the file gives none. What is None is left to the reader.
    """
    reading = examine(
        path, Options(choice, header, names, transpose, decimal, encoding, time_unit, start_time)
    )
    if reading.notes:
        warnings.warn(f"{os.fspath(path)}: {' '.join(reading.notes)}", stacklevel=2)
    return reading.shop


def examine(path: AnyPath, options: Options = _GUESS) -> Reading:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path: expected a file name, not {type(path).__name__}.")
    with naming(path):
        data = file_bytes(path)
        if is_zipped(data):
            reading = _read_workbook(read_sheets(data), options)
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
        notes.doubt(f"The file holds {len(reading.choices)} shops, and the first was read.")
    return _finished(reading, notes, reading.choices, index)


def _read_json(text: str, options: Options, notes: Notes) -> Reading:
    document: Any = parse_json(text)
    options = replace(options, header=None, names=None)
    if isinstance(document, list):
        document = {"times": document}
    if "operations" in document:
        raise NotAShop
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


def _read_grid(
    grid: Grid,
    separator: str | None,
    options: Options,
    notes: Notes,
    *,
    sized: bool,
    elsewhere: CenterList = (),
) -> Reading:
    """`elsewhere` is a list of centers from another sheet."""
    if unpacked := split_single_column(grid):
        grid, separator = unpacked
        sized = separator == SPACES
        notes.add("Each row was a single cell of text, and was split into columns.")
    if plain := read_plain(grid, separator, options, notes, sized=sized):
        return plain
    grid, listed = split_center_list(grid)
    return with_machines(read_table(grid, separator, options, notes), listed or elsewhere, notes)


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
    likely = _likely_sheets(sheets)
    # A list beside other times belongs to those, so only a sheet with at most a title besides counts.
    parts = (split_center_list(sheet.grid) for sheet in sheets if sheet.visible)
    elsewhere = next((listed for rest, listed in parts if listed and len(rest.rows) < 2), ())
    index = options.chosen(names, likely[0] if likely else 0)
    sheet = sheets[index]
    notes, several = sheet.notes, len(sheets) > 1
    if several and options.choice is None:
        others = listing(quoted(name) for name in names if name != sheet.name)
        (notes.doubt if len(likely) > 1 else notes.add)(f"Sheet {quoted(sheet.name)} was read, not {others}.")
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
        raise Unreadable(f"Sheet {quoted(sheet.name)}: {error}", names) from None
    if reading.choices:
        notes.doubt(f"The sheet holds {len(reading.choices)} shops, and the first was read.")
    return _finished(reading, notes, names if several else (), index)


def _finished(reading: Reading, notes: Notes, choices: tuple[str, ...], index: int) -> Reading:
    options = replace(reading.options, choice=index + 1 if choices else None)
    return replace(
        reading, notes=notes.sentences, ambiguous=notes.ambiguous, choices=choices, options=options
    )
