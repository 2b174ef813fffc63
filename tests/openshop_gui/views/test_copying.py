"""Select all and copy, in every table of the schedule."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest

from openshop_gui.views.operations import OperationsView
from openshop_gui.views.ranks import RankView
from openshop_gui.views.utilisation import UtilisationView
from solver import Schedule
from tests.openshop_gui.gantt.driving import LEFT, PLAN, SHOP
from tests.openshop_gui.views.reading import cells, middle
from tests.shops import random_schedule

Key = QKeySequence.StandardKey


@pytest.fixture
def copied(qapp):
    def after(table, *keys):
        for key in (*keys, Key.Copy):
            QTest.keySequence(table, key)
        return [line.split("\t") for line in qapp.clipboard().text().splitlines()]

    yield after
    qapp.clipboard().clear()


@pytest.mark.parametrize(
    ("view_type", "name", "titles"),
    [
        (OperationsView, "table", ["Job", "Machine", "Start"]),
        (UtilisationView, "machine_table", ["Machine", "Jobs", "Busy"]),
        (UtilisationView, "job_table", ["Job", "Start", "End"]),
    ],
)
def test_a_whole_table_is_copied_with_its_headings(show, copied, view_type, name, titles):
    view = show(view_type, PLAN)
    table = getattr(view, name)
    headings, *rows = copied(table, Key.SelectAll)
    assert (headings[:3], rows) == (titles, cells(table))
    assert view.selections == []


def test_the_rank_matrix_is_copied_with_its_names_in_full(show, copied):
    long = "Ann " + "very " * 20 + "long"
    view = show(RankView, Schedule(SHOP.replace(job_names=[long, "Bob", "Cy"]), PLAN.operations))
    expected = [["", "Saw", "Lab"], [long, "1", "3"], ["Bob", "2", "1"], ["Cy", "3", "2"]]
    assert copied(view.table, Key.SelectAll) == expected


def test_some_rows_are_copied_without_headings(show, copied):
    table = show(OperationsView, PLAN).table
    QTest.mouseClick(table.viewport(), LEFT, pos=middle(table, 1))
    QTest.mouseClick(table.viewport(), LEFT, Qt.KeyboardModifier.ControlModifier, middle(table, 3))
    assert copied(table) == [cells(table)[1], cells(table)[3]]


@pytest.mark.parametrize(("view_type", "lines"), [(OperationsView, 7), (RankView, 4)])
def test_all_stays_selected_while_a_search_goes_on(show, copied, view_type, lines):
    view = show(view_type, PLAN)
    view.set_selection(1, 1)
    QTest.keySequence(view.table, Key.SelectAll)
    view.set_schedule(random_schedule(SHOP, 3))
    assert len(copied(view.table)) == lines
    view.set_selection(0, 0)
    assert len(copied(view.table)) == 1
