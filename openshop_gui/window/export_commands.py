"""The Export menu. What it runs is imported when it is first used, which keeps the start quick."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Slot
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from openshop_gui.controls import action, fill_menu
from openshop_gui.document.document import Document
from openshop_gui.gantt.widget.panel import GanttPanel
from openshop_gui.icons import icon
from openshop_gui.views.graph import GraphView
from openshop_gui.views.ranks import RankView
from openshop_gui.window.banner import Banner

if TYPE_CHECKING:
    from openshop_gui.window.exporter import Exporter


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
        self._document = document

        def make(text: str, command: Callable[["Exporter"], None], **details: Any) -> QAction:
            def export() -> None:
                from openshop_gui.window.exporter import Exporter

                if finish_typing():
                    command(
                        Exporter(
                            window, document, panel.chart(document.path.stem if document.path else ""), banner
                        )
                    )

            return action(window, text, export, **details)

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
        shop = make("S&hop…", lambda to: to.shop_file(), tip="The processing times as a table")
        copy = make(
            "Cop&y Chart",
            lambda to: to.clipboard(),
            picture="copy",
            tip="The whole chart, as a picture to paste",
        )
        self.printing = [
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
        entries = [*files, shop, None, copy, *self.printing, None, *self._of_views.values()]
        self.menu = fill_menu(QMenu("&Export", window), entries)
        self.menu.setIcon(icon("export"))
        document.schedule_changed.connect(self._enable)
        self._enable()

    @Slot()
    def _enable(self) -> None:
        schedule = self._document.schedule
        for command in self._of_schedule:
            command.setEnabled(schedule is not None)
        for view, command in self._of_views.items():
            command.setEnabled(schedule is not None and view.can_show(schedule))
