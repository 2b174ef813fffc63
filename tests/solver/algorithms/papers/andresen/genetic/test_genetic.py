"""The genetic operators on the paper's examples and on random shops, and the selection."""

from itertools import product

import numpy as np
import pytest

from solver import Instance, solve
from solver.algorithms.papers.andresen.genetic.operators import (
    cross,
    draw_crossover,
    draw_mutation,
    linear_order,
    mutate,
    new_workspace,
    repair,
)
from solver.algorithms.papers.andresen.genetic.population import select_two_of_four
from solver.kernels.random import new_rng
from solver.model.schedule.ranks import rank_matrix, schedule_from_ranks
from tests.oracles.reference import assert_feasible, optimum
from tests.shops import KINDS, random_schedule, random_shop
from tests.solver.algorithms.papers.watching import watch

GOAL = "total-completion"
SQUARE = Instance(np.ones((3, 3))).ticks
R1, R2 = [1, 2, 4, 2, 1, 3, 3, 4, 1], [2, 1, 4, 1, 3, 2, 4, 2, 3]


def genes(ranks):
    return np.array(ranks, np.uint32)


def numbers(space):
    """The linear order as the paper prints it."""
    return (np.argsort(space.order) + 1).tolist()


def test_the_schedule_of_the_papers_equation_1():
    ticks = Instance([[4, 0, 5], [2, 3, 3], [5, 1, 2]]).ticks
    ranks, space = genes([2, 1, 1, 4, 3, 3, 1, 2]), new_workspace(ticks)
    assert repair(ticks, space, ranks, True) == 36
    assert space.job_end.tolist() == [9, 13, 14]
    assert ranks.tolist() == [2, 1, 1, 4, 3, 3, 1, 2]


def test_the_papers_mutation():
    ranks, space = genes(R1), new_workspace(SQUARE)
    mutate(SQUARE, space, ranks, 5, 1, True)
    assert numbers(space) == [2, 5, 8, 6, 3, 1, 7, 9, 4]
    assert ranks.tolist() == [1, 3, 4, 3, 2, 1, 4, 5, 2]


def test_the_papers_four_possible_mutations():
    rng = new_rng(1)
    draws = [draw_mutation(SQUARE, genes(R1), rng) for _ in range(600)]
    assert {op for op, _ in draws} == set(range(9))
    assert {rank for op, rank in draws if op == 5} == {1, 2, 4, 5}


def test_the_papers_crossover():
    one, other, space = genes(R1), genes(R2), new_workspace(SQUARE)
    space.changed[[1, 4, 5]] = 1
    linear_order(genes([1, 1, 4, 2, 3, 2, 3, 4, 1]), space)
    assert numbers(space) == [2, 1, 8, 5, 6, 4, 7, 9, 3]
    cross(SQUARE, space, one, other, True)
    assert numbers(space) == [4, 3, 8, 2, 1, 6, 9, 5, 7]
    # The paper misprints the third entry as 4.
    assert one.tolist() == [2, 1, 3, 3, 4, 2, 4, 5, 1]
    assert other.tolist() == [3, 2, 5, 2, 1, 3, 5, 3, 4]


@pytest.mark.parametrize("goal", ["makespan", GOAL])
def test_offspring_are_rank_matrices_and_their_values_true(goal):
    for kind in (
        "1x1",
        "one job",
        "one machine",
        "square",
        "tall",
        "wide",
        "skipped",
        "empty job and center",
    ):
        shop, rng, is_sum = KINDS[kind], new_rng(1), goal == GOAL
        ticks, space = shop.ticks, new_workspace(shop.ticks)
        pair = [genes(rank_matrix(random_schedule(shop, seed))[ticks.job, ticks.center]) for seed in (1, 2)]
        for _ in range(15):
            draw_crossover(space, rng)
            values = list(cross(ticks, space, *pair, is_sum))
            values[0] = mutate(ticks, space, pair[0], *draw_mutation(ticks, pair[0], rng), is_sum)
            for ranks, value in zip(pair, values, strict=True):
                matrix = np.where(ticks.op_at >= 0, ranks[ticks.op_at], 0)
                schedule = schedule_from_ranks(shop, matrix)
                assert_feasible(shop, schedule.operations)
                assert (rank_matrix(schedule) == matrix).all()
                assert schedule.value(goal) == shop.to_user(value)


def test_selection_keeps_the_best_two_of_four():
    for values in product(range(3), repeat=4):
        assert (
            list(select_two_of_four(values, (0, 1, 2, 3))) == np.argsort(values, kind="stable")[:2].tolist()
        )


@pytest.mark.parametrize("size", [2, 7, 50])
def test_the_best_always_survives_and_the_mean_falls(size):
    params = {"initial": "random", "population": size, "solutions": 200 * size}
    result = solve(random_shop(1, 8, 5, longest=99), "genetic", GOAL, params=params)
    best, mean = result.trace.envelope["low"], result.trace.envelope["extra"]
    assert result.iterations == 200
    assert (np.diff(best) <= 0).all() and best[-1] == result.value < best[0]
    assert (mean >= best).all() and mean[-1] < mean[0]


def test_without_operators_nothing_new_appears():
    shop, params = random_shop(1, 8, 5, longest=99), {"initial": "random", "mutation": 0, "crossover": 0}
    first = solve(shop, "genetic", GOAL, params={**params, "solutions": 0})
    assert solve(shop, "genetic", GOAL, params=params).value == first.value
    assert solve(shop, "genetic", GOAL, params={**params, "crossover": 1}).value < first.value


def test_one_of_a_few_runs_finds_the_optimum_of_a_small_shop():
    shop = random_shop(4, 3, 3)
    runs = [solve(shop, "genetic", GOAL, seed=seed, params={"initial": "random"}) for seed in range(10)]
    assert min(run.value for run in runs) == optimum(shop, GOAL)


def test_a_watcher_sees_the_best_of_each_generation():
    result, moments = watch(KINDS["square"], "genetic", GOAL, iterations=20)
    assert [moment.schedule.value(GOAL) for moment in moments] == result.trace.envelope["low"].tolist()
