"""Runs ruin and recreate for the sums over jobs, as annealing in windows that wander over the schedule."""

import importlib
import math
import time
from collections.abc import Generator

from solver.algorithms.kernels.random import Rng, new_rng
from solver.algorithms.rebuild import RebuildParams, beam_suits
from solver.algorithms.rebuild.first import first_schedule
from solver.algorithms.rebuild.job_ends import BEST, Settings, new_ends, rounds
from solver.algorithms.rebuild.ruin import Ruin
from solver.algorithms.rebuild.window import open_window, show_round, whole_schedule
from solver.model.objective import completions, goal_value
from solver.model.ticks import Placement
from solver.search.run import Run, Slices

TUNE = dict(
    hot=0.5,
    cold=0.03,
    polish=0.12,
    W=200,
    R=300,
    cyc=2000,
    amb=1.5,
    whole=0.3,
    noise=2.0,
    need=200,
    share=0.75,
    pol=8,
)


def search(run: Run, params: RebuildParams) -> Slices:
    rng = new_rng(run.seed)
    yield from first_schedule(run, rng)
    operations, hottest = run.shop.operation_count, TUNE["hot"]
    if run.start is None and beam_suits(run.shop, run.objective):
        beams = importlib.import_module("solver.algorithms.rebuild.beam").Beams(run, TUNE["share"])
        while width := beams.next_width():
            placement = yield from beams.build(width)
            yield from _anneal(
                run, params, placement, TUNE["polish"], TUNE["pol"] * width * operations // 256, rng
            )
        hottest = TUNE["polish"]
    while True:
        assert run.board.best is not None
        yield from _anneal(run, params, run.board.best, hottest, TUNE["cyc"] * operations, rng)
        hottest = TUNE["hot"]


def _anneal(
    run: Run, params: RebuildParams, placement: Placement, hottest: float, length: int, rng: Rng
) -> Slices:
    """Cool from `hottest` over `length` rounds, or sooner where a limit demands it."""
    shop, clock = run.shop.ticks, run.board.control.seconds
    if run.iteration_limit is not None:
        length = min(length, run.iteration_limit - run.board.iterations)
    began, seconds = clock(), max(run.seconds_left(), 1e-3)
    size = min(len(shop.job), max(TUNE["W"], 4 * int(shop.first_lane[-1])))
    per_window = min(length, max(TUNE["R"], len(shop.job) // 10))
    most = min(max(2, 2 * params.largest_ruin // 3), size)
    mean_time = float(shop.duration.mean())
    unit = params.heat * mean_time * float(run.goal.weight.mean())
    done = 0
    while done < length and (progress := max(done / length, (clock() - began) / seconds)) < 1:
        # Heat does harm where there is no time to cool every part of the schedule again.
        expected = done / progress if done else 0
        thoroughness = min(1.0, math.sqrt(expected / len(shop.job) / TUNE["need"]))
        temperature = unit * thoroughness * hottest * (TUNE["cold"] / hottest) ** progress
        settings = Settings(
            Ruin(max(1, most // 5), most, TUNE["noise"]), temperature, TUNE["amb"] * mean_time, TUNE["whole"]
        )
        placement = yield from _search_window(run, placement, size, settings, per_window, rng)
        done += per_window
    yield


def _search_window(
    run: Run, placement: Placement, size: int, settings: Settings, left: int, rng: Rng
) -> Generator[None, None, Placement]:
    shop = run.shop.ticks
    completion = completions(shop, placement.start)
    value = goal_value(run.goal, completion)
    window, frame = open_window(shop, placement, size, rng)
    ends = new_ends(shop, run.goal, window, frame, completion, record := float(run.best_value - value))
    try:
        while left > 0:
            granted = min(left, run.steps())
            count = rounds(window, ends, settings, rng, float(run.bound - value), granted)
            left = left - count if count == granted else 0
            if count and run.watched:
                show_round(run, window, frame)
            if left == 0 or run.watched:
                placement = whole_schedule(shop, window, frame, window.kept)
                value_now = goal_value(run.goal, completions(shop, placement.start))
                run.count(max(count - 1, 0))
                run.log.value[0] = value_now
                run.offer(*placement) if value_now < run.best_value else None
                run.record(min(count, 1))
            else:
                run.count(count)
            if left:
                yield
    finally:
        if ends.costs[BEST] < record:
            run.offer(*whole_schedule(shop, window, frame, window.best))
    yield
    return placement
