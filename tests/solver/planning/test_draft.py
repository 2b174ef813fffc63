import pytest

from solver import InputError, Instance
from solver.model.shop.stages import LAST
from solver.planning.columns import JobField
from solver.planning.plan import Plan
from solver.planning.spares import without_spares
from solver.planning.speeds import set_machines
from tests.plans import DAY, WEEK, planned


def staged(plan, center, stage):
    return plan.edited(lambda draft: draft.set_stage(center, stage))


def typed(plan, job, column, text):
    return plan.edited(lambda draft: draft.enter(job, column, text))


def test_numbered_stages_are_kept_until_they_order_something():
    plan = staged(Plan(DAY.replace(order=None)), 1, 2)
    assert (plan.shop.order, plan.stages[1]) == ((), 2)
    plan = staged(plan, 0, 5)
    assert plan.shop.order == ((1, 0),)
    assert staged(plan, 1, None).shop.order == ()


def test_a_new_center_comes_before_the_last_one():
    plan = staged(Plan(DAY.replace(order=None)), 2, LAST).edited(lambda draft: draft.insert_centers(3, 1))
    assert set(plan.shop.order) == {(0, 2), (1, 2), (3, 2)}


def test_a_machine_that_has_served_someone_cannot_be_taken_away():
    with pytest.raises(InputError, match="Close a Room"):
        planned(now=45).edited(lambda draft: draft.values.update(machines=[1, 1, 1]))


def test_the_day_cannot_start_after_a_visit_that_has_begun():
    with pytest.raises(InputError, match=r"^The day cannot start after 8:00, when Ann at Desk begins\.$"):
        planned(now=45).edited(lambda draft: draft.start_day_at(30_600))


def test_work_that_has_paused_cannot_be_told_not_to():
    plan = planned(WEEK.replace(times=[[8], [3], [8]]), now=33)
    with pytest.raises(InputError, match="B2 has paused at Lift"):
        plan.edited(lambda draft: draft.values.update(pausable=[False]))


def test_clearing_a_visit_that_has_begun_says_so():
    assert typed(planned(now=35), 0, 0, "").note.startswith("That took back 1 visit")


def test_a_slower_machine_is_slower_only_for_what_has_not_begun():
    shop = set_machines(planned(now=25), 1, ["", ""], [100, 50]).shop
    assert [row[1] for row in shop.machine_times] == [(20, 20), (20, 20), (20, 40)]


def test_a_weekday_that_is_due_follows_the_arrival():
    plan = Plan(Instance([[60]], releases=["2027-01-12 8:00"], dues=[0], start_date="2027-01-04"))
    shop = typed(plan, 0, JobField.DUE, "Thu 12:00").shop
    assert shop.clock.edge(shop.dues[0], ends=True) == "Thu 14 Jan 12:00"


def test_a_promised_day_is_shown_as_that_day_and_a_priority_is_a_weight():
    plan = typed(typed(Plan(WEEK), 0, JobField.DUE, "8 Jan 2027"), 0, JobField.WEIGHT, "urgent")
    shop = typed(plan, 1, JobField.DUE, "Fri 8 Jan").shop
    assert (shop.clock.edge(shop.dues[0], ends=True), shop.weights[0]) == ("Fri 8 Jan", 4)
    assert (shop.clock.stamp(shop.dues[0]), shop.dues[1]) == ("2027-01-09 0:00", shop.dues[0])


def test_only_rows_and_columns_into_which_nothing_was_typed_are_spare():
    shop = Instance([[3, 0, 0], [0, 0, 0], [0, 0, 0]], [1, 2, 1], job_names=["Job 1", "Job 2", "Ann"])
    left = without_spares(Plan(shop)).shop
    assert (left.job_names, left.machines) == (("Job 1", "Ann"), (1, 2))
