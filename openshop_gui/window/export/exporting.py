"""What every export does: it asks for a file, shows that it is busy, and says how it went."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from openshop_gui.dialogs import prompts
from openshop_gui.document.document import Document

PICTURES = {".png": "PNG picture", ".svg": "SVG drawing"}
PDF = {".pdf": "PDF document"}
TABLE = {".csv": "CSV table"}


def export_file(
    window: QWidget,
    document: Document,
    what: str,
    formats: Mapping[str, str],
    write: Callable[[Path], object],
    whose: str = "",
) -> bool:
    """Whether the file was written."""
    stem = f"{document.title} {whose or what}"
    if path := prompts.choose_target(window, f"Export {what.title()}", stem, formats):
        with reporting(window, document, f"Exported {path}", f"{path.name} was not written."):
            write(path)
            return True
    return False


@contextmanager
def reporting(window: QWidget, document: Document, done: str, failed: str) -> Iterator[None]:
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    except Exception as error:
        QGuiApplication.restoreOverrideCursor()
        prompts.show_error(window, failed, error)
    else:
        QGuiApplication.restoreOverrideCursor()
        document.noted.emit(done)
