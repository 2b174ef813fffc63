"""Large shops and several critical paths."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from openshop_gui.gantt.layout.chart import ChartOptions
from openshop_gui.widgets.theme import JOB_COLOURS, LIGHT
from solver import Instance, Schedule
from tests.openshop_gui.gantt import driving as ui
from tests.openshop_gui.gantt.driving import TALL

# Job 1 runs alone on Center 1, until 7. So do Job 2 and then Job 3 on Center 2. Job 4 has slack.
TIED = Schedule.from_order(Instance([[7, 0, 0], [0, 3, 0], [0, 4, 0], [0, 0, 5]]), range(4))
# Job 2 goes from Center 2 #3 to Center 3, and is the only one that is critical.
SPREAD = Schedule.from_order(
    Instance([[2, 1, 0], [0, 4, 4], [0, 1, 0]], [1, 3, 1]), range(5), [0, 0, 2, 0, 1]
)


def choose(panel, text):
    next(action for action in panel.controls.lanes_button.menu().actions() if action.text() == text).trigger()


def test_only_a_large_shop_has_the_lanes_button(panel):
    assert not panel.controls.lanes_button.isVisible()
    panel.set_schedule(TALL)
    assert panel.controls.lanes_button.isVisible()


def test_all_lanes_can_be_fitted_and_each_still_be_picked(panel):
    panel.set_schedule(TALL)
    assert panel.canvas.lane_bar.isVisible()
    choose(panel, "Fit all lanes")
    assert not panel.canvas.lane_bar.isVisible()
    assert len(panel.canvas.frame.visible()) == 100
    for job in (0, 57, 99):
        ui.click(panel, ui.spot(panel, 2, job))
        assert panel.selections[-1] == (job, 0)


def test_critical_lanes_keep_their_names_numbers_and_jobs(panel):
    panel.set_schedule(SPREAD)
    choose(panel, "Critical lanes only")
    assert panel.controls.lanes_button.isVisible()
    assert panel.canvas.frame.visible().tolist() == [2, 3]
    assert ui.tooltip(panel.canvas, QPoint(20, ui.spot(panel, 0, 1).y())) == "Center 3"
    assert [panel.chart().lanes.numbers[owner] for owner in panel.chart().lanes.owners] == ["#3", ""]
    panel.controls.choices["by_job"].trigger()
    assert ui.pixel(panel, *ui.spot(panel, 0.5, 0).toTuple()) == JOB_COLOURS[1]
    ui.click(panel, QPoint(30, ui.spot(panel, 0, 0).y()))
    assert panel.selections == [(1, -1)]


def test_a_bar_dragged_among_critical_lanes_stays_on_the_machine_of_its_lane(panel):
    panel.options = ChartOptions(critical_lanes=True)
    panel.set_schedule(SPREAD)
    ui.drag(panel, ui.centre(panel, 2), ui.spot(panel, 7.5, 0))
    assert panel.edits[0].operations[2] == (1, 1, 2, 4, 8)


def test_a_selection_in_a_hidden_lane_is_named_and_the_keys_keep_to_what_shows(panel):
    panel.options = ChartOptions(critical_lanes=True)
    panel.set_schedule(SPREAD)
    panel.set_selection(0, 1)
    assert panel.status.text().startswith(
        "In a hidden lane. Job 1 is at Center 1 until 2. Job 1 at Center 2 #1"
    )
    for key in (Qt.Key.Key_Up, Qt.Key.Key_Up, Qt.Key.Key_Down):
        ui.press(panel, key)
    assert panel.selections == [(1, 1), (1, 2)]


def test_other_critical_paths_are_offered_only_where_there_are_some(panel):
    box = panel.controls.other_paths_box
    assert not box.isVisible()
    panel.set_schedule(TIED)
    assert box.isVisible()
    assert [op for op in range(4) if ui.fill_of(panel, op) in JOB_COLOURS] == [1, 2]
    assert ui.tooltip(panel.canvas, ui.centre(panel, 0)).endswith("Critical on another path")
    QTest.mouseClick(box, ui.LEFT, pos=QPoint(6, box.height() // 2))
    assert [op for op in range(4) if ui.fill_of(panel, op) in JOB_COLOURS] == [0, 1, 2]
    assert ui.rim_of(panel, 0) == LIGHT.muted
    choose(panel, "Critical lanes only")
    assert panel.chart().lanes.names == ("Center 1", "Center 2")


def test_the_offers_do_not_widen_the_window(panel):
    before = panel.minimumSizeHint().width()
    panel.options = ChartOptions(fit_lanes=True)
    panel.set_schedule(TIED)
    panel.grab()
    assert panel.minimumSizeHint().width() == before


def test_the_status_keeps_room_to_be_read_whatever_is_offered(panel):
    panel.options = ChartOptions(fit_lanes=True)
    panel.set_schedule(TIED)
    for width, below in ((1100, False), (760, True), (1100, False)):
        panel.resize(width, 380)
        panel.grab()
        assert panel.controls.footer.isVisible() == below
        assert panel.status.isVisible()
        assert panel.status.width() > 150
