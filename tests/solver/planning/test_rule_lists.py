import datetime

import pytest

import solver
from solver import InputError, Instance
from solver.model.shop.stages import LAST
from solver.planning.plan import Plan
from solver.planning.rule_lists import HoursList, OrderList, PinList, RuleList, make_only_hours
from tests.plans import DAY, WEEK, faults, planned, visits

HOURS, PINS = HoursList(Instance.hours, "Hours", ""), PinList(Instance.pins, "Pins", "")
CLOSED, AWAY = RuleList(Instance.closed, "Closed", ""), RuleList(Instance.away, "Away", "")
ONLY_AFTER = OrderList("Only after", "")
UNORDERED = DAY.replace(order=None)


def added(listed, plan, *cells):
    texts = {column.name: text for column, text in zip(listed.columns, cells, strict=False) if text}
    return listed.enter(plan, None, listed.defaults | texts)


@pytest.mark.parametrize("listed", [HOURS, CLOSED, AWAY, ONLY_AFTER, PINS], ids=lambda listed: listed.title)
def test_every_cell_can_be_typed_as_it_is_shown(listed):
    shop = UNORDERED.replace(
        start_date="2027-01-04",
        machine_names=[["Room 1"], ["Room 1", None], None],
        hours=[(None, None, "Mon-Fri", "8:00", "17:00"), (1, 0, "2027-01-09", "22:00", "2:00")],
        closed=[(0, 0, 240, 270), (1, 0, "Tue 0:00", "Wed 0:00"), (2, None, 300, 330)],
        away=[(1, 60, 90)],
        order=[(0, 1)],
        job_order=[(2, 1, 2)],
        pins=[(0, 1, 0, 100), (1, 2, 0, 200)],
    )
    plan = Plan(shop)
    empty = listed.remove(plan, range(len(listed.rules(plan))))
    assert empty.shop != shop
    for rule in listed.rules(plan):
        empty = added(listed, empty, *(listed.text(shop, rule, column) for column in listed.columns))
    assert empty.shop == shop


def test_a_circle_is_refused_as_it_is_entered():
    plan = added(ONLY_AFTER, Plan(UNORDERED).edited(lambda draft: draft.set_stage(2, LAST)), "de", "sc")
    assert set(plan.shop.order) == {(0, 2), (1, 2), (1, 0)} and ONLY_AFTER.rules(plan) == [(None, 1, 0)]
    with pytest.raises(InputError, match=r"go in a circle: .*Doctor before Scan"):
        added(ONLY_AFTER, plan, "scan", "doc")


def test_an_order_rule_can_be_for_one_job():
    plan = added(ONLY_AFTER, Plan(UNORDERED), "Desk", "Scan")
    shop = ONLY_AFTER.enter(plan, ONLY_AFTER.rules(plan)[0], {"job": "cy"}).shop
    assert (shop.order, shop.job_order) == ((), ((2, 1, 0),))


def test_weekdays_give_a_shop_its_clock_and_date():
    shop = added(HOURS, Plan(Instance([[1]], center_names=["Lab"])), "lab", "weekdays", "9", "5").shop
    assert shop.hours == ((0, None, "Mon-Fri", "9:00", "17:00"),)
    assert shop.start_date == str(datetime.date.today())


@pytest.mark.parametrize(("closes", "last_end"), [("20", 54), ("12", 97)])
def test_other_opening_hours_count_from_now(closes, last_end):
    plan = planned(WEEK, now=33)
    changed = HOURS.enter(plan, WEEK.hours[0], {"closes": closes}).schedule
    before, after = visits(plan.schedule), visits(changed)
    assert [after[job, "Lift"] for job in ("A1", "B2")] == [(0, 0, 27), (0, 27, 30)]
    # C3 has had three of its twelve hours by Tuesday at 17:00.
    assert (before["C3", "Lift"], after["C3", "Lift"]) == ((0, 30, 57), (0, 30, last_end))
    assert not faults(changed)


def test_hours_that_add_nothing_are_reported_and_can_be_made_that_days_only_ones():
    plan = added(HOURS, planned(WEEK), "", "Mon", "8", "12")
    assert "Mon 8:00 to 12:00 adds nothing" in plan.note and visits(plan.schedule)["A1", "Lift"][2] == 27
    # Four hours on Monday leave eight for Tuesday.
    assert visits(make_only_hours(plan, 1).schedule)["A1", "Lift"][2] == 32


@pytest.mark.parametrize("date", ["9 Jan", "Sat 9 Jan 2027", "2027-01-09"])
def test_a_date_opens_the_shop_on_that_day_alone(date):
    plan = added(HOURS, planned(WEEK.replace(times=[[49], [45], [1]])), "", date, "8", "12")
    ends = [plan.shop.clock.stamp(op.end) for op in plan.schedule.operations]
    assert ends == ["2027-01-09 12:00", "2027-01-15 17:00", "2027-01-18 9:00"]


def test_a_pin_in_the_past_is_refused():
    with pytest.raises(solver.InputError, match=r"^8:05 is past: it is now 8:15\.$"):
        added(PINS, planned(now=15), "Cy", "Scan #1", "8:05")
