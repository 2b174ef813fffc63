"""Painting on pages: a PDF in memory, or a printer."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPainter, QPdfWriter

from solver.model.base.errors import InputError


@contextmanager
def painting(device: QPagedPaintDevice, scale: float) -> Iterator[QPainter]:
    """Qt reports a printer that fails by return values alone."""
    painter = QPainter()
    if not painter.begin(device):
        raise InputError("Cannot print: the printer, or the file that it prints to, is not available.")
    painter.scale(scale, scale)
    try:
        yield painter
    finally:
        finished = painter.end()
    if not finished:
        raise InputError("Cannot print: the printer did not take the pages.")


def turn_page(device: QPagedPaintDevice, printed: int) -> None:
    """The first page is there already."""
    if printed and not device.newPage():
        raise InputError("Cannot print: the printer did not take all pages.")


def pdf_bytes(layout: QPageLayout, title: str, paint: Callable[[QPagedPaintDevice], None]) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator("Open Shop")
    writer.setPageLayout(layout)
    paint(writer)
    return bytes(buffer.data().data())
