from itertools import permutations

import numpy as np
import pytest

from solver import Instance, load, solve
from solver.algorithms.papers.braesel.matching.ranking import RULES, rank_matchings
from solver.model.schedule.ranks import rank_matrix, schedule_from_ranks
from tests.oracles.reference import assert_feasible
from tests.shops import random_shop

# Example 1 of the paper: the times, and R1 to R6 with their makespans.
EXAMPLE = Instance([[85, 23, 39, 55], [85, 74, 56, 78], [3, 96, 92, 11], [67, 45, 70, 75]])
PRINTED = [
    ("4123 2314 1432 3241", 311),
    ("1432 3241 4123 2314", 311),
    ("3124 4312 2431 1243", 304),
    ("1432 2341 4123 3214", 312),
    ("4231 2413 1342 3124", 294),
    ("1432 2143 3214 4321", 304),
]


def matrix(rows):
    return [[int(rank) for rank in row] for row in rows.split()]


def by_rule(shop, rule, objective="makespan", **options):
    return solve(shop, "matching", objective, params={"rule": rule}, **options)


@pytest.mark.parametrize(("ranks", "makespan"), PRINTED)
def test_the_printed_rank_matrices_give_the_printed_makespans_and_come_back(ranks, makespan):
    schedule = schedule_from_ranks(EXAMPLE, matrix(ranks))
    assert schedule.makespan == makespan
    assert rank_matrix(schedule).tolist() == matrix(ranks)


def test_the_rank_matrix_of_figure_1_gives_the_orders_that_the_paper_reads_from_it():
    ranks = matrix("5324 4213 2135")
    schedule = schedule_from_ranks(random_shop(1, 3, 4), ranks)
    by_start = sorted(schedule.operations, key=lambda op: op.start)
    assert [op.center + 1 for op in by_start if op.job == 1] == [3, 2, 4, 1]
    assert [op.job + 1 for op in by_start if op.center == 2] == [2, 1, 3]
    assert rank_matrix(schedule).tolist() == ranks


def test_example_1():
    assert rank_matrix(by_rule(EXAMPLE, "summin").schedule).tolist() == matrix(PRINTED[0][0])
    assert rank_matrix(by_rule(EXAMPLE, "summax").schedule).tolist() == matrix(PRINTED[1][0])


def under_every_tie_break(times, rule, ranks):
    """The rank matrices that exact bottleneck matchings can lead to from `ranks`, where 0 is still open."""
    if ranks.all():
        return [ranks.tolist()]
    rows, end = np.arange(len(times)), np.zeros_like(times)
    for rank in range(1, ranks.max() + 2):
        head = np.maximum.outer(end.max(axis=1), end.max(axis=0))
        end = np.where(ranks == rank, head + times, end)
    weight = (times + head * rule.startswith("m")) * (1 if rule.endswith("min") else -1)
    worst = {way: weight[rows, way].max() for way in permutations(rows) if not ranks[rows, way].any()}
    found = []
    for way in (way for way in worst if worst[way] == min(worst.values())):
        following = ranks.copy()
        following[rows, way] = ranks.max() + 1
        found += under_every_tie_break(times, rule, following)
    return found


@pytest.mark.parametrize(
    ("rule", "number", "makespans"),
    [("botmin", 3, {300}), ("botmax", 4, {304, 315}), ("mbotmin", 5, {300}), ("mbotmax", 6, {304, 315})],
)
def test_r3_to_r6_do_not_follow_from_exact_bottleneck_matchings(rule, number, makespans):
    possible = under_every_tie_break(EXAMPLE.ticks.time, rule, np.zeros((4, 4), int))
    assert matrix(PRINTED[number - 1][0]) not in possible
    assert {schedule_from_ranks(EXAMPLE, ranks).makespan for ranks in possible} == makespans
    assert rank_matrix(by_rule(EXAMPLE, rule).schedule).tolist() in possible


@pytest.mark.parametrize("rule", [rule for rule in RULES if rule != "random"])
@pytest.mark.parametrize("shape", [(4, 4), (3, 5), (1, 3)])
def test_each_rank_is_the_best_matching_that_leaves_the_rest_possible(rule, shape):
    pick = min if rule.endswith("min") else max
    measure = sum if rule.startswith("sum") else {min: max, max: min}[pick]
    jobs, centers = shape
    for seed in range(6):
        times = random_shop(seed, *shape, longest=30, skipped=0.2 * (seed % 2)).ticks.time
        left, ends = set(np.ndindex(shape)), {}
        for done, columns in enumerate(rank_matchings(times, RULES[rule])):
            earliest = {
                (job, center): times[job, center]
                + max((end for cell, end in ends.items() if cell[0] == job or cell[1] == center), default=0)
                for job, center in left
            }
            weight = earliest if rule.startswith("mbot") else times
            tight = {c for c in range(centers) if sum(cell[1] == c for cell in left) == centers - done}
            options = [set(enumerate(c)) for c in permutations(range(centers), jobs) if tight <= set(c)]
            scores = {
                frozenset(cells): measure(weight[c] for c in cells) for cells in options if cells <= left
            }
            chosen = frozenset(enumerate(columns))
            assert scores[chosen] == pick(scores.values())
            left -= chosen
            ends |= {cell: earliest[cell] for cell in chosen if times[cell]}
        assert not left


@pytest.mark.parametrize("rule", RULES)
def test_schedules_are_rank_minimal(rule):
    for seed, shape in enumerate([(6, 6), (9, 4), (4, 9), (7, 6), (12, 2)]):
        schedule = by_rule(random_shop(seed, *shape, longest=99), rule).schedule
        assert rank_matrix(schedule).max() == max(shape)


@pytest.mark.parametrize("objective", ["makespan", "total-completion"])
def test_best_is_the_best_of_the_seven(objective):
    for number in range(1, 6):
        shop = load(f"tai5x5-{number}")
        values = [by_rule(shop, rule, objective).value for rule in RULES]
        assert solve(shop, "matching", objective).value == min(values)


def test_random_follows_the_seed():
    shop = load("tai7x7-1")
    first, again, other = (by_rule(shop, "random", seed=seed).schedule for seed in (1, 1, 2))
    assert first == again != other


def test_table_1_at_20_by_20():
    results = [solve(load(f"tai20x20-{number}"), "matching") for number in range(1, 11)]
    assert np.mean([result.gap for result in results]) <= 5.32


def test_cut_short_it_keeps_its_ranks_and_completes_the_schedule():
    shop = load("tai10x10-1")
    whole, cut = (by_rule(shop, "summin", iterations=limit).schedule for limit in (None, 4))
    assert_feasible(shop, cut.operations)
    early = rank_matrix(whole) <= 4
    assert (rank_matrix(cut)[early] == rank_matrix(whole)[early]).all()
    assert cut != whole
