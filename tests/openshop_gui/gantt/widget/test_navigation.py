"""Zooming, scrolling, hovering and selecting, by mouse and by keys."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QToolButton

from openshop_gui.gantt.layout.chart import ChartOptions
from openshop_gui.gantt.layout.frame import AXIS
from openshop_gui.widgets.theme import JOB_COLOURS, LIGHT
from solver import Schedule
from tests.openshop_gui.gantt import driving as ui
from tests.openshop_gui.gantt.driving import (
    ANN_LAB,
    ANN_SAW,
    AWKWARD,
    BOB_SAW,
    CY_LAB,
    CY_SAW,
    DATED,
    PLAN,
    TALL,
)

Key, SHIFT = Qt.Key, Qt.KeyboardModifier.ShiftModifier


def push(panel, name):
    button = next(button for button in panel.findChildren(QToolButton) if button.accessibleName() == name)
    QTest.mouseClick(button, ui.LEFT)


def on_view(panel):
    return panel.canvas.frame.begin, panel.canvas.frame.end


def test_the_wheel_zooms_about_the_pointer_and_fit_shows_all_again(panel):
    point = ui.spot(panel, 8, 0)
    ui.wheel(panel, point, 2)
    begin, end = on_view(panel)
    assert 0 < begin < end < 11
    assert panel.canvas.frame.time_at(point.x()) == pytest.approx(8, abs=0.02)
    push(panel, "Fit")
    assert on_view(panel) == (0, 11)


def test_zoom_stops_at_the_whole_schedule_and_at_the_shortest_bars(panel):
    ui.wheel(panel, ui.spot(panel, 8, 0), -3)
    assert on_view(panel) == (0, 11)
    for _ in range(30):
        push(panel, "Zoom In")
    begin, end = on_view(panel)
    assert end - begin == pytest.approx(4)


@pytest.mark.parametrize(("lane", "button"), [(2, ui.LEFT), (0, Qt.MouseButton.MiddleButton)])
def test_dragging_the_background_or_with_the_middle_button_pans(panel, lane, button):
    ui.wheel(panel, ui.spot(panel, 5, 0), 3)
    start, end = ui.spot(panel, 5, lane), ui.spot(panel, 4, lane)
    ui.drag(panel, start, end, button)
    assert panel.canvas.frame.time_at(end.x()) == pytest.approx(5, abs=0.02)
    ui.drag(panel, end, end + QPoint(3000, 0), button)
    assert on_view(panel)[0] == 0
    assert not panel.edits
    assert not panel.selections


def test_the_scroll_bar_pans_and_a_double_click_fits(panel):
    assert not panel.canvas.time_bar.isVisible()
    ui.wheel(panel, ui.spot(panel, 0, 0), 3)
    assert panel.canvas.time_bar.isVisible()
    QTest.keyClick(panel.canvas.time_bar, Key.Key_End)
    assert on_view(panel)[1] == pytest.approx(11, abs=0.01)
    QTest.mouseDClick(panel.canvas, ui.LEFT, pos=ui.spot(panel, 10, 2))
    assert on_view(panel) == (0, 11)


def test_the_zoom_outlasts_a_new_schedule_and_an_edit_but_not_another_shop(panel):
    ui.wheel(panel, ui.spot(panel, 5, 0), 3)
    zoomed = on_view(panel)
    finer = ui.SHOP.replace(times=[[4, 6.5], [3, 2], [2, 3]])
    panel.set_schedule(Schedule.from_order(finer, PLAN.order, PLAN.machine))
    assert [time * finer.tick for time in on_view(panel)] == pytest.approx(zoomed)
    panel.set_schedule(TALL)
    assert on_view(panel) == (0, 9)


def test_a_hundred_lanes_scroll_under_a_fixed_axis_and_begin_at_the_critical_path(panel):
    panel.set_schedule(TALL)
    frame = panel.canvas.frame
    assert frame.lane_height >= 20
    assert 70 in frame.visible_lanes()
    axis = panel.canvas.grab().toImage().copy(0, 0, 850, AXIS - 8)
    ui.wheel(panel, QPoint(20, 100), -2)
    ui.wheel(panel, QPoint(400, 100), -1, SHIFT)
    assert panel.canvas.frame.scroll == frame.scroll + 180
    assert on_view(panel) == (0, 9)
    assert panel.canvas.grab().toImage().copy(0, 0, 850, AXIS - 8) == axis
    for _ in range(12):
        ui.press(panel, Key.Key_PageUp)
    panel.set_schedule(TALL, "makespan", 9)
    assert panel.canvas.frame.visible_lanes().start == 0


def test_a_selection_from_elsewhere_comes_into_view_and_is_not_announced(panel):
    panel.set_schedule(TALL)
    ui.wheel(panel, ui.spot(panel, 9, 70), 1)
    panel.set_selection(3, 0)
    assert 3 in panel.canvas.frame.visible()
    assert not panel.selections


def test_a_click_selects_lights_up_the_job_and_shows_what_holds_it_up(panel):
    panel.options = ChartOptions(critical_path=False, blocks=False)
    ui.click(panel, ui.centre(panel, BOB_SAW))
    assert panel.selections == [(1, 0)]
    assert panel.status.text() == "Saw is busy with Ann until 4. Bob at Saw, 4 – 7"
    assert [op for op in range(6) if ui.fill_of(panel, op) in JOB_COLOURS] == [ANN_SAW, BOB_SAW, ui.BOB_LAB]
    assert [op for op in range(6) if ui.rim_of(panel, op, 2) == LIGHT.accent] == [ANN_SAW]
    assert [op for op in range(6) if ui.rim_of(panel, op, 4) == LIGHT.accent] == [BOB_SAW]
    ui.click(panel, ui.spot(panel, 3, 2))
    assert panel.selections[-1] == (-1, -1)
    assert ui.fill_of(panel, CY_SAW) == JOB_COLOURS[2]


def test_the_ribbon_and_a_jobs_name_select_too(panel):
    frame = panel.canvas.frame
    ui.click(panel, QPoint(int(frame.x(3)), int(frame.ribbon_top + 22)))
    push(panel, "By job")
    ui.click(panel, QPoint(30, ui.spot(panel, 0, 1).y()))
    assert panel.selections == [(2, 1), (1, -1)]


def test_a_selection_outside_the_shop_is_ignored(panel):
    for selection in ((7, 0), (0, 7)):
        panel.set_selection(*selection)
        assert panel.canvas.focus.op == -1


def test_hover_gives_job_center_machine_times_and_slack(panel):
    tip = ui.tooltip(panel.canvas, ui.centre(panel, CY_SAW))
    assert tip == "Cy Center Saw Machine 1 of 1 Start 7 End 9 Duration 2 Slack 2"
    assert ui.tooltip(panel.canvas, ui.centre(panel, ANN_LAB)).endswith("Slack 0 Critical machine block 1")


def test_hover_shows_clock_times_and_lateness(panel):
    panel.set_schedule(DATED)
    tip = ui.tooltip(panel.canvas, ui.centre(panel, CY_SAW))
    assert "Start 8:07 End 8:09 Duration 2 min" in tip
    assert "Arrives 8:02 Done 8:09 Due 8:06 Late by 3 min" in tip
    assert ui.tooltip(panel.canvas, QPoint(int(panel.canvas.frame.x(10)), AXIS + 8)).startswith("Bob: ")


def test_hover_shows_names_as_typed(panel):
    panel.set_schedule(AWKWARD)
    assert ui.tooltip(panel.canvas, ui.centre(panel, ANN_SAW)).startswith("<b> Center <i>Saw</i> ")
    assert ui.tooltip(panel.canvas, QPoint(20, ui.centre(panel, ANN_SAW).y())) == "<i>Saw</i>"


def test_arrow_keys_walk_the_bars_and_brackets_the_critical_path(panel):
    for key in (Key.Key_Right, Key.Key_Right, Key.Key_Up, Key.Key_Up, Key.Key_Right, Key.Key_Left):
        ui.press(panel, key)
    assert panel.selections == [(1, 1), (2, 1), (0, 0), (1, 0), (0, 0)]
    QTest.keyClicks(panel.canvas, "]]]][")
    assert panel.selections[5:] == [(1, 1), (2, 1), (0, 1), (2, 1)]
    assert panel.canvas.focus.op == CY_LAB
    ui.press(panel, Key.Key_Escape)
    assert panel.selections[-1] == (-1, -1)


def test_keys_zoom_pan_and_fit(panel):
    QTest.keyClicks(panel.canvas, "+++-")
    begin, end = on_view(panel)
    assert end - begin == pytest.approx(11 / 1.3**2)
    ui.press(panel, Key.Key_Right, SHIFT)
    assert on_view(panel)[0] > begin
    QTest.keyClicks(panel.canvas, "0")
    assert on_view(panel) == (0, 11)
