"""Typed times, and what another unit or start does to them."""

import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from openshop_gui.document.document import Document
from openshop_gui.document.pasting import replace_shop
from openshop_gui.document.state import DocumentState
from openshop_gui.editor.inputs.clipboard import table_text
from solver import InputError, Instance
from solver.formats.detect import examine_text
from solver.model.time.clock import SECONDS_PER_UNIT, Clock
from solver.model.time.daytime import DAY, clock_text
from solver.planning.columns import JobField
from solver.planning.draft import Draft

UNITS = st.sampled_from(list(SECONDS_PER_UNIT))
DATES = st.dates(datetime.date(2025, 12, 1), datetime.date(2026, 3, 1))
STARTS = st.integers(0, DAY // 60 - 1).map(lambda minutes: 60 * minutes)
quick = settings(max_examples=60, derandomize=True, deadline=None, database=None)


@st.composite
def shops(draw):
    clock = Clock.checked(draw(UNITS), clock_text(draw(STARTS)), draw(st.none() | DATES))
    step = draw(st.sampled_from([1, 60, 1200]))

    def times(low, high):
        return st.integers(low // step, high // step).map(lambda count: clock.from_seconds(count * step))

    def three(entries):
        return draw(st.lists(entries, min_size=3, max_size=3))

    return Instance(
        [three(times(1200, 7200)) for _ in range(3)],
        releases=three(times(0, 7200) | times(0, 10 * DAY)),
        dues=three(st.none() | times(-2 * DAY, 10 * DAY)),
        **clock.arguments(),
    )


def opened(shop):
    document = Document()
    document.load(DocumentState(shop))
    return document


def edited(document, change):
    with document.editing("Test") as draft:
        change(draft)
    return document.shop


def stamps(shop, times):
    return [None if time is None else shop.clock.stamp(time) for time in times]


@quick
@given(shops(), UNITS)
def test_another_unit_and_its_reverse_keep_every_clock_time(qapp, shop, unit):
    document = opened(shop)
    other = edited(document, lambda draft: draft.set_unit(unit, convert=True))
    assert stamps(other, other.releases + other.dues) == stamps(shop, shop.releases + shop.dues)
    assert other.times * SECONDS_PER_UNIT[unit] == pytest.approx(shop.times * shop.clock.unit_seconds)
    assert edited(document, lambda draft: draft.set_unit(shop.time_unit, convert=True)) == shop


@quick
@given(shops(), st.lists(STARTS, min_size=1, max_size=3), DATES)
def test_any_starts_and_their_reverse_keep_every_clock_time(qapp, shop, starts, date):
    document = opened(shop)
    for start in starts:
        other = edited(document, lambda draft, start=start: draft.start_day_at(start))
        assert stamps(other, other.dues) == stamps(shop, shop.dues)
    edited(document, lambda draft: draft.insert_jobs(0, 1))
    edited(document, lambda draft: draft.remove_jobs([0]))
    for day in (date, shop.clock.date):
        edited(document, lambda draft, day=day: draft.start_on(day, keep_dates=True))
    assert edited(document, lambda draft: draft.start_day_at(shop.clock.start)) == shop


@quick
@given(shops(), shops())
def test_the_whole_table_pastes_as_the_same_shop(qapp, shop, before):
    document = opened(before)
    replace_shop(document, examine_text(table_text(DocumentState(shop))))
    assert document.shop == shop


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
