"""Reads the sheets of a workbook as grids of text: xlsx through openpyxl, and the rest through calamine."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from solver.formats.files.delimited import unguarded
from solver.formats.files.grid import Grid, check_extent
from solver.formats.files.notes import Notes
from solver.formats.files.words import Verbatim
from solver.model.base.errors import InputError
from solver.model.time.amounts import Numeric, Unsaved

MAX_UNPACKED_BYTES = 200 * 2**20

_ZIPPED, _COMPOUND = (b"PK\x03\x04", b"PK\x05\x06"), b"\xd0\xcf\x11\xe0"
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_WORKED_OUT = re.compile(rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f [^<>]*/>)<(?:\w+:)?v>(?!0?<)")
_TO_RECALCULATE = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_HIDDEN = re.compile(rb"""<(?:\w+:)?(?:row|col) [^<>]*hidden=["'](?:1|true)""")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell ref=["']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})""")
_PLACE = re.compile(rb"""<(?:\w+:)?c [^<>]*?r=["']([A-Z]{1,3})(\d{1,9})""")
# East Asian Excel has built-in formats of its own, which openpyxl takes for plain numbers.
_EASTERN_TIMES, _EASTERN_DATES = range(32, 36), (*range(27, 32), 36, *range(50, 59))
# calamine reads an error such as #REF! as a blank. These are its marks in xlsx, ods and two records of xls.
_ERROR_CELL = re.compile(
    rb' t="e"|value-type="error"'
    rb"|\x05\x02\x08\x00.{7}\x01|\x06\x00.{8}\x02\x00[\x00\x07\x0f\x17\x1d$*]\0{3}\xff\xff",
    re.DOTALL,
)
_EPOCHS = {1900: datetime.datetime(1899, 12, 31), 1904: datetime.datetime(1904, 1, 1)}


class Sheet(NamedTuple):
    name: str
    grid: Grid
    notes: Notes
    visible: bool


def is_workbook(data: bytes) -> bool:
    return data.startswith((*_ZIPPED, _COMPOUND))


def read_sheets(data: bytes) -> list[Sheet]:
    """The sheets that hold anything."""
    try:
        sheets = _zipped_sheets(data) if data.startswith(_ZIPPED) else list(_calamine_sheets(data, [data]))
    except (InputError, KeyboardInterrupt):
        raise
    # Damage shows in zipfile, zlib or a parser, each in many ways, and calamine's panic is no Exception.
    except BaseException as error:
        raise InputError("The workbook is damaged, has a password, or is no spreadsheet.") from error
    if not (sheets := [sheet for sheet in sheets if sheet.grid.rows]):
        raise InputError("The workbook is empty.")
    return sheets


