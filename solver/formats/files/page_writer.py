"""Rows of typed cells, as the bytes of a CSV file or of an xlsx workbook."""

import datetime
import io
import unicodedata
import zipfile
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from solver.formats.files.delimited import join_grid
from solver.formats.files.words import Verbatim
from solver.model.base.errors import InputError
from solver.model.base.numbers import Number
from solver.model.time.daytime import DAY
from solver.model.time.written import written_time


class ClockText(str):
    """A time of day, a date or both, which a workbook stores as such."""


class Share(float):
    """A part of 1, which a workbook shows as a percentage."""


Cell = str | Number | None
SHEET_ROWS = 2**20
_WIDTH_ROWS = 500
_WIDEST = 50


class Page(NamedTuple):
    rows: Sequence[Sequence[Cell]]
    headed: bool = True  # the first row holds headings; otherwise the first column does


def rows_text(rows: Sequence[Sequence[Cell]], separator: str = "\t", ending: str = "\n") -> str:
    """With as many cells on each line, as a spreadsheet writes them."""
    width = max(map(len, rows))
    return join_grid(([*map(cell_text, row), *[""] * (width - len(row))] for row in rows), separator, ending)


def csv_bytes(rows: Sequence[Sequence[Cell]]) -> bytes:
    """UTF-8, with the byte-order mark that Excel needs wherever there is more than ASCII."""
    text = rows_text(rows, ",", "\r\n")
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def xlsx_bytes(pages: Mapping[str, Page]) -> bytes:
    """Left to itself, openpyxl takes each sheet through a temporary file, which a full disk breaks and a
    kill leaves behind with all its names. Here the sheets go straight into the archive.
    """
    from openpyxl import Workbook
    from openpyxl.worksheet._writer import WorksheetWriter
    from openpyxl.writer.excel import ExcelWriter

    workbook, buffer = Workbook(write_only=True), io.BytesIO()
    workbook.properties.creator = "Open Shop"
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, (title, page) in enumerate(pages.items(), 1):
            sheet = workbook.create_sheet(title)
            _lay_out(sheet, page)
            with archive.open(f"xl/worksheets/sheet{number}.xml", "w") as part:
                sheet._writer = WorksheetWriter(sheet, part)
                sheet._writer.write_top()
                _fill(sheet, page)
                sheet.close()
        writer = ExcelWriter(workbook, archive)
        writer.write_worksheet = writer.manifest.append
        writer.write_data()
    return buffer.getvalue()


def check_sheet_rows(count: int) -> None:
    """Excel would open a longer sheet, and drop the rest."""
    if count > SHEET_ROWS:
        raise InputError(
            f"This needs {count:,} rows, and an Excel sheet holds {SHEET_ROWS:,}. Save it as CSV."
        )


def shown_width(text: str) -> int:
    """In columns: East Asian characters take two."""
    return sum(2 if unicodedata.east_asian_width(char) in ("W", "F") else 1 for char in text)


def cell_text(cell: Cell) -> str:
    """A number keeps every digit, so that twenty minutes in hours read back as twenty minutes."""
    if isinstance(cell, float):
        return np.format_float_positional(cell + 0.0, trim="-")
    return "" if cell is None else cell if isinstance(cell, str) else str(cell)


def _width(cell: Cell) -> int:
    if isinstance(cell, ClockText) and cell[4:5] == "-":
        return len(f"Wed {cell}")
    return shown_width(cell_text(round(cell, 6) if isinstance(cell, float) else cell))


def _lay_out(sheet: Any, page: Page) -> None:
    from openpyxl.utils import get_column_letter

    for number, column in enumerate(zip_longest(*page.rows[:_WIDTH_ROWS]), 1):
        widest = max(map(_width, column))
        sheet.column_dimensions[get_column_letter(number)].width = min(max(widest * 1.1 + 4, 9), _WIDEST)
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    if page.headed:
        sheet.freeze_panes = "B2"
        sheet.print_title_rows = "1:1"


def _fill(sheet: Any, page: Page) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font, PatternFill

    bold, shade = Font(name="Calibri", size=11, bold=True), PatternFill("solid", fgColor="E4E9F0")
    # Indented, so that text does not touch the numbers to its left.
    left, right = Alignment(horizontal="left", indent=1), Alignment(horizontal="right")
    textual = {
        at for row in page.rows[1:3] for at, cell in enumerate(row) if type(cell) in (str, Verbatim) and cell
    }

    def styled(value: Cell, row: int, column: int) -> Any:
        heading = row == 0 if page.headed else column == 0
        if page.headed and not heading and (value is None or type(value) in (int, float)):
            return value
        cell = WriteOnlyCell(sheet)
        _store(cell, value)
        if heading:
            cell.font, cell.fill = bold, shade
        flush_right = column not in textual if heading else isinstance(value, ClockText | Share)
        cell.alignment = right if page.headed and flush_right else left
        return cell

    for number, row in enumerate(page.rows):
        sheet.append([styled(value, number, column) for column, value in enumerate(row)])


def _time_cell(text: str) -> tuple[object, str] | None:
    """The value and its number format. A workbook has no time before the first midnight, short of a date."""
    written = written_time(text)
    if written is None or written.seconds < 0:
        return None
    if not written.has_time:
        return written.date, "ddd yyyy-mm-dd"
    since, rest = (
        datetime.timedelta(seconds=int(written.seconds)),
        ":mm:ss" if written.seconds % 60 else ":mm",
    )
    if written.seconds >= DAY:
        return since, f"[h]{rest}"
    moment = datetime.datetime.combine(written.date or datetime.date.min, datetime.time()) + since
    return (moment, f"ddd yyyy-mm-dd h{rest}") if written.date else (moment.time(), f"h{rest}")


def _store(cell: Any, value: Cell) -> None:
    if isinstance(value, ClockText) and (timed := _time_cell(value)):
        cell.value, cell.number_format = timed
    elif isinstance(value, str):
        # openpyxl would take =1+1 for a formula, and #N/A for an error.
        cell.value, cell.data_type = str(value), "s"
        if isinstance(value, Verbatim) or value.startswith(("=", "+", "-", "@", "'")):
            cell.quotePrefix = True
    elif isinstance(value, Share):
        cell.value, cell.number_format = float(value), "0.0%"
    else:
        cell.value = value
