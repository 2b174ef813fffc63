"""The chart as an editor."""

import random

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from openshop_gui.gantt.layout.chart import ChartOptions
from solver import Instance, Schedule
from tests.openshop_gui.gantt import driving as ui
from tests.openshop_gui.gantt.driving import ANN_LAB, ANN_SAW, BOB_LAB, BOB_SAW, CY_LAB, CY_SAW, PLAN
from tests.oracles.reference import assert_feasible, value_of
from tests.shops import KINDS, random_schedule

ALT = Qt.KeyboardModifier.AltModifier


def starts(schedule, *ops):
    return [schedule.operations[op].start for op in ops]


def test_a_bar_dragged_along_its_lane_takes_that_place_and_the_rest_retimes(panel):
    ui.drag(panel, ui.centre(panel, CY_SAW), ui.spot(panel, 0.5, 0))
    (edited,) = panel.edits
    assert starts(edited, CY_SAW, ANN_SAW, BOB_SAW, ANN_LAB) == [0, 2, 6, 6]
    assert panel.selections == [(2, 0)]


def test_the_new_value_shows_before_the_drop_on_a_sister_machine(panel):
    before, target = panel.canvas.grab().toImage(), ui.spot(panel, 7, 2)
    ui.hold(panel, ui.centre(panel, ANN_LAB), target)
    assert panel.canvas.drag.preview == "Makespan 10 (−1), starts at 4"
    assert panel.canvas.grab().toImage() != before
    assert not panel.edits
    QTest.mouseRelease(panel.canvas, ui.LEFT, pos=target)
    assert panel.edits[0].operations[ANN_LAB] == (0, 1, 1, 4, 10)


def test_a_bar_cannot_leave_its_center(panel):
    ui.drag(panel, ui.centre(panel, ANN_SAW), ui.centre(panel, ANN_SAW) + QPoint(0, 130))
    assert not panel.edits


def test_by_job_a_drag_reorders_the_job(panel):
    panel.options = ChartOptions(by_job=True)
    ui.drag(panel, ui.centre(panel, BOB_LAB), ui.spot(panel, 6.5, 1))
    assert starts(panel.edits[0], BOB_SAW, BOB_LAB) == [4, 7]


def test_escape_a_new_schedule_or_a_search_calls_the_drag_off(panel):
    target = ui.spot(panel, 7, 2)
    for interrupt in (
        lambda: ui.press(panel, Qt.Key.Key_Escape),
        lambda: panel.set_schedule(Schedule(ui.SHOP, PLAN.operations)),
        lambda: panel.set_editable(False),
    ):
        ui.hold(panel, ui.centre(panel, ANN_LAB), target)
        assert panel.canvas.drag is not None
        interrupt()
        QTest.mouseRelease(panel.canvas, ui.LEFT, pos=target)
    assert not panel.edits


def test_a_locked_chart_still_selects(panel):
    panel.set_editable(False)
    ui.drag(panel, ui.centre(panel, ANN_LAB), ui.spot(panel, 7, 2))
    ui.click(panel, ui.centre(panel, CY_LAB))
    ui.press(panel, Qt.Key.Key_Down, ALT)
    assert (panel.edits, panel.selections) == ([], [(2, 1)])


def test_alt_and_an_arrow_move_the_selected_bar(panel):
    ui.click(panel, ui.centre(panel, CY_LAB))
    ui.press(panel, Qt.Key.Key_Left, ALT)
    assert starts(panel.edits[-1], CY_LAB, BOB_LAB) == [0, 3]
    ui.press(panel, Qt.Key.Key_Left, ALT)
    ui.press(panel, Qt.Key.Key_Up, ALT)
    assert len(panel.edits) == 1
    ui.press(panel, Qt.Key.Key_Down, ALT)
    assert panel.edits[-1].operations[CY_LAB].machine == 1


def test_dragging_past_the_edge_scrolls_to_more_machines(panel, qtbot):
    panel.set_schedule(Schedule.from_order(Instance([[5], [3]], [60]), [0, 1], [0, 0]))
    below = QPoint(500, panel.canvas.height())
    ui.hold(panel, ui.centre(panel, 1), below)
    qtbot.waitUntil(lambda: 59 in panel.canvas.frame.visible_lanes())
    QTest.mouseRelease(panel.canvas, ui.LEFT, pos=below)
    assert panel.edits[0].operations[1] == (1, 0, 59, 0, 3)


def test_random_drags_give_feasible_schedules_with_the_previewed_value(panel):
    shop, rng = KINDS["everything"], random.Random(1)
    panel.set_schedule(random_schedule(shop, 1), "weighted-tardiness")
    for turn in range(40):
        panel.options = ChartOptions(by_job=turn % 4 == 0)
        target = QPoint(rng.randrange(1, 900), rng.randrange(1, 400))
        ui.hold(panel, ui.centre(panel, rng.randrange(shop.operation_count)), target)
        previewed = float(panel.canvas.drag.preview.split()[2])
        panel.canvas.repaint()
        QTest.mouseRelease(panel.canvas, ui.LEFT, pos=target)
        assert_feasible(shop, panel.schedule.operations)
        assert value_of(shop, panel.schedule.operations, "weighted-tardiness") == previewed
    assert len(panel.edits) > 25


def test_a_move_that_a_rule_forbids_is_refused_with_the_reason(panel):
    panel.set_schedule(Schedule(ui.SHOP.replace(pins=[("Cy", "Saw", 0, 7)]), PLAN.operations))
    target = ui.spot(panel, 0.5, 0)
    ui.hold(panel, ui.centre(panel, CY_SAW), target)
    assert panel.canvas.drag.preview.endswith("is pinned.")
    panel.canvas.repaint()
    QTest.mouseRelease(panel.canvas, ui.LEFT, pos=target)
    assert panel.status.text().endswith("is pinned.")
    panel.set_schedule(Schedule.from_order(Instance([[4, 3], [0, 2]], pins=[(0, 1, 0, 4)]), [0, 2, 1]))
    panel.set_selection(0, 1)
    ui.press(panel, Qt.Key.Key_Left, ALT)
    assert panel.status.text().endswith("is pinned.")
    assert not panel.edits
