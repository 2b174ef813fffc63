"""A shop keeps its numbers exactly, cannot be changed, and names the cell to blame."""

import datetime
import inspect
import pickle
import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver import InputError, Instance
from solver.model.base import limits
from tests.shops import KINDS

TIMES = [[3, 2], [2, 4.5]]


@pytest.mark.parametrize(
    ("times", "message"),
    [
        ([], "The shop is empty"),
        ([[]], "The shop is empty"),
        (np.zeros((0, 3)), "The shop is empty"),
        (None, "times: expected a list"),
        ("3 2", "times: expected a list"),
        (np.array(3), "times: expected a list"),
        ([3, 2], "times, row 1: expected a list"),
        ([[3, 2], [1]], "Row 2 has 1 time, but row 1 has 2."),
        ([[3, 2], [1, -4]], "Job 2, Center 2: -4 is negative."),
        ([[-(10**400)]], "Job 1, Center 1: the number is too large"),
        (np.array([[3, -1]]), "Job 1, Center 2: -1 is negative."),
        ([[3, "soon"]], "Job 1, Center 2: 'soon' is not a number."),
        ([[3, True]], "Job 1, Center 2: True is not a number."),
        ([[3, [2, 1]]], "Job 1, Center 2: 2 values for 1 machine."),
        (np.ones((2, 2, 2)), "Job 1, Center 1: "),
        ([[3, float("nan")]], "Job 1, Center 2: nan is not a number."),
        ([[float("inf")]], "Job 1, Center 1: inf is too large"),
        ([[1e30]], "Job 1, Center 1: 1e+30 is too large"),
        ([[10**400]], "Job 1, Center 1: the number is too large"),
        ([[1.2345]], "Job 1, Center 1: 1.2345 has more than three decimals."),
        ([[1e-9]], "Job 1, Center 1: 1e-09 has more than three decimals."),
        ([[999_999_999.0001]], "more than three decimals"),
        (np.broadcast_to(1, (limits.MAX_JOBS + 1, 1)), "the limit is 20,000"),
        (np.broadcast_to(1, (1, limits.MAX_CENTERS + 1)), "the limit is 2,000"),
        (np.broadcast_to(1, (2000, 2000)), "4,000,000 cells"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_times_are_refused_with_place_and_cause(times, message):
    with pytest.raises(InputError) as caught:
        Instance(times)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"machines": [1]}, "machines: 1 value for 2 centers."),
        ({"machines": 2}, "machines: expected a list"),
        ({"machines": [1, 0]}, "Center 2, machines: 0 is not a whole number of at least 1."),
        ({"machines": [1.5, 1]}, "Center 1, machines: 1.5 is not a whole number"),
        ({"machines": [15_000, 15_000]}, "30,000 machines"),
        ({"job_names": ["A", " A "]}, "Jobs 1 and 2 are both named 'A'."),
        ({"job_names": "AB"}, "job_names: expected a list"),
        ({"center_names": ["Lab", "\n"]}, "Center 2 has no name."),
        ({"center_names": ["Lab", "x" * 201]}, "Center 2: its name is longer"),
        ({"job_names": ["A", "B"], "releases": [0, -1]}, "B, release time: -1 is negative."),
        ({"releases": ["8:20", 0]}, "Job 1, release time: 8:20 is a time of day, but the shop has no start"),
        ({"releases": ["7:50", 0], "start_time": "8:00"}, "7:50 is before the day starts at 8:00."),
        ({"dues": [1, "soon"]}, "Job 2, due time: 'soon' is not a number."),
        ({"weights": [1, -2]}, "Job 2, weight: -2 is negative."),
        ({"weights": [1, 2, 3]}, "weights: 3 values for 2 jobs."),
        ({"time_unit": "weeks"}, "Time unit: 'weeks' is not one of"),
        ({"start_time": "24:00"}, "Start time: '24:00' is not a time of day"),
    ],
)
def test_bad_keywords_are_refused_with_place_and_cause(keywords, message):
    with pytest.raises(InputError) as caught:
        Instance(TIMES, **keywords)
    assert message in str(caught.value)


def test_a_shop_whose_goal_could_overflow_is_refused():
    with pytest.raises(InputError, match="too large to be added up exactly"):
        Instance([[10**9, 0.001], [10**9, 1]], weights=[10**6, 0.001])


thousandths = st.integers(0, 1000 * limits.MAX_TIME)


@given(st.lists(st.tuples(thousandths, thousandths), min_size=1, max_size=4), thousandths, thousandths)
def test_ticks_hold_every_number_of_three_decimals_exactly(rows, release, due):
    shop = Instance(
        [[cell / 1000 for cell in row] for row in rows],
        releases=[release / 1000] * len(rows),
        dues=[-due / 1000] * len(rows),
    )
    assert [tuple(ticks * shop.tick * 1000 for ticks in row) for row in shop.ticks.time.tolist()] == rows
    assert int(shop.ticks.release[0]) * shop.tick * 1000 == release
    assert shop.due_ticks[0] * shop.tick * 1000 == -due
    assert shop.array_to_user(shop.ticks.time).tolist() == shop.times.tolist()


def test_a_tick_is_the_common_divisor_of_times_releases_and_dues():
    assert Instance([[30, 45]]).ticks.time.tolist() == [[2, 3]]
    assert Instance([[30, 45]], releases=[5]).tick == 5
    assert Instance([[30, 45]], dues=[2.5]).tick == Fraction(5, 2)


