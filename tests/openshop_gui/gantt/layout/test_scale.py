"""What the time axis says, from thousandths to years."""

import datetime
from itertools import pairwise

import pytest

from openshop_gui.gantt.layout.lettering import Face
from openshop_gui.gantt.layout.scale import scale_of
from solver import Instance
from solver.model.time.daytime import display
from tests.openshop_gui.gantt import driving as ui
from tests.shops import random_schedule

MONDAY = datetime.date(2026, 3, 2)


def dated(hours):
    return Instance([[1], [hours - 1]], time_unit="hours", start_time="8:00", start_date=MONDAY)


def scale(panel, shop=None):
    if shop is not None:
        panel.set_schedule(random_schedule(shop, 0))
    return scale_of(panel.canvas.frame, Face(11))


@pytest.mark.parametrize(
    ("shop", "expected"),
    [
        (Instance([[1000]]), {0: "0", 100: "100", 1000: "1000"}),
        (Instance([[0.013]]), {0: "0", 0.002: "0.002", 0.012: "0.012"}),
        (Instance([[240]], start_time="7:50"), {10: "8:00", 40: "8:30", 220: "11:30"}),
        (Instance([[6]], time_unit="hours", start_time="22:00"), {1: "23:00", 3: "1:00"}),
        (Instance([[30]], time_unit="days", start_time="0:00"), {10: "+10d"}),
        (dated(50), {4: "12:00", 16: "0:00", 28: "12:00"}),
        (dated(240), {-8: "Mon 2", 16: "Tue 3", 160: "Mon 9"}),
        (dated(24 * 70), {160: "Mon 9", 832: "Mon 6"}),
    ],
)
def test_the_axis_shows_round_numbers_times_or_days(panel, shop, expected):
    shown = {round(ticks * float(shop.tick), 6): label for ticks, label in scale(panel, shop).marks}
    assert {time: shown[time] for time in expected} == expected


@pytest.mark.parametrize("twelve_hour", [False, True])
def test_labels_are_several_and_never_touch_from_hours_to_centuries(panel, monkeypatch, twelve_hour):
    monkeypatch.setattr(display, "twelve_hour", twelve_hour)
    for power in range(2, 50):
        marks, frame, face = scale(panel, dated(int(1.45**power))).marks, panel.canvas.frame, Face(11)
        assert len(marks) >= 3
        for (earlier, one), (later, other) in pairwise(marks):
            assert (later - earlier) * frame.scale > max(face.width(one), face.width(other))


@pytest.mark.parametrize(
    ("shop", "expected"),
    [
        (dated(50), [(-8, "Mon 2 Mar"), (16, "Tue 3 Mar"), (40, "Wed 4 Mar")]),
        (dated(24 * 40), [(-8, "Mar 2026"), (712, "Apr 2026")]),
        (dated(24 * 400), [(-8, "2026"), (7312, "2027")]),
        (dated(20).replace(start_date=None), [(-8, "First day"), (16, "+1d")]),
    ],
)
def test_days_months_or_years_stand_above(panel, shop, expected):
    assert [(period.begin, period.names[0]) for period in scale(panel, shop).periods] == expected


def test_zoomed_into_one_day_the_axis_still_names_it_and_the_lanes_stay(panel):
    scale(panel, dated(240))
    top = panel.canvas.frame.top
    ui.wheel(panel, ui.spot(panel, 220, 0), 14)
    assert [period.names[0] for period in scale(panel).periods] == ["Wed 11 Mar"]
    assert panel.canvas.frame.top == top
