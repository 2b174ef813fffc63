import datetime

import pytest

from solver import InputError, Instance
from solver.planning.pins import free, pin, pin_in_place, set_now, time_in_plan
from tests.plans import DAY, WEEK, faults, planned, visits


def test_a_visit_is_pinned_at_a_typed_time_or_in_place_and_set_free():
    plan = planned()
    pinned = pin(plan, 2, 1, 1, "11:00")
    assert visits(pinned.schedule)["Cy", "Scan"] == (1, 180, 200) and not faults(pinned.schedule)
    in_place = pin_in_place(plan, [0, 4])
    assert (len(in_place.shop.pins), visits(in_place.schedule)) == (2, visits(plan.schedule))
    assert free(pinned, [(2, 1)]).shop == DAY


def test_only_a_visit_that_has_begun_can_be_given_a_start_in_the_past():
    plan = planned(now=15)
    assert visits(pin(plan, 1, 0, 0, "8:12").schedule)["Bob", "Desk"] == (0, 12, 22)
    with pytest.raises(InputError, match="8:12 is past: it is now 8:15"):
        pin(plan, 2, 0, 0, "8:12")


def test_going_back_in_time_frees_history_but_not_the_users_own_pins():
    booked = DAY.replace(pins=[("Bob", "Desk", 0, 10)])
    later = planned(booked, now=45)
    assert len(later.shop.pins) == 7
    assert set_now(later, None).shop == booked


def test_hours_that_have_passed_go_when_the_time_goes_back():
    longer = [(None, None, "Mon-Fri", "8:00", "20:00")]
    plan = set_now(planned(WEEK, now=33).edited(lambda draft: draft.set_hours(longer)), 5)
    assert plan.shop.past_hours == ((*WEEK.hours[0], 5),)
    assert set_now(plan, None).shop == WEEK.replace(hours=longer)


@pytest.mark.parametrize(
    ("clock", "moment", "minutes"),
    [
        ({"start_time": "8:00"}, "2026-05-05 10:07:40", 127),
        ({"start_time": "8:00"}, "2026-05-05 07:00", 0),
        ({"start_time": "22:00"}, "2026-05-05 01:00", 180),
        ({"start_time": "8:00", "start_date": "2026-05-05"}, "2026-05-05 09:00", 60),
        ({"start_time": "8:00", "start_date": "2026-05-01"}, "2026-05-05 09:00", None),
    ],
)
def test_the_clock_is_placed_in_the_plan(clock, moment, minutes):
    plan = planned(Instance([[480]], **clock))
    assert time_in_plan(plan, datetime.datetime.fromisoformat(moment)) == minutes
