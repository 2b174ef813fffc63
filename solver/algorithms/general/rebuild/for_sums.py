"""Runs ruin and recreate for the sums over jobs: a good start, then annealing in wandering windows."""

import importlib

import numpy as np

from solver.algorithms.general.rebuild import RebuildParams, beam_suits, priorities
from solver.algorithms.general.rebuild.cooling import Attempt, cooling, window_temperatures
from solver.algorithms.general.rebuild.first import first_schedule
from solver.algorithms.general.rebuild.job_ends import BEST, SumSettings, ends_of, rounds
from solver.algorithms.general.rebuild.ruin import ruin_up_to
from solver.algorithms.general.rebuild.sum_tuning import AMBITION, COLD, HOT, NOISE, window_size
from solver.algorithms.general.rebuild.window import open_window, show_round, whole_schedule
from solver.kernels.machines import assign_machines
from solver.kernels.random import Rng, new_rng
from solver.model.base.ticks import Placement
from solver.model.shop.objective import completions, goal_value
from solver.search.run import Run, Slices

# A beam's schedule is only polished, at this temperature, since more heat would undo it.
_POLISH = 0.12
_ROUNDS_PER_OPERATION = 2000
_OPENING_ROUNDS, _OPENING_SHARE = 100, 0.04

_MAX_REORDERED_JOBS = 1000
_REORDER_SHARE = 0.4
_REORDER_HEAT_PER_JOB = 0.01
_REORDER_COOLING = 0.1


def search(run: Run, params: RebuildParams) -> Slices:
    rng, operations = new_rng(run.seed), run.shop.operation_count
    yield from first_schedule(run, rng)
    placement, hottest = run.best, HOT
    # A shop with much slack needs no better start: a short run takes it to the bound.
    yield from _anneal(run, params, placement, _POLISH, _OPENING_ROUNDS * operations, rng, _OPENING_SHARE)
    if run.start is None and beam_suits(run.shop, run.objective):
        beams = importlib.import_module("solver.algorithms.general.rebuild.beam").Beams(run)
        while width := beams.next_width():
            built = yield from beams.build(width)
            yield from _anneal(run, params, built, _POLISH, width * operations // 32, rng)
        placement, hottest = run.best, _POLISH
    elif run.start is None and run.shop.job_count <= _MAX_REORDERED_JOBS:
        placement = yield from _reorder_jobs(run, params, placement, rng)
    while True:
        yield from _anneal(run, params, placement, hottest, _ROUNDS_PER_OPERATION * operations, rng)
        placement, hottest = run.best, HOT


def polish(run: Run, placement: Placement, heat: float, length: int, rng: Rng) -> Attempt:
    """Anneal another search's schedule, from this temperature."""
    return _anneal(run, RebuildParams(), placement, heat, length, rng)


def _unit(run: Run, params: RebuildParams) -> float:
    """Of temperature: what it costs to delay an average job by an average operation."""
    return params.heat * float(run.shop.ticks.duration.mean() * run.goal.weight.mean())


def _reorder_jobs(run: Run, params: RebuildParams, first: Placement, rng: Rng) -> Attempt:
    ticks, jobs = run.shop.ticks, run.shop.job_count
    state = priorities.new_priorities(ticks, np.argsort(completions(ticks, first.start), kind="stable"))
    for left, progress, _ in cooling(run, 100 * jobs * min(jobs, 50), 100, _REORDER_SHARE):
        temperature = _unit(run, params) * _REORDER_HEAT_PER_JOB * jobs * _REORDER_COOLING**progress
        while left > 0:
            most = min(left, run.steps())
            count = priorities.reorder(ticks, run.goal, state, temperature, rng, run.bound, run.log, most)
            left -= count
            if count and run.watched:
                caption = "Tried the dispatcher with one job moved in its order."
                run.show(*assign_machines(ticks, state.start), caption=caption)
            run.record(count)
            if state.values[priorities.BEST] < run.best_value:
                run.offer(*assign_machines(ticks, state.best_start))
            yield
    first_value = run.value_of(first.start)
    return assign_machines(ticks, state.best_start) if state.values[priorities.BEST] < first_value else first


def _anneal(
    run: Run,
    params: RebuildParams,
    placement: Placement,
    hottest: float,
    length: int,
    rng: Rng,
    share: float = 1.0,
) -> Attempt:
    ticks, operations, unit = run.shop.ticks, run.shop.operation_count, _unit(run, params)
    size = min(operations, window_size(ticks))
    most = min(max(2, 2 * params.largest_ruin // 3), size)
    ruin, ambition = ruin_up_to(most, NOISE), AMBITION * float(ticks.duration.mean())
    for count, temperature in window_temperatures(run, length, operations, unit, hottest, COLD, share):
        settings = SumSettings(ruin, temperature, ambition)
        placement = yield from _search_window(run, placement, size, settings, count, rng)
    return placement


def _search_window(
    run: Run, placement: Placement, size: int, settings: SumSettings, left: int, rng: Rng
) -> Attempt:
    """Inside a window values are estimates, so only its end is plotted and only exact values are compared."""
    ticks = run.shop.ticks
    completion = completions(ticks, placement.start)
    value = goal_value(run.goal, completion)
    window, around = open_window(ticks, placement, size, rng)
    to_beat, to_reach = float(run.best_value - value), float(run.bound - value)
    ends, costs = ends_of(ticks, run.goal, window, around, completion), np.array([0, to_beat])
    try:
        while True:
            count = rounds(window, ends, costs, settings, rng, to_reach, min(left, run.steps()))
            left -= count
            if count and run.watched:
                show_round(run, window, around)
            if left == 0 or costs[BEST] <= to_reach:
                break
            run.count(count)
            yield
        placement = whole_schedule(ticks, window, around, window.kept)
        run.record_last(count, run.value_of(placement.start))
        run.offer(*placement)
    finally:
        if costs[BEST] < to_beat:
            run.offer(*whole_schedule(ticks, window, around, window.best))
    yield
    return placement
