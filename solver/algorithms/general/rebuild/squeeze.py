"""Ruin and recreate under a cap just below the best value: what does not fit is left out for a while.

A schedule is judged by what is left out, and an operation weighs more the longer it has been. That tells
apart the many schedules with the same longest path, which is what shops with no time to spare need.
"""

import math
from typing import NamedTuple

import numpy as np

from solver.algorithms.general.rebuild.longest_path import Paths, insert_within, new_paths
from solver.algorithms.general.rebuild.ruin import (
    AT_RANDOM,
    NEAR_IN_TIME,
    RELATED,
    Ruin,
    add,
    choose_ruin,
    longest_first,
)
from solver.algorithms.general.rebuild.window import (
    MACHINE_SUCC,
    ORDER,
    Window,
    copy_state,
    keep,
    open_window,
    take_out,
    update_reach,
    whole_schedule,
)
from solver.bounds.load import earliest_completions
from solver.kernels.jit import kernel, signed, step
from solver.kernels.random import Rng, new_rng, random_below, random_unit
from solver.model.base.ticks import NEVER, Floats, Goal, Ints, frozen
from solver.model.shop.objective import goal_value
from solver.search.run import Run, Slices

# The entries of `LeftOut.counters`.
COUNT, ROUNDS, CAP = range(3)
_RUIN = Ruin(6, 20, 0.7)
# In mean times.
_TEMPERATURE, _RISE = 0.2, 0.008
_DECAY, _DECAY_EVERY = 0.9, 100
_FULL_HEAT_SIZE = 64
_MOST_RIVALS = 10
_CHECK_EVERY = 500
_PATIENCE = 600  # rounds per operation, when just one is left out


class LeftOut(NamedTuple):
    temperature: float
    rise: float
    counters: Ints
    ops: Ints
    next_ops: Ints
    extra_weight: Floats  # per operation, on top of its duration


def search(run: Run) -> Slices:
    """For makespan and maximum lateness. Needs a best schedule to begin with."""
    squeezer = _Squeezer(run, run.goal)
    while True:
        squeezer.work(run.best_value - 1, run.steps())
        yield


def search_without_waiting(run: Run) -> Slices:
    """For a sum whose bound says that no job need be held up: make every job's ideal end its deadline.

    Gives up the sooner, the more operations have always been left out.
    """
    ideal = np.maximum(earliest_completions(run.shop.ticks), run.goal.due)
    if run.bound > goal_value(run.goal, ideal):
        return
    deadline = np.where(run.goal.weight > 0, ideal, run.shop.horizon)
    squeezer = _Squeezer(run, Goal(False, frozen(deadline), run.goal.weight))
    counters, size = squeezer.left_out.counters, run.shop.operation_count
    fewest, last_round = size + 1, _CHECK_EVERY
    while fewest and counters[ROUNDS] < last_round:
        squeezer.work(0, min(run.steps(), _CHECK_EVERY - counters[ROUNDS] % _CHECK_EVERY))
        checked = counters[COUNT] == 0 or counters[ROUNDS] % _CHECK_EVERY == 0
        if counters[ROUNDS] and checked and counters[COUNT] < fewest:
            fewest = int(counters[COUNT])
            last_round = counters[ROUNDS] + _CHECK_EVERY + _PATIENCE * size // max(fewest, 1) ** 2
        yield


class _Squeezer:
    def __init__(self, run: Run, goal: Goal) -> None:
        ticks = run.shop.ticks
        size, mean = len(ticks.job), float(ticks.duration.mean())
        self._run, self._rng = run, new_rng(run.seed)
        self._window, self._around = open_window(ticks, run.best, size, self._rng)
        self._paths = new_paths(ticks, goal, self._window, self._around, NEVER, 0)
        self.left_out = LeftOut(
            temperature=_TEMPERATURE * mean * min(1, _FULL_HEAT_SIZE / size),
            rise=_RISE * mean,
            counters=np.array([0, 0, NEVER], np.int64),
            ops=np.zeros(size, np.int64),
            next_ops=np.zeros(size, np.int64),
            extra_weight=np.zeros(size),
        )

    def work(self, cap: int, most: int) -> None:
        run, window = self._run, self._window
        count = rounds(window, self._paths, self.left_out, self._rng, cap, most)
        run.count(count)
        if count and self.left_out.counters[COUNT] == 0:
            run.offer(*whole_schedule(run.shop.ticks, window, self._around, window.kept))


