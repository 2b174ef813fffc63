"""Exports and prints the schedule, the chart and the other views, the itineraries and the shop."""

import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import shiboken6
from PySide6.QtGui import QPageLayout
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.form import Form
from openshop_gui.gantt.export.figure import figure
from openshop_gui.gantt.export.files import copy_chart, export_chart, export_picture
from openshop_gui.gantt.export.itineraries import ALL, Which, export_itineraries, print_itineraries
from openshop_gui.gantt.export.pages import print_chart
from openshop_gui.gantt.layout.chart import Chart
from openshop_gui.gantt.widget.size_dialog import ask_size
from openshop_gui.views.graph_drawing import GraphDrawing
from openshop_gui.views.rank_drawing import RankDrawing
from openshop_gui.widgets.messages import Role, ask
from openshop_gui.window.banner import Banner
from openshop_gui.window.export.exporting import PDF, PICTURES, TABLE, export_file, reporting
from solver.formats.files.atomic import write_bytes
from solver.formats.files.page_writer import csv_bytes
from solver.formats.writing import SCHEDULE_FORMATS, SHOP_FORMATS, write_schedule, write_shop
from solver.model.base.numbers import count_of
from solver.model.shop.objective import Objective
from solver.planning.handouts import Change, changes
from solver.planning.names import machine_labels

_CHART_FORMATS = PICTURES | PDF


class Exporter:
    """Holds what was on view when the command was given, since a search may go on behind its dialogs."""

    def __init__(self, window: QWidget, document: Document, chart: Chart | None, banner: Banner) -> None:
        self._window, self._document, self._shown, self._banner = window, document, chart, banner
        self._write = partial(export_file, window, document)
        self._reporting = partial(reporting, window, document)

    @property
    def _chart(self) -> Chart:
        assert self._shown is not None, "only the shop can be exported while there is no schedule"
        return self._shown

    def schedule_file(self) -> None:
        document, schedule = self._document, self._chart.schedule
        result = None if document.live else document.state.result
        result = result and replace(result, schedule=schedule)
        self._write(
            "schedule",
            SCHEDULE_FORMATS,
            partial(write_schedule, schedule, result=result, objective=self._chart.goal),
        )

    def chart_file(self) -> None:
        if size := ask_size(self._window, self._chart):
            self._write("chart", _CHART_FORMATS, lambda path: export_chart(self._chart, path, size))

    def graph_file(self) -> None:
        picture = figure(GraphDrawing(self._chart.schedule, tuple(self._chart.path.tolist())), self._chart)
        self._write("graph", _CHART_FORMATS, partial(export_picture, picture))

    def ranks_file(self) -> None:
        drawing = RankDrawing(self._chart.schedule, tuple(self._chart.path.tolist()))

        def write(path: Path) -> None:
            if path.suffix.lower() == ".csv":
                write_bytes(path, csv_bytes(drawing.rows()))
            else:
                export_picture(figure(drawing, self._chart), path)

        self._write("rank matrix", _CHART_FORMATS | TABLE, write)

    def itineraries_file(self) -> None:
        write = partial(export_itineraries, self._chart.schedule, title=self._chart.title)
        if self._write("itineraries", PDF, write):
            self._hand_out_all()

    def _changes(self) -> list[Change]:
        schedule, told = self._chart.schedule, self._document.handouts
        return [] if told is None else changes(told, schedule)

    def _hand_out_all(self) -> None:
        """They may have been made just to be read, and Changes is the only record of who must be told."""
        if found := self._changes():
            text = f"Changes lists {count_of(len(found), 'job')} whose times differ from the earlier cards."
            answers = {"Clear the List": Role.AcceptRole, "Keep the List": Role.RejectRole}
            if ask(self._window, "Are these cards being handed out?", text, answers) != Role.AcceptRole:
                return
        self._document.hand_out(self._chart.schedule)

    def calendar_file(self, job: int = -1, machine_id: int = -1) -> None:
        """Without a machine it asks whose, and offers the job first."""
        from solver.formats.schedules.calendar import updated_calendar  # slow to import

        document, shop = self._document, self._chart.shop
        names = ["Everything", *shop.job_names, *machine_labels(shop)]
        chosen = 1 + shop.job_count + machine_id
        if machine_id < 0:
            form = Form(self._window, "Export Calendar")
            whose = form.choice("Of", names, 1 + job)
            if not form.run("Export…", lambda: None):
                return
            chosen = whose.currentIndex()

        def write(path: Path) -> None:
            data, sent = updated_calendar(
                self._chart.schedule,
                document.calendar,
                datetime.date.today(),
                job=chosen - 1 if 0 < chosen <= shop.job_count else None,
                machine_id=chosen - 1 - shop.job_count if chosen > shop.job_count else None,
            )
            write_bytes(path, data)
            document.send_calendar(sent)

        if self._write("calendar", {".ics": "Calendar"}, write, names[chosen]) and shop.start_date is None:
            self._banner.show_notes(
                ["The shop has no date, so the calendar is for today. Day has a field for it."]
            )

    def shop_file(self) -> None:
        shop, goal = self._document.shop, self._document.state.objective
        lost = [] if goal is Objective.MAKESPAN else [f"The goal, {goal.wish}, is kept only by Save."]
        self._write(
            "shop", SHOP_FORMATS, lambda path: self._banner.show_notes([*write_shop(shop, path), *lost])
        )

    def clipboard(self) -> None:
        with self._reporting("Copied the chart.", "The chart was not copied."):
            copy_chart(self._chart)

    def printed_chart(self) -> None:
        self._print("chart", QPageLayout.Orientation.Landscape, partial(print_chart, self._chart))

    def printed_itineraries(self, what: str = "itineraries", which: Which = ALL) -> bool:
        draw = partial(print_itineraries, self._chart.schedule, title=self._chart.title, which=which)
        printed = self._print(what, QPageLayout.Orientation.Portrait, draw)
        if printed and which is ALL:
            self._hand_out_all()
        elif printed and which.jobs != ():
            self._document.hand_out(self._chart.schedule, which.jobs)
        return printed

    def printed_card(self, job: int) -> None:
        self.printed_itineraries("card", Which({job}, ()))

    def printed_list(self, machine_id: int) -> None:
        self.printed_itineraries("list", Which((), {machine_id}))

    def printed_changes(self) -> None:
        jobs = {change.job for change in self._changes()} - {-1}
        if not jobs:
            self._document.noted.emit("Nobody needs a new card.")
        elif self.printed_itineraries("changed cards", Which(jobs, ())):
            self._document.hand_out(self._chart.schedule)
            self._document.noted.emit(
                "Printed the changed cards. For a room's new list, right-click its lane."
            )

    def _print(
        self, what: str, orientation: QPageLayout.Orientation, draw: Callable[[QPrinter], None]
    ) -> bool:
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
                return True
        return False