def test_every_kind_of_number_and_blank_gives_the_same_shop():
    expected = Instance([[0.3, 0], [2, 1]])
    assert Instance([[0.1 + 0.2, None], [np.int8(2), 1.0]]) == expected
    assert Instance(iter([(Decimal("0.3"), 0), (Fraction(2), 1)])) == expected
    assert Instance(np.asfortranarray([[0.3, 0], [2, 1]])) == expected
    assert hash(Instance([[0.3, None], [2, 1]], name="other title")) == hash(expected)


def test_operations_are_the_filled_cells_row_by_row():
    ticks = Instance([[3, 0, 2], [0, 0, 0], [0, 5, 1]], [2, 1, 3]).ticks
    assert list(zip(ticks.job, ticks.center, ticks.duration, strict=True)) == [
        (0, 0, 3),
        (0, 2, 2),
        (2, 1, 5),
        (2, 2, 1),
    ]
    assert ticks.op_at.tolist() == [[0, -1, 1], [-1, -1, -1], [-1, 2, 3]]
    assert ticks.first_op.tolist() == [0, 2, 2, 4]
    assert ticks.first_machine.tolist() == [0, 2, 3, 6]


def test_clock_times_count_from_the_start_of_the_day():
    shop = Instance(TIMES, releases=["8:20", None], dues=["1:30 pm", "7:45"], start_time=datetime.time(8))
    assert (shop.releases, shop.dues) == ((20, 0), (330, -15))
    assert (shop.time_unit, shop.start_time) == ("minutes", "8:00")


def test_names_become_one_line_and_otherwise_stay_as_typed():
    shop = Instance(TIMES, [1, 2], job_names=[" =1+1", "<b>\r\n部"], center_names=["R & D", 7])
    assert shop.job_names == ("=1+1", "<b> 部")
    assert [shop.machine_name(0, 0), shop.machine_name(1, 1)] == ["R & D", "7 #2"]


def test_a_shop_cannot_be_changed_even_through_the_array_it_was_made_from():
    times = np.array([[3, 2]])
    shop = Instance(times)
    times[0, 0] = 9
    assert shop.times.tolist() == [[3, 2]]
    with pytest.raises(AttributeError):
        shop.machines = (2, 2)
    assert not any(array.flags.writeable for array in (shop.times, *shop.ticks) if np.ndim(array))


@pytest.mark.parametrize("shop", KINDS.values(), ids=KINDS)
def test_copies_are_equal_and_still_read_only(shop):
    copy = pickle.loads(pickle.dumps(shop))
    assert copy == shop == shop.replace()
    assert not copy.ticks.time.flags.writeable


@pytest.mark.parametrize(
    "change",
    [
        {"times": [[3, 2], [2, 4]]},
        {"machines": [1, 2]},
        {"job_names": ["A", "B"]},
        {"center_names": ["A", "B"]},
        {"releases": [0, 1]},
        {"dues": [0, None]},
        {"weights": [1, 2]},
        {"time_unit": "hours"},
        {"start_time": "0:00"},
    ],
)
def test_each_argument_but_the_title_tells_shops_apart(change):
    assert Instance(TIMES).replace(**change) != Instance(TIMES)


def test_transposing_swaps_given_names_and_renews_default_ones():
    shop = Instance([[1, 2, 3], [4, 5, 6]], job_names=["A", "B"]).transposed()
    assert shop.times.tolist() == [[1, 4], [2, 5], [3, 6]]
    assert (shop.job_names, shop.center_names) == (("Job 1", "Job 2", "Job 3"), ("A", "B"))


def test_every_field_is_in_the_signature_and_in_the_help():
    names = {field.name for field in Instance.fields()}
    assert set(inspect.signature(Instance).parameters) == names
    assert names - set(re.findall(r"\w+", Instance.__doc__)) == {"job_colours"}


def test_rules_have_named_columns_and_still_equal_plain_tuples():
    shop = Instance([[3, 2]], pins=[("Job 1", "Center 2", None, 4)])
    assert shop.pins == ((0, 1, 0, 4),)
    assert (shop.pins[0].center, shop.pins[0].start) == (1, 4)


@pytest.mark.parametrize(
    ("arguments", "place", "plain"),
    [
        ({"now": "7:30"}, ("now", None, None, None, None), "Present time: 7:30 is before"),
        ({"weights": [-1]}, ("weights", 0, None, None, None), "Job 1, weight: -1 is negative"),
        ({"times": [[1, "x"]]}, ("times", 0, 1, None, None), "Job 1, Center 2: 'x'"),
        ({"away": [(0, 1, 2), (0, 1, "x")]}, ("away", None, None, 1, "end"), "Absences: 'x'"),
        ({"order": [(0, 1), (1, 0)]}, ("order", None, None, None, None), "The rules go in a circle"),
    ],
)
def test_an_error_carries_its_place(arguments, place, plain):
    with pytest.raises(InputError) as caught:
        Instance(**{"times": [[10, 5]], "start_time": "8:00", **arguments})
    error = pickle.loads(pickle.dumps(caught.value))
    found = error.place
    assert (found.field, found.job_index, found.center_index, found.row, found.column) == place
    assert str(error) == f"{found}: {error.cause}"
    assert error.plain.startswith(plain)
