"""The chart while a search goes on."""

from openshop_gui.gantt.paint.axis import gain_colour
from openshop_gui.widgets.theme import LIGHT
from solver import Instance, Schedule
from solver.search.moment import Moment
from tests.openshop_gui.gantt import driving as ui

SHOP = Instance([[1]] * 12, [12])


def lasting(makespan):
    return Schedule.from_order(SHOP, range(12), [job // makespan for job in range(12)])


def ends(panel, *makespans):
    """Where on screen each of these moments' schedules ends."""
    places = []
    for makespan in makespans:
        panel.set_moment(Moment(lasting(makespan)))
        places.append(float(panel.canvas.frame.x(makespan) - panel.canvas.frame.x(0)))
    return places


def test_the_axis_stands_still_so_that_the_chart_is_seen_to_tighten(panel):
    panel.set_schedule(lasting(12))
    panel.set_editable(False)
    panel.first_value = 9
    first, *later = ends(panel, 10, 8, 9, 5)
    assert first > 0.9 * (panel.canvas.frame.right - panel.canvas.frame.left)
    assert [round(10 * place / first, 1) for place in later] == [8, 9, 5]
    # A schedule that was worse than the first is nothing to have gained on.
    colours = [ui.pixel(panel, *ui.spot(panel, time, 3).toTuple()) for time in (8.5, 9.5)]
    assert colours == [gain_colour(LIGHT).name(), LIGHT.base]
    panel.set_moment(None)
    panel.set_schedule(lasting(5))
    panel.set_editable(True)
    assert panel.canvas.frame.end == 5


def test_the_axis_makes_room_for_a_longer_schedule_and_follows_a_far_shorter_one(panel):
    panel.set_schedule(lasting(6))
    room = panel.canvas.frame.right - panel.canvas.frame.left
    assert all(0.45 * room < place < room for place in ends(panel, 6, 12, 6, 2))


def test_the_axis_also_stands_still_at_full_speed(panel):
    panel.set_schedule(lasting(10))
    panel.set_editable(False)
    end = panel.canvas.frame.end
    panel.set_schedule(lasting(7))
    assert panel.canvas.frame.end == end
