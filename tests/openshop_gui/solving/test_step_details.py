"""The moves that a watched search weighs, and its beam."""

import pytest
from PySide6.QtCore import Qt

from openshop_gui.solving.step_details import StepDetails
from solver.search.moment import Candidate, Moment
from tests.openshop_gui.shops import ENDLESS, HARD
from tests.shops import random_schedule, random_shop

SCHEDULE = random_schedule(random_shop(1, 3, 3), 1)
MOVES = (
    Candidate("free", ((0, 1),), 12.5),
    Candidate("barred", ((1, 2),), 11, tabu_for=1),
    Candidate("<b>hopeful</b>", ((2, 3),), 10, tabu_for=4, aspires=True),
    Candidate("chosen", ((3, 4),), 9, tabu_for=2, aspires=True, taken=True),
)


@pytest.fixture
def details(qtbot):
    details = StepDetails()
    qtbot.addWidget(details)
    details.resize(500, 300)
    details.set_moment(Moment(SCHEDULE, candidates=MOVES))
    return details


@pytest.fixture
def table(details):
    return details.candidates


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


def test_estimates_are_called_so_and_a_tabu_move_that_had_to_be_taken_is_the_oldest(details, table):
    move = Candidate("only", ((0, 1),), 7, estimated=True, tabu_for=3, tabu_unit="arc", taken=True)
    details.set_moment(Moment(SCHEDULE, candidates=(move,)))
    assert rows(table) == [["only", "Oldest, taken", "7", "3 arcs"]]
    assert table.model().headerData(2, Qt.Orientation.Horizontal).strip() == "Estimate"


def test_it_is_empty_without_candidates_and_hidden_without_a_moment(details, table):
    details.set_moment(Moment(SCHEDULE))
    assert (rows(table), details.explanation.text(), details.isVisible()) == ([], "", True)
    details.set_moment(None)
    assert not details.isVisible()


def test_a_click_points_at_the_operations_of_its_move_and_a_redraw_keeps_the_selection(details, table, qtbot):
    place = table.visualRect(table.model().index(2, 0)).center()
    with qtbot.waitSignal(details.pointed) as signal:
        qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert signal.args[0].moved == (1, 2)
    assert "barred until the search has made 1 more move." in details.explanation.text()
    details.set_moment(Moment(SCHEDULE, candidates=MOVES))
    assert [index.row() for index in table.selectionModel().selectedRows()] == [2]


def test_a_search_paused_at_full_speed_lists_the_candidates_of_its_next_move(user, window, document):
    user.load(HARD)
    user.settings(**ENDLESS)
    user.press("F5")
    user.wait_until(lambda: document.live and document.live.iterations > 1000)
    user.press("F8")
    user.wait_until(lambda: document.live.moment)
    if not document.live.moment.candidates:  # a restart is next
        user.press("F9")
        user.wait_until(lambda: document.live.moment.candidates)
    table = window.search.details.candidates
    user.wait_until(lambda: table.isVisible() and len(rows(table)) == len(document.live.moment.candidates))
    assert sum("taken" in row[1].lower() for row in rows(table)) == 1
