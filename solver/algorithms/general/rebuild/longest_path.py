"""Ruin and recreate for the goals that are one longest path: makespan and maximum lateness."""

import math
from typing import NamedTuple

import numpy as np

from solver.algorithms.general.rebuild.cuts import cheapest_cut
from solver.algorithms.general.rebuild.ruin import (
    AT_RANDOM,
    LITTLE_SLACK,
    NEAR_IN_TIME,
    RELATED,
    Ruin,
    choose_ruin,
    critical_operation,
    longest_first,
)
from solver.algorithms.general.rebuild.window import (
    Surroundings,
    Window,
    copy_state,
    empty_chains,
    keep,
    last_in_chain,
    put_back,
    take_out,
    update_reach,
)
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


def new_paths(
    ticks: Ticks, goal: Goal, window: Window, around: Surroundings, best: int, restarts: int
) -> Paths:
    """`restarts` is how many there have been, or -1 to begin with full patience."""
    tail = np.concatenate((-goal.due, np.full(ticks.machine_count, _NO_PATH)))
    _tails_behind(ticks, around.order[around.past :], around.machine_id, tail)
    through = around.free + tail
    through[around.chain] = _NO_PATH
    reach = np.concatenate((np.zeros(window.size + window.chains, np.int64), tail[around.chain]))
    paths = Paths(np.array([0, best, through.max(), NEVER, 0, restarts], np.int64), reach)
    _begin(window, paths)
    return paths


@step
def _longest_path(window: Window, paths: Paths) -> int:
    longest, first_sink = paths.counters[OUTSIDE], window.size + window.chains
    for chain in range(window.chains):
        longest = max(longest, window.end[last_in_chain(window, chain)] + paths.reach[first_sink + chain])
    return longest


@step
def _price(
    guide: tuple[Ints, Rng], start: int, job_succ: int, machine_succ: int, lowest: int
) -> tuple[int, int]:
    reach, rng = guide
    length = start + max(reach[job_succ], reach[machine_succ])
    return length, -random_bits(rng) if length <= lowest else 0


@step
def insert_within(window: Window, reach: Ints, placed: int, op: int, cap: int, rng: Rng) -> bool:
    """Put `op` where the longest path through it is shortest, unless that passes the cap. Ties are drawn."""
    around, machine_id, job_pred, machine_pred = cheapest_cut(window, op, _price, (reach, rng), NEVER)
    if around + window.duration[op] > cap:
        return False
    update_reach(window, reach, put_back(window, placed, op, machine_id, job_pred, machine_pred))
    return True


@routine
def recreate(window: Window, paths: Paths, count: int, threshold: int, rng: Rng) -> int:
    """Put the removed operations back. Returns the new value, or NEVER once it must pass the threshold."""
    placed = window.size - count
    update_reach(window, paths.reach, placed - 1)
    for index in range(count):
        op = signed(window.removed[index])
        if not insert_within(window, paths.reach, placed + index, op, threshold, rng):
            return NEVER
    return _longest_path(window, paths)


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
    for op in range(window.size):
        window.slack[op] = window.duration[op] - window.end[op] - paths.reach[op]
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
            seed = critical_operation(window, rng)
            how = (AT_RANDOM, RELATED, NEAR_IN_TIME, LITTLE_SLACK)[random_below(rng, 4)]
            count = choose_ruin(window, seed, how, settings.ruin, rng)
            take_out(window, count)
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
