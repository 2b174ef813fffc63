"""A contradictory or malformed rule gets a message that names it."""

import copy
import datetime
import re
from random import Random

import numpy as np
import pytest

from solver import InputError, Instance, Schedule
from solver.model.base import limits
from tests.oracles.cases import case, seeds

SHOP = {
    "times": [[10, 20, 0], [15, 30, 5]],
    "machines": [1, 2, 1],
    "job_names": ["Ann", "Bob"],
    "center_names": ["Desk", "Lab", "Scan"],
    "start_time": "8:00",
}
MORNING = (None, None, None, "8:00", "12:00")

CASES = [
    ({"order": [(0, 1), (1, 2), (2, 0)]}, "order: .*circle: .*Desk before Lab"),
    ({"order": [(1, 1)]}, "order, rule 1: Lab cannot come before itself"),
    ({"order": [("Desk", "Cafe")]}, "order, rule 1, after: .*no center named 'Cafe'"),
    ({"order": [(0, 1), (0, 3)]}, "order, rule 2, after: 3"),
    ({"order": [(0, -1)]}, "order, rule 1, after: -1"),
    ({"order": (0, 1)}, r"order, rule 1: expected \(before, after\)"),
    ({"order": [(0, 1)], "job_order": [("Bob", 1, 0)]}, "job_order, Bob: .*circle"),
    ({"job_order": [("Cy", 0, 1)]}, "job_order, rule 1, job: .*no job named 'Cy'"),
    ({"walking": -1}, "walking: -1 is negative"),
    ({"walking": [[0, 1], [1, 0]]}, "walking: 2 values for 3 centers"),
    ({"walking": [[0, 1, 1], [1, 0, "far"], [1, 1, 0]]}, "walking, from Lab to Scan"),
    ({"cleaning": [1, 2]}, "cleaning: 2 values for 3 centers"),
    ({"cleaning": [0, -2, 0]}, "Lab, cleaning: -2 is negative"),
    ({"closed": [(0, None, "10:00", "9:00")]}, "closed, rule 1: it must end after it starts"),
    ({"closed": [(1, 2, 0, 5)]}, "closed, rule 1, machine: at Lab, 2"),
    ({"closed": [(None, 0, 0, 5)]}, "closed, rule 1, machine: say to which center"),
    ({"closed": [(0, 0, None, 5)]}, "closed, rule 1: its start is missing"),
    ({"hours": [(None, None, "Mon-Fri", "8:00", "12:00")]}, "hours, rule 1, days: .*needs a start date"),
    ({"hours": [(None, None, "Funday", "8:00", "12:00")]}, "hours, rule 1, days: 'Funday'"),
    ({"hours": [(None, None, None, "soon", "14:00")]}, "hours, rule 1, opens: 'soon'"),
    ({"hours": [(None, None, None, "8:00", "8:00")]}, "hours, rule 1: it opens and closes at 8:00"),
    ({"hours": [MORNING], "start_time": None}, "hours, rule 1: .*start time"),
    ({"hours": [(1, None, None, "8:00", "8:25")]}, "hours: Bob at Lab fits no open stretch"),
    ({"start_date": "2026-02-30"}, "(?i)start.date"),
    ({"pausable": [True, "often", False]}, "Lab, pausable: 'often'"),
    ({"away": [("Ann", 5, 5)]}, "away, rule 1: it must end after it starts"),
    ({"times": [[10, [0, None], 0], [15, 30, 5]]}, "Ann, Lab: no machine can take it"),
    ({"times": [[10, [1, 2, 3], 0], [15, 30, 5]]}, "Ann, Lab: 3 values for 2 machines"),
    ({"machine_names": [None, ["Dr Lee"], None]}, "Lab, machine names: 1 value for 2 machines"),
    ({"machine_names": [None, ["Dr Lee", "Dr Lee"], None]}, "Lab: .*Dr Lee"),
    ({"pins": [("Ann", "Scan", 0, 0)]}, "pins, rule 1: Ann skips Scan"),
    ({"pins": [("Ann", "Lab", None, 0)]}, "pins, rule 1: say on which"),
    ({"pins": [(0, 0, 0, 0), (0, 0, 0, 30)]}, "pins: Ann at Desk is pinned twice"),
    ({"pins": [(0, 0, 0, 0), (1, 0, 0, 5)]}, "pins: Overlap on Desk"),
    ({"pins": [(0, 0, 0, 0), (1, 0, 0, 5)], "now": 60}, "pins: Overlap on Desk"),
    ({"pins": [(0, 0, 0, 0), (0, 1, 0, 5)]}, "pins: Overlap in Ann"),
    ({"pins": [(0, 0, 0, 0), (0, 1, 0, 10)], "walking": 1}, "pins: Ann .*walking"),
    ({"pins": [(0, 0, 0, 0), (1, 0, 0, 10)], "cleaning": [1, 0, 0]}, "pins: Bob .*cleaning"),
    ({"pins": [(0, 0, 0, 0), (0, 1, 0, 10)], "order": [(1, 0)]}, "pins: Wrong order in Ann"),
    ({"pins": [(0, 0, 0, "11:55")], "hours": [MORNING]}, "pins: Ann .*closed"),
    ({"pins": [(0, 0, 0, 0)], "away": [(0, 5, 6)]}, "pins: Ann .*absence"),
    ({"pins": [(0, 0, 0, 0)], "releases": [5, 0]}, "pins: Ann .*arrival"),
    ({"pins": [(0, 1, 0, 0)], "times": [[10, [0, 9], 0], [15, 30, 5]]}, "pins: Ann .*cannot take it"),
    ({"now": "soon"}, "now: .*soon"),
    ({"hours": [MORNING], "closed": [(c, 0, 10**9 - 9 - c, 10**9) for c in range(3)]}, "closed: .*1,000,000"),
    ({"away": [(0, 0, 1)] * (limits.MAX_RULES + 1)}, "away: .*the limit is 500,000"),
]