def _zipped_sheets(data: bytes) -> list[Sheet]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
        # openpyxl warns of every feature that it would not write back.
        warnings.filterwarnings("ignore", module="openpyxl")
        _check_archive(archive)
        try:
            sheets = list(_openpyxl_sheets(archive, data))
        except InputError:
            raise
        except Exception:
            sheets = []
        parts = (archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
        return sheets or list(_calamine_sheets(data, parts))


def _check_archive(archive: zipfile.ZipFile) -> None:
    # zipfile unpacks no more than a member declares, so the declared sizes can be trusted.
    unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > MAX_UNPACKED_BYTES:
        raise InputError(
            f"The workbook is too large: it unpacks to {unpacked // 2**20:,} MB, "
            f"and the limit is {MAX_UNPACKED_BYTES // 2**20} MB."
        )
    if not any(name.startswith(("xl/workbook", "content.xml")) for name in archive.namelist()):
        raise InputError("This is a zip archive, not a workbook. Save the table as .xlsx or CSV.")


def _calamine_sheets(data: bytes, parts: Iterable[bytes]) -> Iterator[Sheet]:
    from openpyxl.utils import column_index_from_string
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    has_errors = False
    for part in parts:
        if b"<!ENTITY" in part:
            raise ValueError("XML entities")
        # calamine sets aside the whole rectangle up to the furthest cell.
        if places := _PLACE.findall(part):
            width = max(
                column_index_from_string(letters.decode()) for letters in {place[0] for place in places}
            )
            check_extent(height := max(int(place[1]) for place in places), height * width)
        has_errors = has_errors or _ERROR_CELL.search(part) is not None
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet, notes = book.get_sheet_by_name(about.name), Notes()
            bottom, right = sheet.end or (0, 0)
            check_extent(bottom, bottom * right)
            rows = [[_text(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
            merged = sheet.merged_cell_ranges or ()
            _spread_merged(rows, ((a[1] + 1, a[0] + 1, b[1] + 1, b[0] + 1) for a, b in merged), notes)
            if has_errors:
                notes.doubt(
                    "The workbook has cells with errors, such as #REF!. They may have been read as blank."
                )
            grid = Grid.of(enumerate(rows, 1), padding="")
            yield Sheet(about.name, grid, notes, about.visible == SheetVisibleEnum.Visible)


def _openpyxl_sheets(archive: zipfile.ZipFile, data: bytes) -> Iterator[Sheet]:
    from openpyxl import load_workbook
    from openpyxl.utils import range_boundaries

    values = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    stale = _TO_RECALCULATE.search(archive.read("xl/workbook.xml")) is not None
    formulas, cell_count = None, 0
    for sheet in values.worksheets:
        # A read-only sheet tells nothing of merged or hidden cells, so its XML is searched for them.
        markup, notes = archive.read(sheet._worksheet_path), Notes()
        has_formulas = _FORMULA.search(markup) is not None
        # Some libraries save 0 as the result of every formula, and ask the spreadsheet to work them out.
        blanks = (None, 0) if has_formulas and stale and not _WORKED_OUT.search(markup) else (None,)
        rows: list[list[str]] = []
        unsaved: set[tuple[int, int]] = set()
        for row in _rows(sheet):
            cell_count += len(row)
            check_extent(len(rows), cell_count)
            if has_formulas:
                unsaved |= {(len(rows), i) for i, cell in enumerate(row) if _may_be_formula(cell, blanks)}
            rows.append([_cell_text(cell, values.epoch) for cell in row])
        if unsaved:
            formulas = formulas or load_workbook(io.BytesIO(data), read_only=True, keep_links=False)
            _show_formulas(rows, formulas[sheet.title], unsaved)
        _spread_merged(rows, (range_boundaries(each.decode()) for each in _MERGED.findall(markup)), notes)
        if _HIDDEN.search(markup):
            notes.doubt("The sheet has hidden rows or columns. They were read like the others.")
        yield Sheet(
            sheet.title, Grid.of(enumerate(rows, 1), padding=""), notes, sheet.sheet_state == "visible"
        )


def _rows(sheet: Any) -> Any:
    # The size that a sheet declares is often wrong, and would cut the table short.
    sheet.reset_dimensions()
    return sheet.iter_rows()


def _may_be_formula(cell: Any, blanks: tuple[int | None, ...]) -> bool:
    return cell.value in blanks and cell.data_type == "n" and hasattr(cell, "row")


def _show_formulas(rows: list[list[str]], sheet: Any, unsaved: set[tuple[int, int]]) -> None:
    """A formula that no spreadsheet has yet worked out must not pass for a blank cell."""
    for number, row in enumerate(_rows(sheet)):
        for index, cell in enumerate(row):
            if cell.data_type == "f" and (number, index) in unsaved:
                rows[number][index] = Unsaved(getattr(cell.value, "text", cell.value))


def _spread_merged(rows: list[list[str]], ranges: Iterable[tuple[int, int, int, int]], notes: Notes) -> None:
    """A number in merged cells stands for each of them. A range is left, top, right and bottom, from 1."""
    from openpyxl.utils import get_column_letter

    spread = 0
    for left, top, right, bottom in ranges:
        if top > len(rows) or left > len(rows[top - 1]) or not isinstance(rows[top - 1][left - 1], Numeric):
            continue
        reference = f"{get_column_letter(left)}{top}:{get_column_letter(right)}{bottom}"
        notes.doubt("The number in merged cells was used for each of them: {}.", reference)
        for row in rows[top - 1 : bottom]:
            spread += right
            check_extent(0, spread)
            row += [""] * (right - len(row))
            row[left - 1 : right] = [rows[top - 1][left - 1]] * (right - left + 1)


def _cell_text(cell: Any, epoch: datetime.datetime) -> str:
    value = cell.value
    if value is None or not cell.has_style:
        return _text(value)
    if isinstance(value, str):
        return Verbatim(value.strip()) if cell.style_array.quotePrefix else _text(value)
    if type(value) in (int, float) and 0 <= value < 10**6:
        if (code := cell.style_array.numFmtId) in _EASTERN_TIMES:
            return _text(datetime.timedelta(days=value))
        if code in _EASTERN_DATES:
            return _text(epoch + datetime.timedelta(days=value))
        if cell.number_format == "0000" and value % 1 == 0:
            return Numeric(f"{value:04.0f}")
    return _text(value, cell.number_format.lower())


def _text(value: Any, shown_as: str = "") -> str:
    if value is None or isinstance(value, str):
        # openpyxl leaves the first half of a Windows line break as the file spells it.
        return unguarded((value or "").replace("_x000D_\n", "\n").replace("\r\n", "\n"))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return Numeric(f"{value:.15g}" if abs(value) < 1e300 else "inf")
    if isinstance(value, datetime.timedelta):
        return _clock(value.total_seconds(), shown_as)
    if isinstance(value, datetime.time):
        return _clock(
            value.hour * 3600 + value.minute * 60 + value.second + value.microsecond / 1e6, shown_as
        )
    if not isinstance(value, datetime.datetime):
        value = datetime.datetime.combine(value, datetime.time())
    if value.year in _EPOCHS:
        # A time of 24 hours or more in a plain h:mm cell.
        return _clock((value - _EPOCHS[value.year]).total_seconds(), shown_as)
    timed = "h" in shown_as or value.time() != datetime.time()
    return str((value + datetime.timedelta(seconds=0.5)).isoformat(" ", "seconds")[: None if timed else 10])


def _clock(seconds: float, shown_as: str) -> str:
    """With its seconds where the cell shows them, so that it is not taken for minutes and seconds."""
    minutes, rest = divmod(round(abs(seconds), 2), 60)
    text = f"{'-' if seconds < 0 else ''}{minutes // 60:.0f}:{minutes % 60:02.0f}"
    return f"{text}:{rest:05.2f}".removesuffix(".00") if rest or "s" in shown_as else text
