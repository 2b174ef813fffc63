"""The Export menu: the schedule, its views, its itineraries and the shop, as files and on paper."""

import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Slot
from PySide6.QtGui import QAction, QKeySequence, QPageLayout
from PySide6.QtWidgets import QMenu, QWidget

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.form import Form
from openshop_gui.gantt.export.files import copy_chart, export_chart, export_picture
from openshop_gui.gantt.export.itineraries import ALL, Which, export_itineraries, print_itineraries
from openshop_gui.gantt.export.pages import print_chart
from openshop_gui.gantt.export.picture import figure
from openshop_gui.gantt.layout.chart import Chart
from openshop_gui.gantt.widget.panel import GanttPanel
from openshop_gui.gantt.widget.size_dialog import ask_size
from openshop_gui.views.graph import GraphView
from openshop_gui.views.graph_drawing import GraphDrawing
from openshop_gui.views.rank_drawing import RankDrawing
from openshop_gui.views.ranks import RankView
from openshop_gui.widgets.controls import action, fill_menu
from openshop_gui.widgets.icons import icon
from openshop_gui.widgets.messages import Role, ask
from openshop_gui.window.banner import Banner
from openshop_gui.window.export.exporter import PDF, PICTURES, TABLE, Exporter
from solver.formats.files.atomic import write_bytes
from solver.formats.files.page_writer import csv_bytes
from solver.formats.writing import SCHEDULE_FORMATS, SHOP_FORMATS, write_schedule, write_shop
from solver.model.base.numbers import count_of
from solver.model.shop.objective import Objective
from solver.planning.handouts import Change, changes
from solver.planning.names import machine_labels


