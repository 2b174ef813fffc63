import pytest

from tests.openshop_gui.planner import figures, plan
from tests.plans import DAY


@pytest.mark.parametrize(
    ("event", "keys"), [("Late Arrival", "Cy\t11:30"), ("Close a Room", "Doc\t10:00\t12:00")]
)
def test_a_pin_that_is_in_the_way_of_an_event_can_be_set_free(user, document, event, keys):
    plan(user, DAY.replace(pins=[("Cy", "Doctor", 0, "11:00"), ("Bob", "Desk", 0, "8:10")]))
    user.will_fill(keys)
    user.will_click("Set It Free")
    user.menu("Plan", event)
    assert "Set free the pin of Cy at Doctor?" in user.messages[0]
    assert document.shop.pins == ((1, 0, 0, 10),)
    assert document.shop.closed or document.shop.releases[2] == 210


def test_an_event_takes_nobody_who_was_not_chosen(user, document):
    shop, problems = plan(user, now=45), []

    def reply(form):
        user.type("\n")
        problems.append(form.problem.text())
        form.reject()

    user.will(reply)
    user.menu("Plan", "Cancellation")
    assert (problems, document.shop) == (["Who: Choose one of the list."], shop)


def test_a_visit_in_a_room_that_breaks_down_can_be_planned_again(user, window, document):
    plan(user, now=35)
    user.will_fill("Doc\t\t\t ")
    user.menu("Plan", "Close a Room")
    assert (0, 2) not in [pin[:2] for pin in document.shop.pins]
    assert figures(window)["Past midnight"] == "3 jobs"


def test_a_walk_in_can_be_given_a_promised_time(user, document):
    plan(user, DAY.replace(dues=[90, 90, 90]))
    user.will_fill("Dee\t9:00\t11:00")
    user.menu("Plan", "Walk-in")
    assert (document.shop.releases[3], document.shop.dues[3]) == (60, 180)


def test_a_visit_that_another_has_overrun_can_be_planned_again(user, document):
    plan(user, DAY.replace(times=[[10, 0, 0]] * 3), now=12)
    document.select(0, 0)
    user.will_fill("5")
    user.will_click("Plan It Again")
    user.menu("Plan", "Takes Longer")
    assert "Plan Bob at Desk again?" in user.messages[0]
    assert [op[3:] for op in document.schedule.operations] == [(0, 15), (15, 25), (25, 35)]


@pytest.mark.parametrize(("typed", "who"), [("okaf", 2), ("zoe", 2), ("Ann Lee", 1), ("ann l", None)])
def test_any_part_of_a_name_chooses_only_who_is_meant(user, document, typed, who):
    shop, problems = plan(user, DAY.replace(job_names=["Ann Lewis", "Ann Lee", "Zoë Okafor"])), []

    def reply(form):
        user.type(f"{typed}\t9:00\n")
        problems.append(form.problem.text())
        form.reject()

    user.will(reply)
    user.menu("Plan", "Late Arrival")
    assert document.shop == shop.replace(releases=[60 * (job == who) for job in range(3)])
    assert problems == ["" if who else "Who: 'ann l' could be Ann Lewis or Ann Lee."]


def test_a_late_arrival_says_how_many_visits_it_takes_back(user, document):
    plan(user, now=35)
    document.select(0, -1)
    said = []
    user.will(lambda form: (said.append(form.fields[""].text()), form.reject()))
    user.menu("Plan", "Late Arrival")
    assert said == ["This takes back 3 visits that began before now."]
