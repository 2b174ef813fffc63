"""Reads the sheets of an xlsx workbook as grids of text."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple

from solver.formats.files.cells import Numeric
from solver.formats.files.delimited import unguarded
from solver.formats.files.grid import Grid, check_extent
from solver.formats.files.notes import Notes
from solver.formats.files.words import Verbatim
from solver.model.errors import InputError

MAX_UNPACKED_BYTES = 200 * 2**20

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_HIDDEN = re.compile(rb"""<(?:\w+:)?(?:row|col) [^<>]*hidden=["'](?:1|true)""")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell ref=["']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})""")


class Sheet(NamedTuple):
    name: str
    grid: Grid
    notes: Notes
    visible: bool


def is_zipped(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def read_sheets(data: bytes) -> list[Sheet]:
    """The sheets that hold anything."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            # openpyxl warns of every feature that it would not write back.
            warnings.filterwarnings("ignore", module="openpyxl")
            _check_archive(archive)
            sheets = list(_sheets(archive, data))
    except InputError:
        raise
    # A damaged workbook fails in zipfile, zlib, the XML parser or openpyxl, each in many ways.
    except Exception as error:
        raise InputError("The workbook is damaged, or is not an .xlsx file.") from error
    if not sheets:
        raise InputError("The workbook is empty.")
    return sheets


def _check_archive(archive: zipfile.ZipFile) -> None:
    # zipfile unpacks no more than a member declares, so the declared sizes can be trusted.
    unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > MAX_UNPACKED_BYTES:
        raise InputError(
            f"The workbook is too large: it unpacks to {unpacked // 2**20:,} MB, "
            f"and the limit is {MAX_UNPACKED_BYTES // 2**20} MB."
        )
    if not any(name.endswith(".xml") and name.startswith("xl/workbook") for name in archive.namelist()):
        kind = "an OpenDocument file" if "content.xml" in archive.namelist() else "a zip archive"
        raise InputError(f"This is {kind}, not an .xlsx workbook. Save the table as .xlsx or CSV.")


def _sheets(archive: zipfile.ZipFile, data: bytes) -> Iterator[Sheet]:
    from openpyxl import load_workbook

    values = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    formulas, cell_count = None, 0
    for sheet in values.worksheets:
        # A read-only sheet tells nothing of merged or hidden cells, so its XML is searched for them.
        markup, notes = archive.read(sheet._worksheet_path), Notes()
        rows: list[list[str]] = []
        unsaved: set[tuple[int, int]] = set()
        for row in _rows(sheet):
            cell_count += len(row)
            check_extent(len(rows), cell_count)
            unsaved |= {(len(rows), i) for i, cell in enumerate(row) if _may_be_formula(cell)}
            rows.append([_text(cell) for cell in row])
        if unsaved and _FORMULA.search(markup):
            formulas = formulas or load_workbook(io.BytesIO(data), read_only=True, keep_links=False)
            _show_formulas(rows, formulas[sheet.title], unsaved)
        _spread_merged(rows, markup, notes)
        if _HIDDEN.search(markup):
            notes.doubt("The sheet has hidden rows or columns. They were read like the others.")
        grid = Grid.of(enumerate(rows, 1), padding="")
        if grid.rows:
            yield Sheet(sheet.title, grid, notes, sheet.sheet_state == "visible")


def _rows(sheet: Any) -> Any:
    # The size that a sheet declares is often wrong, and would cut the table short.
    sheet.reset_dimensions()
    return sheet.iter_rows()


def _may_be_formula(cell: Any) -> bool:
    return cell.value is None and cell.data_type == "n" and hasattr(cell, "row")


def _show_formulas(rows: list[list[str]], sheet: Any, unsaved: set[tuple[int, int]]) -> None:
    """A formula that no spreadsheet has yet worked out must not pass for a blank cell."""
    for number, row in enumerate(_rows(sheet)):
        for index, cell in enumerate(row):
            if cell.data_type == "f" and (number, index) in unsaved:
                rows[number][index] = str(getattr(cell.value, "text", cell.value))


def _spread_merged(rows: list[list[str]], markup: bytes, notes: Notes) -> None:
    """A number in merged cells stands for each of them."""
    from openpyxl.utils import range_boundaries

    spread = 0
    for reference in _MERGED.findall(markup):
        left, top, right, bottom = range_boundaries(reference.decode())
        if top > len(rows) or left > len(rows[top - 1]) or not isinstance(rows[top - 1][left - 1], Numeric):
            continue
        notes.doubt("The number in merged cells was used for each of them: {}.", reference.decode())
        for row in rows[top - 1 : bottom]:
            spread += right
            check_extent(0, spread)
            row += [""] * (right - len(row))
            row[left - 1 : right] = [rows[top - 1][left - 1]] * (right - left + 1)


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return (
            Verbatim(value.strip()) if cell.has_style and cell.style_array.quotePrefix else unguarded(value)
        )
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return Numeric(f"{value:.15g}" if abs(value) < 1e300 else "inf")
    if isinstance(value, datetime.timedelta):
        return _clock(value.total_seconds())
    if isinstance(value, datetime.time):
        return _clock(value.hour * 3600 + value.minute * 60 + value.second + value.microsecond / 1e6)
    if isinstance(value, datetime.datetime) and value.year == 1900:
        # A time of 24 hours or more in a plain h:mm cell.
        return _clock((value - datetime.datetime(1899, 12, 31)).total_seconds())
    if isinstance(value, datetime.datetime) and "h" in cell.number_format.lower():
        return (value + datetime.timedelta(seconds=0.5)).isoformat(" ", "seconds")
    return str(value.isoformat()[:10])


def _clock(seconds: float) -> str:
    minutes, rest = divmod(round(abs(seconds), 2), 60)
    text = f"{'-' if seconds < 0 else ''}{minutes // 60:.0f}:{minutes % 60:02.0f}"
    return f"{text}:{rest:05.2f}".removesuffix(".00") if rest else text
