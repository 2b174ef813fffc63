"""The feasibility check names each fault, and misses none."""

from itertools import combinations

import numpy as np
import pytest

from solver import Instance, Operation
from solver.model.rules.check import violations
from tests.shops import random_schedule, random_shop

SHOP = Instance(
    [[3, 2], [2.5, 0]], [1, 2], job_names=["Car", "Van"], center_names=["Lift", "Wash"], releases=[0, 1]
)
SOUND = [Operation(0, 0, 0, 0, 3), Operation(0, 1, 1, 3, 5), Operation(1, 0, 0, 3, 5.5)]


@pytest.mark.parametrize(
    ("operations", "faults"),
    [
        (SOUND, []),
        (SOUND[:2], ["Van at Lift is missing."]),
        ([*SOUND, (0, 1, 0, 7, 9)], ["Car at Wash is scheduled more than once."]),
        ([*SOUND, (1, 1, 0, 7, 9)], ["Van at Wash is scheduled, but the job skips that center."]),
        ([*SOUND, (-1, 0, 0, 7, 9)], ["Operation 4: the shop has no job -1 at a center 0."]),
        ([*SOUND[:2], (1, 0, 0, 3, 5)], ["Van at Lift has the wrong length: it lasts 2 but needs 2.5."]),
        ([*SOUND[:2], (1, 0, 1, 3, 5.5)], ["Van at Lift is on machine 2, but the center has 1 machine."]),
        ([*SOUND[:2], (1, 0, 0, "x", 5)], ["Van at Lift, start: 'x' is not a number."]),
        ([*SOUND[:2], (1, 0, 0, 2, 4.5)], ["Overlap on Lift: Car (0 to 3) and Van (2 to 4.5)."]),
        ([*SOUND[::2], (0, 1, 0, 2, 4)], ["Overlap in Car: Lift (0 to 3) and Wash (2 to 4)."]),
        ([*SOUND[::2], (0, 1, 0, -2, 0)], ["Car at Wash starts at -2, before 0."]),
        (
            [(0, 0, 0, 5, 8), SOUND[1], (1, 0, 0, 0, 2.5)],
            ["Van at Lift starts at 0, before its release at 1."],
        ),
    ],
)
def test_each_fault_is_named(operations, faults):
    assert violations(SHOP, operations) == faults


def test_faults_are_told_in_clock_times():
    faults = violations(SHOP.replace(start_time="8:00"), [*SOUND[::2], (0, 1, 0, 2, 4)])
    assert faults == ["Overlap in Car: Lift (8:00 to 8:03) and Wash (8:02 to 8:04)."]


def test_times_between_the_ticks_of_a_shop_at_its_limits_are_checked_exactly():
    shop = Instance([[10**9], [10**9 - 1]], weights=[10**6, 1])
    first = (0, 0, 0, 0.001, 10**9 + 0.001)
    assert violations(shop, [first, (1, 0, 0, 10**9 + 1, 2 * 10**9)]) == []
    assert "Overlap" in violations(shop, [first, (1, 0, 0, 10**9, 2 * 10**9 - 1)])[0]
    assert "too large" in violations(shop, [first, (1, 0, 0, 10**18, 10**18 + 10**9 - 1)])[0]


def test_a_long_operation_is_blamed_for_every_short_one_inside_it():
    operations = [(0, 0, 0, 0, 9), (1, 0, 0, 1, 2), (2, 0, 0, 4, 5)]
    assert len(violations(Instance([[9], [1], [1]]), operations)) == 2


def test_a_shifted_operation_is_a_fault_exactly_when_comparing_all_pairs_says_so():
    verdicts = set()
    for seed in range(200):
        rng = np.random.default_rng(seed)
        shop = random_shop(seed, 4, 3, skipped=0.2, parallel=2, dated=True, decimals=True)
        operations = list(random_schedule(shop, seed).operations)
        moved, shift = operations.pop(rng.integers(len(operations))), rng.integers(-8, 9) / 8
        operations.append(moved._replace(start=moved.start + shift, end=moved.end + shift))
        faulty = moved.start + shift < shop.releases[moved.job] or any(
            (one.job == other.job or one[1:3] == other[1:3])
            and one.start < other.end
            and other.start < one.end
            for one, other in combinations(operations, 2)
        )
        assert bool(violations(shop, operations)) == faulty
        verdicts.add(bool(faulty))
    assert verdicts == {False, True}
