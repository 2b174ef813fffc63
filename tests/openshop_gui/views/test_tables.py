"""The operations table, the utilisation tables and the rank matrix."""

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from openshop_gui.views.operations import OperationsView
from openshop_gui.views.ranks import RankView
from openshop_gui.views.table import ArrayTable, TableColumn
from openshop_gui.views.utilisation import UtilisationView
from solver import Instance, Schedule
from solver.search.moment import Moment
from tests.openshop_gui.gantt.driving import AWKWARD, DATED, LEFT, PLAN, tooltip
from tests.openshop_gui.views.reading import cells, middle
from tests.shops import random_schedule, random_shop


def click_header(table, section):
    header = table.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, pos=QPoint(header.sectionViewportPosition(section) + 20, 8))


def selected_rows(table):
    return [index.row() for index in table.selectionModel().selectedRows()]


def test_operations_are_listed_by_start_with_wait_slack_and_place_on_the_path(show):
    assert cells(show(OperationsView, PLAN).table) == [
        ["Ann", "Saw", "0", "4", "4", "0", "1", ""],
        ["Bob", "Lab #1", "0", "2", "2", "0", "0", "1 of 3"],
        ["Cy", "Lab #1", "2", "5", "3", "2", "0", "2 of 3"],
        ["Bob", "Saw", "4", "7", "3", "2", "2", ""],
        ["Ann", "Lab #1", "5", "11", "6", "1", "0", "3 of 3"],
        ["Cy", "Saw", "7", "9", "2", "2", "2", ""],
    ]


def test_operations_show_clock_times_and_names_as_typed(show):
    assert cells(show(OperationsView, DATED).table)[2][2:6] == ["8:02", "8:05", "3 min", "0 min"]
    table = show(OperationsView, AWKWARD).table
    assert tooltip(table.viewport(), middle(table, 0)) == "<b>"


def test_a_click_or_a_key_selects_and_the_selection_follows_its_operation_through_sorting(show):
    view = show(OperationsView, PLAN)
    QTest.mouseClick(view.table.viewport(), LEFT, pos=middle(view.table, 3))
    QTest.keyClick(view.table, Qt.Key.Key_Down)
    assert view.selections == [(1, 0), (0, 1)]
    click_header(view.table, 3)
    assert [row[3] for row in cells(view.table)] == ["2", "4", "5", "7", "9", "11"]
    assert selected_rows(view.table) == [5]
    click_header(view.table, 3)
    assert selected_rows(view.table) == [0]
    view.set_selection(-1, -1)
    assert (selected_rows(view.table), len(view.selections)) == ([], 2)


def test_a_long_table_scrolls_to_a_selection_but_not_during_a_search(show):
    shop = random_shop(1, 100, 100)
    view = show(OperationsView, random_schedule(shop, 1))
    view.set_selection(50, 50)
    (row,) = selected_rows(view.table)
    assert view.table.viewport().rect().contains(middle(view.table, row))
    scrolled = view.table.verticalScrollBar().value()
    view.set_schedule(random_schedule(shop, 2))
    (row,) = selected_rows(view.table)
    assert view.table.model().index(row, 0).data() == "Job 51"
    assert view.table.verticalScrollBar().value() == scrolled


def test_a_table_may_be_empty_for_a_while(qtbot):
    qtbot.addWidget(table := ArrayTable("Moves"))
    for count in (0, 2, 0):
        table.fill([TableColumn("Move", "", np.arange(count), str)])
        assert cells(table) == [["0"], ["1"]][:count]


def test_utilisation_waits_and_late_jobs(show):
    view = show(UtilisationView, DATED)
    assert cells(view.machine_table) == [
        ["Saw", "3", "9 min", "82%"],
        ["Lab #1", "3", "11 min", "100%"],
        ["Lab #2", "0", "0 min", "0%"],
    ]
    assert cells(view.job_table) == [
        ["Ann", "8:00", "8:11", "10 min", "1 min", ""],
        ["Bob", "8:00", "8:07", "5 min", "2 min", "3 min early"],
        ["Cy", "8:02", "8:09", "5 min", "2 min", "3 min late"],
    ]


def test_a_column_and_the_scroll_bar_can_come_and_go_together(show):
    view = show(UtilisationView, PLAN)
    for schedule, columns in ((random_schedule(random_shop(1, 90, 2, dated=True), 1), 6), (PLAN, 5)):
        view.resize(400, 380)
        view.set_schedule(schedule)
        view.grab()
        assert view.job_table.horizontalHeader().count() == columns


def test_a_row_of_the_waits_selects_its_job_even_after_a_job_without_work(show):
    view = show(UtilisationView, Schedule.from_order(Instance([[0], [2], [3]]), [0, 1]))
    QTest.mouseClick(view.job_table.viewport(), LEFT, pos=middle(view.job_table, 0))
    assert view.selections == [(1, -1)]
    view.set_selection(2, 0)
    assert selected_rows(view.job_table) == [1]


def test_the_rank_matrix_marks_the_critical_path_and_selects(show):
    view = show(RankView, PLAN)
    assert cells(view.table) == [["1", "3"], ["2", "1"], ["3", "2"]]
    fonts = cells(view.table, Qt.ItemDataRole.FontRole)
    assert [[bool(font and font.bold()) for font in row] for row in fonts] == [[False, True]] * 3
    QTest.mouseClick(view.table.viewport(), LEFT, pos=middle(view.table, 2, 1))
    QTest.keyClick(view.table, Qt.Key.Key_Left)
    assert view.selections == [(2, 1), (2, 0)]
    view.set_selection(0, 1)
    assert [(cell.row(), cell.column()) for cell in view.table.selectedIndexes()] == [(0, 1)]


def test_the_rank_matrix_marks_the_path_that_a_watched_search_is_using(show):
    view = show(RankView, PLAN)
    view.set_moment(Moment(Schedule(PLAN.instance.replace(times=np.zeros((3, 2))), [])))
    assert cells(view.table) == [[None, None]] * 3
    view.set_moment(Moment(PLAN, path=(0, 2)))
    fonts = cells(view.table, Qt.ItemDataRole.FontRole)
    assert [bool(font and font.bold()) for row in fonts for font in row] == [True, False, True] + [False] * 3


def test_two_machines_of_one_name_are_told_apart(show):
    shop = Instance([[3, 2]], center_names=["Desk", "Lab"], machine_names=[["Room 1"], ["Room 1"]])
    table = show(OperationsView, Schedule.from_order(shop, [0, 1])).table
    assert [row[1] for row in cells(table)] == ["Desk: Room 1", "Lab: Room 1"]
