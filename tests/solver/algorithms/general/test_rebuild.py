"""The parts of ruin and recreate, each against a plain evaluation of the whole schedule."""

from itertools import count

import numpy as np
import pytest

from solver import Control, Schedule, solve
from solver.algorithms.general.rebuild import for_longest_path, job_ends, longest_path, priorities, squeeze
from solver.algorithms.general.rebuild.beam import Beams
from solver.algorithms.general.rebuild.cooling import cooling
from solver.algorithms.general.rebuild.ruin import Ruin
from solver.algorithms.general.rebuild.window import open_window, whole_schedule
from solver.kernels.random import new_rng
from solver.model.base.ticks import NEVER
from solver.model.shop.objective import Objective, goal_value
from solver.search.board import Board
from solver.search.run import Run
from tests.oracles.reference import assert_feasible, optimum, value_of
from tests.shops import random_schedule, random_shop

RUIN = Ruin(2, 8, 1.0)


def new_run(shop, objective):
    return Run(Board(shop, objective, -NEVER, Control()), "test", seed=1)


def best_of(run):
    return Schedule.from_placement(run.shop, run.best)


def window_of(shop, seed):
    schedule, rng = random_schedule(shop, seed), new_rng(seed)
    size = max(1, shop.operation_count // (1 + seed % 3))
    return schedule, *open_window(shop.ticks, schedule.placement, size, rng), rng


def true_ticks(shop, objective, placement):
    schedule = Schedule.from_placement(shop, placement)
    assert np.array_equal(schedule.placement.start, placement.start)
    return round(value_of(shop, schedule.operations, objective) / objective.tick(shop))


@pytest.mark.parametrize("objective", [Objective.MAKESPAN, Objective.MAX_LATENESS])
@pytest.mark.parametrize("seed", range(9))
def test_a_window_knows_the_longest_path_of_the_whole_schedule(seed, objective):
    shop = random_shop(seed, 7, 5, skipped=0.2, parallel=1 + seed % 2 * 2, dated=True)
    _, window, around, rng = window_of(shop, seed)
    paths = longest_path.new_paths(shop.ticks, objective.goal(shop), window, around, NEVER, 0)
    settings, log = longest_path.PathSettings(RUIN, 2.0, 10), new_run(shop, objective).log
    for _ in range(40):
        longest_path.rounds(window, paths, settings, rng, -NEVER, log, 1)
        assert log.value[0] == true_ticks(
            shop, objective, whole_schedule(shop.ticks, window, around, window.kept)
        )


@pytest.mark.parametrize("objective", [goal for goal in Objective if goal.is_sum])
@pytest.mark.parametrize(("jobs", "seed"), [(7, 0), (7, 1), (7, 2), (20, 3), (20, 4), (40, 5)])
def test_a_window_knows_how_the_sum_has_changed(jobs, seed, objective):
    shop = random_shop(seed, jobs, 4, skipped=0.2, parallel=1 + seed % 2 * 2, dated=True)
    schedule, window, around, rng = window_of(shop, seed)
    goal = objective.goal(shop)
    ends = job_ends.ends_of(shop.ticks, goal, window, around, schedule.completion)
    costs = np.zeros(2)
    for _ in range(20):
        job_ends.rounds(window, ends, costs, job_ends.SumSettings(RUIN, 5.0, 5.0), rng, -np.inf, 3)
        value = true_ticks(shop, objective, whole_schedule(shop.ticks, window, around, window.kept))
        assert costs[job_ends.CURRENT] == value - goal_value(goal, schedule.completion)


@pytest.mark.parametrize("seed", range(3))
def test_jobs_that_share_a_column_never_make_a_change_look_better_than_it_is(seed):
    shop, objective = random_shop(seed, 150, 3, parallel=2, dated=True), Objective.WEIGHTED_COMPLETION
    schedule, window, around, rng = window_of(shop, seed)
    goal = objective.goal(shop)
    ends = job_ends.ends_of(shop.ticks, goal, window, around, schedule.completion)
    costs = np.zeros(2)
    job_ends.rounds(window, ends, costs, job_ends.SumSettings(RUIN, 0.0, 5.0), rng, -np.inf, 300)
    value = true_ticks(shop, objective, whole_schedule(shop.ticks, window, around, window.kept))
    assert value - goal_value(goal, schedule.completion) <= costs[job_ends.CURRENT] < 0


@pytest.mark.parametrize("seed", range(6))
def test_the_quick_dispatcher_is_dense_and_follows_the_order(seed):
    shop = random_shop(seed, (6, 70)[seed % 2], 3, skipped=0.2, parallel=1 + seed % 3, dated=seed > 1)
    ticks, objective = shop.ticks, Objective.WEIGHTED_COMPLETION
    state = priorities.new_priorities(ticks, np.arange(shop.job_count))
    priorities.reorder(
        ticks, objective.goal(shop), state, 1.0, new_rng(seed), -1, new_run(shop, objective).log, 1
    )

    start, ends, now = {}, [], 0
    centers = sorted(
        range(shop.center_count), key=lambda center: -shop.times[:, center].sum() / shop.machines[center]
    )
    while len(start) < shop.operation_count:
        for job in state.order.tolist():
            for center in centers:
                running = [(other, at) for other, at, end in ends if end > now]
                free = all(other != job for other, _ in running) and ticks.release[job] <= now
                room = sum(at == center for _, at in running) < shop.machines[center]
                if free and room and ticks.time[job, center] and (job, center) not in start:
                    start[job, center] = now
                    ends.append((job, center, now + ticks.time[job, center]))
        now += 1
    assert state.best_start.tolist() == [start[cell] for cell in sorted(start)]


def best_by_any_choices(shop, left, job_free, center_free):
    """The job that is free first takes any center that it still needs."""
    if not left:
        return sum(end * shop.weights[job] for job, end in enumerate(job_free) if shop.times[job].any())
    job = min((job_free[job], job) for job, _ in left)[1]
    values = []
    for center in [center for other, center in left if other == job]:
        jobs, centers = list(job_free), list(center_free)
        jobs[job] = centers[center] = max(jobs[job], centers[center]) + shop.times[job, center]
        values.append(best_by_any_choices(shop, left - {(job, center)}, jobs, centers))
    return min(values)


@pytest.mark.parametrize("seed", range(6))
def test_a_beam_that_drops_nothing_makes_the_best_choices(seed):
    shop, objective = random_shop(seed, 3, 3, skipped=0.15, dated=seed % 2), Objective.WEIGHTED_COMPLETION
    run = new_run(shop, objective)
    list(Beams(run).build(5000))
    cells = set(zip(*np.nonzero(shop.times), strict=True))
    assert best_of(run).value(objective) == best_by_any_choices(shop, cells, shop.releases, [0] * 3)


def test_a_beam_over_several_vectors_beats_dispatching():
    shop, objective = random_shop(1, 18, 35, longest=99, skipped=0.1), Objective.TOTAL_COMPLETION
    run = new_run(shop, objective)
    list(Beams(run).build(50))
    assert_feasible(shop, best_of(run).operations)
    assert best_of(run).value(objective) < solve(shop, "dispatch", objective).value


def test_a_cooling_makes_its_first_chunk_even_if_its_thread_is_held_up_past_the_limit(monkeypatch):
    """The Lagrangian bound has no multipliers to hand on until then."""
    run = new_run(random_shop(1, 3, 3), Objective.TOTAL_COMPLETION)
    run.time_limit = 0.5
    monkeypatch.setattr(run, "seconds", count().__next__)
    assert list(cooling(run, 100, 10)) == [(10, 0.0, 0.0)]


def test_a_shop_larger_than_a_window_is_improved(monkeypatch):
    monkeypatch.setattr(for_longest_path, "_MAX_WINDOW", 30)
    shop = random_shop(1, 10, 10, longest=99)
    start = random_schedule(shop, 1)
    result = solve(shop, "rebuild", start=start, iterations=3000)
    assert_feasible(shop, result.schedule.operations)
    assert result.value < 0.7 * start.makespan


@pytest.mark.parametrize("seed", range(8))
def test_squeezing_reaches_the_optimum_through_feasible_schedules_only(seed):
    shop = random_shop(seed, *((3, 3), (4, 2))[seed % 2], parallel=1 + seed % 3 // 2, dated=seed > 3)
    objective = Objective.MAX_LATENESS if shop.has_dues else Objective.MAKESPAN
    run = new_run(shop, objective)
    run.offer(*random_schedule(shop, seed).placement)
    run.quota = 3000
    for _ in squeeze.search(run):
        assert_feasible(shop, best_of(run).operations)
        if run.quota == 0:
            break
    assert best_of(run).value(objective) == optimum(shop, objective)


def test_squeezing_for_a_sum_finds_a_schedule_in_which_no_job_waits():
    shop, objective = random_shop(1, 6, 12, longest=99), Objective.TOTAL_COMPLETION
    run = new_run(shop, objective)
    run.offer(*random_schedule(shop, 1).placement)
    list(squeeze.search_without_waiting(run))
    assert best_of(run).value(objective) == shop.times.sum()


def test_squeezing_for_a_sum_gives_up_where_jobs_must_wait():
    shop = random_shop(1, 6, 2)
    run, start = new_run(shop, Objective.TOTAL_COMPLETION), random_schedule(shop, 1)
    run.offer(*start.placement)
    list(squeeze.search_without_waiting(run))
    assert run.iterations > 0
    assert best_of(run) == start
