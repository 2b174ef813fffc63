"""Exporting and printing the schedule, the chart, the itineraries and the shop."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import shiboken6
from PySide6.QtCore import QObject, Qt, Slot
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence, QPageLayout
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QMenu, QWidget

from openshop_gui.controls import action, fill_menu
from openshop_gui.dialogs import prompts
from openshop_gui.document.document import Document
from openshop_gui.gantt.chart import Chart
from openshop_gui.gantt.export import copy_chart, export_chart, print_chart
from openshop_gui.gantt.itineraries import export_itineraries, print_itineraries
from openshop_gui.gantt.panel import GanttPanel
from openshop_gui.gantt.size_dialog import ask_size
from openshop_gui.icons import icon
from openshop_gui.window.banner import Banner
from solver.formats.writing import SCHEDULE_FORMATS, SHOP_FORMATS, write_schedule, write_shop

_CHART_FORMATS = {".png": "PNG picture", ".svg": "SVG drawing", ".pdf": "PDF document"}


class ExportCommands(QObject):
    """Each command takes what is on view when it is given, since a search may go on behind its dialogs."""

    def __init__(
        self,
        window: QWidget,
        document: Document,
        panel: GanttPanel,
        banner: Banner,
        finish_typing: Callable[[], bool],
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._panel, self._banner = window, document, panel, banner
        self._finish_typing = finish_typing

        def make(text: str, run: Callable[[Chart], None], **details: Any) -> QAction:
            return action(window, text, partial(self._with_chart, run), **details)

        self.schedule = make(
            "&Schedule…",
            self._export_schedule,
            keys=["Ctrl+E"],
            tip="A table for a spreadsheet or another program",
        )
        self.chart = make(
            "&Chart…", self._export_chart, keys=["Ctrl+Shift+E"], tip="The whole chart as PNG, SVG or PDF"
        )
        self.itineraries = make(
            "&Itineraries…",
            self._export_itineraries,
            tip="A PDF with a card for each job and a list for each machine",
        )
        self.copy_chart = make(
            "Cop&y Chart", self._copy_chart, picture="copy", tip="The whole chart, as a picture to paste"
        )
        self.print_chart = make(
            "&Print Chart…", self._print_chart, keys=[QKeySequence.StandardKey.Print], picture="print"
        )
        self.print_itineraries = make(
            "Print I&tineraries…", self._print_itineraries, keys=["Ctrl+Shift+P"], picture="print"
        )
        self.shop = action(window, "S&hop…", self._export_shop, tip="The processing times as a table")
        self._of_schedule = (
            self.schedule,
            self.chart,
            self.itineraries,
            self.copy_chart,
            self.print_chart,
            self.print_itineraries,
        )
        self.menu = fill_menu(
            QMenu("&Export", window), [*self._of_schedule[:3], self.shop, None, *self._of_schedule[3:]]
        )
        self.menu.setIcon(icon("export"))
        document.schedule_changed.connect(self._enable)
        self._enable()

    @Slot()
    def _enable(self) -> None:
        for command in self._of_schedule:
            command.setEnabled(self._document.schedule is not None)

    def _with_chart(self, run: Callable[[Chart], None]) -> None:
        if self._finish_typing() and (chart := self._panel.chart(self._document.title)):
            run(chart)

    @contextmanager
    def _reporting(self, done: str, failed: str) -> Iterator[None]:
        QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            try:
                yield
            finally:
                QGuiApplication.restoreOverrideCursor()
        except Exception as error:
            prompts.show_error(self._window, failed, error)
        else:
            self._document.noted.emit(done)

    def _export(self, what: str, formats: Mapping[str, str], write: Callable[[Path], object]) -> None:
        stem = f"{self._document.title} {what}"
        if path := prompts.choose_target(self._window, f"Export {what.capitalize()}", stem, formats):
            with self._reporting(f"Exported {path}", f"{path.name} was not written."):
                write(path)

    def _export_schedule(self, chart: Chart) -> None:
        result = None if self._document.live else self._document.state.result
        if result is not None:
            result = replace(result, schedule=chart.schedule)
        self._export("schedule", SCHEDULE_FORMATS, lambda path: write_schedule(chart.schedule, path, result))

    def _export_chart(self, chart: Chart) -> None:
        if size := ask_size(self._window, chart):
            self._export("chart", _CHART_FORMATS, lambda path: export_chart(chart, path, size))

    def _export_itineraries(self, chart: Chart) -> None:
        formats = {".pdf": _CHART_FORMATS[".pdf"]}
        self._export(
            "itineraries", formats, lambda path: export_itineraries(chart.schedule, path, chart.title)
        )

    def _export_shop(self) -> None:
        if self._finish_typing():
            shop = self._document.shop
            self._export("shop", SHOP_FORMATS, lambda path: self._banner.show_notes(write_shop(shop, path)))

    def _copy_chart(self, chart: Chart) -> None:
        with self._reporting("Copied the chart.", "The chart was not copied."):
            copy_chart(chart)

    def _print_chart(self, chart: Chart) -> None:
        self._print("chart", QPageLayout.Orientation.Landscape, partial(print_chart, chart))

    def _print_itineraries(self, chart: Chart) -> None:
        draw = partial(print_itineraries, chart.schedule, title=chart.title)
        self._print("itineraries", QPageLayout.Orientation.Portrait, draw)

    def _print(
        self, what: str, orientation: QPageLayout.Orientation, draw: Callable[[QPrinter], None]
    ) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(f"{self._document.title} {what}")
        printer.setPageOrientation(orientation)
        dialog = QPrintDialog(printer, self._window)
        accepted = dialog.exec()
        # The dialog points at the printer, and so must not outlive it.
        shiboken6.delete(dialog)
        if accepted:
            with self._reporting(f"Printed the {what}.", f"The {what} could not be printed."):
                draw(printer)