@step
def _ruin(window: Window, left_out: LeftOut, rng: Rng) -> int:
    """The usual ruin, and some that compete with a left-out operation for its job or its center."""
    missing = left_out.counters[COUNT]
    needy = left_out.ops[random_below(rng, missing)] if missing else random_below(rng, window.size)
    how = (AT_RANDOM, RELATED, NEAR_IN_TIME, RELATED)[random_below(rng, 4)]
    count = choose_ruin(window, random_below(rng, window.size), how, _RUIN, rng)
    rivals = 0
    for op in range(window.size):
        if window.job[op] == window.job[needy] or window.first_machine[op] == window.first_machine[needy]:
            window.later[rivals] = op
            rivals += 1
    for _ in range(min(2 * rivals // 3, _MOST_RIVALS)):
        count = add(window, count, signed(window.later[random_below(rng, rivals)]))
    return count


@step
def _over_the_cap(window: Window, paths: Paths, placed: int, cap: int) -> int:
    update_reach(window, paths.reach, placed - 1)
    count = 0
    for place in range(placed):
        op = signed(window.live[ORDER, place])
        if window.kept_end[op] - window.duration[op] + paths.reach[op] > cap:
            count = add(window, count, op)
    return count


@step
def _recreate(
    window: Window, paths: Paths, left_out: LeftOut, count: int, cap: int, allowed: float, rng: Rng
) -> int:
    """Returns how many operations did not fit, or -1 once they weigh more than is allowed."""
    placed, missing = window.size - count, 0
    update_reach(window, paths.reach, placed - 1)
    for index in range(count):
        op = signed(window.removed[index])
        if insert_within(window, paths.reach, placed, op, cap, rng):
            placed += 1
            continue
        allowed -= window.duration[op] + left_out.extra_weight[op]
        if allowed < 0:
            return -1
        left_out.next_ops[missing] = op
        missing += 1
    return missing


@step
def _accept(window: Window, left_out: LeftOut, missing: int) -> None:
    """What is left out is linked to itself at the end of the order, where taking it out does no harm."""
    for index in range(missing):
        op = left_out.ops[index] = left_out.next_ops[index]
        window.live[ORDER, window.size - 1 - index] = op
        for row in range(MACHINE_SUCC + 1):
            window.live[row, op] = op
    left_out.counters[COUNT] = missing
    keep(window)


@kernel
def rounds(window: Window, paths: Paths, left_out: LeftOut, rng: Rng, cap: int, most: int) -> int:
    """Returns early once everything fits under the cap."""
    counters, extra = left_out.counters, left_out.extra_weight
    for done in range(most):
        allowed = -left_out.temperature * math.log(random_unit(rng))
        for index in range(counters[COUNT]):
            op = left_out.ops[index]
            extra[op] += left_out.rise
            allowed += window.duration[op] + extra[op]
        counters[ROUNDS] += 1
        if counters[ROUNDS] % _DECAY_EVERY == 0:
            for op in range(window.size):
                extra[op] *= _DECAY
        if cap < counters[CAP]:
            count, allowed = _over_the_cap(window, paths, window.size - counters[COUNT], cap), math.inf
            counters[CAP] = cap
        else:
            count = _ruin(window, left_out, rng)
        for index in range(counters[COUNT]):
            count = add(window, count, left_out.ops[index])
        longest_first(window, count, _RUIN.noise, rng)
        take_out(window, count)
        missing = _recreate(window, paths, left_out, count, cap, allowed, rng)
        if missing < 0:
            copy_state(window.kept, window.live)
            continue
        _accept(window, left_out, missing)
        if missing == 0:
            return done + 1
    return most
