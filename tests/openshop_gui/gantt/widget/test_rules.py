"""The rules on the chart: how they look, what it says of them, and the drags and menus that make them."""

import numpy as np
import pytest

from openshop_gui.gantt.layout.labels import label_bars
from openshop_gui.gantt.layout.lettering import Lettering
from openshop_gui.views.reasons import why_it_waits
from openshop_gui.widgets.theme import JOB_COLOURS, LIGHT
from solver import Instance, Schedule
from tests.openshop_gui.gantt import driving as ui

# Scan:    Ann 8:00-8:30, Bob 8:30-9:00
# Doctor:  Ann 8:30-9:10, Bob 9:10-10:00
DAY = Instance(
    [[30, 40], [30, 50]], job_names=["Ann", "Bob"], center_names=["Scan", "Doctor"], start_time="8:00"
)
ANN_SCAN, ANN_DOCTOR, BOB_SCAN, BOB_DOCTOR = range(4)


def plan(**rules):
    return Schedule.from_order(DAY.replace(**rules), range(4))


@pytest.fixture
def chart(user, window):
    user.load(DAY, plan())
    user.tab("Centers")
    return window.views.chart


def at(chart, minute, lane):
    return ui.spot(chart, minute / float(chart.schedule.instance.tick), lane)


def test_a_bar_that_is_dropped_into_idle_time_stays_there_pinned(user, chart, document):
    ui.drag(chart, at(chart, 45, 0), at(chart, 65, 0))
    assert document.shop.pins == ((1, 0, 0, 50),)
    assert document.schedule.operations[BOB_SCAN].start == 50
    corner = ui.bar(chart, BOB_SCAN).topLeft()
    assert ui.pixel(chart, corner.x() + 1, corner.y() - 2) == LIGHT.text
    ui.right_click(chart, ui.centre(chart, BOB_SCAN))
    user.pick("Set Free")
    assert (document.shop, document.schedule) == (DAY, plan())


def test_a_bar_that_is_dropped_on_another_changes_places_with_it(chart, document):
    ui.drag(chart, at(chart, 45, 0), at(chart, 5, 0))
    assert (document.shop.pins, document.schedule.operations[BOB_SCAN].start) == ((), 0)


def test_a_drop_that_cannot_be_says_why_and_leaves_the_plan(user, chart, document):
    user.load(DAY.replace(order=[(0, 1)]), before := plan(order=[(0, 1)]))
    user.will_click("OK")
    ui.drag(chart, at(chart, 50, 1), at(chart, 25, 1))
    assert "Ann would be 25 min late for its pin" in user.messages[0]
    assert document.schedule is before


def test_a_whole_job_is_pinned_and_freed(user, chart, document):
    for entry, pins in (("Pin the Whole Job", 2), ("Free the Whole Job", 0)):
        ui.right_click(chart, ui.centre(chart, BOB_DOCTOR))
        user.pick(entry)
        assert [pin[0] for pin in document.shop.pins] == [1] * pins


def test_a_drag_across_a_lane_closes_it_and_closed_time_is_hatched(user, chart, document):
    def shades():
        return {
            ui.pixel(chart, at(chart, 80, 0).x() + step, at(chart, 80, 0).y() + 9) for step in range(2, 9)
        }

    assert len(shades()) == 1
    ui.drag(chart, at(chart, 70, 0), at(chart, 100, 0))
    user.pick("Close Scan, 9:10 – 9:40")
    assert (document.shop.closed, len(shades())) == (((0, None, 70, 100),), 2)


def test_by_job_the_same_drag_is_an_absence(user, chart, document):
    chart.controls.choices["by_job"].trigger()
    ui.drag(chart, at(chart, 110, 0), at(chart, 90, 0))
    user.pick("Ann Is Away")
    assert document.shop.away == ((0, 90, 110),)


