"""The Runs panel: every run in a table, and the curves of the selected ones laid over each other."""

from collections.abc import Sequence
from itertools import count

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QAction, QColor, QPalette, QShowEvent
from PySide6.QtWidgets import QSizePolicy, QSpinBox, QSplitter, QWidget

from openshop_gui.document.document import MAX_RUNS, Document
from openshop_gui.document.state import DEFAULT_SETTINGS
from openshop_gui.solving.plot.area import PlotArea
from openshop_gui.solving.plot.axes import Axis
from openshop_gui.solving.plot.series import runs_series
from openshop_gui.solving.runner import Runner, shortfall
from openshop_gui.solving.runs_table import Row, RunsTable, spread_text
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import MARGIN, SPACING, tool_button
from solver import Result
from solver.instances.library import known_optimum
from solver.model.base.numbers import Number
from solver.model.shop.objective import Objective

_FIRST_SEEDS = 10


class RunsPanel(QWidget):
    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__()
        self._document, self._runner = document, runner
        self._numbered: list[tuple[Result, int]] = []
        self._listed: object = None
        self._drawn: list[str] = []
        self.table = RunsTable()
        self.area = PlotArea("Select runs to lay their curves over each other.")
        # The table is the legend.
        self.area.legend.hide()
        self.seeds = QSpinBox(minimum=2, maximum=MAX_RUNS, value=_FIRST_SEEDS, suffix=" seeds")
        self.seeds.setAccessibleName("Number of seeds")
        self.spread = theme.plain_label()
        self.spread.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.spread.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.spread.hide()
        self._top = hbox(self.seeds, None, self.area.controls)
        splitter = QSplitter(childrenCollapsible=False, handleWidth=MARGIN)
        splitter.addWidget(self.table)
        splitter.addWidget(self.area)
        splitter.setSizes([2000, 1000])
        margins = (MARGIN, SPACING // 2) * 2
        self.setLayout(
            vbox(self._top, splitter, self.spread, grows=splitter, margins=margins, spacing=SPACING // 2)
        )
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self.table.chose.connect(self._show_run)
        self.area.axis_changed.connect(self.draw)
        document.replaced.connect(self._numbered.clear)
        document.results_changed.connect(self._choose_latest)
        document.changed.connect(self._follow)
        runner.compared.connect(self._choose)
        theme.switch().changed.connect(self._restyle)
        self._restyle()

    @property
    def plotted(self) -> list[Row]:
        """Values of different goals share no axis."""
        rows = self.table.chosen_rows
        return [row for row in rows if row.result.objective is rows[-1].result.objective]

    def offer(self, compare: QAction, run_seeds: QAction) -> None:
        self._top.insertWidget(0, tool_button(compare))
        self._top.insertSpacing(1, MARGIN)
        self._top.insertWidget(2, tool_button(run_seeds))

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def refill(self) -> None:
        document = self._document
        listed = (document.shop, document.state.objective)
        if listed != self._listed:
            self._listed = listed
            bound = document.lower_bound
            self.table.show_rows([self._row(result, number, bound) for result, number in self._numbered])
            self.table.mark(-1, reveal=True)
            self.draw()

    def _row(self, result: Result, number: int, bound: Number) -> Row:
        document = self._document
        if not document.fits(result):
            return Row(number, result, result.lower_bound, "other shop")
        if result.objective is not document.state.objective:
            return Row(number, result, result.lower_bound, "other goal")
        # Runs are compared against one bound, whichever of them proved it.
        return Row(number, result, min(bound, result.value))

    @Slot()
    def _restyle(self) -> None:
        """A pale selection, against which each run's colour can be told."""
        colours, palette = theme.current(), QPalette()
        palette.setColor(QPalette.ColorRole.Highlight, theme.blend(colours.base, colours.accent, 0.18))
        palette.setColor(QPalette.ColorRole.HighlightedText, QColor(colours.text))
        self.table.setPalette(palette)
        self.draw()

    @Slot()
    def _choose_latest(self) -> None:
        """While methods or seeds are being compared, the curves gather."""
        known = {id(result): number for result, number in self._numbered}
        fresh = count(max(known.values(), default=0) + 1)
        self._numbered[:] = [(run, known.get(id(run)) or next(fresh)) for run in self._document.results]
        self._choose(self._document.results[-max(self._runner.done, 1) :])

    @Slot(list)
    def _choose(self, results: Sequence[Result]) -> None:
        self.table.chosen, self._listed = list(results), None
        self._follow()

    @Slot()
    def _follow(self) -> None:
        if self.isVisible():
            self.refill()

    @Slot(object)
    def _show_run(self, row: Row | None) -> None:
        self.draw()
        document = self._document
        if row is None or self._runner.busy:
            return
        if not document.fits(row.result):
            document.noted.emit(
                "That run was made before the shop was edited. It can be seen only on that shop."
            )
        elif values := shortfall(row.result, document.state.schedule):
            document.noted.emit(f"Run {row.number} is worse than the schedule that was on view: {values}.")
        document.show_result(row.result)

    @Slot()
    def draw(self) -> None:
        rows = self.plotted
        self.spread.setText(spread_text(self.table.chosen_rows))
        self.spread.setVisible(bool(self.spread.text()))
        # Iterations of different methods are not the same thing.
        methods = {row.result.algorithm for row in rows}
        one_method = len(methods) == 1 and DEFAULT_SETTINGS.algorithm not in methods
        axis = self.area.axis_or(Axis.LOG_ITERATIONS if one_method else Axis.LOG_TIME)
        optimum = None
        if rows and rows[-1].result.objective is Objective.MAKESPAN:
            optimum = known_optimum(rows[-1].result.schedule.instance)
        if series := runs_series([(row.name, row.colour.name(), row.result) for row in rows], axis, optimum):
            plot = self.area.show_series(series)
            if (names := [row.name for row in rows]) != self._drawn:
                self._drawn = names
                plot.fit()
        else:
            self.area.clear()
