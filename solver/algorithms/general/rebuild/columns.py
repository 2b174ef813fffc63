"""How every job's end moves while a window is searched, for the goals that are sums over jobs.

Each operation carries one tail per job, so a cut tells at once how every job's end would move. Ends are
held as 32-bit floats, relative to where they were when the window opened. They only steer the search: a
schedule's value is always computed again, exactly.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.algorithms.general.rebuild.window import Surroundings, Window
from solver.kernels.jit import signed, step
from solver.kernels.random import Rng, random_unit
from solver.kernels.vectors import WIDTH, Singles, aligned_singles, largest, load, spread, store, total
from solver.model.base.ticks import Goal, Ints

MAX_COLUMNS = 4 * WIDTH
_SHARED_COLUMNS = 8
NO_PATH = -1e30


class Ends(NamedTuple):
    """A column stands for one job or, on a large shop, for several that end long after the window."""

    columns: int
    origin: int  # subtracted from every time, to keep the floats small
    tails: Singles  # nodes x columns: duration + longest path to the job's end, less that end
    weight: Singles
    floor: Singles  # ending earlier than this gains nothing
    outside: Singles  # the end that paths which miss the window's chains force
    shift: Singles  # each end, as far as the operations now in place force it
    kept_shift: Singles
    target: Singles
    level: Singles  # the later of shift and target


def new_ends(
    goal: Goal,
    window: Window,
    around: Surroundings,
    completion: Ints,
    tails_behind: Callable[[np.ndarray, int], np.ndarray | float],
) -> Ends:
    """`tails_behind` takes the chains' tails and the origin, and carries the tails back to the window.

    It returns the ends that are forced from behind the window alone.
    """
    origin = int(window.end[0])
    reference = np.maximum(completion, goal.due)
    # Jobs that are over before the window, or have no weight, need no column.
    open_jobs = np.flatnonzero((completion > around.free[: len(completion)]) & (goal.weight > 0))
    open_jobs = open_jobs[np.argsort(completion[open_jobs], kind="stable")]
    column = _columns(completion[open_jobs] > goal.due[open_jobs])
    columns = WIDTH * (int(column.max(initial=0)) // WIDTH + 1)

    tail = np.full((len(around.free), columns), NO_PATH, np.float32)
    tail[open_jobs, column] = origin - reference[open_jobs]
    held = tails_behind(tail, origin)
    tails = aligned_singles(len(window.end) * columns, NO_PATH)
    tails[-window.chains * columns :] = tail[around.chain].ravel()
    tail[around.chain] = NO_PATH
    outside = (tail + (around.free - origin).astype(np.float32)[:, None]).max(axis=0)

    floor = np.full(columns, NO_PATH, np.float32)
    np.maximum.at(floor, column, (goal.due - reference)[open_jobs].astype(np.float32))
    floor[floor == np.float32(NO_PATH)] = 0
    weight = np.bincount(column, goal.weight[open_jobs], columns).astype(np.float32)
    outside = np.maximum(np.maximum(outside, held), floor)
    shift, kept_shift, target, level = (aligned_singles(columns, 0) for _ in range(4))
    return Ends(columns, origin, tails, weight, floor, outside, shift, kept_shift, target, level)


def _columns(late: np.ndarray) -> Ints:
    """A column for each job, given in order of their ends. Those that share one are all late or all not."""
    column = np.arange(len(late))
    if len(late) > MAX_COLUMNS:
        own = MAX_COLUMNS - _SHARED_COLUMNS
        rest = len(late) - own
        column[own:] = own + np.arange(rest) * (_SHARED_COLUMNS - 1) // rest
        column[own:][~late[own:]] = MAX_COLUMNS - 1
    return column


@step
def push_ends(ends: Ends, node: int, start: int) -> None:
    """Raise `shift` to the ends that follow when the node starts no sooner than this."""
    row, since_origin = signed(node) * ends.columns, spread(start - ends.origin)
    for block in range(0, ends.columns, WIDTH):
        store(ends.shift, block, max(load(ends.shift, block), load(ends.tails, row + block) + since_origin))


@step
def cost_of(ends: Ends) -> float:
    """Also brings `level` up to date."""
    cost = spread(0)
    for block in range(0, ends.columns, WIDTH):
        shift = load(ends.shift, block)
        store(ends.level, block, max(shift, load(ends.target, block)))
        cost += shift * load(ends.weight, block)
    return total(cost)


@step
def cost_of_cut(
    ends: Ends, job_ready: int, machine_ready: int, job_succ: int, machine_succ: int
) -> tuple[float, float]:
    """How far jobs are pushed past their targets, by weight, and the worst overshoot.

    That is when an operation lets its two successors start at these times.
    """
    in_job, on_machine = spread(job_ready - ends.origin), spread(machine_ready - ends.origin)
    job_row, machine_row = signed(job_succ) * ends.columns, signed(machine_succ) * ends.columns
    tails, costs, overshoots = ends.tails, spread(0), spread(NO_PATH)
    for block in range(0, ends.columns, WIDTH):
        shift = max(load(tails, job_row + block) + in_job, load(tails, machine_row + block) + on_machine)
        costs += max(shift - load(ends.level, block), 0) * load(ends.weight, block)
        overshoots = max(overshoots, shift - load(ends.target, block))
    return total(costs), largest(overshoots)


@step
def aim(ends: Ends, ambition: float, rng: Rng) -> None:
    """Ask each job to end up to this much earlier than it does in the current schedule."""
    for column in range(ends.columns):
        ends.target[column] = max(ends.floor[column], ends.kept_shift[column] - ambition * random_unit(rng))
