"""The commands that export the plot and the runs."""

from pathlib import Path

from PySide6.QtCore import QObject, Slot
from PySide6.QtWidgets import QWidget

from openshop_gui.document.document import Document
from openshop_gui.solving.player import Player
from openshop_gui.solving.runs_panel import RunsPanel
from openshop_gui.solving.runs_table import runs_csv
from openshop_gui.solving.search_panel import SearchPanel
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import action
from openshop_gui.window.export.exporter import PICTURES, TABLE, Exporter
from openshop_gui.window.export.plot_files import export_plot, plot_csv
from solver import InputError, Progress, Result
from solver.formats.files.atomic import write_bytes


class SearchExports(QObject):
    def __init__(
        self, window: QWidget, document: Document, player: Player, search: SearchPanel, runs: RunsPanel
    ) -> None:
        super().__init__(window)
        self._document, self._player = document, player
        self._write = Exporter(window, document).write
        self._search, self._runs = search, runs
        self.plot = action(
            window,
            "P&lot…",
            lambda: self._write("plot", PICTURES | TABLE, self._write_on_white),
            tip="The plot under Search, or that under Runs while it is on view",
        )
        self.runs = action(window, "R&uns…", self._export_runs, tip="The table of runs, as CSV")
        document.results_changed.connect(self._enable)
        player.changed.connect(self._enable)
        self._enable()

    @Slot()
    def _enable(self) -> None:
        self.runs.setEnabled(bool(self._document.results))
        self.plot.setEnabled(bool(self._document.results or self._player.run))

    def _export_runs(self) -> None:
        self._runs.refill()
        self._write("runs", TABLE, lambda path: write_bytes(path, runs_csv(self._runs.table.sorted_rows)))

    def _write_on_white(self, path: Path) -> None:
        try:
            with theme.for_paper():
                self._write_plot(path)
        finally:
            self._search.draw()
            self._runs.draw()

    def _write_plot(self, path: Path) -> None:
        run = self._player.run
        searches: list[tuple[str, Progress | Result]]
        if run and run.latest and not self._runs.isVisible():
            self._search.draw()
            settings = run.request.settings
            area, objective = self._search.area, settings.objective
            searches = [(settings.algorithm, run.latest)]
            what = f"{run.method.title if run.method else settings.algorithm}, seed {settings.seed}"
        else:
            self._runs.refill()
            self._runs.draw()
            rows = self._runs.plotted
            objective = rows[0].result.objective if rows else self._document.state.objective
            area, searches, what = self._runs.area, [(row.name, row.result) for row in rows], "best so far"
        if area.plot is None or area.empty:
            raise InputError("There is no plot on view. Select a run under Runs.")
        if path.suffix.lower() in TABLE:
            write_bytes(path, plot_csv(searches))
        else:
            export_plot(area.plot, f"{self._document.title}: {objective.label.lower()}, {what}", path)