def test_the_line_of_now_is_dragged_and_history_stays(user, chart, document):
    ui.right_click(chart, at(chart, 10, 1))
    user.pick("It Is Now 8:10")
    flag = [at(chart, minute, 0) for minute in (10, 35)]
    for point in flag:
        point.setY(chart.canvas.frame.axis - 10)
    ui.drag(chart, *flag)
    assert (document.shop.now, len(document.shop.pins)) == (35, 3)
    ui.drag(chart, at(chart, 45, 0), at(chart, 95, 0))
    assert (chart.status.text(), len(document.shop.pins)) == ("Bob at Scan has begun.", 3)
    ui.right_click(chart, ui.centre(chart, BOB_SCAN))
    user.pick("Did Not Happen")
    assert document.schedule.operations[BOB_SCAN].start == 35


def test_cleaning_and_walking_are_drawn(user, chart):
    user.load(DAY.replace(cleaning=[10, 0], walking=10), plan(cleaning=[10, 0], walking=10))
    assert ui.pixel(chart, *at(chart, 34, 0).toTuple()) not in (LIGHT.base, LIGHT.stripe, *JOB_COLOURS)
    assert ui.pixel(chart, at(chart, 34, 1).x(), ui.bar(chart, ANN_DOCTOR).bottom()) == LIGHT.extra


def test_zooming_a_folded_chart_keeps_the_time_under_the_pointer(user, chart):
    rules = {"hours": [(None, None, None, "8:00", "8:45")], "pausable": [True, True]}
    user.load(DAY.replace(**rules), plan(**rules))
    assert chart.canvas.frame.chart.folding
    point = at(chart, 1460, 0)
    ui.wheel(chart, point, 3)
    assert not chart.canvas.fitted and abs(at(chart, 1460, 0).x() - point.x()) <= 2
    assert chart.canvas.frame.op_at(at(chart, 1450, 1).toPointF()) == ANN_DOCTOR


def test_bars_too_narrow_for_a_name_carry_a_tag_of_their_own(user, chart):
    names = [f"{first} {last}" for first in ("Anna", "Anton", "Berta") for last in ("Smith", "Smythe", "Lee")]
    shop = Instance([[5, 60]] * 9, job_names=names, start_time="8:00")
    user.load(shop, Schedule.from_order(shop, range(18)))
    user.window.resize(1900, 720)
    user.tab("Centers")
    labels = label_bars(chart.canvas.frame, Lettering(), np.arange(0, 18, 2))
    assert len({labels.texts[choice].glyphs.text() for choice in labels.choice}) == 9


@pytest.mark.parametrize(
    ("rules", "op", "sentence"),
    [
        ({"closed": [(1, None, 0, 60)]}, ANN_DOCTOR, "Doctor is closed until 9:00"),
        ({"order": [(0, 1)]}, ANN_DOCTOR, "Doctor comes after Scan, where Ann is until 8:30"),
        ({"walking": 3}, ANN_DOCTOR, "Ann is at Scan, 3 min away, until 8:30"),
        ({}, BOB_SCAN, "Scan is busy with Ann until 8:30"),
        ({"cleaning": [5, 0]}, BOB_SCAN, "Scan is cleaned after Ann until 8:35"),
        ({"away": [(1, 20, 50)]}, BOB_SCAN, "Bob is away until 8:50"),
        ({"releases": [0, 45]}, BOB_SCAN, "Bob arrives at 8:45"),
        ({"pins": [(1, 0, 0, 40)]}, BOB_SCAN, "It is pinned to 8:40"),
        ({"pins": [(1, 0, 0, 10)]}, ANN_SCAN, "Scan is busy with Bob until 8:40"),
        ({"now": 5}, ANN_SCAN, "Nothing more can begin before now, 8:05"),
        ({}, ANN_SCAN, "Nothing holds it up"),
    ],
)
def test_one_sentence_says_why_an_operation_waits(rules, op, sentence):
    assert why_it_waits(plan(**rules), op) == sentence
