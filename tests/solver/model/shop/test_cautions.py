import pytest

from solver import Instance, solve
from solver.model.shop.cautions import as_only_hours, cautions, counted_walk

WEEK = (None, None, "Mon-Fri", "8:00", "18:00")
FRIDAY = (None, None, "Fri", "8:00", "16:30")


def workshop(*hours, work=60):
    """It starts on a Friday."""
    return Instance(
        [[work, 30]], start_time="8:00", start_date="2026-03-06", hours=hours, pausable=[True] * 2
    )


def needless_rows(shop):
    return [caution.place.row for caution in cautions(shop) if caution.place.field == "hours"]


@pytest.mark.parametrize(
    ("hours", "needless"),
    [
        ([WEEK, FRIDAY], [1]),
        ([FRIDAY, WEEK], [0]),
        ([WEEK, WEEK], [1]),
        ([WEEK, (None, None, "Fri", "8:00", "18:30")], []),
        ([WEEK, (0, None, "Fri", "8:00", "16:30")], []),
        ([(None, None, "Sun", "22:00", "6:00"), (None, None, "Mon", "1:00", "2:00")], [1]),
        ([WEEK, (None, None, "2026-03-07", "8:00", "12:00")], []),
        ([WEEK, (1, None, "2026-03-09", "8:00", "12:00")], [1]),
        ([WEEK, (0, None, "Tue", "8:00", "9:00"), (None, None, "2026-03-09", "8:00", "12:00")], []),
        ([(None, None, "2026-03-07", "22:00", "2:00")], [0]),
    ],
)
def test_a_row_of_hours_that_adds_nothing_is_pointed_out(hours, needless):
    assert needless_rows(workshop(*hours)) == needless


def test_such_a_row_can_become_its_days_only_hours():
    shop = workshop(WEEK, FRIDAY, work=540)
    assert solve(shop, "dispatch").schedule.rows()[-1]["ends_at"].strftime("%a %H:%M") == "Fri 17:30"
    shop = shop.replace(hours=as_only_hours(shop.hours, 1))
    assert shop.hours == ((None, None, "Mon-Thu", "8:00", "18:00"), FRIDAY)
    assert not cautions(shop)
    assert solve(shop, "dispatch").schedule.rows()[-1]["ends_at"].strftime("%a %H:%M") == "Mon 09:00"


def test_hours_on_a_date_are_added_to_a_centers_usual_ones():
    saturday = (0, None, "7 March", "9:00", "12:00")
    shop = workshop(WEEK, saturday, work=840).replace(order=[(0, 1)])
    assert shop.hours[1].days == "2026-03-07"
    ends = [row["ends_at"].strftime("%a %H:%M") for row in solve(shop, "dispatch").schedule.rows()]
    assert ends == ["Mon 09:00", "Mon 09:30"]


def test_a_walk_that_a_detour_beats_says_what_counts():
    shop = Instance([[1, 1, 1]], center_names=list("ABC"), walking=[[0, 2, 9], [2, 0, 3], [5, 3, 0]])
    (caution,) = cautions(shop)
    assert caution.text.startswith("The walk from A to C counts as 5, not 9")
    assert (caution.place.row, caution.place.center_index, counted_walk(shop, 0, 2)) == (0, 2, 5)


def test_two_machines_of_one_name_are_pointed_out():
    shop = Instance([[1, 1]], [2, 1], center_names=["ECG", "Lab"], machine_names=[["Ann", "Bo"], ["Ann"]])
    assert [caution.text.split(".")[0] for caution in cautions(shop)] == [
        "ECG and Lab each have a machine named 'Ann'"
    ]
