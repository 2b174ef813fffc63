"""The table of a project's runs, and the figures that compare them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter
from statistics import fmean, stdev
from typing import Any

import numpy as np
from PySide6.QtCore import QItemSelection, QItemSelectionModel, Signal, Slot
from PySide6.QtGui import QColor, QIcon
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from openshop_gui.solving.parameter_form import value_text
from openshop_gui.views.table import ArrayTable, TableColumn
from openshop_gui.views.terms import Terms
from openshop_gui.views.wording import seconds_text
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import Index
from solver import Result
from solver.algorithms.registry import algorithms
from solver.formats.files.page_writer import csv_bytes
from solver.model.base.numbers import Number, format_number
from solver.model.shop.objective import gap_percent

_SERIES_COLOURS = 6
_GOLDEN_TURN = 0.381966
_CSV_HEADINGS = (
    *("run", "method", "objective", "value", "lower_bound", "gap_percent", "seconds", "iterations", "ending"),
    *("seed", "parameters", "note"),
)


@dataclass(frozen=True, eq=False)
class Row:
    number: int  # a run keeps it, and with it its colour, while the project is open
    result: Result
    bound: Number
    mismatch: str = ""  # why it does not compare with the runs on the shop and the goal of now

    @property
    def name(self) -> str:
        """With whatever keeps it from standing for its method on this shop."""
        marks = ", ".join(filter(None, ("stopped" if self.stopped else "", self.mismatch)))
        name = f"{self.number} {self.result.algorithm}"
        return f"{name} ({marks})" if marks else name

    @property
    def stopped(self) -> bool:
        return self.result.ending == "stopped"

    @property
    def ending(self) -> str:
        return "own rule" if self.result.ending == "finished" else self.result.ending

    @property
    def colour(self) -> QColor:
        if self.number <= _SERIES_COLOURS:
            return theme.series_colour(self.number - 1)
        return QColor.fromHslF(self.number * _GOLDEN_TURN % 1, 0.6, (0.66, 0.52, 0.38)[self.number % 3])

    @cached_property
    def terms(self) -> Terms:
        return Terms(self.result.schedule.instance, self.result.objective)

    @property
    def value_text(self) -> str:
        value = self.result.value
        return self.terms.text(value) if self.terms.for_planner else format_number(value)

    @property
    def gap(self) -> float:
        """In percent. Infinite where the run has none that compares with the others'."""
        percent = gap_percent(self.result.value, self.bound)
        return np.inf if self.mismatch or percent is None else percent

    @property
    def gap_text(self) -> str:
        value = self.result.value
        return self.mismatch or ("optimal" if value == self.bound else self.terms.gap(value, self.bound))

    @property
    def parameters(self) -> str:
        """The parameters that differ from their defaults."""
        result = self.result
        # A project may hold runs of a method that this release lacks.
        method = next((method for method in algorithms() if method.name == result.algorithm), None)
        defaults = method.defaults(result.schedule.instance, result.objective) if method else {}
        given = result.params.items()
        changed = (f"{name}={value_text(value)}" for name, value in given if value != defaults.get(name))
        return ", ".join(changed) or "defaults"


def spread_text(rows: Sequence[Row]) -> str:
    """A line for each method and setting with runs of several seeds. Of each seed, the last run counts."""
    groups: dict[tuple[object, ...], dict[int, Row]] = {}
    for row in rows:
        result = row.result
        other_shop = result.schedule.instance if row.mismatch else None
        key = (result.algorithm, row.parameters, row.stopped, result.objective, other_shop)
        groups.setdefault(key, {})[result.seed] = row
    lines = []
    for (method, parameters, stopped, *_), group in groups.items():
        if len(values := [row.terms.figure(row.result.value) for row in group.values()]) > 1:
            figures = (min(values), fmean(values), max(values), stdev(values))
            best, mean, worst, deviation = (
                format_number(round(figure, 3 if abs(figure) < 1 else 2)) for figure in figures
            )
            setting = "" if parameters == "defaults" else f" ({parameters})"
            lines.append(
                f"{len(values)} {'stopped runs' if stopped else 'runs'} of {method}{setting}: "
                f"best {best}, mean {mean}, worst {worst}, standard deviation {deviation}"
            )
    return "\n".join(lines)


