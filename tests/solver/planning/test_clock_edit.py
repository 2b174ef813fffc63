"""Typed times, and what another unit or start does to them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import InputError, Instance
from solver.model.time.clock import SECONDS_PER_UNIT
from solver.planning.columns import JobField
from solver.planning.draft import Draft
from solver.planning.plan import Plan
from tests.clocked_shops import DATES, STARTS, UNITS, clocked_shops

quick = settings(max_examples=60, derandomize=True, deadline=None, database=None)


def stamps(shop, times):
    return [None if time is None else shop.clock.stamp(time) for time in times]


@quick
@given(clocked_shops(), UNITS)
def test_another_unit_and_its_reverse_keep_every_clock_time(shop, unit):
    plan = Plan(shop).edited(lambda draft: draft.set_unit(unit, convert=True))
    other = plan.shop
    assert stamps(other, other.releases + other.dues) == stamps(shop, shop.releases + shop.dues)
    assert other.times * SECONDS_PER_UNIT[unit] == pytest.approx(shop.times * shop.clock.unit_seconds)
    assert plan.edited(lambda draft: draft.set_unit(shop.time_unit, convert=True)).shop == shop


@quick
@given(clocked_shops(), st.lists(STARTS, min_size=1, max_size=3), DATES)
def test_any_starts_and_their_reverse_keep_every_clock_time(shop, starts, date):
    plan = Plan(shop)
    for start in starts:
        plan = plan.edited(lambda draft, start=start: draft.start_day_at(start))
        assert stamps(plan.shop, plan.shop.dues) == stamps(shop, shop.dues)
    plan = plan.edited(lambda draft: draft.insert_jobs(0, 1)).edited(lambda draft: draft.remove_jobs([0]))
    for day in (date, shop.clock.date):
        plan = plan.edited(lambda draft, day=day: draft.start_on(day, keep_dates=True))
    assert plan.edited(lambda draft: draft.start_day_at(shop.clock.start)).shop == shop


@pytest.mark.parametrize(
    ("start", "typed", "shown"),
    [
        ("8:00", "9h|0830|10.30|11|1:15|45|+11", "9:00|8:30|10:30|11:00|13:15|8:45|8:11"),
        (None, "21:45|23:50|5:10", "21:45|23:50|5:10 +1d"),
        (None, "9h|11|7:15", "9:00|11:00|7:15"),
        (None, "11|2h", "11|120"),
        (
            None,
            "21/12/2026 17:00|20.12.2026 9h|Tue 9:00|4 Jan 2027 8:00",
            "Mon 17:00|Sun 9:00|Tue 9:00|Mon 4 Jan 8:00",
        ),
        (None, "21/12/2026|19/12/2026", "Mon 8:00|Sat 8:00"),
    ],
)
def test_arrivals_as_people_type_them(start, typed, shown):
    texts = typed.split("|")
    draft = Draft(Instance([[1]] * len(texts), start_time=start))
    for job, text in enumerate(texts):
        draft.enter(job, JobField.RELEASE, text)
    shop = draft.shop()
    assert "|".join(map(shop.clock.moment, shop.releases)) == shown


def test_a_due_time_follows_its_release_and_never_moves_the_start():
    draft = Draft(Instance([[1]] * 2, releases=["23:00", None], start_time="8:00"))
    draft.enter(0, JobField.DUE, "9:00")
    draft.enter(1, JobField.DUE, "7:30")
    assert (draft.shop().dues, draft.shop().start_time) == ((25 * 60, -30), "8:00")


def test_numbers_that_are_pasted_together_are_read_alike():
    draft = Draft(Instance([[1]] * 2, start_time="8:00"))
    draft.expect(["15", "45"])
    draft.enter(0, JobField.RELEASE, "15")
    assert draft.shop().releases[0] == 15


def test_three_typed_thirds_of_an_hour_end_on_the_hour():
    draft = Draft(Instance([[0] * 3], time_unit="hours", start_time="8:00"))
    for center in range(3):
        draft.enter(0, center, "0:20")
    shop = draft.shop()
    assert shop.to_user(shop.horizon) == 1


def test_a_unit_that_cannot_hold_a_time_is_refused():
    with pytest.raises(InputError, match=r"0.001 s cannot be held exactly in hours"):
        Draft(Instance([[0.001]], time_unit="seconds")).set_unit("hours", convert=True)
