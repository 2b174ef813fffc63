"""The checker and the brute force, against cases worked out on paper."""

import pytest

import solver
from tests.oracles import reference
from tests.oracles.brute_force import optima, schedules
from tests.oracles.checker import Checker
from tests.oracles.tiny_shops import tiny_shop

NIGHTS = {"time_unit": "hours", "start_time": "20:00", "start_date": "2026-03-06"}


@pytest.mark.parametrize(
    ("times", "rules", "makespan"),
    [
        ([[2, 3], [3, 2]], {}, 5),
        ([[2, 3], [3, 2]], {"order": [(0, 1)]}, 7),
        ([[2, 0, 3], [3, 0, 2]], {"order": [(0, 1)], "job_order": [(0, 1, 2), (1, 1, 2)]}, 7),
        ([[1, 0, 1]], {"walking": [[0, 1, 9], [9, 0, 2], [9, 9, 0]]}, 5),
        ([[1], [1]], {"cleaning": [2], "closed": [(0, None, 1, 3)]}, 4),
        ([[3]], {"closed": [(None, None, 2, 4)]}, 7),
        ([[3]], {"closed": [(None, None, 2, 4)], "pausable": [True]}, 5),
        ([[3]], {"closed": [(None, None, 2, 4)], "pausable": [True], "away": [(0, 2, 3)]}, 7),
        ([[5]], {"hours": [(None, None, "Fri", "22:00", "3:00")], **NIGHTS}, 7),
        (
            [[5]],
            {"hours": [(None, None, None, "0:00", "9:00"), (0, 0, "Sat", "22:00", "3:00")], **NIGHTS},
            31,
        ),
        ([[[4, 1.5]], [[0, 2]]], {"machines": [2]}, 3.5),
        ([[2, 3]], {"order": [(0, 1)], "walking": 1, "pins": [(0, 1, 0, 0)], "now": 1}, 6),
        ([[2, 3]], {"order": [(0, 1)], "pins": [(0, 1, 0, 4)]}, 7),
        ([[2, 3]], {"order": [(0, 1)], "pins": [(0, 1, 0, 1)]}, None),
    ],
)
def test_the_least_makespan_under_each_rule(times, rules, makespan):
    assert (optima(Checker({"times": times, **rules})) or {}).get("makespan") == makespan


def test_every_schedule_of_the_brute_force_passes_the_checker():
    for seed in range(40):
        checker = Checker(tiny_shop(seed, operations=4))
        for placed in schedules(checker):
            checker.assert_valid(checker.in_units(placed))


def test_without_rules_it_agrees_with_the_other_brute_force():
    for seed in range(10):
        arguments = tiny_shop(seed, ["now"], operations=5)
        del arguments["now"]
        for goal, value in optima(Checker(arguments)).items():
            assert value == reference.optimum(solver.Instance(**arguments), goal)
