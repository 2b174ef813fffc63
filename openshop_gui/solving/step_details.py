"""The details of a watched search's step: the moves that it weighs and its tabu list, or its beam."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import QListWidget, QSizePolicy, QTabWidget, QWidget

from openshop_gui.views.table import ArrayTable, TableColumn
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import vbox
from solver.algorithms.papers.wording import arcs_text
from solver.model.base.numbers import count_of, format_number
from solver.search.moment import Candidate, Moment

_MOST_ARCS = 200
_VALUE_COLUMN = 2
_VERDICTS = ("Taken", "Aspires, taken", "Oldest, taken", "Aspires", "", "Tabu")


class StepDetails(QTabWidget):
    """`pointed` gives the moment as the row that the user went to would have it shown."""

    pointed = Signal(object)

    def __init__(self) -> None:
        super().__init__(documentMode=True)
        self._moment: Moment | None = None
        self.candidates = ArrayTable("Candidate moves", _VALUE_COLUMN)
        self.candidates.setWordWrap(True)
        self.candidates.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().lineSpacing() + 4)
        # A move begins with what tells it from the others. The tooltip has all of it.
        self.candidates.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.candidates.picked.connect(self._point_at_move)
        self.explanation = theme.plain_label()
        self.explanation.setWordWrap(True)
        self.tabu_list = QListWidget()
        self.tabu_list.setAccessibleName("Tabu list")
        self.tabu_list.setToolTip(theme.plain_tip("The arcs that are tabu, newest first"))
        self.tabu_list.setFrameShape(QListWidget.Shape.NoFrame)
        self.beam = ArrayTable("Beam")
        self.beam.picked.connect(self._point_at_entry)
        moves = QWidget()
        moves.setLayout(vbox(self.candidates, self.explanation, grows=self.candidates))
        self.addTab(moves, "Moves weighed next")
        self.addTab(self.tabu_list, "Tabu list")
        self.addTab(self.beam, "Beam")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.hide()

    def set_moment(self, moment: Moment | None) -> None:
        """Once there, the lists stay for as long as single steps are shown, even while they are empty."""
        listed, self._moment = self._moment, moment
        if moment is None:
            self.hide()
        elif listed is None or _lists(moment) != _lists(listed):
            self._fill(moment)
            self.setVisible(any(_lists(moment)) or self.isVisible())

    def _fill(self, moment: Moment) -> None:
        tabu = bool(moment.tabu_arcs) or self.currentWidget() is self.tabu_list
        for tab, shown in enumerate((not moment.building, tabu and not moment.building, moment.building)):
            self.setTabVisible(tab, shown)
        if moment.building or self.currentWidget() is self.beam:
            self.setCurrentIndex(self.indexOf(self.beam) if moment.building else 0)
        moves = moment.candidates
        marked = next((item for item, move in enumerate(moves) if move.taken), 0 if moves else -1)
        self.candidates.fill(_move_columns(moves))
        self.candidates.mark(marked, reveal=True)
        self.explanation.setText(moves[marked].explanation if moves else "")
        self.tabu_list.clear()
        shop, newest_first = moment.schedule.instance, moment.tabu_arcs[::-1][:_MOST_ARCS]
        self.tabu_list.addItems([arcs_text(shop, [arc], "→") for arc in newest_first])
        self.beam.fill(_beam_columns(moment))
        self.beam.mark(next((item for item, one in enumerate(moment.beam) if one.best), -1), reveal=True)

    @Slot(int)
    def _point_at_move(self, item: int) -> None:
        if moment := self._moment:
            self.explanation.setText(moment.candidates[item].explanation)
            self.pointed.emit(moment.pointing_at(moment.candidates[item]))

    @Slot(int)
    def _point_at_entry(self, item: int) -> None:
        if moment := self._moment:
            self.pointed.emit(moment.showing(moment.beam[item]))


def _lists(moment: Moment) -> tuple[tuple[object, ...], ...]:
    return moment.candidates, moment.tabu_arcs, moment.beam


def _verdict(move: Candidate) -> str:
    if move.aspires:
        return "Aspires, taken" if move.taken else "Aspires"
    if move.tabu_for:
        return "Oldest, taken" if move.taken else "Tabu"
    return "Taken" if move.taken else ""


def _move_columns(moves: Sequence[Candidate]) -> list[TableColumn]:
    estimated = any(move.estimated for move in moves)
    verdicts = [_verdict(move) for move in moves]
    barred = np.array([move.barred for move in moves], bool)
    return [
        TableColumn(
            "Move",
            "What the move does. Sorts in the order in which the search weighs the moves",
            np.arange(len(moves)),
            lambda item: moves[item].text,
            numeric=False,
        ),
        TableColumn(
            "Verdict",
            "A tabu move aspires, and is allowed, when it promises a new best. "
            "When every move is tabu, Liaw's search takes the oldest",
            np.array([_VERDICTS.index(verdict) for verdict in verdicts]),
            verdicts.__getitem__,
            numeric=False,
            alarming=barred,
        ),
        TableColumn(
            "Estimate" if estimated else "Value",
            "A lower bound on the makespan after the move"
            if estimated
            else "The goal's value after the move",
            np.array([move.value for move in moves]),
            lambda item: format_number(moves[item].value),
        ),
        TableColumn(
            "Tabu for",
            "How many more entries must join the tabu list before the move is free",
            np.array([move.tabu_for for move in moves]),
            lambda item: (
                count_of(moves[item].tabu_for, moves[item].tabu_unit) if moves[item].tabu_for else ""
            ),
            alarming=barred,
        ),
    ]


def _beam_columns(moment: Moment) -> list[TableColumn]:
    def column(title: str, tip: str, values: Sequence[float]) -> TableColumn:
        return TableColumn(title, tip, np.array(values), lambda item: format_number(values[item]))

    beam = moment.beam
    return [
        column("Schedule", "A partial schedule that is kept. Click it to see it", range(1, len(beam) + 1)),
        column("Father", "The schedule of the step before from which it grew", [one.father for one in beam]),
        column("Rank", "The rank of the operation placed last", [one.ranks[one.op] for one in beam]),
        column(
            "Cost",
            "Inserting: the longest path through the new operation, or the sum of completions. "
            "Appending: the goal's value if all the work left could go on without a wait",
            [one.cost for one in beam],
        ),
    ]
