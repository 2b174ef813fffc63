"""Which operations a round takes out, and in which order they go back."""

from typing import NamedTuple

from solver.algorithms.general.rebuild.window import JOB_PRED, JOB_SUCC, MACHINE_PRED, MACHINE_SUCC, Window
from solver.kernels.arrays import sort_by
from solver.kernels.jit import routine, signed, step
from solver.kernels.random import Rng, random_below, random_unit
from solver.model.base.ticks import NEVER

AT_RANDOM, RELATED, NEAR_IN_TIME, WHOLE_JOBS, LITTLE_SLACK = range(5)


class Ruin(NamedTuple):
    fewest: int
    most: int
    noise: float


def ruin_up_to(most: int, noise: float) -> Ruin:
    return Ruin(max(1, most // 5), most, noise)


@step
def add(window: Window, count: int, op: int) -> int:
    if op >= window.size or window.is_removed[op]:
        return count
    window.is_removed[op], window.removed[count] = 1, op
    return count + 1


@step
def _related(window: Window, op: int, rng: Rng) -> int:
    """An operation of the same job or machine, more likely a close one."""
    links = window.kept[random_below(rng, 4)]
    other = signed(links[op])
    while other < window.size and links[other] < window.size and random_below(rng, 3) > 0:
        other = signed(links[other])
    return other


@step
def _add_job(window: Window, count: int, op: int, most: int) -> int:
    """`op`, and as much of its job around it as fits."""
    earlier, later = signed(op), signed(window.kept[JOB_SUCC, op])
    while count < most - 1 and min(earlier, later) < window.size:
        count = add(window, add(window, count, earlier), later)
        if earlier < window.size:
            earlier = signed(window.kept[JOB_PRED, earlier])
        if later < window.size:
            later = signed(window.kept[JOB_SUCC, later])
    return count


@step
def _add_lowest_keys(window: Window, count: int, wanted: int) -> int:
    """Fill up with the operations of lowest `window.key`, found by insertion into a short sorted list."""
    key, lowest, found = window.key, window.later, 0
    for op in range(window.size):
        if found < wanted or key[op] < key[lowest[found - 1]]:
            place = found = min(found + 1, wanted)
            while place > 1 and key[lowest[place - 2]] > key[op]:
                lowest[place - 1] = lowest[place - 2]
                place -= 1
            lowest[place - 1] = op
    for index in range(found):
        count = add(window, count, signed(lowest[index])) if count < wanted else count
    return count


@routine
def choose_ruin(window: Window, seed: int, how: int, ruin: Ruin, rng: Rng) -> int:
    """Fill `window.removed` around `seed`, and return how many it holds."""
    if how == LITTLE_SLACK:
        for op in range(window.size):
            window.key[op] = window.slack[op] - window.slack[seed] + window.duration[seed] * random_unit(rng)
    wanted = min(window.size, ruin.fewest + random_below(rng, ruin.most - ruin.fewest + 1))
    count = add(window, 0, seed)
    if how == NEAR_IN_TIME:
        moment = window.kept_end[seed] - random_unit(rng) * window.duration[seed]
        for op in range(window.size):
            middle = window.kept_end[op] - 0.5 * window.duration[op]
            window.key[op] = abs(middle - moment) * (0.2 + random_unit(rng))
    if how in (NEAR_IN_TIME, LITTLE_SLACK):
        count = _add_lowest_keys(window, count, wanted)
    elif how == WHOLE_JOBS:
        count = _add_job(window, count, seed, wanted)
    for _ in range(4 * wanted):
        if count == wanted:
            break
        if how == AT_RANDOM:
            count = add(window, count, random_below(rng, window.size))
            continue
        op = signed(window.removed[random_below(rng, count)])
        if how == WHOLE_JOBS:
            op = signed(window.kept[MACHINE_PRED if random_below(rng, 2) else MACHINE_SUCC, op])
            count = _add_job(window, count, op, wanted) if op < window.size else count
        else:
            count = add(window, count, _related(window, op, rng))
    longest_first(window, count, ruin.noise, rng)
    return count


@step
def choose_ruin_for_sum(window: Window, ruin: Ruin, rng: Rng) -> int:
    how = (WHOLE_JOBS, RELATED, NEAR_IN_TIME)[random_below(rng, 3)]
    return choose_ruin(window, random_below(rng, window.size), how, ruin, rng)


@step
def critical_operation(window: Window, rng: Rng) -> int:
    """A random one of those with the least slack."""
    chosen, least, ties = 0, NEVER, 0
    for op in range(window.size):
        if window.slack[op] <= least:
            ties = ties + 1 if window.slack[op] == least else 1
            chosen, least = op if random_below(rng, ties) == 0 else chosen, window.slack[op]
    return chosen


@step
def longest_first(window: Window, count: int, noise: float, rng: Rng) -> None:
    for index in range(count):
        op = window.removed[index]
        window.key[op] = -window.duration[op] * (1 + noise * random_unit(rng))
    sort_by(window.removed, count, window.key)