def runs_csv(rows: Sequence[Row]) -> bytes:
    def cells(row: Row) -> list[Any]:
        result, gap = row.result, gap_percent(row.result.value, row.bound)
        parameters = " ".join(f"{name}={value_text(value)}" for name, value in result.params.items())
        return [
            *(row.number, result.algorithm, result.objective.value, result.value, row.bound),
            *(gap and round(gap, 4), round(result.seconds, 4), result.iterations, result.ending),
            *(str(result.seed), parameters, row.mismatch),
        ]

    return csv_bytes([_CSV_HEADINGS, *map(cells, rows)])


class _TrueColour(QStyledItemDelegate):
    """Selection would tint a plain colour, which must match its curve."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.icon.addPixmap(option.icon.pixmap(option.decorationSize), QIcon.Mode.Selected)


class RunsTable(ArrayTable):
    """Several runs can be chosen, and stay so through sorting and new runs."""

    chose = Signal(object)  # the row that the user went to, or None

    def __init__(self) -> None:
        super().__init__("Runs")
        self.rows: Sequence[Row] = ()
        self.chosen: list[Result] = []
        self._setting = False
        # Sorting clears the selection, which is not the user's choice.
        self.horizontalHeader().sortIndicatorChanged.disconnect(self.clearSelection)
        self.selectionModel().selectionChanged.connect(self._take_selection)
        self.clicked.connect(self._take_selection)
        self.setItemDelegateForColumn(0, _TrueColour(self))
        self.show_rows(())

    @property
    def sorted_rows(self) -> list[Row]:
        return [self.rows[item] for item in self._model.items.tolist()]

    @property
    def chosen_rows(self) -> list[Row]:
        return [row for row in self.rows if any(row.result is result for result in self.chosen)]

    def show_rows(self, rows: Sequence[Row]) -> None:
        self.rows, self._setting = rows, True
        self.fill(_columns(rows))
        self._setting = False

    def mark(self, item: int, *, reveal: bool) -> None:
        selection, model, chosen = QItemSelection(), self._model, self.chosen_rows
        for place, row in enumerate(self.sorted_rows):
            if row in chosen:
                selection.select(model.index(place, 0), model.index(place, model.columnCount() - 1))
        self._setting = True
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._setting = False
        if reveal and not selection.isEmpty():
            self.scrollTo(selection.last().topLeft())

    def _share_width(self) -> None:
        """With too little room the table scrolls, since half of why a run ended says nothing."""
        if self._needs.sum() <= self.viewport().width():
            super()._share_width()
        else:
            for section, width in enumerate(self._needs.tolist()):
                self.setColumnWidth(section, int(width))

    @Slot()
    def _take_selection(self) -> None:
        if not self._setting:
            rows = self.sorted_rows
            places = sorted(index.row() for index in self.selectionModel().selectedRows())
            self.chosen = [rows[place].result for place in places]
            current = self.currentIndex().row()
            self.chose.emit(rows[current if current in places else places[-1]] if places else None)


# Title, tip, the field of a row that it sorts by, and its text where that is not the field itself.
_COLUMNS: tuple[tuple[str, str, str, Callable[[Row], str] | None], ...] = (
    ("Run", "In the order in which they were made", "number", None),
    ("Method", "Its short name, which Algorithm shows too", "result.algorithm", None),
    ("Value", "Of the run's goal", "result.value", lambda row: row.value_text),
    ("Gap", "To the best bound that any run has proved", "gap", lambda row: row.gap_text),
    ("Time", "Without pauses and compiling", "result.seconds", lambda row: seconds_text(row.result.seconds)),
    ("Iterations", "After how many it ended", "result.iterations", lambda row: f"{row.result.iterations:,}"),
    ("Ended", "Why it ended. “own rule” is the method's own stopping rule", "ending", None),
    ("Seed", "Where its random numbers started", "result.seed", None),
    ("Parameters", "Those that differ from their defaults", "parameters", None),
)


def _columns(rows: Sequence[Row]) -> list[TableColumn]:
    def column(title: str, tip: str, field: str, text: Callable[[Row], str] | None) -> TableColumn:
        key = attrgetter(field)
        keys = np.array([key(row) for row in rows])
        ranks, numeric = np.unique(keys, return_inverse=True)[1], keys.dtype.kind != "U"
        return TableColumn(title, tip, ranks, lambda item: str((text or key)(rows[item])), numeric)

    number, *others = (column(*description) for description in _COLUMNS)
    return [replace(number, swatch=lambda item: rows[item].colour), *others]
