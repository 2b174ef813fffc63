"""A planner's figures, and the short labels of jobs."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from openshop_gui.views.terms import Terms, rough_span
from openshop_gui.widgets.labels import tags
from solver import Instance, Schedule
from solver.model.shop.objective import Objective
from solver.model.time.clock import Clock


def morning(start):
    """Ann stays from 9:00 to 9:30, and Bob from 9:10 to 10:30, a quarter of an hour late."""
    shop = Instance(
        [[30], [60]], releases=["9:00", "9:10"], dues=["10:00", "10:15"], weights=[3, 1], start_time=start
    )
    return Schedule.from_order(shop, [0, 1])


@pytest.mark.parametrize("start", ["6:00", "9:00"])
@pytest.mark.parametrize(
    ("objective", "headline", "gain"),
    [
        (Objective.MAKESPAN, "All done at 10:30", "up to 8 min"),
        (Objective.TOTAL_COMPLETION, "Mean stay 55 min", "up to 4 min"),
        (Objective.WEIGHTED_COMPLETION, "Mean stay, weighted 42 min", "up to 2 min"),
        (Objective.WEIGHTED_TARDINESS, "Total delay, weighted 15 min", "up to 8 min"),
        (Objective.MAX_LATENESS, "Worst delay 15 min", "up to 8 min"),
    ],
)
def test_the_figures_do_not_depend_on_the_start_of_the_day(start, objective, headline, gain):
    schedule = morning(start)
    terms, value = Terms(schedule.instance, objective), schedule.value(objective)
    assert (terms.headline(value), terms.gap(value, value - 8)) == (headline, gain)


def test_without_a_clock_the_textbook_speaks():
    terms = Terms(Instance([[5]]), Objective.TOTAL_COMPLETION)
    assert (terms.headline(102), terms.gap(102, 100)) == ("Total completion time 102", "2.00%")


def test_long_times_are_told_as_people_tell_them():
    spans = [rough_span(Clock("minutes", 0), length) for length in (0.4, 2.5, 97.2, 200, 240, 3120)]
    assert spans == ["24 s", "2.5 min", "97 min", "3 h 20 min", "4 h", "2 d 4 h"]


def test_tags_are_initials_or_the_ends_of_numbers():
    assert tags(("Ann Smith", "Al Stone", "Taxi", "Bo")) == ("AS", "ASt", "Ta", "Bo")
    assert tags(("WO-2041 Golf", "WO-2044 Golf", "WO-2141 Polo")) == ("41", "44", "141")


@given(st.lists(st.text("aAb 12-é", min_size=1, max_size=7), min_size=1, max_size=40, unique=True))
def test_tags_are_short_and_unique(names):
    found = tags(tuple(names))
    assert len(set(found)) == len(names) and max(map(len, found)) <= 4
