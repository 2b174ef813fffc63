"""The Export menu. What it runs is imported when it is first used, which keeps the start quick."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Slot
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from openshop_gui.document.document import Document
from openshop_gui.gantt.widget.panel import GanttPanel
from openshop_gui.views.graph import GraphView
from openshop_gui.views.ranks import RankView
from openshop_gui.widgets.controls import action, fill_menu
from openshop_gui.widgets.icons import icon
from openshop_gui.window.banner import Banner

if TYPE_CHECKING:
    from openshop_gui.window.export.exporter import Exporter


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
        self._finish_typing = finish_typing
        make = partial(self._command, window)
        files = [
            make(
                "&Schedule…",
                lambda to: to.schedule_file(),
                keys=["Ctrl+E"],
                tip="A table for a spreadsheet or another program",
            ),
            make(
                "&Chart…",
                lambda to: to.chart_file(),
                keys=["Ctrl+Shift+E"],
                tip="The whole chart as PNG, SVG or PDF",
            ),
            make(
                "&Itineraries…",
                lambda to: to.itineraries_file(),
                tip="A PDF with a card for each job and a list for each machine",
            ),
        ]
        self._of_views = {
            RankView: make(
                "&Rank Matrix…", lambda to: to.ranks_file(), tip="As it is shown: PNG, SVG, PDF or CSV"
            ),
            GraphView: make(
                "Disjunctive &Graph…", lambda to: to.graph_file(), tip="As it is shown: PNG, SVG or PDF"
            ),
        }
        shop = make("Sh&op…", lambda to: to.shop_file(), tip="The processing times as a table")
        copy = make(
            "Cop&y Chart",
            lambda to: to.clipboard(),
            picture="copy",
            tip="The whole chart, as a picture to paste",
        )
        self.printing: list[QAction] = [
            make(
                "&Print Chart…",
                lambda to: to.printed_chart(),
                keys=[QKeySequence.StandardKey.Print],
                picture="print",
            ),
            make(
                "Print I&tineraries…",
                lambda to: to.printed_itineraries(),
                keys=["Ctrl+Shift+P"],
                picture="print",
            ),
        ]
        self._of_schedule = (*files, copy, *self.printing)
        self.card = make(
            "Print This &Job's Card…", lambda to: to.printed_card(document.selection[0]), picture="print"
        )
        self.changed_cards = make(
            "Print C&hanged Cards…",
            lambda to: to.printed_changes(),
            picture="print",
            tip="Only for those whose times have changed since the cards were handed out",
        )
        self.told = action(
            window, "Clear the List", self._clear_changes, picture="check", tip="Everyone has been told"
        )
        self.calendar = make(
            "Calen&dar…",
            lambda to: to.calendar_file(document.selection[0]),
            tip="The whole plan, or a job's or a machine's day, as an .ics file",
        )
        self.printing += [self.card, self.changed_cards]
        entries = [*files, self.calendar, shop, None, copy, *self.printing, None, *self._of_views.values()]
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
        listed = [self._command(owner, f"Print the List of {name}…", lambda to: to.printed_list(machine_id))]
        if self._document.shop.start_time:
            text = f"Calendar of {name}…"
            listed.append(self._command(owner, text, lambda to: to.calendar_file(machine_id=machine_id)))
        return listed

    def _command(
        self, owner: QWidget, text: str, command: Callable[["Exporter"], object], **details: Any
    ) -> QAction:
        def export() -> None:
            from openshop_gui.window.export.exporter import Exporter

            document = self._document
            if self._finish_typing():
                chart = self._panel.chart(document.path.stem if document.path else "")
                if chart and chart.terms.for_planner:
                    # A planner clicks a bar to read it, and not to choose whose path goes on the wall.
                    chart = replace(chart, path_job=None)
                command(Exporter(self._window, document, chart, self._banner))

        return action(owner, text, export, **details)

    def _clear_changes(self) -> None:
        if self._document.schedule:
            self._document.hand_out(self._document.schedule)

    @Slot()
    def _enable(self) -> None:
        document = self._document
        schedule, planning = document.schedule, document.state.shows_rules
        self.card.setEnabled(schedule is not None and document.selection[0] >= 0)
        self.calendar.setEnabled(schedule is not None and document.shop.start_time is not None)
        for command in (self.changed_cards, self.told):
            command.setEnabled(schedule is not None and document.handouts is not None)
        for command in (self.calendar, self.changed_cards):
            command.setVisible(planning)
        for command in self._of_schedule:
            command.setEnabled(schedule is not None)
        for view, command in self._of_views.items():
            command.setEnabled(schedule is not None and view.can_show(schedule))
