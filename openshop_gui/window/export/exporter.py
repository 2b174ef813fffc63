"""What every export does: it asks for a file or a printer, shows that it is busy, and says how it went."""

from collections.abc import Callable, Mapping
from pathlib import Path

import shiboken6
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QPageLayout
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from openshop_gui.dialogs.prompts import choose_target, show_error
from openshop_gui.document.document import Document

PDF = {".pdf": "PDF document"}
PICTURES = {".png": "PNG picture", ".svg": "SVG drawing", **PDF}
TABLE = {".csv": "CSV table"}


class Exporter:
    """Each method returns whether the work was done."""

    def __init__(self, window: QWidget, document: Document) -> None:
        self._window, self._document = window, document

    def write(
        self, what: str, formats: Mapping[str, str], write: Callable[[Path], object], whose: str = ""
    ) -> bool:
        stem = f"{self._document.title} {whose or what}"
        if path := choose_target(self._window, f"Export {what.title()}", stem, formats):
            return self.attempt(lambda: write(path), f"Exported {path}", f"{path.name} was not written.")
        return False

    def print(
        self, what: str, orientation: QPageLayout.Orientation, draw: Callable[[QPrinter], None]
    ) -> bool:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(f"{self._document.title} {what}")
        printer.setPageOrientation(orientation)
        dialog = QPrintDialog(printer, self._window)
        accepted = bool(dialog.exec())
        # The dialog points at the printer, and so must not outlive it.
        shiboken6.delete(dialog)
        done, failed = f"Printed the {what}.", f"The {what} could not be printed."
        return accepted and self.attempt(lambda: draw(printer), done, failed)

    def attempt(self, work: Callable[[], object], done: str, failed: str) -> bool:
        QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            work()
        except Exception as error:
            QGuiApplication.restoreOverrideCursor()
            show_error(self._window, failed, error)
            return False
        QGuiApplication.restoreOverrideCursor()
        self._document.noted.emit(done)
        return True
