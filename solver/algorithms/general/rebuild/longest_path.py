"""Ruin and recreate for the goals that are one longest path: makespan and maximum lateness."""

import math
from typing import NamedTuple

import numpy as np

from solver.algorithms.general.rebuild.cuts import cheapest_cut
from solver.algorithms.general.rebuild.ruin import (
    AT_RANDOM,
    BY_KEY,
    NEAR_IN_TIME,
    RELATED,
    Ruin,
    choose_ruin,
    longest_first,
)
from solver.algorithms.general.rebuild.window import (
    JOB_PRED,
    MACHINE_PRED,
    Surroundings,
    Window,
    copy_state,
    empty_chains,
    keep,
    put_back,
    take_out,
    update_reach,
)
from solver.kernels.arrays import copy
from solver.kernels.jit import kernel, routine, signed, step
from solver.kernels.random import Rng, random_below, random_bits, random_unit
from solver.model.base.ticks import NEVER, RESTART, Goal, Ints, Log, Ticks

# The entries of `Paths.counters`. OUTSIDE is the longest path that touches none of the window's chains.
CURRENT, BEST, OUTSIDE, LOWEST_SINCE_RESTART, IDLE, RESTARTS = range(6)
_NO_PATH = -(NEVER // 2)


class PathSettings(NamedTuple):
    ruin: Ruin
    temperature: float
    patience: int


class Paths(NamedTuple):
    counters: Ints
    reach: Ints  # duration + tail, where a job's tail is minus its due time
    kept_reach: Ints


def new_paths(
    ticks: Ticks, goal: Goal, window: Window, around: Surroundings, best: int, restarts: int
) -> Paths:
    """`restarts` is how many there have been, or -1 to begin with full patience."""
    tail = np.concatenate((-goal.due, np.full(ticks.machine_count, _NO_PATH)))
    _tails_behind(ticks, around.order[around.past :], around.machine_id, tail)
    through = around.free + tail
    through[around.chain] = _NO_PATH
    reach = np.concatenate((np.zeros(window.size + window.chains, np.int64), tail[around.chain]))
    paths = Paths(np.array([0, best, through.max(), NEVER, 0, restarts], np.int64), reach, reach.copy())
    _begin(window, paths)
    return paths


@step
def _longest_path(window: Window, paths: Paths) -> int:
    longest, first_sink = paths.counters[OUTSIDE], window.size + window.chains
    for chain in range(window.chains):
        last = window.live[JOB_PRED if chain < window.jobs else MACHINE_PRED, first_sink + chain]
        longest = max(longest, window.end[last] + paths.reach[first_sink + chain])
    return longest


@step
def _price(
    guide: tuple[Ints, Rng], start: int, job_succ: int, machine_succ: int, lowest: int
) -> tuple[int, int]:
    reach, rng = guide
    length = start + max(reach[job_succ], reach[machine_succ])
    return length, -random_bits(rng) if length <= lowest else 0


@step
def shortest_cut(window: Window, reach: Ints, op: int, rng: Rng) -> tuple[int, int, int, int]:
    """The least length of the longest path through `op`, and where it has that. Ties are drawn."""
    around, machine_id, job_pred, machine_pred = cheapest_cut(window, op, _price, (reach, rng), NEVER)
    return around + window.duration[op], machine_id, job_pred, machine_pred


@routine
def recreate(window: Window, paths: Paths, count: int, threshold: int, rng: Rng) -> int:
    """Put the removed operations back. Returns the new value, or NEVER once it must pass the threshold."""
    placed = window.size - count
    update_reach(window, paths.reach, placed - 1)
    for index in range(count):
        op = signed(window.removed[index])
        length, machine_id, job_pred, machine_pred = shortest_cut(window, paths.reach, op, rng)
        if length > threshold:
            return NEVER
        update_reach(
            window, paths.reach, put_back(window, placed + index, op, machine_id, job_pred, machine_pred)
        )
    return _longest_path(window, paths)


@step
def _ruin(window: Window, paths: Paths, ruin: Ruin, rng: Rng) -> int:
    """Take out a random critical operation and some others."""
    seed, longest, ties = 0, -NEVER, 0
    for op in range(window.size):
        through = window.kept_end[op] + paths.kept_reach[op] - window.duration[op]
        if through >= longest:
            ties = ties + 1 if through == longest else 1
            seed, longest = op if random_below(rng, ties) == 0 else seed, through
    how = (AT_RANDOM, RELATED, NEAR_IN_TIME, BY_KEY)[random_below(rng, 4)]
    if how == BY_KEY:
        for op in range(window.size):
            slack = longest - (window.kept_end[op] + paths.kept_reach[op] - window.duration[op])
            window.key[op] = slack + window.duration[seed] * random_unit(rng)
    count = choose_ruin(window, seed, how, ruin, rng)
    take_out(window, count)
    return count


@step
def _ruin_all(window: Window, noise: float, rng: Rng) -> int:
    empty_chains(window)
    for op in range(window.size):
        window.removed[op] = op
    longest_first(window, window.size, noise, rng)
    return window.size


@step
def _accept(window: Window, paths: Paths, value: int) -> None:
    keep(window)
    copy(paths.reach, paths.kept_reach, window.size)
    paths.counters[CURRENT] = value


@step
def _patience(restarts: int, settings: PathSettings) -> int:
    """With much slack, a few fresh starts meet the bound soonest. A tight shop needs longer searches."""
    return settings.patience if restarts < 0 else min(settings.patience, min(restarts, 1000) ** 3 // 256)


@kernel
def rounds(
    window: Window, paths: Paths, settings: PathSettings, rng: Rng, bound: int, log: Log, most: int
) -> int:
    counters = paths.counters
    for done in range(most):
        if counters[BEST] <= bound:
            return done
        if counters[IDLE] >= _patience(counters[RESTARTS], settings):
            counters[RESTARTS] += 1
            count, threshold = _ruin_all(window, settings.ruin.noise, rng), NEVER - 1
            counters[LOWEST_SINCE_RESTART], log.event[done] = NEVER, RESTART
        else:
            count = _ruin(window, paths, settings.ruin, rng)
            threshold = counters[CURRENT] + int(-settings.temperature * math.log(random_unit(rng)))
        value = recreate(window, paths, count, threshold, rng)
        if value <= threshold:
            _accept(window, paths, value)
        else:
            copy_state(window.kept, window.live)
        counters[IDLE] += 1
        if counters[CURRENT] < counters[LOWEST_SINCE_RESTART]:
            counters[LOWEST_SINCE_RESTART], counters[IDLE] = counters[CURRENT], 0
        if counters[CURRENT] < counters[BEST]:
            counters[BEST] = counters[CURRENT]
            copy_state(window.kept, window.best)
        log.value[done] = counters[CURRENT]
    return most


@kernel
def _begin(window: Window, paths: Paths) -> None:
    update_reach(window, paths.reach, window.size - 1)
    _accept(window, paths, _longest_path(window, paths))
    paths.counters[LOWEST_SINCE_RESTART] = paths.counters[CURRENT]


@kernel
def _tails_behind(ticks: Ticks, ops: Ints, machine_id: Ints, tail: Ints) -> None:
    for place in range(len(ops) - 1, -1, -1):
        op = ops[place]
        job, own_machine = ticks.job[op], ticks.job_count + machine_id[op]
        tail[job] = tail[own_machine] = max(tail[job], tail[own_machine]) + ticks.duration[op]