@pytest.mark.parametrize(("rules", "message"), CASES, ids=[message for _, message in CASES])
def test_the_message_names_the_rule(rules, message):
    with pytest.raises(InputError, match=message):
        Instance(**SHOP | rules)


def test_a_walking_table_has_a_limit():
    count = limits.MAX_WALKING_CENTERS + 1
    with pytest.raises(InputError, match=f"walking: .*{count - 1} centers"):
        Instance([[1] * count], walking=np.ones((count, count)))


def test_the_orders_of_single_jobs_have_a_limit():
    with pytest.raises(InputError, match=r"job_order: .*the limit is 11 different orders"):
        Instance(np.ones((12, 2000)), job_order=[(job, job, job + 1) for job in range(12)])


JUNK = [
    None, True, -1, 0, 1, 2, 7, 0.5, 1e-9, 10**9, -(10**9), 10**30, 10**400, float("nan"), float("inf"), 1j,
    "", " ", "x", "1", "8:00", "24:00", "25:61", "-1:00", "47:59", "8:00:01", "Mon", "Mon-", "2026-03-02",
    "2026-03-02 9:00", "9999-12-31 23:59", "0001-01-01", "\0", "\ud800", b"8:00", [], [[]], [None], [0, 1],
    [[0, 1]], [[[1]]], {}, {0: 1}, {1}, object(), np.array(1), np.array([1, 2]), np.ones((2, 2)),
    np.int8(1), np.float32(0.5), np.str_("Job 1"), np.datetime64("NaT", "s"), datetime.date(2026, 3, 2),
    datetime.time(9), datetime.datetime(2026, 3, 2, 9), datetime.datetime(2026, 3, 2, tzinfo=datetime.UTC),
    datetime.timedelta(hours=1), range(2),
]  # fmt: skip
RULE_NAMES = [
    "order", "job_order", "walking", "cleaning", "closed", "hours", "start_date", "pausable", "away", "times",
    "machine_names", "pins", "now",
]  # fmt: skip


def _spoiled(value, random):
    if not isinstance(value, list | tuple) or not value or random.random() < 0.1:
        return copy.copy(random.choice(JUNK))
    value, at = list(value), random.randrange(len(value))
    value[at : at + 1] = random.choice([[], [value[at]] * 2, *[[_spoiled(value[at], random)]] * 10])
    return value


@pytest.mark.filterwarnings("ignore:A shop has no time zone")
def test_junk_in_any_rule_is_refused_in_words_or_makes_a_shop_that_works():
    for seed in seeds(2000):
        random = Random(seed)
        shop, checker = case(seed % 100)
        arguments = {"machine_names": [list("abc"[:count]) for count in shop.machines], **checker.arguments}
        rule = random.choice([name for name in RULE_NAMES if name in arguments] * 4 + RULE_NAMES)
        arguments[rule] = _spoiled(arguments.get(rule), random)
        try:
            shop = Instance(**arguments)
            assert shop.replace() == shop
            Schedule.from_order(shop, range(shop.operation_count))
        except InputError as error:
            named = rf"{rule.replace('_', '.')}|\bpins?\b|hours|Job \d|Center \d|row"
            assert rule == "times" or re.search(named, str(error), re.IGNORECASE), (rule, arguments[rule])
        except Exception as error:
            error.add_note(f"{rule} = {arguments[rule]!r}")
            raise
