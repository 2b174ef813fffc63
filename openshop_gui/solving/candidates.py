"""The table of the moves among which a watched tabu search has just chosen."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import Qt, Signal, Slot

from openshop_gui.views.table import ArrayTable, Column
from solver.model.base.numbers import count_of, format_number
from solver.search.moment import Candidate, Moment

_VALUE_COLUMN = 2
_VERDICTS = ("Taken", "Aspires, taken", "Oldest, taken", "Aspires", "", "Tabu")


class CandidatesTable(ArrayTable):
    """The best move is on top. `pointed` gives the operations of the move that the user went to."""

    pointed = Signal(object)

    def __init__(self) -> None:
        super().__init__("Candidate moves", _VALUE_COLUMN)
        self._candidates: Sequence[Candidate] = ()
        self.setWordWrap(True)
        self.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().lineSpacing() + 4)
        # A move begins with what tells it from the others. The tooltip has all of it.
        self.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.picked.connect(self._point)
        self.fill(_columns(()))

    def set_moment(self, moment: Moment | None) -> None:
        candidates = moment.candidates if moment else ()
        if candidates is not self._candidates:
            self._candidates = candidates
            self.fill(_columns(candidates))
            self.mark(next((item for item, move in enumerate(candidates) if move.taken), -1), reveal=True)

    @Slot(int)
    def _point(self, item: int) -> None:
        self.pointed.emit(self._candidates[item])


def _verdict(move: Candidate) -> str:
    if move.aspires:
        return "Aspires, taken" if move.taken else "Aspires"
    if move.tabu_for:
        return "Oldest, taken" if move.taken else "Tabu"
    return "Taken" if move.taken else ""


def _columns(moves: Sequence[Candidate]) -> list[Column]:
    estimated = any(move.estimated for move in moves)
    verdicts = [_verdict(move) for move in moves]
    barred = np.array([verdict == "Tabu" for verdict in verdicts], bool)
    return [
        Column(
            "Move",
            "What the move does. Sorts in the order in which the search weighed the moves",
            np.arange(len(moves)),
            lambda item: moves[item].text,
            numeric=False,
        ),
        Column(
            "Verdict",
            "A tabu move aspires, and is allowed, when it promises a new best. "
            "When every move is tabu, Liaw's search takes the oldest",
            np.array([_VERDICTS.index(verdict) for verdict in verdicts]),
            verdicts.__getitem__,
            numeric=False,
            alarming=barred,
        ),
        Column(
            "Estimate" if estimated else "Value",
            "A lower bound on the makespan after the move"
            if estimated
            else "The goal's value after the move",
            np.array([move.value for move in moves]),
            lambda item: format_number(moves[item].value),
        ),
        Column(
            "Tabu for",
            "How many more entries must join the tabu list before the move is free",
            np.array([move.tabu_for for move in moves]),
            lambda item: (
                count_of(moves[item].tabu_for, moves[item].tabu_unit) if moves[item].tabu_for else ""
            ),
            alarming=barred,
        ),
    ]
