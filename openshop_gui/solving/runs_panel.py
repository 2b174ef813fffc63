"""The Runs panel: every run in a table, and the curves of the selected ones laid over each other."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QSize,
    Qt,
    Slot,
)
from PySide6.QtGui import QColor, QIcon, QPalette, QPixmap, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QSplitter, QTableView, QWidget

from openshop_gui import theme
from openshop_gui.controls import MARGIN
from openshop_gui.document.document import Document
from openshop_gui.editor.spreadsheet import Index
from openshop_gui.solving.parameter_form import value_text
from openshop_gui.solving.runner import Runner
from openshop_gui.solving.search_panel import PlotArea
from openshop_gui.views.wording import seconds_text
from solver import Result
from solver.algorithms.registry import algorithms
from solver.model.numbers import format_number
from solver.model.objective import gap_text

HEADINGS = ("Method", "Value", "Gap", "Time", "Seed", "Parameters")
_Role = Qt.ItemDataRole


def _changed_parameters(result: Result) -> str:
    methods = [method for method in algorithms() if method.name == result.algorithm]
    defaults = {parameter.name: parameter.default for method in methods for parameter in method.parameters}
    changed = (
        f"{name}={value_text(value)}" for name, value in result.params.items() if value != defaults.get(name)
    )
    return ", ".join(changed) or "defaults"


@cache
def _swatch(rgba: int) -> QIcon:
    """Selection would tint a plain colour, which must match its curve."""
    pixmap, swatch = QPixmap(32, 32), QIcon()
    pixmap.fill(QColor.fromRgba(rgba))
    for mode in (QIcon.Mode.Normal, QIcon.Mode.Selected):
        swatch.addPixmap(pixmap, mode)
    return swatch


class _RunsModel(QAbstractTableModel):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        self.runs: tuple[Result, ...] = ()
        self.colours: dict[int, QColor] = {}  # by row, for the runs that are plotted
        self._rows: list[tuple[tuple[str, ...], str]] = []

    def refill(self) -> None:
        document = self._document
        self.beginResetModel()
        self.runs, self.colours, self._rows = document.results, {}, []
        best_bound = document.lower_bound
        for result in self.runs:
            apart = ""
            if not document.fits(result):
                apart = "Made before the shop was edited."
            elif result.objective is not document.state.objective:
                apart = "Made for another goal."
            # Runs are compared against one bound, whichever of them proved it.
            bound = result.lower_bound if apart else min(best_bound, result.value)
            gap = "optimal" if result.value == bound else gap_text(result.value, bound)
            cells = (
                result.algorithm,
                format_number(result.value),
                gap,
                seconds_text(result.seconds),
                str(result.seed),
            )
            self._rows.append(((*cells, _changed_parameters(result)), apart))
        self.endResetModel()

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return len(self.runs)

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return len(HEADINGS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if role != _Role.DisplayRole:
            return None
        return HEADINGS[section] if orientation == Qt.Orientation.Horizontal else section + 1

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        row, column = index.row(), index.column()
        cells, apart = self._rows[row]
        if role == _Role.DisplayRole:
            return f"  {cells[column]}" if column == len(HEADINGS) - 1 else cells[column]
        if role == _Role.DecorationRole and column == 0:
            return _swatch(self.colours.get(row, QColor(0, 0, 0, 0)).rgba())
        if role == _Role.TextAlignmentRole and 0 < column < len(HEADINGS) - 1:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.ForegroundRole and apart:
            return theme.blend(theme.current().muted, theme.current().base, 0.3)
        if role == _Role.ToolTipRole:
            result = self.runs[row]
            effort = f"{result.iterations:,} iterations ({result.ending})"
            facts = f"{result.objective.label} {cells[1]} after {effort}."
            return theme.plain_tip("\n".join(filter(None, (facts, f"Parameters: {cells[-1]}", apart))))
        return None


class RunsPanel(QWidget):
    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__()
        self._document, self._runner = document, runner
        self._model = _RunsModel(document, self)
        self._chosen: list[Result] = []
        self._listed: object = None
        self._refilling = False
        table = self.table = QTableView()
        table.setAccessibleName("Runs")
        table.setModel(self._model)
        table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        table.setTabKeyNavigation(False)
        table.setShowGrid(False)
        table.setWordWrap(False)
        table.setAlternatingRowColors(True)
        table.setIconSize(QSize(10, 10))
        table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 6)
        table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        table.verticalHeader().setHighlightSections(False)
        table.horizontalHeader().setHighlightSections(False)
        table.horizontalHeader().setStretchLastSection(True)
        self.area = PlotArea(
            "Select runs to lay their curves over each other.\nSolve ▸ Compare All runs every method."
        )
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(table)
        splitter.addWidget(self.area)
        splitter.setSizes([600, 400])
        layout = QHBoxLayout(self)
        layout.setContentsMargins(MARGIN, MARGIN, MARGIN, MARGIN)
        layout.addWidget(splitter)
        table.selectionModel().selectionChanged.connect(self._on_selected)
        table.clicked.connect(self._on_selected)
        document.results_changed.connect(self._choose_latest)
        document.changed.connect(self._refill)
        runner.compared.connect(self._choose)
        theme.switch().changed.connect(self._restyle)
        self._restyle()

    @Slot()
    def _restyle(self) -> None:
        """A pale selection, against which each run's colour can be told."""
        colours, palette = theme.current(), QPalette()
        palette.setColor(QPalette.ColorRole.Highlight, theme.blend(colours.base, colours.accent, 0.18))
        palette.setColor(QPalette.ColorRole.HighlightedText, QColor(colours.text))
        self.table.setPalette(palette)
        self._overlay()

    def showEvent(self, event: QShowEvent) -> None:
        self._refill()

    @Slot()
    def _choose_latest(self) -> None:
        """While methods are being compared, the curves gather."""
        self._choose(self._document.results[-max(self._runner.done, 1) :])

    @Slot(list)
    def _choose(self, results: Sequence[Result]) -> None:
        self._chosen, self._listed = list(results), None
        self._refill()

    @Slot()
    def _refill(self) -> None:
        document, model = self._document, self._model
        listed = (document.shop, document.state.objective)
        if not self.isVisible() or listed == self._listed:
            return
        self._listed, self._refilling = listed, True
        model.refill()
        selection = QItemSelection()
        for row, result in enumerate(model.runs):
            if any(result is chosen for chosen in self._chosen):
                selection.select(model.index(row, 0), model.index(row, len(HEADINGS) - 1))
        self.table.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self.table.scrollToBottom()
        for column in range(len(HEADINGS)):
            longest = max(
                (model.index(row, column).data() for row in range(len(model.runs))), key=len, default=""
            )
            width = self.table.fontMetrics().horizontalAdvance(
                longest[:12] if column == len(HEADINGS) - 1 else longest
            )
            needed = width + (2 * MARGIN if column else 4 * MARGIN)
            self.table.setColumnWidth(
                column, max(needed, self.table.horizontalHeader().sectionSizeHint(column))
            )
        self._refilling = False
        self._overlay()

    def _selected_rows(self) -> list[int]:
        return sorted(index.row() for index in self.table.selectionModel().selectedRows())

    @Slot()
    def _on_selected(self) -> None:
        if self._refilling:
            return
        rows = self._selected_rows()
        self._chosen = [self._model.runs[row] for row in rows]
        self._overlay()
        if rows and not self._runner.busy:
            row = self.table.currentIndex().row()
            result = self._model.runs[row if row in rows else rows[-1]]
            self._document.show_result(result)
            if not self._document.fits(result):
                self._document.noted.emit(
                    "That run was made before the shop was edited. Undo the edit to see it."
                )

    @Slot()
    def _overlay(self) -> None:
        model, rows = self._model, self._selected_rows()
        # Values of different goals share no axis.
        rows = [row for row in rows if model.runs[row].objective is model.runs[rows[-1]].objective]
        few = len({theme.series_colour(place).name() for place in range(len(rows))}) == len(rows)
        colour = theme.series_colour if few else theme.job_colour
        model.colours = {row: colour(place) for place, row in enumerate(rows)}
        self.table.viewport().update()
        if rows:
            self.area.plot.show_runs([(model.runs[row], model.colours[row]) for row in rows])
        else:
            self.area.clear()
