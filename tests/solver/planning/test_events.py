import pytest

import solver
from solver.planning import events
from solver.planning.columns import JobField
from solver.planning.pins import free
from solver.planning.plan import Plan
from tests.plans import DAY, LIFTS, WEEK, faults, planned, visits

EVENTS = {
    "late": lambda plan: events.arrive_late(plan, 2, "9:30"),
    "cancel": lambda plan: events.cancel(plan, 1),
    "walk-in": lambda plan: events.walk_in(plan, "Dee", "8:30", [5, "", "10 min"]),
    "overrun": lambda plan: events.overrun(plan, 2, 7),
    "close": lambda plan: events.close(plan, (2, None), "8:50", "9:20"),
    "breaks": lambda plan: events.add_breaks(plan, None, "9:00", 15, staggered=True),
    "absence": lambda plan: events.add_absence(plan, 2, 30, 90),
}


@pytest.mark.parametrize("name", EVENTS)
def test_an_event_gives_a_feasible_plan_with_the_same_past_and_leaves_the_old_plan_alone(name):
    before = planned(now=15)
    after = EVENTS[name](before)
    assert after.shop != before.shop and before == planned(now=15)
    assert after.schedule.instance is after.shop and not faults(after.schedule)
    past = [
        {visit: at for visit, at in visits(plan.schedule).items() if at[1] < 15} for plan in (before, after)
    ]
    assert past[0] == past[1] and len(past[0]) == 3


def test_a_late_arrival_takes_back_what_was_taken_to_have_begun():
    plan = events.arrive_late(planned(now=35), 0, "9:00")
    assert min(start for (who, _), (_, start, _) in visits(plan.schedule).items() if who == "Ann") >= 60
    assert "took back 3 visits" in plan.note


def test_a_cancellation_keeps_what_has_begun_or_removes_the_job():
    plan = planned(now=15)
    assert events.cancel(plan, 0).shop.times[0].tolist() == [10, 20, 0]
    assert events.cancel(plan, 0, keep_begun=False).shop.job_names == ("Bob", "Cy")
    assert events.cancel(plan, 2).shop.job_names == ("Ann", "Bob")


def test_a_walk_in_needs_a_visit_and_takes_longer_on_the_slower_machine():
    plan = planned(LIFTS)
    shop = events.walk_in(plan, "C3", 1, [8, ""], {JobField.WEIGHT: "urgent"}).shop
    assert (shop.machine_times[2], shop.releases[2], shop.weights[2]) == (((8, 10), (0,)), 1, 4)
    with pytest.raises(solver.InputError, match="at least one visit"):
        events.walk_in(plan, "C3", 1, ["", 0])


def test_work_that_takes_longer_does_so_on_every_machine():
    plan = planned(LIFTS)
    work = plan.shop.machine_times[0][0][plan.schedule.operations[0].machine]
    assert events.overrun(plan, 0, str(work)).shop.machine_times[0][0] == (4, 5)


@pytest.mark.parametrize("length", ["", "0", -5])
def test_an_overrun_needs_a_length(length):
    with pytest.raises(solver.InputError, match="Longer by: give a length"):
        events.overrun(planned(), 0, length)


def test_an_overrun_names_the_visit_that_cannot_have_begun():
    plan = planned(DAY.replace(times=[[10, 0, 0]] * 3), now=12)
    with pytest.raises(solver.InputError) as refusal:
        events.overrun(plan, 0, 5)
    assert refusal.value.cells == [(1, 0)]
    after = events.overrun(free(plan, refusal.value.cells), 0, 5)
    assert [op[3:] for op in after.schedule.operations] == [(0, 15), (15, 25), (25, 35)]


def test_a_room_closes_for_the_rest_of_the_day_and_says_who_is_in_it():
    plan = events.close(planned(now=35), (2, None), 35)
    assert plan.shop.closed == ((2, None, 35, 16 * 60),)
    assert visits(plan.schedule)["Ann", "Doctor"] == (0, 30, 45) and "Under way there: Ann" in plan.note


def test_only_the_rest_of_work_that_may_pause_is_planned_again():
    shop = events.close(planned(WEEK, now=25), (0, None), 25, "12:00", again=True).shop
    # A1 has had all of Monday and an hour of Tuesday.
    assert (shop.times[0, 0], shop.pins) == (2, ())


def test_staggered_breaks_keep_a_machine_open():
    shop = events.add_breaks(planned(), None, "12:00", "30 min", staggered=True).shop
    assert shop.closed == ((0, None, 240, 270), (1, 0, 240, 270), (1, 1, 270, 300), (2, None, 240, 270))


def test_arrivals_from_the_plan_are_as_late_as_can_be_and_delay_nobody():
    shop = solver.load("check-up-day")
    before = solver.Schedule.from_order(shop, range(shop.operation_count))
    after = events.postpone_arrivals(Plan(shop, before))
    later = after.shop.releases
    assert later > shop.releases and (after.schedule.completion <= before.completion).all()
    for job in range(shop.job_count):
        more = shop.replace(releases=[time + (at == job) for at, time in enumerate(later)])
        assert (
            solver.Schedule.from_order(more, before.order, before.machine).completion > before.completion
        ).any()