class ExportCommands(QObject):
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
        self._finish_typing, self._exporter = finish_typing, Exporter(window, document)
        make = partial(self._command, window)
        files = [
            make(
                "&Schedule…",
                self._export_schedule,
                keys=["Ctrl+E"],
                tip="A table for a spreadsheet or another program",
            ),
            make(
                "&Chart…", self._export_chart, keys=["Ctrl+Shift+E"], tip="The whole chart as PNG, SVG or PDF"
            ),
            make(
                "&Itineraries…",
                self._export_itineraries,
                tip="A PDF with a card for each job and a list for each machine",
            ),
        ]
        self.calendar = make(
            "Calen&dar…",
            self._choose_calendar,
            tip="The whole plan, or a job's or a machine's day, as an .ics file",
        )
        shop = action(window, "Sh&op…", self._export_shop, tip="The processing times as a table")
        copy = make(
            "Cop&y Chart", self._copy_chart, picture="copy", tip="The whole chart, as a picture to paste"
        )
        self._ranks = make("&Rank Matrix…", self._export_ranks, tip="As it is shown: PNG, SVG, PDF or CSV")
        self._graph = make("Disjunctive &Graph…", self._export_graph, tip="As it is shown: PNG, SVG or PDF")
        printing = partial(make, picture="print")
        self.card = printing("Print This &Job's Card…", self._print_card)
        self.changed_cards = printing(
            "Print C&hanged Cards…",
            self._print_changed_cards,
            tip="Only for those whose times have changed since the cards were handed out",
        )
        self.printing = [
            printing("&Print Chart…", self._print_chart, keys=[QKeySequence.StandardKey.Print]),
            printing("Print I&tineraries…", self._print_itineraries, keys=["Ctrl+Shift+P"]),
            self.card,
            self.changed_cards,
        ]
        self.told = action(
            window, "Clear the List", self._clear_changes, picture="check", tip="Everyone has been told"
        )
        self._of_schedule = [*files, self.calendar, copy, *self.printing, self._ranks, self._graph, self.told]
        entries = [*files, self.calendar, shop, None, copy, *self.printing, None, self._ranks, self._graph]
        self.menu = fill_menu(QMenu("&Export", window), entries)
        self.menu.setIcon(icon("export"))
        for signal in (
            document.changed,
            document.schedule_changed,
            document.selection_changed,
            document.handouts_changed,
        ):
            signal.connect(self._enable)
        self._enable()

    def machine_commands(self, owner: QWidget, name: str, machine_id: int) -> list[QAction]:
        print_list = partial(self._print_cards, what="list", which=Which((), {machine_id}))
        commands = [self._command(owner, f"Print the List of {name}…", print_list)]
        if self._document.shop.start_time:
            export_calendar = partial(self._export_calendar, machine_id=machine_id)
            commands.append(self._command(owner, f"Calendar of {name}…", export_calendar))
        return commands

    def _command(
        self, owner: QWidget, text: str, export: Callable[[Chart], object], **details: Any
    ) -> QAction:
        """`export` is given the chart that is on view, since a search may go on behind its dialogs."""

        def run() -> None:
            path = self._document.path
            if self._finish_typing() and (chart := self._panel.chart(path.stem if path else "")):
                # A planner clicks a bar to read it, and not to choose whose path goes on the wall.
                export(replace(chart, path_job=None) if chart.terms.for_planner else chart)

        return action(owner, text, run, **details)

    @Slot()
    def _enable(self) -> None:
        document, schedule = self._document, self._document.schedule
        conditions = {
            self.calendar: document.shop.start_time is not None,
            self.card: document.selection[0] >= 0,
            self.changed_cards: document.handouts is not None,
            self.told: document.handouts is not None,
            self._ranks: schedule is not None and RankView.can_show(schedule),
            self._graph: schedule is not None and GraphView.can_show(schedule),
        }
        for command in self._of_schedule:
            command.setEnabled(schedule is not None and conditions.get(command, True))
        for command in (self.calendar, self.changed_cards):
            command.setVisible(document.state.shows_rules)

    def _export_shop(self) -> None:
        if not self._finish_typing():
            return
        shop, goal = self._document.shop, self._document.state.objective
        lost = [] if goal is Objective.MAKESPAN else [f"The goal, {goal.wish}, is kept only by Save."]
        self._exporter.write(
            "shop", SHOP_FORMATS, lambda path: self._banner.show_notes([*write_shop(shop, path), *lost])
        )

    def _export_schedule(self, chart: Chart) -> None:
        result = None if self._document.live else self._document.state.result
        result = result and replace(result, schedule=chart.schedule)
        write = partial(write_schedule, chart.schedule, result=result, objective=chart.goal)
        self._exporter.write("schedule", SCHEDULE_FORMATS, write)

    def _export_chart(self, chart: Chart) -> None:
        if size := ask_size(self._window, chart):
            self._exporter.write("chart", PICTURES, partial(export_chart, chart, size=size))

    def _copy_chart(self, chart: Chart) -> None:
        self._exporter.attempt(partial(copy_chart, chart), "Copied the chart.", "The chart was not copied.")

    def _print_chart(self, chart: Chart) -> None:
        self._exporter.print("chart", QPageLayout.Orientation.Landscape, partial(print_chart, chart))

    def _export_graph(self, chart: Chart) -> None:
        picture = figure(GraphDrawing(chart.schedule, tuple(chart.path.tolist())), chart)
        self._exporter.write("graph", PICTURES, partial(export_picture, picture))

    def _export_ranks(self, chart: Chart) -> None:
        drawing = RankDrawing(chart.schedule, tuple(chart.path.tolist()))

        def write(path: Path) -> None:
            if path.suffix.lower() in TABLE:
                write_bytes(path, csv_bytes(drawing.rows()))
            else:
                export_picture(figure(drawing, chart), path)

        self._exporter.write("rank matrix", PICTURES | TABLE, write)

    def _choose_calendar(self, chart: Chart) -> None:
        jobs, form = chart.shop.job_names, Form(self._window, "Export Calendar")
        names = ["Everything", *jobs, *machine_labels(chart.shop)]
        whose = form.choice("Of", names, 1 + self._document.selection[0])
        if form.run("Export…", lambda: None):
            index = whose.currentIndex() - 1
            if index >= len(jobs):
                self._export_calendar(chart, machine_id=index - len(jobs))
            else:
                self._export_calendar(chart, job=index if index >= 0 else None)

    def _export_calendar(self, chart: Chart, job: int | None = None, machine_id: int | None = None) -> None:
        from solver.formats.schedules.calendar import updated_calendar  # slow to import

        def write(path: Path) -> None:
            data, sent = updated_calendar(
                chart.schedule, self._document.calendar, datetime.date.today(), job=job, machine_id=machine_id
            )
            write_bytes(path, data)
            self._document.send_calendar(sent)

        shop = chart.shop
        if machine_id is not None:
            whose = machine_labels(shop)[machine_id]
        else:
            whose = "Everything" if job is None else shop.job_names[job]
        if self._exporter.write("calendar", {".ics": "Calendar"}, write, whose) and shop.start_date is None:
            self._banner.show_notes(
                ["The shop has no date, so the calendar is for today. Day has a field for it."]
            )

    def _export_itineraries(self, chart: Chart) -> None:
        write = partial(export_itineraries, chart.schedule, title=chart.title)
        if self._exporter.write("itineraries", PDF, write):
            self._hand_out_all(chart)

    def _print_itineraries(self, chart: Chart) -> None:
        if self._print_cards(chart, "itineraries", ALL):
            self._hand_out_all(chart)

    def _print_card(self, chart: Chart) -> None:
        jobs = {self._document.selection[0]}
        if self._print_cards(chart, "card", Which(jobs, ())):
            self._document.hand_out(chart.schedule, jobs)

    def _print_changed_cards(self, chart: Chart) -> None:
        document, jobs = self._document, {change.job for change in self._changes(chart)} - {-1}
        if not jobs:
            document.noted.emit("Nobody needs a new card.")
        elif self._print_cards(chart, "changed cards", Which(jobs, ())):
            document.hand_out(chart.schedule)
            document.noted.emit("Printed the changed cards. For a room's new list, right-click its lane.")

    def _print_cards(self, chart: Chart, what: str, which: Which) -> bool:
        draw = partial(print_itineraries, chart.schedule, title=chart.title, which=which)
        return self._exporter.print(what, QPageLayout.Orientation.Portrait, draw)

    def _changes(self, chart: Chart) -> list[Change]:
        told = self._document.handouts
        return [] if told is None else changes(told, chart.schedule)

    def _hand_out_all(self, chart: Chart) -> None:
        """Cards may be made just to be read, and Changes is the only record of who must be told."""
        if found := self._changes(chart):
            text = f"Changes lists {count_of(len(found), 'job')} whose times differ from the earlier cards."
            answers = {"Clear the List": Role.AcceptRole, "Keep the List": Role.RejectRole}
            if ask(self._window, "Are these cards being handed out?", text, answers) != Role.AcceptRole:
                return
        self._document.hand_out(chart.schedule)

    def _clear_changes(self) -> None:
        if self._document.schedule:
            self._document.hand_out(self._document.schedule)
