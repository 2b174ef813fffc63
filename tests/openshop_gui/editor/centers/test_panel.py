import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QGuiApplication

import solver
from openshop_gui.editor.centers.panel import MACHINES, TIME, stepper_buttons
from solver.model.time.daytime import display
from tests.openshop_gui.planner import open_rules, press_button
from tests.openshop_gui.shops import SMALL
from tests.plans import DAY


@pytest.fixture(autouse=True)
def small_shop(user, monkeypatch):
    monkeypatch.setattr(display, "twelve_hour", False)
    user.load(SMALL)


def tick(user, box):
    user.click(box, QPoint(6, box.height() // 2))


def test_machines_are_counted_with_the_buttons_or_the_keyboard(user, window, document):
    table = window.centers.table
    buttons = stepper_buttons(table.visualRect(table.model().index(1, MACHINES)))
    for step in (-1, 1, 1, -1):
        user.click(table.viewport(), buttons[step].center())
    assert document.shop.machines == (1, 2, 1)
    user.click_cell(0, MACHINES, table=table)
    user.type("0\n")
    assert "at least 1" in table.reason
    user.type("12\n")
    assert document.shop.machines == (12, 2, 1)


def test_with_the_pmosp_switch_the_matrix_follows(user, window, document):
    centers = window.centers
    user.will_click("Overwrite")
    tick(user, centers.proportionate)
    centers.jobs.setFocus()
    user.press("Ctrl+A")
    user.type("5\n")
    user.click_cell(1, TIME, table=centers.table)
    user.type("7\n")
    user.enter(3, 2, "6")
    assert document.shop.times.tolist() == [[3, 7, 6]] * 5
    user.press(*["Ctrl+Z"] * 4)
    assert document.shop == SMALL
    assert not centers.proportionate.isChecked()


def test_pasting_unequal_rows_turns_the_pmosp_switch_off(user, window, document):
    user.will_click("Overwrite")
    tick(user, window.centers.proportionate)
    user.click_cell(0, 0)
    user.paste("1\t1\n9\t9\n")
    assert document.shop.times.tolist() == [[1, 1, 4], [9, 9, 4], [3, 2, 4]]
    assert not window.centers.proportionate.isChecked()


def test_the_pmosp_switch_asks_only_before_it_overwrites(user, window, document):
    user.will_click("Cancel")
    tick(user, window.centers.proportionate)
    assert "overwrites" in user.messages[0]
    assert (document.shop, window.centers.proportionate.isChecked()) == (SMALL, False)
    user.load(solver.Instance([[3, 2], [0, 0]]))
    tick(user, window.centers.proportionate)
    assert document.shop.times.tolist() == [[3, 2]] * 2


def test_the_centers_are_copied_with_their_headings(user, window):
    user.load(solver.Instance([[1, 2]], [2, 1], center_names=["Lab", "Scan"]))
    user.click_cell(0, 0, table=window.centers.table)
    user.press("Ctrl+A", "Ctrl+C")
    assert QGuiApplication.clipboard().text() == "Center\tMachines\nLab\t2\nScan\t1\n"


def test_two_machines_of_one_name_get_a_warning_and_both_can_be_closed(user, window, document):
    user.load(DAY.replace(machine_names=[["Room 1"], None, None]))
    assert not window.centers.caution.isVisible()
    user.click_cell(1, 0, table=window.centers.table)
    user.will_fill("Room 1")
    press_button(user, window.centers, "Names and Speeds")
    warning = "Desk and Scan each have a machine named 'Room 1'"
    assert window.centers.caution.isVisible() and warning in window.centers.caution.text()
    assert warning in window.status.currentMessage()
    table = open_rules(user, "Closed times")
    user.type("Desk: R\t12\t13\nScan: R\t12\t13\n")
    assert [table.cell_text(row, 0) for row in (0, 1)] == ["Desk: Room 1", "Scan: Room 1"]
    assert [row[:2] for row in document.shop.closed] == [(0, 0), (1, 0)]
