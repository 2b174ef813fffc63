"""Workbooks for tests, as openpyxl writes them."""

import io
import zipfile

from openpyxl import Workbook


def saved(change=None, **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if change:
        change(book)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def rezipped(data, old, new):
    buffer = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        members = {name: source.read(name) for name in source.namelist()}
        assert any(old in content for content in members.values())
        for name, content in members.items():
            target.writestr(name, content.replace(old, new))
    return buffer.getvalue()
