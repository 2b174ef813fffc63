"""The table of a tabu search's candidate moves."""

import pytest
from PySide6.QtCore import Qt

from openshop_gui.solving.candidates import CandidatesTable
from solver.search.moment import Candidate, Moment
from tests.openshop_gui.shops import ENDLESS, HARD
from tests.shops import random_schedule, random_shop

SCHEDULE = random_schedule(random_shop(1, 3, 3), 1)
MOVES = (
    Candidate("free", (0, 1), 12.5),
    Candidate("barred", (1, 2), 11, tabu_for=1),
    Candidate("<b>hopeful</b>", (2, 3), 10, tabu_for=4, aspires=True),
    Candidate("chosen", (3, 4), 9, tabu_for=2, aspires=True, taken=True),
)


@pytest.fixture
def table(qtbot):
    table = CandidatesTable()
    qtbot.addWidget(table)
    table.resize(500, 200)
    table.show()
    table.set_moment(Moment(SCHEDULE, candidates=MOVES))
    return table


def rows(table):
    model = table.model()
    return [[model.index(row, column).data() for column in range(4)] for row in range(model.rowCount())]


def test_the_best_move_is_on_top_and_the_one_taken_is_selected(table):
    assert rows(table) == [
        ["chosen", "Aspires, taken", "9", "2 moves"],
        ["<b>hopeful</b>", "Aspires", "10", "4 moves"],
        ["barred", "Tabu", "11", "1 move"],
        ["free", "", "12.5", ""],
    ]
    assert [index.row() for index in table.selectionModel().selectedRows()] == [0]
    assert table.model().headerData(2, Qt.Orientation.Horizontal).strip() == "Value"


def test_estimates_are_called_so_and_a_tabu_move_that_had_to_be_taken_is_the_oldest(table):
    move = Candidate("only", (0, 1), 7, estimated=True, tabu_for=3, tabu_unit="arc", taken=True)
    table.set_moment(Moment(SCHEDULE, candidates=(move,)))
    assert rows(table) == [["only", "Oldest, taken", "7", "3 arcs"]]
    assert table.model().headerData(2, Qt.Orientation.Horizontal).strip() == "Estimate"


@pytest.mark.parametrize("moment", [None, Moment(SCHEDULE)])
def test_it_is_empty_without_candidates(table, moment):
    table.set_moment(moment)
    assert rows(table) == []


def test_a_click_points_at_the_operations_of_its_move_and_a_redraw_keeps_the_selection(table, qtbot):
    place = table.visualRect(table.model().index(2, 0)).center()
    with qtbot.waitSignal(table.pointed) as signal:
        qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert signal.args[0].moved == (1, 2)
    table.set_moment(Moment(SCHEDULE, candidates=MOVES))
    assert [index.row() for index in table.selectionModel().selectedRows()] == [2]


def test_a_search_paused_at_full_speed_lists_the_candidates_of_its_last_move(user, window, document):
    user.load(HARD)
    user.settings(**ENDLESS)
    user.press("F5")
    user.wait_until(lambda: document.live and document.live.iterations > 1000)
    user.press("F8")
    user.wait_until(lambda: document.live.moment)
    if not document.live.moment.moved:  # a restart
        user.press("F9")
        user.wait_until(lambda: document.live.moment.moved)
    table = window.search.candidates
    user.wait_until(lambda: table.isVisible() and len(rows(table)) == len(document.live.moment.candidates))
    assert sum("taken" in row[1].lower() for row in rows(table)) == 1
